import type { SimulationOptions } from '../../core/dynamics/options.js';
import type { Source } from '../../core/io/source.js';
import { Structure } from '../../core/model/structure.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { LigandSource } from '../../core/tasks/read-ligands.js';
import { toSource } from '../shared/attribute-values.js';
import type { MdRunner } from './md-runner.js';

/** A word of atoms, bonds and branches alone. A file's extension has letters that no SMILES has. */
const SMILES = /^(?![./])(\[[^\]]+\]|Cl|Br|[BCNOPSFIbcnops\d%()=#$:./\\-])+$/;

/** Changing one of these starts the run anew. */
export function readFixedOptions(tag: MdRunner): SimulationOptions {
  const {
    solvent,
    cutoff,
    ewaldTolerance,
    constraints,
    hydrogenMass,
    integrator,
    timeStep,
    friction,
  } = tag;
  const {
    barostat,
    frozen,
    restrained,
    restraintStrength,
    seed,
    compute,
    threads,
    method,
    basis,
    forceField,
  } = tag;
  const options = {
    solvent,
    cutoff,
    ewaldTolerance,
    constraints,
    hydrogenMass,
    integrator,
    timeStep,
    friction,
    barostat,
    frozen,
    restrained,
    restraintStrength,
    seed,
    backend: compute,
    threads,
    method,
    basis,
    forceField,
  };
  // A framework may write an empty string for an attribute that it does not set.
  return Object.fromEntries(
    Object.entries<unknown>(options).filter(([, value]) => (value ?? '') !== ''),
  );
}

export const readOptions = (tag: MdRunner): SimulationOptions => ({
  ...readFixedOptions(tag),
  temperature: tag.temperature,
  pressure: tag.pressure,
});

export function readCount(
  value: number | null | undefined,
  attribute: string,
  least: number,
): number | undefined {
  if (value === null || value === undefined) return undefined;
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new LabtagsError(
    'invalid-argument',
    `${attribute} must be a whole number from ${least}, not ${value}.`,
  );
}

/** An attribute's text is words, parted by spaces. */
function listGiven<Item>(
  value: Item | string | readonly (Item | string)[] | null | undefined,
): (Item | string)[] {
  const given =
    typeof value === 'string' && !value.includes('\n') ? value.split(/\s+/) : [value ?? []].flat();
  return given.filter((item) => item !== '') as (Item | string)[];
}

/** A copy leaves a body to be read again, should an attribute start the run anew. */
export const unread = (source: Source): Source =>
  source instanceof Response && !source.bodyUsed ? source.clone() : source;

export const listParameters = ({ parameters }: MdRunner): Source[] =>
  listGiven<Source>(parameters).map((source) => unread(toSource(source)));

export const listLigands = ({ ligand }: MdRunner): LigandSource[] =>
  listGiven<LigandSource>(ligand).map((source) =>
    source instanceof Structure || (typeof source === 'string' && SMILES.test(source))
      ? source
      : unread(toSource(source)),
  );
