import type { PropertyDeclarations } from 'lit';
import type { Annotation, NumberFormat, ScaleKind, SeriesType } from '../../core/plot/series.js';
import { parseJson } from '../shared/json-attribute.js';
import { TableElement } from '../shared/plot/table-element.js';
import type { ChartModel } from './chart-model.js';

/** `follow` alone is true; `follow="500"` is a width. */
const parseFlagOrNumber = (text: string | null): boolean | number =>
  text !== null && text !== 'false' && (/^\s*(follow|true)?$/.test(text) || Number(text));

/** The plain attributes of `<gpu-chart>`. */
export abstract class ChartAttributes extends TableElement<ChartModel> {
  static override properties: PropertyDeclarations = {
    type: { type: String },
    x: { type: String },
    y: { type: String },
    y2: { type: String },
    groupBy: { type: String },
    colorBy: { type: String },
    sizeBy: { type: String },
    errorBy: { type: String },
    xLabel: { type: String },
    yLabel: { type: String },
    y2Label: { type: String },
    xScale: { type: String },
    yScale: { type: String },
    y2Scale: { type: String },
    xFormat: { type: String },
    yFormat: { type: String },
    y2Format: { type: String },
    xReversed: { type: Boolean },
    yReversed: { type: Boolean },
    y2Reversed: { type: Boolean },
    timeZone: { type: String },
    stacked: { type: Boolean },
    hollow: { type: Boolean },
    slider: { type: Boolean },
    bins: { converter: parseJson },
    annotations: { converter: parseJson },
    follow: { converter: parseFlagOrNumber },
    maxPoints: { type: Number },
  };

  /** `auto` chooses from the table, and is `line` for `series` that name no type. */
  declare type?: SeriesType | 'auto' | null;
  /** The column for x. */
  declare x?: string | null;
  /** The columns to draw, between commas or as a JSON list. */
  declare y?: string | string[] | null;
  /** The columns to draw against a second y axis. */
  declare y2?: string | string[] | null;
  /** The column whose values each make a series. */
  declare groupBy?: string | null;
  /** The column that colours a scatter's points or a heatmap's cells. */
  declare colorBy?: string | null;
  /** The column that sizes a scatter's points. */
  declare sizeBy?: string | null;
  /** The column that says how far error bars reach. */
  declare errorBy?: string | null;
  /** The x axis's title. Like all text, it may hold LaTeX between dollar signs. */
  declare xLabel?: string | null;
  /** The y axis's title. */
  declare yLabel?: string | null;
  /** The second y axis's title. */
  declare y2Label?: string | null;
  /** `auto` is `time` for dates, `category` for text and else `linear`. */
  declare xScale?: ScaleKind | 'auto' | null;
  /** As `x-scale`. */
  declare yScale?: ScaleKind | 'auto' | null;
  /** As `x-scale`. */
  declare y2Scale?: ScaleKind | 'auto' | null;
  /** How the x axis writes numbers. */
  declare xFormat?: NumberFormat | null;
  /** How the y axis writes numbers. */
  declare yFormat?: NumberFormat | null;
  /** How the second y axis writes numbers. */
  declare y2Format?: NumberFormat | null;
  /** Has x fall from left to right. */
  declare xReversed?: boolean;
  /** Has y rise downwards. */
  declare yReversed?: boolean;
  /** Has the second y rise downwards. */
  declare y2Reversed?: boolean;
  /** The zone in which times are shown. */
  declare timeZone?: 'utc' | 'local' | null;
  /** Stands bars, and areas, on one another. */
  declare stacked?: boolean;
  /** Draws candles in the hollow style. */
  declare hollow?: boolean;
  /** Adds a range slider under the plot. */
  declare slider?: boolean;
  /** A histogram's number of bins, or their edges. */
  declare bins?: number | number[] | null;
  /** Lines, bands and text at places in the data. */
  declare annotations?: Annotation[] | null;
  /** Keeps appended data in view. A number is the width of x to show. */
  declare follow?: boolean | number | null;
  /** Keeps only this many of the latest rows of each series. */
  declare maxPoints?: number | null;
}
