// All that is asked of RDKit. No other file knows of it.
import { fetchUrl } from '../../io/http.js';
import { CARBON } from '../../model/elements.js';
import { LabtagsError, messageOf, quote } from '../../runtime/errors.js';
import type { Stereochemistry } from '../stereochemistry.js';
import createModule, { type Log, type MainModule, type Mol } from './generated/loader.js';

const DATIVE = 17;

interface JsonMolecule {
  atoms: { z?: number; chg?: number; isotope?: number; stereo?: string }[];
  bonds?: {
    atoms: [number, number];
    bo?: number;
    stereo?: string;
    stereoAtoms?: [number, number];
  }[];
}

export interface ParsedSmiles extends Stereochemistry {
  elements: Uint8Array;
  charges: Int8Array;
  isotopes: Uint16Array;
  bonds: { atoms: [number, number]; order: number }[];
}

/** Lists the matches of a SMARTS pattern, each as its atoms in the pattern's order. */
export type Matcher = (smarts: string) => number[][];

interface Toolkit {
  module: MainModule;
  log: Log | null;
  patterns: Map<string, Mol | null>;
}

let loading: Promise<Toolkit> | undefined;

async function load(): Promise<Toolkit> {
  const response = await fetchUrl(new URL('./generated/rdkit.wasm', import.meta.url), undefined);
  try {
    const compiled = await WebAssembly.compile(await response.arrayBuffer());
    const module = await new Promise<MainModule>((resolve, reject) => {
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        receive: (instance: WebAssembly.Instance) => void,
      ): void => void WebAssembly.instantiate(compiled, imports).then(receive).catch(reject);
      createModule({ instantiateWasm }).then(resolve, reject);
    });
    return { module, log: module.set_log_capture('rdApp.*'), patterns: new Map() };
  } catch (cause) {
    throw new LabtagsError(
      'unsupported',
      `RDKit, which reads SMILES, could not start (${messageOf(cause)}). A CSP must allow it 'unsafe-eval'.`,
      { cause },
    );
  }
}

function describe({ atoms, bonds = [] }: JsonMolecule): ParsedSmiles {
  const charges = Int8Array.from(atoms, ({ chg = 0 }) => chg);
  // A dative bond is a single one, whose donor has given up half of its pair.
  for (const {
    atoms: [donor, acceptor],
  } of bonds.filter(({ bo }) => bo === DATIVE)) {
    charges[donor]++;
    charges[acceptor]--;
  }
  const neighborsOf = (atom: number): number[] =>
    bonds.flatMap(({ atoms: ends }) => (ends.includes(atom) ? ends[0] + ends[1] - atom : []));
  return {
    elements: Uint8Array.from(atoms, ({ z = CARBON }) => z),
    charges,
    isotopes: Uint16Array.from(atoms, ({ isotope = 0 }) => isotope),
    bonds: bonds.map(({ atoms: ends, bo = 1 }) => ({ atoms: ends, order: bo === DATIVE ? 1 : bo })),
    centers: atoms.flatMap(({ stereo }, center) =>
      stereo === 'cw' || stereo === 'ccw'
        ? { center, neighbors: neighborsOf(center), sign: stereo === 'ccw' ? 1 : -1 }
        : [],
    ),
    doubleBonds: bonds.flatMap(({ atoms: [second, third], stereo, stereoAtoms }) =>
      stereoAtoms && (stereo === 'cis' || stereo === 'trans')
        ? { atoms: [stereoAtoms[0], second, third, stereoAtoms[1]], isCis: stereo === 'cis' }
        : [],
    ),
  };
}

function refuseSmiles(smiles: string, log: string): never {
  const lines = log
    .split('\n')
    .map((line) =>
      line.replace(/^\[[\d:]+\] (SMILES Parse Error: )?| (for input|while parsing).*/g, '').trim(),
    );
  const position = /around position (\d+)/.exec(log)?.[1];
  const reason = (lines[0] || 'it cannot be read').replace(/\s+/g, ' ');
  throw new LabtagsError(
    'parse',
    `The SMILES ${quote(smiles, 80)} is not valid: ${reason}${position ? ` near character ${position}` : ''}.`,
  );
}

/** The hydrogens follow the other atoms. `match` works only until `use` returns. */
export async function withSmiles<Result>(
  smiles: string,
  use: (parsed: ParsedSmiles, match: Matcher) => Result,
): Promise<Result> {
  const { module, log, patterns } = await (loading ??= load().catch((thrown: unknown) => {
    loading = undefined;
    throw thrown;
  }));
  log?.clear_buffer();
  const molecule = module.get_mol(smiles) ?? refuseSmiles(smiles, log?.get_buffer() ?? '');
  const match: Matcher = (smarts) => {
    if (!patterns.has(smarts)) patterns.set(smarts, module.get_qmol(smarts));
    const pattern = patterns.get(smarts);
    if (!pattern) throw new LabtagsError('parse', `The SMARTS ${quote(smarts, 80)} is not valid.`);
    const found: unknown = JSON.parse(molecule.get_substruct_matches(pattern));
    return Array.isArray(found) ? (found as { atoms: number[] }[]).map(({ atoms }) => atoms) : [];
  };
  try {
    molecule.add_hs_in_place();
    return use(
      describe((JSON.parse(molecule.get_json()) as { molecules: JsonMolecule[] }).molecules[0]),
      match,
    );
  } finally {
    molecule.delete();
  }
}
