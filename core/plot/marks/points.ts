import { union, withRoom } from '../axes/ranges.js';
import { mix, sampleRamp, VIRIDIS, withAlpha, type Ramp } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { SeriesData } from '../data/series-data.js';
import type { Shape } from '../drawing.js';
import { formatValue } from '../number-format.js';
import { toResidentShape } from '../paint/gpu-cloud.js';
import type { Range } from '../series.js';
import { radiusAt, radiusOf, resolveCloud, type Cloud } from './cloud.js';
import { fitColorBar } from './color-bar.js';
import type { Logs, Mark, MarkBuilder, MarkContext } from './mark.js';
import { extentsOf, findPoint } from './unordered-rows.js';

const CROWDED_COUNT = 50_000;
const CROWD_SAMPLE_SIZE = 20_000;
/** Fewer markers than this are not worth buffers and a pipeline of their own. */
const FEWEST_RESIDENT_POINTS = 2000;

const toShape = (cloud: Cloud): Shape =>
  cloud.data.length < FEWEST_RESIDENT_POINTS ? resolveCloud(cloud) : toResidentShape(cloud);

/** From a sample, so that a frame does not cost by the point. */
function estimateInView(data: SeriesData, { x, y }: MarkContext): number {
  const stride = Math.ceil(data.length / CROWD_SAMPLE_SIZE);
  const isIn = (value: number, [min, max]: Range): boolean => value >= min && value <= max;
  const [xs, ys] = [data.columns.x, data.column('y')];
  let count = 0;
  for (let row = data.start; row < data.end; row += stride) {
    if (isIn(xs[row], x.range) && isIn(ys[row], y.range)) count += stride;
  }
  return count;
}

/** `isAlone` lets density take a colour map, where no legend needs the series' own colour.
 * Colours and sizes are scaled over all of `peers`, since one key explains them all. */
export function scatterMark(
  series: DatasetSeries,
  logs: Logs,
  isAlone: boolean,
  peers: SeriesData[],
): Mark {
  const { type, data, given } = series;
  const rangeOf = (name: 'color' | 'size'): Range | undefined =>
    data.columns[name] && type !== 'density'
      ? withRoom('linear', union(peers.map((peer) => peer.extentOf(name, false))))
      : undefined;
  const sizeRange = rangeOf('size');
  const colorExtent = rangeOf('color');
  const colorRange = colorExtent && (given.colorRange ?? colorExtent);

  const densityRamp = ({ color, style }: MarkContext): Ramp => {
    if (given.colorMap) return series.ramp;
    if (!isAlone || series.colors.length > 0)
      return [withAlpha(color, 0.35), color, mix(color, style.text, 0.6)];
    // The darkest of viridis would hide lone points on a dark page.
    return style.isDark
      ? VIRIDIS.map((_, stop) => sampleRamp(VIRIDIS, 0.25 + (0.75 * stop) / (VIRIDIS.length - 1)))
      : VIRIDIS;
  };
  const cloudFor = (context: MarkContext): Cloud => {
    const count = estimateInView(data, context);
    const isCrowded = count > CROWDED_COUNT && !colorRange && !sizeRange;
    const isDensity = type === 'density' || (given.density ?? isCrowded);
    const crowding = Math.min(Math.max(Math.log10(count / 100) / 2.5, 0), 1);
    return {
      data,
      x: context.x,
      y: context.y,
      plot: context.plot,
      isDensity,
      ramp: isDensity ? densityRamp(context) : series.ramp,
      color: context.color,
      opacity:
        !sizeRange && (colorRange ?? data.isSorted)
          ? 1 - 0.15 * crowding
          : (sizeRange ? 0.72 : 0.9) - 0.35 * crowding,
      radius:
        typeof given.size === 'number' && given.size > 0 ? given.size / 2 : 3.5 - 2.2 * crowding,
      colorRange,
      sizeRange,
    };
  };

  return {
    ...extentsOf(series, logs),
    swatch: colorRange ? 'none' : 'dot',
    fitColorBar:
      colorRange &&
      ((height, style) =>
        fitColorBar(
          { range: colorRange, ramp: series.ramp, title: given.colorLabel ?? '' },
          height,
          style,
        )),
    sizeKey: sizeRange?.map((value, end) => ({
      label: `${given.sizeLabel ?? ''} ${formatValue(value, '', 3)}`.trim(),
      radius: radiusAt(end),
    })),
    draw: (context) => [toShape(cloudFor(context))],
    find(point, context) {
      const cloud = cloudFor(context);
      return findPoint(data, point, context, (row) => radiusOf(cloud, row));
    },
  };
}

export async function preparePoints(all: DatasetSeries[]): Promise<MarkBuilder> {
  // Only points with error bars are sorted.
  const errorBars = all.some(({ data }) => data.isSorted)
    ? await import('./error-bars.js')
    : undefined;
  return (shown, dataset, options) =>
    shown.map((series): Mark => {
      const mark = scatterMark(
        series,
        options.logsOf(series),
        dataset.series.length === 1,
        all.map(({ data }) => data),
      );
      if (!errorBars || !series.data.isSorted) return mark;
      return {
        ...mark,
        draw: (context) => [
          ...errorBars.drawErrorBars(series, context, context.color),
          ...mark.draw(context),
        ],
      };
    });
}
