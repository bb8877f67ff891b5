import { expect } from '@open-wc/testing';
import { electrostaticPotential, readStructure, Structure, Volume } from '../../../core/index.ts';
import { pdb } from '../../support/pdb.js';
import { rejection } from '../../support/waiting.js';

const COULOMB = 332.063713;
const SALT = Structure.from({ elements: ['Na', 'Cl'], positions: [5001, 0, 0, 4999, 0, 0] });

/** The sum of the charges, from the potential far away. */
async function netCharge(structure, options) {
  const grid = Volume.from({ values: [0], dims: [1, 1, 1], origin: [1e5, 0, 0] });
  const { volume, warnings } = await electrostaticPotential(structure, { grid, ...options });
  return [Math.round((100 * volume.values[0] * 1e5) / COULOMB) / 100, warnings.length];
}

describe('electrostaticPotential', () => {
  for (const backend of ['cpu', 'gpu', 'hybrid']) {
    it(`follows Coulomb's law on ${backend}, far from the origin too`, async () => {
      const fractions = [];
      for (const [dielectric, expected] of [
        [1, 1 / 2 - 1 / 4],
        [80, (1 / 2 - 1 / 4) / 80],
        ['4r', 1 / 16 - 1 / 64],
      ]) {
        const onProgress = (fraction) => fractions.push(fraction);
        const result = await electrostaticPotential(SALT, {
          charges: [1, -1],
          dielectric,
          backend,
          onProgress,
        });
        expect([result.backend, result.warnings, result.volume.dims]).to.deep.equal([
          backend,
          [],
          [29, 25, 25],
        ]);
        expect(result.volume.sample(5003, 0, 0) / (COULOMB * expected)).to.be.closeTo(1, 1e-5);
        expect(result.volume.sample(5000, 2, 3)).to.be.closeTo(0, 1e-4);
        expect(result.volume.values.every(Number.isFinite)).to.equal(true);
      }
      expect(fractions.at(-1)).to.equal(1);
    });
  }

  it("takes a file's partial charges, of the atoms selected", async () => {
    const structure = await readStructure(
      'ATOM      1  N   LYS     1       0.000   0.000   0.000 -0.3000 1.8240\nATOM      2  NZ  LYS     1       3.000   0.000   0.000  0.7000 1.8240\n',
    );
    expect(await netCharge(structure)).to.deep.equal([0.4, 0]);
    expect(await netCharge(structure, { select: 'name N' })).to.deep.equal([-0.3, 0]);
  });

  it('falls back on formal charges with a warning, and counts each group once', async () => {
    const at = (x) => ({ at: [x, 0, 0] });
    const structure = await readStructure(
      pdb(
        { residue: 'LYS', name: 'NZ', altLoc: 'A', ...at(0) },
        { residue: 'LYS', name: 'NZ', altLoc: 'B', ...at(4) },
        { residue: 'ARG', number: 2, name: 'NH1', charge: '1+', ...at(8) },
        { residue: 'ARG', number: 2, name: 'NH2', ...at(12) },
        { residue: 'ASH', number: 3, name: 'OD1', ...at(16) },
        { residue: 'GLU', number: 4, name: 'OE1', ...at(20) },
        { residue: 'GLU', number: 4, name: 'OE2', ...at(24) },
        {
          record: 'HETATM',
          residue: 'ZN',
          number: 5,
          name: 'ZN',
          element: 'ZN',
          charge: '2+',
          ...at(28),
        },
      ),
    );
    expect(await netCharge(structure)).to.deep.equal([3, 1]);
  });

  it('refuses no charges, bad ones, and an absurd grid', async () => {
    const codeOf = async (options) => (await rejection(electrostaticPotential(SALT, options))).code;
    expect(await codeOf({})).to.equal('empty');
    for (const options of [
      { charges: [1] },
      { charges: [1, NaN] },
      { charges: [1, 1], dielectric: 0 },
      { charges: [1, 1], grid: {} },
    ])
      expect(await codeOf(options)).to.equal('invalid-argument');
    expect(await codeOf({ charges: [1, 1], padding: 1000 })).to.equal('too-large');
  });
});
