// A value over the triangle, as a mesh within each of whose triangles it is linear.
import Delaunator from 'delaunator';
import { TRIANGLE_HEIGHT } from '../../math/ternary.js';
import type { NumberArray } from '../data/pyramid.js';
import { areaOf, weightsIn, type Vertex } from './triangle.js';

/** Each vertex is x, y and the value. All run anticlockwise. */
export type Field = Vertex[][];

/** More points than this are first averaged within cells, which leaves a linear field as it is. */
const MOST_VERTICES = 4000;
const COARSE_CELLS = 80;
const EXACT_CELLS = 1e7;
const LATTICE_DIVISIONS = 72;
/** Points along a straight edge give slivers, in which the value cannot be trusted. */
const LEAST_AREA = 1e-14;

function triangulate(vertices: Vertex[]): Field {
  const { triangles } = Delaunator.from(vertices);
  const field: Field = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const triangle = Array.from(triangles.subarray(at, at + 3), (index) => vertices[index]);
    const area = areaOf(triangle);
    if (Math.abs(area) > LEAST_AREA) field.push(area > 0 ? triangle : triangle.reverse());
  }
  return field;
}

/** Covers the points' convex hull, and no more. Points at one place count as their mean. */
export function interpolateField(x: NumberArray, y: NumberArray, values: NumberArray): Field {
  const cells = x.length > MOST_VERTICES ? COARSE_CELLS : EXACT_CELLS;
  const sums = new Map<number, number[]>();
  for (let row = 0; row < x.length; row++) {
    if (!Number.isFinite(x[row] + values[row])) continue;
    const key = Math.round(x[row] * cells) * (cells + 1) + Math.round(y[row] * cells);
    const sum = sums.get(key) ?? [0, 0, 0, 0];
    for (const [at, term] of [x[row], y[row], values[row], 1].entries()) sum[at] += term;
    sums.set(key, sum);
  }
  return triangulate(
    Array.from(sums.values(), (sum) => sum.slice(0, 3).map((total) => total / sum[3])),
  );
}

/** Scott's rule, for a round kernel in two dimensions. */
function bandwidthOf(bins: number[][], count: number): number {
  const mean = (read: (bin: number[]) => number): number =>
    bins.reduce((sum, bin) => sum + bin[2] * read(bin), 0) / count;
  const [meanX, meanY] = [mean(([x]) => x), mean(([, y]) => y)];
  const deviation = Math.sqrt(mean(([x, y]) => (x - meanX) ** 2 + (y - meanY) ** 2) / 2);
  return Math.max(deviation * count ** (-1 / 6), 1.5 / LATTICE_DIVISIONS);
}

/**
 * A Gaussian kernel estimate on a lattice, as a share of its highest value. Near an edge it is divided
 * by the part of the kernel that lies inside (Diggle 1985), so that an even spread looks even.
 */
export function densityField(x: NumberArray, y: NumberArray): Field {
  const side = LATTICE_DIVISIONS;
  const nodes = Array.from({ length: side + 1 }, (_, up) =>
    Array.from({ length: side + 1 - up }, (__, along) => {
      const edgeCount = [up, along, side - up - along].filter((steps) => steps === 0).length;
      // x, y, the count of points, and the share of a whole cell that lies inside.
      return [
        (along + up / 2) / side,
        (TRIANGLE_HEIGHT * up) / side,
        0,
        [1, 1 / 2, 1 / 6][edgeCount],
      ];
    }),
  );
  let count = 0;
  for (let row = 0; row < x.length; row++) {
    if (Number.isNaN(x[row])) continue;
    const up = Math.min(Math.max(Math.round((side * y[row]) / TRIANGLE_HEIGHT), 0), side);
    nodes[up][Math.min(Math.max(Math.round(side * x[row] - up / 2), 0), side - up)][2]++;
    count++;
  }
  if (count === 0) return [];
  const bins = nodes.flat();
  const spread = 2 * bandwidthOf(bins, count) ** 2;
  const densities = bins.map(([nodeX, nodeY]) => {
    let [sum, inside] = [0, 0];
    for (const bin of bins) {
      const distance = ((bin[0] - nodeX) ** 2 + (bin[1] - nodeY) ** 2) / spread;
      if (distance > 12) continue;
      const weight = Math.exp(-distance);
      sum += weight * bin[2];
      inside += weight * bin[3];
    }
    return sum / inside;
  });
  const highest = Math.max(...densities);
  return triangulate(bins.map(([nodeX, nodeY], at) => [nodeX, nodeY, densities[at] / highest]));
}

export function valueAt(field: Field, point: Vertex): number | undefined {
  for (const triangle of field) {
    const isBeside = [0, 1].some(
      (axis) =>
        triangle.every((corner) => corner[axis] < point[axis]) ||
        triangle.every((corner) => corner[axis] > point[axis]),
    );
    const weights = isBeside ? undefined : weightsIn(triangle, point);
    if (weights)
      return weights.reduce((sum, weight, corner) => sum + weight * triangle[corner][2], 0);
  }
  return undefined;
}
