import { findSpaceGroup } from '../../analysis/crystal/space-group.js';
import { IDENTITY, multiply } from '../../math/transform.js';
import { vectorAt, type Vector } from '../../math/vector.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { checkDimensions, frameOfSampledCell, type VolumeFile } from '../../model/volume-data.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { isCoordinate } from '../atom-site.js';
import { CCP4_HEADER_BYTES, CCP4_WORD, type Ccp4Header } from './ccp4-header.js';

const IMOD_STAMP = 1_146_047_817;
const LAST_SPACE_GROUP = 230;
/** CCP4 numbers some other settings as the group's number plus thousands. */
const OTHER_SETTINGS: Partial<Record<number, string>> = {
  1003: 'P 1 1 2',
  1004: 'P 1 1 21',
  2005: 'A 1 2 1',
  4005: 'I 1 2 1',
  1017: 'P 21 2 2',
  2017: 'P 2 21 2',
  2018: 'P 21 2 21',
  3018: 'P 2 21 21',
  1146: 'R 3:R',
  1155: 'R 3 2:R',
};

function halfToNumber(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size =
    exponent === 31 ? NaN : 2 ** (Math.max(exponent, 1) - 15) * (Math.sign(exponent) + fraction);
  return bits >> 15 ? -size : size;
}

/** The standard has signed bytes, but IMOD and older programs write unsigned ones. */
function hasUnsignedBytes(header: Ccp4Header): boolean {
  if (header.integer('imodStamp') === IMOD_STAMP) return (header.integer('imodFlags') & 1) === 0;
  return header.real('min') >= 0 && header.real('max') > 127;
}

function voxelReader(header: Ccp4Header): [width: number, read: (offset: number) => number] {
  const { view, isLittleEndian } = header;
  const mode = header.integer('mode');
  if (mode === 0)
    return [1, hasUnsignedBytes(header) ? (at) => view.getUint8(at) : (at) => view.getInt8(at)];
  if (mode === 1) return [2, (at) => view.getInt16(at, isLittleEndian)];
  if (mode === 2) return [4, (at) => view.getFloat32(at, isLittleEndian)];
  if (mode === 6) return [2, (at) => view.getUint16(at, isLittleEndian)];
  if (mode === 12) return [2, (at) => halfToNumber(view.getUint16(at, isLittleEndian))];
  throw new LabtagsError(
    'unsupported',
    `The map has mode ${mode}. Modes 0, 1, 2, 6 and 12 are read.`,
  );
}

/** `starts` are in the order x, y, z. */
function placeGrid(
  header: Ccp4Header,
  dims: Vector,
  starts: Vector,
  warnings: string[],
): Omit<VolumeFile, 'dims' | 'values' | 'warnings'> {
  const sampling = vectorAt(
    header.integers('sampling').map((count, axis) => (count > 0 ? count : dims[axis])),
    0,
  );
  // The shortest decimals that give the same single-precision number.
  const numbers = [0, 1, 2, 3, 4, 5].map(
    (place) => Number(header.real('cell', place).toPrecision(7)) || (place < 3 ? 0 : 90),
  );
  const cell = toUnitCell(numbers);
  if (!cell) warnings.push('The map gives no cell, so its voxels are taken to be 1 Å.');
  const { rotation } = cell ? frameOfSampledCell(cell, sampling) : IDENTITY;

  const origin = vectorAt(
    [0, 1, 2].map((axis) => header.real('origin', axis)),
    0,
  );
  const hasOrigin = origin.some(Boolean) && origin.every(isCoordinate);
  if (header.integer('isSkewed') === 1)
    warnings.push("The map's skew transformation was not applied.");

  // Microscopists write group 1 for a box that does not repeat, but no records of symmetry.
  const group = header.integer('spaceGroup');
  const name =
    OTHER_SETTINGS[group] ?? (group >= 1 && group <= LAST_SPACE_GROUP ? group : undefined);
  const hasOperations =
    header.integer('extraBytes') >= 80 &&
    /^[-+\d/ ]*x *,/i.test(header.text(CCP4_HEADER_BYTES, 80));
  const isCrystal = cell !== null && name !== undefined && (group > 1 || hasOperations);
  return {
    frame: { rotation, translation: hasOrigin ? origin : multiply(rotation, starts) },
    cell,
    period: isCrystal ? sampling : undefined,
    spaceGroup: isCrystal ? findSpaceGroup(name, cell).name : null,
  };
}

export async function readCcp4(header: Ccp4Header, checkpoint: Checkpoint): Promise<VolumeFile> {
  const counts = header.integers('counts');
  const count = checkDimensions(counts);
  const [width, read] = voxelReader(header);
  const stated = header.integers('axes');
  const order = stated.some(Boolean) ? stated.map((axis) => axis - 1) : [0, 1, 2];
  const start = CCP4_HEADER_BYTES + header.integer('extraBytes');
  if ([...order].sort().join() !== '0,1,2' || start < CCP4_HEADER_BYTES)
    throw new LabtagsError(
      'parse',
      "The map's header is damaged: its order of axes or its length makes no sense.",
    );
  const missing = start + width * count - header.view.byteLength;
  if (missing > 0)
    throw new LabtagsError(
      'truncated',
      `The file is cut off: its header says ${counts.join(' by ')} voxels, which needs ${missing} bytes more.`,
    );

  const inSpaceOrder = (values: Vector): Vector =>
    vectorAt(
      [0, 1, 2].map((axis) => values[order.indexOf(axis)]),
      0,
    );
  const dims = inSpaceOrder(counts);
  const warnings = missing < 0 ? [`The file has ${-missing} bytes after its last voxel.`] : [];
  const placed = placeGrid(header, dims, inSpaceOrder(header.integers('starts')), warnings);
  const [columnStride, rowStride, sectionStride] = order.map(
    (axis) => [1, dims[0], dims[0] * dims[1]][axis],
  );
  const values = new Float32Array(count);
  let offset = start;
  for (let section = 0; section < counts[2]; section++) {
    await checkpoint(section / counts[2]);
    for (let row = 0; row < counts[1]; row++) {
      const first = section * sectionStride + row * rowStride;
      for (let column = 0; column < counts[0]; column++, offset += width)
        values[first + column * columnStride] = read(offset);
    }
  }
  return { ...placed, dims, values, title: header.text(4 * CCP4_WORD.labels, 80), warnings };
}
