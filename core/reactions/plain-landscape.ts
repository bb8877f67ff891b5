// A caller's own function as an energy surface.
import { LabtagsError } from '../runtime/errors.js';
import { minus, mixPoints, normOf, type Landscape } from './landscape.js';

/** Of the distance between the ends. */
const PROBE_SHARE = 1e-4;

type Answer = { energy: number; gradient: ArrayLike<number> };

/** Coordinates in, energy and gradient out, in any units. */
export type Potential = (point: Float64Array) => Answer | Promise<Answer>;

export function plainLandscape(
  potential: Potential,
  [start, end]: Float64Array[],
  hold: () => Promise<void>,
): Landscape {
  return {
    async sample(point) {
      await hold();
      const answer = (await potential(point.slice())) as Partial<Answer> | undefined;
      const [value, gradient] = [answer?.energy ?? NaN, Float64Array.from(answer?.gradient ?? [])];
      if (gradient.length === point.length && [value, ...gradient].every(Number.isFinite))
        return { point, value, gradient };
      throw new LabtagsError(
        'invalid-argument',
        `The potential must give a finite energy and a gradient of ${point.length} numbers, and did not at ${point.slice(0, 6).join(', ')}.`,
      );
    },
    idleMotions: () => [],
    align: (point) => point,
    interpolate: (from, to, fraction) => Promise.resolve(mixPoints(from, to, fraction)),
    probeStep: PROBE_SHARE * normOf(minus(end, start)),
  };
}
