// PubChem's PUG REST, within its usage policy.
import { LabtagsError, quote, type ErrorCode } from '../runtime/errors.js';
import { fetchAnswer } from './http.js';

/** The policy allows five requests a second. */
const REQUEST_GAP_MS = 210;
/** What to wait after each answer of 503, which is how the service says that it is busy. */
const RETRY_DELAYS_MS = [1000, 2000, 4000];
/** The gap after an X-Throttling-Control header of each colour. */
const THROTTLED_GAPS_MS = { Black: 5000, Red: 1000, Yellow: 500 };
const INCHI_KEY = /^[A-Z]{14}-[A-Z]{10}-[A-Z]$/;

let nextTurn = 0;

function waitForTurn(signal: AbortSignal | undefined): Promise<void> {
  const turn = Math.max(nextTurn, performance.now());
  nextTurn = turn + REQUEST_GAP_MS;
  return new Promise((resolve) => {
    const proceed = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', proceed);
      resolve();
    };
    const timer = setTimeout(proceed, turn - performance.now());
    // The fetch that follows then rejects with the signal's reason.
    signal?.addEventListener('abort', proceed);
  });
}

async function request(url: URL, signal: AbortSignal | undefined): Promise<Response> {
  for (let attempt = 0; ; attempt++) {
    await waitForTurn(signal);
    const response = await fetchAnswer(url, signal);
    const throttling = response.headers.get('X-Throttling-Control') ?? '';
    const gap =
      Object.entries(THROTTLED_GAPS_MS).find(([color]) => throttling.includes(color))?.[1] ?? 0;
    const delay = response.status === 503 ? RETRY_DELAYS_MS.at(attempt) : undefined;
    nextTurn = Math.max(nextTurn, performance.now() + Math.max(gap, delay ?? 0));
    if (delay === undefined) return response;
    await response.body?.cancel();
  }
}

/** A fault's body has lines for its code, its message and any detail. */
async function checkFault(response: Response): Promise<Response> {
  if (response.ok) return response;
  const fault = [...(await response.text()).matchAll(/^(?:Message|Detail): *(.+)/gm)]
    .map(([, text]) => text.trim())
    .join(': ');
  const code = ({ 400: 'invalid-argument', 404: 'not-found' } as const)[
    response.status as 400 | 404
  ] as ErrorCode | undefined;
  throw new LabtagsError(
    code ?? 'network',
    `PubChem answered ${response.status}${fault ? `, ${quote(fault, 200)}` : ''}.`,
  );
}

/** By CID, InChIKey or name. Large, flexible and ionic compounds have no 3D record, and come flat. */
export async function fetchCompound(
  baseUrl: string,
  id: string,
  signal: AbortSignal | undefined,
): Promise<Response> {
  const cid = /^(?:cid[ :/]?)?(\d+)$/i.exec(id)?.[1];
  const fetchRecord = (type: string): Promise<Response> => {
    const query = `record_type=${type}`;
    if (cid)
      return request(new URL(`${baseUrl}/rest/pug/compound/cid/${cid}/SDF?${query}`), signal);
    const namespace = `${baseUrl}/rest/pug/compound/${INCHI_KEY.test(id) ? 'inchikey' : 'name'}`;
    const written = encodeURIComponent(id);
    // A slash or a run of dots would be taken as part of the path.
    return request(
      new URL(
        /\/|^\.+$/.test(id)
          ? `${namespace}/SDF?name=${written}&${query}`
          : `${namespace}/${written}/SDF?${query}`,
      ),
      signal,
    );
  };
  const spatial = await fetchRecord('3d');
  if (spatial.status !== 404) return checkFault(spatial);
  await spatial.body?.cancel();
  return checkFault(await fetchRecord('2d'));
}
