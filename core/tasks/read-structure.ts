import { nameOfSource, readSource, type ReadOptions, type Source } from '../io/source.js';
import { Structure } from '../model/structure.js';
import { LabtagsError, toLabtagsError } from '../runtime/errors.js';
import { stage } from '../runtime/progress.js';
import { runTask, warmUpWorker } from './run-task.js';

const DOWNLOAD_SHARE = 0.4;

/**
 * Reads a PDB or mmCIF file, gzipped or not. In a browser the work is done in a worker.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function readStructure(source: Source, options: ReadOptions = {}): Promise<Structure> {
  const { signal, format, name = nameOfSource(source), onProgress = () => undefined } = options;
  try {
    warmUpWorker();
    const content = await readSource(source, {
      signal,
      onProgress: stage(onProgress, 0, DOWNLOAD_SHARE),
    });
    onProgress(DOWNLOAD_SHARE);
    const data = await runTask(
      'readStructure',
      { content, name, format },
      {
        signal,
        onProgress: stage(onProgress, DOWNLOAD_SHARE, 1),
        transfer: typeof content === 'string' ? [] : [content.buffer],
      },
    );
    onProgress(1);
    return Structure.wrap(data);
  } catch (thrown) {
    signal?.throwIfAborted();
    const { code, message, line, cause } = toLabtagsError(thrown);
    throw new LabtagsError(code, name ? `Cannot read ${name}. ${message}` : message, {
      line,
      cause,
    });
  }
}
