// Whether a set of coordinates can be the topology's.
import type { Topology } from '../forcefield/amber/read-prmtop.js';
import type { Coordinates } from '../io/structure-coordinates.js';
import { distanceBetween } from '../math/vector.js';
import { describeAtom } from '../model/describe-atom.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import { MAX_COORDINATE_ANGSTROM } from '../runtime/limits.js';

/** A bond this far from its length is not just strained. */
const BROKEN_BOND_ANGSTROM = 1;
/** A model with a few gaps can be minimised; one with its atoms in another order cannot. */
const MOST_BROKEN_SHARE = 0.02;

export function checkAtoms(
  { system, table }: Topology,
  { positions, velocities, elements }: Coordinates,
): void {
  const count = positions.length / 3;
  if (count !== system.atomCount)
    throw new LabtagsError(
      'mismatch',
      `The topology has ${system.atomCount} atoms, but the coordinates have ${count}.`,
    );
  const wild = Math.max(
    ...[positions, velocities ?? []].map((values) =>
      values.findIndex((value) => !(Math.abs(value) <= MAX_COORDINATE_ANGSTROM)),
    ),
  );
  if (wild >= 0)
    throw new LabtagsError(
      'parse',
      `${describeAtom(table, Math.floor(wild / 3))} has a position or a velocity that is out of all range.`,
    );
  const other =
    elements?.findIndex(
      (element, atom) => element * system.elements[atom] > 0 && element !== system.elements[atom],
    ) ?? -1;
  if (elements && other >= 0)
    throw new LabtagsError(
      'mismatch',
      `The topology has ${describeAtom(table, other)} where the coordinates have ${ELEMENT_SYMBOLS[elements[other]]}. The atoms must be in the same order.`,
    );
}

export function checkBondLengths(
  { system: { bonds }, table }: Topology,
  positions: Float64Array,
  warnings: string[],
): void {
  const lengthOf = (bond: number): number =>
    distanceBetween(positions, bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]);
  const broken = Array.from({ length: bonds.count }, (_, bond) => bond).filter(
    (bond) => Math.abs(lengthOf(bond) - bonds.parameters[2 * bond + 1]) > BROKEN_BOND_ANGSTROM,
  );
  if (broken.length === 0) return;
  const [bond] = broken;
  const ends = [0, 1].map((end) => describeAtom(table, bonds.atoms[2 * bond + end])).join(' to ');
  const problem =
    `${broken.length} of ${bonds.count} bonds are far from their length: ` +
    `${ends} is ${lengthOf(bond).toFixed(2)} Å, and should be ${bonds.parameters[2 * bond + 1].toFixed(2)}.`;
  if (broken.length <= Math.max(MOST_BROKEN_SHARE * bonds.count, 2))
    warnings.push(`${problem} Minimise first.`);
  else throw new LabtagsError('mismatch', `The coordinates do not fit the topology. ${problem}`);
}
