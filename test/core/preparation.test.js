import { expect } from '@open-wc/testing';
import {
  createSimulation,
  fromSmiles,
  helicity,
  prepare,
  readStructure,
  stereochemistry,
  writeStructure,
} from '../../core/index.ts';
import { sampleBytes } from '../support/server.js';
import { distance } from '../support/simulations.js';
import { rejection } from '../support/waiting.js';

const open = async (name) => readStructure(await sampleBytes(name));
const messagesOf = (report, wanted) =>
  report.filter(({ kind }) => kind === wanted).map(({ message }) => message);

async function evaluate(options) {
  const simulation = await createSimulation({ backend: 'cpu', constraints: 'none', ...options });
  const { energy } = await simulation.evaluate();
  simulation.dispose();
  return { ...energy, simulation };
}

describe('prepare', () => {
  let protease;
  before(async () => (protease = await open('1hpv.pdb.gz')));
  const stretch = (range) => protease.filter(`chain A and protein and resi ${range}`);

  it('replaces selenomethionine, joins a disulfide, and says what it left out', async () => {
    const { structure, report } = await prepare(await open('1a8o.cif.gz'));
    expect(messagesOf(report, 'replaced'))
      .to.have.length(4)
      .and.include('A:151 MSE was replaced by MET.');
    expect(messagesOf(report, 'disulfide')).to.deep.equal([
      'A:198 CYS and A:218 CYS are joined by a disulfide.',
    ]);
    expect(messagesOf(report, 'left-out').join()).to.include('88 residues HOH');
    expect([structure.select('element Se').length, structure.cell]).to.deep.equal([0, null]);
    const { simulation } = await evaluate({ structure });
    expect(simulation.setup.system.charges.reduce((sum, charge) => sum + charge)).to.be.closeTo(
      structure.charge,
      1e-6,
    );
  });

  it('builds every kind of side chain with sound bonds and the natural hand', async () => {
    const whole = protease.filter('chain A and protein');
    const { structure } = await prepare(whole.filter('name N CA C'));
    const [built, original] = await Promise.all(
      [structure, (await prepare(whole)).structure].map((own) => stereochemistry(own)),
    );
    expect(built.centers).to.have.length.above(90).and.deep.equal(original.centers);
    const { bond, angle } = await evaluate({ structure, solvent: 'vacuum' });
    expect(bond / structure.bonds.count).to.be.below(0.5);
    expect(angle / structure.atomCount).to.be.below(0.7);
  });

  it('follows the pH, and the forms that a file names', async () => {
    // Two aspartates, one glutamate, one lysine, and no other site.
    const peptide = stretch('19-31');
    const charges = await Promise.all(
      [2, 7, 12].map(async (pH) => (await prepare(peptide, { pH })).structure.charge),
    );
    expect(charges).to.deep.equal([1, -3, -4]);
    const text = (await writeStructure(peptide, 'pdb')).replaceAll('ASP A  25', 'ASH A  25');
    const { structure, report } = await prepare(await readStructure(text));
    expect([structure.charge, messagesOf(report, 'protonation')]).to.deep.equal([
      -2,
      ['A:25 ASH is ASH.'],
    ]);
  });

  it("keeps histidine's hydrogen away from a metal", async () => {
    const peptide = stretch('68-70');
    const text = await writeStructure(peptide, 'pdb');
    for (const [name, ring, form] of [
      ['NE2', 'CG ND1', 'HID'],
      ['ND1', 'CD2 NE2', 'HIE'],
    ]) {
      const [nitrogen, across] = [name, ring].map((names) =>
        peptide.centroid(`resn HIS and name ${names}`),
      );
      const place = nitrogen
        .map((value, axis) => (2 * value - across[axis]).toFixed(3).padStart(8))
        .join('');
      const zinc = `HETATM  999 ZN    ZN A 200    ${place}  1.00  0.00          ZN\n`;
      const { structure, report } = await prepare(
        await readStructure(text.replace(/^END/m, `${zinc}END`)),
        { keepLigands: true },
      );
      expect(messagesOf(report, 'protonation')).to.deep.equal([`A:69 HIS is ${form}.`]);
      expect([
        structure.charge,
        (await evaluate({ structure })).simulation.atomCount,
      ]).to.deep.equal([3, structure.atomCount]);
    }
  });

  it("keeps the oxygens of a chain's end under GROMOS's names", async () => {
    const text = await writeStructure(stretch('97-99'), 'pdb');
    const renamed = text.replace(' O   PHE', ' O1  PHE').replace(' OXT PHE', ' O2  PHE');
    expect(renamed).to.include(' O1  PHE').and.include(' O2  PHE');
    const [plain, own] = await Promise.all(
      [text, renamed].map(async (one) => prepare(await readStructure(one))),
    );
    expect([own.report, own.structure.positions]).to.deep.equal([
      plain.report,
      plain.structure.positions,
    ]);
  });

  it('ends both sides of a gap', async () => {
    const { structure, report } = await prepare(stretch('1-5 9-12'));
    expect(report.find(({ kind }) => kind === 'chain-break').residues).to.deep.equal([
      'A:5 LEU',
      'A:9 PRO',
    ]);
    expect(structure.select('name OXT')).to.have.length(2);
    expect(helicity(structure, 'resi 5 and name CA C O OXT').label).to.equal(null);
  });

  it('prepares DNA beside a protein, and gives a ligand and waters their hydrogens', async () => {
    const { structure } = await prepare((await open('3mht.pdb.gz')).filter('nucleic'));
    expect(structure.charge).to.equal(-structure.select('name P').length);
    expect(
      (await evaluate({ structure, solvent: 'vacuum' })).bond / structure.bonds.count,
    ).to.be.below(1);

    const kept = (await prepare(protease, { keepLigands: true, keepWater: true })).structure;
    expect(kept.select('ligand and hydrogen')).to.have.length(35);
    expect(kept.select('water and hydrogen')).to.have.length(2 * protease.select('water').length);
    expect((await evaluate({ structure: kept })).simulation.warnings.join()).to.include(
      '200 478 was typed automatically',
    );
  });

  it('surrounds a solute with neutral salt water, for either water model', async () => {
    const { structure } = await prepare(stretch('24-31'), { solvate: { box: 28, salt: 0.5 } });
    const [sodium, chloride] = ['Na', 'Cl'].map(
      (symbol) => structure.select(`element ${symbol}`).length,
    );
    const waterCount = structure.select('water and name O').length;
    expect([structure.cell.a, structure.charge, sodium - chloride]).to.deep.equal([28, 0, 3]);
    expect(chloride).to.equal(Math.round((0.5 * (waterCount + sodium + chloride)) / 55.4));
    expect(
      structure.select('water and name O and within 2.7 of (protein and not hydrogen)'),
    ).to.have.length(0);
    for (const [forceField, siteCount] of [
      ['ff14SB', 0],
      ['ff14SB OPC', waterCount],
    ]) {
      const simulation = await createSimulation({ structure, forceField, seed: 1 });
      await simulation.minimize({ maxIterations: 60 });
      await simulation.step(100);
      const { density, positions } = await simulation.state();
      simulation.dispose();
      expect([
        simulation.atomCount - structure.atomCount,
        density > 0.9 && density < 1.05,
      ]).to.deep.equal([siteCount, true]);
      const [oxygen] = simulation.structure.select('water');
      expect(distance(positions, oxygen, oxygen + 1)).to.be.closeTo(
        siteCount ? 0.8724 : 0.9572,
        1e-3,
      );
    }
    const fourSite = 'OPC\nBOND\nOW-EP 553 0.16\n';
    expect((await rejection(evaluate({ structure, parameters: [fourSite] }))).message).to.include(
      'four-site',
    );
    expect((await rejection(prepare(protease, { solvate: { box: 20 } }))).message).to.include(
      'does not fit',
    );
  });

  it("keeps a solvated file's own box, with its ions and its waters as they lie", async () => {
    const solvated = (await prepare(stretch('24-31'), { solvate: { box: [28, 29, 30] } }))
      .structure;
    const damaged = await readStructure(
      await writeStructure(solvated.without('protein and (hydrogen or name CB)'), 'pdb'),
    );
    const { structure, report } = await prepare(damaged, { keepWater: true });
    expect([structure.atomCount, structure.charge]).to.deep.equal([solvated.atomCount, 0]);
    expect(structure.cell).to.deep.equal(solvated.cell);
    expect(structure.filter('water or ion').positions).to.deep.equal(
      damaged.filter('water or ion').positions,
    );
    expect([...messagesOf(report, 'hydrogens'), ...messagesOf(report, 'solvent')]).to.deep.equal([
      `${solvated.select('protein and hydrogen').length} hydrogens were placed for pH 7.`,
      "The file's box of 28.0 by 29.0 by 30.0 Å was kept, with its waters and ions. Its net charge is 0.",
    ]);
    expect((await evaluate({ structure })).simulation.setup.solvent).to.equal('explicit');
    const asCrystal = await prepare(damaged.without('hydrogen'), { keepWater: true });
    expect(asCrystal.structure.cell).to.equal(null);
  });

  it("counts as placed none of a ligand's own hydrogens", async () => {
    const { structure } = await prepare(stretch('24-31'), { ligand: 'CCO' });
    const count = structure.select('protein and hydrogen').length;
    expect(
      messagesOf((await prepare(structure, { keepLigands: true })).report, 'hydrogens'),
    ).to.deep.equal([`${count} hydrogens were placed for pH 7, in place of the file's ${count}.`]);
  });

  it('refuses what has nothing to prepare', async () => {
    expect((await rejection(prepare(protease.filter('name CA')))).code).to.equal('empty');
    expect((await rejection(prepare(protease, { pH: 15 }))).message).to.include('0 to 14');
  });
});

describe('force fields by name and by file', () => {
  let structure;
  before(async () => (structure = await open('peptide.pdb')));

  it('names the residue that nothing matches, its nearest template and the remedy', async () => {
    const { message } = await rejection(
      evaluate({ structure: structure.without('resi 1 and name HA') }),
    );
    expect(message).to.match(
      /No template matches .*1 \w+\. Beside the nearest, \w+, it lacks (\w+, )*HA\b.*Use prepare/,
    );
  });

  it('refuses a box that is turned from the axes, and would be taken for another', async () => {
    const sodiumIn = async (lattice) => ({
      structure: await readStructure(`1\nLattice="${lattice}"\nNa 0 0 0\n`),
      solvent: 'explicit',
    });
    const { simulation } = await evaluate(await sodiumIn('20 0 0 0 30 0 0 0 40'));
    expect(simulation.structure.cell).to.include({ a: 20, b: 30, c: 40 });
    const turned = await rejection(evaluate(await sodiumIn('0 20 0 0 0 30 40 0 0')));
    expect(turned.message).to.include('turned another way');
  });

  it('says which files an unbundled one needs', async () => {
    expect((await rejection(evaluate({ structure, forceField: 'ff19SB' }))).message).to.include(
      'frcmod.ff19SB, amino19.lib',
    );
    expect((await rejection(evaluate({ structure, forceField: ['gaff2'] }))).message).to.include(
      'gaff2.dat',
    );
    expect((await rejection(evaluate({ structure, forceField: 'tip3p,opc' }))).message).to.include(
      'cannot both',
    );
  });

  it('lets later files override earlier ones, however they were saved', async () => {
    const frcmod = (stiffness) => `Stiffer\nBOND\nC -O   ${stiffness}  1.4\n\n`;
    const bondWith = async (...parameters) => (await evaluate({ structure, parameters })).bond;
    const [none, once, twice] = [
      await bondWith(frcmod(0)),
      await bondWith(frcmod(100)),
      await bondWith(frcmod(5), frcmod(200)),
    ];
    expect(once - none)
      .to.be.above(1)
      .and.closeTo(twice - once, 1e-3);
    expect(await bondWith(`\ufeff${frcmod(100).replaceAll('\n', '\r\n')}`)).to.equal(once);
    const { message } = await rejection(bondWith('Title\nBOND\nC -O  stiff 1.4\n'));
    expect(message).to.include('file 1').and.include('Line 3');
    expect((await rejection(bondWith('Some notes\n'))).code).to.equal('wrong-format');
  });

  it('matches a lipid by its graph alone, and takes no sugar for another', async function () {
    this.timeout(60_000);
    const cholesterol = await fromSmiles(
      'C[C@H](CCCC(C)C)[C@H]1CC[C@@H]2[C@@]1(CC[C@H]3[C@H]2CC=C4[C@@]3(CC[C@@H](C4)O)C)C',
    );
    const { bond, simulation } = await evaluate({ structure: cholesterol, solvent: 'vacuum' });
    expect(bond).to.be.within(0.1, 20);
    expect(simulation.warnings).to.deep.equal([]);
    const glucose = await fromSmiles('OC[C@H]1OC(O)[C@H](O)[C@@H](O)[C@@H]1O');
    expect((await evaluate({ structure: glucose })).simulation.warnings.join()).to.include(
      'typed automatically for GAFF',
    );
  });
});
