// Changes to a whole structure. Each gives new data, and shares no column with the old.
import { compose, IDENTITY, invert, isRigid, type Transform } from '../math/transform.js';
import { LabtagsError } from '../runtime/errors.js';
import { indexRange, type ModelData, type StructureData } from './columns.js';
import { gatherModel } from './gather.js';
import { checkInteger } from './row-edits.js';
import { blankTextColumn } from './text-column.js';
import { frameOfCell } from './unit-cell.js';

export interface RenumberOptions {
  /** The first atom's serial number; 1 if not given. False leaves them. */
  atoms?: number | false;
  /** The number of each chain's first residue; 1 if not given. False leaves them. */
  residues?: number | false;
}

export const copyModel = (model: ModelData, transform?: Transform): ModelData =>
  gatherModel(model, [{ atoms: indexRange(model.atoms.count), transform }]);

export const withModels = (data: StructureData, models: ModelData[]): StructureData => ({
  ...data,
  models,
  properties: { ...data.properties },
});

/** `choose` gives the atoms to keep of each model. Models that keep none are left out. */
export function keepAtoms(
  data: StructureData,
  choose: (model: number) => Uint32Array,
): StructureData {
  const models = data.models.map((model, index) => gatherModel(model, [{ atoms: choose(index) }]));
  const left = models.filter(({ atoms }) => atoms.count > 0);
  if (left.length === 0) throw new LabtagsError('invalid-argument', 'That would leave no atom.');
  const kept = withModels(data, left);
  const isWhole = models.every(
    ({ atoms }, index) => atoms.count === data.models[index].atoms.count,
  );
  // These were stated for the whole molecule.
  return isWhole
    ? kept
    : { ...kept, charge: undefined, multiplicity: undefined, calculation: undefined };
}

function renumberModel(old: ModelData, { atoms = 1, residues = 1 }: RenumberOptions): ModelData {
  const model = copyModel(old);
  if (atoms !== false)
    model.atoms.serials.set(indexRange(old.atoms.count).map((index) => index + atoms));
  if (residues === false) return model;
  const { numbers, chainIds, count } = model.residues;
  const nextByChain = chainIds.values.map(() => residues);
  for (let residue = 0; residue < count; residue++)
    numbers[residue] = nextByChain[chainIds.codes[residue]]++;
  return { ...model, residues: { ...model.residues, insertionCodes: blankTextColumn(count) } };
}

export function renumber(data: StructureData, options: RenumberOptions): StructureData {
  for (const start of [options.atoms ?? 1, options.residues ?? 1])
    if (start !== false) checkInteger(start, 'The first number');
  const renumbered = withModels(
    data,
    data.models.map((model) => renumberModel(model, options)),
  );
  if (options.residues === false) return renumbered;
  const databaseReferences = data.databaseReferences?.map((reference) => ({
    ...reference,
    range: [NaN, NaN] as const,
  }));
  return { ...renumbered, databaseReferences };
}

function checkRigid(given: Partial<Transform>): Transform {
  const { rotation = IDENTITY.rotation, translation = IDENTITY.translation } = given;
  const rows: unknown[] = [...rotation, translation];
  const isTriple = (row: unknown): boolean =>
    Array.isArray(row) && row.length === 3 && row.every(Number.isFinite);
  const hasKnownKeys = Object.hasOwn(given, 'rotation') || Object.hasOwn(given, 'translation');
  if (!hasKnownKeys || rows.length !== 4 || !rows.every(isTriple)) {
    throw new LabtagsError(
      'invalid-argument',
      'A transform has a rotation of three rows of three numbers, a translation of three, or both.',
    );
  }
  if (!isRigid(rotation))
    throw new LabtagsError(
      'invalid-argument',
      'The rotation would stretch or shear the structure.',
    );
  return { rotation, translation };
}

/** The cell, the assemblies and the other operators move with the atoms. */
export function transformData(data: StructureData, given: Partial<Transform>): StructureData {
  const transform = checkRigid(given);
  const inverse = invert(transform);
  const moved = (operator: Transform): Transform => compose(transform, compose(operator, inverse));
  const models = data.models.map((model) => {
    const frame = frameOfCell(model);
    return {
      ...copyModel(model, transform),
      cellFrame: frame ? compose(transform, frame) : undefined,
    };
  });
  return {
    ...withModels(data, models),
    assemblies: data.assemblies?.map((assembly) => ({
      ...assembly,
      rules: assembly.rules.map((rule) => ({ ...rule, transforms: rule.transforms.map(moved) })),
    })),
    ncsOperators: data.ncsOperators?.map((operator) => ({ ...operator, ...moved(operator) })),
  };
}
