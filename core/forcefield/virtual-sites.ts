// The massless charge of four-site water, which lies on the line that halves its angle.
import type { Terms } from './system.js';

export function placeVirtualSites(
  { count, atoms, parameters }: Terms,
  positions: Float64Array,
): void {
  for (let site = 0; site < count; site++) {
    for (let axis = 0; axis < 3; axis++) {
      const oxygen = positions[3 * atoms[4 * site + 1] + axis];
      const hydrogens =
        positions[3 * atoms[4 * site + 2] + axis] + positions[3 * atoms[4 * site + 3] + axis];
      positions[3 * atoms[4 * site] + axis] = oxygen + parameters[site] * (hydrogens - 2 * oxygen);
    }
  }
}

/** Hands each site's force to the atoms that place it. */
export function spreadVirtualForces(
  { count, atoms, parameters }: Terms,
  forces: Float64Array,
): void {
  for (let site = 0; site < count; site++) {
    for (let axis = 0; axis < 3; axis++) {
      const force = forces[3 * atoms[4 * site] + axis];
      forces[3 * atoms[4 * site] + axis] = 0;
      forces[3 * atoms[4 * site + 1] + axis] += (1 - 2 * parameters[site]) * force;
      forces[3 * atoms[4 * site + 2] + axis] += parameters[site] * force;
      forces[3 * atoms[4 * site + 3] + axis] += parameters[site] * force;
    }
  }
}
