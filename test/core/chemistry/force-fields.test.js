import { expect } from '@open-wc/testing';
import {
  calculate,
  gasteigerCharges,
  optimize,
  readStructure,
  Structure,
} from '../../../core/index.ts';
import { sampleUrl } from '../../support/server.js';
import { distance } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const WATER = { elements: ['O', 'H', 'H'], positions: [0, 0, 0, 1.05, 0, 0, -0.1, 0.9, 0] };
const ETHYLENE = {
  elements: ['C', 'C', 'H', 'H', 'H', 'H'],
  positions: [
    0.67, 0, 0, -0.67, 0, 0, 1.2, 0.9, 0.2, 1.2, -0.9, 0, -1.2, 0.9, -0.1, -1.2, -0.9, 0.2,
  ],
};
const PHOSPHINE = {
  elements: ['P', 'H', 'H', 'H'],
  positions: [0, 0, 0, 1.4, 0, 0.1, 0, 1.45, 0, -0.2, 0.1, 1.38],
};
const CYANIDE = { elements: ['H', 'C', 'N'], positions: [-1.06, 0.2, 0, 0, 0, 0, 1.15, 0, 0.1] };
const PEROXIDE = {
  elements: ['O', 'O', 'H', 'H'],
  positions: [0, 0, 0, 1.47, 0, 0, -0.2, 0.95, 0, 1.7, 0.4, 0.85],
};

for (const method of ['uff', 'mmff94']) {
  describe(method, () => {
    for (const [name, parts] of Object.entries({ ETHYLENE, PHOSPHINE, CYANIDE, PEROXIDE })) {
      it(`has the slope of its energy as its gradient, for ${name.toLowerCase()}`, async () => {
        const { gradient } = await calculate(Structure.from(parts), { method });
        const energyAt = async (moved, shift) => {
          const positions = parts.positions.map((value, at) => value + (at === moved ? shift : 0));
          return (await calculate(Structure.from({ ...parts, positions }), { method })).energy;
        };
        for (const [at, slope] of gradient.entries())
          expect(((await energyAt(at, 1e-5)) - (await energyAt(at, -1e-5))) / 2e-5).to.be.closeTo(
            slope,
            1e-4,
          );
      });
    }

    it("relaxes water to the force field's own shape, and leaves the original alone", async () => {
      const water = Structure.from(WATER);
      const { positions, warnings } = await optimize(water, { method });
      const [length, degrees] = { uff: [0.9903, 104.51], mmff94: [0.969, 103.978] }[method];
      expect(distance(positions, 0, 1)).to.be.closeTo(length, 1e-4);
      expect(distance(positions, 1, 2)).to.be.closeTo(
        2 * length * Math.sin((degrees * Math.PI) / 360),
        2e-4,
      );
      expect([warnings, [...water.positions]]).to.deep.equal([[], WATER.positions]);
      expect((await optimize(water, { method, maxIterations: 1 })).warnings[0]).to.match(
        /not converged/,
      );
    });
  });
}

describe('calculate', () => {
  const messageOf = async (structure, method = 'mmff94') =>
    (await rejection(calculate(structure, { method }))).message;

  it('names the atom that lacks hydrogens, has no type, or lies on another', async () => {
    expect(await messageOf(await readStructure(new URL(sampleUrl('1a8o.cif.gz'))))).to.match(
      /atom 0 \(N\).*hydrogens/,
    );
    const selenide = Structure.from({
      elements: ['H', 'Se', 'H'],
      positions: [1.46, 0, 0, 0, 0, 0, 0, 1.46, 0],
    });
    expect(await messageOf(selenide)).to.match(/no type for atom 1 \(Se\)/);
    expect((await calculate(selenide, { method: 'uff' })).energy).to.be.within(0, 20);
    expect(
      await messageOf(
        Structure.from({ elements: ['He', 'He'], positions: [0, 0, 0, 0, 0, 0] }),
        'uff',
      ),
    ).to.match(/in one place/);
  });

  it('refuses a charge that no atom has, and a method that it lacks', async () => {
    expect(await messageOf(Structure.from({ ...WATER, charge: 1 }))).to.match(/charge is 1/);
    expect(await messageOf(Structure.from(WATER), 'mm2')).to.match(/Use one of: uff, mmff94/);
  });
});

describe('gasteigerCharges', () => {
  it('moves the damped difference of electronegativities in its first iteration', async () => {
    const [oxygen, hydrogen] = await gasteigerCharges(Structure.from(WATER), {
      iterations: 1,
      damping: 0.3,
    });
    expect(hydrogen).to.be.closeTo((0.3 * (14.18 - 7.17)) / 20.02, 1e-12);
    expect(oxygen).to.be.closeTo(-2 * hydrogen, 1e-12);
  });
});
