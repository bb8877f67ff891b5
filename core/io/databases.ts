import { LabtagsError, oneOf, quote } from '../runtime/errors.js';
import { fetchUrl } from './http.js';

const DATABASE_NAMES = ['rcsb', 'alphafold', 'pubchem', 'pdbe', 'drugbank', 'geostd'] as const;
export type DatabaseName = (typeof DATABASE_NAMES)[number];

interface Database {
  title: string;
  baseUrl: string;
  idPattern: RegExp;
  idExample: string;
  fetch(baseUrl: string, id: string, signal: AbortSignal | undefined): Promise<Response>;
}

interface Prediction {
  uniprotAccession?: unknown;
  modelEntityId?: unknown;
  cifUrl?: unknown;
}

/** File names carry a version that changes with each release, so the API is asked for the URL. */
async function fetchPrediction(
  baseUrl: string,
  id: string,
  signal: AbortSignal | undefined,
): Promise<Response> {
  const qualifier = id.toUpperCase().replace(/^AF-([A-Z].*)-F1$/, '$1');
  const apiUrl = new URL(`${baseUrl}/api/prediction/${qualifier}`);
  const response = await fetchUrl(apiUrl, signal);
  const answer: unknown = await response.json().catch(() => signal?.throwIfAborted());
  if (!Array.isArray(answer)) {
    throw new LabtagsError('network', `${apiUrl.href} did not answer with a list of predictions.`);
  }
  // The list also holds the protein's isoforms.
  const predictions = answer as (Prediction | null)[];
  const prediction =
    predictions.find((entry) => entry?.modelEntityId === `AF-${qualifier}-F1`) ??
    predictions.find((entry) => entry?.uniprotAccession === qualifier) ??
    predictions.at(0);
  if (typeof prediction?.cifUrl !== 'string') {
    throw new LabtagsError('not-found', `${apiUrl.href} lists no model.`);
  }
  return fetchUrl(new URL(prediction.cifUrl, apiUrl), signal);
}

async function fetchDrug(
  baseUrl: string,
  id: string,
  signal: AbortSignal | undefined,
): Promise<Response> {
  try {
    return await fetchUrl(
      new URL(`${baseUrl}/structures/small_molecule_drugs/${id.toUpperCase()}.sdf`),
      signal,
    );
  } catch (thrown) {
    if (!(thrown instanceof LabtagsError) || thrown.code !== 'network') throw thrown;
    const advice =
      "DrugBank's files are for its own site and its licensees: give setDatabaseUrl a server of your own, or use pubchem:.";
    throw new LabtagsError('network', `${thrown.message} ${advice}`, { cause: thrown });
  }
}

/** Four characters would be an entry's id, and not a compound's. */
const COMPOUND_IDS = {
  idPattern: /^([a-z\d]{1,3}|[a-z\d]{5})$/i,
  idExample: "a ligand's code such as ATP",
};

function idIn(url: URL): string {
  const written = url.href.slice(url.protocol.length).replace(/^\/+/, '');
  try {
    return decodeURIComponent(written).trim();
  } catch {
    return written;
  }
}

const DATABASES: Record<DatabaseName, Database> = {
  rcsb: {
    title: 'RCSB PDB',
    baseUrl: 'https://files.rcsb.org',
    idPattern: /^(\d[a-z\d]{3}|pdb_[a-z\d]{8})$/i,
    idExample: '1ubq or pdb_00001ubq',
    fetch: (baseUrl, id, signal) =>
      fetchUrl(new URL(`${baseUrl}/download/${id.toLowerCase()}.cif.gz`), signal),
  },
  alphafold: {
    title: 'AlphaFold DB',
    baseUrl: 'https://alphafold.ebi.ac.uk',
    idPattern: /^([a-z]\d[a-z\d]{4,8}(-\d+)?|AF-[a-z\d-]+)$/i,
    idExample: 'a UniProt accession such as P69905',
    fetch: fetchPrediction,
  },
  pubchem: {
    title: 'PubChem',
    baseUrl: 'https://pubchem.ncbi.nlm.nih.gov',
    idPattern: /^.{1,1000}$/,
    idExample: 'a CID such as 2244, a name or an InChIKey',
    fetch: async (...request) => (await import('./pubchem.js')).fetchCompound(...request),
  },
  pdbe: {
    title: "PDBe's ligands",
    baseUrl: 'https://www.ebi.ac.uk',
    ...COMPOUND_IDS,
    fetch: (baseUrl, id, signal) =>
      fetchUrl(new URL(`${baseUrl}/pdbe/static/files/pdbechem_v2/${id.toUpperCase()}.cif`), signal),
  },
  drugbank: {
    title: 'DrugBank',
    baseUrl: 'https://go.drugbank.com',
    idPattern: /^DB\d{5}$/i,
    idExample: 'an accession such as DB00945',
    fetch: fetchDrug,
  },
  geostd: {
    title: 'GeoStd',
    baseUrl: 'https://raw.githubusercontent.com/phenix-project/geostd/master',
    ...COMPOUND_IDS,
    fetch: (baseUrl, id, signal) =>
      fetchUrl(new URL(`${baseUrl}/${id[0].toLowerCase()}/data_${id.toUpperCase()}.cif`), signal),
  },
};

/** Points a database's sources at a mirror or a proxy with the same paths. */
export function setDatabaseUrl(database: DatabaseName, baseUrl: string | URL): void {
  const name = oneOf(database, DATABASE_NAMES, 'database');
  const page = typeof location === 'undefined' ? undefined : location.href;
  if (!URL.canParse(baseUrl, page)) {
    throw new LabtagsError('invalid-argument', `${quote(String(baseUrl))} is not a URL.`);
  }
  DATABASES[name].baseUrl = new URL(baseUrl, page).href.replace(/\/+$/, '');
}

export function isDatabaseUrl(url: URL): boolean {
  return Object.hasOwn(DATABASES, url.protocol.slice(0, -1));
}

export async function fetchEntry(url: URL, signal: AbortSignal | undefined): Promise<Response> {
  const database = DATABASES[url.protocol.slice(0, -1) as DatabaseName];
  const id = idIn(url);
  if (!database.idPattern.test(id)) {
    throw new LabtagsError(
      'invalid-argument',
      `${quote(id)} is not an id of ${database.title}. Use ${database.idExample}.`,
    );
  }
  try {
    return await database.fetch(database.baseUrl, id, signal);
  } catch (thrown) {
    if (!(thrown instanceof LabtagsError) || thrown.code !== 'not-found') throw thrown;
    throw new LabtagsError('not-found', `${database.title} has no entry ${id}. ${thrown.message}`);
  }
}
