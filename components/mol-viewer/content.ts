import type { RecordIndex } from '../../core/io/parse-structure.js';
import type { Structure } from '../../core/model/structure.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { BuiltScene } from '../../core/scene/build-scene.js';
import { NO_COMPANIONS } from './companions.js';
import {
  buildMain,
  buildOthers,
  composeScene,
  placeOverlays,
  readLooks,
  type NamedOverlay,
} from './compose-scene.js';
import { chooseDisplay, type Display } from './display.js';
import { Memo } from './memo.js';
import type { MolViewer } from './mol-viewer.js';
import { indexIn, selectionOrSwitch } from './read-attributes.js';

export const DISPLAY_PROPERTIES = [
  'record',
  'model',
  'frame',
  'assembly',
  'supercell',
  'unitCell',
] as const;

export type ContentFile =
  { structure: Structure; lacksPositions?: boolean } | { records: RecordIndex };

/** All that a viewer shows of its file for one state of its attributes. */
export interface Composition {
  whole: Structure;
  display: Display;
  overlays: NamedOverlay[];
  geometry: BuiltScene;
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
  readonly #display = new Memo<Display>();
  readonly #overlays = new Memo<NamedOverlay[]>();
  readonly #others = new Memo<BuiltScene[]>();
  readonly #geometry = new Memo<BuiltScene>();

  constructor(file: ContentFile) {
    this.#file = file;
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

  async compose(tag: MolViewer, whole: Structure, signal: AbortSignal): Promise<Composition> {
    const { companions, edition } = this;
    const { trajectory } = companions;
    const looks = readLooks(tag);
    const looksKey = JSON.stringify([looks, tag.altloc]);
    const fit = selectionOrSwitch(tag.superpose);

    const displayKeys = [
      whole,
      edition,
      companions,
      ...DISPLAY_PROPERTIES.map((name) => tag[name]),
    ];
    const display = await this.#display.get(displayKeys, () =>
      chooseDisplay(tag, whole, trajectory, signal),
    );
    const overlays = await this.#overlays.get([whole, edition, companions, fit], () =>
      placeOverlays(companions.overlays, trajectory ? display.structure : whole, fit, signal),
    );
    const geometry = await this.#geometry.get([display, overlays, looksKey], async () => {
      const { otherModels } = display;
      const others = await this.#others.get(
        [overlays, otherModels.length > 0 && display, looksKey],
        () =>
          buildOthers(
            tag,
            otherModels,
            overlays.map(({ structure }) => structure),
            signal,
          ),
      );
      return composeScene(
        await buildMain(tag, display, overlays.length > 0, signal),
        others,
        display,
      );
    });

    const names = overlays.map(({ name }) => name);
    const arrangementKey = JSON.stringify([
      display.assemblyId,
      tag.supercell,
      display.showsCell,
      fit,
      names,
      trajectory?.frameCount,
    ]);
    return { whole, display, overlays, geometry, pocket: looks.pocket, arrangementKey, looksKey };
  }
}
