import { finiteRangeOf, toCurve, type Values } from './series-values.js';

export interface Peak {
  index: number;
  x: number;
  y: number;
  /** How far it stands above the higher of the two saddles that part it from higher ground. */
  prominence: number;
}

export interface PeakOptions {
  /** The least prominence, as a share of the range of y. 0.05 if not given. */
  threshold?: number;
  /** Finds minima, as the bands of a transmittance spectrum are. */
  minima?: boolean;
}

/** Noise alone reaches a prominence of about 7 deviations in 10,000 points. */
const NOISE_DEVIATIONS = 8;
const NOISE_SAMPLE_SIZE = 20_000;
const FEWEST_POINTS_FOR_NOISE = 50;

/** The deviation of the noise, from second differences (DER_SNR: Stoehr et al. 2008). */
export function estimateNoise(y: Float64Array): number {
  if (y.length < FEWEST_POINTS_FOR_NOISE) return 0;
  const stride = Math.ceil(y.length / NOISE_SAMPLE_SIZE);
  const bends: number[] = [];
  for (let at = 2; at < y.length - 2; at += stride)
    bends.push(Math.abs(2 * y[at] - y[at - 2] - y[at + 2]));
  const sorted = Float64Array.from(bends).filter(Number.isFinite).sort();
  return (1.482602 / Math.sqrt(6)) * (sorted.at(sorted.length >> 1) ?? 0);
}

/** For each sample, the lowest value between it and the nearest higher one on the side that it comes from. */
function saddles(y: Float64Array, isBackwards: boolean): Float64Array {
  const lowest = new Float64Array(y.length);
  const higher = new Uint32Array(y.length);
  let higherCount = 0;
  for (let step = 0; step < y.length; step++) {
    const at = isBackwards ? y.length - 1 - step : step;
    const value = y[at];
    let saddle = value;
    if (Number.isFinite(value)) {
      for (; higherCount > 0; higherCount--) {
        const other = higher[higherCount - 1];
        // Of two equal tops only the first counts as the higher, so that a plateau is one peak.
        if (isBackwards ? y[other] > value : y[other] >= value) break;
        if (lowest[other] < saddle) saddle = lowest[other];
      }
      higher[higherCount++] = at;
    }
    lowest[at] = saddle;
  }
  return lowest;
}

/** The samples that stand out from their surroundings and from the noise, in the order given. */
export function findPeaks(
  xValues: Values,
  yValues: Values,
  { threshold = 0.05, minima = false }: PeakOptions = {},
): Peak[] {
  const { x, y } = toCurve(xValues, yValues);
  const heights = minima ? y.map((value) => -value) : y;
  const [min, max] = finiteRangeOf(heights);
  const least = Math.max(threshold * (max - min), NOISE_DEVIATIONS * estimateNoise(heights));
  const [left, right] = [saddles(heights, false), saddles(heights, true)];
  const peaks: Peak[] = [];
  for (let at = 0; at < heights.length; at++) {
    const prominence = heights[at] - Math.max(left[at], right[at]);
    if (!(prominence >= least && prominence > 0)) continue;
    let end = at;
    while (heights[end + 1] === heights[at]) end++;
    const index = (at + end) >> 1;
    peaks.push({ index, x: x[index], y: y[index], prominence });
  }
  return peaks;
}
