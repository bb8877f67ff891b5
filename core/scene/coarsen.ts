import { scale, vectorAt } from '../math/vector.js';
import { LAST_PLAIN_COLOR, mixColors } from './colors.js';
import { SHAPE_LAYOUTS, type Batch } from './geometry.js';
import { ShapeWriter } from './representations/shape-writer.js';

/** Spheres of this share of the grain leave no gap between those of neighbouring cubes. */
const RADIUS_PER_GRAIN = 0.72;
/** Cubes along each axis that a key tells apart. */
const KEY_RANGE = 2 ** 16;

interface Cube {
  sum: number[];
  count: number;
  atom: number;
  color: number;
}

function gather(batches: readonly Batch[], grain: number): Iterable<Cube> {
  const cubes = new Map<number, Cube>();
  for (const { kind, shapes, atoms, colors } of batches) {
    const { floats, ends } = SHAPE_LAYOUTS[kind];
    for (const [end, atom] of atoms.entries()) {
      const point = vectorAt(shapes, (end * floats) / ends);
      const key = point.reduce(
        (packed, value) => packed * KEY_RANGE + Math.floor(value / grain),
        0,
      );
      const cube = cubes.get(key) ?? { sum: [0, 0, 0], count: 0, atom, color: colors[end] };
      if (cube.count++ === 0) cubes.set(key, cube);
      for (let axis = 0; axis < 3; axis++) cube.sum[axis] += point[axis];
      if (cube.color <= LAST_PLAIN_COLOR)
        cube.color = mixColors(cube.color, colors[end], 1 / cube.count);
    }
  }
  return cubes.values();
}

/** One sphere, of their mean place and colour, for the shapes in each cube of this size. */
export function coarsen(batches: readonly Batch[], grain: number): Batch[] {
  return [...new Set(batches.map(({ opacity }) => opacity))].flatMap((opacity) => {
    const writer = new ShapeWriter(opacity);
    for (const { sum, count, atom, color } of gather(
      batches.filter((batch) => batch.opacity === opacity),
      grain,
    )) {
      writer.colorOf = () => color;
      writer.sphere(scale(vectorAt(sum, 0), 1 / count), RADIUS_PER_GRAIN * grain, atom);
    }
    return writer.finish();
  });
}
