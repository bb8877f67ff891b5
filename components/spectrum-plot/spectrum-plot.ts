import type { PropertyDeclarations, PropertyValues } from 'lit';
import type { FileMethod } from '../../core/forcefield/method-names.js';
import type { Method } from '../../core/forcefield/methods.js';
import type { BasisName, LevelOfTheory } from '../../core/quantum/models.js';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Spectrum, SpectrumInput, SpectrumKind } from '../../core/model/spectrum.js';
import type { Annotation, Range } from '../../core/plot/series.js';
import type { Integral, IntegralRange } from '../../core/plot/spectrum/integrals.js';
import { readFile } from '../../core/tasks/read-file.js';
import { warmUpTasks } from '../../core/tasks/run-task.js';
import type { ListenerMethod } from '../shared/events.js';
import { parseJson } from '../shared/json-attribute.js';
import { NO_FILE } from '../shared/molecule/no-file.js';
import { PlotElement, type GivenRange, type PlotEventMap } from '../shared/plot/plot-element.js';
import type { Prediction } from './prediction/prediction.js';
import type { SpectrumModel } from './spectrum-model.js';

export interface SpectrumPlotEventMap extends PlotEventMap {
  integralschange: CustomEvent<Integral[]>;
}

export interface SpectrumContent {
  /** None for a list of `peaks` alone. */
  spectra?: unknown;
  /** A file's blocks are chosen among; a page's own spectra are all shown. */
  isFile?: boolean;
}

/**
 * Shows an IR, Raman, UV-Vis, NMR or mass spectrum, or a sequencing trace, the way its field does.
 *
 * @tagname spectrum-plot
 *
 * @fires {CustomEvent<PointDetail | null>} pick - A point was clicked or tapped; null for none.
 * @fires {CustomEvent<PointDetail | null>} hover - The pointer came to another point, or to none.
 * @fires {CustomEvent<PlotViewDetail>} viewchange - The view was moved or zoomed, or a spectrum switched.
 * @fires {CustomEvent<Integral[]>} integralschange - The reader added or removed an integral.
 */
export class SpectrumPlot extends PlotElement<SpectrumContent, SpectrumModel> {
  static override properties: PropertyDeclarations = {
    predict: { type: String },
    for: { type: String },
    smiles: { type: String },
    method: { type: String },
    basis: { type: String },
    frequency: { type: Number },
    kind: { type: String },
    block: { type: String },
    xUnit: { type: String },
    yUnit: { type: String },
    xLabel: { type: String },
    yLabel: { type: String },
    xDirection: { type: String },
    stacked: { type: Boolean },
    normalized: { type: Boolean },
    slider: { type: Boolean },
    baseline: { type: String },
    smooth: { type: Number },
    broaden: { type: String },
    lineWidth: { type: Number },
    peakLabels: { type: String },
    peakThreshold: { type: Number },
    phase: { converter: parseJson },
    reference: { converter: parseJson },
    annotations: { converter: parseJson },
    spectra: { converter: parseJson, noAccessor: true },
    peaks: { converter: parseJson, noAccessor: true },
    integrals: { converter: parseJson, noAccessor: true },
    xRange: { converter: parseJson, noAccessor: true },
    yRange: { converter: parseJson, noAccessor: true },
  };

  /** `ir`, `uvvis`, `dos`, or a nucleus as in `nmr-1h` and `nmr-13c`. A `src` is shown with the prediction. */
  declare predict?: string | null;
  /** The id of the `<mol-viewer>` whose molecule is predicted, and which shows what is pointed at. */
  declare for?: string | null;
  /** The molecule to predict, where there is no `for`. */
  declare smiles?: string | null;
  /** For `ir`, `uvvis` and `dos`; `gfn2` if not set. `uff` is a quick preview of `ir`. NMR takes Hartree-Fock or DFT in place of its fitted model. */
  declare method?: Exclude<Method, FileMethod> | LevelOfTheory | null;
  /** For the methods `hf`, `svwn` and `pbe`; `6-31g` if not set. */
  declare basis?: BasisName | null;
  /** For a predicted NMR spectrum: the spectrometer's ¹H frequency in MHz; 400 if not set. */
  declare frequency?: number | null;
  /** For a file that does not say what it is. */
  declare kind?: SpectrumKind | null;
  /** Which of a file's spectra to show: an index from 0, several between commas, or `all`. */
  declare block?: string | number | null;
  /** `cm-1`, `nm`, `um`, `eV`, `THz`, `Hz` or `ppm`. */
  declare xUnit?: string | null;
  /** `absorbance`, `transmittance` or `%T`. */
  declare yUnit?: string | null;
  /** In place of the x axis's own title. */
  declare xLabel?: string | null;
  /** In place of the y axis's own title. */
  declare yLabel?: string | null;
  /** Which way x runs from left to right, in place of the field's convention. */
  declare xDirection?: 'auto' | 'rising' | 'falling' | null;
  /** Gives each spectrum a lane of its own. */
  declare stacked?: boolean;
  /** Scales each spectrum so that its strongest band is 1. */
  declare normalized?: boolean;
  /** Adds a range slider. A sequencing trace always has one. */
  declare slider?: boolean;
  /** Takes off a straight line through the ends, or a smooth curve under the peaks. */
  declare baseline?: 'none' | 'linear' | 'auto' | null;
  /** The odd number of points in a Savitzky-Golay window. */
  declare smooth?: number | null;
  /** Turns sticks into a curve. */
  declare broaden?: 'none' | 'gaussian' | 'lorentzian' | null;
  /** The full width at half height of a broadened stick, in the units of x. For a prediction it is in cm⁻¹, eV or Hz. */
  declare lineWidth?: number | null;
  /** `auto` labels peaks unless several spectra lie over each other. */
  declare peakLabels?: 'auto' | 'show' | 'none' | null;
  /** The least prominence of a peak, as a share of the range of y; 0.05 if not set. */
  declare peakThreshold?: number | null;
  /** NMR: degrees of zero and first order, added to the phase. */
  declare phase?: number[] | null;
  /** NMR: a shift as it is shown without this, and what it should be. */
  declare reference?: number[] | null;
  /** Lines, bands and text at places in the data. */
  declare annotations?: Annotation[] | null;

  /** @ignore */
  declare addEventListener: ListenerMethod<
    SpectrumPlot,
    SpectrumPlotEventMap,
    AddEventListenerOptions
  >;
  /** @ignore */
  declare removeEventListener: ListenerMethod<
    SpectrumPlot,
    SpectrumPlotEventMap,
    EventListenerOptions
  >;

  /** The lists as the page or the reader last gave them. @internal */
  readonly given: { peaks?: unknown; integrals?: unknown } = {};

  /** All of the file's spectra, as it has them. Setting it replaces the file. */
  get spectra(): readonly Spectrum[] {
    return [(this.content?.spectra ?? []) as Spectrum[]].flat();
  }

  set spectra(spectra: SpectrumInput | readonly SpectrumInput[] | null | undefined) {
    if (spectra ?? this.content?.spectra) this.replaceContent(spectra ? { spectra } : null);
  }

  /**
   * The peaks of the first spectrum shown, in the units shown. Set a list to label those instead,
   * or on an empty tag to draw them as sticks.
   */
  get peaks(): { x: number; y: number }[] {
    return this.model?.peaks ?? [];
  }

  set peaks(peaks: readonly { x: number; y: number }[] | null | undefined) {
    this.given.peaks = peaks;
    if (this.content?.spectra !== undefined || (this.src && this.loader.followsMarkup))
      this.requestUpdate('peaks', NaN);
    else if (peaks ?? this.content) this.replaceContent(peaks ? {} : null);
  }

  /** Ranges of x, as `[from, to]` or `{from, to, value}`. It gives each with its `area` and `relative` area. */
  get integrals(): Integral[] {
    return this.model?.integrals ?? [];
  }

  set integrals(ranges: readonly (IntegralRange | readonly number[])[] | null | undefined) {
    this.given.integrals = ranges;
    this.requestUpdate('integrals', NaN);
  }

  /** What was predicted: its `note`, `structure`, `spectra` and `features`. */
  get prediction(): Prediction | null {
    return this.model?.data.prediction ?? null;
  }

  /** What is in view along x, as `[min, max]` whichever way the axis runs. */
  get xRange(): Range | null {
    return this.rangeOf('x');
  }

  set xRange(given: GivenRange) {
    this.setRange('x', given);
  }

  /** As `xRange`. Left to the data, it fits what is in view. */
  get yRange(): Range | null {
    return this.rangeOf('y');
  }

  set yRange(given: GivenRange) {
    this.setRange('y', given);
  }

  /** A prediction counts as a load, and so has its progress bar and its events. @internal */
  predictAgain(): void {
    const { content, loader } = this;
    if (loader.isLoading) this.requestUpdate('spectra', NaN);
    else if (content?.spectra) this.replaceContent({ ...content });
    else if (!this.src) loader.markupChanged();
  }

  protected override willUpdate(changes: PropertyValues): void {
    const isAffected = ['predict', 'for', 'smiles', 'method', 'basis', 'frequency'].some((name) =>
      changes.has(name),
    );
    if (isAffected && (this.predict || changes.get('predict'))) this.predictAgain();
    super.willUpdate(changes);
  }

  /** @internal */
  protected override standIn(): Source | null {
    return this.predict ? NO_FILE : null;
  }

  /** @internal */
  protected importEngine() {
    // The worker starts while the engine is on its way.
    warmUpTasks(['prepareSpectra']);
    return import('./engine.js');
  }

  /** @internal */
  protected async read(source: Source, options: ReadOptions): Promise<SpectrumContent> {
    if (source === NO_FILE) return {};
    warmUpTasks(['readSpectra', 'prepareSpectra']);
    return { spectra: await readFile('readSpectra', source, options), isFile: true };
  }
}
