// Starting, measuring and thermostatting velocities.
import { fillNormals, RandomStream } from '../math/random.js';
import { Constraints } from './constraints.js';
import type { Phase, Setup } from './engine.js';
import { ACCELERATION, BOLTZMANN } from './units.js';

/** No run reaches this step, so its random numbers are free for the start. */
const STEP_BEFORE_START = -1;

export function removeDrift(masses: Float64Array, velocities: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    let momentum = 0;
    let mass = 0;
    for (let atom = 0; atom < masses.length; atom++) {
      momentum += masses[atom] * velocities[3 * atom + axis];
      mass += masses[atom];
    }
    for (let atom = 0; atom < masses.length; atom++)
      if (masses[atom] > 0) velocities[3 * atom + axis] -= momentum / mass;
  }
}

export function kineticEnergy(masses: Float64Array, velocities: Float64Array): number {
  let sum = 0;
  for (let atom = 0; atom < masses.length; atom++)
    for (let at = 3 * atom; at < 3 * atom + 3; at++)
      sum += masses[atom] * velocities[at] * velocities[at];
  return sum / (2 * ACCELERATION);
}

export const temperatureOf = (kinetic: number, degreesOfFreedom: number): number =>
  degreesOfFreedom > 0 ? (2 * kinetic) / (degreesOfFreedom * BOLTZMANN) : 0;

/** A copy with no drift, and no motion along a constraint. */
export function freeVelocities(
  setup: Setup,
  { positions, velocities }: Pick<Phase, 'positions' | 'velocities'>,
): Float64Array {
  const free = velocities.slice();
  new Constraints(setup.constraints, setup.inverseMasses).constrainVelocities(positions, free);
  if (setup.removesDrift) removeDrift(setup.system.masses, free);
  return free;
}

/** From the Maxwell-Boltzmann distribution, scaled to exactly the set temperature. */
export function drawVelocities(setup: Setup, positions: Float64Array): Float64Array {
  const { inverseMasses, settings, system, degreesOfFreedom } = setup;
  const normals = new Float64Array(positions.length);
  fillNormals(normals, STEP_BEFORE_START, settings.seed);
  const velocities = freeVelocities(setup, {
    positions,
    velocities: normals.map((normal, at) => normal * Math.sqrt(inverseMasses[Math.floor(at / 3)])),
  });
  const drawn = temperatureOf(kineticEnergy(system.masses, velocities), degreesOfFreedom);
  const factor = drawn > 0 ? Math.sqrt(settings.temperature / drawn) : 0;
  return velocities.map((velocity) => velocity * factor);
}

/** Over one step, the share of a velocity that Langevin dynamics keeps, and its noise for unit mass. */
export function langevinFactors(
  { settings }: Setup,
  temperature: number,
): { kept: number; noise: number } {
  const kept = Math.exp(-settings.friction * settings.timeStepPs);
  return { kept, noise: Math.sqrt((1 - kept * kept) * ACCELERATION * BOLTZMANN * temperature) };
}

/**
 * CSVR (Bussi, Donadio and Parrinello, J. Chem. Phys. 126, 014101, 2007) takes a kinetic energy K
 * to (√(kept K) + shift)² + added.
 */
export function rescalingAt(
  { settings, degreesOfFreedom }: Setup,
  temperature: number,
  step: number,
) {
  const random = new RandomStream(step, settings.seed);
  const kept = Math.exp(-settings.friction * settings.timeStepPs);
  const perDegree = ((1 - kept) * BOLTZMANN * temperature) / 2;
  return {
    kept,
    shift: random.normal() * Math.sqrt(perDegree),
    added: perDegree * random.chiSquare(degreesOfFreedom - 1),
  };
}
