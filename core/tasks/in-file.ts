import { LabtagsError, toLabtagsError } from '../runtime/errors.js';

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
    const { code, message, line, cause } = toLabtagsError(thrown);
    throw new LabtagsError(code, name ? `Cannot read ${name}. ${message}` : message, {
      line,
      cause,
    });
  }
}
