import { stage, type Checkpoint } from '../../runtime/progress.js';
import type { Dataset, DatasetSeries } from '../data/dataset.js';
import { isList } from '../data/given.js';
import { LARGEST_VALUE } from '../data/pyramid.js';
import { nameOf } from '../data/read-series.js';
import type { ColumnName } from '../data/series-data.js';
import { loadMarks } from '../marks/load-marks.js';
import type { Annotation } from '../series.js';
import { loadLatexFor } from '../text/load-latex.js';
import type { PlotView } from '../view.js';
import { AxisChart, type ChartVariant } from './axis-chart.js';
import type { BaseChart } from './base-chart.js';
import { axisOf, resolveAxis, unitsAlong, type ChartOptions } from './options.js';

const HEIGHT_COLUMNS = ['y', 'low', 'high', 'open', 'close'] as const;

function textsOf(
  { series, categories }: Dataset,
  { heading, axes, annotations }: ChartOptions,
): string[] {
  const notes = isList(annotations)
    ? Array.from(annotations, (note) => (note as Annotation | null)?.text)
    : [];
  return [
    heading,
    ...Object.values(axes).map(({ label }) => label),
    ...series.flatMap(({ label, given }) => [
      label,
      given.xUnit,
      given.yUnit,
      given.colorLabel,
      given.sizeLabel,
    ]),
    ...notes,
  ]
    .concat(categories.x?.names, categories.y?.names)
    .filter((text) => typeof text === 'string');
}

/** NaN is a gap that the page meant. These are values that it may expect to see. */
function warnOfUndrawable(
  series: DatasetSeries,
  name: ColumnName,
  isLog: boolean,
  warnings: string[],
): void {
  const { data } = series;
  const pyramid = data.pyramid(name, isLog);
  let [infinite, notPositive] = [0, 0];
  for (let row = data.start; (row = pyramid.findFirst('gap', row, data.end)) < data.end; row++) {
    if (Math.abs(pyramid.values[row]) >= LARGEST_VALUE) infinite++;
    else if (pyramid.values[row] <= 0) notPositive++;
  }
  const where = `In the ${name} of ${nameOf(series.given, series.index)}`;
  if (infinite > 0) warnings.push(`${where}, infinite values are left as gaps: ${infinite}.`);
  if (notPositive > 0)
    warnings.push(
      `${where}, values at or under zero cannot be shown on a log axis: ${notPositive}.`,
    );
}

/** Does in slices all that would make the first frame long. */
async function indexData(
  dataset: Dataset,
  options: ChartOptions,
  warnings: string[],
  checkpoint: Checkpoint,
): Promise<void> {
  const isLog = (axis: 'x' | 'y' | 'y2'): boolean =>
    resolveAxis(axis, options, dataset).kind === 'log';
  const jobs = dataset.series.flatMap((series) => {
    const { type, data } = series;
    const heights = HEIGHT_COLUMNS.filter((name) => data.columns[name]);
    const columns = heights.map((name): [ColumnName, boolean] => [
      name,
      isLog(type === 'histogram' ? 'x' : axisOf(series)),
    ]);
    if (type !== 'histogram' && (!data.isSorted || isLog('x'))) columns.push(['x', isLog('x')]);
    return columns.map(([name, log]) => ({ series, name, log }));
  });
  for (const [index, { series, name, log }] of jobs.entries()) {
    await series.data.prepare(
      name,
      log,
      stage(checkpoint, index / jobs.length, (index + 1) / jobs.length),
    );
    if (name === 'x' || name === 'y' || !series.data.columns.y)
      warnOfUndrawable(series, name, log, warnings);
  }
}

export async function createChart(
  dataset: Dataset,
  options: ChartOptions,
  view: PlotView,
  checkpoint: Checkpoint,
  variant?: ChartVariant,
): Promise<BaseChart> {
  const warnings = [...dataset.warnings];
  const latex = await loadLatexFor(textsOf(dataset, options), warnings);
  const parts = { dataset, options, view, latex, warnings };
  if (dataset.isPie) return new (await import('./pie-chart.js')).PieChart(parts);

  for (const axis of ['x', 'y', 'y2'] as const) {
    const units = unitsAlong(axis, dataset.series);
    if (units.length > 1)
      warnings.push(`The ${axis} axis mixes the units ${units.join(' and ')}, with no conversion.`);
  }
  const [buildMarks, notes, slider] = await Promise.all([
    loadMarks(dataset),
    options.annotations ? import('./annotations.js') : undefined,
    options.hasSlider ? import('./slider.js') : undefined,
    indexData(dataset, options, warnings, checkpoint),
  ]);
  const chart = new AxisChart(parts, {
    ...variant,
    buildMarks,
    drawNotes: notes?.annotate(options.annotations, dataset),
    slider,
  });
  // Whatever is wrong with the options shows now, and not while painting.
  chart.ranges();
  return chart;
}
