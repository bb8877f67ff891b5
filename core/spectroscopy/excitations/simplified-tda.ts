// Singlet excitations by the simplified Tamm-Dancoff approximation (Grimme, J. Chem. Phys. 138, 244104, 2013).
// The orbitals have no exact exchange, so his Coulomb term is zero.
import { diagonalize } from '../../math/diagonalize.js';
import { addMultiple, applyRows, fillRows, innerProduct } from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { distanceBetween } from '../../math/vector.js';
import ELEMENTS from '../../quantum/dispersion/tables/elements.json';
import type { Wavefunction } from '../../quantum/orbitals.js';
import { inLowdinBasis, sumByAtom } from '../../quantum/properties/populations.js';
import { HARTREE_EV } from '../../quantum/units.js';
import { LabtagsError } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { describeTransitions, type Transition } from './transitions.js';

const DAMPING_POWER = 1.42;
const MOST_CONFIGURATIONS = 1500;
/** In hartree: the second-order energy for which a higher configuration is taken in. */
const LEAST_COUPLING = 1e-4;
/** In eV. Below it the ground state is no closed shell. */
const LEAST_GAP_EV = 0.1;

interface Configuration {
  from: number;
  to: number;
  /** Löwdin's transition charges, and their potential. */
  charges: Float64Array;
  potential: Float64Array;
  diagonal: number;
}

/** Every excitation from a full orbital to an empty one, within Grimme's window of twice the limit. */
function listConfigurations(
  wavefunction: Wavefunction,
  elements: Uint8Array,
  limit: number,
): Configuration[] {
  const {
    basis,
    positions,
    counts: [count],
  } = wavefunction;
  const [{ energies, coefficients }] = inLowdinBasis(wavefunction);
  const kernel = fillRows(elements.length, elements.length, (first, second) => {
    const hardness =
      (ELEMENTS.hardnesses[elements[first] - 1] + ELEMENTS.hardnesses[elements[second] - 1]) / 2;
    return (
      (distanceBetween(positions, first, second) ** DAMPING_POWER + hardness ** -DAMPING_POWER) **
      (-1 / DAMPING_POWER)
    );
  });
  const full = [...energies.keys()].filter(
    (at) => at < count && energies[at] > energies[count] - 2 * limit,
  );
  const empty = [...energies.keys()].filter(
    (at) => at >= count && energies[at] < energies[count - 1] + 2 * limit,
  );
  return full.flatMap((from) =>
    empty.map((to) => {
      const charges = sumByAtom(
        basis,
        coefficients[from].map((value, at) => value * coefficients[to][at]),
      );
      const potential = applyRows(kernel, charges);
      return {
        from,
        to,
        charges,
        potential,
        diagonal: energies[to] - energies[from] + 2 * innerProduct(charges, potential),
      };
    }),
  );
}

/** An entry of the matrix A, as a sum over the atoms' monopoles. */
const couple = (first: Configuration, second: Configuration): number =>
  2 * innerProduct(first.charges, second.potential);

function checkConfigurations(count: number): void {
  if (count > MOST_CONFIGURATIONS)
    throw new LabtagsError(
      'too-large',
      `The spectrum needs ${count} configurations, and the limit is ${MOST_CONFIGURATIONS}. Lower maxEnergy.`,
    );
}

/** Those below the limit, and those above that couple to them. The rest lower the first by perturbation. */
async function selectConfigurations(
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
      (own) => couple(own, higher) ** 2 / (higher.diagonal - own.diagonal),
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
  maxEnergy: number,
  checkpoint: Checkpoint,
): Promise<Transition[]> {
  const {
    counts: [count, betaCount],
    spins: [{ energies }],
  } = wavefunction;
  if (count !== betaCount || (energies[count] - energies[count - 1]) * HARTREE_EV < LEAST_GAP_EV)
    throw new LabtagsError(
      'unsupported',
      'Excitations are found only for a closed shell, and this molecule has unpaired electrons or no gap.',
    );
  const limit = maxEnergy / HARTREE_EV;
  const all = listConfigurations(wavefunction, elements, limit);
  const chosen = await selectConfigurations(all, limit, stage(checkpoint, 0, 0.5));
  if (chosen.length === 0) return [];
  const { values, vectors } = diagonalize(
    fillRows(chosen.length, chosen.length, (row, column) =>
      row === column ? chosen[row].diagonal : couple(chosen[row], chosen[column]),
    ),
  );
  const below = vectors.filter((_, state) => values[state] <= limit);
  return describeTransitions(wavefunction, chosen, { values, vectors: below });
}
