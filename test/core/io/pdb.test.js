import { expect } from '@open-wc/testing';
import { readStructure } from '../../../core/index.ts';
import { atomLine, atomsOf, pdb, residuesOf, withoutLines } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';
import { rejection } from '../../support/waiting.js';

const CELL = 'CRYST1   40.250   31.750   52.550  90.00  98.25  90.00 P 1 21 1      2';
const column = (records, key) => records.map((record) => record[key]);
const water = (fields, index) => ({ name: 'O', residue: 'HOH', at: [3 * index, 0, 0], ...fields });

describe('the PDB reader', () => {
  it('reads every field of an atom', async () => {
    const structure = await readStructure(
      pdb(
        'HETATM  107 FE  BHEM A -12C    -12.681 137.302   0.211  0.50115.56      SEG1FE2+',
        'ANISOU  107 FE  BHEM A -12C    2406   1892   1614    198    519   -328  SEG1FE2+',
      ),
    );
    expect(structure.atom(0).toJSON()).to.deep.equal({
      index: 0,
      name: 'FE',
      element: 'Fe',
      position: [-12.681, 137.302, 0.211],
      serial: 107,
      altLoc: 'B',
      occupancy: 0.5,
      bFactor: 115.56,
      anisotropy: [0.2406, 0.1892, 0.1614, 0.0198, 0.0519, -0.0328],
      formalCharge: 2,
      hetero: true,
      residueIndex: 0,
      residueName: 'HEM',
      residueNumber: -12,
      insertionCode: 'C',
      chainId: 'A',
    });
    expect([structure.residue(0).segmentId, structure.charge]).to.deep.equal(['SEG1', 2]);
  });

  it('reads the header of a deposited entry', async () => {
    const structure = await readStructure(await sampleText('1tii.pdb.gz'));
    expect(structure.properties).to.deep.equal({
      id: '1TII',
      title: 'ESCHERICHIA COLI HEAT LABILE ENTEROTOXIN TYPE IIB',
      method: 'X-RAY DIFFRACTION',
      resolution: '2.25',
    });
    expect(structure.chainIds).to.deep.equal(['D', 'E', 'F', 'G', 'H', 'A', 'C', '']);
    expect(structure.warnings).to.deep.equal([]);
  });

  it('reads a cell, but not the 1 Å placeholder', async () => {
    const crystal = await readStructure(pdb(CELL, {}));
    expect(crystal.cell).to.deep.equal({
      a: 40.25,
      b: 31.75,
      c: 52.55,
      alpha: 90,
      beta: 98.25,
      gamma: 90,
    });
    expect(crystal.spaceGroup).to.equal('P 1 21 1');
    const solution = await readStructure(
      pdb('CRYST1    1.000    1.000    1.000  90.00  90.00  90.00 P 1', {}),
    );
    expect([solution.cell, solution.spaceGroup]).to.deep.equal([null, null]);
  });

  it('gives a missing B-factor as NaN, never 0, and warns of an unreadable one', async () => {
    const short = await readStructure(pdb(atomLine().slice(0, 54)));
    expect([short.atom(0).occupancy, short.atom(0).bFactor]).to.deep.equal([1, NaN]);
    const starred = await readStructure(
      pdb(atomLine({ bFactor: 123.45 }).replace('123.45', '******')),
    );
    expect(starred.atom(0).bFactor).to.deep.equal(NaN);
    expect(starred.warnings[0]).to.match(/Line 1.*B-factor/);
  });

  describe('residues', () => {
    it('stay in file order through descending insertion codes and a chain that returns', async () => {
      const addresses = [
        ['L', 1, 'B'],
        ['L', 1, 'A'],
        ['L', 1, ' '],
        ['H', 16, ' '],
        ['L', -2, ' '],
      ];
      const structure = await readStructure(
        pdb(
          addresses.map(([chain, number, insertionCode], index) => ({
            chain,
            number,
            insertionCode,
            at: [4 * index, 0, 0],
          })),
        ),
      );
      expect(
        residuesOf(structure).map((r) => r.chainId + r.number + r.insertionCode),
      ).to.deep.equal(['L1B', 'L1A', 'L1', 'H16', 'L-2']);
      expect(structure.chainIds).to.deep.equal(['L', 'H']);
    });

    it('count two compounds at one position once, and keep both names', async () => {
      const structure = await readStructure(
        pdb({ altLoc: 'A', residue: 'PRO' }, { altLoc: 'B', residue: 'SER' }),
      );
      expect(structure.residueCount).to.equal(1);
      expect(column(atomsOf(structure), 'residueName')).to.deep.equal(['PRO', 'SER']);
    });

    it('take in hydrogens that were appended at the end of the file', async () => {
      const hydrogen = { name: 'H', at: [0, 1, 0] };
      const structure = await readStructure(
        pdb({}, { number: 2, at: [3.8, 0, 0] }, hydrogen, { ...hydrogen, at: [0, -1, 0] }),
      );
      expect(residuesOf(structure).map(({ atomIndices }) => [...atomIndices])).to.deep.equal([
        [0, 2, 3],
        [1],
      ]);
    });

    it('stay apart where the numbering repeats or has run out', async () => {
      const structure = await readStructure(
        pdb([1, 2, 1, '****', '****', 9999, 9999].map((number, i) => water({ number }, i))),
      );
      expect(structure.residueCount).to.equal(7);
    });

    it('tell a four-letter name from a two-letter chain id', async () => {
      const residues = residuesOf(
        await readStructure(
          pdb(
            { residue: 'TIP3', chain: 'W' },
            { residue: 'LYSH' },
            { residue: 'ALAB', chain: 'C' },
          ),
        ),
      );
      expect(residues.map(({ name, chainId }) => `${name}/${chainId}`)).to.deep.equal([
        'TIP3/W',
        'LYSH/A',
        'ALA/BC',
      ]);
    });
  });

  describe('numbers past their columns', () => {
    const cases = [
      [
        'hybrid-36',
        ['99999', 'A0000', 'A000Z', 'ZZZZZ', 'a0000'],
        [99999, 100000, 100035, 43770015, 43770016],
      ],
      ["VMD's hexadecimal", ['99999', '186a0', '186ff', '18700'], [99999, 100000, 100095, 100096]],
      [
        "OpenMM's hexadecimal",
        ['A000E', 'A000F', 'A0010', 'A0011'],
        [100014, 100015, 100016, 100017],
      ],
      ['stars', ['99999', '*****', '*****'], [99999, 100000, 100001]],
    ];
    for (const [notation, written, serials] of cases) {
      it(`are read as serials in ${notation}`, async () => {
        const structure = await readStructure(
          pdb(written.map((serial, index) => water({ serial }, index))),
        );
        expect(column(atomsOf(structure), 'serial')).to.deep.equal(serials);
      });
    }

    it('are read as residue numbers, where 2710 is hexadecimal only after 9999', async () => {
      const written = ['2709', '2710', '9999', '2710', '271a', '1', '2710', '9999', 'A000'];
      const structure = await readStructure(
        pdb(written.map((number, index) => water({ number }, index))),
      );
      expect(column(residuesOf(structure), 'number')).to.deep.equal([
        2709, 2710, 9999, 10000, 10010, 1, 2710, 9999, 10000,
      ]);
    });
  });

  describe('with no element column', () => {
    const cases = [
      ['ALA', [' N  ', ' CA ', '1HB ', 'HG21'], 'N C H H'],
      ['HSD', ['CA  ', 'HG  ', 'CD2 ', 'NE2 '], 'C H C N'],
      ['MSE', [' CA ', 'SE  '], 'C Se'],
      ['HEM', ['FE  ', ' NA ', ' CAA'], 'Fe N C'],
      ['LIG', ['CA1 ', 'CL1 ', 'NA  ', 'HO1 '], 'C Cl N H'],
      ['LIG', [' C1 ', ' Br1', 'PT  ', 'HG11'], 'C Br Pt H'],
      ['UNK', [' C1 ', 'CL1 '], 'C Cl'],
      ['SOL', [' OW ', ' HW1', ' MW '], 'O H X'],
      ['CA', ['CA  '], 'Ca'],
      ['NA', [' NA '], 'Na'],
      ['Cl-', [' Cl-'], 'Cl'],
      ['SOD', [' SOD'], 'Na'],
      ['PTR', [' CA '], 'C'],
    ];
    for (const [residue, names, elements] of cases) {
      it(`takes ${names.join('|')} in ${residue} for ${elements}`, async () => {
        const structure = await readStructure(
          pdb(names.map((name, index) => ({ name, residue, element: '', at: [3 * index, 0, 0] }))),
        );
        expect(column(atomsOf(structure), 'element').join(' ')).to.equal(elements);
        expect(structure.warnings[0]).to.contain('inferred from their names');
      });
    }

    it('gives an entry the elements that its column would have', async () => {
      const text = await sampleText('3mht.pdb.gz');
      const stripped = await readStructure(text.replace(/^((?:ATOM {2}|HETATM).{60}).*/gm, '$1'));
      expect(stripped.elements).to.deep.equal((await readStructure(text)).elements);
    });

    it("is not misled by the old layout's line numbers", async () => {
      const structure = await readStructure(await sampleText('1hpv.pdb.gz'));
      expect([...new Set(structure.elements)].sort((a, b) => a - b)).to.deep.equal([6, 7, 8, 16]);
      expect([structure.charge, structure.residue(0).segmentId]).to.deep.equal([0, '']);
    });
  });

  describe('models', () => {
    const frame = (x) => [
      { serial: 1, at: [x, 0, 0] },
      { serial: 2, number: 2, at: [x + 3.8, 0, 0] },
    ];

    it('are counted, with the first one in the columns', async () => {
      const structure = await readStructure(
        pdb('MODEL 1', frame(0), 'ENDMDL', 'MODEL 2', frame(5), 'ENDMDL', 'MODEL 3', {}, 'ENDMDL'),
      );
      expect([structure.modelCount, structure.atomCount, structure.positions[0]]).to.deep.equal([
        3, 2, 0,
      ]);
      expect([structure.model(1).positions[0], structure.model(2).atomCount]).to.deep.equal([5, 1]);
    });

    it('may be separated by END, each with a cell of its own', async () => {
      const structure = await readStructure(
        pdb(CELL, frame(0), 'END', CELL.replace('40.25', '41.00'), frame(5), 'END'),
      );
      expect([0, 1].map((index) => structure.model(index).cell.a)).to.deep.equal([40.25, 41]);
      expect(structure.cell.a).to.equal(41);
      expect(structure.warnings[0]).to.contain('different cells');
    });

    it('are one model where two different files were joined', async () => {
      const structure = await readStructure(pdb(frame(0), 'END', water({}, 5), 'END'));
      expect([structure.modelCount, structure.atomCount]).to.deep.equal([1, 3]);
      expect(structure.warnings[0]).to.contain('Line 4');
    });
  });

  describe('bad input', () => {
    const line = atomLine({ at: [11.125, 12.075, 6.375] });
    const cases = [
      [
        'a letter in a coordinate',
        pdb('REMARK', line.replace('12.075', '12.O75')),
        'parse',
        2,
        'y coordinate',
      ],
      ['shifted columns', pdb(line.replace('GLY', 'GLY ')), 'parse', 1, 'y coordinate'],
      [
        'NaN from a simulation that blew up',
        pdb(line.replace('11.125', '   NaN')),
        'parse',
        1,
        'NaN',
      ],
      ['tabs for spaces', pdb(line.replace(/ +/g, '\t')), 'parse', 1, 'tabs'],
      ['a short record', pdb(line.slice(0, 40), line), 'parse', 1, 'column 40'],
      ['a cut in the coordinates', pdb(line) + line.slice(0, 50), 'truncated', 2, 'cut off'],
      ['a cut in the B-factor', pdb(line) + line.slice(0, 63), 'truncated', 2, 'cut off'],
      ["a cut in the record's name", `${pdb(line)}HETA`, 'truncated', 2, 'cut off'],
      [
        'a cut in a later model',
        pdb('MODEL 1', line, water({}, 1), 'ENDMDL', 'MODEL 2', line),
        'truncated',
        6,
        '1 of 2 atoms',
      ],
      ['no atoms', pdb('REMARK nothing', 'END'), 'wrong-format', 2, 'no ATOM'],
    ];
    for (const [fault, text, code, lineNumber, words] of cases) {
      it(`is refused for ${fault}`, async () => {
        const error = await rejection(readStructure(text));
        expect(error).to.include({ name: 'LabtagsError', code, line: lineNumber });
        expect(error.message).to.contain(words).and.contain(`Line ${lineNumber}`);
      });
    }

    it('is refused for an entry that stops between two atoms, but not for one merely without END', async () => {
      const text = await sampleText('1tii.pdb.gz');
      const error = await rejection(readStructure(text.split('\n').slice(0, 2000).join('\n')));
      expect(error).to.include({ code: 'truncated', line: 2000 });
      expect((await readStructure(withoutLines(text, /^END/))).atomCount).to.equal(5684);
    });

    it('warns of an atom record that it had to skip', async () => {
      const structure = await readStructure(pdb(line, `#${line}`));
      expect(structure.atomCount).to.equal(1);
      expect(structure.warnings[0]).to.match(/Line 2.*skipped/);
    });

    it('is refused past the limit on models', async () => {
      const error = await rejection(readStructure(`MODEL\n${line}\nENDMDL\n`.repeat(10_001)));
      expect(error.code).to.equal('too-large');
    });
  });
});
