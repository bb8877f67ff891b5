// Energies, optimised geometries and other results for one molecule in space.
import {
  GUESSED_WARNING,
  perceiveChemistry,
  type PerceivedChemistry,
} from '../analysis/valences/perceive-chemistry.js';
import {
  equalizeCharges,
  USUAL_GASTEIGER,
  type GasteigerSettings,
} from '../chemistry/gasteiger.js';
import { withImpliedHydrogens } from '../chemistry/graph-model.js';
import { checkOneLocation, Molecule } from '../chemistry/molecule.js';
import {
  checkPlaces,
  checkSize,
  toMolecule,
  toPlacedMolecule,
  type MoleculeRequest,
} from '../chemistry/placed-molecule.js';
import { computeGetaway } from '../chemistry/properties/getaway.js';
import { computeRdf } from '../chemistry/properties/radial-distribution.js';
import { computeWhim } from '../chemistry/properties/whim.js';
import { solvate, type Solvation, type SolvationRequest } from '../forcefield/hct-solvation.js';
import {
  calculatorOf,
  createForceField,
  descend,
  isQuantum,
  openPotential,
  type DescentLimits,
  type MethodRequest,
} from '../forcefield/methods.js';
import type { EnergyTerms, MolecularPotential } from '../forcefield/molecular-terms.js';
import { largestPart, type Sample } from '../math/lbfgs.js';
import { sum } from '../math/sum.js';
import { scale } from '../math/vector.js';
import { doubtsOnLevels, levelsOf, type Levels } from '../quantum/levels.js';
import type { BasisName } from '../quantum/models.js';
import { DEBYE } from '../quantum/units.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, withHold, type Checkpoint } from '../runtime/progress.js';
import type { Warned } from './graph-tasks.js';
import { useCalculator, type MethodBackend } from './method-backend.js';

export interface CalculationRequest extends MethodRequest {
  backend: MethodBackend;
}

/** A quantum method also gives its levels. */
export interface CalculationResult extends Partial<Levels> {
  /** In kcal/mol. For PM3 it is the heat of formation. */
  energy: number;
  /** The parts that add up to it. */
  terms: EnergyTerms;
  /** Flat x, y, z in kcal/mol/Å. Empty with `gradient: false`. */
  gradient: Float64Array;
  /** In e, if the method has any. */
  charges?: Float64Array;
  /** A quantum method's, as x, y and z in Debye. An ion's is about the origin, or for PM3 its centre of mass. */
  dipole?: number[];
  multiplicity?: number;
  /** That of Hartree-Fock or DFT. */
  basis?: BasisName;
  /** The one that ran. */
  backend: 'cpu' | 'gpu';
  warnings: string[];
}

export interface ShapeDescriptors {
  whim: Record<string, number>;
  rdf: Record<string, number>;
  getaway: Record<string, number>;
}

/** The influence matrix is held whole. */
const MOST_SHAPE_ATOMS = 1000;

export async function calculateEnergy(
  request: CalculationRequest & { wantsGradient: boolean },
  checkpoint: Checkpoint,
): Promise<CalculationResult> {
  const potential = await openPotential(request, checkpoint);
  const { positions } = request.model.atoms;
  const forces = new Float64Array(positions.length);
  const { value: terms, ...report } = await useCalculator(
    potential,
    request.backend,
    async (calculator) =>
      request.wantsGradient || !potential.energyAt
        ? calculator(positions, forces)
        : potential.energyAt(positions),
  );
  const { charges, solution, multiplicity } = potential;
  const wavefunction = solution?.wavefunction();
  const levels = wavefunction && levelsOf(wavefunction);
  if (wavefunction) report.warnings.push(...doubtsOnLevels(wavefunction));
  return {
    energy: sum(Object.values(terms)),
    terms,
    gradient: request.wantsGradient ? forces.map((force) => -force) : new Float64Array(),
    charges,
    ...(solution && {
      ...levels,
      multiplicity,
      ...(request.basis && { basis: request.basis }),
      dipole: [...scale(solution.dipole(), DEBYE)],
    }),
    ...report,
  };
}

async function descendBy(
  potential: MolecularPotential,
  request: CalculationRequest & DescentLimits,
  start: Float64Array,
  checkpoint: Checkpoint,
): Promise<{ best: Sample; warnings: string[] }> {
  const {
    value: near,
    backend,
    warnings,
  } = await useCalculator(potential, request.backend, async (calculator) =>
    isQuantum(request.method)
      ? (await import('../forcefield/guided-descent.js')).descendGuided(
          calculator,
          { ...request.model.atoms, positions: start },
          request,
          checkpoint,
        )
      : descend(calculator, start, request, checkpoint),
  );
  if (backend !== 'gpu') return { best: near, warnings };
  // Single precision stalls short of a tight tolerance, so the CPU takes the last steps.
  const limits = {
    tolerance: request.tolerance,
    maxIterations: request.maxIterations - near.iterations,
  };
  const rest = stage(checkpoint, near.iterations / (request.maxIterations || 1), 1);
  return { best: await descend(calculatorOf(potential), near.point, limits, rest), warnings };
}

export async function relax(
  potential: MolecularPotential,
  request: CalculationRequest & DescentLimits,
  start: Float64Array,
  checkpoint: Checkpoint,
): Promise<{ best: Sample; warnings: string[] }> {
  const { best, warnings } = await descendBy(potential, request, start, checkpoint);
  const force = largestPart(best.gradient);
  if (force > request.tolerance)
    warnings.push(
      `The optimisation has not converged: a force of ${force.toPrecision(2)} kcal/mol/Å is left.`,
    );
  if (potential.solution) warnings.push(...doubtsOnLevels(potential.solution.wavefunction()));
  if (request.method === 'eht')
    warnings.push(
      'Extended Hückel has no repulsion between cores, so its lengths and force constants are far off.',
    );
  return { best, warnings };
}

export async function optimizeGeometry(
  request: CalculationRequest & DescentLimits,
  checkpoint: Checkpoint,
): Promise<{ positions: Float64Array; warnings: string[] }> {
  const { report, hold } = withHold(checkpoint);
  const { best, warnings } = await relax(
    await openPotential(request, hold),
    request,
    request.model.atoms.positions,
    report,
  );
  return { positions: best.point, warnings };
}

export function findGasteigerCharges(
  request: MoleculeRequest & GasteigerSettings,
): Promise<Float64Array> {
  return Promise.resolve(equalizeCharges(toMolecule(request), request));
}

/** Gasteiger's, for a picture. Hydrogens that are not listed take part, and keep their own charges. */
export function findShownCharges(request: MoleculeRequest): Promise<Warned<Float64Array>> {
  checkSize(request.model);
  checkOneLocation(request.model);
  const { model, isGuessed } = perceiveChemistry(request.model, request.charge);
  const charges = equalizeCharges(new Molecule(withImpliedHydrogens(model)), USUAL_GASTEIGER);
  return Promise.resolve({
    value: charges.slice(0, model.atoms.count),
    warnings: isGuessed ? [GUESSED_WARNING] : [],
  });
}

export async function findSolvation(
  request: MoleculeRequest &
    Omit<SolvationRequest, 'positions' | 'charges'> & { charges: Float64Array | null },
  checkpoint: Checkpoint,
): Promise<Solvation & { warnings: string[] }> {
  checkPlaces(request.model);
  checkOneLocation(request.model);
  const { charges = new Float64Array(), warnings = [] } = request.charges
    ? { charges: request.charges }
    : await createForceField('mmff94', toMolecule(request));
  const { positions } = request.model.atoms;
  return { ...(await solvate({ ...request, positions, charges }, checkpoint)), warnings };
}

export function findShapeDescriptors(
  request: MoleculeRequest & { weights: number[] },
): Promise<ShapeDescriptors> {
  const { positions, count } = request.model.atoms;
  if (count < 2 || count > MOST_SHAPE_ATOMS)
    throw new LabtagsError(
      count < 2 ? 'invalid-argument' : 'too-large',
      `A shape needs from 2 to ${MOST_SHAPE_ATOMS} atoms, not ${count}.`,
    );
  const molecule = toPlacedMolecule(request);
  return Promise.resolve({
    whim: computeWhim(positions, request.weights),
    rdf: computeRdf(positions, request.weights),
    getaway: computeGetaway(molecule, positions, request.weights),
  });
}

export function findBondOrders({ model, charge }: MoleculeRequest): Promise<PerceivedChemistry> {
  checkSize(model);
  return Promise.resolve(perceiveChemistry(model, charge));
}
