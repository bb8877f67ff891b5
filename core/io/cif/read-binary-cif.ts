import { checkAtomCount } from '../../model/atom-limit.js';
import type { StructureFile } from '../../model/structure-file.js';
import { LabtagsError } from '../../runtime/errors.js';
import { decodeMessagePack } from '../messagepack.js';
import { parseNumber } from '../numbers.js';
import { findMisfit, isText, isWholeFrom, type Shape } from '../shapes.js';
import type { ReadContext } from '../strictness.js';
import { decodeColumn, type Column, type EncodedColumn } from './binary-columns.js';
import { MacromoleculeReader } from './macromolecule.js';
import { ABSENT, CifRow } from './row.js';

const ROWS_PER_CHECKPOINT = 16_384;

interface Category {
  name: string;
  rowCount: number;
  columns: EncodedColumn[];
}

interface Block {
  categories: Category[];
}

const FILE: Shape = {
  dataBlocks: [
    { categories: [{ name: isText, rowCount: isWholeFrom(0), columns: [{ name: isText }] }] },
  ],
};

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
    if (typeof value === 'string') return parseNumber(value);
    return Number.isFinite(value) ? value : NaN;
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

function unpackBlocks(bytes: Uint8Array): Block[] {
  const file = decodeMessagePack(bytes);
  if (file === undefined)
    throw new LabtagsError(
      'truncated',
      'The BinaryCIF file is cut off or damaged: it is not whole MessagePack.',
    );
  const misfit = findMisfit(file, FILE);
  if (misfit)
    throw new LabtagsError(
      'parse',
      `The BinaryCIF file is damaged: it has no usable ${misfit.join('.')}.`,
    );
  return (file as { dataBlocks: Block[] }).dataBlocks;
}

/** Reads the first data block that has atoms. */
export async function readBinaryCif(
  bytes: Uint8Array,
  context: ReadContext,
): Promise<StructureFile> {
  for (const { categories } of unpackBlocks(bytes)) {
    const reader = new MacromoleculeReader(context);
    for (const category of categories) {
      const row = new BinaryRow(category);
      const isEmpty = category.rowCount === 0 || category.columns.length === 0;
      const handleRow = isEmpty ? undefined : reader.visit(row);
      if (!handleRow) continue;
      checkAtomCount(category.rowCount);
      // Decoding a column shows that the rows are really there.
      row.text(0);
      for (; row.index < category.rowCount; row.index++) {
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
