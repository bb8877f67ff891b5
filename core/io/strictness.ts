import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';

const STRICTNESSES = ['strict', 'medium', 'loose'] as const;
/** `strict` refuses whatever would get a warning. `loose` also leaves out, with a warning, what `medium` refuses. */
export type Strictness = (typeof STRICTNESSES)[number];

/** A file with more faults than this is not the kind that it was taken for. */
const MOST_RECOVERIES = 10_000;

export const toStrictness = (value: unknown): Strictness =>
  oneOf(value ?? 'medium', STRICTNESSES, 'strictness');

/** What a reader of structures is given beside the text. */
export class ReadContext {
  readonly checkpoint: Checkpoint;
  readonly strictness: Strictness;
  readonly recovered: string[] = [];

  constructor(checkpoint: Checkpoint, strictness: Strictness = 'medium') {
    this.checkpoint = checkpoint;
    this.strictness = strictness;
  }

  /** For a fault that the reader can step over. It is thrown again unless reading is loose. */
  recover(thrown: unknown): void {
    const isLocal =
      thrown instanceof LabtagsError && (thrown.code === 'parse' || thrown.code === 'truncated');
    if (!isLocal || this.strictness !== 'loose' || this.recovered.length >= MOST_RECOVERIES)
      throw thrown;
    this.recovered.push(`${thrown.message} What could be read was kept.`);
  }
}

export function refuseWarnings(warnings: readonly string[], strictness: Strictness): void {
  if (strictness !== 'strict' || warnings.length === 0) return;
  const line = Number(/^Line (\d+)/.exec(warnings[0])?.[1]) || undefined;
  throw new LabtagsError('parse', `${warnings[0]} Strict reading does not allow that.`, { line });
}
