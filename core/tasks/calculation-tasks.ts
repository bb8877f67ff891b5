// Energies, optimised geometries and charges of one molecule.
import { equalizeCharges, type GasteigerSettings } from '../chemistry/gasteiger.js';
import { Molecule } from '../chemistry/molecule.js';
import type { EnergyTerms } from '../forcefield/molecular-terms.js';
import { largestPart, minimizeLbfgs, type Sample } from '../math/lbfgs.js';
import { sum } from '../math/sum.js';
import { distanceBetween } from '../math/vector.js';
import type { ModelData } from '../model/columns.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';

const POTENTIALS = {
  uff: async () => (await import('../forcefield/uff/uff.js')).createUff,
  mmff94: async () => (await import('../forcefield/mmff94/mmff94.js')).createMmff94,
};
export type Method = keyof typeof POTENTIALS;

/** All pairs are summed. */
const MOST_ATOMS = 5000;
const LEAST_DISTANCE_ANGSTROM = 0.01;
const LONGEST_STEP_ANGSTROM = 0.3;

export interface MoleculeRequest {
  model: ModelData;
  charge: number | undefined;
}

export interface CalculationResult {
  /** In kcal/mol. */
  energy: number;
  /** The parts that add up to it. */
  terms: EnergyTerms;
  /** Flat x, y, z in kcal/mol/Å. */
  gradient: Float64Array;
  /** In e, if the method has any. */
  charges?: Float64Array;
  warnings: string[];
}

function toMolecule({ model, charge }: MoleculeRequest): Molecule {
  if (model.atoms.count > MOST_ATOMS)
    throw new LabtagsError(
      'too-large',
      `The structure has ${model.atoms.count} atoms, and the limit for this is ${MOST_ATOMS}.`,
    );
  return new Molecule(model, charge);
}

function checkGeometry(
  { atoms: { positions, count }, isFlat }: ModelData,
  molecule: Molecule,
): void {
  if (isFlat)
    throw new LabtagsError(
      'invalid-argument',
      'A flat drawing has no true lengths or angles, and so no energy.',
    );
  for (let first = 0; first < count; first++)
    for (let second = 0; second < first; second++)
      if (distanceBetween(positions, first, second) < LEAST_DISTANCE_ANGSTROM)
        throw new LabtagsError(
          'invalid-argument',
          `The structure has ${molecule.describe(second)} and ${molecule.describe(first)} in one place.`,
        );
}

async function prepare(
  request: MoleculeRequest & { method: Method },
): Promise<(positions: Float64Array) => CalculationResult> {
  const create =
    await POTENTIALS[oneOf(request.method, Object.keys(POTENTIALS) as Method[], 'method')]();
  const molecule = toMolecule(request);
  checkGeometry(request.model, molecule);
  const potential = create(molecule);
  return (positions) => {
    const forces = new Float64Array(positions.length);
    const terms = potential.evaluate({ positions, box: null }, forces, true);
    return {
      energy: sum(Object.values(terms)),
      terms,
      gradient: forces.map((force) => -force),
      charges: potential.charges,
      warnings: potential.warnings ?? [],
    };
  };
}

export async function calculateEnergy(
  request: MoleculeRequest & { method: Method },
): Promise<CalculationResult> {
  return (await prepare(request))(request.model.atoms.positions);
}

export async function optimizeGeometry(
  request: MoleculeRequest & { method: Method; tolerance: number; maxIterations: number },
  checkpoint: Checkpoint,
): Promise<{ positions: Float64Array; warnings: string[] }> {
  const calculate = await prepare(request);
  const sample = (point: Float64Array): Promise<Sample> => {
    const { energy, gradient } = calculate(point);
    return Promise.resolve({ point, value: energy, gradient });
  };
  const { best } = await minimizeLbfgs(
    {
      sample,
      isConverged: ({ gradient }) => largestPart(gradient) <= request.tolerance,
      longestStep: LONGEST_STEP_ANGSTROM,
      maxIterations: request.maxIterations,
    },
    await sample(request.model.atoms.positions.slice()),
    checkpoint,
  );
  const { warnings } = calculate(best.point);
  const force = largestPart(best.gradient);
  const unconverged = `The optimisation has not converged: a force of ${force.toPrecision(2)} kcal/mol/Å is left.`;
  return {
    positions: best.point,
    warnings: force <= request.tolerance ? warnings : [...warnings, unconverged],
  };
}

export function findGasteigerCharges(
  request: MoleculeRequest & GasteigerSettings,
): Promise<Float64Array> {
  return Promise.resolve(equalizeCharges(toMolecule(request), request));
}
