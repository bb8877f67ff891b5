import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { calculate, Structure, vibrations } from '../../dist/lib/core.js';
import { referenceUrl } from './cases.js';

const HARTREE = 627.509474;
const BOHR = 0.52917721;

const casesOf = (name) =>
  JSON.parse(readFileSync(referenceUrl(`chemistry/${name}.json`), 'utf8')).cases;

/** Each entry has what was found, what is expected and the tolerance. The largest errors are reported. */
async function checkAll(test, cases, compare) {
  const largest = {};
  for (const expected of cases)
    for (const [name, [ours, theirs, tolerance]] of Object.entries(await compare(expected))) {
      const [found, wanted] = [ours, theirs].map((values) =>
        typeof values === 'number' ? [values] : [...values],
      );
      assert.equal(found.length, wanted.length, `${name} of ${expected.name}`);
      const error = Math.max(...found.map((value, at) => Math.abs(value - wanted[at])));
      assert.ok(error <= tolerance, `${name} of ${expected.name} is off by ${error}`);
      largest[name] = Math.max(largest[name] ?? 0, error);
    }
  test.diagnostic(
    Object.entries(largest)
      .map(([name, error]) => `${name} ${error.toExponential(0)}`)
      .join(', '),
  );
}

const run = (expected, options) =>
  calculate(Structure.from(expected), { multiplicity: expected.multiplicity, ...options });

describe('quantum methods', () => {
  for (const formula of ['weighted', 'unweighted'])
    it(`gives YAeHMOP's ${formula} levels`, (test) =>
      checkAll(test, casesOf('eht'), async (expected) => {
        const found = await run(expected, {
          method: 'eht',
          ...(formula === 'unweighted' && { weighted: false }),
        });
        const { orbital_energies: levels, charges, gap } = expected[formula];
        return {
          levels: [found.orbitalEnergies, levels, 0.01],
          gap: [found.gap, gap, 0.01],
          charges: [found.charges, charges, 1e-3],
        };
      }));

  it("gives MOPAC's PM3", (test) =>
    checkAll(test, casesOf('pm3'), async (expected) => {
      const found = await run(expected, { method: 'pm3' });
      return {
        heat: [found.energy, expected.heat_of_formation, 0.01],
        levels: [found.orbitalEnergies, expected.orbital_energies, 1e-3],
        charges: [found.charges, expected.charges, 1e-4],
        dipole: [found.dipole, expected.dipole, 1e-3],
        gradient: [found.gradient, expected.gradient, 0.01],
      };
    }));

  for (const method of ['gfn0', 'gfn1', 'gfn2'])
    it(`gives xtb's ${method}`, (test) =>
      checkAll(test, casesOf(method), async (expected) => {
        const found = await run(expected, { method });
        return {
          energy: [found.energy / HARTREE, expected.total_energy, 1e-5],
          levels: [found.orbitalEnergies, expected.orbital_energies, 1e-3],
          occupations: [found.occupations, expected.occupations, 1e-3],
          gap: [found.gap, expected.gap, 1e-3],
          charges: [found.charges, expected.charges, 1e-4],
          dipole: [found.dipole, expected.dipole, 1e-3],
          gradient: [
            found.gradient.map((slope) => (slope * BOHR) / HARTREE),
            expected.gradient,
            1e-6,
          ],
        };
      }));

  it("gives xtb's vibrations and thermochemistry", (test) =>
    checkAll(test, casesOf('vibrations'), async (expected) => {
      const {
        frequencies,
        intensities,
        thermochemistry: own,
      } = await vibrations(Structure.from(expected), { method: 'gfn2' });
      // Degenerate modes are compared by their sum.
      const gathered = (values) =>
        expected.frequencies.map((center) =>
          values.reduce(
            (sum, value, at) => sum + (Math.abs(expected.frequencies[at] - center) < 3 ? value : 0),
            0,
          ),
        );
      const { thermo, harmonic } = expected;
      return {
        frequencies: [frequencies, expected.frequencies, 5],
        intensities: [gathered(intensities), gathered(expected.ir_intensities), 0.5],
        symmetry: [own.symmetryNumber, thermo.symmetry_number, 0],
        energies: [
          [own.zeroPointEnergy, own.enthalpy, own.gibbsEnergy],
          [expected.zpve, thermo.enthalpy_correction, thermo.gibbs_correction].map(
            (value) => value * HARTREE,
          ),
          0.02,
        ],
        entropy: [own.entropy, thermo.entropy, 0.05],
        harmonic: [
          Object.values(own.harmonic),
          [harmonic.thermal_energy_kcal, harmonic.entropy_vib_cal, harmonic.free_energy_kcal],
          0.02,
        ],
      };
    }));
});
