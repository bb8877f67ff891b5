// Each of these takes a SMILES, or the first model of a structure. RDKit loads on first use.
import type { GraphRing } from '../chemistry/graph-model.js';
import type { PkaSite } from '../chemistry/pka/predict-pka.js';
import type { Descriptors } from '../chemistry/properties/descriptors.js';
import type { GraphFeatures } from '../chemistry/properties/graph-features.js';
import { checkInteger, refuseValue } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import type { Stereodescriptors, Warned } from './graph-tasks.js';
import { checkFlag, asOptions, checkText, sourceOf } from './molecule-request.js';
import { runTask } from './run-task.js';

export interface GraphOptions {
  signal?: AbortSignal;
}

export interface WarningOptions extends GraphOptions {
  /** Hears if bond orders had to be judged from the geometry. */
  onWarning?: (warning: string) => void;
}

export interface SmartsOptions extends WarningOptions {
  /** Whether the pattern's stereochemistry must agree; true if not given. */
  chirality?: boolean;
  /** False also lists the same atoms in another order. */
  unique?: boolean;
}

export interface FingerprintOptions extends WarningOptions {
  /** In bonds; 2, which is ECFP4, if not given. */
  radius?: number;
  /** A multiple of 8; 2,048 if not given. */
  bits?: number;
  /** Whether enantiomers differ; false if not given. */
  chirality?: boolean;
}

type WithWarnings<Value> = Value & { warnings: string[] };

const runOptionsOf = (options: GraphOptions): GraphOptions => ({
  signal: asOptions(options).signal,
});

const merged = <Value>({ value, warnings }: Warned<Value>): WithWarnings<Value> => ({
  ...value,
  warnings,
});

function reported<Value>({ value, warnings }: Warned<Value>, { onWarning }: WarningOptions): Value {
  for (const warning of warnings) onWarning?.(warning);
  return value;
}

/** Each match, as its atoms in the pattern's order. */
export async function matchSmarts(
  molecule: string | Structure,
  smarts: string,
  options: SmartsOptions = {},
): Promise<number[][]> {
  const { chirality = true, unique = true, signal } = asOptions(options);
  const request = {
    source: sourceOf(molecule),
    patterns: [checkText(smarts, 'The SMARTS')],
    settings: { chirality: checkFlag(chirality, 'chirality'), unique: checkFlag(unique, 'unique') },
  };
  return reported(await runTask('matchPatterns', request, { signal }), options)[0];
}

/** Applies a reaction SMARTS once, in every way. Each outcome is a list of its products' SMILES. */
export async function react(
  smarts: string,
  reactants: readonly (string | Structure)[],
  options: WarningOptions = {},
): Promise<string[][]> {
  const given: unknown = reactants;
  if (!Array.isArray(given)) refuseValue('The reactants', given, 'a list');
  const request = {
    smarts: checkText(smarts, 'The reaction'),
    sources: Array.from(reactants, sourceOf),
  };
  return reported(await runTask('runReaction', request, runOptionsOf(options)), options);
}

/** Canonical, with its stereochemistry. */
export async function toSmiles(
  molecule: string | Structure,
  options: WarningOptions = {},
): Promise<string> {
  return reported(
    await runTask('writeSmiles', { source: sourceOf(molecule) }, runOptionsOf(options)),
    options,
  );
}

/** Morgan's circular fingerprint, as RDKit hashes it. A byte holds eight bits, the lowest first. */
export async function fingerprint(
  molecule: string | Structure,
  options: FingerprintOptions = {},
): Promise<Uint8Array> {
  const { radius = 2, bits = 2048, chirality = false, signal } = asOptions(options);
  if (checkInteger(bits, 'The count of bits', 8, 2 ** 20) % 8 !== 0)
    refuseValue('The count of bits', bits, 'a multiple of 8');
  const request = {
    source: sourceOf(molecule),
    radius: checkInteger(radius, 'The radius', 0, 10),
    bits,
    chirality: checkFlag(chirality, 'chirality'),
  };
  return reported(await runTask('findFingerprint', request, { signal }), options);
}

export async function descriptors(
  molecule: string | Structure,
  options: GraphOptions = {},
): Promise<WithWarnings<Descriptors>> {
  return merged(
    await runTask('findDescriptors', { source: sourceOf(molecule) }, runOptionsOf(options)),
  );
}

/** From a SMILES, a drawing's wedges or 3D coordinates. */
export async function stereochemistry(
  molecule: string | Structure,
  options: GraphOptions = {},
): Promise<WithWarnings<Stereodescriptors>> {
  return merged(
    await runTask('findStereodescriptors', { source: sourceOf(molecule) }, runOptionsOf(options)),
  );
}

/** The smallest set of smallest rings, and which of them are aromatic. */
export async function aromaticity(
  molecule: string | Structure,
  options: GraphOptions = {},
): Promise<WithWarnings<{ rings: GraphRing[] }>> {
  return merged(
    await runTask('findAromaticity', { source: sourceOf(molecule) }, runOptionsOf(options)),
  );
}

/** A rough estimate for each group that ionises in water, from the lowest pKa up. */
export async function predictPka(
  molecule: string | Structure,
  options: GraphOptions = {},
): Promise<WithWarnings<{ sites: PkaSite[] }>> {
  return merged(
    await runTask('findPkaSites', { source: sourceOf(molecule) }, runOptionsOf(options)),
  );
}

export async function graphFeatures(
  molecule: string | Structure,
  options: GraphOptions = {},
): Promise<WithWarnings<GraphFeatures>> {
  return merged(
    await runTask('findFeatures', { source: sourceOf(molecule) }, runOptionsOf(options)),
  );
}
