import { expect } from '@open-wc/testing';
import { capacitanceScan, doubleLayer } from '../../../core/index.ts';
import { expectClose, expectRatio, expectRefusals } from '../../support/answers.js';

const RT = 8.314462618 * 298.15;
const FARADAY = 96_485.33212;
const VACUUM = 8.8541878128e-12;
const WATER = 78.4 * VACUUM;
/** In µC/cm², for a z:z salt. */
const grahame = (potential, molar, valence = 1) =>
  100 *
  Math.sqrt(8 * WATER * RT * 1000 * molar) *
  Math.sinh((valence * FARADAY * potential) / (2 * RT));

describe('the double layer', () => {
  it("has Israelachvili's Debye lengths for 1:1, 2:1 and 2:2 salts", async () => {
    for (const [valences, angstroms] of [
      [[1, -1], 3.04],
      [[2, -1], 1.76],
      [[1, -2], 1.76],
      [[2, -2], 1.52],
    ]) {
      const { debyeLength } = await doubleLayer({ potential: 0, concentration: 0.01, valences });
      expect(debyeLength * Math.sqrt(0.01)).to.be.closeTo(angstroms, 0.005);
    }
  });

  it("follows Grahame's equation, and Gouy's profile", async () => {
    for (const [potential, valence] of [
      [0.001, 1],
      [0.1, 1],
      [-0.25, 1],
      [0.08, 2],
    ]) {
      const layer = await doubleLayer({
        model: 'gouy-chapman',
        potential,
        concentration: 0.01,
        valences: [valence, -valence],
      });
      const half = (valence * FARADAY * potential) / (2 * RT);
      expectRatio(layer.surfaceCharge, grahame(potential, 0.01, valence), 1e-8);
      expectRatio(
        layer.capacitance,
        (100 * WATER * Math.cosh(half)) / (1e-10 * layer.debyeLength),
        1e-8,
      );
      const profile = layer.distances.map(
        (x) =>
          (2 * potential * Math.atanh(Math.tanh(half / 2) * Math.exp(-x / layer.debyeLength))) /
          half,
      );
      expectClose(layer.potentials, profile, 1e-8);
      expectRatio(layer.cations[0] * layer.anions[0], 1e-4, 1e-9);
    }
  });

  it("is Helmholtz's plain capacitor, or that in series with the diffuse layer", async () => {
    const compact = (100 * 6 * VACUUM) / 3e-10;
    const plain = await doubleLayer({ model: 'helmholtz', potential: 0.2 });
    expectClose(
      [plain.capacitance, plain.surfaceCharge, plain.potentials[0], plain.potentials[1]],
      [compact, 0.2 * compact, 0.2, 0],
      1e-9,
    );
    const stern = await doubleLayer({ potential: 0.2 });
    expectRatio(stern.surfaceCharge, grahame(stern.diffusePotential, 0.1), 1e-8);
    expectRatio(stern.surfaceCharge, compact * (0.2 - stern.diffusePotential), 1e-8);
  });

  it("balances the electrode's charge with that of a 2:1 salt's ions", async () => {
    const { distances, cations, anions, surfaceCharge } = await doubleLayer({
      potential: -0.3,
      valences: [2, -1],
    });
    const density = cations.map((own, at) => 2 * own - anions[at]);
    const total = density
      .slice(1)
      .reduce(
        (sum, own, at) => sum + ((own + density[at]) * (distances[at + 1] - distances[at])) / 2,
        0,
      );
    expectRatio(1e-5 * FARADAY * total, -surfaceCharge, 2e-3);
  });

  it('scans a capacitance that is the slope of the charge, and least at zero charge', async () => {
    const { capacitances, surfaceCharges } = await capacitanceScan({
      potentials: [0.1499, 0.15, 0.1501],
      valences: [1, -2],
    });
    expectRatio(capacitances[1], (surfaceCharges[2] - surfaceCharges[0]) / 2e-4, 1e-6);
    const scan = await capacitanceScan({ concentration: 0.001 });
    expect(
      scan.potentials[scan.capacitances.indexOf(Math.min(...scan.capacitances))],
    ).to.be.closeTo(0, 1e-12);
  });

  it('warns where point ions pack too closely', async () => {
    expect((await doubleLayer({ model: 'gouy-chapman', potential: 0.3 })).warnings[0]).to.include(
      'no size',
    );
    expect((await doubleLayer({ potential: 0.3 })).warnings).to.deep.equal([]);
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => doubleLayer({ potential: 0.1, temperature: -5 }), 'The temperature'],
      [() => doubleLayer({ potential: 0.1, concentration: 0 }), 'The concentration'],
      [() => doubleLayer({ potential: 0.1, valences: [1, 1] }), "The anion's valence"],
      [() => doubleLayer({ potential: 100 }), 'The potential in V'],
      [() => doubleLayer({}), 'The potential in V'],
      [() => capacitanceScan({ model: 'stern' }), 'gouy-chapman-stern'],
      [() => capacitanceScan({ potential: 0.1 }), 'no option "potential"'],
    ]));
});
