import { LabtagsError, toLabtagsError } from '../runtime/errors.js';

export function namingFile(name: string, thrown: unknown): LabtagsError {
  const { code, message, line, cause } = toLabtagsError(thrown);
  return new LabtagsError(code, name ? `Cannot read ${name}. ${message}` : message, {
    line,
    cause,
  });
}

/** Has any failure name the file, unless it comes of the signal. */
export async function inFile<Result>(
  name: string,
  read: () => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    return await read();
  } catch (thrown) {
    signal?.throwIfAborted();
    throw namingFile(name, thrown);
  }
}
