// The trajectory, the overlays and the volumes that go with a viewer's own file.
import { nameOfSource } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import type { Trajectory } from '../../core/model/trajectory.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { stage } from '../../core/runtime/progress.js';
import { isUnset, toSource } from '../shared/attribute-values.js';
import type { LoadProgress } from '../shared/loader.js';
import type { MolViewer } from './mol-viewer.js';
import type { OwnVolume, VolumeFiles } from './volumes/volume-files.js';

const MOST_OVERLAYS = 50;

export interface Companions {
  /** The attributes' values that these came from. */
  given: Pick<MolViewer, 'trajectory' | 'overlay'>;
  trajectory: Trajectory | null;
  overlays: { name: string; structure: Structure }[];
  volumes: VolumeFiles | null;
}

export const NO_COMPANIONS: Companions = {
  given: {},
  trajectory: null,
  overlays: [],
  volumes: null,
};

async function loadTrajectory(
  given: MolViewer['trajectory'],
  progress: LoadProgress,
): Promise<Trajectory | null> {
  if (!given) return null;
  if (typeof given === 'object' && 'frameCount' in given) return given;
  return (await import('../../core/tasks/read-trajectory.js')).readTrajectory(
    toSource(given),
    progress,
  );
}

async function loadOverlays(
  given: MolViewer['overlay'],
  { signal, onProgress }: LoadProgress,
): Promise<Companions['overlays']> {
  const isList = typeof given === 'string' && !given.includes('\n');
  const entries = isList ? (given.match(/\S+/g) ?? []) : [given ?? []].flat();
  if (entries.length > MOST_OVERLAYS)
    throw new LabtagsError(
      'too-large',
      `There are more overlays than the limit of ${MOST_OVERLAYS}.`,
    );
  if (entries.length === 0) return [];
  const { readStructure } = await import('../../core/tasks/read-structure.js');
  const overlays: Companions['overlays'] = [];
  for (const [index, entry] of entries.entries()) {
    const isStructure = typeof entry === 'object' && 'atomCount' in entry;
    const source = isStructure ? null : toSource(entry);
    const share = stage(onProgress, index / entries.length, (index + 1) / entries.length);
    const structure =
      source === null
        ? (entry as Structure)
        : await readStructure(source, { signal, onProgress: share });
    overlays.push({
      name: (source && nameOfSource(source)) || structure.title || `Overlay ${index + 1}`,
      structure,
    });
  }
  return overlays;
}

export const namesVolume = ({ volume, volumeLayers, orbital }: MolViewer): boolean =>
  Boolean(volume || volumeLayers) || !isUnset(orbital);

/** What `known` has already is not read again. */
export async function loadCompanions(
  tag: MolViewer,
  ownVolume: OwnVolume | undefined,
  known: Companions,
  progress: LoadProgress,
): Promise<Companions> {
  const given = { trajectory: tag.trajectory, overlay: tag.overlay };
  const trajectory =
    given.trajectory === known.given.trajectory
      ? known.trajectory
      : await loadTrajectory(given.trajectory, progress);
  const overlays =
    given.overlay === known.given.overlay
      ? known.overlays
      : await loadOverlays(given.overlay, progress);
  const volumes =
    ownVolume || namesVolume(tag)
      ? await (
          await import('./volumes/volume-files.js')
        ).VolumeFiles.load(tag, ownVolume, known.volumes, progress)
      : null;
  return { given, trajectory, overlays, volumes };
}
