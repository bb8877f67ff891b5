// What is worked out from a quantum method's orbitals.
import { bondGraph } from '../analysis/bond-graph.js';
import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import { addMultiple, diagonalOf } from '../math/matrix.js';
import { sum } from '../math/sum.js';
import { scale, type Vector } from '../math/vector.js';
import { densityField, orbitalField, potentialField } from '../quantum/fields/field-terms.js';
import type { GaussianField } from '../quantum/fields/gaussian-field.js';
import { nameOrbital, orbitalIndexOf } from '../quantum/fields/orbital-names.js';
import { doubtsOnLevels, levelsOf, type Levels } from '../quantum/levels.js';
import { isAbInitio } from '../quantum/models.js';
import { chargesLeftBy, grossPopulations } from '../quantum/mulliken.js';
import { densityOf, type Wavefunction } from '../quantum/orbitals.js';
import {
  findBondOrbitals,
  markCores,
  type BondOrbital,
  type BondSite,
} from '../quantum/properties/bond-orbitals.js';
import {
  findDensityOfStates,
  type DensityOfStates,
} from '../quantum/properties/density-of-states.js';
import { inNaturalBasis } from '../quantum/properties/natural-orbitals.js';
import {
  findBondOrdersOf,
  inLowdinBasis,
  sumByAtom,
  type BondOrder,
} from '../quantum/properties/populations.js';
import { findReactivity, type Reactivity } from '../quantum/properties/reactivity.js';
import { QuantumPotential, type QuantumMolecule } from '../quantum/quantum-potential.js';
import { DEBYE, HARTREE_EV } from '../quantum/units.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { findTransitions } from '../spectroscopy/excitations/simplified-tda.js';
import type { StateChoice } from '../spectroscopy/excitations/single-excitations.js';
import type { Transition } from '../spectroscopy/excitations/transitions.js';

/** Of the progress. */
const SCF_SHARE = 0.6;
/** A weaker bond is no part of a Lewis structure. */
const LEAST_LEWIS_ORDER = 0.2;

export interface ElectronicStructure extends Levels {
  /** In e, for each atom. */
  charges: Record<'mulliken' | 'lowdin' | 'natural', Float64Array>;
  /** Mulliken's alpha less beta electrons, for each atom. */
  spinPopulations: Float64Array;
  /** x, y and z in Debye. */
  dipole: number[];
  /** Those of 0.05 or more. */
  bondOrders: BondOrder[];
  bondOrbitals: BondOrbital[];
  reactivity: Reactivity;
  densityOfStates: DensityOfStates;
  warnings: string[];
}

export interface Excitations extends Levels {
  /** By rising energy. */
  transitions: Transition[];
  warnings: string[];
}

export interface SolvedMolecule {
  wavefunction: Wavefunction;
  warnings: string[];
}

export interface FieldRequest extends QuantumMolecule {
  field: 'orbital' | 'density' | 'spin-density' | 'potential';
  orbital: string | number;
  spin: number;
  /** In bohr. */
  origin: Vector;
  /** What an earlier request for the same molecule gave, which spares the SCF. */
  solved?: SolvedMolecule;
}

interface TitledField {
  field: GaussianField;
  title: string;
}

async function solveMolecule(request: QuantumMolecule, checkpoint: Checkpoint) {
  const potential = await QuantumPotential.create(request, stage(checkpoint, 0, SCF_SHARE));
  const solution = await potential.solve(request.model.atoms.positions);
  const wavefunction = solution.wavefunction();
  const warnings = [...potential.warnings, ...doubtsOnLevels(wavefunction)];
  return { solution, wavefunction, warnings };
}

function listBondSites({ model, charge }: QuantumMolecule, bondOrders: BondOrder[]): BondSite[] {
  const drawn = perceiveChemistry(model, charge).model;
  const edges = bondGraph(drawn);
  return bondOrders
    .filter(({ wiberg }) => wiberg > LEAST_LEWIS_ORDER)
    .map(({ atoms }) => {
      const edge = edges[atoms[0]].find(({ atom }) => atom === atoms[1]);
      return { atoms, order: edge ? drawn.bonds.orders[edge.bond] : 0 };
    });
}

export async function findElectronicStructure(
  request: QuantumMolecule & { width: number },
  checkpoint: Checkpoint,
): Promise<ElectronicStructure> {
  const { solution, wavefunction, warnings } = await solveMolecule(request, checkpoint);
  const { basis, overlap, coreCharges, spins } = wavefunction;
  const { elements } = request.model.atoms;
  const lowdinSpins = inLowdinBasis(wavefunction);
  const [densities, lowdin] = [spins, lowdinSpins].map((own) =>
    own.map((spin) => densityOf([spin])),
  );
  await checkpoint(0.7);
  const natural = inNaturalBasis(wavefunction, elements, densities);
  await checkpoint(0.85);
  const gross = densities.map((density) => grossPopulations(density, overlap));
  const chargesBy = ([alpha, beta]: Float64Array[]): Float64Array =>
    chargesLeftBy(addMultiple(alpha.slice(), beta, 1), basis, coreCharges);
  const bondOrders = findBondOrdersOf(wavefunction, densities, lowdin);
  const bondOrbitals = findBondOrbitals(natural, wavefunction, listBondSites(request, bondOrders));
  return {
    ...levelsOf(wavefunction),
    charges: {
      mulliken: chargesBy(gross),
      lowdin: chargesBy(lowdin.map(diagonalOf)),
      natural: chargesBy(natural.map(diagonalOf)),
    },
    spinPopulations: sumByAtom(basis, addMultiple(gross[0].slice(), gross[1], -1)),
    dipole: [...scale(solution.dipole(), DEBYE)],
    bondOrders,
    bondOrbitals: solution.meanField ? markCores(bondOrbitals, elements) : bondOrbitals,
    reactivity: findReactivity(lowdinSpins, wavefunction),
    densityOfStates: findDensityOfStates(lowdinSpins, basis, elements, request.width),
    warnings,
  };
}

export async function findExcitations(
  request: QuantumMolecule & StateChoice & { maxEnergy: number },
  checkpoint: Checkpoint,
): Promise<Excitations> {
  const { maxEnergy, count, model } = request;
  const {
    solution: { meanField },
    wavefunction,
    warnings,
  } = await solveMolecule(request, checkpoint);
  const rest = stage(checkpoint, SCF_SHARE, 1);
  const found = meanField
    ? await (
        await import('../spectroscopy/excitations/single-excitations.js')
      ).findSingleExcitations(meanField, wavefunction, request, rest)
    : await findTransitions(wavefunction, model.atoms.elements, maxEnergy, rest);
  const transitions = found.filter(({ energy }) => energy <= maxEnergy).slice(0, count);
  if (meanField && maxEnergy < Infinity && transitions.length === count)
    warnings.push(
      `Only the lowest ${count} states were found, and more may lie below ${maxEnergy} eV. Raise count.`,
    );
  return { ...levelsOf(wavefunction), transitions, warnings };
}

function orbitalFieldOf(
  wavefunction: Wavefunction,
  { orbital, spin, origin }: FieldRequest,
): TitledField {
  const { spins, counts, basis } = wavefunction;
  const index = orbitalIndexOf(orbital, counts[spin], basis.size);
  const { coefficients, energies } = spins[spin];
  // An orbital's sign means nothing. Fixing it keeps the colours from one geometry to the next.
  const sign =
    Math.sign(sum(Array.from(coefficients[index], (value, at) => value / (at + 1)))) || 1;
  const signed = coefficients[index].map((value) => sign * value);
  const spinName = counts[0] === counts[1] ? '' : ['Alpha ', 'Beta '][spin];
  const energy = (energies[index] * HARTREE_EV).toFixed(2);
  return {
    field: orbitalField(wavefunction, signed, origin),
    title: `${spinName}${nameOrbital(index, counts[spin])} at ${energy} eV`,
  };
}

async function fieldOf(
  wavefunction: Wavefunction,
  request: FieldRequest,
  checkpoint: Checkpoint,
): Promise<TitledField> {
  const { spins } = wavefunction;
  const { origin } = request;
  switch (request.field) {
    case 'potential':
      return {
        field: await potentialField(wavefunction, origin, checkpoint),
        title: 'Electrostatic potential in kcal/(mol e)',
      };
    case 'density':
      return {
        field: await densityField(wavefunction, densityOf(spins), origin, checkpoint),
        title: `${isAbInitio(request.method) ? 'Electron' : 'Valence'} density in e/bohr^3`,
      };
    case 'spin-density': {
      const [alpha, beta] = spins.map((own) => densityOf([own]));
      const excess = alpha.map((row, at) => addMultiple(row, beta[at], -1));
      return {
        field: await densityField(wavefunction, excess, origin, checkpoint),
        title: 'Spin density in e/bohr^3',
      };
    }
    case 'orbital':
      return orbitalFieldOf(wavefunction, request);
  }
}

export async function findField(
  request: FieldRequest,
  checkpoint: Checkpoint,
): Promise<TitledField & { solved: SolvedMolecule }> {
  const { wavefunction, warnings } = request.solved ?? (await solveMolecule(request, checkpoint));
  const titled = await fieldOf(wavefunction, request, stage(checkpoint, SCF_SHARE, 1));
  return { ...titled, solved: { wavefunction, warnings } };
}
