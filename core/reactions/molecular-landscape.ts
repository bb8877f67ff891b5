// A molecule's energy surface: it may turn freely, and is interpolated by its distances.
import { Distance } from '../forcefield/internal-coordinates.js';
import { descend, sampleOf } from '../forcefield/methods.js';
import { guessHessian } from '../forcefield/model-hessian.js';
import type { Calculator } from '../forcefield/molecular-terms.js';
import { bestFit } from '../math/best-fit.js';
import { uniformRandom } from '../math/random.js';
import { rigidMotionsOf } from '../math/rigid-motions.js';
import { centroidOf, IDENTITY, transformPoints } from '../math/transform.js';
import { distanceBetween, pointAt, subtract } from '../math/vector.js';
import { minus, mixPoints, normOf, type Landscape } from './landscape.js';

const PROBE_ANGSTROM = 0.003;
/** In kcal/mol/Å². */
const SOFTEST = 10;
/** It lets a straight or flat molecule leave its line or plane. */
const JOSTLE_ANGSTROM = 0.05;
const TETHER = 1e-4;
const TRANSIT_LIMITS = { tolerance: 1e-6, maxIterations: 500 };

function align(point: Float64Array, onto: Float64Array): Float64Array {
  const moved = point.slice();
  transformPoints(bestFit(point, onto), moved);
  return moved;
}

function idleMotions(point: Float64Array): Float64Array[] {
  const center = centroidOf(point);
  const arms = Array.from({ length: point.length / 3 }, (_, atom) =>
    subtract(pointAt(point, atom), center),
  );
  return rigidMotionsOf(arms, IDENTITY.rotation);
}

/** Linear synchronous transit (Halgren and Lipscomb, Chem. Phys. Lett. 49, 225, 1977), in which no atom goes through another. */
async function interpolate(
  from: Float64Array,
  far: Float64Array,
  fraction: number,
): Promise<Float64Array> {
  const to = align(far, from);
  const straight = mixPoints(from, to, fraction);
  const line = new Distance();
  const misfit: Calculator = (positions, forces) => {
    const drift = minus(positions, straight);
    forces.set(drift.map((part) => -2 * TETHER * part));
    let total = TETHER * normOf(drift) ** 2;
    for (let second = 1; second < from.length / 3; second++)
      for (let first = 0; first < second; first++) {
        const wanted =
          (1 - fraction) * distanceBetween(from, first, second) +
          fraction * distanceBetween(to, first, second);
        const error = line.measure(positions, first, second) - wanted;
        total += error ** 2 / wanted ** 4;
        line.addForces(forces, (2 * error) / wanted ** 4);
      }
    return { total };
  };
  const random = uniformRandom(0);
  const start = straight.map((value) => value + JOSTLE_ANGSTROM * (2 * random() - 1));
  const { point } = await descend(misfit, start, TRANSIT_LIMITS, () => Promise.resolve());
  const found = align(point, from);
  // Distances cannot tell mirror images apart, so between those they make no headway or leap across.
  const [stride, left] = [normOf(minus(found, from)), normOf(minus(align(to, found), found))];
  const gap = normOf(minus(to, from));
  return Math.min(stride / fraction, left / (1 - fraction)) > gap / 2 ? found : straight;
}

export const molecularLandscape = (calculator: Calculator, elements: Uint8Array): Landscape => ({
  sample: (point) => sampleOf(calculator, point),
  guessHessian: (point) => guessHessian(elements, point, SOFTEST),
  idleMotions,
  align,
  interpolate,
  probeStep: PROBE_ANGSTROM,
});
