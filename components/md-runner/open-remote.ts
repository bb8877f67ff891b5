import type { FileRequest } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import { quote } from '../../core/runtime/errors.js';
import { readStructure } from '../../core/tasks/read-structure.js';
import { refuseAttribute } from '../shared/attribute-values.js';
import type { LoadProgress } from '../shared/loader.js';
import type { MdRunner } from './md-runner.js';
import { openWithTopology, type OpenedRun } from './open-run.js';
import { RemoteRun } from './remote-run.js';

async function readAtoms(
  tag: MdRunner,
  file: FileRequest,
  progress: LoadProgress,
): Promise<Structure> {
  const { content, name, format } = file;
  if (!tag.topology) return readStructure(content, { ...progress, name, format });
  const simulation = await openWithTopology(tag, file, progress);
  simulation.dispose();
  return simulation.structure;
}

/** IMD sends only coordinates, so the files say what the atoms are. */
export async function openRemote(
  tag: MdRunner,
  file: FileRequest | null,
  progress: LoadProgress,
): Promise<OpenedRun> {
  const url = tag.imd?.trim() ?? '';
  if (!/^wss?:\/\/./i.test(url))
    refuseAttribute(
      `imd must be an address that begins with ws:// or wss://, not ${quote(url, 80)}.`,
    );
  if (!file) refuseAttribute("imd needs the run's structure in src.");
  const structure = await readAtoms(tag, file, progress);
  return { createRun: (listener) => new RemoteRun(url, structure, listener), report: null };
}
