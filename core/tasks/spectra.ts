import type { ReadOptions, Source } from '../io/source.js';
import type { Spectrum, SpectrumInput } from '../model/spectrum.js';
import { readFile } from './read-file.js';
import { runTask } from './run-task.js';

/**
 * Reads JCAMP-DX, an instrument's text export or an AB1 trace. In a browser the work is done in a
 * worker. Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export function readSpectra(source: Source, options: ReadOptions = {}): Promise<Spectrum[]> {
  return readFile('readSpectra', source, options);
}

/** The text of a JCAMP-DX file that reads back with the same numbers. */
export async function writeSpectra(
  spectra: SpectrumInput | readonly SpectrumInput[],
  format: 'jcamp' = 'jcamp',
): Promise<string> {
  const { checkSpectra } = await import('../model/check-spectrum.js');
  return runTask('writeSpectra', { spectra: checkSpectra(spectra), format });
}
