import { LabtagsError, messageOf } from '../runtime/errors.js';

/** The little of Node that `file:` URLs need. Asking for it at run time keeps bundlers out of it. */
interface NodeGlobals {
  process?: {
    getBuiltinModule?(name: 'node:fs'): { openAsBlob(url: URL): Promise<Blob> };
  };
}

export function checkStatus(response: Response): Response {
  if (response.ok) return response;
  void response.body?.cancel().catch(() => undefined);
  const isMissing = response.status === 404 || response.status === 410;
  const answer = `${response.status} ${response.statusText}`.trim();
  const place = response.url ? ` for ${response.url}` : '';
  throw new LabtagsError(
    isMissing ? 'not-found' : 'network',
    `${isMissing ? 'The file was not found: the' : 'The'} server answered ${answer}${place}.`,
  );
}

async function openLocalFile(url: URL): Promise<Response | undefined> {
  const fileSystem = (globalThis as NodeGlobals).process?.getBuiltinModule?.('node:fs');
  try {
    const blob = await fileSystem?.openAsBlob(url);
    return blob && new Response(blob, { headers: { 'content-length': String(blob.size) } });
  } catch (thrown) {
    throw new LabtagsError('not-found', `The file ${url.href} was not found or cannot be opened.`, {
      cause: thrown,
    });
  }
}

/** Whatever its status. */
export async function fetchAnswer(url: URL, signal: AbortSignal | undefined): Promise<Response> {
  const local = url.protocol === 'file:' ? await openLocalFile(url) : undefined;
  if (local) return local;
  return fetch(url, { signal }).catch((thrown: unknown) => {
    signal?.throwIfAborted();
    const advice =
      url.protocol === 'file:'
        ? 'Browsers do not fetch file: URLs; serve the page over HTTP.'
        : 'Check the address and the connection, and that the server allows this origin (CORS).';
    const message = `Could not fetch ${url.href} (${messageOf(thrown)}). ${advice}`;
    throw new LabtagsError('network', message, { cause: thrown });
  });
}

export async function fetchUrl(url: URL, signal: AbortSignal | undefined): Promise<Response> {
  return checkStatus(await fetchAnswer(url, signal));
}
