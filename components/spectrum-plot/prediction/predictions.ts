// One plot's prediction: finds the molecule, has it calculated, and passes the pointer to and from the viewer.
import type { Spectrum } from '../../../core/model/spectrum.js';
import type { Structure } from '../../../core/model/structure.js';
import { impliedHydrogens } from '../../../core/model/valence.js';
import type { ChartVariant } from '../../../core/plot/chart/axis-chart.js';
import { invalid, toText } from '../../../core/plot/data/given.js';
import type { PointDetail } from '../../../core/plot/figure.js';
import type { PeakPlace } from '../../../core/plot/spectrum/spectrum-variant.js';
import { oneOf, quote } from '../../../core/runtime/errors.js';
import { stage, type ProgressOptions } from '../../../core/runtime/progress.js';
import { stringsInUse } from '../../../core/runtime/strings.js';
import { convertX, type XAxis } from '../../../core/spectroscopy/axes.js';
import { NUCLEI, type Nucleus } from '../../../core/spectroscopy/nmr/multiplets.js';
import type { PreparedSpectra } from '../../../core/spectroscopy/prepare-spectra.js';
import { fromSmiles, to3D } from '../../../core/tasks/conformers.js';
import type { MolViewer } from '../../mol-viewer/mol-viewer.js';
import { Memo } from '../../shared/memo.js';
import type { SpectrumPlot } from '../spectrum-plot.js';
import { MOLAR_ABSORPTIVITY } from './line-shapes.js';
import { overlaySpectra } from './overlay.js';
import { withPredictionNote } from './prediction-variant.js';
import type { PredictedFeature, Prediction, Predictor } from './prediction.js';
import { stateOf, ViewerLink } from './viewer-link.js';

const PREDICTORS: Record<string, () => Promise<Predictor>> = {
  ir: async () => (await import('./infrared.js')).predictInfrared,
  uvvis: async () => (await import('./ultraviolet.js')).predictUltraviolet,
  dos: async () => (await import('./states.js')).predictStates,
  ...Object.fromEntries(
    (Object.keys(NUCLEI) as Nucleus[]).map((nucleus) => [
      `nmr-${nucleus.toLowerCase()}`,
      async () => (await import('./resonance.js')).predictResonance(nucleus),
    ]),
  ),
};
const USUAL_FREQUENCY_MHZ = 400;

const ofPlots = new WeakMap<SpectrumPlot, Predictions>();

function placesOf(
  { spectra: [spectrum], features }: Prediction,
  xAxis: XAxis,
  offset = 0,
): Float64Array {
  const x = Float64Array.from(features, (feature) => feature.x + offset);
  return convertX({ ...spectrum, x, ppm: spectrum.ppm && x }, xAxis);
}

export function predictionsOf(tag: SpectrumPlot): Predictions {
  const own = ofPlots.get(tag) ?? new Predictions(tag);
  ofPlots.set(tag, own);
  return own;
}

export class Predictions {
  readonly #tag: SpectrumPlot;
  readonly #molecule = new Memo<Structure>();
  readonly #calculated = new Memo<Awaited<ReturnType<Predictor>>>();
  readonly #drawn = new Memo<Prediction>();
  #link: ViewerLink | undefined;
  #root: Node | undefined;
  /** What is on show, with each feature's place on the plot's axis and that of its reach. */
  #shown: { prediction: Prediction; places: Float64Array; reaches: Float64Array } | undefined;
  #hovered: PredictedFeature[] = [];
  #picked: PredictedFeature | undefined;

  /** A viewer may be made or replaced after the plot. */
  readonly #handleLoad = ({ target }: Event): void => {
    if (target !== this.#link?.viewer && (target as Element).id === this.#tag.for && this.#tag.for)
      this.#tag.predictAgain();
  };

  constructor(tag: SpectrumPlot) {
    this.#tag = tag;
    tag.addEventListener('hover', ({ detail }) => {
      const feature = this.#featureAt(detail);
      this.#mark(feature ? [feature] : []);
      this.#link?.light(feature?.atoms ?? []);
    });
    tag.addEventListener('pick', ({ detail }) => {
      this.#picked = this.#featureAt(detail);
      this.#mark(this.#hovered);
      if (this.#picked) tag.announce(this.#picked.label);
      if (this.#shown) void this.#link?.show(this.#picked, this.#shown.prediction.structure);
    });
    tag.addController({
      hostConnected: () => {
        const isBack = this.#root !== undefined;
        (this.#root = tag.getRootNode()).addEventListener('load', this.#handleLoad, true);
        if (isBack && tag.for) tag.predictAgain();
      },
      hostDisconnected: () => {
        this.#root?.removeEventListener('load', this.#handleLoad, true);
        this.#linkTo(null);
      },
      hostUpdated: () => {
        if (tag.predict) return;
        this.#linkTo(null);
        this.#shown = undefined;
      },
    });
  }

  /** Null while the viewer is empty. */
  async find(
    lineWidth: number,
    { signal, onProgress = () => undefined }: ProgressOptions,
  ): Promise<Prediction | null> {
    const tag = this.#tag;
    const kind = oneOf(toText(tag.predict).toLowerCase(), Object.keys(PREDICTORS), 'prediction');
    const settings = {
      method: toText(tag.method).toLowerCase(),
      basis: toText(tag.basis) || undefined,
      frequency: tag.frequency ?? USUAL_FREQUENCY_MHZ,
    };
    const given = await this.#findMolecule({ signal, onProgress: stage(onProgress, 0, 0.05) });
    signal?.throwIfAborted();
    if (!given) return null;
    const calculated = await this.#calculated.get(
      [given, stateOf(given), kind, JSON.stringify(settings)],
      async () => {
        const { firstModel: model } = given;
        const isWhole = !model.isFlat && !impliedHydrogens(model).some(Boolean);
        const structure = isWhole ? given : await to3D(given, { signal });
        return (await PREDICTORS[kind]())(structure, settings, {
          signal,
          onProgress: stage(onProgress, 0.05, 1),
        });
      },
    );
    return this.#drawn.get([calculated, lineWidth, stringsInUse()], () =>
      Promise.resolve(calculated(lineWidth)),
    );
  }

  /** Called as a plot of it takes the last one's place. */
  present(prediction: Prediction | null, xAxis: XAxis | undefined): void {
    if (prediction?.features !== this.#shown?.prediction.features) {
      [this.#hovered, this.#picked] = [[], undefined];
      this.#link?.release();
    }
    this.#shown =
      prediction && xAxis
        ? {
            prediction,
            places: placesOf(prediction, xAxis),
            reaches: placesOf(prediction, xAxis, prediction.reach),
          }
        : undefined;
  }

  overlay(prediction: Prediction, measured: Spectrum | undefined): Spectrum[] {
    return overlaySpectra(prediction, measured, !['', 'auto'].includes(toText(this.#tag.yUnit)));
  }

  /** An NMR signal is labelled once, and not line by line. Null for other spectra. */
  peaksOf(
    prediction: Prediction,
    { xAxis, curves: [{ x, y }] }: PreparedSpectra,
  ): PeakPlace[] | null {
    if (!prediction.spectra[0].ppm) return null;
    const reaches = placesOf(prediction, xAxis, prediction.reach / 8);
    return Array.from(placesOf(prediction, xAxis), (place, at) => ({
      x: place,
      y: y.reduce(
        (top, value, point) =>
          Math.abs(x[point] - place) <= Math.abs(reaches[at] - place) ? Math.max(top, value) : top,
        0,
      ),
      prefix: prediction.features[at].isRough ? '≈ ' : '',
    }));
  }

  decorate(variant: ChartVariant, { note }: Prediction): ChartVariant {
    return withPredictionNote(variant, note, () => {
      const { prediction, places = [] } = this.#shown ?? {};
      const marked = this.#hovered.length > 0 ? this.#hovered : [this.#picked ?? []].flat();
      return marked.map((feature) => ({
        x: places[prediction?.features.indexOf(feature) ?? 0],
        label: feature.label,
      }));
    });
  }

  async #findMolecule(progress: ProgressOptions): Promise<Structure | null> {
    const tag = this.#tag;
    const [id, smiles] = [toText(tag.for), toText(tag.smiles)];
    if (!id) {
      this.#linkTo(null);
      if (!smiles)
        throw invalid(
          'A prediction needs a molecule. Set smiles, or for with the id of a <mol-viewer>.',
        );
      return this.#molecule.get([smiles], () => fromSmiles(smiles, progress));
    }
    const viewer = (tag.getRootNode() as Partial<Document>).getElementById?.(id) as
      MolViewer | null | undefined;
    if (viewer?.localName !== 'mol-viewer')
      throw invalid(`There is no <mol-viewer> with the id ${quote(id)}.`);
    await customElements.whenDefined('mol-viewer');
    await viewer.renderComplete;
    progress.signal?.throwIfAborted();
    this.#linkTo(viewer);
    if (viewer.loader.error)
      throw invalid(`The viewer has no molecule. ${viewer.loader.error.message}`);
    return viewer.structure;
  }

  #linkTo(viewer: MolViewer | null): void {
    if (viewer === this.#link?.viewer) return;
    this.#link?.close();
    this.#link = viewer
      ? new ViewerLink(viewer, {
          handleNewMolecule: () => this.#tag.predictAgain(),
          handleHover: (atoms) => {
            const { features = [] } = this.#shown?.prediction ?? {};
            this.#mark(
              features.filter(
                (feature) => !feature.mode && feature.atoms.some((atom) => atoms.includes(atom)),
              ),
            );
          },
        })
      : undefined;
  }

  #mark(features: PredictedFeature[]): void {
    this.#hovered = features;
    this.#tag.surface.viewChanged();
  }

  /** Of the bands under the pointer, the one that adds most to the curve there; of other features, the nearest. */
  #featureAt(detail: PointDetail | null): PredictedFeature | undefined {
    if (!detail || !this.#shown) return undefined;
    const { prediction, places, reaches } = this.#shown;
    const { features, spectra } = prediction;
    const offsets = places.map((place, at) =>
      Math.abs((Number(detail.x) - place) / (reaches[at] - place)),
    );
    const shareOf = (at: number): number =>
      (spectra[0].yUnit === MOLAR_ABSORPTIVITY ? features[at].intensity + Number.EPSILON : 1) *
      Math.exp(-((4 * offsets[at]) ** 2));
    const near = [...features.keys()]
      .filter((at) => offsets[at] <= 1)
      .sort((a, b) => shareOf(b) - shareOf(a));
    return near.map((at) => features[at]).at(0);
  }
}
