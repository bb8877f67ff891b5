// Nets with one kind of vertex and of edge, by their names in the RCSR (O'Keeffe et al., Acc. Chem. Res. 41, 1782, 2008).
import type { Vector } from '../math/vector.js';

export interface Net {
  /** The cell's edges, for links of length 1. A layer's third is set by its spacing. */
  edges: Vector[];
  /** Fractional. */
  vertices: Vector[];
  /** The shape that its vertices call for. */
  geometry: string;
}

const ROOT_THREE = Math.sqrt(3);
// prettier-ignore
const cube = (side: number): Vector[] => [[side, 0, 0], [0, side, 0], [0, 0, side]];
// prettier-ignore
const FACE_CENTERS = [[0, 0, 0], [0, 0.5, 0.5], [0.5, 0, 0.5], [0.5, 0.5, 0]];

// prettier-ignore
export const NETS = {
  pcu: { edges: cube(1), vertices: [[0.5, 0.5, 0.5]], geometry: 'octahedral' },
  dia: {
    edges: cube(4 / ROOT_THREE),
    vertices: FACE_CENTERS.flatMap(([a, b, c]) => [1 / 8, 3 / 8].map((move): Vector => [a + move, b + move, c + move])),
    geometry: 'tetrahedral',
  },
  sql: { edges: cube(1).slice(0, 2), vertices: [[0.5, 0.5, 0.5]], geometry: 'square-planar' },
  hcb: {
    edges: [[ROOT_THREE, 0, 0], [-ROOT_THREE / 2, 1.5, 0]],
    vertices: [[1 / 3, 2 / 3, 0.5], [2 / 3, 1 / 3, 0.5]],
    geometry: 'trigonal',
  },
} satisfies Record<string, Net>;

export type NetName = keyof typeof NETS;
