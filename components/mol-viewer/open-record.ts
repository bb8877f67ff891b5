import type { RecordIndex } from '../../core/io/parse-structure.js';
import { lineNumberAt } from '../../core/io/text.js';
import { Structure } from '../../core/model/structure.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { runTask } from '../../core/tasks/run-task.js';

/** One record of a file that has several. Its faults name lines of the whole file. */
export async function readChosenRecord(
  { text, ends, format }: RecordIndex,
  index: number,
  signal: AbortSignal,
): Promise<Structure> {
  const start = index === 0 ? 0 : ends[index - 1];
  const record = text.slice(start, ends[index]);
  const request = { text: record, ends: [record.length], format, firstLine: 1 };
  let [outcome] = (await runTask('parseRecords', request, { signal })).outcomes;
  // Counting the lines before it takes long in a large file, and only a message needs them.
  if (start > 0 && ('code' in outcome || outcome.warnings.length > 0))
    [outcome] = (
      await runTask(
        'parseRecords',
        { ...request, firstLine: lineNumberAt(text, start) },
        { signal },
      )
    ).outcomes;
  if ('code' in outcome)
    throw new LabtagsError(
      outcome.code,
      `Cannot read record ${index}. ${outcome.message}`,
      outcome,
    );
  return Structure.wrap(outcome);
}
