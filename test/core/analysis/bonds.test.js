import { expect } from '@open-wc/testing';
import { readStructure } from '../../../core/index.ts';
import { bondsOf, pdb, withoutLines } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';

const ligand = (name, at, fields = {}) => ({
  record: 'HETATM',
  residue: 'LIG',
  name,
  at,
  ...fields,
});
const bondsIn = async (...records) => bondsOf(await readStructure(pdb(...records)));

describe('bonds', () => {
  it('give every heavy atom of a protein and its DNA a possible valence, and the right ring count', async () => {
    const structure = await readStructure(await sampleText('3mht.pdb.gz'));
    const polymer = new Set(structure.select('polymer'));
    const valences = new Uint8Array(structure.atomCount);
    let bondCount = 0;
    for (const [bond, order] of structure.bonds.orders.entries()) {
      const ends = structure.bonds.atoms.subarray(2 * bond, 2 * bond + 2);
      for (const atom of ends) valences[atom] += order;
      if (polymer.has(ends[0])) bondCount++;
    }
    const most = { 6: 4, 7: 4, 8: 2, 15: 5, 16: 2 };
    expect(
      [...polymer].filter(
        (atom) => valences[atom] === 0 || valences[atom] > most[structure.elements[atom]],
      ),
    ).to.deep.equal([]);

    // Euler: a graph of three chains has as many rings as bonds, less atoms, plus three.
    const count = (query) => structure.select(query).length;
    const rings =
      count('name CA and resn PHE TYR HIS PRO TRP') +
      count('name CA and resn TRP') +
      2 * count("nucleic and name C1'") +
      count('nucleic and name N9');
    expect(bondCount - polymer.size + 3).to.equal(rings);
  });

  it("take their orders from a residue's template", async () => {
    const structure = await readStructure(
      withoutLines(await sampleText('1hpv.pdb.gz'), /^(?!ATOM.{13}PHE A {2}53)/),
    );
    expect(bondsOf(structure).filter((bond) => bond.includes('='))).to.have.members([
      'C=O',
      'CG=CD1',
      'CD2=CE2',
      'CE1=CZ',
    ]);
  });

  it('find disulfides with or without their records', async () => {
    const text = await sampleText('1tii.pdb.gz');
    for (const version of [text, withoutLines(text, /^(SSBOND|CONECT)/)]) {
      expect(
        bondsOf(await readStructure(version)).filter((bond) => bond === 'SG-SG'),
      ).to.have.length(6);
    }
  });

  it("move histidine's double bond away from the nitrogen that has the hydrogen", async () => {
    const ring = {
      CG: [0, 1.15, 0],
      ND1: [1.1, 0.36, 0],
      CE1: [0.68, -0.93, 0],
      NE2: [-0.68, -0.93, 0],
      CD2: [-1.1, 0.36, 0],
    };
    const histidine = (hydrogen) =>
      Object.entries({ ...ring, ...hydrogen }).map(([name, at]) => ({ name, at, residue: 'HSD' }));
    expect(await bondsIn(histidine({ HD1: [2.05, 0.67, 0] }))).to.include.members([
      'ND1-CE1',
      'CE1=NE2',
    ]);
    expect(await bondsIn(histidine({ HE2: [-1.27, -1.74, 0] }))).to.include.members([
      'ND1=CE1',
      'CE1-NE2',
    ]);
  });

  it('read a repeated CONECT partner as an order, but not a repeated record', async () => {
    const atoms = [ligand('C1', [0, 0, 0]), ligand('O1', [1.2, 0, 0]), ligand('C2', [-3, 0, 0])];
    const record = 'CONECT    1    2    2    3';
    expect(await bondsIn(atoms, record, 'CONECT    2    1', record)).to.deep.equal([
      'C1-C2',
      'C1=O1',
    ]);
  });

  it('leave out, and count, listed bonds to absent or distant atoms', async () => {
    const structure = await readStructure(
      pdb(ligand('C1', [0, 0, 0]), ligand('C2', [40, 0, 0]), 'CONECT    1    2    9'),
    );
    expect(structure.bonds.count).to.equal(0);
    expect(structure.warnings[0]).to.contain('2 listed bonds');
  });

  it('never join two alternate locations', async () => {
    const bonds = await bondsIn(
      ligand('C1', [0, 0, 0]),
      ligand('O1', [1.2, 0.5, 0], { altLoc: 'A' }),
      ligand('O1', [1.2, -0.5, 0], { altLoc: 'B' }),
    );
    expect(bonds).to.deep.equal(['C1-O1', 'C1-O1']);
  });

  it('give a hydrogen only its nearest partner', async () => {
    expect(
      await bondsIn(ligand('O1', [0, 0, 0]), ligand('H1', [1.05, 0, 0]), ligand('O2', [2.4, 0, 0])),
    ).to.deep.equal(['O1-H1']);
  });

  it('do not take a clash, a water or an ion for a bond', async () => {
    const clash = [
      { name: 'CB', residue: 'ALA' },
      { name: 'OG', residue: 'SER', number: 7, at: [1.6, 0, 0] },
    ];
    const solvent = [
      ligand('O', [0, 1.5, 0], { residue: 'HOH', number: 8 }),
      ligand('ZN', [1.6, 0, 2], { residue: 'ZN', number: 9, element: 'ZN' }),
    ];
    expect(await bondsIn(clash, solvent)).to.deep.equal([]);
  });

  it('keep a template for a distorted ligand, but not for another compound of the same name', async () => {
    const glycerol = { O1: 0, C1: 1.4, C2: 2.9, C3: 4.4, O3: 6.9 };
    const stretched = Object.entries(glycerol).map(([name, x]) =>
      ligand(name, [x, 0, 0], { residue: 'GOL' }),
    );
    expect(await bondsIn(stretched, ligand('O2', [2.9, 1.4, 0], { residue: 'GOL' }))).to.include(
      'C3-O3',
    );
    const namesake = Object.entries({ C: 0, CH3: 1.5, O: 2.9 }).map(([name, x]) =>
      ligand(name, [x, 0, 0], { residue: 'ACT' }),
    );
    expect(await bondsIn(namesake)).to.deep.equal(['C-CH3', 'CH3-O']);
    const glutarate = [
      ligand('C4', [0, 0, 0], { residue: 'GUA' }),
      ligand('C5', [1.5, 0, 0], { residue: 'GUA' }),
    ];
    expect(await bondsIn(glutarate)).to.deep.equal(['C4-C5']);
  });

  it('are not searched for among atoms that all lie on one spot', async () => {
    const structure = await readStructure(
      pdb(Array.from({ length: 5000 }, (_, number) => ligand('C', [0, 0, 0], { number }))),
    );
    expect(structure.warnings[0]).to.contain('on top of each other');
  });
});
