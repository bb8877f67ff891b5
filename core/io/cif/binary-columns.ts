// The encodings of BinaryCIF's columns (Sehnal et al., PLoS Comput. Biol. 16, e1008247, 2020).
import { checkAtomCount } from '../../model/atom-limit.js';
import { LabtagsError, quote } from '../../runtime/errors.js';
import { findMisfit, isNumber, isText, isWholeFrom, optional, type Shape } from '../shapes.js';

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
  | { kind: 'IntegerPacking'; byteCount: number; isUnsigned: boolean; srcSize: number };

interface TextEncoding {
  kind: 'StringArray';
  dataEncoding: Encoding[];
  stringData: string;
  offsetEncoding: Encoding[];
  offsets: Uint8Array;
}

interface EncodedData<Step = Encoding> {
  data: Uint8Array;
  encoding: Step[];
}

export interface EncodedColumn {
  name: string;
  data: EncodedData<Encoding | TextEncoding>;
  mask?: EncodedData | null;
}

export interface Column {
  values: Numbers;
  /** What the values index, in a column of text. */
  strings: string[] | undefined;
  /** Not zero where a value is missing. */
  mask: Numbers | undefined;
}

interface ArrayType {
  new (buffer: ArrayBuffer): Numbers;
  BYTES_PER_ELEMENT: number;
}

const ARRAY_TYPES: Record<number, ArrayType> = {
  1: Int8Array,
  2: Int16Array,
  3: Int32Array,
  4: Uint8Array,
  5: Uint16Array,
  6: Uint32Array,
  32: Float32Array,
  33: Float64Array,
};

const isBytes = (value: unknown): boolean => value instanceof Uint8Array;

const SETTINGS = new Map<unknown, Shape>([
  ['ByteArray', { type: (type) => typeof type === 'number' && type in ARRAY_TYPES }],
  ['FixedPoint', { factor: (factor) => isNumber(factor) && factor !== 0 }],
  ['IntervalQuantization', { min: isNumber, max: isNumber, numSteps: isWholeFrom(2) }],
  ['RunLength', { srcSize: isWholeFrom(0) }],
  ['Delta', { origin: isNumber }],
  ['IntegerPacking', { byteCount: isWholeFrom(1, 2), srcSize: isWholeFrom(0) }],
]);

function isEncoding(value: unknown): boolean {
  const settings = SETTINGS.get((value as Partial<Encoding> | null)?.kind);
  return settings !== undefined && !findMisfit(value, settings);
}

const TEXT_ENCODING: Shape = {
  kind: (kind) => kind === 'StringArray',
  dataEncoding: [isEncoding],
  stringData: isText,
  offsetEncoding: [isEncoding],
  offsets: isBytes,
};

const COLUMN: Shape = {
  data: {
    data: isBytes,
    encoding: [(step) => isEncoding(step) || !findMisfit(step, TEXT_ENCODING)],
  },
  mask: optional({ data: isBytes, encoding: [isEncoding] }),
};

/** Undefined unless the runs add up to the size. */
function expandRuns(runs: Numbers, size: number): Int32Array | undefined {
  checkAtomCount(size / 2);
  const values = new Int32Array(size);
  let filled = 0;
  for (let run = 0; run < runs.length; run += 2) {
    if (!(runs[run + 1] >= 0)) return undefined;
    values.fill(runs[run], filled, filled + runs[run + 1]);
    filled += runs[run + 1];
  }
  return filled === size ? values : undefined;
}

/** A value at either limit of its type goes on in the next. Undefined unless that makes `size` values. */
function unpackIntegers(
  packed: Numbers,
  byteCount: number,
  isUnsigned: boolean,
  size: number,
): Int32Array | undefined {
  const highest = 2 ** (8 * byteCount - (isUnsigned ? 0 : 1)) - 1;
  const values = new Int32Array(Math.min(size, packed.length));
  let index = 0;
  for (const part of packed) {
    values[index] += part;
    if (part !== highest && part !== -highest - 1) index++;
  }
  return index === size ? values : undefined;
}

/** Undefined if the values do not fit the encoding. */
function undo(values: Numbers | undefined, encoding: Encoding | TextEncoding): Numbers | undefined {
  if (!values) return undefined;
  switch (encoding.kind) {
    case 'ByteArray': {
      const Type = ARRAY_TYPES[encoding.type];
      const isWhole = values.length % Type.BYTES_PER_ELEMENT === 0;
      return isWhole ? new Type(Uint8Array.from(values).buffer) : undefined;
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
      return encoding.dataEncoding.reduceRight<Numbers | undefined>(undo, values);
  }
}

export function decodeColumn(column: EncodedColumn, rowCount: number): Column {
  const refuse = (problem: string): never => {
    throw new LabtagsError(
      'parse',
      `The BinaryCIF file is damaged: the column ${quote(column.name)} ${problem}.`,
    );
  };
  const decode = ({ data, encoding }: EncodedColumn['data']): Numbers =>
    encoding.reduceRight<Numbers | undefined>(undo, data) ?? refuse('does not fit its encoding');
  const decodeRows = (encoded: EncodedColumn['data']): Numbers => {
    const values = decode(encoded);
    return values.length === rowCount
      ? values
      : refuse(`has ${values.length} values for ${rowCount} rows`);
  };

  const misfit = findMisfit(column, COLUMN);
  if (misfit) refuse(`has an unusable or unknown ${misfit.join('.')}`);
  const { data, mask } = column;
  const outer = data.encoding.at(0);
  let strings: string[] | undefined;
  if (outer?.kind === 'StringArray') {
    const offsets = decode({ data: outer.offsets, encoding: outer.offsetEncoding });
    strings = Array.from(offsets.subarray(1), (end, index) =>
      outer.stringData.slice(offsets[index], end),
    );
  }
  return { values: decodeRows(data), strings, mask: mask ? decodeRows(mask) : undefined };
}
