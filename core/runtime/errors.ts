export type ErrorCode =
  | 'not-found'
  | 'network'
  | 'empty'
  | 'truncated'
  | 'wrong-format'
  | 'parse'
  | 'too-large'
  | 'selection'
  | 'invalid-argument'
  | 'unsupported'
  | 'mismatch'
  | 'unstable'
  | 'graphics'
  | 'internal';

/** Every failure that labtags reports: a stable `code` and a message fit to show a reader. */
export class LabtagsError extends Error {
  override readonly name = 'LabtagsError';
  readonly code: ErrorCode;
  /** The line of the file at fault, counted from 1, where there is one. */
  readonly line: number | undefined;

  constructor(code: ErrorCode, message: string, options: { line?: number; cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
    this.line = options.line;
  }
}

export function errorAtLine(code: ErrorCode, line: number, message: string): LabtagsError {
  return new LabtagsError(code, `Line ${line}: ${message}`, { line });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function toLabtagsError(thrown: unknown, code: ErrorCode = 'internal'): LabtagsError {
  if (thrown instanceof LabtagsError) return thrown;
  return new LabtagsError(code, messageOf(thrown), { cause: thrown });
}

/** Quotes a piece of the user's input for a message, shortened to fit. */
export function quote(text: string, maxLength = 40): string {
  return `"${text.length > maxLength ? `${text.slice(0, maxLength)}…` : text}"`;
}

/** Returns `value` if it is one of `choices`, whatever its case, else throws an error listing them. */
export function oneOf<T extends string>(value: unknown, choices: readonly T[], what: string): T {
  const wanted = String(value).trim().toLowerCase();
  const match = choices.find((choice) => choice === wanted);
  if (match !== undefined) return match;
  throw new LabtagsError(
    'invalid-argument',
    `Unknown ${what} ${quote(String(value))}. Use one of: ${choices.join(', ')}.`,
  );
}
