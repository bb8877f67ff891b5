import { expect } from '@open-wc/testing';
import {
  calculate,
  formula,
  fromSmiles,
  generateConformers,
  optimize,
  toSmiles,
} from '../../../core/index.ts';
import { cross, dihedralDegrees, dot, pointAt, subtract } from '../../../core/math/vector.ts';
import { distance } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const pointsOf = (structure, atoms) => atoms.map((atom) => pointAt(structure.positions, atom));

/** Whether the last three atoms run anticlockwise, seen from the first. */
function isAnticlockwise(structure, atoms) {
  const [eye, a, b, c] = pointsOf(structure, atoms);
  return dot(cross(subtract(b, a), subtract(c, a)), subtract(eye, a)) > 0;
}

describe('fromSmiles', () => {
  it("adds the hydrogens after the string's atoms, and relaxes the lengths", async () => {
    const ethanol = await fromSmiles(' CCO ethyl alcohol\n');
    expect(formula(ethanol)).to.equal('C2H6O');
    expect(ethanol.properties).to.include({ title: 'ethyl alcohol', method: 'mmff94' });
    expect(distance(ethanol.positions, 0, 1)).to.be.closeTo(1.515, 0.01);
    expect(distance(ethanol.positions, 1, 2)).to.be.closeTo(1.425, 0.01);
  });

  it('gives one conformer for a seed, and another for the next', async () => {
    const [first, again, next] = await Promise.all(
      [7, 7, 8].map(async (seed) => [...(await fromSmiles('CCCCO', { seed })).positions]),
    );
    expect(again).to.deep.equal(first);
    expect(next).not.to.deep.equal(first);
  });

  for (const seed of [0, 1, 2]) {
    it(`turns centres and double bonds as they are written, with seed ${seed}`, async () => {
      for (const [mark, turn] of Object.entries({ '@': true, '@@': false })) {
        const structure = await fromSmiles(`F[C${mark}](Cl)(Br)I`, { seed });
        expect(isAnticlockwise(structure, [0, 2, 3, 4])).to.equal(turn);
      }
      for (const [smiles, degrees] of Object.entries({ 'C/C=C/C': 180, 'C/C=C\\C': 0 })) {
        const points = pointsOf(await fromSmiles(smiles, { seed }), [0, 1, 2, 3]);
        expect(Math.abs(dihedralDegrees(...points))).to.be.closeTo(degrees, 5);
      }
    });
  }

  it('falls back to UFF for an element that MMFF94 lacks', async () => {
    expect((await fromSmiles('CB(O)O')).properties.method).to.equal('uff');
  });

  it('warns of an open centre that only isotopes make', async () => {
    expect((await fromSmiles('[2H]C(C)O')).warnings.join()).to.include('left open (1)');
    expect((await fromSmiles('[2H]C([2H])(C)O')).warnings).to.deep.equal([]);
  });

  it('makes a radical, which a quantum method then gives its own shape', async () => {
    const methyl = await fromSmiles('[CH3]');
    expect([formula(methyl), methyl.multiplicity, await toSmiles(methyl)]).to.deep.equal([
      'CH3',
      2,
      '[CH3]',
    ]);
    expect(methyl.properties).not.to.have.property('method');
    expect(methyl.warnings.join()).to.include('one more hydrogen');
    const flat = await optimize(methyl, { method: 'gfn2' });
    expect(Math.abs(dihedralDegrees(...pointsOf(flat, [1, 0, 2, 3])))).to.be.closeTo(180, 1);
    for (const refused of [
      () => calculate(methyl, { method: 'uff' }),
      () => generateConformers('[CH3]'),
    ])
      expect((await rejection(refused())).message).to.include('no radical');
  });

  for (const [smiles, code, words] of [
    ['[CH2]', 'invalid-argument', 'no radical'],
    ['', 'empty', 'empty'],
    ['C1CC', 'parse', 'unclosed ring'],
    ['C(C)(C)(C)(C)C', 'parse', 'valence'],
    ['CC\nCO', 'invalid-argument', 'one line'],
    ['CC |$a;b$|', 'unsupported', 'CXSMILES'],
    ['C'.repeat(170), 'too-large', '512 atoms'],
    ['C1C[C@H]2CC[C@H]1C2', 'invalid-argument', 'may be impossible'],
  ]) {
    it(`refuses with "${words}"`, async () => {
      const error = await rejection(fromSmiles(smiles));
      expect(error.message).to.include(words);
      expect(error.code).to.equal(code);
    });
  }
});
