import { union, withRoom } from '../axes/ranges.js';
import { multipleOf, roundStep } from '../axes/round-step.js';
import { project, unproject } from '../axes/scale.js';
import { withAlpha } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import { invalid, isList } from '../data/given.js';
import type { SeriesData } from '../data/series-data.js';
import { boxBetween, boxes, distanceToBox, type Box, type Point } from '../drawing.js';
import type { Series } from '../series.js';
import type { Hit, Logs, Mark, MarkBuilder, MarkContext } from './mark.js';

const MOST_BINS = 10_000;
const MOST_AUTOMATIC_BINS = 200;
const QUARTILE_SAMPLE_SIZE = 20_000;

function sampleSorted(sets: SeriesData[], isLog: boolean): Float64Array {
  const sample: number[] = [];
  for (const data of sets) {
    const pyramid = data.pyramid('y', isLog);
    const stride = Math.ceil(data.length / QUARTILE_SAMPLE_SIZE);
    for (let row = data.start; row < data.end; row += stride)
      if (pyramid.hasValue(row))
        sample.push(project(isLog ? 'log' : 'linear', pyramid.values[row]));
  }
  return Float64Array.from(sample).sort();
}

/** The more bins of Freedman and Diaconis's rule and of Sturges's, moved to round numbers. */
function automaticEdges(sets: SeriesData[], min: number, max: number, isLog: boolean): number[] {
  const sample = sampleSorted(sets, isLog);
  const count = Math.max(...sets.map((data) => data.length));
  const spread =
    sample[Math.floor(0.75 * sample.length)] - sample[Math.floor(0.25 * sample.length)];
  const byQuartiles = spread > 0 ? ((max - min) * Math.cbrt(count)) / (2 * spread) : 0;
  let step = roundStep(
    (max - min) / Math.min(Math.max(byQuartiles, Math.log2(count) + 1), MOST_AUTOMATIC_BINS),
  );
  // Bins narrower than the steps of whole numbers would leave every other one empty.
  if (!isLog && sample.every(Number.isInteger)) step = Math.max(step, 1);
  const edgeAt = (multiple: number): number => multipleOf(step, multiple);
  let multiple = Math.floor(min / step) + 1;
  while (edgeAt(multiple) > min) multiple--;
  const edges = [edgeAt(multiple)];
  while (edges[edges.length - 1] <= max && edges.length <= MOST_BINS)
    edges.push(edgeAt(++multiple));
  return edges;
}

/** Histograms that share a chart share their edges, so that their heights can be compared. */
export function findEdges(sets: SeriesData[], bins: Series['bins'], isLog: boolean): number[] {
  if (isList(bins)) {
    const edges = Array.from(bins, Number);
    const rises = edges.every(
      (edge, at) => Number.isFinite(edge) && (at === 0 || edge > edges[at - 1]),
    );
    if (rises && edges.length > 1 && edges.length <= MOST_BINS + 1) return edges;
  }
  if (
    bins !== undefined &&
    !(Number.isInteger(bins) && Number(bins) >= 1 && Number(bins) <= MOST_BINS)
  )
    throw invalid(`bins must be a whole number from 1 to ${MOST_BINS}, or a list of rising edges.`);

  const kind = isLog ? 'log' : 'linear';
  const extent = union(sets.map((data) => data.extentOf('y', isLog)));
  if (!extent) return [];
  const range = withRoom(kind, extent);
  const [min, max] = range.map((value) => project(kind, value));
  const count = Number(bins);
  const edges =
    bins === undefined
      ? automaticEdges(sets, min, max, isLog)
      : Array.from({ length: count + 1 }, (_, edge) => min + ((max - min) / count) * edge);
  const values = edges.map((edge) => unproject(kind, edge));
  // Rounding must not leave an extreme value outside.
  values[0] = Math.min(values[0], range[0]);
  values[values.length - 1] = Math.max(values[values.length - 1], range[1]);
  return values;
}

/** As in numpy, a bin holds its lower edge, and the last holds its upper edge too. */
export function countInBins(data: SeriesData, edges: number[]): Float64Array {
  const counts = new Float64Array(Math.max(edges.length - 1, 0));
  const values = data.column('y');
  const [first, last] = [edges[0], edges[counts.length]];
  for (let row = data.start; row < data.end; row++) {
    const value = values[row];
    if (!(value >= first && value <= last)) continue;
    let bin = Math.min(
      Math.floor(((value - first) / (last - first)) * counts.length),
      counts.length - 1,
    );
    while (value < edges[bin]) bin--;
    while (bin < counts.length - 1 && value >= edges[bin + 1]) bin++;
    counts[bin]++;
  }
  return counts;
}

function histogramMark(
  series: DatasetSeries,
  logs: Logs,
  edges: number[],
  isOverlaid: boolean,
): Mark {
  const counts = countInBins(series.data, edges);
  const boxOf = (bin: number, { x, y }: MarkContext): Box =>
    boxBetween(
      x.toNearPixel(edges[bin]),
      y.toNearPixel(0),
      x.toNearPixel(edges[bin + 1]),
      y.toNearPixel(counts[bin]),
    );
  const findAtX = (x: number, context: MarkContext, pointer?: Point): Hit | null => {
    const bin = edges.findIndex((edge) => edge > x) - 1;
    if (bin < 0) return null;
    const box = boxOf(bin, context);
    return {
      index: bin,
      x: (edges[bin] + edges[bin + 1]) / 2,
      y: counts[bin],
      values: { from: edges[bin], to: edges[bin + 1] },
      at: { x: (box.left + box.right) / 2, y: context.y.toNearPixel(counts[bin]) },
      distance: pointer ? distanceToBox(box, pointer) : 0,
      box,
    };
  };

  return {
    series,
    swatch: 'box',
    spread: 'curve',
    xExtent:
      counts.length > 0
        ? [edges.find((edge) => !logs.x || edge > 0) ?? NaN, edges[counts.length]]
        : null,
    yExtent([min, max]) {
      const inView = counts.filter((_, bin) => edges[bin + 1] > min && edges[bin] < max);
      return [logs.y ? 0.5 : 0, Math.max(...inView, 1)];
    },
    draw(context) {
      const bars = [...counts.keys()]
        .filter((bin) => counts[bin] > 0)
        .map((bin) => boxOf(bin, context))
        .map((box) =>
          box.right - box.left > 5 && !isOverlaid ? { ...box, left: box.left + 1 } : box,
        );
      return [boxes(bars, withAlpha(context.color, isOverlaid ? 0.55 : 1))];
    },
    find: (point, context) => findAtX(context.x.toValue(point.x), context, point),
    findAtX,
  };
}

export const buildHistograms: MarkBuilder = (shown, dataset, options) => {
  const all = dataset.series.filter(({ type }) => type === 'histogram').map(({ data }) => data);
  return shown.map((series) => {
    const logs = options.logsOf(series);
    return histogramMark(
      series,
      logs,
      findEdges(all, series.given.bins ?? options.bins, logs.x),
      shown.length > 1,
    );
  });
};
