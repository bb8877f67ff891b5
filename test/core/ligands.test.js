import { expect } from '@open-wc/testing';
import {
  fromSmiles,
  prepare,
  readStructure,
  splitByMolecule,
  toSmiles,
  writeSimulation,
  writeStructure,
} from '../../core/index.ts';
import { sampleBytes } from '../support/server.js';
import { distance, largestDifference, simulate } from '../support/simulations.js';
import { rejection } from '../support/waiting.js';

const ASPIRIN = 'CC(=O)Oc1ccccc1C(=O)[O-]';

const readPeptide = async () => readStructure(await sampleBytes('peptide.pdb'));
const sum = (values) => values.reduce((total, value) => total + value, 0);

async function typesOf(simulation) {
  const [, names] = /AMBER_ATOM_TYPE\n.*\n([^%]*)/.exec(
    await writeSimulation(simulation, 'prmtop'),
  );
  return names.trim().split(/\s+/);
}

function closestBetween(structure, first, second) {
  const [these, those] = [first, second].map((query) => [
    ...structure.select(`${query} and not hydrogen`),
  ]);
  return Math.min(
    ...these.map((atom) =>
      Math.min(...those.map((other) => distance(structure.positions, atom, other))),
    ),
  );
}

describe("GAFF's types", () => {
  // From the definitions in Wang et al., J. Comput. Chem. 25, 1157 (2004).
  for (const [smiles, types] of [
    ['CC(=O)NC', 'c3 c o n c3 hc hc hc hn h1 h1 h1'],
    ['C=CC=CC=C', 'c2 ce ce cf cf c2 ha ha ha ha ha ha ha ha'],
    ['c1cnc[nH]1', 'cc cd nd cc na h4 h4 h5 hn'],
    ['Nc1ccncc1[N+](=O)[O-]', 'nh ca ca ca nb ca ca no o o hn hn ha h4 h4'],
    ['C[NH3+]', 'c3 n4 hx hx hx hn hn hn'],
    ['OC1CC1C#N', 'oh cx cx cx c1 n1 ho h1 hc hc hc'],
    ['CS(=O)(=O)C=C', 'c3 sy o o ce c2 h1 h1 h1 h4 ha ha'],
    ['SCOP(=O)([O-])[O-]', 'sh c3 os p5 o o o hs h2 h2'],
    ['NC(N)=[NH2+]', 'nh cz nh nh hn hn hn hn hn hn'],
  ])
    it(`of ${smiles}`, async () => {
      expect(
        (await typesOf(await simulate({ structure: await fromSmiles(smiles) }))).join(' '),
      ).to.equal(types);
    });

  it('keeps an aromatic ring flat and an acid phosphate whole, with terms from MMFF94 where it has none', async () => {
    const run = await simulate({
      structure: await fromSmiles('OP(=O)([O-])CC1CC1c1ccsc1'),
      solvent: 'vacuum',
      constraints: 'none',
    });
    expect(run.warnings.join()).to.match(
      /typed automatically for GAFF, with MMFF94's.*also gave the \d+ kinds/,
    );
    await run.minimize({ tolerance: 0.01 });
    const [{ positions }, { atoms }] = [await run.state(), run.structure.bonds];
    const lengthsIn = (own) =>
      Array.from({ length: atoms.length / 2 }, (_, bond) =>
        distance(own, atoms[2 * bond], atoms[2 * bond + 1]),
      );
    expect(largestDifference(lengthsIn(positions), lengthsIn(run.structure.positions))).to.be.below(
      0.1,
    );
    const diagonals = (own) => [distance(own, 8, 10), distance(own, 8, 11), distance(own, 9, 12)];
    expect(largestDifference(diagonals(positions), diagonals(run.structure.positions))).to.be.below(
      0.1,
    );
  });

  it('refuses an element that it lacks, and a molecule without its hydrogens, with the remedy', async () => {
    const boronic = await rejection(simulate({ structure: await fromSmiles('CB(O)O') }));
    expect(boronic.message).to.match(/GAFF has no type for atom 1 \(B.*MOL2/);
    const bare = (await fromSmiles(ASPIRIN)).without('hydrogen');
    expect((await rejection(simulate({ structure: bare }))).message).to.include('keepLigands');
  });
});

describe('a ligand in a system', () => {
  it('moves beside a frozen protein, and is given back apart from it', async () => {
    const structure = await readPeptide();
    const run = await simulate({
      structure,
      ligand: ASPIRIN,
      frozen: 'protein',
      solvent: 'vacuum',
    });
    expect(run.warnings.join()).to.include('has no pose');
    expect(closestBetween(run.structure, 'ligand', 'protein')).to.be.within(3.5, 4);
    expect(await toSmiles(run.structure.filter('ligand'))).to.equal(await toSmiles(ASPIRIN));
    await run.step(200);
    const [protein, ligand, ...rest] = await splitByMolecule(run);
    expect([protein.kind, ligand.kind, ligand.atoms.length, rest]).to.deep.equal([
      'protein',
      'ligand',
      20,
      [],
    ]);
    expect(protein.positions).to.deep.equal(structure.positions);
    expect([protein.kinetic, ligand.kinetic]).to.deep.equal([0, (await run.state()).kinetic]);
    expect(ligand.charge).to.be.closeTo(-1, 1e-9);
  });

  it('has the energy with the others that the whole has beyond its parts', async () => {
    const options = { solvent: 'vacuum', backend: 'reference' };
    const run = await simulate({ structure: await readPeptide(), ligand: ASPIRIN, ...options });
    const parts = await Promise.all(
      ['protein', 'ligand'].map((kind) =>
        simulate({ structure: run.structure.filter(kind), ...options }),
      ),
    );
    const [whole, ...apart] = await Promise.all(
      [run, ...parts].map(async (own) => (await own.evaluate()).energy.total),
    );
    for (const { interaction } of await splitByMolecule(run))
      expect(interaction.lennardJones + interaction.coulomb).to.be.closeTo(
        whole - sum(apart),
        1e-8,
      );
  });

  it('keeps the pose of an SDF, and adds the hydrogens that it lacks', async () => {
    const posed = (await fromSmiles(ASPIRIN))
      .transformed({ translation: [40, 0, 0] })
      .without('hydrogen');
    const run = await simulate({
      structure: await readPeptide(),
      ligand: [await writeStructure(posed, 'sdf')],
    });
    expect(
      largestDifference(run.structure.filter('ligand and not hydrogen').positions, posed.positions),
    ).to.be.below(1e-4);
    expect(run.warnings.join()).to.include('was given 7 hydrogens').and.not.include('beside');
  });

  it('moves a second copy out of the first, and splits a salt', async () => {
    const copy = (await fromSmiles('CCO')).transformed({ translation: [40, 0, 0] });
    const run = await simulate({
      structure: await readPeptide(),
      ligand: [copy, copy, 'C[NH3+].[Cl-]'],
    });
    expect(run.warnings.join())
      .to.include('overlapped other atoms')
      .and.include('and 1 like it were typed');
    const states = (await splitByMolecule(run)).slice(1);
    expect(states.map(({ kind, charge }) => `${kind} ${Math.round(charge) || 0}`)).to.deep.equal([
      'ligand 0',
      'ligand 0',
      'ligand 1',
      'ion -1',
    ]);
  });

  it('is solvated and neutralised with the rest, or takes the place of waters', async () => {
    const { structure } = await prepare(await readPeptide(), {
      ligand: ASPIRIN,
      solvate: { padding: 5 },
    });
    const run = await simulate({ structure, ligand: 'c1ccccc1' });
    const states = await splitByMolecule(run);
    expect(states.map(({ kind }) => kind)).to.deep.equal(['protein', 'ligand', 'ligand', 'water']);
    expect(sum(states.map(({ charge }) => charge))).to.be.closeTo(0, 1e-6);
    expect(run.warnings.join()).to.match(/\d+ waters made way/);
    expect(closestBetween(run.structure, 'ligand', 'water')).to.be.above(2.4);
  });

  it("keeps a file's own charges, and warns if they make no whole number", async () => {
    const mol2 = `@<TRIPOS>MOLECULE\nformaldehyde\n4 3\nSMALL\nUSER_CHARGES\n@<TRIPOS>ATOM
1 C 30 0 0 c 1 FOR 0.5\n2 O 31.2 0 0 o 1 FOR -0.4\n3 H1 29.4 0.9 0 ha 1 FOR 0.05\n4 H2 29.4 -0.9 0 ha 1 FOR 0.05
@<TRIPOS>BOND\n1 1 2 2\n2 1 3 1\n3 1 4 1\n`;
    const run = await simulate({ structure: await readPeptide(), ligand: mol2 });
    expect((await typesOf(run)).slice(-4)).to.deep.equal(['c', 'o', 'ha', 'ha']);
    expect((await splitByMolecule(run))[1].charge).to.be.closeTo(0.2, 1e-12);
    expect(run.warnings.join()).to.include("taken to be GAFF's").and.include('add up to 0.20');
  });
});
