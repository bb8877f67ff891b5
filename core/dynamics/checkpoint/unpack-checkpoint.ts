// From a checkpoint's bytes to data whose lists all fit each other.
import { gunzip } from '../../io/gzip.js';
import { decodeMessagePack } from '../../io/messagepack.js';
import type { FileContent } from '../../io/source.js';
import { unzip } from '../../io/text.js';
import { checkSimulatedAtoms } from '../../model/atom-limit.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { findDamage } from './find-damage.js';
import { VERSION, type SavedRun } from './format.js';
import { isCheckpoint, SIGNATURE } from './signature.js';

const LONGEST_FIRST_LINE = 32;

export async function unpackCheckpoint(
  content: FileContent,
  checkpoint: Checkpoint,
): Promise<SavedRun> {
  const bytes = typeof content === 'string' ? null : await unzip(content, checkpoint);
  if (!bytes || !isCheckpoint(bytes))
    throw new LabtagsError('wrong-format', 'This is not the bytes of a labtags checkpoint.');
  const end = bytes.subarray(0, LONGEST_FIRST_LINE).indexOf('\n'.charCodeAt(0));
  const version = Number(
    new TextDecoder().decode(bytes.subarray(SIGNATURE.length, Math.max(end, 0))),
  );
  if (version > VERSION)
    throw new LabtagsError(
      'unsupported',
      `The checkpoint is of version ${version}, and needs a later release of labtags.`,
    );
  const body = await gunzip(bytes.slice(end + 1), checkpoint);
  const decoded = decodeMessagePack(body);
  const damage = version === VERSION ? findDamage(decoded) : 'version';
  if (damage)
    throw new LabtagsError('parse', `The checkpoint is damaged: it has no usable ${damage}.`);

  const saved = decoded as SavedRun;
  checkSimulatedAtoms(saved.atoms.names.length);
  return saved;
}
