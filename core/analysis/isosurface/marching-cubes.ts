import {
  applyTransform,
  determinant,
  IDENTITY,
  invert,
  multiply,
  transpose,
  type Matrix,
  type Transform,
} from '../../math/transform.js';
import {
  add,
  addScaled,
  length,
  normalize,
  scale,
  subtract,
  type Vector,
} from '../../math/vector.js';
import { NONE } from '../../model/columns.js';
import type { VolumeData } from '../../model/volume-data.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { CUBE_CASES } from './cube-cases.js';

const MOST_TRIANGLES = 20_000_000;

export interface Mesh {
  /** Flat x, y, z in Å. Triangles share them. */
  vertices: Float32Array<ArrayBuffer>;
  /** A unit vector for each vertex, from the values' gradient. */
  normals: Float32Array<ArrayBuffer>;
  /** Three vertices a triangle, anticlockwise when seen from the side that it faces. */
  indices: Uint32Array<ArrayBuffer>;
}

export interface IsosurfaceSettings {
  /** Which values the surface encloses. If not given, those that are rarer on the grid's faces. */
  encloses?: 'above' | 'below';
  /** The side that it is to be seen from; `outside` if not given. `both` gives every vertex and triangle twice. */
  side?: 'outside' | 'inside' | 'both';
}

export interface IsosurfaceRequest extends IsosurfaceSettings {
  volume: Pick<VolumeData, 'dims' | 'values' | 'frame'>;
  level: number;
}

/** The values less the level, signed so that inside is positive. Beyond the grid, and where there is no value, it is NaN. */
class Field {
  readonly #values: Float32Array;
  readonly #dims: Vector;
  readonly #level: number;
  readonly #sign: number;

  constructor({ volume: { values, dims }, level, encloses }: IsosurfaceRequest) {
    this.#values = values;
    this.#dims = dims;
    this.#level = level;
    this.#sign = (encloses ?? this.#rarerOnFaces()) === 'above' ? 1 : -1;
  }

  at(x: number, y: number, z: number): number {
    const dims = this.#dims;
    if (x < 0 || y < 0 || z < 0 || x >= dims[0] || y >= dims[1] || z >= dims[2]) return NaN;
    return this.#sign * (this.#values[x + dims[0] * (y + dims[1] * z)] - this.#level);
  }

  /** By central differences, or one-sided ones beside a gap. */
  slope(point: Vector, axis: number): number {
    const step = IDENTITY.rotation[axis];
    const [before, here, after] = [
      this.at(...subtract(point, step)),
      this.at(...point),
      this.at(...add(point, step)),
    ];
    if (!Number.isNaN(after - before)) return (after - before) / 2;
    return after - here || here - before || 0;
  }

  /** Flags the inside voxels of a plane, which has a border of one all round. */
  flagPlane(z: number, flags: Uint8Array): void {
    const [[sizeX, sizeY, sizeZ], values, level, sign] = [
      this.#dims,
      this.#values,
      this.#level,
      this.#sign,
    ];
    if (z >= sizeZ) flags.fill(0);
    for (let y = 0; z < sizeZ && y < sizeY; y++) {
      const [from, to] = [sizeX * (y + sizeY * z), (sizeX + 2) * (y + 1) + 1];
      for (let x = 0; x < sizeX; x++) flags[to + x] = sign * (values[from + x] - level) > 0 ? 1 : 0;
    }
  }

  #rarerOnFaces(): 'above' | 'below' {
    const [sizeX, sizeY, sizeZ] = this.#dims;
    let balance = 0;
    for (let z = 0; z < sizeZ; z++) {
      for (let y = 0; y < sizeY; y++) {
        const isOnFace = z === 0 || y === 0 || z === sizeZ - 1 || y === sizeY - 1;
        for (let x = 0; x < sizeX; x += isOnFace ? 1 : Math.max(sizeX - 1, 1))
          balance += Math.sign(this.#values[x + sizeX * (y + sizeY * z)] - this.#level) || 0;
      }
    }
    return balance > 0 ? 'below' : 'above';
  }
}

class MeshBuilder {
  readonly vertices: number[] = [];
  readonly normals: number[] = [];
  readonly indices: number[] = [];
  readonly #field: Field;
  readonly #frame: Transform;
  /** Takes a gradient along the grid's axes to one in space. */
  readonly #toSpace: Matrix;

  constructor(field: Field, frame: Transform) {
    this.#field = field;
    this.#frame = frame;
    this.#toSpace = transpose(invert(frame).rotation);
  }

  /** Where one end has no value, the vertex lies on the other, which caps the surface. */
  addVertex(from: Vector, axis: number): number {
    const field = this.#field;
    const step = IDENTITY.rotation[axis];
    const to = add(from, step);
    const [first, second] = [field.at(...from), field.at(...to)];
    const isCap = Number.isNaN(first - second);
    const share = isCap ? Number(Number.isNaN(first)) : first / (first - second);
    const downhill = (along: number): number =>
      -(1 - share) * field.slope(from, along) - share * field.slope(to, along);
    const across = scale(step, first > 0 ? 1 : -1);
    const outwards: Vector = isCap ? across : [downhill(0), downhill(1), downhill(2)];
    this.normals.push(
      ...normalize(
        multiply(
          this.#toSpace,
          length(outwards) > 0 ? scale(outwards, 1 / length(outwards)) : across,
        ),
      ),
    );
    return this.vertices.push(...applyTransform(this.#frame, addScaled(from, step, share))) / 3 - 1;
  }
}

function turnInsideOut({ vertices, normals, indices }: Mesh): Mesh {
  return { vertices, normals: normals.map((part) => -part), indices: indices.slice().reverse() };
}

function withBothSides(outer: Mesh): Mesh {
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

/** Marches over the grid and a border of outside voxels, so that the mesh is closed. */
export async function extractIsosurface(
  request: IsosurfaceRequest,
  checkpoint: Checkpoint,
): Promise<Mesh> {
  const { dims, frame } = request.volume;
  const field = new Field(request);
  const builder = new MeshBuilder(field, frame);
  const [width, height] = [dims[0] + 2, dims[1] + 2];
  // For the planes below and above: which voxels are inside, and the vertex on each of a voxel's three edges.
  const flags = [0, 1].map(() => new Uint8Array(width * height));
  const vertices = [0, 1].map(() => new Int32Array(3 * width * height).fill(NONE));

  const addCube = (x: number, y: number, z: number, pattern: number): void => {
    for (const edge of CUBE_CASES[pattern]) {
      const [corner, axis] = [Math.floor(edge / 3), edge % 3];
      const [column, row, plane] = [x + (corner & 1), y + ((corner >> 1) & 1), corner >> 2];
      const slot = 3 * (column + width * row) + axis;
      if (vertices[plane][slot] === NONE)
        vertices[plane][slot] = builder.addVertex([column - 1, row - 1, z + plane], axis);
      builder.indices.push(vertices[plane][slot]);
    }
  };

  for (let z = -1; z < dims[2]; z++) {
    await checkpoint((z + 1) / (dims[2] + 1));
    const [below, above] = flags;
    field.flagPlane(z + 1, above);
    for (let y = 0; y < height - 1; y++) {
      let pattern = 0;
      for (let x = 0, at = width * y + 1; x < width - 1; x++, at++) {
        // The last cube's far corners are this one's near ones.
        pattern =
          ((pattern >> 1) & 0x55) |
          (below[at] << 1) |
          (below[at + width] << 3) |
          (above[at] << 5) |
          (above[at + width] << 7);
        if (pattern !== 0 && pattern !== 255) addCube(x, y, z, pattern);
      }
    }
    if (builder.indices.length > 3 * MOST_TRIANGLES)
      throw new LabtagsError(
        'too-large',
        `At this level the surface has more than ${MOST_TRIANGLES / 1e6} million triangles. It may be in the noise.`,
      );
    flags.reverse();
    vertices.reverse()[1].fill(NONE);
  }

  const indices = Uint32Array.from(builder.indices);
  // A left-handed grid mirrors the triangles.
  if (determinant(frame.rotation) < 0) indices.reverse();
  const mesh = {
    vertices: Float32Array.from(builder.vertices),
    normals: Float32Array.from(builder.normals),
    indices,
  };
  if (request.side === 'both') return withBothSides(mesh);
  return request.side === 'inside' ? turnInsideOut(mesh) : mesh;
}
