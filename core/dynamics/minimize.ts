import type { Configuration } from '../forcefield/potential.js';
import { placeVirtualSites } from '../forcefield/virtual-sites.js';
import { minimizeLbfgs, type Sample } from '../math/lbfgs.js';
import type { Checkpoint } from '../runtime/progress.js';
import { Constraints } from './constraints.js';
import type { Engine, Setup } from './engine.js';

const LONGEST_STEP_ANGSTROM = 0.2;

export interface MinimizeLimits {
  maxIterations: number;
  /** The root mean square of the force's components at which it stops, in kcal/mol/Å. */
  tolerance: number;
}

/** Goes downhill within the constraints: each trial is put back on them, and each gradient laid along them. */
export async function minimizePositions(
  { constraints: set, inverseMasses, system }: Setup,
  engine: Engine,
  { positions, box }: Configuration,
  { maxIterations, tolerance }: MinimizeLimits,
  checkpoint: Checkpoint,
): Promise<{ positions: Float64Array; iterations: number; forceRms: number }> {
  const isMobile = inverseMasses.map(Math.sign);
  const mobileCount = isMobile.reduce((sum, one) => sum + one, 0);
  const constraints = new Constraints(set, isMobile);
  const rmsOf = ({ gradient }: Sample): number =>
    Math.sqrt(gradient.reduce((sum, slope) => sum + slope * slope, 0) / (3 * mobileCount || 1));

  const sampleAt = async (point: Float64Array): Promise<Sample> => {
    const { energy, forces } = await engine.evaluate({ positions: point, box });
    const gradient = forces.map((force, at) => -force * isMobile[Math.floor(at / 3)]);
    constraints.constrainVelocities(point, gradient);
    return { point, value: energy.total, gradient };
  };
  const sample = async (trial: Float64Array, from: Sample): Promise<Sample> => {
    const moves = trial.map((value, at) => value - from.point[at]);
    constraints.constrainMoves(from.point, moves);
    if (moves.some(Number.isNaN)) return { ...from, value: Infinity };
    const point = moves.map((move, at) => from.point[at] + move);
    placeVirtualSites(system.virtualSites, point);
    return sampleAt(point);
  };

  const { best, iterations } = await minimizeLbfgs(
    {
      sample,
      maxIterations,
      longestStep: LONGEST_STEP_ANGSTROM,
      isConverged: (found) => rmsOf(found) < tolerance,
    },
    await sampleAt(positions.slice()),
    checkpoint,
  );
  return { positions: best.point, iterations, forceRms: rmsOf(best) };
}
