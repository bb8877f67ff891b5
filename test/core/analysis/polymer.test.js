import { expect } from '@open-wc/testing';
import { dssp, readStructure } from '../../../core/index.ts';
import { backboneRuns } from '../../../core/model/backbone-runs.ts';
import { residuesOf, withoutLines } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';

/** Runs as `first-last`, with `…` after one that resumes beyond a gap. */
function describeRuns(structure) {
  const { polymer } = structure.firstModel;
  const number = (residue) => structure.residue(residue).number;
  return backboneRuns(polymer).map(
    (run) =>
      `${number(run[0])}-${number(run.at(-1))}${polymer.resumesAt[run.at(-1)] < 0 ? '' : '…'}`,
  );
}

const renumber = (text, change) =>
  text.replace(
    /^(ATOM.{18})(.{4})/gm,
    (_, start, number) => start + String(change(Number(number))).padStart(4),
  );
const lettersOf = (structure) =>
  residuesOf(structure)
    .map((residue) => residue.secondaryStructure)
    .join('');
const chainA = async () => withoutLines(await sampleText('1hpv.pdb.gz'), /^(?!ATOM.{17}A)/);

describe('the backbone', () => {
  it('runs unbroken through modified residues', async () => {
    const structure = await readStructure(await sampleText('1a8o.cif.gz'));
    expect(describeRuns(structure)).to.deep.equal(['151-220']);
    expect(structure.select('resn MSE and protein')).to.have.length(32);
  });

  it('runs unbroken across a jump in numbering', async () => {
    const text = renumber(await chainA(), (number) => (number > 50 ? number + 100 : number));
    expect(describeRuns(await readStructure(text))).to.deep.equal(['1-199']);
  });

  it('has a gap at a missing loop, even after renumbering', async () => {
    const text = withoutLines(await chainA(), /^.{22} {2}4[0-4]/);
    expect(describeRuns(await readStructure(text))).to.deep.equal(['1-39…', '45-99']);
    const renumbered = renumber(text, (number) => (number > 44 ? number - 5 : number));
    expect(describeRuns(await readStructure(renumbered))).to.deep.equal(['1-39…', '40-94']);
  });

  it('has no gap between two molecules in one blank chain', async () => {
    const text = withoutLines(await sampleText('1hpv.pdb.gz'), /^(?!ATOM)/).replace(
      /^(.{21})([AB])(.{4})/gm,
      (_, start, chain, number) =>
        `${start} ${String(Number(number) + (chain === 'B' ? 99 : 0)).padStart(4)}`,
    );
    expect(describeRuns(await readStructure(text))).to.deep.equal(['1-99', '100-198']);
  });

  it('is traced through Cα atoms or phosphates alone', async () => {
    const text = withoutLines(await sampleText('3mht.pdb.gz'), /^(?!ATOM.{9}(CA|P ) )/);
    expect(describeRuns(await readStructure(text))).to.have.length(3);
  });

  it('leaves out a cofactor that has an amino acid and a nucleoside in it', async () => {
    const kinds = residuesOf(await readStructure(await sampleText('3mht.pdb.gz'))).map(
      ({ name, kind }) => `${name} ${kind}`,
    );
    expect(kinds).to.include.members(['SAH ligand', 'DG nucleic', 'MET protein', 'HOH water']);
  });
});

describe('secondary structure', () => {
  it("is the file's where it has any", async () => {
    const text = await chainA();
    const structure = await readStructure(`HELIX    1   1 GLN A    2  THR A    4  5\n${text}`);
    expect(lettersOf(structure)).to.equal('-GGG'.padEnd(99, '-'));
  });

  it("is DSSP's where the file has none", async () => {
    const structure = await readStructure(await chainA());
    expect(lettersOf(structure)).to.equal(dssp(structure)).and.contain('EEEE').and.contain('HHH');
  });

  // The expected letters are the output of mkdssp 4.2.2.
  const expected = {
    '4cup.cif.gz':
      '-TT--PPPP--TTHHHHHHHHHHHHHHSTT-GGGSS---TTTSTTHHHH-SS---HHHHHHHHHTT---SHHHHHHHHHHHHHHHHHHS-SSSHHHHHHHHHHHHHHHHHHHHH-',
    '3mht.pdb.gz':
      '----SS-TTTT-EEEEET-TTSHHHHHHHTTT-EEEEEE---HHHHHHHHHHHS---BS-GGGS-GGGSPP-SEEEE----TTT-TTS---GGGSTTS-THHHHHHHHHHH--SEEEEEEEHHHHHHHHHHHHHHHHHHHHHTTEEEEEEEEEGGGTT-SB--EEEEEEEEESSS----------------GGGTPPPHHHHGGGB---TTEEE-SPPPSS--SS--EEEEETT--TT-EEEETTS-BPPP-SS--STTTTT-EEEETTEEEEPPHHHHHHHTT--TTS---SSHHHHHHHHHTS--HHHHHHHHHHHHHHHH----',
  };
  for (const [name, letters] of Object.entries(expected)) {
    it(`agrees with mkdssp on ${name}`, async () => {
      const structure = await readStructure(await sampleText(name));
      const ours = dssp(structure);
      expect(
        residuesOf(structure)
          .filter(({ kind }) => kind === 'protein')
          .map(({ index }) => ours[index])
          .join(''),
      ).to.equal(letters);
    });
  }

  it('comes from the shape of a Cα trace, which DSSP itself declines', async () => {
    const text = await sampleText('1tii.pdb.gz');
    const full = dssp(await readStructure(text));
    const trace = await readStructure(withoutLines(text, /^(?!ATOM.{9}CA )/));
    expect(dssp(trace)).to.match(/^-+$/);
    for (const [letter, agreeing] of [
      ['H', 'HGI'],
      ['E', 'EB'],
    ]) {
      const verdicts = [...lettersOf(trace)].flatMap((ours, index) =>
        ours === letter ? [agreeing.includes(full[index])] : [],
      );
      expect(verdicts.length).to.be.above(80);
      expect(verdicts.filter(Boolean).length / verdicts.length).to.be.above(0.75);
    }
  });
});
