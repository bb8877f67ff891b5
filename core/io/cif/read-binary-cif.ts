// BinaryCIF (Sehnal et al., PLoS Comput. Biol. 16, e1008247, 2020).
import { decode } from '@msgpack/msgpack';
import { checkAtomCount } from '../../model/atom-limit.js';
import type { StructureFile } from '../../model/structure-file.js';
import { LabtagsError, messageOf } from '../../runtime/errors.js';
import { parseNumber } from '../numbers.js';
import type { ReadContext } from '../strictness.js';
import { MacromoleculeReader } from './macromolecule.js';
import { ABSENT, CifRow } from './row.js';

const ROWS_PER_CHECKPOINT = 16_384;

type Numbers =
  | Int8Array
  | Int16Array
  | Int32Array
  | Uint8Array
  | Uint16Array
  | Uint32Array
  | Float32Array
  | Float64Array;

type Encoding =
  | { kind: 'ByteArray'; type: number }
  | { kind: 'FixedPoint'; factor: number }
  | { kind: 'IntervalQuantization'; min: number; max: number; numSteps: number }
  | { kind: 'RunLength'; srcSize: number }
  | { kind: 'Delta'; origin: number }
  | { kind: 'IntegerPacking'; byteCount: number; isUnsigned: boolean; srcSize: number }
  | {
      kind: 'StringArray';
      dataEncoding: Encoding[];
      stringData: string;
      offsetEncoding: Encoding[];
      offsets: Uint8Array;
    };

interface EncodedData {
  data: Uint8Array;
  encoding: Encoding[];
}

interface Category {
  name: string;
  rowCount: number;
  columns: { name: string; data: EncodedData; mask?: EncodedData | null }[];
}

interface Column {
  values: Numbers;
  /** What the values index, in a column of text. */
  strings: string[] | undefined;
  /** Not zero where a value is missing. */
  mask: Numbers | undefined;
}

const ARRAY_TYPES: Partial<Record<number, new (buffer: ArrayBuffer) => Numbers>> = {
  1: Int8Array,
  2: Int16Array,
  3: Int32Array,
  4: Uint8Array,
  5: Uint16Array,
  6: Uint32Array,
  32: Float32Array,
  33: Float64Array,
};

function expandRuns(runs: Numbers, size: number): Int32Array {
  const values = new Int32Array(size);
  for (let run = 0, filled = 0; run < runs.length; run += 2) {
    values.fill(runs[run], filled, filled + runs[run + 1]);
    filled += runs[run + 1];
  }
  return values;
}

/** A value at either limit of its type goes on in the next. */
function unpackIntegers(
  packed: Numbers,
  byteCount: number,
  isUnsigned: boolean,
  size: number,
): Int32Array {
  const highest = 2 ** (8 * byteCount - (isUnsigned ? 0 : 1)) - 1;
  const values = new Int32Array(size);
  let index = 0;
  for (const part of packed) {
    values[index] += part;
    if (part !== highest && part !== -highest - 1) index++;
  }
  return values;
}

function undo(values: Numbers, encoding: Encoding): Numbers {
  if ('srcSize' in encoding) checkAtomCount(encoding.srcSize / 2);
  switch (encoding.kind) {
    case 'ByteArray': {
      const Type = ARRAY_TYPES[encoding.type];
      if (!Type) throw new Error(`the data type ${encoding.type} is unknown`);
      return new Type(Uint8Array.from(values).buffer);
    }
    case 'FixedPoint':
      return new Float64Array(values).map((value) => value / encoding.factor);
    case 'IntervalQuantization':
      return new Float64Array(values).map(
        (step) => encoding.min + (step * (encoding.max - encoding.min)) / (encoding.numSteps - 1),
      );
    case 'RunLength':
      return expandRuns(values, encoding.srcSize);
    case 'Delta': {
      let sum = encoding.origin;
      return new Int32Array(values).map((step) => (sum += step));
    }
    case 'IntegerPacking':
      return unpackIntegers(values, encoding.byteCount, encoding.isUnsigned, encoding.srcSize);
    case 'StringArray':
      return encoding.dataEncoding.reduceRight(undo, values);
    default:
      throw new Error(`the encoding ${(encoding as Encoding).kind} is unknown`);
  }
}

const decodeNumbers = ({ data, encoding }: EncodedData): Numbers =>
  encoding.reduceRight<Numbers>(undo, data);

function decodeColumn({ name, data, mask }: Category['columns'][number], rowCount: number): Column {
  const [outer] = data.encoding;
  let strings: string[] | undefined;
  if (outer.kind === 'StringArray') {
    const offsets = decodeNumbers({ data: outer.offsets, encoding: outer.offsetEncoding });
    strings = Array.from(offsets.subarray(1), (end, index) =>
      outer.stringData.slice(offsets[index], end),
    );
  }
  const values = decodeNumbers(data);
  if (values.length < rowCount)
    throw new Error(`${name} has ${values.length} of ${rowCount} values`);
  return { values, strings, mask: mask ? decodeNumbers(mask) : undefined };
}

/** Decodes each column when it is first looked at. */
class BinaryRow extends CifRow {
  index = 0;
  readonly #source: Category;
  readonly #columns: (Column | undefined)[] = [];

  constructor(source: Category) {
    super(
      source.name.replace(/^_/, '').toLowerCase(),
      source.columns.map(({ name }) => name.toLowerCase()),
    );
    this.#source = source;
  }

  text(column: number): string {
    const value = this.#valueIn(column) ?? '';
    return value === '.' || value === '?' ? '' : String(value);
  }

  number(column: number): number {
    const value = this.#valueIn(column) ?? NaN;
    return typeof value === 'number' ? value : parseNumber(value);
  }

  errorAt(_: number, message: string): LabtagsError {
    return new LabtagsError('parse', `Row ${this.index + 1}: ${message}`);
  }

  #valueIn(column: number): string | number | undefined {
    if (column === ABSENT) return undefined;
    const { columns, rowCount } = this.#source;
    const { values, strings, mask } = (this.#columns[column] ??= decodeColumn(
      columns[column],
      rowCount,
    ));
    if (mask?.[this.index]) return undefined;
    return strings ? strings[values[this.index]] : values[this.index];
  }
}

async function readBlocks(bytes: Uint8Array, context: ReadContext): Promise<StructureFile> {
  const { dataBlocks } = decode(bytes) as { dataBlocks: { categories: Category[] }[] };
  for (const { categories } of dataBlocks) {
    const reader = new MacromoleculeReader(context);
    for (const category of categories) {
      const row = new BinaryRow(category);
      const handleRow = category.rowCount > 0 ? reader.visit(row) : undefined;
      if (handleRow) checkAtomCount(category.rowCount);
      for (; handleRow && row.index < category.rowCount; row.index++) {
        if ((row.index + 1) % ROWS_PER_CHECKPOINT === 0)
          await context.checkpoint(row.index / category.rowCount);
        handleRow();
      }
    }
    const file = reader.finish();
    if (file) return file;
  }
  throw new LabtagsError(
    'wrong-format',
    'The BinaryCIF file has no atoms. It may hold a map or structure factors.',
  );
}

/** Reads the first data block that has atoms. */
export async function readBinaryCif(
  bytes: Uint8Array,
  context: ReadContext,
): Promise<StructureFile> {
  try {
    return await readBlocks(bytes, context);
  } catch (thrown) {
    if (thrown instanceof LabtagsError) throw thrown;
    // This throws the signal's own reason, if that was the cause.
    await context.checkpoint(1);
    throw new LabtagsError(
      'truncated',
      `The BinaryCIF file is cut off or damaged (${messageOf(thrown)}).`,
    );
  }
}
