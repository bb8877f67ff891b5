// The rigid copies that make up a whole asymmetric unit, cell or supercell.
import {
  applyTransform,
  centroidOf,
  compose,
  IDENTITY,
  invert,
  isIdentity,
  translationBy,
  type Transform,
} from '../../math/transform.js';
import { add, type Vector } from '../../math/vector.js';
import type { CopyRule } from '../../model/annotations.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import { indexRange, indicesOf, type ModelData, type StructureData } from '../../model/columns.js';
import { copiedAtoms } from '../../model/copies.js';
import { gatherModel } from '../../model/gather.js';
import { LabtagsError } from '../../runtime/errors.js';
import { homewardShift, inCartesian, requireFrame } from './lattice.js';

/** The identity, and the operators whose copies the file does not have. */
export const ncsTransforms = ({ ncsOperators = [] }: StructureData): Transform[] => [
  IDENTITY,
  ...ncsOperators.filter((operator) => !operator.isGiven && !isIdentity(operator)),
];

/** Each asymmetric unit is kept whole, with its centre inside the cell. A simulation's box stays as it is. */
export function cellTransforms(
  data: StructureData,
  model: ModelData,
  operations: Transform[],
  shifts: Vector[],
): Transform[] {
  const frame = requireFrame(model);
  const ncs = ncsTransforms(data);
  const ownCenter = centroidOf(model.atoms.positions);
  const center = applyTransform(
    invert(frame),
    centroidOf(ncs.flatMap((transform) => applyTransform(transform, ownCenter))),
  );
  return shifts.flatMap((shift) =>
    operations.flatMap((operation) => {
      const home: Vector =
        operations.length > 1 ? homewardShift(applyTransform(operation, center)) : [0, 0, 0];
      const placed = inCartesian(frame, compose(translationBy(add(home, shift)), operation));
      return ncs.map((transform) => compose(placed, transform));
    }),
  );
}

/** The first copy of a chain keeps its id, and later ones get `-2`, `-3` and so on. */
export function applyRules(model: ModelData, rules: readonly CopyRule[]): ModelData {
  const { chainIds, subchainIds } = model.residues;
  const copiesBySubchain = subchainIds.values.map(() => 0);
  const parts = rules.flatMap((rule) => {
    const atoms = indicesOf(copiedAtoms(model, rule));
    checkAtomCount(atoms.length * rule.transforms.length);
    const subchains = new Set(
      Array.from(atoms, (atom) => subchainIds.codes[model.atoms.residues[atom]]),
    );
    const before = [...subchains].reduce((most, code) => Math.max(most, copiesBySubchain[code]), 0);
    for (const code of subchains) copiesBySubchain[code] = before + rule.transforms.length;
    return rule.transforms.map((transform, index) => ({
      atoms,
      transform,
      suffix: before + index > 0 ? `-${before + index + 1}` : '',
    }));
  });
  const whole = gatherModel(model, parts);
  if (whole.atoms.count === 0)
    throw new LabtagsError(
      'invalid-argument',
      `The copies are of chains that the structure lacks. It has ${chainIds.values.join(' ').trim()}.`,
    );
  if (parts.length > 1)
    whole.atoms.serials.set(indexRange(whole.atoms.count).map((index) => index + 1));
  return whole;
}
