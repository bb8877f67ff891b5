import { expect } from '@open-wc/testing';
import {
  fromSmiles,
  hoseCodes,
  predictNmr,
  readStructure,
  writeStructure,
} from '../../../core/index.ts';
import { FLAT_PENTENOL } from '../../support/molecules.js';
import { largestDifference } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const predict = async (smiles, options) => predictNmr(await fromSmiles(smiles), options);
const shiftsOf = (smiles, options) => predict(smiles, { conformers: 0, ...options });
const signalsOf = ({ signals }, nucleus) => signals.filter((signal) => signal.nucleus === nucleus);

describe('predictNmr', () => {
  it('gives ethyl acetate its quartet, singlet and triplet, at the field that is asked for', async () => {
    const found = await predict('CC(=O)OCC', { frequency: 100 });
    const signals = signalsOf(found, '1H');
    expect(signals.map(({ multiplet, atoms }) => `${atoms.length}${multiplet}`)).to.deep.equal([
      '2q',
      '3s',
      '3t',
    ]);
    expect(
      largestDifference(
        signals.map(({ shift }) => shift),
        [4.12, 2.05, 1.26],
      ),
    ).to.be.below(0.15);
    expect(
      largestDifference(
        found.shifts.filter((_, atom) => [0, 1, 4, 5].includes(atom)),
        [21, 171.4, 60.5, 14.2],
      ),
    ).to.be.below(2);
    const [{ lines, splittings }] = signals;
    expect(lines.map(({ intensity }) => intensity)).to.deep.equal([0.25, 0.75, 0.75, 0.25]);
    expect(splittings[0]).to.be.closeTo(7.1, 0.5);
    expect(100 * (lines[1].ppm - lines[0].ppm)).to.be.closeTo(splittings[0], 0.06);
  });

  it('tells the anomers of glucose, and cis from trans, by their couplings', async () => {
    const firstOf = async (smiles) => signalsOf(await predict(smiles), '1H')[0].splittings[0];
    expect(await firstOf('OC[C@H]1O[C@@H](O)[C@H](O)[C@@H](O)[C@@H]1O')).to.be.closeTo(7.9, 1);
    expect(await firstOf('OC[C@H]1O[C@H](O)[C@H](O)[C@@H](O)[C@@H]1O')).to.be.closeTo(3.7, 1);
    expect(await firstOf('CC(=O)/C=C/C#N')).to.be.above(15);
    expect(await firstOf('CC(=O)/C=C\\C#N')).to.be.below(12);
  });

  it("keeps a ring's axial and equatorial hydrogens apart over its conformers", async () => {
    const { couplings } = await predict('CC(C)(C)C1CCCCC1');
    const ofRing = couplings
      .filter(({ atoms, bonds }) => bonds === 3 && atoms.includes(19))
      .map(({ j }) => j)
      .sort((a, b) => a - b);
    expect(largestDifference(ofRing, [3.3, 3.3, 12, 12])).to.be.below(1.5);
    expect(new Set(couplings.map(({ bonds }) => bonds))).to.have.keys(2, 3, 4);
  });

  it('marks what the model does not know as rough, or gives nothing', async () => {
    const bromide = await shiftsOf('Brc1ccccc1');
    expect(bromide.shifts[1]).to.be.closeTo(122.5, 2);
    expect([bromide.sources[1], bromide.warnings.length]).to.deep.equal(['rough', 1]);
    for (const smiles of ['C(Br)(Br)Br', 'C[N+](C)(C)C', 'CB(O)O']) {
      const { shifts, warnings } = await shiftsOf(smiles);
      expect(shifts[0], smiles).to.be.NaN;
      expect(warnings.join()).to.include('no shift');
    }
    expect((await shiftsOf('C')).shifts[0]).to.be.closeTo(-4.3, 3);
    const other = await shiftsOf('Fc1ccccc1P(=O)(O)O');
    expect([other.sources[0], other.sources[7]]).to.deep.equal(['rough', 'rough']);
  });

  it("gives a cage's like atoms one shift", async () => {
    for (const [smiles, counts] of [
      ['C12C3C4C1C5C2C3C45', [8]],
      ['C1C2CC3CC1CC(C2)C3', [4, 6]],
      ['C1CN2CCC1CC2', [1, 3, 3]],
    ])
      expect(
        signalsOf(await shiftsOf(smiles), '13C').map(({ atoms }) => atoms.length),
      ).to.have.members(counts);
  });

  it('leaves deuterium out of ¹H', async () => {
    const found = await predict('[2H]C([2H])([2H])CCl');
    expect(signalsOf(found, '1H').map(({ multiplet }) => multiplet)).to.deep.equal(['s']);
    expect(signalsOf(found, '2H').map(({ atoms }) => atoms.length)).to.deep.equal([3]);
  });

  it('gives a bare XYZ the same shifts, and a flat drawing its hydrogens', async () => {
    const structure = await fromSmiles('O=Cc1ccncc1');
    const [own, bare] = await Promise.all(
      [structure, await readStructure(await writeStructure(structure, 'xyz'))].map((each) =>
        predictNmr(each, { conformers: 0 }),
      ),
    );
    expect(bare.shifts).to.deep.equal(own.shifts);
    const flat = await predictNmr(await readStructure(FLAT_PENTENOL));
    expect([flat.shifts.length, flat.structure.atomCount]).to.deep.equal([16, 16]);
  });

  it('takes the shifts of a table where enough spheres match', async () => {
    const codes = await hoseCodes('CCCCCO', { spheres: 6 });
    const table = [100, 102].map((shift) => ({ code: codes[0], shift }));
    const near = await shiftsOf('CCCCN', { table });
    expect([near.shifts[0], near.uncertainties[0], near.sources[0], near.sources[1]]).to.deep.equal(
      [101, 1, 'table', 'model'],
    );
    expect((await shiftsOf('CCCCN', { table, leastSpheres: 4 })).sources[0]).to.equal('model');
    expect(
      (await rejection(shiftsOf('CC', { table: [{ code: 'C', shift: 1 }] }))).message,
    ).to.include('row 0');
  });
});

describe('hoseCodes', () => {
  it('lists the spheres by the rank of their bonds and atoms', async () => {
    expect((await hoseCodes('CC(=O)OC#N'))[1]).to.equal('C-3;=OCO(,,C/%N/)');
  });

  it('does not depend on the order of the atoms, and a shorter code starts a longer one', async () => {
    const [first, second] = await Promise.all(
      ['CC1CCC2(CO)CCCC2C1Cl', 'ClC1C(C)CCC2(CCCC21)CO'].map((smiles) =>
        hoseCodes(smiles, { spheres: 6 }),
      ),
    );
    expect(first).to.have.members(second);
    const short = await hoseCodes('CC1CCC2(CO)CCCC2C1Cl', { spheres: 2 });
    expect(first.map((code, atom) => code.slice(0, short[atom].length))).to.deep.equal(short);
  });
});
