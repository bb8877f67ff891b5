// Singlet excitations by the simplified Tamm-Dancoff approximation (Grimme, J. Chem. Phys. 138, 244104, 2013).
import { diagonalize } from '../../math/diagonalize.js';
import {
  addMultiple,
  applyRows,
  fillRows,
  inBasis,
  innerProduct,
  type Rows,
} from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { distanceBetween } from '../../math/vector.js';
import { dipoleMatrices } from '../../quantum/basis/moment-integrals.js';
import type { Basis } from '../../quantum/basis/shells.js';
import ELEMENTS from '../../quantum/dispersion/tables/elements.json';
import { nameOrbital } from '../../quantum/fields/orbital-names.js';
import { Geometry } from '../../quantum/geometry.js';
import type { Orbitals, Wavefunction } from '../../quantum/orbitals.js';
import { inLowdinBasis, sumByAtom } from '../../quantum/properties/populations.js';
import { EV_NANOMETERS, HARTREE_EV } from '../../quantum/units.js';
import { LabtagsError } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';

const MOST_CONFIGURATIONS = 1500;
/** In hartree: the second-order energy for which a higher configuration is taken in. */
const LEAST_COUPLING = 1e-4;
const LEAST_SHOWN_WEIGHT = 0.05;
/** In eV. Below it the ground state is no closed shell. */
const LEAST_GAP_EV = 0.1;

export interface Transition {
  /** In eV. */
  energy: number;
  /** In nm. */
  wavelength: number;
  oscillatorStrength: number;
  /** Those of 5% or more, the largest first. `from` and `to` are indices of orbitals. */
  orbitals: { from: number; to: number; label: string; weight: number }[];
}

interface Configuration {
  from: number;
  to: number;
  /** Löwdin's transition charges, and their potential. */
  charges: Float64Array;
  potential: Float64Array;
  diagonal: number;
}

/** The matrix A, with its integrals as sums over the atoms' monopoles. */
class Response {
  readonly #basis: Basis;
  readonly #orbitals: Orbitals;
  readonly #exchange: Rows;
  readonly #coulomb: Rows;
  readonly #known = new Map<number, Float64Array>();

  /** `fockShare` is the method's share of exact exchange. */
  constructor(wavefunction: Wavefunction, elements: Uint8Array, fockShare: number) {
    const kernelOf = (power: number, share: number): Rows =>
      fillRows(elements.length, elements.length, (first, second) => {
        const hardness =
          (share *
            (ELEMENTS.hardnesses[elements[first] - 1] +
              ELEMENTS.hardnesses[elements[second] - 1])) /
          2;
        return (
          (distanceBetween(wavefunction.positions, first, second) ** power + hardness ** -power) **
          (-1 / power)
        );
      });
    this.#basis = wavefunction.basis;
    this.#orbitals = inLowdinBasis(wavefunction)[0];
    this.#exchange = kernelOf(1.42 + 0.48 * fockShare, 1);
    this.#coulomb = kernelOf(0.2 + 1.83 * fockShare, fockShare);
  }

  configure(from: number, to: number): Configuration {
    const { energies } = this.#orbitals;
    const charges = this.#chargesOf(from, to);
    const own = { from, to, charges, potential: applyRows(this.#exchange, charges), diagonal: 0 };
    return { ...own, diagonal: energies[to] - energies[from] + this.couple(own, own) };
  }

  couple(first: Configuration, second: Configuration): number {
    const holes = this.#remember(first.from, second.from, (charges) =>
      applyRows(this.#coulomb, charges),
    );
    const particles = this.#remember(first.to, second.to, (charges) => charges);
    return 2 * innerProduct(first.charges, second.potential) - innerProduct(holes, particles);
  }

  #chargesOf(first: number, second: number): Float64Array {
    const { coefficients } = this.#orbitals;
    return sumByAtom(
      this.#basis,
      coefficients[first].map((value, at) => value * coefficients[second][at]),
    );
  }

  #remember(
    first: number,
    second: number,
    finish: (charges: Float64Array) => Float64Array,
  ): Float64Array {
    const key = Math.min(first, second) * this.#basis.size + Math.max(first, second);
    const found = this.#known.get(key) ?? finish(this.#chargesOf(first, second));
    this.#known.set(key, found);
    return found;
  }
}

function checkConfigurations(count: number): void {
  if (count > MOST_CONFIGURATIONS)
    throw new LabtagsError(
      'too-large',
      `The spectrum needs ${count} configurations, and the limit is ${MOST_CONFIGURATIONS}. Lower maxEnergy.`,
    );
}

/** Those below the limit, and those above that couple to them. The rest lower the first by perturbation. */
async function selectConfigurations(
  response: Response,
  all: Configuration[],
  limit: number,
  checkpoint: Checkpoint,
): Promise<Configuration[]> {
  const primary = all.filter(({ diagonal }) => diagonal <= limit);
  checkConfigurations(primary.length);
  const [secondary, lowering] = [[] as Configuration[], new Float64Array(primary.length)];
  for (const [at, higher] of all.entries()) {
    if (higher.diagonal <= limit) continue;
    await checkpoint(at / all.length);
    const shares = Float64Array.from(
      primary,
      (own) => response.couple(own, higher) ** 2 / (higher.diagonal - own.diagonal),
    );
    if (sum([...shares]) > LEAST_COUPLING) secondary.push(higher);
    else addMultiple(lowering, shares, 1);
  }
  checkConfigurations(primary.length + secondary.length);
  return [
    ...primary.map((own, at) => ({ ...own, diagonal: own.diagonal - lowering[at] })),
    ...secondary,
  ];
}

/** `maxEnergy` is in eV. */
export async function findTransitions(
  wavefunction: Wavefunction,
  elements: Uint8Array,
  { fockShare, maxEnergy }: { fockShare: number; maxEnergy: number },
  checkpoint: Checkpoint,
): Promise<Transition[]> {
  const {
    basis,
    positions,
    counts: [count, betaCount],
    spins: [{ energies, coefficients }],
  } = wavefunction;
  if (count !== betaCount || (energies[count] - energies[count - 1]) * HARTREE_EV < LEAST_GAP_EV)
    throw new LabtagsError(
      'unsupported',
      'Excitations are found only for a closed shell, and this molecule has unpaired electrons or no gap.',
    );
  const limit = maxEnergy / HARTREE_EV;
  // The window of orbitals is Grimme's.
  const window = 2 * (1 + 0.8 * fockShare) * limit;
  const full = [...energies.keys()].filter(
    (at) => at < count && energies[at] > energies[count] - window,
  );
  const empty = [...energies.keys()].filter(
    (at) => at >= count && energies[at] < energies[count - 1] + window,
  );
  const response = new Response(wavefunction, elements, fockShare);
  const all = full.flatMap((from) => empty.map((to) => response.configure(from, to)));
  const chosen = await selectConfigurations(response, all, limit, stage(checkpoint, 0, 0.5));
  if (chosen.length === 0) return [];
  const { values, vectors } = diagonalize(
    fillRows(chosen.length, chosen.length, (row, column) =>
      row === column ? chosen[row].diagonal : response.couple(chosen[row], chosen[column]),
    ),
  );
  if (values[0] <= 0)
    throw new LabtagsError(
      'unstable',
      'An excited state lies below the closed shell, so this method cannot give the spectrum.',
    );
  const dipoles = dipoleMatrices(basis, new Geometry(positions)).map((matrix) => {
    const ofOrbitals = inBasis(coefficients, matrix);
    return Float64Array.from(chosen, ({ from, to }) => ofOrbitals[from][to]);
  });
  return vectors
    .filter((_, state) => values[state] <= limit)
    .map((amplitudes, state) => {
      const [energy, moment] = [values[state] * HARTREE_EV, applyRows(dipoles, amplitudes)];
      return {
        energy,
        wavelength: EV_NANOMETERS / energy,
        oscillatorStrength: (4 / 3) * values[state] * innerProduct(moment, moment),
        orbitals: chosen
          .map(({ from, to }, at) => ({ from, to, weight: amplitudes[at] ** 2 }))
          .filter(({ weight }) => weight >= LEAST_SHOWN_WEIGHT)
          .sort((a, b) => b.weight - a.weight)
          .map((own) => ({
            ...own,
            label: `${nameOrbital(own.from, count)} → ${nameOrbital(own.to, count)}`,
          })),
      };
    });
}
