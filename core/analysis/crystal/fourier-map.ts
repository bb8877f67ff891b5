// A crystal's density from its map coefficients: ρ(x) = Σ F(h) exp(−2πi h·x) / V, without F(000).
import { planTransform, radicesOf } from '../../math/fft.js';
import { determinant, multiply, transpose, type Transform } from '../../math/transform.js';
import { DEGREES_PER_RADIAN, dot, scale, vectorAt, type Vector } from '../../math/vector.js';
import type { UnitCell } from '../../model/columns.js';
import { countOf } from '../../model/grid.js';
import { standardFrame } from '../../model/unit-cell.js';
import {
  checkDimensions,
  frameOfSampledCell,
  MAX_VOXELS,
  type VolumeFile,
} from '../../model/volume-data.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { LARGEST_GROUP, parseOperation } from './operations.js';
import { findSpaceGroup } from './space-group.js';

/** Points for each period of the finest wave. The more there are, the nearer a sample is to the sum itself. */
const OVERSAMPLINGS = [6, 5, 4, 3, 2.2];
/** A finer grid than this is used only where no coarser one would do. */
const USUAL_MOST_VOXELS = 6_000_000;
const ROW_LENGTH = 5;
/** Twice as fine as any crystal has been measured. */
const FINEST_RESOLUTION_ANGSTROM = 0.1;

export interface Reflections {
  /** h, k, l, the amplitude and the phase in degrees; NaN where there is none. */
  rows: Float64Array;
  /** The name of the amplitudes' column. */
  amplitude: string;
  cell: UnitCell | null;
  spaceGroup: string | null;
  /** As the file lists them, if it does. */
  operations: string[];
  title?: string;
  warnings: string[];
}

type Visitor = (indices: Vector, amplitude: number, phase: number) => void;

/** Each reflection's symmetry mates and their Friedel mates, with h from 0 up. Some come more than once. */
function forEachImage(rows: Float64Array, operations: Transform[], visit: Visitor): void {
  for (const { rotation, translation } of operations) {
    const columns = transpose(rotation);
    for (let at = 0; at < rows.length; at += ROW_LENGTH) {
      const own = vectorAt(rows, at);
      const phase = rows[at + 4] / DEGREES_PER_RADIAN - 2 * Math.PI * dot(own, translation);
      if (!Number.isFinite(rows[at + 3] + phase) || !own.some(Boolean)) continue;
      const indices = multiply(columns, own);
      if (indices[0] >= 0) visit(indices, rows[at + 3], phase);
      if (indices[0] <= 0) visit(scale(indices, -1), rows[at + 3], -phase);
    }
  }
}

/** The next even length with no factor above 5. */
function quickLength(least: number): number {
  let size = 2 * Math.ceil(least / 2);
  while (radicesOf(size).some((radix) => radix > 5)) size += 2;
  return size;
}

function chooseGrid(highest: number[]): Vector {
  checkDimensions(highest.map((index) => 2 * index + 1));
  const grids = OVERSAMPLINGS.map((rate) =>
    vectorAt(
      highest.map((index) => quickLength(Math.max(rate * index, 2 * index + 1))),
      0,
    ),
  );
  return (
    grids.find(
      (grid, place) => countOf(grid) <= (OVERSAMPLINGS[place] > 3 ? USUAL_MOST_VOXELS : MAX_VOXELS),
    ) ?? grids[grids.length - 1]
  );
}

/** Coefficients by h from 0, k from its least, and l wrapped around a whole line along z. */
class HalfSpectrum {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;

  constructor(
    readonly highest: number[],
    readonly dims: Vector,
  ) {
    this.real = new Float64Array((highest[0] + 1) * (2 * highest[1] + 1) * dims[2]);
    this.imaginary = new Float64Array(this.real.length);
  }

  placeOf(h: number, k: number, l: number): number {
    const { highest, dims } = this;
    return (h * (2 * highest[1] + 1) + k + highest[1]) * dims[2] + ((l + dims[2]) % dims[2]);
  }
}

/** Transforms along z, then plane by plane along y and x. Only the lines that hold coefficients are touched. */
async function synthesize(
  spectrum: HalfSpectrum,
  checkpoint: Checkpoint,
): Promise<Float32Array<ArrayBuffer>> {
  const [[sizeX, sizeY, sizeZ], [highestH, highestK]] = [spectrum.dims, spectrum.highest];
  const [alongX, alongY, alongZ] = spectrum.dims.map(planTransform);
  for (let start = 0; start < spectrum.real.length; start += sizeZ)
    alongZ(spectrum.real, spectrum.imaginary, start, 1);

  const values = new Float32Array(sizeX * sizeY * sizeZ);
  const [planeReal, planeImaginary] = [0, 1].map(() => new Float64Array((highestH + 1) * sizeY));
  const [lineReal, lineImaginary] = [0, 1].map(() => new Float64Array(sizeX));
  for (let z = 0; z < sizeZ; z++) {
    await checkpoint(z / sizeZ);
    for (const part of [planeReal, planeImaginary]) part.fill(0);
    for (let h = 0; h <= highestH; h++) {
      for (let k = -highestK; k <= highestK; k++) {
        const [from, to] = [spectrum.placeOf(h, k, z), h * sizeY + ((k + sizeY) % sizeY)];
        planeReal[to] = spectrum.real[from];
        planeImaginary[to] = spectrum.imaginary[from];
      }
      alongY(planeReal, planeImaginary, h * sizeY, 1);
    }
    // Two real rows come from one transform, as its real and its imaginary part.
    for (let y = 0; y < sizeY; y += 2) {
      for (const part of [lineReal, lineImaginary]) part.fill(0);
      for (let h = 0; h <= highestH; h++) {
        const at = h * sizeY + y;
        lineReal[h] = planeReal[at] - planeImaginary[at + 1];
        lineImaginary[h] = planeImaginary[at] + planeReal[at + 1];
        if (h === 0) continue;
        lineReal[sizeX - h] = planeReal[at] + planeImaginary[at + 1];
        lineImaginary[sizeX - h] = planeReal[at + 1] - planeImaginary[at];
      }
      alongX(lineReal, lineImaginary, 0, 1);
      values.set(lineReal, sizeX * (y + sizeY * z));
      values.set(lineImaginary, sizeX * (y + 1 + sizeY * z));
    }
  }
  return values;
}

/** One whole cell, in e/Å³ if the amplitudes are on the absolute scale. */
export async function fourierMap(
  { rows, cell, spaceGroup, operations: listed, title, warnings }: Reflections,
  checkpoint: Checkpoint,
): Promise<VolumeFile> {
  if (!cell || (!spaceGroup && listed.length === 0))
    throw new LabtagsError(
      'parse',
      `The file gives no ${cell ? 'space group' : 'unit cell'}, without which there is no map.`,
    );
  if (rows.some((value, at) => at % ROW_LENGTH < 3 && !Number.isInteger(value)))
    throw new LabtagsError('parse', "A reflection's indices are not whole numbers.");
  const operations =
    listed.length > 0
      ? [...new Set(listed)].map(parseOperation)
      : findSpaceGroup(spaceGroup ?? 1, cell).operations;
  if (operations.length > LARGEST_GROUP)
    throw new LabtagsError(
      'parse',
      `The file lists more symmetry operations than the ${LARGEST_GROUP} of the largest space group.`,
    );
  const highest = [0, 0, 0];
  forEachImage(rows, operations, (indices) => {
    for (const [axis, index] of indices.entries())
      highest[axis] = Math.max(highest[axis], Math.abs(index));
  });
  if (!highest.some(Boolean))
    throw new LabtagsError('empty', 'No reflection has both an amplitude and a phase.');
  const dims = chooseGrid(highest);
  checkDimensions(dims);
  const wild = [cell.a, cell.b, cell.c].findIndex(
    (edge, axis) => edge / highest[axis] < FINEST_RESOLUTION_ANGSTROM,
  );
  if (wild >= 0)
    throw new LabtagsError(
      'parse',
      `A reflection has ${'hkl'[wild]} of ${highest[wild]}, which in this cell is finer than the limit of ${FINEST_RESOLUTION_ANGSTROM} Å.`,
    );

  const spectrum = new HalfSpectrum(highest, dims);
  const cellVolume = determinant(standardFrame(cell).rotation);
  forEachImage(rows, operations, (indices, amplitude, phase) => {
    const place = spectrum.placeOf(...indices);
    spectrum.real[place] = (amplitude * Math.cos(phase)) / cellVolume;
    spectrum.imaginary[place] = (amplitude * Math.sin(phase)) / cellVolume;
  });
  const values = await synthesize(spectrum, checkpoint);
  return {
    dims,
    values,
    frame: frameOfSampledCell(cell, dims),
    period: dims,
    cell,
    spaceGroup,
    title,
    reflectionCount: rows.length / ROW_LENGTH,
    warnings,
  };
}
