// CCP4's MTZ: rows of single-precision numbers, then a header of 80-character records.
import type { Reflections } from '../../analysis/crystal/fourier-map.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';
import { chooseColumns, type MapChoice } from './map-columns.js';

const DATA_START = 80;
const RECORD_LENGTH = 80;

function readRecords(bytes: Uint8Array, start: number): string[][] {
  const records: string[][] = [];
  for (
    let at = start;
    at >= DATA_START && at + RECORD_LENGTH <= bytes.length;
    at += RECORD_LENGTH
  ) {
    const words = String.fromCharCode(...bytes.subarray(at, at + RECORD_LENGTH)).match(
      /'[^']*'|\S+/g,
    ) ?? [''];
    if (words[0] === 'END') return records;
    records.push(words);
  }
  throw new LabtagsError(
    'truncated',
    'The file is cut off before the end of its header, which in MTZ comes last.',
  );
}

export function readMtz(bytes: Uint8Array, choice: MapChoice): Reflections {
  if (bytes.length < DATA_START)
    throw new LabtagsError('truncated', 'The file is cut off before its reflections.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isLittleEndian = bytes[8] >> 4 !== 1;
  const headerStart = 4 * (view.getInt32(4, isLittleEndian) - 1);
  const records = readRecords(bytes, headerStart);
  const all = (keyword: string): string[][] =>
    records.filter(([first]) => first.startsWith(keyword)).map((words) => words.slice(1));

  const columns = all('COLU');
  const [columnCount, rowCount] = all('NCOL').at(0)?.map(Number) ?? [];
  if (
    columnCount !== columns.length ||
    columnCount < 3 ||
    !Number.isInteger(rowCount) ||
    !(rowCount >= 0 && DATA_START + 4 * columnCount * rowCount <= headerStart)
  )
    throw new LabtagsError(
      'parse',
      "The MTZ file's header promises more columns or reflections than the file has.",
    );
  const warnings: string[] = [];
  const [amplitude, phase] = chooseColumns(
    columns.map(([name = '']) => name),
    choice,
    warnings,
  );
  if (columns[phase][1] !== 'P')
    throw new LabtagsError(
      'invalid-argument',
      `The column ${columns[phase][0]} does not hold phases.`,
    );

  const operations = all('SYMM').map((words) => words.join(''));
  const statedCount = Number(all('SYMINF').at(0)?.[0]);
  if (operations.length > 0 && statedCount > operations.length)
    throw new LabtagsError(
      'parse',
      `The MTZ file's header lists ${operations.length} of its ${statedCount} symmetry operations.`,
    );

  const missing = Math.fround(Number(all('VALM').at(0)?.[0]));
  const valueAt = (row: number, column: number): number => {
    const value = view.getFloat32(DATA_START + 4 * (row * columnCount + column), isLittleEndian);
    return value === missing ? NaN : value;
  };
  const wanted = [0, 1, 2, amplitude, phase];
  const ownCell = all('DCELL')
    .find(([dataset]) => dataset === columns[amplitude].at(4))
    ?.slice(1);
  const [cell, overallCell] = [ownCell, all('CELL').at(0)].map((numbers) =>
    toUnitCell(numbers?.map(Number) ?? []),
  );
  return {
    rows: Float64Array.from({ length: wanted.length * rowCount }, (_, at) =>
      valueAt(Math.floor(at / wanted.length), wanted[at % wanted.length]),
    ),
    amplitude: columns[amplitude][0],
    cell: cell ?? overallCell,
    spaceGroup:
      all('SYMINF')
        .at(0)
        ?.find((word) => word.startsWith("'"))
        ?.slice(1, -1)
        .trim() ?? null,
    operations,
    title: all('TITL').at(0)?.join(' '),
    warnings,
  };
}
