import { toLabtagsError, type LabtagsError } from '../../core/runtime/errors.js';
import type { LoadProgress } from '../shared/loader.js';
import { loadCompanions, namesVolume, NO_COMPANIONS } from './companions.js';
import type { Content } from './content.js';
import type { MolViewer } from './mol-viewer.js';

const TRAJECTORY_NAME = /\.(dcd|xtc|trr|nc|ncdf|netcdf|rst7?|ncrst|inpcrd)(\.gz)?$/i;
const VOLUME_NAME = /(\.(ccp4|mrc|map|cube?|dx|mtz)|(-sf|_map_coef)\.cif|sf\.ent)(\.gz)?$/i;
/** These speak of one volume's values. */
const VOLUME_PROPERTIES = [
  'isoLevel',
  'differenceLevel',
  'orbital',
  'opacityCurve',
  'colorRange',
  'volumeLayers',
];
/** These speak of one file's atoms, and would be wrong for another's. */
const FILE_PROPERTIES = [
  'frame',
  'model',
  'record',
  'assembly',
  'supercell',
  'conformers',
  'altloc',
  'measurements',
  'pocket',
  'volumeSelect',
];

const unset = (names: string[]): object => Object.fromEntries(names.map((name) => [name, null]));

/** A trajectory or a volume among the files goes with the first structure, and other structures are overlaid. */
export function openDroppedFiles(tag: MolViewer, files: File[]): void {
  const trajectory = files.find(({ name }) => TRAJECTORY_NAME.test(name)) ?? null;
  const volumes = files.filter(({ name }) => VOLUME_NAME.test(name));
  const structures = files.filter(
    (file) => !TRAJECTORY_NAME.test(file.name) && !volumes.includes(file),
  );
  // A cube brings its own atoms.
  if (structures.length === 0 && /\.cube?(\.gz)?$/i.test(volumes.at(0)?.name ?? ''))
    structures.push(...volumes.splice(0, 1));
  if (structures.length + volumes.length > 0)
    Object.assign(tag, unset(VOLUME_PROPERTIES), {
      volume: volumes.at(0) ?? null,
      volumeLayers: volumes.length > 1 ? volumes.map((src) => ({ src })) : null,
    });
  if (structures.length === 0) {
    if (trajectory) Object.assign(tag, { trajectory, frame: null });
    return;
  }
  const overlay = structures.length > 1 ? structures.slice(1) : null;
  Object.assign(tag, { trajectory, overlay }, unset(FILE_PROPERTIES));
  void tag.load(structures[0]);
}

/** Ends a viewer's loads: adds the trajectory, the overlays and the volumes to a file, and then has it shown. */
export class ContentLoader {
  content: Content | null = null;

  readonly #tag: MolViewer;
  readonly #show: (content: Content, isNew: boolean) => Promise<void>;
  /** The load that has got as far as this, while it runs. */
  #running: { content: Content; signal: AbortSignal; isShowing: boolean } | null = null;
  #failure: LabtagsError | undefined;

  constructor(tag: MolViewer, show: (content: Content, isNew: boolean) => Promise<void>) {
    this.#tag = tag;
    this.#show = show;
  }

  /** While files are on their way, the attributes may be meant for those and not for what is shown. */
  get isWaiting(): boolean {
    return (
      this.#tag.loader.isLoading && !(this.#running?.isShowing && !this.#running.signal.aborted)
    );
  }

  /** A structure whose trajectory, overlay or volume fails is still shown, under the error. */
  async load(content: Content, progress: LoadProgress): Promise<void> {
    const { signal } = progress;
    signal.throwIfAborted();
    const running = (this.#running = { content, signal, isShowing: false as boolean });
    let failure: LabtagsError | undefined;
    try {
      const companions = await loadCompanions(
        this.#tag,
        content.ownVolume,
        this.content?.companions ?? NO_COMPANIONS,
        progress,
      ).catch((thrown: unknown) => {
        failure = toLabtagsError(thrown);
        return NO_COMPANIONS;
      });
      signal.throwIfAborted();
      const isNew = content !== this.content;
      this.content = Object.assign(content, { companions });
      this.#failure = failure;
      if (failure && !content.hasAtoms) throw failure;
      running.isShowing = true;
      await this.#show(content, isNew);
    } finally {
      if (this.#running === running) this.#running = null;
    }
    if (failure) throw failure;
  }

  /** Reads the volumes again, unless the attributes name only those that it has. */
  refreshVolumes(): void {
    const tag = this.#tag;
    const files = this.#running ? null : this.content?.companions.volumes;
    const needsNone = !namesVolume(tag) && !this.content?.ownVolume;
    if (!(files?.serves(tag) ?? needsNone)) this.reloadCompanions();
  }

  reloadCompanions(): void {
    const { loader } = this.#tag;
    // A load that has yet to read its own file will see the attributes for itself.
    const running = this.#running?.signal.aborted === false ? this.#running.content : null;
    const hasLostFile = loader.error !== null && loader.error !== this.#failure;
    const content = loader.isLoading || hasLostFile ? running : this.content;
    if (content) void loader.replace((progress) => this.load(content, progress));
  }
}
