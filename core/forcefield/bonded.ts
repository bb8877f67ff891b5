// The terms that name their atoms. Molecules are whole, so none of them needs the box.
import { distanceBetween } from '../math/vector.js';
import { addCmapForces } from './cmap.js';
import { Dihedral } from './dihedral.js';
import type { EnergyParts } from './potential.js';
import type { MolecularSystem, Terms } from './system.js';

/** Pushes two atoms apart by `push` times their offset. */
export function addPairForce(
  positions: Float64Array,
  forces: Float64Array,
  first: number,
  second: number,
  push: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const force = push * (positions[3 * first + axis] - positions[3 * second + axis]);
    forces[3 * first + axis] += force;
    forces[3 * second + axis] -= force;
  }
}

function addBonds(
  { count, atoms, parameters }: Terms,
  positions: Float64Array,
  forces: Float64Array,
): number {
  let energy = 0;
  for (let at = 0; at < 2 * count; at += 2) {
    const distance = distanceBetween(positions, atoms[at], atoms[at + 1]);
    const stretch = distance - parameters[at + 1];
    energy += parameters[at] * stretch * stretch;
    addPairForce(
      positions,
      forces,
      atoms[at],
      atoms[at + 1],
      (-2 * parameters[at] * stretch) / distance,
    );
  }
  return energy;
}

function addAngles(
  { count, atoms, parameters }: Terms,
  positions: Float64Array,
  forces: Float64Array,
): number {
  let energy = 0;
  for (let term = 0; term < count; term++) {
    const first = 3 * atoms[3 * term];
    const middle = 3 * atoms[3 * term + 1];
    const last = 3 * atoms[3 * term + 2];
    let firstSquared = 0;
    let lastSquared = 0;
    let product = 0;
    for (let axis = 0; axis < 3; axis++) {
      const toFirst = positions[first + axis] - positions[middle + axis];
      const toLast = positions[last + axis] - positions[middle + axis];
      firstSquared += toFirst * toFirst;
      lastSquared += toLast * toLast;
      product += toFirst * toLast;
    }
    // The floor is for a straight angle, where the force has no direction.
    const area = Math.sqrt(Math.max(firstSquared * lastSquared - product * product, 1e-14));
    const bend = Math.atan2(area, product) - parameters[2 * term + 1];
    energy += parameters[2 * term] * bend * bend;
    const pull = (2 * parameters[2 * term] * bend) / area;
    for (let axis = 0; axis < 3; axis++) {
      const toFirst = positions[first + axis] - positions[middle + axis];
      const toLast = positions[last + axis] - positions[middle + axis];
      const onFirst = pull * (toLast - (product / firstSquared) * toFirst);
      const onLast = pull * (toFirst - (product / lastSquared) * toLast);
      forces[first + axis] += onFirst;
      forces[last + axis] += onLast;
      forces[middle + axis] -= onFirst + onLast;
    }
  }
  return energy;
}

const TORSION = new Dihedral();

function addTorsions(
  { count, atoms, parameters }: Terms,
  positions: Float64Array,
  forces: Float64Array,
): number {
  let energy = 0;
  for (let term = 0; term < count; term++) {
    const barrier = parameters[3 * term];
    const periodicity = parameters[3 * term + 1];
    const phase =
      periodicity * TORSION.measure(positions, atoms, 4 * term) - parameters[3 * term + 2];
    energy += barrier * (1 + Math.cos(phase));
    TORSION.addForces(forces, -barrier * periodicity * Math.sin(phase));
  }
  return energy;
}

function addScaledPairs(
  { count, atoms, parameters }: Terms,
  positions: Float64Array,
  forces: Float64Array,
): number {
  let energy = 0;
  for (let term = 0; term < count; term++) {
    const inverse = 1 / distanceBetween(positions, atoms[2 * term], atoms[2 * term + 1]);
    const inverseSquare = inverse * inverse;
    const inverseSixth = inverseSquare * inverseSquare * inverseSquare;
    const repulsion = parameters[3 * term] * inverseSixth * inverseSixth;
    const dispersion = parameters[3 * term + 1] * inverseSixth;
    const coulomb = parameters[3 * term + 2] * inverse;
    energy += repulsion - dispersion + coulomb;
    const push = (12 * repulsion - 6 * dispersion + coulomb) * inverseSquare;
    addPairForce(positions, forces, atoms[2 * term], atoms[2 * term + 1], push);
  }
  return energy;
}

function addRestraints(
  { count, atoms, parameters }: Terms,
  positions: Float64Array,
  forces: Float64Array,
): number {
  let energy = 0;
  for (let term = 0; term < count; term++) {
    for (let axis = 0; axis < 3; axis++) {
      const offset = positions[3 * atoms[term] + axis] - parameters[4 * term + 1 + axis];
      energy += parameters[4 * term] * offset * offset;
      forces[3 * atoms[term] + axis] -= 2 * parameters[4 * term] * offset;
    }
  }
  return energy;
}

export function addBondedForces(
  system: MolecularSystem,
  positions: Float64Array,
  forces: Float64Array,
): EnergyParts {
  return {
    bond: addBonds(system.bonds, positions, forces),
    angle: addAngles(system.angles, positions, forces),
    torsion: addTorsions(system.torsions, positions, forces),
    cmap: addCmapForces(system, positions, forces),
    nonbonded: addScaledPairs(system.scaledPairs, positions, forces),
    restraint: addRestraints(system.restraints, positions, forces),
  };
}
