// Hartree-Fock, DFT and what is built on them, against Psi4, NWChem, dftd3, gcp and mpmath.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import {
  boys,
  calculate,
  cisd,
  excitations,
  gaussianIntegrals,
  predictNmr,
  Structure,
} from '../../dist/lib/core.js';
import { referenceUrl } from './cases.js';

const HARTREE_KCAL = 627.509474063;
const HARTREE_EV = 27.211386245988;
const BOHR_ANGSTROM = 0.529177210903;
const REFERENCE = JSON.parse(readFileSync(referenceUrl('chemistry/abinitio.json'), 'utf8'));
/** By the reference's name: ours, and the tolerances of the energy, the levels, the charges and the dipole. */
const METHODS = {
  rhf: ['hf', [1e-6, 1e-5, 1e-5, 1e-4]],
  svwn5: ['svwn', [1e-4, 1e-4, 1e-4, 1e-3]],
  pbe: ['pbe', [1e-4, 1e-4, 1e-4, 1e-3]],
};

describe('ab initio methods', () => {
  const worst = {};
  function expectClose(what, found, wanted, tolerance) {
    const [ours, theirs] = [found, wanted].map((own) =>
      typeof own === 'number' ? [own] : [...own],
    );
    assert.equal(ours.length, theirs.length, what);
    const error = Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])));
    worst[what] = Math.max(worst[what] ?? 0, error);
    assert.ok(error <= tolerance, `${what} is off by ${error}: ${ours} against ${theirs}`);
  }
  after(() =>
    console.table(
      Object.entries(worst).map(([what, error]) => ({
        what,
        'largest error': error.toExponential(1),
      })),
    ),
  );

  it("gives Boys's function", () => {
    for (const { n, x, value } of REFERENCE.boys)
      expectClose('Boys, relative', boys(n, x) / value, 1, 1e-12);
  });

  for (const own of [...REFERENCE.cases, REFERENCE.tms]) {
    const { name, elements, positions, charge } = own;
    const structure = Structure.from({ elements, positions, charge });
    const forEachBasis = (key, check) => {
      for (const [basis, wanted] of Object.entries(own[key] ?? {}))
        it(`${name}: ${key} in ${basis}`, () => check(basis, wanted));
    };

    it(`${name}: the nuclei's repulsion`, async () => {
      const { nuclearRepulsion } = await gaussianIntegrals(structure, { basis: 'sto-3g' });
      expectClose('nuclear repulsion', nuclearRepulsion, own.nuclear_repulsion, 1e-6);
    });

    for (const [key, [method, [ofEnergy, ofLevels, ofCharges, ofDipole]]] of Object.entries(
      METHODS,
    ))
      forEachBasis(key, async (basis, wanted) => {
        const found = await calculate(structure, { method, basis });
        expectClose(`${key} energy`, found.energy / HARTREE_KCAL, wanted.energy, ofEnergy);
        expectClose(
          `${key} levels`,
          found.orbitalEnergies.map((energy) => energy / HARTREE_EV),
          wanted.orbital_energies,
          ofLevels,
        );
        expectClose(`${key} charges`, found.charges, wanted.charges, ofCharges);
        expectClose(`${key} dipole`, found.dipole, wanted.dipole, ofDipole);
        const gradient = found.gradient.map((slope) => (slope * BOHR_ANGSTROM) / HARTREE_KCAL);
        if (wanted.gradient) expectClose(`${key} gradient`, gradient, wanted.gradient, 1e-6);
      });

    if (own.hf3c)
      it(`${name}: HF-3c`, async () => {
        const { energy, terms, orbitalEnergies } = await calculate(structure, { method: 'hf-3c' });
        const parts = [energy, terms.dispersion, terms.counterpoise + terms.shortRange];
        const wanted = [own.hf3c.energy, own.hf3c.d3_energy, own.hf3c.gcp_srb_energy];
        assert.equal(orbitalEnergies.length, own.hf3c.n_basis);
        expectClose(
          'HF-3c and its parts',
          parts.map((part) => part / HARTREE_KCAL),
          wanted,
          1e-5,
        );
      });

    forEachBasis('cis', async (basis, wanted) => {
      for (const spin of ['singlet', 'triplet']) {
        const { transitions } = await excitations(structure, {
          method: 'hf',
          basis,
          spin,
          count: 5,
        });
        expectClose(
          `CIS ${spin}s`,
          transitions.map(({ energy }) => energy),
          wanted[`${spin}s`],
          0.001,
        );
        const strengths = wanted.oscillator_strengths.map((strength) =>
          spin === 'singlet' ? strength : 0,
        );
        expectClose(
          'CIS strengths',
          transitions.map((state) => state.oscillatorStrength),
          strengths,
          0.001,
        );
      }
    });

    forEachBasis('cisd', async (basis, wanted) =>
      expectClose(
        'CISD energy',
        (await cisd(structure, { basis })).energy / HARTREE_KCAL,
        wanted.energy,
        1e-6,
      ),
    );

    forEachBasis('giao', async (basis, wanted) => {
      const { shieldings, shifts } = await predictNmr(structure, {
        method: 'hf',
        basis,
        conformers: 0,
      });
      expectClose('GIAO shieldings', shieldings, wanted, 0.05);
      const { tms } = REFERENCE;
      for (const [atom, element] of elements.entries()) {
        const alike = tms.giao[basis].filter((_, other) => tms.elements[other] === element);
        if (alike.length === 0) assert.ok(Number.isNaN(shifts[atom]));
        else {
          const reference = alike.reduce((sum, value) => sum + value) / alike.length;
          expectClose('GIAO shifts', shifts[atom], reference - wanted[atom], 0.05);
        }
      }
    });
  }
});
