// From a checkpoint's bytes to data whose lists all fit each other.
import { decode } from '@msgpack/msgpack';
import { TERM_SHAPES } from '../../forcefield/system.js';
import { gunzip } from '../../io/gzip.js';
import type { FileContent } from '../../io/source.js';
import { unzip } from '../../io/text.js';
import { sum } from '../../math/sum.js';
import { checkSimulatedAtoms } from '../../model/atom-limit.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { VERSION, type SavedRun } from './format.js';
import { isCheckpoint, SIGNATURE } from './signature.js';

const LONGEST_FIRST_LINE = 32;

/** It throws, if a part is missing altogether. */
function isConsistent(saved: SavedRun): boolean {
  const { atoms, terms, bonds, start, state } = saved;
  const count = atoms.names.length;
  const areIndices = (values: number[], limit = count): boolean =>
    values.every((value) => Number.isInteger(value) && value >= 0 && value < limit);
  const hasNumbers = (values: number[], wanted: number): boolean =>
    values.length === wanted && values.every(Number.isFinite);
  const { elements, formalCharges, masses, charges, types, bornRadii, bornScales } = atoms;
  const typeCount = Math.sqrt(saved.lennardJones.length / 2);
  return [
    count > 0 &&
      atoms.exclusions.length === count &&
      sum(saved.residues.map(({ atomCount }) => atomCount)) === count,
    [elements, formalCharges, masses, charges, types, bornRadii, bornScales].every((values) =>
      hasNumbers(values, count),
    ),
    [start.positions, state.positions, state.velocities].every((values) =>
      hasNumbers(values, 3 * count),
    ),
    [bonds.atoms, saved.frozen, saved.restrained, ...atoms.exclusions].every((values) =>
      areIndices(values),
    ),
    bonds.atoms.length === 2 * bonds.orders.length,
    Number.isInteger(typeCount) && areIndices(types, typeCount),
    areIndices([state.step], Infinity) &&
      saved.timeStepPs > 0 &&
      (state.box === null) === (start.cell === null),
    Object.entries(terms).every(([kind, own]) => {
      const [width, parameterCount] = TERM_SHAPES[kind as keyof typeof terms];
      return (
        areIndices(own.atoms) &&
        hasNumbers(own.parameters, (own.atoms.length / width) * parameterCount)
      );
    }),
  ].every(Boolean);
}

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
  const damage = (cause?: unknown): LabtagsError =>
    new LabtagsError('parse', 'The checkpoint is damaged: its parts do not fit each other.', {
      cause,
    });
  let saved: SavedRun;
  try {
    saved = decode(body) as SavedRun;
    if (version !== VERSION || !isConsistent(saved)) throw damage();
  } catch (thrown) {
    throw damage(thrown);
  }
  checkSimulatedAtoms(saved.atoms.names.length);
  return saved;
}
