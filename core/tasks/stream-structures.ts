import { findAllRecordEnds } from '../io/parse-structure.js';
import { nameOfSource, type Source } from '../io/source.js';
import { toStrictness } from '../io/strictness.js';
import { chooseFormat, HEAD_LENGTH } from '../io/structure-formats.js';
import { openText } from '../io/text-stream.js';
import type { StructureData } from '../model/columns.js';
import { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import { checkFileSize, MAX_TEXT_BYTES } from '../runtime/limits.js';
import { inFile, namingFile } from './in-file.js';
import type { ReadStructuresOptions } from './read-structures.js';
import { runTask } from './run-task.js';

/** Small enough that a batch's text and records die young, which costs the collector least. */
const BATCH_LENGTH = 2 ** 16;
const MOST_SKIPS_NAMED = 20;

type Outcome = StructureData | LabtagsError;

/** Takes pieces until there is this much text. `isLast` says that there is no more. */
async function extend(
  text: string,
  pieces: AsyncGenerator<string>,
  wanted: number,
): Promise<{ text: string; isLast: boolean }> {
  while (text.length < wanted) {
    const piece = await pieces.next();
    if (piece.done) return { text, isLast: true };
    checkFileSize(text.length + piece.value.length, MAX_TEXT_BYTES);
    text += piece.value;
  }
  return { text, isLast: false };
}

async function* readText(
  pieces: AsyncGenerator<string>,
  name: string,
  { format, strictness, signal }: ReadStructuresOptions,
): AsyncGenerator<Outcome[]> {
  let { text, isLast } = await extend('', pieces, HEAD_LENGTH);
  if (!/\S/.test(text)) throw new LabtagsError('empty', 'The file is empty.');
  const chosen = chooseFormat(text, name, format);
  const reader = await chosen.load();

  for (let firstLine = 1; ;) {
    const isSpent = isLast && firstLine > 1 && !(reader.holdsRecord?.(text) ?? /\S/.test(text));
    if (isSpent) return;
    const ends = isLast ? findAllRecordEnds(reader, text) : (reader.findRecordEnds?.(text) ?? []);
    const batch = text.slice(0, ends.at(-1) ?? 0);
    if (batch) {
      const request = { text: batch, ends, format: chosen.names[0], strictness, firstLine };
      const { outcomes, nextLine } = await runTask('parseRecords', request, { signal });
      firstLine = nextLine;
      yield outcomes.map((outcome) =>
        'code' in outcome ? new LabtagsError(outcome.code, outcome.message, outcome) : outcome,
      );
    }
    if (isLast) return;
    const rest = text.slice(batch.length);
    // Doubling keeps the search for the end of one huge record linear.
    ({ text, isLast } = await extend(rest, pieces, Math.max(BATCH_LENGTH, 2 * rest.length)));
  }
}

async function* readBatches(
  source: Source,
  name: string,
  options: ReadStructuresOptions,
): AsyncGenerator<Outcome[]> {
  const { format, strictness, signal } = options;
  const opened = await openText(source, options);
  if (opened instanceof Uint8Array) {
    yield [
      await runTask(
        'readStructure',
        { content: opened, name, format, settings: { strictness } },
        { signal },
      ),
    ];
    return;
  }
  try {
    yield* readText(opened, name, options);
  } finally {
    await opened.return(undefined);
  }
}

/** The records that have been skipped since the last good one. */
class Skips {
  first: LabtagsError | undefined;
  readonly #warnings: string[] = [];
  #count = 0;

  add(error: LabtagsError, record: number): void {
    this.first ??= error;
    if (this.#count++ < MOST_SKIPS_NAMED)
      this.#warnings.push(`Record ${record} was skipped. ${error.message}`);
  }

  noteOn(data: StructureData): StructureData {
    if (this.#count === 0) return data;
    const excess = this.#count - this.#warnings.length;
    const warnings = [
      ...data.warnings,
      ...this.#warnings.splice(0),
      ...(excess > 0 ? [`${excess} more were skipped.`] : []),
    ];
    this.#count = 0;
    return { ...data, warnings };
  }
}

export async function* streamStructures(
  source: Source,
  options: ReadStructuresOptions,
): AsyncGenerator<Structure, void> {
  const { signal, onError, name = nameOfSource(source) } = options;
  const isStrict = toStrictness(options.strictness) === 'strict';
  const batches = readBatches(source, name, options);
  const skips = new Skips();
  // One is held back, so that a bad record at the very end has a structure to be named on.
  let held: StructureData | undefined;
  let record = 0;
  try {
    for (;;) {
      const batch = await inFile(name, () => batches.next(), signal);
      if (batch.done) break;
      for (const outcome of batch.value) {
        signal?.throwIfAborted();
        if (outcome instanceof LabtagsError) {
          if (isStrict) throw namingFile(name, outcome);
          skips.add(outcome, record);
          onError?.(namingFile(name, outcome));
        } else {
          const next = skips.noteOn(outcome);
          if (held) yield Structure.wrap(held);
          held = next;
        }
        record++;
      }
    }
  } catch (thrown) {
    if (held && !signal?.aborted) yield Structure.wrap(held);
    throw thrown;
  } finally {
    await batches.return(undefined);
  }
  if (!held) throw namingFile(name, skips.first);
  options.onProgress?.(1);
  yield Structure.wrap(skips.noteOn(held));
}
