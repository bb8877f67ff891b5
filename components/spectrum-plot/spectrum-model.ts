import { sortOrder } from '../../core/math/sort-order.js';
import { checkSpectra } from '../../core/model/check-spectrum.js';
import { SPECTRUM_KINDS, type Spectrum } from '../../core/model/spectrum.js';
import type { ChartVariant } from '../../core/plot/chart/axis-chart.js';
import type { BaseChart } from '../../core/plot/chart/base-chart.js';
import { createChart } from '../../core/plot/chart/create-chart.js';
import { Dataset } from '../../core/plot/data/dataset.js';
import { invalid, toText } from '../../core/plot/data/given.js';
import type { Sheet } from '../../core/plot/figure.js';
import {
  measureIntegrals,
  readIntegralRanges,
  type Integral,
} from '../../core/plot/spectrum/integrals.js';
import {
  peaksAbove,
  seriesOf,
  spectrumVariant,
  type PeakPlace,
} from '../../core/plot/spectrum/spectrum-variant.js';
import { channelSeries, traceVariant } from '../../core/plot/spectrum/trace-variant.js';
import type { PlotView } from '../../core/plot/view.js';
import { oneOf } from '../../core/runtime/errors.js';
import { createCheckpoint, stage, type Checkpoint } from '../../core/runtime/progress.js';
import { translate } from '../../core/runtime/strings.js';
import type { PreparedSpectra } from '../../core/spectroscopy/prepare-spectra.js';
import { runTask } from '../../core/tasks/run-task.js';
import type { PictureOptions } from '../shared/picture.js';
import type { ModelRequest, PlotModel } from '../shared/plot/plot-element.js';
import type { Toolbar } from '../shared/toolbar.js';
import { chooseBlocks } from './choose-blocks.js';
import { convertView, type Choices } from './convert-view.js';
import type { Prediction } from './prediction/prediction.js';
import type { Predictions } from './prediction/predictions.js';
import { readOptions, readPeaks, readProcessing, readThreshold } from './read-attributes.js';
import type { SpectrumContent, SpectrumPlot } from './spectrum-plot.js';
import { renderTools } from './tools.js';

const MOST_LABELLED_OVERLAYS = 1;

type Request = ModelRequest<SpectrumContent, SpectrumModel, SpectrumPlot>;

/** The part that only new content, or other processing, changes. */
interface Data {
  key: string;
  all: Spectrum[];
  blocks: number[];
  /** Those of the blocks, and then any that are predicted. */
  shown: Spectrum[];
  prediction: Prediction | null;
  predictions: Predictions | undefined;
  /** Null for a sequencing trace, and for no spectrum at all. */
  prepared: PreparedSpectra | null;
  dataset: Dataset;
}

function sticksOf(peaks: PeakPlace[], tag: SpectrumPlot): Spectrum[] {
  const [x, y] = [peaks.map((peak) => peak.x), peaks.map((peak) => peak.y)];
  return checkSpectra({ x, y, isSticks: true, xUnit: tag.xUnit ?? null });
}

const readProcessingKey = (tag: SpectrumPlot): string =>
  JSON.stringify([
    tag.xUnit,
    tag.yUnit,
    tag.baseline,
    tag.smooth,
    tag.normalized,
    tag.broaden,
    tag.lineWidth,
    tag.phase,
    tag.reference,
    tag.kind,
    tag.block,
  ]);

async function prepareData(
  { content, tag, previous, progress }: Request,
  checkpoint: Checkpoint,
): Promise<Data> {
  const processing = readProcessing(tag);
  const kind = toText(tag.kind).replace(/^auto$/, '');
  const key = readProcessingKey(tag);
  const predictions = tag.predict
    ? (await import('./prediction/predictions.js')).predictionsOf(tag)
    : undefined;
  const prediction = (await predictions?.find(processing.lineWidth, progress)) ?? null;
  if (
    previous?.content === content &&
    previous.data.key === key &&
    previous.data.prediction === prediction
  )
    return previous.data;

  const all = content.spectra
    ? checkSpectra(content.spectra)
    : predictions
      ? []
      : sticksOf(readPeaks(tag.given.peaks) ?? [], tag);
  const blocks =
    all.length === 0 && predictions
      ? []
      : chooseBlocks(all, toText(tag.block), content.isFile === true);
  const shown = blocks.map((index) =>
    kind ? { ...all[index], kind: oneOf(kind, SPECTRUM_KINDS, 'kind') } : all[index],
  );
  if (prediction && predictions) shown.push(...predictions.overlay(prediction, shown.at(0)));
  const trace = shown.find(({ channels }) => channels);
  if (trace && shown.length > 1)
    throw invalid('A sequencing trace cannot share a plot with other spectra. Set block.');
  const onProgress = prediction
    ? undefined
    : progress.onProgress && stage(progress.onProgress, 0, 0.8);
  const prepared =
    trace || shown.length === 0
      ? null
      : await runTask(
          'prepareSpectra',
          { spectra: shown, processing },
          { ...progress, onProgress },
        );

  const titles = shown.map(({ title }) => title);
  const labels = titles.map((title, at) =>
    titles.length > 1 && (!title || titles.indexOf(title) !== titles.lastIndexOf(title))
      ? `${title || translate('Spectrum')} ${(blocks.at(at) ?? at) + 1}`
      : title,
  );
  const series = trace ? channelSeries(trace) : prepared ? seriesOf(prepared, labels) : [];
  const dataset = await Dataset.create(
    { series, type: 'line', hasNamedX: false },
    (x) => Promise.resolve(sortOrder(x)),
    checkpoint,
  );
  return { key, all, blocks, shown, prediction, predictions, prepared, dataset };
}

const sheetOf = (header: string[], rows: number[][]): Sheet => ({
  header,
  rows,
  rowCount: rows.length,
});

/** Spectra as the tag's attributes have them shown. */
export class SpectrumModel implements PlotModel<SpectrumContent> {
  readonly content: SpectrumContent;
  readonly data: Data;
  figure!: BaseChart;
  readonly #tag: SpectrumPlot;
  readonly #view: PlotView;
  readonly #ownPeaks: PeakPlace[] | null;
  readonly #threshold: number;
  #choices: Choices = { fixedX: undefined, integrals: undefined };
  #measured: { given: unknown; integrals: Integral[] };

  constructor({ content, tag, view }: Request, data: Data) {
    this.content = content;
    this.data = data;
    this.#tag = tag;
    this.#view = view;
    const { prediction, predictions, prepared, blocks } = data;
    const signals =
      prediction && prepared && blocks.length === 0
        ? predictions?.peaksOf(prediction, prepared)
        : null;
    this.#ownPeaks =
      (content.spectra || prediction ? readPeaks(tag.given.peaks) : null) ?? signals ?? null;
    this.#threshold = readThreshold(tag);
    this.#measured = this.#measure(tag.given.integrals);
  }

  get peaks(): PeakPlace[] {
    const curve = this.data.prepared?.curves[0];
    const found = curve
      ? peaksAbove(curve, this.content.spectra || this.data.prediction ? this.#threshold : 0)
      : [];
    return (this.#ownPeaks ?? found).map(({ x, y }) => ({ x, y }));
  }

  get integrals(): Integral[] {
    const { integrals } = this.#tag.given;
    try {
      if (integrals !== this.#measured.given) this.#measured = this.#measure(integrals);
    } catch {
      // The rebuild that the new list has started will report it.
    }
    return this.#measured.integrals.map((integral) => ({ ...integral }));
  }

  get variant(): ChartVariant | undefined {
    const { prepared, shown, prediction, predictions } = this.data;
    if (!prepared) return shown.length > 0 ? traceVariant(shown[0]) : undefined;
    const isStacked = Boolean(this.#tag.stacked);
    const labels = oneOf(
      toText(this.#tag.peakLabels) || 'auto',
      ['auto', 'show', 'none'],
      'peak-labels setting',
    );
    const variant = spectrumVariant(prepared, {
      title: toText(this.#tag.heading) || shown[0].title,
      isStacked,
      hasPeakLabels:
        labels === 'auto' ? isStacked || shown.length <= MOST_LABELLED_OVERLAYS : labels === 'show',
      threshold: this.#threshold,
      peaks: this.#ownPeaks,
      integrals: () => {
        // A range that has been drawn in these units is known to be in them.
        if (readProcessingKey(this.#tag) === this.data.key) this.#noteChoices();
        return this.integrals;
      },
    });
    return prediction && predictions ? predictions.decorate(variant, prediction) : variant;
  }

  takeOver(previous: SpectrumModel | null): void {
    const { prepared, shown, prediction, predictions } = this.data;
    predictions?.present(prediction, prepared?.xAxis);
    const { given } = this.#tag;
    if (previous?.content === this.content && previous.data.prepared && prepared)
      convertView(previous.data.prepared, prepared, shown[0], this.#view, given, previous.#choices);
    this.#noteChoices();
  }

  #noteChoices(): void {
    this.#choices = { fixedX: this.#view.fixed.x, integrals: this.#tag.given.integrals };
  }

  renderTools(toolbar: Toolbar): unknown[] {
    return renderTools(this.#tag, this.data, toolbar);
  }

  /** What only a spectrum can be saved as. */
  async write({ type, table }: PictureOptions): Promise<Sheet | Blob | undefined> {
    const { shown, prepared } = this.data;
    if (type === 'chemical/x-jcamp-dx')
      return new Blob([await runTask('writeSpectra', { spectra: shown, format: 'jcamp' })], {
        type,
      });
    const { name = '', symbol = '' } = prepared?.xAxis ?? {};
    const titled = (word: string): string => (symbol ? `${word} (${symbol})` : word);
    switch (oneOf(table ?? 'data', ['data', 'peaks', 'integrals'], 'table')) {
      case 'peaks':
        return sheetOf(
          [titled(name || 'x'), toText(prepared?.yAxis.title) || 'y'],
          this.peaks.map(({ x, y }) => [x, y]),
        );
      case 'integrals':
        return sheetOf(
          [titled('From'), titled('To'), 'Area', 'Relative'],
          this.integrals.map(({ from, to, area, relative }) => [from, to, area, relative]),
        );
      case 'data':
        return undefined;
    }
  }

  #measure(given: unknown) {
    const ranges = readIntegralRanges(given);
    return {
      given,
      integrals: this.data.prepared ? measureIntegrals(ranges, this.data.prepared) : [],
    };
  }
}

export async function createModel(request: Request): Promise<SpectrumModel> {
  const { tag, view, progress } = request;
  const checkpoint = createCheckpoint({ signal: progress.signal }, true);
  const data = await prepareData(request, checkpoint);
  const { dataset, prepared, shown } = data;
  const model = new SpectrumModel(request, data);
  const options = readOptions(tag, prepared, shown.length === 1 ? shown[0].title : '');
  model.figure = await createChart(dataset, options, view, checkpoint, model.variant);
  model.figure.warnings.unshift(
    ...new Set([...shown.flatMap(({ warnings }) => warnings), ...(prepared?.warnings ?? [])]),
  );
  return model;
}
