import {
  nameOfSource,
  readSource,
  type FileRequest,
  type ReadOptions,
  type Source,
} from '../io/source.js';
import { inFile } from './in-file.js';

export async function fetchFile(
  source: Source,
  { signal, onProgress, format, name = nameOfSource(source) }: ReadOptions,
): Promise<FileRequest> {
  return {
    content: await inFile(name, () => readSource(source, { signal, onProgress }), signal),
    name,
    format,
    settings: {},
  };
}

export const fetchParameters = (
  parameters: readonly Source[] | null | undefined,
  signal: AbortSignal | undefined,
): Promise<FileRequest[]> =>
  Promise.all([parameters ?? []].flat().map((source) => fetchFile(source, { signal })));
