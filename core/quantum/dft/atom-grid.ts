// The points around one atom: the radii of Treutler and Ahlrichs (J. Chem. Phys. 102, 346, 1995), each with a sphere.
import { boundsOf } from '../../math/bounds.js';
import { scale, subtract, type Vector } from '../../math/vector.js';
import { lebedevSphere, type SphereSize } from './lebedev.js';

/** By the last element of each period. */
const SIZES: { last: number; radii: number; sphere: SphereSize }[] = [
  { last: 2, radii: 45, sphere: 302 },
  { last: 10, radii: 65, sphere: 302 },
  { last: 18, radii: 85, sphere: 434 },
  { last: 36, radii: 110, sphere: 434 },
];
const LARGEST_SIZE = { radii: 140, sphere: 434 } as const;
/** In bohr. Within these, an atom is so nearly round that smaller spheres do. */
const [CORE_RADIUS, INNER_RADIUS] = [0.2, 0.5];
const MAPPING_POWER = 0.6;
const MOST_BLOCK_POINTS = 128;

export interface GridPoint {
  /** From its atom. */
  offset: Vector;
  volume: number;
}

function listPoints(element: number): GridPoint[] {
  const { radii, sphere } = SIZES.find(({ last }) => element <= last) ?? LARGEST_SIZE;
  const points: GridPoint[] = [];
  for (let shell = 1; shell <= radii; shell++) {
    const angle = (shell * Math.PI) / (radii + 1);
    const x = Math.cos(angle);
    const [stretch, logarithm] = [(1 + x) ** MAPPING_POWER / Math.LN2, Math.log(2 / (1 - x))];
    const radius = stretch * logarithm;
    const slope = stretch * ((MAPPING_POWER * logarithm) / (1 + x) + 1 / (1 - x));
    const thickness = (Math.PI / (radii + 1)) * Math.sin(angle) * slope;
    const inner = radius < CORE_RADIUS ? 50 : 110;
    for (const { direction, weight } of lebedevSphere(radius < INNER_RADIUS ? inner : sphere))
      points.push({
        offset: scale(direction, radius),
        volume: 4 * Math.PI * radius ** 2 * thickness * weight,
      });
  }
  return points;
}

/** Points that lie close together are out of reach of the same functions. */
function splitIntoBlocks(points: GridPoint[]): GridPoint[][] {
  if (points.length <= MOST_BLOCK_POINTS) return [points];
  const { low, high } = boundsOf(
    points.flatMap(({ offset }) => offset),
    3,
  );
  const sizes = subtract(high, low);
  const axis = sizes.indexOf(Math.max(...sizes));
  const sorted = points.toSorted((a, b) => a.offset[axis] - b.offset[axis]);
  const middle = MOST_BLOCK_POINTS * Math.ceil(points.length / MOST_BLOCK_POINTS / 2);
  return [sorted.slice(0, middle), sorted.slice(middle)].flatMap(splitIntoBlocks);
}

const known: (GridPoint[][] | undefined)[] = [];

export const blocksAround = (element: number): GridPoint[][] =>
  (known[element] ??= splitIntoBlocks(listPoints(element)));
