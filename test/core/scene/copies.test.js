import { expect } from '@open-wc/testing';
import { findHydrogenBonds } from '../../../core/analysis/hydrogen-bonds.ts';
import { readStructure } from '../../../core/index.ts';
import { translationBy } from '../../../core/math/transform.ts';
import { chooseLevels, costOf, visibleCopies } from '../../../core/scene/arrange-copies.ts';
import { buildScene } from '../../../core/scene/build-scene.ts';
import { initialView, project } from '../../../core/scene/camera.ts';
import { toLayers } from '../../../core/scene/looks.ts';
import { sampleText } from '../../support/server.js';
import { rejection } from '../../support/waiting.js';

describe('many copies', () => {
  let geometry;
  const seen = (view) =>
    visibleCopies(
      geometry.copied,
      project({ ...initialView(geometry.framing), ...view }, geometry.framing, 1),
    );

  before(async () => {
    const { firstModel: model } = await readStructure(await sampleText('1hpv.pdb.gz'));
    const transforms = Array.from({ length: 900 }, (_, copy) =>
      translationBy([70 * (copy % 30), 70 * Math.floor(copy / 30), 0]),
    );
    const request = {
      model,
      layers: toLayers({ representation: 'spacefill' }),
      highlight: '',
      rules: [{ subchainIds: null, transforms }],
    };
    geometry = await buildScene(request, () => Promise.resolve());
  });

  it('are all in the first view, and drawn within the budget', () => {
    const placed = seen({});
    expect(placed).to.have.length(900);
    for (const budget of [500_000, 20_000]) {
      const cost = chooseLevels(placed, 4000, budget).reduce(
        (sum, { batches }) => sum + costOf(batches),
        0,
      );
      expect(cost).to.be.within(budget / 4, budget);
    }
  });

  it('are refused past 200,000', async () => {
    const { firstModel: model } = await readStructure('1\n\nAr 0 0 0\n');
    const transforms = new Array(200_001).fill(translationBy([5, 0, 0]));
    const rules = [{ subchainIds: null, transforms }];
    const error = await rejection(
      buildScene({ model, layers: toLayers({}), highlight: '', rules }, () => Promise.resolve()),
    );
    expect(error.code).to.equal('too-large');
    expect(error.message).to.include('more copies to draw than the limit of 200000');
  });

  it('are culled in a close-up, and the rest drawn in full', () => {
    const placed = seen({ extent: [40, 40] });
    expect(placed.length).to.be.within(1, 16);
    expect(chooseLevels(placed, 600, 500_000).every(({ grain }) => grain === 0)).to.equal(true);
  });
});

describe('hydrogen bonds', () => {
  const pairsIn = (structure) => {
    const all = structure.elements.map(() => 1);
    return findHydrogenBonds(structure.firstModel, all, all).map((pair) =>
      pair.map((atom) => structure.atom(atom)),
    );
  };

  it('run from each oxygen of a helix to the nitrogen four on, and never join two carbonyls', async () => {
    const pairs = pairsIn(
      (await readStructure(await sampleText('1a8o.cif.gz'))).filter('resi 161-172 and backbone'),
    );
    expect(pairs.map((pair) => pair.map(({ name }) => name).join(''))).to.deep.equal(
      new Array(pairs.length).fill('ON'),
    );
    const spans = pairs.map(([first, second]) => second.residueNumber - first.residueNumber);
    expect(spans.filter((span) => span === 4)).to.have.length(8);
    expect(Math.min(...spans)).to.be.at.least(3);
  });

  it('heed where the hydrogens point', async () => {
    const dimer = (x) =>
      readStructure(
        `6\n\nO 0 0 0\nH ${x} 0 0\nH -0.24 0.93 0\nO 2.9 0 0\nH 3.48 0 0.76\nH 3.48 0 -0.76\n`,
      );
    expect([pairsIn(await dimer(0.96)).length, pairsIn(await dimer(-0.96)).length]).to.deep.equal([
      1, 0,
    ]);
  });
});
