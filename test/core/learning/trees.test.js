import { expect } from '@open-wc/testing';
import { applyModel, descriptors, trainModel } from '../../../core/index.ts';
import { uniformRandom } from '../../../core/math/random.ts';
import { expectCancels, expectClose, expectRatio, expectRefusals } from '../../support/answers.js';
import { deviation, differences, rms } from '../../support/simulations.js';

const KINDS = ['random-forest', 'gradient-boosting'];
const random = uniformRandom(5);
const [ROWS, FRESH] = [500, 300].map((length) =>
  Array.from({ length }, () => Array.from({ length: 6 }, random)),
);
/** Friedman, Ann. Stat. 19, 1 (1991). It leaves out the last feature. */
const friedman = ([a, b, c, d, e]) =>
  10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e;

describe('trees', () => {
  it('boosts a stump as arithmetic says', async () => {
    const model = await trainModel([[1], [2], [4], [5]], [0, 2, 10, 12], {
      kind: 'gradient-boosting',
      trees: 2,
      maxDepth: 1,
      learningRate: 0.5,
    });
    expectClose(await applyModel(model, [[-9], [3], [3.01]]), [2.25, 2.25, 9.75], 1e-12);
  });

  for (const kind of KINDS) {
    it(`learns Friedman's function by ${kind}, and is kept as JSON`, async () => {
      const model = await trainModel(ROWS, ROWS.map(friedman), { kind });
      const found = await applyModel(JSON.parse(JSON.stringify(model)), FRESH);
      const error = rms(differences(found, FRESH.map(friedman)));
      expect(error).to.be.below(0.45 * deviation(FRESH.map(friedman)));
      expect(model.importances.indexOf(Math.min(...model.importances))).to.equal(5);
      if (kind === 'random-forest') expectRatio(model.outOfBagError, error, 0.15);
    });

    it(`gives probabilities by ${kind}`, async () => {
      const isHigh = ([a, b]) => a + b > 1;
      const chances = await applyModel(await trainModel(ROWS, ROWS.map(isHigh), { kind }), FRESH);
      expect(chances.every((chance) => chance >= 0 && chance <= 1 + 1e-12)).to.equal(true);
      expect(FRESH.filter((row, at) => isHigh(row) === chances[at] > 0.5).length).to.be.above(
        0.93 * FRESH.length,
      );
    });
  }

  it('follows its seed', async () => {
    const grow = async (seed) =>
      (await trainModel(ROWS, ROWS.map(friedman), { kind: KINDS[0], trees: 2, seed })).trees;
    expect(await grow(1))
      .to.deep.equal(await grow(1))
      .and.not.deep.equal(await grow(2));
  });

  it('takes descriptors by name, in any order', async () => {
    const rows = await Promise.all(
      ['C', 'CC', 'CCO', 'CCCC', 'OCCO', 'c1ccccc1'].map((smiles) => descriptors(smiles)),
    );
    const model = await trainModel(
      rows,
      rows.map(({ donors }) => donors),
      { kind: KINDS[1] },
    );
    const reversed = Object.fromEntries(Object.entries(rows[4]).reverse());
    expectClose(await applyModel(model, [reversed]), [2], 0.01);
  });

  it('opens a model of version 1', async () => {
    const stored =
      '{"format":"labtags-trees","version":1,"kind":"random-forest","features":["logP"],"offset":0,"scale":0.5,"isLogistic":false,"trees":[[0,1.5,2,6],4],"importances":[1],"outOfBagError":null}';
    expectClose(await applyModel(JSON.parse(stored), [{ logP: 1 }, { logP: 2 }]), [3, 5], 0);
  });

  it('reports progress, and can be cancelled', () =>
    expectCancels((options) =>
      trainModel(ROWS, ROWS.map(friedman), { kind: KINDS[0], trees: 5000, ...options }),
    ));

  it('refuses by name', async () => {
    const options = { kind: KINDS[0] };
    const model = await trainModel([[1], [2]], [1, 2], options);
    await expectRefusals([
      [() => trainModel([{ a: 1 }, { a: NaN }], [1, 2], options), 'The feature a of row 1'],
      [() => trainModel([[1], [2]], [1], options), 'one for each row'],
      [() => trainModel([[1], [2]], ['a', 'b'], options), 'Each of the targets'],
      [() => trainModel([[1], [2]], [true, true], options), 'both true and false'],
      [() => trainModel([[1], [2]], [1, 2], { kind: 'svm' }), 'random-forest, gradient-boosting'],
      [() => applyModel(model, [[1, 2]]), 'Row 0'],
      [() => applyModel({ ...model, version: 2 }, [[1]]), 'version 2'],
      [() => applyModel({ ...model, trees: [[3, 0, 1, 1]] }, [[1]]), 'damaged'],
    ]);
  });
});
