import { uniformRandom } from '../math/random.js';
import type { StructureData } from '../model/columns.js';
import { copyModel } from '../model/edits.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import { stage, type ProgressOptions } from '../runtime/progress.js';
import type { Embedded } from './conformer-tasks.js';
import { checkFlag, asOptions, checkSeed, sourceOf } from './molecule-request.js';
import { runInLanes } from './run-in-lanes.js';
import { runTask } from './run-task.js';

const MOST_CONFORMERS = 1000;
const SEEDS_PER_TASK = 4;

export interface EmbedOptions extends ProgressOptions {
  /** The same one gives the same conformer; 0 if not given. */
  seed?: number;
  /** Whether it is then minimised, by MMFF94 or failing that UFF; true if not given. */
  relax?: boolean;
}

export interface EnsembleOptions extends EmbedOptions {
  /** How many are made, before they are pruned; 20 if not given. */
  count?: number;
  /** In Å. Of two whose heavy atoms are closer, the higher in energy is dropped; 0.5 if not given. */
  pruneRmsd?: number;
}

export interface Ensemble {
  /** A model for each conformer, the lowest first. */
  structure: Structure;
  /** In kcal/mol; NaN if they are not relaxed. */
  energies: Float64Array;
}

export function embedOne(
  molecule: string | Structure,
  options: EmbedOptions,
  { allowsRadical = false } = {},
): Promise<Embedded> {
  const { seed = 0, relax = true, signal, onProgress } = asOptions(options);
  const request = {
    source: sourceOf(molecule),
    seed: checkSeed(seed),
    relax: checkFlag(relax, 'relax'),
    allowsRadical,
  };
  return runTask('embedMolecule', request, { signal, onProgress });
}

/** It keeps the title and the data fields of a structure that it was made `from`. */
export function dataOfEmbedded(
  { model, method, multiplicity, warnings, properties }: Embedded,
  from?: string | Structure,
): StructureData {
  const kept = from instanceof Structure ? from : null;
  return {
    models: [model],
    cell: null,
    spaceGroup: null,
    hasPlddt: false,
    multiplicity,
    title: kept?.title,
    properties: { ...(method && { method }), ...kept?.properties, ...properties },
    warnings,
  };
}

/** One conformer. Its atoms are in the order of the string, and then come the hydrogens. */
export async function fromSmiles(smiles: string, options: EmbedOptions = {}): Promise<Structure> {
  if (typeof smiles !== 'string') refuseValue('The SMILES', smiles, 'text');
  return Structure.wrap(dataOfEmbedded(await embedOne(smiles, options, { allowsRadical: true })));
}

/** A new conformer of a structure, such as a flat drawing. Its atoms keep their order, and any missing hydrogens follow. */
export async function to3D(structure: Structure, options: EmbedOptions = {}): Promise<Structure> {
  const embedded = await embedOne(structure, options, { allowsRadical: true });
  return Structure.wrap(dataOfEmbedded(embedded, structure));
}

/** Distinct conformers of one stereoisomer, from a SMILES or a structure. */
export async function generateConformers(
  molecule: string | Structure,
  options: EnsembleOptions = {},
): Promise<Ensemble> {
  const {
    count = 20,
    pruneRmsd = 0.5,
    seed = 0,
    signal,
    onProgress = () => undefined,
  } = asOptions(options);
  checkInteger(count, 'The count of conformers', 1, MOST_CONFORMERS);
  const rmsd = checkRange(pruneRmsd, 'The RMSD to prune at', 0, 100);
  const first = await embedOne(molecule, {
    ...options,
    onProgress: stage(onProgress, 0, 0.9 / count),
  });
  const { model, method } = first;
  const random = uniformRandom(~seed);
  const seeds = Array.from({ length: count - 1 }, () => Math.floor(random() * 2 ** 32));
  const shares = Array.from({ length: Math.ceil(seeds.length / SEEDS_PER_TASK) }, (_, share) =>
    seeds.slice(share * SEEDS_PER_TASK, (share + 1) * SEEDS_PER_TASK),
  );
  const more = await runInLanes(
    shares,
    (own, ended) => runTask('embedMore', { model, method, seeds: own }, { signal: ended }),
    { signal, onProgress: stage(onProgress, 0.9 / count, 0.9) },
  );
  const conformers = [{ positions: model.atoms.positions, energy: first.energy }, ...more.flat()];
  const ranked = await runTask(
    'rankConformers',
    { model, conformers, rmsd },
    { signal, onProgress: stage(onProgress, 0.9, 1) },
  );

  const data = dataOfEmbedded(first, molecule);
  const models = ranked.map(({ positions, energy }) => {
    const own = copyModel(model);
    own.atoms.positions.set(positions);
    return {
      ...own,
      properties: { ...data.properties, ...(method && { energy: energy.toFixed(4) }) },
    };
  });
  const failed = `${count - conformers.length} of the ${count} tries gave no conformer.`;
  return {
    structure: Structure.wrap({
      ...data,
      models,
      warnings: [...data.warnings, ...(conformers.length < count ? [failed] : [])],
    }),
    energies: Float64Array.from(ranked, ({ energy }) => energy),
  };
}
