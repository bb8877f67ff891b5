import { requireWholeNumber, toCurve, type Curve, type Values } from './series-values.js';

function finitePoints({ x, y }: Curve): Curve {
  const isFinitePoint = (_: number, index: number): boolean =>
    Number.isFinite(x[index]) && Number.isFinite(y[index]);
  return { x: x.filter(isFinitePoint), y: y.filter(isFinitePoint) };
}

function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/**
 * Keeps `count` points by Largest-Triangle-Three-Buckets (Steinarsson 2013, "Downsampling Time
 * Series for Visual Representation"). Missing points are dropped first. Unlike a chart's own
 * decimation, it can lose a spike.
 */
export function downsampleLTTB(xValues: Values, yValues: Values, count: number): Curve {
  requireWholeNumber(count, 2, 'The number of points to keep');
  const { x, y } = finitePoints(toCurve(xValues, yValues));
  if (x.length <= count) return { x, y };

  const bucketCount = count - 2;
  const startOf = (bucket: number): number =>
    Math.min(Math.floor((bucket * (x.length - 2)) / bucketCount) + 1, x.length);
  const kept = [0];
  for (let bucket = 0; bucket < bucketCount; bucket++) {
    const [start, end, nextEnd] = [startOf(bucket), startOf(bucket + 1), startOf(bucket + 2)];
    const previous = kept[bucket];
    const toNextX = meanOf(x.subarray(end, nextEnd)) - x[previous];
    const toNextY = meanOf(y.subarray(end, nextEnd)) - y[previous];
    let [best, largestArea] = [start, -1];
    for (let index = start; index < end; index++) {
      const area = Math.abs(
        toNextX * (y[index] - y[previous]) - toNextY * (x[index] - x[previous]),
      );
      if (area > largestArea) [best, largestArea] = [index, area];
    }
    kept.push(best);
  }
  kept.push(x.length - 1);
  return {
    x: Float64Array.from(kept, (index) => x[index]),
    y: Float64Array.from(kept, (index) => y[index]),
  };
}
