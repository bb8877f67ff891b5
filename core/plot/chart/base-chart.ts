import { oneOf } from '../../runtime/errors.js';
import { translate, translateText } from '../../runtime/strings.js';
import type { Dataset } from '../data/dataset.js';
import type { Arrangement, Figure, Page, Sheet } from '../figure.js';
import type { Range, SeriesColumns } from '../series.js';
import { StyleCache } from '../style.js';
import type { Latex } from '../text/load-latex.js';
import type { PlotView } from '../view.js';
import type { ChartOptions } from './options.js';

export interface ChartParts {
  dataset: Dataset;
  options: ChartOptions;
  view: PlotView;
  latex: Latex | null;
  warnings: string[];
}

const MOST_NAMES_SPOKEN = 8;

/** What charts with axes and pies have in common. */
export abstract class BaseChart implements Figure {
  readonly dataset: Dataset;
  readonly latex: Latex | null;
  readonly warnings: string[];
  protected readonly options: ChartOptions;
  protected readonly view: PlotView;
  protected readonly legendMode: 'auto' | 'show' | 'none';
  protected readonly styles: StyleCache;

  constructor({ dataset, options, view, latex, warnings }: ChartParts) {
    this.dataset = dataset;
    this.options = options;
    this.view = view;
    this.latex = latex;
    this.styles = new StyleCache(latex);
    this.warnings = warnings;
    this.legendMode = oneOf(options.legend || 'auto', ['auto', 'show', 'none'], 'legend setting');
  }

  get description(): string {
    const { series } = this.dataset;
    const type = [...new Set(series.map((one) => translateText(one.type)))].join(', ');
    const labels = series.map(({ label }) => label).filter(Boolean);
    const spoken = labels.slice(0, MOST_NAMES_SPOKEN);
    if (spoken.length < labels.length)
      spoken.push(translate('and {count} more', { count: labels.length - spoken.length }));
    const axis = this.options.axes.x.label;
    let subject = type ? translate('{type} chart', { type }) : translate('Empty plot');
    if (spoken.length > 0)
      subject = translate('{subject} of {names}', { subject, names: spoken.join(', ') });
    if (axis) subject = translate('{subject} by {axis}', { subject, axis });
    return [this.options.heading, subject.replace(/^./, (first) => first.toUpperCase())]
      .filter(Boolean)
      .join('. ');
  }

  /** All of the data along x, if there is such an axis. */
  abstract readonly xExtent: Range | null;
  abstract ranges(): ReturnType<Figure['ranges']>;
  abstract arrange(page: Page): Arrangement;

  async toSheet(): Promise<Sheet> {
    return (await import('./sheet.js')).toSheet(this.dataset, this.options);
  }

  /** Adds rows to a series, and keeps only the last `maxPoints` of each. */
  append(index: number, rows: SeriesColumns, maxPoints: number): void {
    this.dataset.append(index, rows);
    this.dataset.keepLast(maxPoints);
  }
}
