// What the force fields for small molecules share: the lists of their terms, and the sums over them.
import type { Molecule, Neighbor } from '../chemistry/molecule.js';
import { distanceBetween } from '../math/vector.js';
import type { ModelData } from '../model/columns.js';
import type { Solution } from '../quantum/model.js';
import type { Workspace } from '../runtime/workspace.js';
import { Dihedral } from './dihedral.js';
import { Distance } from './internal-coordinates.js';
import type { Potential } from './potential.js';

export type EnergyTerms = Record<string, number>;

/** Overwrites the forces. */
export type Calculator = (
  positions: Float64Array,
  forces: Float64Array,
) => EnergyTerms | Promise<EnergyTerms>;

export interface MolecularPotential extends Potential<EnergyTerms | Promise<EnergyTerms>> {
  bonds: { ends: Iterable<number>; restLength: number }[];
  /** In e, if the method has any. */
  readonly charges?: Float64Array;
  /** A quantum method's: its spin, and what it last found. */
  readonly multiplicity?: number;
  readonly solution?: Solution;
  warnings?: string[];
  /** Where leaving out the forces saves work. */
  energyAt?: (positions: Float64Array) => Promise<EnergyTerms>;
  /** The same energy, with its pairs summed in single precision on the GPU. */
  onGpu?: (workspace: Workspace) => Promise<Calculator>;
}

/** For a method with no lengths of its own. */
export const bondsAsPlaced = ({ atoms, bonds }: ModelData): MolecularPotential['bonds'] =>
  Array.from({ length: bonds.count }, (_, bond) => {
    const ends = bonds.atoms.subarray(2 * bond, 2 * bond + 2);
    return { ends, restLength: distanceBetween(atoms.positions, ends[0], ends[1]) };
  });

/** All that the lists of terms need of a molecule or a crystal. */
export type TermGraph = Pick<
  Molecule,
  'elements' | 'atoms' | 'neighbors' | 'degree' | 'bonded' | 'inRing'
>;

/** Each bond once. */
export const listBonds = (molecule: TermGraph): [number, Neighbor][] =>
  molecule.neighbors.flatMap((neighbors, atom) =>
    neighbors
      .filter((other) => other.atom > atom)
      .map((other): [number, Neighbor] => [atom, other]),
  );

/** Each angle's centre, and its two bonds. */
export const listAngles = (molecule: TermGraph): [number, Neighbor, Neighbor][] =>
  molecule.neighbors.flatMap((neighbors, center) =>
    neighbors.flatMap((first, place) =>
      neighbors
        .slice(place + 1)
        .map((second): [number, Neighbor, Neighbor] => [center, first, second]),
    ),
  );

/** The four atoms of each torsion about a bond. */
export function listTorsions(molecule: TermGraph, second: number, third: number): number[][] {
  const firsts = molecule.bonded(second).filter((atom) => atom !== third);
  return firsts.flatMap((first) =>
    molecule
      .bonded(third)
      .filter((last) => last !== second && last !== first)
      .map((last) => [first, second, third, last]),
  );
}

/** A centre's three neighbours, with each in turn last. */
export const rotationsOf = ([a, b, c]: number[]): number[][] => [
  [a, b, c],
  [b, c, a],
  [c, a, b],
];

/** An energy of a constant, and a factor of cos nφ for each n from 1. */
export interface CosineSeries {
  atoms: Uint32Array;
  factors: number[];
}

export function sumTorsions(
  torsions: CosineSeries[],
  positions: Float64Array,
  forces: Float64Array,
): number {
  const dihedral = new Dihedral();
  let energy = 0;
  for (const { atoms, factors } of torsions) {
    const angle = dihedral.measure(positions, atoms, 0);
    let slope = 0;
    for (const [fold, factor] of factors.entries()) {
      if (factor === 0) continue;
      energy += factor * Math.cos(fold * angle);
      slope -= fold * factor * Math.sin(fold * angle);
    }
    dihedral.addForces(forces, slope);
  }
  return energy;
}

/** Goes through all pairs that are three or more bonds apart, with no cutoff and no list. */
export class DistantPairs {
  /** For each atom, the count of bonds to each one that is within three. */
  readonly #near: Map<number, number>[];

  constructor(molecule: Molecule) {
    this.#near = molecule.atoms.map((atom) => molecule.bondsAway(atom, 3));
  }

  /** `slopeOf` adds up its own energies, and returns their derivative by the distance. */
  addForces(
    positions: Float64Array,
    forces: Float64Array,
    slopeOf: (first: number, second: number, distance: number, isOneFour: boolean) => number,
  ): void {
    const pair = new Distance();
    const steps = new Uint8Array(this.#near.length);
    for (const [first, near] of this.#near.entries()) {
      steps.fill(4, first);
      for (const [atom, count] of near) steps[atom] = count;
      for (let second = first + 1; second < steps.length; second++)
        if (steps[second] >= 3)
          pair.addForces(
            forces,
            slopeOf(first, second, pair.measure(positions, first, second), steps[second] === 3),
          );
    }
  }
}
