// Eigenvector following: uphill along one mode and downhill along the rest (Wales, J. Chem. Soc. Faraday Trans. 86, 3505, 1990).
import { basisWithout } from '../math/complement.js';
import type { Eigensystem } from '../math/diagonalize.js';
import { largestPart, type Sample } from '../math/lbfgs.js';
import { addMultiple, innerProduct } from '../math/matrix.js';
import {
  limited,
  measureHessian,
  modesWithin,
  moveStation,
  scaled,
  type Landscape,
  type Station,
} from './landscape.js';

const STEPS_PER_HESSIAN = 30;
const MOST_HESSIANS = 6;
/** Of the greatest curvature. A negative one that is smaller is the noise of a flat motion. */
const FLAT_CURVATURE = 1e-4;

export interface Saddle extends Station {
  /** The one direction of negative curvature. */
  mode: Float64Array;
  curvature: number;
}

const modesAt = (landscape: Landscape, { hessian, point }: Station): Eigensystem =>
  modesWithin(hessian, basisWithout(landscape.idleMotions(point), point.length));

function stepToSaddle(
  { values, vectors }: Eigensystem,
  gradient: Float64Array,
  followed: Float64Array,
  longest: number,
): { step: Float64Array; mode: Float64Array } {
  const overlaps = vectors.map((vector) => Math.abs(innerProduct(vector, followed)));
  const uphill = overlaps.indexOf(Math.max(...overlaps));
  const step = new Float64Array(gradient.length);
  for (const [mode, vector] of vectors.entries()) {
    const slope = innerProduct(vector, gradient);
    const half = Math.abs(values[mode]) / 2;
    const length = slope / (half + Math.hypot(half, slope / longest)) || 0;
    addMultiple(step, vector, mode === uphill ? length : -length);
  }
  return { step: limited(step, longest), mode: vectors[uphill] };
}

/** Null unless it ends where there is no force and exactly one negative curvature. */
export async function refineSaddle(
  landscape: Landscape,
  start: Sample,
  tangent: Float64Array,
  { tolerance, longestStep }: { tolerance: number; longestStep: number },
): Promise<Saddle | null> {
  let [station, followed] = [{ ...start, hessian: [] } as Station, tangent];
  const isStationary = (): boolean => largestPart(station.gradient) <= tolerance;
  for (let round = 0; round < MOST_HESSIANS; round++) {
    station = { ...station, hessian: await measureHessian(landscape, station.point) };
    if (isStationary()) {
      const { values, vectors } = modesAt(landscape, station);
      const negative = values.filter((value) => value < -FLAT_CURVATURE * largestPart(values));
      if (negative.length === 0) return null;
      if (negative.length === 1) return { ...station, mode: vectors[0], curvature: values[0] };
      // A symmetric path can end on a hilltop, which has to be left sideways.
      const [first, second] = vectors.map((vector) => Math.abs(innerProduct(vector, followed)));
      const sideways = vectors[first > second ? 1 : 0];
      station = await moveStation(landscape, station, scaled(sideways, longestStep));
    }
    for (let count = 0; count < STEPS_PER_HESSIAN && !isStationary(); count++) {
      const modes = modesAt(landscape, station);
      const { step, mode } = stepToSaddle(modes, station.gradient, followed, longestStep);
      followed = mode;
      station = await moveStation(landscape, station, step);
    }
  }
  return null;
}
