import type { PropertyDeclarations, PropertyValues } from 'lit';
import type { ReadOptions, Source } from '../../../core/io/source.js';
import type { TableSettings } from '../../../core/io/table/raw-table.js';
import type { Table } from '../../../core/model/table.js';
import { stage } from '../../../core/runtime/progress.js';
import { readTable } from '../../../core/tasks/read-table.js';
import { JSON_ATTRIBUTE } from '../json-attribute.js';
import type { LoadProgress } from '../loader.js';
import { PlotElement } from './plot-element.js';

const READING_SHARE = 0.9;
const READER_PROPERTIES = ['dateOrder', 'decimal', 'encoding'];

/** One or the other, as the page gave it. */
export interface Content {
  table?: Table;
  series?: unknown;
}

/** A 2D tag that draws a table, from a file or a script, or else `series`. */
export abstract class TableElement extends PlotElement {
  static override properties: PropertyDeclarations = {
    dateOrder: { type: String, useDefault: true, attribute: 'date-order' },
    decimal: { type: String, useDefault: true },
    encoding: { type: String, useDefault: true },
    table: { attribute: false, noAccessor: true },
    series: { converter: JSON_ATTRIBUTE, noAccessor: true },
  };

  /** How to read a date such as 01/02/2024, where the file does not show it. */
  declare dateOrder: NonNullable<TableSettings['dateOrder']>;
  /** How to read a number such as 1,234, where the file does not show it. */
  declare decimal: NonNullable<TableSettings['decimal']>;
  /** The file's encoding, such as `windows-1250`, if it is neither UTF-8 nor UTF-16. */
  declare encoding: string;

  /** What the tag shows or is about to. @internal */
  protected content: Content | null = null;
  /** Set while a build is part of a load. @internal */
  protected onBuildProgress: LoadProgress['onProgress'] | undefined;
  /** The last file, and the settings that it was read with, so that new ones can be tried on it. */
  #file: { source: Source; options: ReadOptions; settings: string } | null = null;

  constructor() {
    super();
    this.dateOrder = this.decimal = 'auto';
    this.encoding = '';
  }

  /** The file's table; null while the tag shows `series`. Setting it replaces the file. */
  get table(): Table | null {
    return this.content?.table ?? null;
  }

  set table(table: Table | null | undefined) {
    if ((table ?? null) !== this.table) this.replaceContent(table ? { table } : null);
  }

  /** Starts to fetch the code that draws. @internal */
  protected abstract prepareEngine(): Promise<unknown>;
  /** Makes the figure for `content` as the job `building`. @internal */
  protected abstract build(): void;

  /** @internal */
  protected replaceContent(content: Content | null): void {
    this.#file = null;
    if (content) {
      void this.loader.replace((progress) => this.#show(content, progress));
    } else {
      // A framework that changes over to `src` may unset the old content after it has set that.
      if (!(this.loader.followsMarkup && this.loader.isLoading)) this.loader.cancel();
      this.clear();
    }
  }

  /** @internal */
  protected async open(source: Source, options: ReadOptions & LoadProgress): Promise<void> {
    const { signal, onProgress, name, format } = options;
    const isReusable = !(typeof source === 'object' && 'bodyUsed' in source);
    this.#file = isReusable
      ? { source, options: { name, format }, settings: JSON.stringify(this.#settings) }
      : null;
    const reading = {
      ...options,
      ...this.#settings,
      onProgress: stage(onProgress, 0, READING_SHARE),
    };
    const [table] = await Promise.all([readTable(source, reading), this.prepareEngine()]);
    signal.throwIfAborted();
    this.view.zoomed = {};
    this.view.toggled.clear();
    await this.#show({ table }, { signal, onProgress: stage(onProgress, READING_SHARE, 1) });
    onProgress(1);
  }

  /** @internal */
  protected clear(): void {
    this.building.abort();
    this.content = this.#file = null;
    this.presentNothing();
  }

  protected override willUpdate(changes: PropertyValues): void {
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
      dateOrder: this.dateOrder,
      decimal: this.decimal,
      encoding: this.encoding,
    };
  }

  async #show(content: Content, { signal, onProgress }: LoadProgress): Promise<void> {
    const previous = this.content;
    this.content = content;
    this.onBuildProgress = onProgress;
    this.build();
    const giveUp = (): void => {
      this.building.abort();
      this.content = previous;
    };
    signal.addEventListener('abort', giveUp);
    await this.building.idle();
    signal.removeEventListener('abort', giveUp);
    if (this.onBuildProgress === onProgress) this.onBuildProgress = undefined;
  }
}
