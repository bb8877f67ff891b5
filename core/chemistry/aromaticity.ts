// Hückel's rule over rings and sets of fused rings, as RDKit applies it (The RDKit Book, "Aromaticity").
import { ringBondsOf } from '../analysis/bond-graph.js';
import { smallestRings } from '../analysis/rings.js';
import { sum } from '../math/sum.js';
import { NONE } from '../model/columns.js';
import { usualValences } from '../model/valence.js';
import { outerElectrons, piElectrons } from './electrons.js';
import type { Molecule } from './molecule.js';

const MOST_FUSED_RINGS = 6;
const LARGEST_FUSED_RING = 24;
/** A large sheet has very many sets of rings, and its single rings have settled it long before. */
const MOST_SETS = 20_000;

interface Ring {
  atoms: number[];
  bonds: number[];
}

function isMoreElectronegative(first: number, second: number): boolean {
  return (outerElectrons(first) - outerElectrons(second) || second - first) > 0;
}

/** What an atom gives to its rings; NaN if it cannot be aromatic. */
function donation(molecule: Molecule, atom: number, isRingBond: Uint8Array): number {
  const { elements, charges } = molecule;
  const count = piElectrons(molecule, atom);
  const multiple = molecule.neighbors[atom].filter(({ order }) => order > 1);
  const usual = usualValences(elements[atom], charges[atom]).at(0) ?? 0;
  if (count < 0 || multiple.length > 1 || molecule.valence(atom) > usual) return NaN;
  const outside = multiple.find(({ bond }) => !isRingBond[bond]);
  const isDrained =
    outside !== undefined && isMoreElectronegative(elements[outside.atom], elements[atom]);
  if (count === 0) return multiple.length > 0 ? Number(!outside) : NaN;
  if (count > 1) return 2 - ((count - Number(isDrained)) % 2);
  if (multiple.length > 0) return Number(!isDrained);
  return charges[atom] === 1 ? 0 : NaN;
}

/** Those that occur at most this often. */
function rarerThan(members: number[], most: number): number[] {
  return [...new Set(members)].filter(
    (member) => members.filter((other) => other === member).length <= most,
  );
}

const areFused = (first: Ring, second: Ring): boolean =>
  Math.max(first.atoms.length, second.atoms.length) <= LARGEST_FUSED_RING &&
  first.bonds.filter((bond) => second.bonds.includes(bond)).length === 1;

/** Flags the aromatic bonds. */
export function findAromaticBonds(molecule: Molecule): Uint8Array {
  const { neighbors, bondCount } = molecule;
  const isRingBond = ringBondsOf(neighbors, bondCount);
  const donations = molecule.atoms.map((atom) => donation(molecule, atom, isRingBond));
  const larger = smallestRings(neighbors, bondCount).filter(({ length }) => length > 6);
  const rings = [...molecule.smallRings, ...larger]
    .filter((atoms) => atoms.every((atom) => donations[atom] >= 0))
    .map((atoms) => ({
      atoms,
      bonds: atoms.map(
        (atom, place) =>
          molecule.bondBetween(atom, atoms[(place + 1) % atoms.length])?.bond ?? NONE,
      ),
    }));
  const fused = rings.map((ring) =>
    [...rings.keys()].filter((other) => areFused(ring, rings[other])),
  );

  const isAromatic = new Uint8Array(bondCount);
  const sets = new Map(rings.map((_, ring) => [String(ring), [ring]]));
  for (const set of sets.values()) {
    // Only the rim of a set counts.
    const count = sum(
      rarerThan(
        set.flatMap((ring) => rings[ring].atoms),
        2,
      ).map((atom) => donations[atom]),
    );
    if (count % 4 === 2)
      for (const bond of rarerThan(
        set.flatMap((ring) => rings[ring].bonds),
        1,
      ))
        isAromatic[bond] = 1;
    if (set.length === MOST_FUSED_RINGS || sets.size > MOST_SETS) continue;
    for (const ring of set.flatMap((member) => fused[member])) {
      const grown = [...new Set([...set, ring])].sort((a, b) => a - b);
      if (!sets.has(grown.join())) sets.set(grown.join(), grown);
    }
  }
  return isAromatic;
}
