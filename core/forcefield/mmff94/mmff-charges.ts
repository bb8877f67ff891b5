// Partial charges from bond increments, with each formal charge shared among its equivalent atoms.
import { sum } from '../../math/sum.js';
import { lookUp } from './tables.js';
import type { TypedMolecule } from './typed-molecule.js';

const CHARGED_TYPES: [number, number[]][] = [
  [1, [34, 49, 51, 54, 58, 92, 93, 94, 97]],
  [2, [87, 95, 96, 98, 99]],
  [3, [88]],
  [-1, [35, 62, 89, 90, 91]],
];
const SHARING_CATIONS = [55, 56, 81];
const SHARING_CARBONS = [57, 80];

/** Of a terminal oxygen or sulfur. */
function chargeOfTerminal(typed: TypedMolecule, atom: number): number {
  const { molecule, types } = typed;
  const [center] = molecule.bonded(atom);
  const count = typed.terminals(center, 'O', 'S').length;
  const imines = typed
    .neighbors(center, 'N')
    .filter((other) => molecule.degree(other) === 2 && !typed.isAromatic(other)).length;
  if (typed.is(center, 'C')) return count === 1 ? -1 : (1 - count) / count;
  const total = {
    25: 1 - count,
    73: 1 - count,
    45: count === 3 ? -1 : 0,
    77: -1,
    // An anionic sulfonamide's charge is on its nitrogen.
    18: 2 - count - (count === 2 && imines === 1 ? 0 : imines),
  }[types[center]];
  return (total ?? 0) / count;
}

function primaryCharge(typed: TypedMolecule, atom: number): number {
  const { molecule, types } = typed;
  const type = types[atom];
  if (type === 32 || type === 72) return chargeOfTerminal(typed, atom);
  if (type === 76)
    return (
      -1 /
      (typed.ringsWith(atom).find(({ length }) => length === 5) ?? []).filter(
        (other) => types[other] === 76,
      ).length
    );
  if (type === 61) return Number(molecule.bonded(atom).some((other) => types[other] === 42));
  if (!SHARING_CATIONS.includes(type))
    return CHARGED_TYPES.find(([, members]) => members.includes(type))?.[0] ?? 0;
  const group = new Set([atom]);
  for (const member of group)
    for (const carbon of molecule
      .bonded(member)
      .filter((other) => SHARING_CARBONS.includes(types[other])))
      for (const other of molecule.bonded(carbon))
        if (SHARING_CATIONS.includes(types[other])) group.add(other);
  return sum([...group].map((member) => molecule.charges[member])) / group.size;
}

/** What an atom gains from its bond to another. */
function increment(typed: TypedMolecule, atom: number, other: number): number {
  const [own, partner] = [typed.types[atom], typed.types[other]];
  const listed = lookUp(
    'increments',
    typed.bondClass(atom, other),
    Math.min(own, partner),
    Math.max(own, partner),
  );
  if (listed) return Math.sign(own - partner) * listed[0];
  return (
    (lookUp('partialIncrements', own)?.[0] ?? 0) - (lookUp('partialIncrements', partner)?.[0] ?? 0)
  );
}

export function assignMmffCharges(typed: TypedMolecule): Float64Array {
  const { molecule, types, properties } = typed;
  const primary = molecule.atoms.map((atom) => primaryCharge(typed, atom));
  return Float64Array.from(molecule.atoms, (atom) => {
    const bonded = molecule.bonded(atom);
    const sharing = lookUp('partialIncrements', types[atom])?.[1] ?? 0;
    let own = primary[atom];
    for (const other of bonded) {
      if (sharing === 0 && primary[other] < 0) own += primary[other] / (2 * molecule.degree(other));
      if (types[atom] === 62 && primary[other] > 0) own -= primary[other] / 2;
    }
    const fromNeighbors = bonded.map(
      (other) => sharing * primary[other] + increment(typed, atom, other),
    );
    return (1 - properties[atom].coordination * sharing) * own + sum(fromNeighbors);
  });
}
