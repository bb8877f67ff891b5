import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import { equalizeCharges, USUAL_GASTEIGER } from '../chemistry/gasteiger.js';
import { toMolecule } from '../chemistry/placed-molecule.js';
import { calculatorOf, isQuantum, openPotential, sampleOf } from '../forcefield/methods.js';
import type { MolecularPotential } from '../forcefield/molecular-terms.js';
import { largestPart } from '../math/lbfgs.js';
import { addMultiple } from '../math/matrix.js';
import { scale } from '../math/vector.js';
import { massesOf } from '../model/atom-masses.js';
import { dipoleOfCharges } from '../quantum/mulliken.js';
import { BOHR_ANGSTROM } from '../quantum/units.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, withHold, type Checkpoint } from '../runtime/progress.js';
import { labelModes, type ModeLabel } from '../spectroscopy/vibrations/mode-labels.js';
import {
  findNormalModes,
  type NormalModes,
  type Probe,
} from '../spectroscopy/vibrations/normal-modes.js';
import { toRigidBody } from '../spectroscopy/vibrations/rigid-body.js';
import {
  findThermochemistry,
  type Conditions,
  type Thermochemistry,
} from '../spectroscopy/vibrations/thermochemistry.js';
import { relax, type CalculationRequest } from './calculation-tasks.js';

const MOST_ATOMS = 300;
const LIMITS = { tolerance: 0.01, maxIterations: 2000 };
/** In cm⁻¹. A smaller imaginary frequency is the noise of a flat torsion. */
const SADDLE_WAVENUMBER = -20;
const NUDGE_ANGSTROM = 0.3;
/** Of the progress, by when each search for a minimum has ended. Few molecules need a second. */
const SEARCH_ENDS = [0.9, 0.96, 1];
const DESCENT_SHARE = 0.25;
/** In kcal/mol/Å. */
const STATIONARY_FORCE = 1;

export interface VibrationRequest extends CalculationRequest, Conditions {
  optimizes: boolean;
}

export interface FoundVibrations extends NormalModes {
  assignments: ModeLabel[];
  thermochemistry: Thermochemistry;
  /** In kcal/mol. */
  energy: number;
  multiplicity: number;
  warnings: string[];
}

/** For a force field, which has no dipole or charges of its own. */
function fixedChargesOf(request: CalculationRequest): Float64Array {
  try {
    return equalizeCharges(toMolecule(request), USUAL_GASTEIGER);
  } catch (thrown) {
    if (!(thrown instanceof LabtagsError)) throw thrown;
    return Float64Array.from(
      perceiveChemistry(request.model, request.charge).model.atoms.formalCharges,
    );
  }
}

function responseOf(request: CalculationRequest, potential: MolecularPotential): Probe {
  let fixed: Float64Array | undefined;
  return async (positions) => {
    const { gradient } = await sampleOf(calculatorOf(potential), positions);
    const own = potential.solution?.dipole();
    return {
      gradient,
      dipole: own
        ? scale(own, BOHR_ANGSTROM)
        : dipoleOfCharges(potential.charges ?? (fixed ??= fixedChargesOf(request)), positions),
    };
  };
}

function listDoubts(
  { method }: VibrationRequest,
  { frequencies }: NormalModes,
  force: number,
): string[] {
  const imaginaryCount = frequencies.filter((wavenumber) => wavenumber < 0).length;
  return [
    ...(isQuantum(method)
      ? []
      : ['A force field gives intensities only from point charges, so they are rough.']),
    ...(force > STATIONARY_FORCE
      ? [
          `A force of ${force.toPrecision(2)} kcal/mol/Å is left, so this is no stationary point, and its frequencies mean little.`,
        ]
      : []),
    ...(imaginaryCount > 0
      ? [
          `${imaginaryCount} of the frequencies are imaginary, and are left out of the thermochemistry.`,
        ]
      : []),
  ];
}

/** An optimisation that ends on a saddle, as one from a symmetric start can, is nudged off it. */
export async function findVibrations(
  request: VibrationRequest,
  checkpoint: Checkpoint,
): Promise<FoundVibrations & { positions: Float64Array }> {
  const { model } = request;
  if (model.atoms.count > MOST_ATOMS)
    throw new LabtagsError(
      'too-large',
      `The structure has ${model.atoms.count} atoms, and the limit for vibrations is ${MOST_ATOMS}.`,
    );
  const { report, hold } = withHold(checkpoint);
  const potential = await openPotential(request, hold);
  const [masses, respond] = [massesOf(model), responseOf(request, potential)];
  const { multiplicity = 1 } = potential;
  let start = model.atoms.positions;
  for (let search = 0; ; search++) {
    const own = stage(report, SEARCH_ENDS[search - 1] ?? 0, SEARCH_ENDS[search]);
    const limits = request.optimizes ? LIMITS : { tolerance: Infinity, maxIterations: 0 };
    const { best, warnings } = await relax(
      potential,
      { ...request, ...limits, backend: 'cpu' },
      start,
      stage(own, 0, DESCENT_SHARE),
    );
    const body = toRigidBody(masses, best.point);
    const found = await findNormalModes(respond, best.point, body, stage(own, DESCENT_SHARE, 1));
    if (
      request.optimizes &&
      found.frequencies[0] < SADDLE_WAVENUMBER &&
      search + 1 < SEARCH_ENDS.length
    ) {
      start = addMultiple(best.point.slice(), found.modes[0], NUDGE_ANGSTROM);
      continue;
    }
    return {
      ...found,
      assignments: labelModes(
        perceiveChemistry(model, request.charge).model,
        best.point,
        found.modes,
      ),
      thermochemistry: findThermochemistry(found.frequencies, body, multiplicity, request),
      energy: best.value,
      multiplicity,
      positions: best.point,
      warnings: [...warnings, ...listDoubts(request, found, largestPart(best.gradient))],
    };
  }
}
