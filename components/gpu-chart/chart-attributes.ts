import type { PropertyDeclarations } from 'lit';
import type { Annotation, NumberFormat, ScaleKind, SeriesType } from '../../core/plot/series.js';
import { JSON_ATTRIBUTE } from '../shared/json-attribute.js';
import { TableElement } from '../shared/plot/table-element.js';
import type { ChartModel } from './chart-model.js';

/** `follow` alone is true; `follow="500"` is a width. */
const FLAG_OR_NUMBER = {
  fromAttribute: (value: string | null): boolean | number =>
    value?.trim() && value !== 'follow' && value !== 'true' ? Number(value) : value !== null,
};

/** The plain attributes of `<gpu-chart>`. */
export abstract class ChartAttributes extends TableElement<ChartModel> {
  static override properties: PropertyDeclarations = {
    type: { type: String, useDefault: true },
    x: { type: String, useDefault: true },
    y: { type: String, useDefault: true },
    y2: { type: String, useDefault: true },
    groupBy: { type: String, useDefault: true, attribute: 'group-by' },
    colorBy: { type: String, useDefault: true, attribute: 'color-by' },
    sizeBy: { type: String, useDefault: true, attribute: 'size-by' },
    errorBy: { type: String, useDefault: true, attribute: 'error-by' },
    xLabel: { type: String, useDefault: true, attribute: 'x-label' },
    yLabel: { type: String, useDefault: true, attribute: 'y-label' },
    y2Label: { type: String, useDefault: true, attribute: 'y2-label' },
    xScale: { type: String, useDefault: true, attribute: 'x-scale' },
    yScale: { type: String, useDefault: true, attribute: 'y-scale' },
    y2Scale: { type: String, useDefault: true, attribute: 'y2-scale' },
    xFormat: { type: String, useDefault: true, attribute: 'x-format' },
    yFormat: { type: String, useDefault: true, attribute: 'y-format' },
    y2Format: { type: String, useDefault: true, attribute: 'y2-format' },
    xReversed: { type: Boolean, attribute: 'x-reversed' },
    yReversed: { type: Boolean, attribute: 'y-reversed' },
    y2Reversed: { type: Boolean, attribute: 'y2-reversed' },
    timeZone: { type: String, useDefault: true, attribute: 'time-zone' },
    stacked: { type: Boolean },
    hollow: { type: Boolean },
    slider: { type: Boolean },
    bins: { converter: JSON_ATTRIBUTE },
    annotations: { converter: JSON_ATTRIBUTE },
    follow: { converter: FLAG_OR_NUMBER },
    maxPoints: { type: Number, attribute: 'max-points' },
  };

  /** `auto` chooses from the table, and is `line` for `series` that name no type. */
  declare type: SeriesType | 'auto';
  /** The column for x. */
  declare x: string;
  /** The columns to draw, between commas or as a JSON list. */
  declare y: string | string[];
  /** The columns to draw against a second y axis. */
  declare y2: string | string[];
  /** The column whose values each make a series. */
  declare groupBy: string;
  /** The column that colours a scatter's points or a heatmap's cells. */
  declare colorBy: string;
  /** The column that sizes a scatter's points. */
  declare sizeBy: string;
  /** The column that says how far error bars reach. */
  declare errorBy: string;
  /** The x axis's title. Like all text, it may hold LaTeX between dollar signs. */
  declare xLabel: string;
  /** The y axis's title. */
  declare yLabel: string;
  /** The second y axis's title. */
  declare y2Label: string;
  /** `auto` is `time` for dates, `category` for text and else `linear`. */
  declare xScale: ScaleKind | 'auto';
  /** As `x-scale`. */
  declare yScale: ScaleKind | 'auto';
  /** As `x-scale`. */
  declare y2Scale: ScaleKind | 'auto';
  /** How the x axis writes numbers. */
  declare xFormat: NumberFormat;
  /** How the y axis writes numbers. */
  declare yFormat: NumberFormat;
  /** How the second y axis writes numbers. */
  declare y2Format: NumberFormat;
  /** Has x fall from left to right. */
  declare xReversed: boolean;
  /** Has y rise downwards. */
  declare yReversed: boolean;
  /** Has the second y rise downwards. */
  declare y2Reversed: boolean;
  /** The zone in which times are shown. */
  declare timeZone: 'utc' | 'local';
  /** Stands bars, and areas, on one another. */
  declare stacked: boolean;
  /** Draws candles in the hollow style. */
  declare hollow: boolean;
  /** Adds a range slider under the plot. */
  declare slider: boolean;
  /** A histogram's number of bins, or their edges. */
  declare bins: number | number[] | null;
  /** Lines, bands and text at places in the data. */
  declare annotations: Annotation[] | null;
  /** Keeps appended data in view. A number is the width of x to show. */
  declare follow: boolean | number;
  /** Keeps only this many of the latest rows of each series. */
  declare maxPoints: number | null;

  constructor() {
    super();
    this.type = this.xScale = this.yScale = this.y2Scale = 'auto';
    this.xFormat = this.yFormat = this.y2Format = 'auto';
    this.x = this.y = this.y2 = this.groupBy = this.colorBy = this.sizeBy = this.errorBy = '';
    this.xLabel = this.yLabel = this.y2Label = '';
    this.xReversed = this.yReversed = this.y2Reversed = false;
    this.stacked = this.hollow = this.slider = this.follow = false;
    this.bins = this.annotations = this.maxPoints = null;
    this.timeZone = 'utc';
  }
}
