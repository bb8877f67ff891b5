// Reads the volumes that a viewer's attributes name, and keeps them.
import type { Source } from '../../../core/io/source.js';
import type { VolumeSettings } from '../../../core/io/volume/parse-volume.js';
import type { Structure } from '../../../core/model/structure.js';
import type { VolumeData } from '../../../core/model/volume-data.js';
import { Volume } from '../../../core/model/volume.js';
import { stage } from '../../../core/runtime/progress.js';
import type { GridOptions } from '../../../core/tasks/grid-backend.js';
import { readFile } from '../../../core/tasks/read-file.js';
import { toSource } from '../../shared/attribute-values.js';
import type { LoadProgress } from '../../shared/loader.js';
import type { MolViewer } from '../mol-viewer.js';
import { calculateVolume, isCalculated } from './calculated-volumes.js';
import { readVolumeLayers } from './read-layers.js';
import type { VolumeSource } from './volume-layer.js';

interface Wanted extends VolumeSettings {
  src: VolumeSource;
}

interface Entry {
  src: VolumeSource;
  settings: string;
  /** The one asked for, and then any Fo-Fc map that came with it. */
  volumes: Volume[];
}

/** A viewer's own file, where that is a volume. */
export interface OwnVolume {
  source: Source;
  maps: VolumeData[];
}

const settingsOf = ({ map, columns, orbital }: VolumeSettings): string =>
  JSON.stringify([map, columns, orbital]);

const listNamed = (tag: MolViewer, own: OwnVolume | undefined): Wanted[] =>
  readVolumeLayers(tag, own?.source).flatMap((layer) =>
    layer.colorVolume ? [layer, { src: layer.colorVolume }] : [layer],
  );

const listWanted = (tag: MolViewer, own: OwnVolume | undefined): Wanted[] =>
  listNamed(tag, own).filter(({ src }) => !isCalculated(src));

async function readVolumes(
  { src, map, columns, orbital }: Wanted,
  progress: LoadProgress,
): Promise<Volume[]> {
  if (src instanceof Volume) return [src];
  if (typeof src === 'object' && 'dims' in src) return [Volume.from(src)];
  // A copy leaves the body to be read again, for another orbital.
  const source = src instanceof Response && !src.bodyUsed ? src.clone() : toSource(src);
  const settings = { map, orbital, columns: columns && ([columns[0], columns[1]] as const) };
  return (await readFile('readMaps', source, progress, settings)).map((data) => Volume.wrap(data));
}

export class VolumeFiles {
  readonly own: OwnVolume | undefined;
  #entries: Entry[];
  #calculated = new Map<string, { subject: object; volume: Volume }>();

  /** What `known` has already is not read again. */
  static async load(
    tag: MolViewer,
    own: OwnVolume | undefined,
    known: VolumeFiles | null,
    progress: LoadProgress,
  ): Promise<VolumeFiles> {
    const files = new VolumeFiles(own);
    if (known)
      files.#entries.unshift(
        ...known.#entries.filter(({ src }) => src !== known.own?.source || own === known.own),
      );
    const used = new Set<Entry>();
    const wanted = listWanted(tag, own);
    for (const [index, choice] of wanted.entries()) {
      const onProgress = stage(
        progress.onProgress,
        index / wanted.length,
        (index + 1) / wanted.length,
      );
      const entry = files.#entryFor(choice) ?? {
        src: choice.src,
        settings: settingsOf(choice),
        volumes: await readVolumes(choice, { signal: progress.signal, onProgress }),
      };
      files.#entries.push(entry);
      used.add(entry);
    }
    files.#entries = [...used];
    return files;
  }

  private constructor(own: OwnVolume | undefined) {
    this.own = own;
    this.#entries = own
      ? [
          {
            src: own.source,
            settings: settingsOf({}),
            volumes: own.maps.map((data) => Volume.wrap(data)),
          },
        ]
      : [];
  }

  /** Whether it has all that the attributes now name. If they are bad, drawing them says so. */
  serves(tag: MolViewer): boolean {
    try {
      return listWanted(tag, this.own).every((choice) => this.#entryFor(choice));
    } catch {
      return true;
    }
  }

  /** Those that are named by a method. Each is kept for as long as the display is the same. */
  async calculate(
    tag: MolViewer,
    display: { structure: Structure },
    options: GridOptions,
  ): Promise<void> {
    const names = new Set(
      listNamed(tag, this.own)
        .map(({ src }) => src)
        .filter(isCalculated),
    );
    const known = this.#calculated;
    const calculated: typeof known = new Map();
    for (const name of names) {
      const kept = known.get(name);
      calculated.set(
        name,
        kept?.subject === display
          ? kept
          : { subject: display, volume: await calculateVolume(name, display.structure, options) },
      );
    }
    this.#calculated = calculated;
  }

  /** The one asked for, and then any Fo-Fc map that came with it. None if it is still to be read. */
  find(choice: Wanted): Volume[] {
    if (isCalculated(choice.src)) return [this.#calculated.get(choice.src)?.volume ?? []].flat();
    return this.#entryFor(choice)?.volumes ?? [];
  }

  #entryFor(choice: Wanted): Entry | undefined {
    return this.#entries.find(
      ({ src, settings }) => src === choice.src && settings === settingsOf(choice),
    );
  }
}
