import type { Grid } from '../../model/grid.js';
import { LabtagsError } from '../../runtime/errors.js';

export const MOST_TRIANGLES = 20_000_000;

export interface Mesh {
  /** Flat x, y, z in Å. Triangles share them. */
  vertices: Float32Array<ArrayBuffer>;
  /** A unit vector for each vertex, from the values' gradient. */
  normals: Float32Array<ArrayBuffer>;
  /** Three vertices a triangle, anticlockwise when seen from the side that it faces. */
  indices: Uint32Array<ArrayBuffer>;
}

/** Which surface of a grid is meant. */
export interface Contour {
  /** It is rounded to single precision, like the values, so that every back end sorts them alike. */
  level: number;
  encloses: 'above' | 'below';
  /** The surface ends where the values do, and has no caps there. */
  isOpen: boolean;
}

/** 1 where inside is above the level, and else -1. */
export const signOf = ({ encloses }: Contour): number => (encloses === 'above' ? 1 : -1);

export function rarerOnFaces({ dims, values }: Grid, level: number): Contour['encloses'] {
  const [sizeX, sizeY, sizeZ] = dims;
  const rounded = Math.fround(level);
  let balance = 0;
  for (let z = 0; z < sizeZ; z++) {
    for (let y = 0; y < sizeY; y++) {
      const isOnFace = z === 0 || y === 0 || z === sizeZ - 1 || y === sizeY - 1;
      for (let x = 0; x < sizeX; x += isOnFace ? 1 : Math.max(sizeX - 1, 1))
        balance += Math.sign(values[x + sizeX * (y + sizeY * z)] - rounded) || 0;
    }
  }
  return balance > 0 ? 'below' : 'above';
}

export function checkTriangleCount(count: number, most: number): void {
  if (count <= most) return;
  throw new LabtagsError(
    'too-large',
    `At this level the surface has more than ${most / 1e6} million triangles. It may be in the noise.`,
  );
}

export function turnInsideOut({ vertices, normals, indices }: Mesh): Mesh {
  return { vertices, normals: normals.map((part) => -part), indices: indices.slice().reverse() };
}

export function withBothSides(outer: Mesh): Mesh {
  const inner = turnInsideOut(outer);
  const join = <Values extends Float32Array | Uint32Array>(
    whole: Values,
    first: Values,
    second: Values,
  ): Values => {
    whole.set(first);
    whole.set(second, first.length);
    return whole;
  };
  const { length: floatCount } = outer.vertices;
  return {
    vertices: join(new Float32Array(2 * floatCount), outer.vertices, inner.vertices),
    normals: join(new Float32Array(2 * floatCount), outer.normals, inner.normals),
    indices: join(
      new Uint32Array(2 * outer.indices.length),
      outer.indices,
      inner.indices.map((vertex) => vertex + floatCount / 3),
    ),
  };
}
