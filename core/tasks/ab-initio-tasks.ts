// The integrals themselves, and what goes beyond a mean field.
import { checkOneLocation } from '../chemistry/molecule.js';
import { checkPlaces, type MoleculeRequest } from '../chemistry/placed-molecule.js';
import { joinRows } from '../math/matrix.js';
import { sum } from '../math/sum.js';
import { loadBasis } from '../quantum/ab-initio/basis-sets.js';
import { solveCisd } from '../quantum/ab-initio/cisd.js';
import { SHELL_LETTERS, type Basis } from '../quantum/basis/shells.js';
import { assembleMatrices, integrateCore, Nuclei } from '../quantum/integrals/one-electron.js';
import { listPairs } from '../quantum/integrals/gaussian-pairs.js';
import { RepulsionTable } from '../quantum/integrals/repulsion-table.js';
import { schwarzBoundsOf, screenPairs } from '../quantum/integrals/screened-pairs.js';
import type { BasisName } from '../quantum/models.js';
import {
  QuantumPotential,
  toGeometry,
  type QuantumMolecule,
} from '../quantum/quantum-potential.js';
import { HARTREE_KCAL } from '../quantum/units.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';

/** Its work grows as the sixth power. */
const MOST_CISD_FUNCTIONS = 70;
/** With less of the reference than this, what is left out matters. */
const LEAST_REFERENCE_WEIGHT = 0.8;
const HARMONIC_NAMES = [[''], ['x', 'y', 'z'], ['xy', 'yz', 'z²', 'xz', 'x²−y²']];

export interface BasisRequest extends MoleculeRequest {
  basis: BasisName;
}

/** In hartree and bohr. A matrix is flat, row by row. */
export interface IntegralTables {
  /** The count of basis functions. */
  size: number;
  /** Each with its atom, and a name such as `2px`. */
  functions: { atom: number; name: string }[];
  overlap: Float64Array;
  kinetic: Float64Array;
  nuclearAttraction: Float64Array;
  nuclearRepulsion: number;
  /** Each distinct (ab|cd) once. */
  packedRepulsion: Float64Array;
}

/** Energies are in kcal/mol. */
export interface CisdResult {
  energy: number;
  hartreeFockEnergy: number;
  correlationEnergy: number;
  /** The square of the Hartree-Fock determinant's coefficient. */
  referenceWeight: number;
  warnings: string[];
}

async function placeBasis({ model, basis }: BasisRequest) {
  checkPlaces(model);
  checkOneLocation(model);
  return {
    basis: await loadBasis(basis, model.atoms.elements),
    geometry: toGeometry(model.atoms.positions),
  };
}

const nameFunctions = ({ shells }: Basis): IntegralTables['functions'] =>
  shells.flatMap(({ atom, n, l }) =>
    HARMONIC_NAMES[l].map((name) => ({ atom, name: `${n}${SHELL_LETTERS[l]}${name}` })),
  );

export async function findIntegrals(
  request: BasisRequest & { threshold: number },
  checkpoint: Checkpoint,
): Promise<IntegralTables> {
  const { basis, geometry } = await placeBasis(request);
  const charges = Float64Array.from(request.model.atoms.elements);
  const screened = screenPairs(basis, geometry.positions);
  const core = integrateCore(screened.pairs, basis.size, new Nuclei(geometry.positions, charges));
  const repulsion = new RepulsionTable(basis.size);
  await repulsion.fill(screened, request.threshold, checkpoint);
  return {
    size: basis.size,
    functions: nameFunctions(basis),
    overlap: joinRows(core.overlap),
    kinetic: joinRows(core.kinetic),
    nuclearAttraction: joinRows(core.nuclearAttraction),
    nuclearRepulsion: geometry.sumRepulsion(charges),
    packedRepulsion: repulsion.values,
  };
}

export async function findSchwarzBounds(request: BasisRequest): Promise<Float64Array> {
  const { basis, geometry } = await placeBasis(request);
  const [bounds] = assembleMatrices(
    listPairs(basis, geometry.positions),
    basis.size,
    1,
    schwarzBoundsOf,
  );
  return joinRows(bounds);
}

export async function findCisd(
  request: QuantumMolecule & BasisRequest,
  checkpoint: Checkpoint,
): Promise<CisdResult> {
  const { size } = await loadBasis(request.basis, request.model.atoms.elements);
  if (size > MOST_CISD_FUNCTIONS)
    throw new LabtagsError(
      'too-large',
      `The molecule needs ${size} basis functions, and the limit for CISD is ${MOST_CISD_FUNCTIONS}.`,
    );
  const potential = await QuantumPotential.create(request, stage(checkpoint, 0, 0.1));
  const { terms, meanField } = await potential.solve(request.model.atoms.positions);
  if (!meanField) throw new LabtagsError('internal', 'CISD needs Hartree-Fock orbitals.');
  const { correlation, referenceWeight } = await solveCisd(meanField, stage(checkpoint, 0.1, 1));
  const hartreeFockEnergy = sum(Object.values(terms)) * HARTREE_KCAL;
  const correlationEnergy = correlation * HARTREE_KCAL;
  const doubt = `The Hartree-Fock determinant is only ${(100 * referenceWeight).toFixed(0)}% of the state, so CISD misses much of its correlation.`;
  return {
    energy: hartreeFockEnergy + correlationEnergy,
    hartreeFockEnergy,
    correlationEnergy,
    referenceWeight,
    warnings: [...potential.warnings, ...(referenceWeight < LEAST_REFERENCE_WEIGHT ? [doubt] : [])],
  };
}
