import { expect } from '@open-wc/testing';
import { readStructure } from '../../../core/index.ts';
import { V3000, waterXyz } from '../../support/formats.js';
import { pdb } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';

describe('the hierarchy', () => {
  let entry;
  before(async () => (entry = await readStructure(await sampleText('4cup.cif.gz'))));

  it('reaches every atom once, and each atom knows its way back', () => {
    const walked = entry
      .models()
      .flatMap((model) => model.chains())
      .flatMap((chain) => chain.residues())
      .flatMap((residue) => residue.conformers())
      .flatMap((conformer) => conformer.atoms());
    expect(walked.map(({ index }) => index).sort((a, b) => a - b)).to.deep.equal([
      ...entry.elements.keys(),
    ]);
    const alternate = walked.find(({ altLoc }) => altLoc === 'B');
    expect([
      alternate.conformer.altLoc,
      alternate.residue
        .conformers()
        .map(({ altLoc }) => altLoc)
        .join(),
      alternate.chain.id,
    ]).to.deep.equal(['B', 'A,B', 'A']);
  });

  it('gives sequences and their sources', () => {
    const [{ sequence, depositedSequence, databaseReferences }] = entry.chains();
    expect([
      depositedSequence.startsWith(sequence),
      depositedSequence.length > sequence.length,
    ]).to.deep.equal([true, true]);
    expect(databaseReferences[0]).to.include({ database: 'UNP', accession: 'Q9UIF8' });
  });

  it('finds the atoms near an atom', () => {
    expect(entry.within(5, entry.atom(20))).to.deep.equal(entry.select('within 5 of index 20'));
  });
});

describe('an edit', () => {
  it('moves a residue to another chain, after the chains have been listed', async () => {
    const structure = await readStructure(
      pdb({}, { number: 2, at: [9, 0, 0] }, { chain: 'B', at: [0, 9, 0] }),
    );
    const sizes = () => structure.chains().map((chain) => chain.residues().length);
    structure.residue(0).chainId = 'A';
    expect(sizes()).to.deep.equal([2, 1]);
    structure.residue(1).chainId = 'B';
    expect(sizes()).to.deep.equal([1, 2]);
  });

  it('cannot number from what is no number', async () => {
    const structure = await readStructure(pdb({}));
    expect(() => structure.renumbered({ atoms: NaN })).to.throw('whole number');
  });

  it('changes one model and no clone, and shows in selections', async () => {
    const atoms = [{}, { name: 'N', at: [1.4, 0, 0] }];
    const structure = await readStructure(
      pdb('MODEL 1', atoms, 'ENDMDL', 'MODEL 2', atoms, 'ENDMDL'),
    );
    const clone = structure.clone();
    Object.assign(structure.model(1).atom(0), {
      name: 'FE',
      element: 'Fe',
      position: [7, 8, 9],
    }).chain.id = 'Q';
    const counts = (of) =>
      of
        .models()
        .map((model) => model.select('chain Q and name FE and element Fe and x > 6').length);
    expect([counts(structure), counts(clone), structure.atom(0).name]).to.deep.equal([
      [0, 1],
      [0, 0],
      'CA',
    ]);
  });

  it('is refused if it makes no sense', async () => {
    const water = await readStructure(waterXyz());
    expect(() => (water.atom(0).position = [1, NaN, 0])).to.throw(/three coordinates/);
    expect(() => (water.atom(0).element = 'Qq')).to.throw(/symbol/);
    expect(() => water.without('all')).to.throw(/no atom/);
    expect(() =>
      water.transformed({
        rotation: [
          [2, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      }),
    ).to.throw(/stretch/);
  });

  it('that removes atoms renumbers the bonds and groups that are left', async () => {
    const left = (await readStructure(V3000)).without(({ element }) => element === 'F');
    expect([...left.bonds.atoms]).to.deep.equal([0, 1, 0, 2]);
    expect(left.sgroups[0]).to.deep.include({ atoms: [2], bonds: [1] });
    expect(left.collections[0]).to.deep.include({ atoms: [1], bonds: [0] });
  });

  it('renumbers each chain, and centres', async () => {
    const structure = await readStructure(
      pdb(
        { number: 8, serial: 50 },
        { number: 8, insertionCode: 'A', at: [4, 0, 0] },
        { chain: 'B', number: 3, at: [8, 3, 0] },
      ),
    );
    const atoms = structure.renumbered({ residues: 10 }).centered().atoms();
    expect(
      atoms.map(({ serial, residueNumber, insertionCode, position }) => [
        serial,
        residueNumber + insertionCode,
        position[0],
      ]),
    ).to.deep.equal([
      [1, '10', -4],
      [2, '11', 0],
      [3, '10', 4],
    ]);
  });
});
