import { expect } from '@open-wc/testing';
import {
  bandStructure,
  blochSum,
  calculate,
  fillCell,
  fromSmiles,
  integrateBrillouinZone,
  kMesh,
  readStructure,
} from '../../../core/index.ts';
import { expectCancels, expectClose, expectRefusals } from '../../support/answers.js';
import {
  box,
  crystal,
  DIAMOND_CIF,
  faceCentered,
  honeycomb,
  symbolsOf,
} from '../../support/crystals.js';

const QUICK = { mesh: [7, 7, 1], points: 20 };
const at = ({ bands }, index) => bands.map((band) => band[index]);
const labelsOf = ({ specialPoints }) => specialPoints.map(({ label }) => label).join('');
const pathOf = (...points) => points.map((k) => ({ label: '', k }));
const countBelow = ({ energies }, curve, level) =>
  curve.reduce((sum, value, own) => sum + (energies[own] < level ? value : 0), 0) *
  (energies[1] - energies[0]);

describe('the Brillouin zone', () => {
  it("has Monkhorst and Pack's points, or those about Γ", () => {
    expect(kMesh([2, 3, 1]).points).to.deep.equal(
      [-0.25, 0.25].flatMap((a) => [-1 / 3, 0, 1 / 3].map((b) => [a, b, 0])),
    );
    expect(kMesh([4, 1, 1], { gammaCentered: true }).points.map(([a]) => a)).to.deep.equal([
      -0.25, 0, 0.25, 0.5,
    ]);
  });

  it('integrates exactly all that the mesh resolves, with or without time reversal', () => {
    const squared = ([a, b, c]) =>
      (Math.cos(2 * Math.PI * (a - b)) + Math.cos(2 * Math.PI * c)) ** 2;
    for (const gammaCentered of [false, true]) {
      const [whole, half] = [false, true].map((timeReversal) =>
        kMesh([4, 3, 6], { gammaCentered, timeReversal }),
      );
      expect([whole.points.length, half.points.length]).to.deep.equal([
        72,
        gammaCentered ? 38 : 36,
      ]);
      for (const mesh of [whole, half])
        expect(integrateBrillouinZone(mesh, squared)).to.be.closeTo(1, 1e-12);
    }
  });

  it('sums blocks with their Bloch phases', () => {
    const blocks = [
      {
        shift: [0, 0, 0],
        matrix: [
          [5, 1],
          [1, 5],
        ],
      },
      {
        shift: [0, 1, 0],
        matrix: [
          [0, 0],
          [2, 0],
        ],
      },
      {
        shift: [0, -1, 0],
        matrix: [
          [0, 2],
          [0, 0],
        ],
      },
    ];
    const { real, imaginary } = blochSum(blocks, [0.1, 0.25, 0]);
    expectClose(
      [...real, ...imaginary].flatMap((row) => [...row]),
      [5, 1, 1, 5, 0, -2, 2, 0],
      1e-12,
    );
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => kMesh([4, 4]), 'three counts'],
      [() => kMesh([4, 0, 1]), 'count of k-points'],
      [() => kMesh([1000, 1000, 1000]), 'limit'],
      [() => blochSum([{ shift: [0, 0, 0], matrix: [[1, 2]] }], [0, 0, 0]), "a block's row"],
      [() => integrateBrillouinZone([4, 4, 4], () => 1), 'kMesh'],
    ]));
});

describe('bands', () => {
  for (const lean of [-0.5, 0.5])
    it(`has graphene's touch at K, in the cell of ${lean < 0 ? 120 : 60}°`, async () => {
      const found = await bandStructure(await honeycomb(2.46, ['C', 'C'], lean), QUICK);
      expect(labelsOf(found)).to.equal('ΓMKΓ');
      const [, m, k] = found.specialPoints.map(({ index }) => at(found, index));
      expectClose([k[3], k[4]], [found.fermiLevel, found.fermiLevel], 1e-9);
      expect(m[4] - m[3]).to.be.above(3);
      expect([found.gap < 1e-9, found.isDirect, found.warnings]).to.deep.equal([true, false, []]);
      expect(found.distances[found.specialPoints[1].index]).to.be.closeTo(
        (2 * Math.PI) / (Math.sqrt(3) * 2.46),
        1e-9,
      );
    });

  it('finds where they touch when neither the path nor the mesh goes there', async () => {
    const path = pathOf([0, 0, 0], [0.5, 0, 0]);
    const { gap, valenceMaximum } = await bandStructure(await honeycomb(2.46, ['C', 'C']), {
      ...QUICK,
      path,
    });
    expect(gap).to.be.below(1e-4);
    expectClose(valenceMaximum.k.map(Math.abs), [1 / 3, 1 / 3, 0], 1e-5);
  });

  it('gives a chain of hydrogens its closed form, half filled', async () => {
    const found = await bandStructure(await crystal(box(20, 20, 1.2), ['H'], [0, 0, 0]), {
      width: 0.05,
    });
    const energyAt = (k) => {
      let sum = 0;
      for (let cell = 1; cell < 30; cell++) {
        const reach = (1.3 * 1.2 * cell) / 0.5292;
        sum +=
          2 * Math.cos(2 * Math.PI * k * cell) * Math.exp(-reach) * (1 + reach + reach ** 2 / 3);
      }
      return (-13.6 * (1 + 1.75 * sum)) / (1 + sum);
    };
    expectClose(
      found.bands[0],
      found.kPoints.map((k) => energyAt(k[2])),
      1e-5,
    );
    expect(found.fermiLevel).to.be.closeTo(energyAt(0.25), 0.005);
    expect([labelsOf(found), found.gap, found.valenceMaximum]).to.deep.equal(['ΓX', 0, null]);
  });

  it("has a molecule's own levels for one alone in a large cell", async () => {
    const water = await fromSmiles('O');
    const { orbitalEnergies, gap } = await calculate(water, { method: 'eht' });
    const found = await bandStructure(await crystal(box(30), symbolsOf(water), water.positions), {
      points: 2,
    });
    expectClose([...at(found, 1), found.gap], [...orbitalEnergies, gap], 1e-8);
    expect(found.warnings.join()).to.include('flat');
  });

  it('folds the bands of a primitive cell into a larger one, and says so', async () => {
    const primitive = await crystal(
      faceCentered(3.567),
      ['C', 'C'],
      [0, 0, 0, 0.89175, 0.89175, 0.89175],
    );
    const path = pathOf([0, 0, 0], [0.5, 0.5, 0], [0.5, 0, 0.5], [0, 0.5, 0.5]);
    const small = await bandStructure(primitive, { path, points: 2, mesh: [4, 4, 4] });
    const large = await bandStructure(await readStructure(DIAMOND_CIF), {
      points: 2,
      mesh: [2, 2, 2],
    });
    expectClose(
      at(large, 0),
      [0, 1, 2, 3].flatMap((index) => at(small, index)).sort((a, b) => a - b),
      1e-5,
    );
    expect(labelsOf(large)).to.equal('ΓXMΓR');
    expect(small.warnings.join()).to.include('too wide').and.not.include('primitive');
    expect(large.warnings.join()).to.include('4 primitive');
    expect(labelsOf(await bandStructure(primitive, { points: 2, mesh: [1, 1, 1] }))).to.equal(
      'LΓXWKΓ',
    );
  });

  it('tells a direct gap from an indirect one, as a fine scan does', async () => {
    const dimers = await crystal(box(2, 20, 20), ['H', 'H'], [0, 0, 0, 0.8, 0, 0]);
    const ladder = await crystal(box(2.4, 20, 20), ['H', 'H'], [0, 0, 0, 0, 0.74, 0]);
    for (const [structure, isDirect] of [
      [dimers, true],
      [ladder, false],
    ]) {
      const found = await bandStructure(structure, { points: 2, mesh: [3, 1, 1] });
      const [low, high] = (await bandStructure(structure, { points: 400, mesh: [1, 1, 1] })).bands;
      const wanted = [
        Math.min(...high) - Math.max(...low),
        Math.min(...high.map((energy, own) => energy - low[own])),
      ];
      expectClose([found.gap, found.directGap], wanted, 1e-4);
      expect(found.isDirect).to.equal(isDirect);
    }
  });

  it('has a density of states that holds the electrons, more of them on nitrogen than on boron', async () => {
    const {
      densityOfStates: states,
      fermiLevel,
      densityChart,
    } = await bandStructure(await honeycomb(2.5, ['B', 'N']), QUICK);
    const [total, boron, nitrogen] = [states.total, states.byElement.B, states.byElement.N].map(
      (curve) => countBelow(states, curve, fermiLevel),
    );
    expectClose(
      [total, boron + nitrogen, countBelow(states, states.total, Infinity)],
      [8, 8, 16],
      1e-6,
    );
    expect(nitrogen).to.be.within(5, 7);
    expect(densityChart.series.map(({ label }) => label)).to.deep.equal(['Total', 'B', 'N']);
  });

  it('reports progress, and can be cancelled', async () => {
    const sheet = await honeycomb(2.46, ['C', 'C']);
    await expectCancels((options) => bandStructure(sheet, { ...options, mesh: [200, 200, 1] }));
  });

  it('refuses by name', async () => {
    const sheet = await honeycomb(2.46, ['C', 'C']);
    await expectRefusals([
      [async () => bandStructure(await fromSmiles('C')), 'no unit cell'],
      [
        async () => bandStructure(await crystal(box(4), ['U'], [0, 0, 0])),
        'no parameters here for U',
      ],
      [async () => bandStructure(await crystal(box(0.6), ['C'], [0, 0, 0])), 'Use a smaller mesh'],
      [
        () => bandStructure(fillCell(sheet, [7, 7, 1])),
        '392 orbitals, and the limit for bands is 300',
      ],
      [() => bandStructure(sheet, { charge: -8 }), 'no band empty'],
      [() => bandStructure(sheet, { width: -1 }), 'The width'],
      [() => bandStructure(sheet, { path: 'GMKG' }), 'The path'],
      [() => bandStructure(sheet, { path: pathOf([0, 0], [1, 1]) }), 'a list of 3'],
    ]);
  });
});
