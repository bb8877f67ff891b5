import type { DatasetSeries } from '../data/dataset.js';
import {
  boxBetween,
  boxes,
  distanceToBox,
  grow,
  isReal,
  verticalRule,
  type Box,
  type Point,
} from '../drawing.js';
import { forEachColumn, rowsWithin, spanOf } from './decimate.js';
import { hitOfRow } from './hit.js';
import type { Hit, Logs, Mark, MarkBuilder, MarkContext } from './mark.js';
import { rowNearestX, xExtentOf, yExtentOf } from './sorted-rows.js';
import { spacingOf } from './spacing.js';

const BODY_SHARE = 0.7;
const WIDEST_BODY_PX = 40;

/**
 * Candles that share a pixel column are drawn as the one candle that they add up to. A classic
 * candle is coloured by its close against its open. In the hollow style the colour is by the close
 * before, and a candle that closed above its open is hollow.
 */
function candleMark(series: DatasetSeries, logs: Logs, spacing: number, isHollow: boolean): Mark {
  const { data } = series;
  const pyramid = (name: 'open' | 'high' | 'low' | 'close') => data.pyramid(name, logs.y);
  const stepOf = ({ x }: MarkContext): number => (spacing / x.span) * x.length;
  /** A whole number of pixels on each side keeps the wick in the middle. */
  const halfWidthOf = (context: MarkContext): number =>
    Math.max(Math.floor((Math.min(BODY_SHARE * stepOf(context), WIDEST_BODY_PX) - 0.5) / 2), 0) +
    0.5;

  const findAtX = (x: number, context: MarkContext, pointer?: Point): Hit | null => {
    const row = rowNearestX(data, pyramid('close'), x, context, stepOf(context) / 2);
    if (row === undefined) return null;
    const hit = hitOfRow(data, row, data.column('close')[row], context);
    const [low, high] = (
      spanOf(pyramid('low'), pyramid('high'), row, row + 1) ?? [hit.y, hit.y]
    ).map((value) => context.y.toNearPixel(value));
    const half = halfWidthOf(context) + 1;
    const box = boxBetween(hit.at.x - half, low, hit.at.x + half, high);
    return { ...hit, box, distance: pointer ? distanceToBox(box, pointer) : 0 };
  };

  return {
    series,
    swatch: 'none',
    spread: 'curve',
    xExtent: xExtentOf(data, logs.x, spacing / 2),
    yExtent: (xRange) => yExtentOf(data, ['low', 'high', 'open', 'close'], xRange, logs),
    draw(context) {
      const { x, y, style, pixelRatio } = context;
      const [opens, highs, lows, closes] = (['open', 'high', 'low', 'close'] as const).map(pyramid);
      const half = halfWidthOf(context);
      const [rising, falling, hollows]: Box[][] = [[], [], []];
      forEachColumn(data, rowsWithin(data, x.widened(half), logs.x), context, (from, to, pixel) => {
        const [first, last] = [opens.findFirst('value', from, to), closes.findLastValue(from, to)];
        const [open, close] =
          first < to && last >= from ? [opens.values[first], closes.values[last]] : [NaN, NaN];
        const previous =
          isHollow && from > data.start && closes.hasValue(from - 1)
            ? closes.values[from - 1]
            : open;
        const shapes = close < previous ? falling : rising;
        const middle = pixelRatio % 2 === 1 ? pixel : Math.round(pixel * pixelRatio) / pixelRatio;
        const span = spanOf(lows, highs, from, to);
        if (span) shapes.push(verticalRule(middle, y.toNearPixel(span[0]), y.toNearPixel(span[1])));
        if (Number.isNaN(open)) return;
        const body = boxBetween(
          middle - half,
          y.toNearPixel(open),
          middle + half,
          y.toNearPixel(close),
        );
        if (half > 0.5 || !span) shapes.push(body);
        const inside = grow(
          { ...body, top: Math.round(body.top), bottom: Math.round(body.bottom) },
          -1,
        );
        if (isHollow && close > open && isReal(grow(inside, -0.4))) hollows.push(inside);
      });
      const [up = style.rising, down = style.falling] = series.colors;
      return [boxes(rising, up), boxes(falling, down), boxes(hollows, style.paper)];
    },
    find: (point, context) => findAtX(context.x.toValue(point.x), context, point),
    findAtX,
  };
}

export const buildCandles: MarkBuilder = (shown, dataset, options) =>
  shown.map((series) => {
    const logs = options.logsOf(series);
    return candleMark(
      series,
      logs,
      spacingOf([series], dataset, logs.x),
      Boolean(series.given.hollow ?? options.hollow),
    );
  });
