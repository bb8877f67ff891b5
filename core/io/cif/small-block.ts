import type { ErrorCode, LabtagsError } from '../../runtime/errors.js';
import type { ReadContext } from '../strictness.js';
import { readBlock, type TextRow } from './categories.js';
import { CifTokenizer } from './tokenizer.js';

/** The reflections and the like, which can be long, are passed over. */
const WANTED =
  /^(cell_|symmetry_|space_group|atom_site_|chem_comp_|chemical_|cod_database|database_code)/;

/** The values of a CIF's blocks by name, with a point in a name taken as an underscore. */
export class SmallBlock {
  /** After the last `data_`. */
  name = '';
  readonly warnings: string[] = [];
  readonly #tokens: CifTokenizer;
  readonly #columns = new Map<string, { values: string[]; offsets: number[] }>();

  static async read(text: string, { checkpoint }: ReadContext): Promise<SmallBlock> {
    const tokens = new CifTokenizer(text);
    const block = new SmallBlock(tokens);

    for (tokens.advance(); tokens.kind !== 'end';) {
      if (tokens.kind === 'block') {
        block.name = tokens.value.slice('data_'.length);
        tokens.advance();
      }
      await readBlock(tokens, {
        visit: (row) => block.#visit(row),
        checkpoint,
        warnings: block.warnings,
      });
    }
    return block;
  }

  private constructor(tokens: CifTokenizer) {
    this.#tokens = tokens;
  }

  /** The first of these that is there. */
  column(...names: string[]): string[] {
    return names.map((name) => this.#columns.get(name)?.values).find(Boolean) ?? [];
  }

  value(...names: string[]): string {
    return (
      names
        .map((name) => this.column(name).at(0)?.trim())
        .find((value) => value && value !== '?') ?? ''
    );
  }

  /** With no such value, it points at the file's end. */
  errorAt(name: string, row: number, message: string, code: ErrorCode = 'parse'): LabtagsError {
    return this.#tokens.errorAt(this.#columns.get(name)?.offsets[row] ?? Infinity, code, message);
  }

  #visit(row: TextRow): (() => void) | undefined {
    const names = row.items.map((item) => (row.category ? `${row.category}_${item}` : item));
    const wanted = [...names.keys()].filter((column) => WANTED.test(names[column]));
    if (wanted.length === 0) return undefined;
    for (const column of wanted) this.#columns.set(names[column], { values: [], offsets: [] });
    return () => {
      for (const column of wanted) {
        this.#columns.get(names[column])?.values.push(row.text(column));
        this.#columns.get(names[column])?.offsets.push(row.starts[column]);
      }
    };
  }
}
