// Harmonic transition-state theory (Eyring, J. Chem. Phys. 3, 107, 1935).
import {
  BOLTZMANN_SI,
  GAS_CONSTANT,
  LIGHT_CM_PER_S,
  PLANCK_SI,
  AVOGADRO,
} from '../math/constants.js';
import { sum } from '../math/sum.js';
import type { RigidBody } from '../spectroscopy/vibrations/rigid-body.js';
import { harmonicGibbsEnergy } from '../spectroscopy/vibrations/thermochemistry.js';

/** Of a gas at 1 mol/L, in bar for each kelvin. */
const STANDARD_PRESSURE = (BOLTZMANN_SI * AVOGADRO * 1000) / 1e5;

export interface State {
  /** In kcal/mol. */
  energy: number;
  /** In cm⁻¹. */
  frequencies: Float64Array;
  multiplicity: number;
  /** Null for what neither moves nor turns, as on a surface. */
  body: RigidBody | null;
}

export interface Step {
  reactants: State[];
  transitionState: State;
  products: State[] | null;
}

/** Rates are in 1/s for one molecule, and in L/mol/s for two. Free energies are in kcal/mol, at 1 mol/L. */
export interface RateConstants {
  temperature: number;
  forward: number;
  activationFreeEnergy: number;
  /** The factor for tunnelling, which both rates include. */
  transmission: number;
  /** These three are NaN without products. */
  reverse: number;
  equilibriumConstant: number;
  reactionFreeEnergy: number;
}

/** h c ν / k T for the imaginary mode. */
export const barrierQuanta = ({ transitionState }: Step, temperature: number): number =>
  (PLANCK_SI * LIGHT_CM_PER_S * -Math.min(...transitionState.frequencies)) /
  (BOLTZMANN_SI * temperature);

export function findRateConstants(
  step: Step,
  temperature: number,
  tunnels: boolean,
): RateConstants {
  const conditions = { temperature, pressure: STANDARD_PRESSURE * temperature };
  const freeEnergyOf = (states: State[]): number =>
    sum(
      states.map(
        ({ energy, frequencies, body, multiplicity }) =>
          energy + harmonicGibbsEnergy(frequencies, body, multiplicity, conditions),
      ),
    );
  const [start, top] = [freeEnergyOf(step.reactants), freeEnergyOf([step.transitionState])];
  const end = step.products ? freeEnergyOf(step.products) : NaN;
  const boltzmannFactor = (rise: number): number => Math.exp(-rise / (GAS_CONSTANT * temperature));
  // Wigner, Z. Phys. Chem. B 19, 203 (1932).
  const transmission = tunnels ? 1 + barrierQuanta(step, temperature) ** 2 / 24 : 1;
  const attempts = (transmission * BOLTZMANN_SI * temperature) / PLANCK_SI;
  return {
    temperature,
    forward: attempts * boltzmannFactor(top - start),
    reverse: attempts * boltzmannFactor(top - end),
    equilibriumConstant: boltzmannFactor(end - start),
    activationFreeEnergy: top - start,
    reactionFreeEnergy: end - start,
    transmission,
  };
}

/** From the free energy, so that it holds where the rate itself is too small for a number. */
export function logarithmOfRate(rates: RateConstants, isReverse: boolean): number {
  const { temperature, transmission, activationFreeEnergy, reactionFreeEnergy } = rates;
  const rise = activationFreeEnergy - (isReverse ? reactionFreeEnergy : 0);
  return (
    Math.log((transmission * BOLTZMANN_SI * temperature) / PLANCK_SI) -
    rise / (GAS_CONSTANT * temperature)
  );
}

export interface ArrheniusFit {
  /** In kcal/mol. */
  activationEnergy: number;
  /** In the rate's unit. */
  prefactor: number;
}

/** The least-squares line of ln k against 1/T. */
export function fitArrhenius(temperatures: number[], logarithms: number[]): ArrheniusFit {
  const inverses = temperatures.map((temperature) => 1 / (GAS_CONSTANT * temperature));
  const [meanX, meanY] = [inverses, logarithms].map((values) => sum(values) / values.length);
  const slope =
    sum(inverses.map((x, at) => (x - meanX) * (logarithms[at] - meanY))) /
    sum(inverses.map((x) => (x - meanX) ** 2));
  return { activationEnergy: -slope, prefactor: Math.exp(meanY - slope * meanX) };
}
