import { findSpaceGroup } from '../../analysis/crystal/space-group.js';
import { BOHR_ANGSTROM } from '../../math/constants.js';
import { invert, multiply, transpose } from '../../math/transform.js';
import { pointAt, scale, type Vector } from '../../math/vector.js';
import { cellNumbers, cellOfEdges } from '../../model/unit-cell.js';
import type { VolumeData } from '../../model/volume-data.js';
import { LabtagsError, oneOf } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { concatenate } from '../bytes.js';
import { fixed, inGroups, linesToText, oneLine, padded } from '../write/fields.js';
import { CCP4_HEADER_BYTES, CCP4_WORD } from './ccp4-header.js';

const VALUES_PER_LINE = 6;
/** Of a voxel: an origin this near a grid point is written as a start. */
const START_TOLERANCE = 1e-4;
const MRC_VERSION = 20140;
const LITTLE_ENDIAN_STAMP = 0x4444;
const P1_RECORD = 'X,  Y,  Z'.padEnd(80);

/** A crystal's map is written in P 1 unless it has a standard setting's number. */
function groupNumberOf({ period, spaceGroup, cell }: VolumeData): number {
  if (!period || !spaceGroup) return 1;
  const { number, name } = findSpaceGroup(spaceGroup, cell);
  return number !== null && findSpaceGroup(number).name === name ? number : 1;
}

function writeCcp4(volume: VolumeData): Uint8Array<ArrayBuffer> {
  const { dims, values, frame, period, stats, title = '' } = volume;
  const sampling = period ?? dims;
  const [a, b, c] = transpose(frame.rotation).map((step, axis) => scale(step, sampling[axis]));
  const { cell, cellFrame } = cellOfEdges([a, b, c]);
  if (!cell || cellFrame)
    throw new LabtagsError(
      'unsupported',
      'CCP4 cannot hold a grid whose first axis is not along x, or whose second is not in the xy plane. A cube can.',
    );
  const starts = multiply(invert(frame).rotation, frame.translation);
  const isOnGrid = starts.every((start) => Math.abs(start - Math.round(start)) < START_TOLERANCE);
  const operations = period ? P1_RECORD : '';
  const group = groupNumberOf(volume);
  const extra = group === 1 ? operations : '';

  const bytes = new Uint8Array(CCP4_HEADER_BYTES + extra.length + values.byteLength);
  const [integers, reals] = [new Int32Array(bytes.buffer), new Float32Array(bytes.buffer)];
  integers.set([...dims, 2, ...(isOnGrid ? starts.map(Math.round) : [0, 0, 0]), ...sampling]);
  reals.set(cellNumbers(cell), CCP4_WORD.cell);
  integers.set([1, 2, 3], CCP4_WORD.axes);
  reals.set([stats.min, stats.max, stats.mean], CCP4_WORD.min);
  integers.set([group, extra.length], CCP4_WORD.spaceGroup);
  integers[CCP4_WORD.version] = MRC_VERSION;
  reals.set(isOnGrid ? [] : frame.translation, CCP4_WORD.origin);
  integers[CCP4_WORD.machine] = LITTLE_ENDIAN_STAMP;
  reals[CCP4_WORD.rms] = stats.rms;
  integers[CCP4_WORD.labelCount] = title ? 1 : 0;
  const putText = (text: string, at: number): void =>
    bytes.set(new TextEncoder().encode(text.replace(/[^ -~]/g, '?')), at);
  putText('MAP ', 4 * CCP4_WORD.magic);
  putText(title.slice(0, 80).padEnd(800), 4 * CCP4_WORD.labels);
  putText(extra, CCP4_HEADER_BYTES);
  reals.set(values, (CCP4_HEADER_BYTES + extra.length) / 4);
  return bytes;
}

const scientific = (value: number): string =>
  value
    .toExponential(5)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .replace('e', 'E')
    .padStart(13);

async function writeCube(
  { dims, values, frame, structure, title = '' }: VolumeData,
  checkpoint: Checkpoint,
): Promise<Uint8Array<ArrayBuffer>> {
  const atoms = structure?.models[0].atoms;
  const columns = (numbers: readonly number[]): string =>
    numbers.map((value) => ` ${fixed(value, 6, 11)}`).join('');
  const inBohr = (vector: Vector): string => columns(scale(vector, 1 / BOHR_ANGSTROM));
  const header = [
    oneLine(title),
    'OUTER LOOP: X, MIDDLE LOOP: Y, INNER LOOP: Z',
    padded(atoms?.count ?? 0, 5) + inBohr(frame.translation),
    ...transpose(frame.rotation).map((step, axis) => padded(dims[axis], 5) + inBohr(step)),
    ...(atoms
      ? Array.from(
          atoms.elements,
          (element, atom) =>
            padded(element, 5) + columns([element]) + inBohr(pointAt(atoms.positions, atom)),
        )
      : []),
  ];
  const encoder = new TextEncoder();
  const pieces = [encoder.encode(linesToText(header))];
  for (let x = 0; x < dims[0]; x++) {
    await checkpoint(x / dims[0]);
    const lines = Array.from({ length: dims[1] }, (_, y) => {
      const row = Array.from({ length: dims[2] }, (_, z) =>
        scientific(values[x + dims[0] * (y + dims[1] * z)]),
      );
      return inGroups(row, VALUES_PER_LINE).map((group) => group.join(''));
    });
    pieces.push(encoder.encode(linesToText(lines.flat())));
  }
  return concatenate(
    pieces,
    pieces.reduce((sum, { length }) => sum + length, 0),
  );
}

export async function encodeVolume(
  { volume, format }: { volume: VolumeData; format: string },
  checkpoint: Checkpoint,
): Promise<Uint8Array<ArrayBuffer>> {
  return oneOf(format, ['ccp4', 'mrc', 'cube'], 'format') === 'cube'
    ? writeCube(volume, checkpoint)
    : writeCcp4(volume);
}
