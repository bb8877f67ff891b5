// From a molecule's graph to relaxed conformers.
import { embedConformer, type EmbeddingPlan } from '../chemistry/conformers/embed.js';
import { LocalGeometry } from '../chemistry/conformers/local-geometry.js';
import { findPreferredTorsions } from '../chemistry/conformers/preferred-torsions.js';
import { pruneConformers } from '../chemistry/conformers/prune.js';
import { modelOfGraph, withImpliedHydrogens } from '../chemistry/graph-model.js';
import { Molecule } from '../chemistry/molecule.js';
import { withGraph } from '../chemistry/rdkit/graph.js';
import { splitLine, type GraphSource } from '../chemistry/rdkit/read-input.js';
import type { GraphColumns } from '../chemistry/rdkit/read-json.js';
import { findWrongStereo } from '../chemistry/stereochemistry.js';
import {
  calculatorOf,
  createForceField,
  descend,
  type ForceFieldMethod,
} from '../forcefield/methods.js';
import type { MolecularPotential } from '../forcefield/molecular-terms.js';
import { largestPart } from '../math/lbfgs.js';
import { uniformRandom } from '../math/random.js';
import { sum } from '../math/sum.js';
import type { ModelData } from '../model/columns.js';
import { impliedHydrogens } from '../model/valence.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';

/** With their hydrogens. Smoothing the bounds takes the cube of this. */
const MOST_ATOMS = 500;
const METHODS: ForceFieldMethod[] = ['mmff94', 'uff'];
const RELAXING = { tolerance: 0.02, maxIterations: 5000 };
const DOUBLET = 2;

export interface EmbedRequest {
  source: GraphSource;
  seed: number;
  relax: boolean;
  /** Whether one unpaired electron is accepted. */
  allowsRadical?: boolean;
}

export interface RatedConformer {
  positions: Float64Array;
  /** In kcal/mol; NaN if it is not relaxed. */
  energy: number;
}

export interface Embedded {
  model: ModelData;
  energy: number;
  method: ForceFieldMethod | null;
  /** Only a radical has one. */
  multiplicity?: number;
  warnings: string[];
  /** Those of a SMILES line. */
  properties: Record<string, string>;
}

/** Asking RDKit for a count is slow, and most molecules have no candidate. */
function mayHaveOpenCenter(geometry: LocalGeometry, { centers, isotopes }: GraphColumns): boolean {
  const { molecule } = geometry;
  const kindOf = (atom: number): string => `${molecule.elements[atom]} ${isotopes.at(atom) ?? 0}`;
  return molecule.atoms.some((atom) => {
    const ends = molecule.bonded(atom).filter((other) => molecule.degree(other) === 1);
    const hasTwins = new Set(ends.map(kindOf)).size < ends.length;
    const isPyramid = molecule.degree(atom) > 2 && !geometry.isTrigonal(atom) && !hasTwins;
    return isPyramid && centers.every(({ center }) => center !== atom);
  });
}

/** Null unless the molecule has just one unpaired electron. */
function findRadicalAtom(model: ModelData): number | null {
  const lacking = [...impliedHydrogens(model)];
  return sum(lacking) === 1 ? lacking.indexOf(1) : null;
}

/** A radical's plan is that of the molecule with one more hydrogen, which comes last. */
function planEmbedding(
  source: GraphSource,
  allowsRadical = false,
): Promise<{ model: ModelData; plan: EmbeddingPlan; isRadical: boolean; warnings: string[] }> {
  return withGraph(source, (graph) => {
    const { columns, match } = graph.withHydrogens();
    if (columns.elements.length > MOST_ATOMS)
      throw new LabtagsError(
        'too-large',
        `The molecule has ${columns.elements.length} atoms with its hydrogens, and the limit is ${MOST_ATOMS}.`,
      );
    const model = modelOfGraph(columns);
    const radical = allowsRadical ? findRadicalAtom(model) : null;
    const isRadical = radical !== null;
    const geometry = new LocalGeometry(
      new Molecule(isRadical ? withImpliedHydrogens(model) : model),
    );
    if (isRadical)
      model.atoms.notes = Array.from(columns.elements, (_, atom) =>
        atom === radical ? { radical: DOUBLET } : undefined,
      );
    const openCount = mayHaveOpenCenter(geometry, columns) ? graph.countOpenCenters() : 0;
    const warnings = [
      ...graph.warnings,
      openCount > 0 &&
        `The seed chose the configuration of the stereocentres that were left open (${openCount}).`,
      typeof source === 'string' &&
        /^\s*\S*@(SP|TB|OH|AL)/.test(source) &&
        'Only tetrahedral centres and double bonds are given their stereochemistry.',
      geometry.hasPolyhedra &&
        "The arrangement around a square or crowded centre is one of those possible, and may not be the compound's.",
      isRadical &&
        'No force field here knows radicals, so this one has the shape of the molecule with one more hydrogen. Optimise it by a quantum method.',
    ];
    return {
      model,
      plan: { geometry, stereo: columns, torsions: findPreferredTorsions(geometry, match) },
      isRadical,
      warnings: warnings.filter((warning) => warning !== false),
    };
  });
}

/** Null if the force field lacks the molecule's types, or does not hold its charge. */
async function openForceField(
  method: ForceFieldMethod,
  molecule: Molecule,
): Promise<MolecularPotential | null> {
  try {
    const potential = await createForceField(method, molecule);
    return potential.warnings?.length ? null : potential;
  } catch (thrown) {
    if (thrown instanceof LabtagsError && thrown.code === 'unsupported') return null;
    throw thrown;
  }
}

/** Null if it does not converge. */
async function relaxWith(
  potential: MolecularPotential,
  start: Float64Array,
  checkpoint: Checkpoint,
): Promise<RatedConformer | null> {
  const best = await descend(calculatorOf(potential), start, RELAXING, checkpoint);
  return largestPart(best.gradient) <= RELAXING.tolerance
    ? { positions: best.point, energy: best.value }
    : null;
}

/** By the first force field that can, and that keeps the stereochemistry. */
async function relaxConformer(
  { geometry: { molecule }, stereo }: EmbeddingPlan,
  start: Float64Array,
  checkpoint: Checkpoint,
): Promise<(RatedConformer & { method: ForceFieldMethod }) | null> {
  const faults: string[] = [];
  for (const method of METHODS) {
    const potential = await openForceField(method, molecule);
    const relaxed = potential && (await relaxWith(potential, start, checkpoint));
    const fault = relaxed && findWrongStereo(molecule, stereo, relaxed.positions);
    if (fault) faults.push(fault);
    else if (relaxed) return { ...relaxed, method };
  }
  if (faults.length < METHODS.length) return null;
  throw new LabtagsError(
    'invalid-argument',
    `Neither MMFF94 nor UFF keeps ${faults[0]}. The molecule may be impossible.`,
  );
}

export async function embedMolecule(
  { source, seed, relax, allowsRadical }: EmbedRequest,
  checkpoint: Checkpoint,
): Promise<Embedded> {
  const { model, plan, isRadical, warnings } = await planEmbedding(source, allowsRadical);
  const start = await embedConformer(plan, uniformRandom(seed), stage(checkpoint, 0, 0.5));
  const relaxed = relax ? await relaxConformer(plan, start, () => checkpoint(0.5)) : null;
  model.atoms.positions.set((relaxed?.positions ?? start).subarray(0, 3 * model.atoms.count));
  if (relax && !relaxed)
    warnings.push(
      'No force field holds this molecule, so its lengths and angles are only typical ones.',
    );
  const { smiles, title } =
    typeof source === 'string' ? splitLine(source) : { smiles: '', title: '' };
  const properties = { ...(smiles && { smiles }), ...(title && { title }) };
  if (isRadical)
    return { model, energy: NaN, method: null, multiplicity: DOUBLET, warnings, properties };
  return {
    model,
    energy: relaxed?.energy ?? NaN,
    method: relaxed?.method ?? null,
    warnings,
    properties,
  };
}

/** More conformers of the isomer that the model is. A seed that fails gives none. */
export async function embedMore(
  { model, method, seeds }: { model: ModelData; method: ForceFieldMethod | null; seeds: number[] },
  checkpoint: Checkpoint,
): Promise<RatedConformer[]> {
  const { plan } = await planEmbedding({ model, charge: undefined });
  const { molecule } = plan.geometry;
  const potential = method && (await openForceField(method, molecule));
  if (method && !potential) return [];
  const conformers: RatedConformer[] = [];
  for (const [place, seed] of seeds.entries()) {
    const hold = (): Promise<void> => checkpoint(place / seeds.length);
    const start = await embedConformer(plan, uniformRandom(seed), hold).catch((thrown: unknown) => {
      if (thrown instanceof LabtagsError) return null;
      throw thrown;
    });
    if (!start) continue;
    const conformer = potential
      ? await relaxWith(potential, start, hold)
      : { positions: start, energy: NaN };
    if (conformer && !findWrongStereo(molecule, plan.stereo, conformer.positions))
      conformers.push(conformer);
  }
  return conformers;
}

/** The lowest comes first, and the others are fitted onto it. */
export async function rankConformers(
  { model, conformers, rmsd }: { model: ModelData; conformers: RatedConformer[]; rmsd: number },
  checkpoint: Checkpoint,
): Promise<RatedConformer[]> {
  const ranked = conformers.toSorted((a, b) => a.energy - b.energy || 0);
  const kept = await pruneConformers(
    new Molecule(model),
    ranked.map(({ positions }) => positions),
    rmsd,
    checkpoint,
  );
  return kept.map((place) => ranked[place]);
}
