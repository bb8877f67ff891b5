import {
  applyTransform,
  IDENTITY,
  invert,
  transpose,
  type Matrix,
  type Transform,
} from '../math/transform.js';
import { scale, vectorAt, type Vector } from '../math/vector.js';
import { LabtagsError } from '../runtime/errors.js';
import type { UnitCell } from './columns.js';
import { Structure } from './structure.js';
import {
  checkDimensions,
  completeVolume,
  frameOfSteps,
  type VolumeData,
  type VolumeStats,
} from './volume-data.js';

/** A point this many voxels outside the grid is on its face, but for rounding. */
const EDGE_SLACK = 1e-6;

const LINEAR_OFFSETS = [0, 1];
const CUBIC_OFFSETS = [-1, 0, 1, 2];

export interface VolumeParts {
  /** x runs fastest, then y. They are copied. */
  values: ArrayLike<number>;
  /** The counts of voxels along x, y and z. */
  dims: readonly number[];
  /** Where the first voxel is, in Å; 0, 0, 0 if not given. */
  origin?: readonly number[];
  /** In Å: one step, one for each axis, or three vectors for a leaning grid; 1 if not given. */
  spacing?: number | readonly number[] | readonly (readonly number[])[];
  /** The grid is one cell of an endless lattice. */
  periodic?: boolean;
}

function stepsOf(spacing: NonNullable<VolumeParts['spacing']>): Matrix {
  const given = typeof spacing === 'number' ? [spacing, spacing, spacing] : spacing;
  const [a, b, c] = [0, 1, 2].map((axis) => {
    const step = given[axis];
    return typeof step === 'object' ? vectorAt(step, 0) : scale(IDENTITY.rotation[axis], step);
  });
  return [a, b, c];
}

/** The voxels along one axis that count at a place, with Lagrange's weights. The index of one that the grid lacks is NaN. */
function neighborsAlong(
  exact: number,
  offsets: number[],
  size: number,
  period = NaN,
): { index: number; weight: number }[] {
  const place = Math.abs(exact - Math.round(exact)) < EDGE_SLACK ? Math.round(exact) : exact;
  const low = Math.floor(place);
  const neighbors = offsets.map((offset) => {
    const own = low + offset;
    const index = own >= 0 && own < size ? own : own - period * Math.floor(own / period);
    const factors = offsets
      .filter((other) => other !== offset)
      .map((other) => (place - low - other) / (offset - other));
    return {
      index: index < size ? index : NaN,
      weight: factors.reduce((product, factor) => product * factor),
    };
  });
  return neighbors.filter(({ weight }) => weight !== 0);
}

/** Values on a regular grid in space. */
export class Volume {
  static from({ values, dims, origin = [0, 0, 0], spacing = 1, periodic }: VolumeParts): Volume {
    const count = checkDimensions(dims, 'invalid-argument');
    if (values.length !== count)
      throw new LabtagsError(
        'invalid-argument',
        `A grid of ${dims.join(' by ')} needs ${count} values, but ${values.length} were given.`,
      );
    const size = vectorAt(dims, 0);
    const file = {
      dims: size,
      values: new Float32Array(values),
      frame: frameOfSteps(stepsOf(spacing), vectorAt(origin, 0)),
      period: periodic ? size : undefined,
      warnings: [],
    };
    return new Volume(completeVolume(file, 'invalid-argument'));
  }

  /** @internal */
  static wrap(data: VolumeData): Volume {
    return new Volume(data);
  }

  /** The atoms of a cube file, or null. */
  readonly structure: Structure | null;
  /** @internal */
  readonly data: VolumeData;
  readonly #toIndices: Transform;

  private constructor(data: VolumeData) {
    this.data = data;
    this.structure = data.structure ? Structure.wrap(data.structure) : null;
    this.#toIndices = invert(data.frame);
    // Vue leaves a sealed object out of its proxies, which cannot reach private fields.
    Object.seal(this);
  }

  /** The counts of voxels along x, y and z, or along a leaning cell's a, b and c. */
  get dims(): Vector {
    return this.data.dims;
  }

  /** x runs fastest, then y. NaN stands for no value. */
  get values(): Float32Array {
    return this.data.values;
  }

  get stats(): VolumeStats {
    return this.data.stats;
  }

  /** Where the first voxel is, in Å. */
  get origin(): Vector {
    return this.data.frame.translation;
  }

  /** The three vectors from a voxel to its neighbours, in Å. */
  get spacing(): Matrix {
    return transpose(this.data.frame.rotation);
  }

  get periodic(): boolean {
    return this.data.period !== undefined;
  }

  get cell(): UnitCell | null {
    return this.data.cell ?? null;
  }

  get spaceGroup(): string | null {
    return this.data.spaceGroup ?? null;
  }

  get title(): string {
    return this.data.title ?? '';
  }

  /** How many the file lists, for a map that was made from coefficients. */
  get reflectionCount(): number | null {
    return this.data.reflectionCount ?? null;
  }

  get warnings(): readonly string[] {
    return this.data.warnings;
  }

  /**
   * The value at a point in Å: trilinear, or tricubic in a map from coefficients, whose peaks that
   * would blunt. NaN outside the grid; a crystal's map repeats with its cell.
   */
  sample(x: number, y: number, z: number): number {
    const { dims, period, values, reflectionCount } = this.data;
    const offsets = reflectionCount === undefined ? LINEAR_OFFSETS : CUBIC_OFFSETS;
    const neighbors = applyTransform(this.#toIndices, [x, y, z]).map((place, axis) =>
      neighborsAlong(place, offsets, dims[axis], period?.[axis]),
    );
    if (neighbors.flat().some(({ index }) => Number.isNaN(index))) return NaN;
    let sum = 0;
    for (const k of neighbors[2])
      for (const j of neighbors[1])
        for (const i of neighbors[0])
          sum +=
            i.weight *
            j.weight *
            k.weight *
            values[i.index + dims[0] * (j.index + dims[1] * k.index)];
    return sum;
  }
}

export function checkVolume(given: unknown): Volume {
  if (given instanceof Volume) return given;
  throw new LabtagsError(
    'invalid-argument',
    'The volume must come from readVolume or Volume.from.',
  );
}
