import { applyRows, inBasis, innerProduct } from '../../math/matrix.js';
import type { Eigensystem } from '../../math/diagonalize.js';
import { dipoleMatrices } from '../../quantum/basis/moment-integrals.js';
import { nameOrbital } from '../../quantum/fields/orbital-names.js';
import { Geometry } from '../../quantum/geometry.js';
import type { Wavefunction } from '../../quantum/orbitals.js';
import { EV_NANOMETERS, HARTREE_EV } from '../../quantum/units.js';
import { LabtagsError } from '../../runtime/errors.js';

const LEAST_SHOWN_WEIGHT = 0.05;

export interface Transition {
  /** In eV. */
  energy: number;
  /** In nm. */
  wavelength: number;
  oscillatorStrength: number;
  /** Those of 5% or more, the largest first. `from` and `to` are indices of orbitals. */
  orbitals: { from: number; to: number; label: string; weight: number }[];
}

/** As singlets. Each state has an amplitude for each configuration, and its energy in hartree. */
export function describeTransitions(
  { basis, positions, counts: [count], spins: [{ coefficients }] }: Wavefunction,
  configurations: { from: number; to: number }[],
  { values, vectors }: Eigensystem,
): Transition[] {
  if (values[0] <= 0)
    throw new LabtagsError(
      'unstable',
      'An excited state lies below the closed shell, so this method cannot give the spectrum.',
    );
  const dipoles = dipoleMatrices(basis, new Geometry(positions)).map((matrix) => {
    const ofOrbitals = inBasis(coefficients, matrix);
    return Float64Array.from(configurations, ({ from, to }) => ofOrbitals[from][to]);
  });
  return vectors.map((amplitudes, state) => {
    const [energy, moment] = [values[state] * HARTREE_EV, applyRows(dipoles, amplitudes)];
    return {
      energy,
      wavelength: EV_NANOMETERS / energy,
      oscillatorStrength: (4 / 3) * values[state] * innerProduct(moment, moment),
      orbitals: configurations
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
