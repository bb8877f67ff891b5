// From a SMILES string to a relaxed conformer.
import { embedConformer, type EmbeddingPlan } from '../chemistry/conformers/embed.js';
import { LocalGeometry } from '../chemistry/conformers/local-geometry.js';
import { findPreferredTorsions } from '../chemistry/conformers/preferred-torsions.js';
import { Molecule } from '../chemistry/molecule.js';
import { withSmiles, type ParsedSmiles } from '../chemistry/rdkit/rdkit.js';
import { findWrongStereo } from '../chemistry/stereochemistry.js';
import { uniformRandom } from '../math/random.js';
import { moleculeModel } from '../model/bare-molecule.js';
import { BondList } from '../model/bond-list.js';
import type { ModelData, StructureData } from '../model/columns.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { optimizeGeometry, type Method } from './calculation-tasks.js';

/** With their hydrogens. Smoothing the bounds takes the cube of this. */
const MOST_ATOMS = 500;
const MOST_CHARACTERS = 5000;
const METHODS = ['mmff94', 'uff'] as const;
const RELAXING = { tolerance: 0.02, maxIterations: 5000 };

export interface SmilesRequest {
  smiles: string;
  seed: number;
  relax: boolean;
}

function modelOf({ elements, charges, isotopes, bonds }: ParsedSmiles): ModelData {
  const list = new BondList(elements.length);
  for (const { atoms, order } of bonds) list.add(...atoms, order);
  const model = moleculeModel(elements, new Float64Array(3 * elements.length), list.toBonds());
  model.atoms.formalCharges.set(charges);
  if (isotopes.some(Boolean)) model.atoms.isotopes = isotopes;
  return model;
}

/** By the first force field that has its types, holds its charge and its stereochemistry, and converges. Null if none. */
async function relaxModel(
  model: ModelData,
  { geometry, stereo }: EmbeddingPlan,
  checkpoint: Checkpoint,
): Promise<{ positions: Float64Array; method: Method } | null> {
  const faults: string[] = [];
  for (const method of METHODS) {
    const request = { model, charge: undefined, method };
    try {
      const { positions, warnings } = await optimizeGeometry(
        { ...request, ...RELAXING },
        checkpoint,
      );
      const fault = findWrongStereo(geometry.molecule, stereo, positions);
      if (fault) faults.push(fault);
      else if (warnings.length === 0) return { method, positions };
    } catch (thrown) {
      if (!(thrown instanceof LabtagsError) || thrown.code !== 'unsupported') throw thrown;
    }
  }
  if (faults.length === METHODS.length)
    throw new LabtagsError(
      'invalid-argument',
      `Neither MMFF94 nor UFF keeps ${faults[0]}. The molecule may be impossible.`,
    );
  return null;
}

/** As in a .smi file, a name may follow after a space. */
function splitLine(line: string): { smiles: string; title: string } {
  const [, smiles = '', title = ''] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
  if (smiles === '') throw new LabtagsError('empty', 'The SMILES is empty.');
  if (smiles.length > MOST_CHARACTERS)
    throw new LabtagsError(
      'too-large',
      `The SMILES is longer than the limit of ${MOST_CHARACTERS} characters.`,
    );
  if (/[\n\r]/.test(line.trim()))
    throw new LabtagsError('invalid-argument', 'A SMILES is one line, and this is several.');
  if (title.startsWith('|'))
    throw new LabtagsError('unsupported', "CXSMILES's extensions, between bars, are not read.");
  return { smiles, title };
}

export async function embedSmiles(
  { smiles: line, seed, relax }: SmilesRequest,
  checkpoint: Checkpoint,
): Promise<StructureData> {
  const { smiles, title } = splitLine(line);
  const { model, plan } = await withSmiles(smiles, (parsed, match) => {
    if (parsed.elements.length > MOST_ATOMS)
      throw new LabtagsError(
        'too-large',
        `The molecule has ${parsed.elements.length} atoms with its hydrogens, and the limit is ${MOST_ATOMS}.`,
      );
    const own = modelOf(parsed);
    const geometry = new LocalGeometry(new Molecule(own));
    return {
      model: own,
      plan: { geometry, stereo: parsed, torsions: findPreferredTorsions(geometry, match) },
    };
  });
  const warnings = /@(SP|TB|OH|AL)/.test(smiles)
    ? ['Only tetrahedral centres and double bonds are given their stereochemistry.']
    : [];
  model.atoms.positions.set(
    await embedConformer(plan, uniformRandom(seed), stage(checkpoint, 0, 0.5)),
  );
  const relaxed = relax ? await relaxModel(model, plan, () => checkpoint(0.5)) : null;
  const method = relaxed?.method;
  if (relaxed) model.atoms.positions.set(relaxed.positions);
  if (relax && !method)
    warnings.push(
      'No force field holds this molecule, so its lengths and angles are only typical ones.',
    );
  if (plan.geometry.hasPolyhedra)
    warnings.push(
      "The arrangement around a square or crowded centre is one of those possible, and may not be the compound's.",
    );
  const properties = { smiles, ...(title && { title }), ...(method && { method }) };
  return { models: [model], cell: null, spaceGroup: null, hasPlddt: false, properties, warnings };
}
