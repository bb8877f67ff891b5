import type { StructureData } from '../../model/columns.js';
import { LabtagsError, oneOf } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { isCoordinate } from '../atom-site.js';
import { toStrictness } from '../strictness.js';
import { noteLosses, type Feature } from './features.js';
import { framesOf, WriteContext, type WriteSettings } from './write-context.js';

export interface WriteRequest {
  structures: StructureData[];
  format: string;
  settings: WriteSettings;
}

export interface StructureWriter {
  name: string;
  holds: readonly Feature[];
  write(structures: StructureData[], context: WriteContext): Promise<string> | string;
}

const WRITERS = {
  pdb: async () => (await import('./pdb.js')).PDB_WRITER,
  mmcif: async () => (await import('./mmcif.js')).MMCIF_WRITER,
  sdf: async () => (await import('./sdf.js')).SDF_WRITER,
  mol: async () => (await import('./sdf.js')).MOLFILE_WRITER,
  mol2: async () => (await import('./mol2.js')).MOL2_WRITER,
  xyz: async () => (await import('./xyz.js')).XYZ_WRITER,
  pdbqt: async () => (await import('./pdbqt.js')).PDBQT_WRITER,
  pqr: async () => (await import('./pqr.js')).PQR_WRITER,
  gro: async () => (await import('./gro.js')).GRO_WRITER,
  orca: async () => (await import('./orca-input.js')).ORCA_WRITER,
};
const ALIASES = new Map([
  ['cif', 'mmcif'],
  ['ent', 'pdb'],
  ['extxyz', 'xyz'],
  ['inp', 'orca'],
]);

export async function writeRecords(
  { structures, format, settings }: WriteRequest,
  checkpoint: Checkpoint,
): Promise<{ text: string; warnings: string[] }> {
  const wanted = format.toLowerCase().replace(/^\./, '');
  const writer =
    await WRITERS[
      oneOf(
        ALIASES.get(wanted) ?? wanted,
        Object.keys(WRITERS) as (keyof typeof WRITERS)[],
        'format',
      )
    ]();
  const context = new WriteContext(writer.name, settings, checkpoint);
  const frames = framesOf(structures);
  if (frames.some(({ model }) => !model.atoms.positions.every(isCoordinate)))
    throw new LabtagsError('invalid-argument', 'A coordinate is no number, or is out of range.');
  if (!writer.holds.includes('SGroups') && frames.some(({ model }) => model.atoms.count === 0))
    context.refuse('a record with no atoms');
  noteLosses(frames, writer.holds, context);
  const text = await writer.write(structures, context);

  const warnings = [...context.warnings];
  if (context.losses.size > 0)
    warnings.unshift(
      `${writer.name} cannot hold these, so they are left out: ${[...context.losses].join('; ')}.`,
    );
  if (toStrictness(settings.strictness) === 'strict' && warnings.length > 0)
    throw new LabtagsError('unsupported', `${warnings[0]} Strict writing does not allow that.`);
  return { text, warnings };
}
