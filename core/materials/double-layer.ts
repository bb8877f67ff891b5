// The charge and potential beside a flat electrode (Bard and Faulkner, Electrochemical Methods, chapter 13). SI units within.
import {
  AVOGADRO,
  BOLTZMANN_SI,
  ELEMENTARY_CHARGE_SI,
  VACUUM_PERMITTIVITY_SI,
} from '../math/constants.js';
import { sum } from '../math/sum.js';

export const DOUBLE_LAYER_MODELS = ['helmholtz', 'gouy-chapman', 'gouy-chapman-stern'] as const;
export type DoubleLayerModel = (typeof DOUBLE_LAYER_MODELS)[number];

const PROFILE_STEPS = 400;
/** The profile ends where the potential has fallen to this share of kT/e, or of its start if that is less. */
const PROFILE_END = 1e-3;
/** In kT/e. Below it the layer is linear to within rounding. */
const LINEAR = 1e-7;

export interface Electrolyte {
  model: DoubleLayerModel;
  temperature: number;
  permittivity: number;
  /** Each kind's charge in e, and its concentration in mol/L. */
  ions: { valence: number; concentration: number }[];
  /** In m. */
  compactThickness: number;
  compactPermittivity: number;
}

export class DoubleLayerSolver {
  readonly debyeLength: number;
  /** kT/e. */
  readonly thermalVoltage: number;
  readonly #ions: Electrolyte['ions'];
  readonly #model: DoubleLayerModel;
  readonly #permittivity: number;
  /** The inverse of the compact layer's capacitance. */
  readonly #elastance: number;
  readonly #doubleStrength: number;

  constructor({
    model,
    temperature,
    permittivity,
    ions,
    compactThickness,
    compactPermittivity,
  }: Electrolyte) {
    this.#model = model;
    this.#ions = ions;
    this.#permittivity = permittivity * VACUUM_PERMITTIVITY_SI;
    this.#elastance = compactThickness / (compactPermittivity * VACUUM_PERMITTIVITY_SI);
    this.#doubleStrength = sum(
      ions.map(({ valence, concentration }) => concentration * valence ** 2),
    );
    this.thermalVoltage = (BOLTZMANN_SI * temperature) / ELEMENTARY_CHARGE_SI;
    const chargeDensity = 1000 * AVOGADRO * ELEMENTARY_CHARGE_SI * this.#doubleStrength;
    this.debyeLength = Math.sqrt((this.#permittivity * this.thermalVoltage) / chargeDensity);
  }

  /** For the electrode's potential against that of zero charge. The capacitance is the differential one. */
  solve(potential: number): {
    diffusePotential: number;
    surfaceCharge: number;
    capacitance: number;
  } {
    if (this.#model === 'helmholtz')
      return {
        diffusePotential: 0,
        surfaceCharge: potential / this.#elastance,
        capacitance: 1 / this.#elastance,
      };
    const chargeAt = (diffuse: number): number =>
      (this.#permittivity * this.thermalVoltage * this.#field(diffuse / this.thermalVoltage)) /
      this.debyeLength;
    let [low, high] = [0, 1];
    for (let halving = 0; halving < 60; halving++) {
      const share = (low + high) / 2;
      const drop = share * potential + this.#elastance * chargeAt(share * potential);
      if (Math.abs(drop) < Math.abs(potential)) low = share;
      else high = share;
    }
    const diffusePotential = high * potential;
    const diffuse =
      (this.#permittivity * this.#fieldSlope(diffusePotential / this.thermalVoltage)) /
      this.debyeLength;
    return {
      diffusePotential,
      surfaceCharge: chargeAt(diffusePotential),
      capacitance: 1 / (this.#elastance + 1 / diffuse),
    };
  }

  /** The diffuse layer's potentials, and their distances from its start. Simpson's rule sums dx = dψ / E over ln ψ. */
  profile(start: number): { distances: number[]; potentials: number[] } {
    const first = start / this.thermalVoltage || LINEAR;
    const step = Math.log(Math.max(Math.abs(first), 1) / PROFILE_END) / PROFILE_STEPS;
    const lengthAt = (steps: number): number => {
      const reduced = first * Math.exp(-steps * step);
      return (this.debyeLength * reduced) / this.#field(reduced);
    };
    const [distances, potentials] = [[0], [start]];
    for (let at = 0; at < PROFILE_STEPS; at++) {
      distances.push(
        distances[at] + (step * (lengthAt(at) + 4 * lengthAt(at + 0.5) + lengthAt(at + 1))) / 6,
      );
      potentials.push(start * Math.exp(-(at + 1) * step));
    }
    return { distances, potentials };
  }

  /** The first integral of the Poisson-Boltzmann equation, in units of kT/e and the Debye length. */
  #field(reduced: number): number {
    if (Math.abs(reduced) < LINEAR) return reduced;
    const excess = sum(
      this.#ions.map(
        ({ valence, concentration }) =>
          concentration * (Math.expm1(-valence * reduced) + valence * reduced),
      ),
    );
    return Math.sign(reduced) * Math.sqrt((2 * excess) / this.#doubleStrength);
  }

  #fieldSlope(reduced: number): number {
    if (Math.abs(reduced) < LINEAR) return 1;
    const charge = sum(
      this.#ions.map(
        ({ valence, concentration }) => valence * concentration * Math.expm1(-valence * reduced),
      ),
    );
    return -charge / (this.#doubleStrength * this.#field(reduced));
  }
}
