// Each voxel owns the three edges that leave it. Vertices are numbered by word, then by axis, then by
// voxel, so a cube finds any of its own by counting bits. The twin of shaders/grid/marching-cubes.wgsl.
import { determinant } from '../../math/transform.js';
import type { Grid } from '../../model/grid.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { checkTriangleCount, MOST_TRIANGLES, type Contour, type Mesh } from './contour.js';
import { CUBE_CASES } from './cube-cases.js';
import { VertexWriter } from './vertex-writer.js';
import { flagVoxels, layOutWords, type VoxelFlags, type WordLayout } from './voxel-flags.js';

export interface IsosurfaceRequest {
  grid: Grid;
  contour: Contour;
  mostTriangles?: number;
  /** If another back end has worked them out. */
  flags?: VoxelFlags;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

class Marcher {
  vertexCount = 0;
  indexCount = 0;
  readonly #layout: WordLayout;
  readonly #flags: VoxelFlags;
  /** For each word and axis: which edges the surface crosses, and the number of the first one's vertex. */
  readonly #crossings: Int32Array;
  readonly #firstVertices: Int32Array;
  /** The inside flags at each corner of the present word's cubes. */
  readonly #corners = new Int32Array(8);

  constructor(layout: WordLayout, flags: VoxelFlags) {
    this.#layout = layout;
    this.#flags = flags;
    this.#crossings = new Int32Array(3 * layout.paddedCount);
    this.#firstVertices = new Int32Array(3 * layout.paddedCount);
  }

  count(word: number): void {
    const { inside, usable } = this.#flags;
    for (let axis = 0; axis < 3; axis++) {
      const differing = inside[word] ^ this.#bitsAt(inside, word, 1 << axis);
      if (differing === 0) continue;
      const crossings = differing & usable[word] & this.#bitsAt(usable, word, 1 << axis);
      this.#crossings[3 * word + axis] = crossings;
      this.#firstVertices[3 * word + axis] = this.vertexCount;
      this.vertexCount += countBits(crossings);
    }
    for (let cubes = this.#findCubes(word); cubes !== 0; cubes &= cubes - 1)
      this.indexCount += CUBE_CASES[this.#patternAt(lowestBit(cubes))].length;
  }

  writeVertices(word: number, writer: VertexWriter): void {
    const { rowWords, planeWords } = this.#layout;
    for (let axis = 0; axis < 3; axis++) {
      let edges = this.#crossings[3 * word + axis];
      if (edges === 0) continue;
      const firstX = 32 * (word % rowWords) - 1;
      const y = Math.floor((word % planeWords) / rowWords) - 1;
      const z = Math.floor(word / planeWords) - 1;
      for (let vertex = this.#firstVertices[3 * word + axis]; edges !== 0; edges &= edges - 1)
        writer.write(vertex++, firstX + lowestBit(edges), y, z, axis);
    }
  }

  /** Returns where the next word's indices go. */
  writeTriangles(word: number, indices: Uint32Array, start: number): number {
    for (let cubes = this.#findCubes(word); cubes !== 0; cubes &= cubes - 1) {
      const bit = lowestBit(cubes);
      for (const edge of CUBE_CASES[this.#patternAt(bit)]) {
        const corner = Math.floor(edge / 3);
        const column = bit + (corner & 1);
        const slot = 3 * (this.#rowOf(word, corner) + (column >> 5)) + (edge % 3);
        const earlier = this.#crossings[slot] & ~(-1 << column);
        indices[start++] = this.#firstVertices[slot] + countBits(earlier);
      }
    }
    return start;
  }

  #rowOf(word: number, corner: number): number {
    const { rowWords, planeWords } = this.#layout;
    return word + rowWords * ((corner >> 1) & 1) + planeWords * (corner >> 2);
  }

  /** The flags at one corner of each of a word's 32 cubes. */
  #bitsAt(flags: Int32Array, word: number, corner: number): number {
    const row = this.#rowOf(word, corner);
    return corner & 1 ? (flags[row] >>> 1) | (flags[row + 1] << 31) : flags[row];
  }

  /** Those of a word that the surface passes through. */
  #findCubes(word: number): number {
    const { inside, usable } = this.#flags;
    let mixed = 0;
    for (let corner = 0; corner < 8; corner++) {
      this.#corners[corner] = this.#bitsAt(inside, word, corner);
      mixed |= this.#corners[corner] ^ inside[word];
    }
    for (let corner = 0; corner < 8 && mixed !== 0; corner++)
      mixed &= this.#bitsAt(usable, word, corner);
    return mixed;
  }

  #patternAt(bit: number): number {
    let pattern = 0;
    for (let corner = 0; corner < 8; corner++)
      pattern |= ((this.#corners[corner] >>> bit) & 1) << corner;
    return pattern;
  }
}

export async function extractIsosurface(
  { grid, contour, mostTriangles = MOST_TRIANGLES, flags }: IsosurfaceRequest,
  checkpoint: Checkpoint,
): Promise<Mesh> {
  const layout = layOutWords(grid.dims);
  const marcher = new Marcher(
    layout,
    flags ?? (await flagVoxels(grid, contour, stage(checkpoint, 0, 0.4))),
  );
  const forEachWord = async (report: Checkpoint, visit: (word: number) => void): Promise<void> => {
    for (let first = 0; first < layout.wordCount; first += layout.planeWords) {
      await report(first / layout.wordCount);
      for (let word = first; word < first + layout.planeWords; word++) visit(word);
    }
  };

  await forEachWord(stage(checkpoint, 0.4, 0.5), (word) => {
    marcher.count(word);
    checkTriangleCount(marcher.indexCount / 3, mostTriangles);
  });
  const writer = new VertexWriter(grid, contour, marcher.vertexCount);
  const indices = new Uint32Array(marcher.indexCount);
  let written = 0;
  await forEachWord(stage(checkpoint, 0.5, 1), (word) => {
    marcher.writeVertices(word, writer);
    written = marcher.writeTriangles(word, indices, written);
  });
  // A left-handed grid mirrors the triangles.
  if (determinant(grid.frame.rotation) < 0) indices.reverse();
  return { vertices: writer.vertices, normals: writer.normals, indices };
}
