// Where each residue's types and charges come from: its own file, a template, or GAFF's rules.
import { sum } from '../../math/sum.js';
import { atomsOf, indexRange, residueName, type ModelData } from '../../model/columns.js';
import { isStandardResidueName, isWaterName } from '../../model/nomenclature.js';
import { textAt } from '../../model/text-column.js';
import { separateResidues } from '../../preparation/separate-residues.js';
import { LabtagsError } from '../../runtime/errors.js';
import { describeResidue, explainMismatch } from './explain-mismatch.js';
import { withGaff } from './force-fields.js';
import { TemplateMatcher, type Assignment } from './match-templates.js';
import { amberTypesOf } from './own-types.js';
import type { ParameterSet } from './parameter-set.js';

/** Files round each charge, to three decimals at worst. */
const ROUNDED_CHARGE = 0.05;

export interface Assignments {
  /** One for each residue. */
  assignments: Assignment[];
  /** The force field, with what its ligands need. */
  set: ParameterSet;
  warnings: string[];
}

function withoutTemplate(atoms: Uint32Array, types: string[], charges: number[]): Assignment {
  const template = { names: [], elements: [], bonds: [], links: [], types, charges };
  return { name: '', template, atoms: [...atoms] };
}

function ownAssignments(model: ModelData): (Assignment | undefined)[] {
  const [column, { partialCharges }] = [amberTypesOf(model), model.atoms];
  if (!column) return [];
  return Array.from({ length: model.residues.count }, (_, residue) => {
    const atoms = atomsOf(model, residue);
    const types = Array.from(atoms, (atom) => textAt(column, atom));
    if (!types.every(Boolean)) return undefined;
    if (!partialCharges)
      throw new LabtagsError('invalid-argument', 'The MOL2 file has no partial charges.');
    return withoutTemplate(
      atoms,
      types,
      Array.from(atoms, (atom) => partialCharges[atom]),
    );
  });
}

function isFreeMolecule(model: ModelData, bonded: number[][], residue: number): boolean {
  const [atoms, name] = [atomsOf(model, residue), residueName(model, residue)];
  return (
    atoms.length > 1 &&
    !isStandardResidueName(name) &&
    !isWaterName(name) &&
    atoms.every((atom) => bonded[atom].every((other) => model.atoms.residues[other] === residue))
  );
}

function checkWholeCharge(
  model: ModelData,
  bonded: number[][],
  residue: number,
  { template }: Assignment,
): string[] {
  const net = sum(template.charges);
  return Math.abs(net - Math.round(net)) > ROUNDED_CHARGE && isFreeMolecule(model, bonded, residue)
    ? [
        `The charges of ${describeResidue(model, residue)} add up to ${net.toFixed(2)}, which is no whole number.`,
      ]
    : [];
}

export async function assignTypes(
  model: ModelData,
  bonded: number[][],
  given: ParameterSet,
): Promise<Assignments> {
  const mismatch = (residue: number): never => {
    throw new LabtagsError('mismatch', explainMismatch(model, residue, given.templates));
  };
  const matcher = new TemplateMatcher(model, bonded, given.templates);
  const own = ownAssignments(model);
  const found = Array.from(
    indexRange(model.residues.count),
    (residue) =>
      own.at(residue) ??
      matcher.assign(residue) ??
      (isFreeMolecule(model, bonded, residue) ? null : mismatch(residue)),
  );
  const lacksTypes = own.some((assignment) =>
    assignment?.template.types.some((type) => !given.masses.has(type)),
  );
  const untyped = [...found.keys()].filter((residue) => !found[residue]);
  const set = lacksTypes || untyped.length > 0 ? await withGaff(given) : given;
  const ligands =
    untyped.length > 0 ? new (await import('../gaff/free-ligands.js')).FreeLigands(set) : null;
  const molecules = separateResidues(model, untyped);
  let typedCount = 0;
  const assignments = found.map((assignment, residue) => {
    if (assignment) return assignment;
    const { types, charges } = ligands?.type(molecules[typedCount++]) ?? mismatch(residue);
    return withoutTemplate(atomsOf(model, residue), types, charges);
  });
  const warnings = [
    ...(lacksTypes
      ? [
          "The MOL2 file's types were taken to be GAFF's. For GAFF2, give gaff2.dat as the parameters.",
        ]
      : []),
    ...(ligands?.warnings ?? []),
    ...assignments.flatMap((assignment, residue) =>
      assignment.name ? [] : checkWholeCharge(model, bonded, residue, assignment),
    ),
  ];
  return { assignments, set, warnings };
}
