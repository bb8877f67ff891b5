import { oneOf } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { parseCssColor } from '../colors.js';
import { invalid, isList, toText } from '../data/given.js';
import { nameOf } from '../data/read-series.js';
import type { SeriesData } from '../data/series-data.js';
import { describeLeftOut, placeRows } from './compositions.js';
import type { PlacedSeries, TernaryLayer } from './layer.js';
import { lineLayer, pointsLayer } from './point-layers.js';
import type { FigureSeries } from './ternary-figure.js';
import { TERNARY_TYPES, type TernarySeries, type TernaryType } from './ternary-series.js';

async function layerOf(
  placed: PlacedSeries,
  type: TernaryType,
  all: TernarySeries[],
  isPreset: boolean,
  points: SeriesData[],
): Promise<TernaryLayer> {
  if (type === 'line') return lineLayer(placed);
  if (type === 'region') return (await import('./region-layer.js')).regionLayer(placed, isPreset);
  const isAlone = all.filter((series) => series.type === type).length === 1;
  if (type === 'scatter') return pointsLayer(placed, isAlone, points);
  const isDensity = type === 'density';
  return (await import('./field-layer.js')).fieldLayer(
    placed,
    isDensity,
    isDensity && (!isAlone || typeof placed.given.color === 'string'),
  );
}

/** Checks a page's series, places their rows, and gives each its layer. A preset's regions come first. */
export async function createLayers(
  given: readonly unknown[],
  preset: TernarySeries[],
  usual: Pick<TernarySeries, 'levels'> & { type: TernaryType },
  checkpoint: Checkpoint,
) {
  const own = given.map((series, index): TernarySeries => {
    if (typeof series !== 'object' || series === null || isList(series))
      throw invalid(`Series ${index} must be an object such as {a: [1], b: [2], c: [3]}.`);
    const { type = 'value' in series ? 'contour' : usual.type, levels = usual.levels } =
      series as TernarySeries;
    return {
      ...series,
      levels,
      type: oneOf(type, TERNARY_TYPES, 'type of series'),
    };
  });
  const leftOut = { negative: 0, zero: 0, missing: 0 };
  const series: FigureSeries[] = [];
  const points: SeriesData[] = [];
  for (const [at, one] of [...preset, ...own].entries()) {
    await checkpoint(at / (preset.length + own.length));
    const index = Math.max(at - preset.length, -1);
    const { type = 'scatter', label, color } = one;
    const what = nameOf({ label }, index);
    const placed = { given: one, what, ...placeRows(one, what, leftOut) };
    series.push({
      ...placed,
      type,
      index,
      slot: series.filter((other) => other.index >= 0 && other.type !== 'contour').length,
      label: toText(label),
      color: typeof color === 'string' ? parseCssColor(color) : undefined,
      layer: await layerOf(placed, type, own, index < 0, points),
    });
  }
  return { series, warnings: describeLeftOut(leftOut) };
}
