import type { RecordIndex } from '../../core/io/parse-structure.js';
import { patternsIn } from '../../core/model/selection/syntax.js';
import type { Structure } from '../../core/model/structure.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { BuiltScene } from '../../core/scene/build-scene.js';
import { FIELD_COLORS } from '../../core/scene/colors.js';
import { toLayers } from '../../core/scene/looks.js';
import { isUnset } from '../shared/attribute-values.js';
import type { LoadProgress } from '../shared/loader.js';
import { Memo } from '../shared/memo.js';
import type { Chemistry, ChemistryComposer } from './chemistry/chemistry-composer.js';
import { NO_COMPANIONS } from './companions.js';
import {
  buildMain,
  buildOthers,
  composeScene,
  placeOverlays,
  readLooks,
  type NamedOverlay,
  type ViewerLooks,
} from './compose-scene.js';
import { chooseDisplay, type Display } from './display.js';
import { parseLabels } from './labels.js';
import type { MolViewer } from './mol-viewer.js';
import { indexIn, selectionOrSwitch } from './read-attributes.js';
import type { Fields, VolumeComposer } from './volumes/volume-composer.js';
import type { OwnVolume } from './volumes/volume-files.js';

export const DISPLAY_PROPERTIES = [
  'record',
  'model',
  'frame',
  'assembly',
  'supercell',
  'unitCell',
] as const;

/** A file that is a volume, like a tag with no file, may have a structure with no atoms. */
export type ContentFile =
  | { structure: Structure; lacksPositions?: boolean; isAtomless?: boolean; ownVolume?: OwnVolume }
  | { records: RecordIndex };

const MOST_STICKS_IN_DENSITY = 100_000;

/** All that a viewer shows of its file for one state of its attributes. */
export interface Composition {
  whole: Structure;
  display: Display;
  overlays: NamedOverlay[];
  geometry: BuiltScene;
  fields: Fields | undefined;
  chemistry: Chemistry | undefined;
  isInDensity: boolean;
  pocket: string | undefined;
  /** Changes with what would make the present view a poor one. */
  arrangementKey: string;
  looksKey: string;
}

/** A loaded file. Each step from it to shapes is taken again only if what it depends on has changed. */
export class Content {
  companions = NO_COMPANIONS;
  /** Counts the times that the structure was said to have been edited. */
  edition = 0;

  readonly #file: ContentFile;
  readonly #record = new Memo<Structure>();
  readonly #conformers = new Memo<Structure>();
  readonly #display = new Memo<Display>();
  readonly #overlays = new Memo<NamedOverlay[]>();
  readonly #others = new Memo<BuiltScene[]>();
  readonly #geometry = new Memo<BuiltScene>();
  #composer: VolumeComposer | undefined;
  #chemist: ChemistryComposer | undefined;

  constructor(file: ContentFile) {
    this.#file = file;
  }

  get ownVolume(): OwnVolume | undefined {
    return 'records' in this.#file ? undefined : this.#file.ownVolume;
  }

  get hasAtoms(): boolean {
    return 'records' in this.#file || !this.#file.isAtomless;
  }

  get recordCount(): number {
    return 'records' in this.#file ? this.#file.records.ends.length : 1;
  }

  async chooseRecord({ record }: MolViewer, signal: AbortSignal): Promise<Structure> {
    const file = this.#file;
    const index = indexIn(record, this.recordCount, 'record') ?? 0;
    if ('records' in file)
      return this.#record.get([index], async () =>
        (await import('./open-record.js')).readChosenRecord(file.records, index, signal),
      );
    if (!file.lacksPositions || this.companions.trajectory) return file.structure;
    throw new LabtagsError(
      'wrong-format',
      'The file is an Amber topology, which has no coordinates. Give them as the trajectory.',
    );
  }

  async chooseConformers(
    { conformers }: MolViewer,
    record: Structure,
    progress: LoadProgress,
  ): Promise<Structure> {
    if (isUnset(conformers)) return record;
    return this.#conformers.get([record, this.edition, conformers], async () =>
      (await import('./chemistry/conformers.js')).makeConformers(record, conformers, progress),
    );
  }

  async compose(tag: MolViewer, whole: Structure, progress: LoadProgress): Promise<Composition> {
    const { signal } = progress;
    const { companions, edition } = this;
    const { trajectory, overlays: givenOverlays, volumes } = companions;
    if (whole.atomCount === 0 && this.hasAtoms)
      throw new LabtagsError('empty', 'The record has no atoms.');
    const displayKeys = [
      whole,
      edition,
      companions,
      ...DISPLAY_PROPERTIES.map((name) => tag[name]),
    ];
    const plain = await this.#display.get(displayKeys, () =>
      chooseDisplay(tag, whole, trajectory, volumes !== null, signal),
    );
    const composer = await this.#composerFor(tag);
    const layers = (await composer?.settle(volumes, whole, plain, progress)) ?? [];
    const isInDensity =
      !tag.pocket && layers.some(({ style, volume }) => style === 'wire' && volume.cell);
    // A model is judged against its density atom by atom, unless a pocket already says which atoms.
    const looks = readLooks(
      tag,
      isInDensity && whole.atomCount <= MOST_STICKS_IN_DENSITY ? 'stick' : 'auto',
    );
    const looksKey = JSON.stringify([looks, tag.altloc]);
    const fit = selectionOrSwitch(tag.superpose);

    const chemistry = await this.#composeChemistry(tag, looks, plain, signal);
    const display = chemistry?.display ?? plain;
    const overlays = await this.#overlays.get([whole, edition, companions, fit], () =>
      placeOverlays(givenOverlays, trajectory ? display.structure : whole, fit, signal),
    );
    const prepare = (others: Structure[]): Promise<Structure[]> =>
      Promise.all(others.map(async (other) => (await chemistry?.prepareOther(other)) ?? other));
    const buildAtoms = async (): Promise<BuiltScene> => {
      const { otherModels } = display;
      const others = await this.#others.get(
        [overlays, otherModels.length > 0 && display, looksKey],
        async () =>
          buildOthers(
            looks,
            await prepare(otherModels),
            await prepare(overlays.map(({ structure }) => structure)),
            signal,
          ),
      );
      return composeScene(
        await buildMain(tag, looks, display, overlays.length > 0, progress),
        others,
        display,
      );
    };
    const atoms = this.hasAtoms
      ? await this.#geometry.get([display, overlays, looksKey], buildAtoms)
      : null;
    const subjects = [
      display.structure,
      ...overlays.map(({ structure }) => structure),
      ...display.otherModels,
    ];
    const fields = await composer?.compose(atoms, subjects, layers, progress);
    const geometry = fields?.geometry ?? atoms;
    if (!geometry) throw new LabtagsError('empty', 'There is no volume to show.');

    const names = overlays.map(({ name }) => name);
    const arrangementKey = JSON.stringify([
      display.assemblyId,
      tag.supercell,
      display.showsCell,
      fit,
      names,
      trajectory?.frameCount,
      fields?.arrangementKey,
    ]);
    return {
      whole,
      display,
      overlays,
      geometry,
      fields,
      chemistry,
      isInDensity,
      pocket: looks.pocket,
      arrangementKey,
      looksKey,
    };
  }

  /** Its code, like RDKit, loads only for a tag that asks for some chemistry. */
  async #composeChemistry(
    tag: MolViewer,
    looks: ViewerLooks,
    display: Display,
    signal: AbortSignal,
  ): Promise<Chemistry | undefined> {
    const wishes = {
      patterns: patternsIn([
        Object.values(looks),
        parseLabels(tag.labels),
        tag.volumeSelect,
        tag.volumeLayers,
      ]),
      colorsByCharge: looks.layers.some(({ colorBy }) => colorBy === 'partial-charge'),
      stereoLabels: Boolean(tag.stereoLabels),
      inset: Boolean(tag.inset),
    };
    if (!this.hasAtoms || !Object.values(wishes).flat().some(Boolean)) return undefined;
    const { ChemistryComposer } = await import('./chemistry/chemistry-composer.js');
    return (this.#chemist ??= new ChemistryComposer(tag)).compose(
      display,
      wishes,
      this.edition,
      signal,
    );
  }

  /** Its code loads only for a tag that has a volume or colours by a field. */
  async #composerFor(tag: MolViewer): Promise<VolumeComposer | undefined> {
    const colorsByField = toLayers(tag).some(({ colorBy }) => colorBy in FIELD_COLORS);
    if (!this.companions.volumes && !colorsByField) return (this.#composer = undefined);
    const { VolumeComposer } = await import('./volumes/volume-composer.js');
    return (this.#composer ??= new VolumeComposer(tag));
  }
}
