import type { PropertyDeclarations, PropertyValues } from 'lit';
import type { ReadOptions, Source } from '../../../core/io/source.js';
import type { TableSettings } from '../../../core/io/table/raw-table.js';
import type { Table } from '../../../core/model/table.js';
import { readTable } from '../../../core/tasks/read-table.js';
import { parseJson } from '../json-attribute.js';
import { PlotElement, type PlotModel } from './plot-element.js';

const READER_PROPERTIES = ['dateOrder', 'decimal', 'encoding'];

/** One or the other, as the page gave it. */
export interface Content {
  table?: Table;
  /** Whether the table came from our reader, and so needs no checking. */
  isRead?: boolean;
  series?: unknown;
}

/** A 2D tag that draws a table, from a file or a script, or else `series`. */
export abstract class TableElement<Model extends PlotModel<Content>> extends PlotElement<
  Content,
  Model
> {
  static override properties: PropertyDeclarations = {
    dateOrder: { type: String },
    decimal: { type: String },
    encoding: { type: String },
    table: { attribute: false, noAccessor: true },
    series: { converter: parseJson, noAccessor: true },
  };

  /** How to read a date such as 01/02/2024, where the file does not show it. */
  declare dateOrder?: TableSettings['dateOrder'] | null;
  /** How to read a number such as 1,234, where the file does not show it. */
  declare decimal?: TableSettings['decimal'] | null;
  /** The file's encoding, such as `windows-1250`, if it is neither UTF-8 nor UTF-16. */
  declare encoding?: string | null;

  /** The last file, and the settings that it was read with, so that new ones can be tried on it. */
  #file: { source: Source; options: ReadOptions; settings: string } | null = null;

  /** The file's table; null while the tag shows `series`. Setting it replaces the file. */
  get table(): Table | null {
    return this.content?.table ?? null;
  }

  set table(table: Table | null | undefined) {
    if ((table ?? null) !== this.table) this.replaceContent(table ? { table } : null);
  }

  /** @internal */
  protected override replaceContent(content: Content | null): void {
    this.#file = null;
    super.replaceContent(content);
  }

  /** @internal */
  protected async read(source: Source, options: ReadOptions): Promise<Content> {
    const { name, format } = options;
    const isReusable = !(typeof source === 'object' && 'bodyUsed' in source);
    this.#file = isReusable
      ? { source, options: { name, format }, settings: JSON.stringify(this.#settings) }
      : null;
    return { table: await readTable(source, { ...options, ...this.#settings }), isRead: true };
  }

  /** @internal */
  protected override clear(): void {
    this.#file = null;
    super.clear();
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    const file = this.#file;
    if (
      !file ||
      !READER_PROPERTIES.some((name) => changes.has(name)) ||
      file.settings === JSON.stringify(this.#settings)
    )
      return;
    if (this.loader.followsMarkup) {
      this.loader.markupChanged();
      this.loader.startIfDue();
    } else {
      void this.load(file.source, file.options);
    }
  }

  get #settings(): TableSettings {
    return {
      dateOrder: this.dateOrder || undefined,
      decimal: this.decimal || undefined,
      encoding: this.encoding || undefined,
    };
  }
}
