import { expect } from '@open-wc/testing';
import {
  readSpectra,
  readStructure,
  readStructures,
  readTrajectory,
  setDatabaseUrl,
  validate,
} from '../../../core/index.ts';
import {
  ACETATE,
  dcd,
  graphMolfile,
  GRO,
  MOL2,
  molfile,
  PDBQT,
  PQR,
  ROCK_SALT,
  sdfRecord,
  TEXT_FORMATS,
  V3000,
  waterXyz,
} from '../../support/formats.js';
import { bondsOf } from '../../support/pdb.js';
import { gzip, sampleBytes, SERVER } from '../../support/server.js';
import { assertSame, readAll } from '../../support/structures.js';
import { rejection } from '../../support/waiting.js';

const valuesOf = (structure, key) => structure.atoms().map((atom) => atom[key]);
const utf16 = (text, isBig) =>
  Uint8Array.from(
    [...`\ufeff${text}`].flatMap((letter) => {
      const bytes = [letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8];
      return isBig ? bytes.reverse() : bytes;
    }),
  );

describe('the readers of small molecules', () => {
  it('read a V2000 record with its charges, isotopes and data', async () => {
    const structure = await readStructure(
      sdfRecord(ACETATE, { Note: 'one\ntwo', ['__proto__']: 'kept' }),
    );
    expect(bondsOf(structure)).to.deep.equal(['C-C', 'C-O', 'C=O']);
    expect([
      structure.title,
      structure.charge,
      structure.isFlat,
      valuesOf(structure, 'isotope'),
    ]).to.deep.equal(['Acétate', -1, false, [13, 0, 0, 0]]);
    expect(Object.entries(structure.properties)).to.deep.equal([
      ['Note', 'one\ntwo'],
      ['__proto__', 'kept'],
    ]);
  });

  it('read V3000 with skipped numbers, continued lines, groups and collections', async () => {
    const structure = await readStructure(V3000);
    expect([structure.isFlat, structure.charge, structure.atom(1).isotope]).to.deep.equal([
      true,
      1,
      18,
    ]);
    expect(structure.sgroups[0]).to.deep.include({
      type: 'SUP',
      atoms: [3],
      bonds: [2],
      fields: { LABEL: 'N "plus"' },
    });
    expect(structure.stereoGroups).to.deep.equal([{ type: 'or', atoms: [0] }]);
    expect(structure.collections).to.deep.equal([
      { name: 'MDLV30/HILITE', atoms: [1, 2], bonds: [1] },
    ]);
  });

  it('give aromatic bonds a Kekulé form, with none at the nitrogen of pyrrole', async () => {
    const pyrrole = await readStructure(graphMolfile('N C C C C', '1:2 2:3 3:4 4:5 5:1'));
    expect([...pyrrole.bonds.orders]).to.deep.equal([1, 2, 1, 2, 1]);
  });

  it('warn of a charge code that the format lacks, and of a missing end', async () => {
    const { warnings } = await readStructure(
      molfile(ACETATE).replace('C   0  0', 'C   0  9').replace('M  END\n', ''),
    );
    expect(warnings.join()).to.match(/Line 5: the code of mass or charge.*may be cut off/);
  });

  it('warn of a file that stops in a number or a keyword', async () => {
    for (const text of ['1\n\nH 1.935886 3.363249 -1.', `${PQR}ATO`])
      expect((await readStructure(text)).warnings.join()).to.match(/may be cut off/);
  });

  it("read MOL2's types, residues, charges and scores", async () => {
    const structure = await readStructure(MOL2);
    expect(structure.atom(1)).to.include({
      element: 'O',
      type: 'O.co2',
      partialCharge: -0.8,
      residueName: 'FMT',
      residueNumber: 7,
    });
    expect([structure.charge, structure.properties]).to.deep.equal([-1, { Score: '-7.5' }]);
  });

  it('read XYZ frames, atomic numbers and the extended layout', async () => {
    expect(
      (await readStructure(waterXyz() + waterXyz(0.1)))
        .models()
        .map(({ positions }) => positions[3]),
    ).to.deep.equal([0.96, 1.06]);
    const extended = await readStructure(
      '1\nLattice="0 4 0 5 0 0 0 0 -6" Properties=id:I:1:pos:R:3:species:S:1 energy=-1.5 charge=1\n9 1 2 3 Na\n',
    );
    expect(extended.cell).to.include({ a: 4, b: 5, c: 6 });
    expect([
      extended.atom(0).element,
      [...extended.positions],
      extended.properties.energy,
      extended.charge,
    ]).to.deep.equal(['Na', [1, 2, 3], '-1.5', 1]);
  });

  it("read a docking run's poses, scores and trees", async () => {
    const poses = (await readStructure(PDBQT)).models();
    expect(poses.map(({ properties }) => properties.affinity)).to.deep.equal(['-7.1', '-6.4']);
    expect(valuesOf(poses[1], 'element')).to.deep.equal(['C', 'C', 'O', 'H']);
    expect(poses[1].torsionTrees).to.deep.equal([
      {
        residue: null,
        degreesOfFreedom: 1,
        root: {
          axis: null,
          atoms: [0, 1],
          branches: [{ axis: [1, 2], atoms: [2, 3], branches: [] }],
        },
      },
    ]);
  });

  it('read PQR whose numbers touch or keep to no columns', async () => {
    const structure = await readStructure(PQR);
    expect(structure.atom(0)).to.deep.include({
      position: [-100.123, -100.456, -10],
      partialCharge: -0.3,
      radius: 1.824,
    });
    expect(valuesOf(structure, 'element')).to.deep.equal(['N', 'C', 'Ca']);
  });

  it('read GRO in ångströms, with velocities and a leaning box', async () => {
    const structure = await readStructure(GRO);
    expect(structure.positions[0]).to.be.closeTo(1.26, 1e-12);
    expect(structure.atom(0).velocity[0]).to.be.closeTo(1.227, 1e-12);
    expect(structure.cell.gamma).to.be.closeTo((Math.atan2(2, 1) * 180) / Math.PI, 1e-9);
  });

  it("read a small crystal's sites", async () => {
    const structure = await readStructure(ROCK_SALT);
    expect([
      valuesOf(structure, 'element'),
      structure.atom(1).position,
      structure.spaceGroup,
    ]).to.deep.equal([['Na', 'Cl'], [2.82, 2.82, 2.82], 'F m -3 m']);
  });

  for (const [fault, text, code, line] of [
    [
      'a molfile cut in its atoms',
      molfile(ACETATE).split('\n').slice(0, 6).join('\n'),
      'truncated',
      6,
    ],
    ['a bond to a missing atom', molfile({ ...ACETATE, bonds: [[1, 9, 1]] }), 'parse', 9],
    ['a MOL2 file with too few atoms', MOL2.replace('4 3 1', '5 3 1'), 'parse', 12],
    ['an XYZ frame cut short', waterXyz() + waterXyz().slice(0, -22), 'truncated', 9],
    ['a GRO file with no box', GRO.split('\n').slice(0, 5).join('\n'), 'truncated', 5],
    ['a branch that never ends', PDBQT.replace('ENDBRANCH   2   3\n', ''), 'parse', 10],
  ]) {
    it(`refuse ${fault}, with its line`, async () =>
      expect(await rejection(readStructure(text))).to.include({ code, line }));
  }
});

describe('an ORCA output', () => {
  const geometry = (length) =>
    `CARTESIAN COORDINATES (ANGSTROEM)\n----\n  H 0.0 0.0 0.0\n  F ${length} 0.0 0.0\n\n`;
  const OUTPUT = [
    '* O   R   C   A *',
    geometry('1.00'),
    ' Total Charge           Charge          ....    0\n Multiplicity           Mult            ....    1',
    'Total Energy       :  -100.10 Eh',
    geometry('0.92'),
    'Total Energy       :  -100.25 Eh\nFINAL SINGLE POINT ENERGY  -100.26',
    'VIBRATIONAL FREQUENCIES\n----\n   4:  0.00 cm**-1\n   5:  4100.50 cm**-1\n',
    'IR SPECTRUM\n----\n Mode freq eps Int\n cm**-1 L/(mol*cm) km/mol\n  5:  4100.50  0.02  101.25\n',
    '****ORCA TERMINATED NORMALLY****\n',
  ].join('\n');

  it('gives its geometries and its last results, as a structure or a spectrum', async () => {
    const { calculation, modelCount, multiplicity, warnings } = await readStructure(OUTPUT);
    expect([modelCount, multiplicity, warnings]).to.deep.equal([2, 1, []]);
    expect(calculation).to.deep.equal({
      scfEnergyHartree: -100.25,
      finalEnergyHartree: -100.26,
      frequencies: [4100.5],
      irIntensities: [101.25],
      excitations: [],
    });
    const [{ kind, x, y }] = await readSpectra(OUTPUT);
    expect([kind, ...x, ...y]).to.deep.equal(['ir', 4100.5, 101.25]);
  });

  it('gives nothing of a table that it is cut off in, and warns', async () => {
    const { calculation, warnings } = await readStructure(OUTPUT.slice(0, OUTPUT.indexOf('00.50')));
    expect([calculation.frequencies, warnings.length]).to.deep.equal([[], 1]);
  });
});

describe('a text format, however it was saved', () => {
  const VARIANTS = {
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'a BOM': (text) => new TextEncoder().encode(`\ufeff${text}`),
    'UTF-16': (text) => utf16(text, false),
    'big-endian UTF-16': (text) => utf16(text, true),
    'Latin-1': (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0)),
    'trimmed lines': (text) => text.replace(/ +$/gm, ''),
    'no last newline': (text) => text.trimEnd(),
    gzip,
  };
  const ASPECTS = [
    'element',
    'name',
    'positions',
    'bonds',
    'title',
    'properties',
    'cell',
    'formalCharge',
    'partialCharge',
    'sgroups',
    'torsionTrees',
  ];

  for (const [name, text] of Object.entries(TEXT_FORMATS)) {
    it(`gives the same for ${name}, whole or streamed, named or not`, async () => {
      const clean = await readStructure(text);
      for (const [variant, change] of Object.entries(VARIANTS)) {
        const content = await change(text);
        const [streamed] = await readAll(readStructures(new File([content], name.toUpperCase())));
        for (const structure of [await readStructure(content), streamed]) {
          expect(() => assertSame(clean, structure, ASPECTS, 0), variant).not.to.throw();
          expect(structure.warnings, variant).to.deep.equal(clean.warnings);
        }
      }
    });
  }
});

describe('a file of many records', () => {
  const good = (index) => sdfRecord({ ...ACETATE, title: `M${index}` });
  const withBadSecond = good(0) + good(1).replace('1.5200', 'oops!!') + good(2);

  it('reports a bad record with its line, and reads the rest', async () => {
    const errors = [];
    const records = await readAll(
      readStructures(withBadSecond, { onError: (error) => errors.push(error) }),
    );
    expect(records.map(({ title }) => title)).to.deep.equal(['M0', 'M2']);
    expect(errors.map(({ line }) => line)).to.deep.equal([21]);
    expect(records[1].warnings[0]).to.match(/Record 1 was skipped. Line 21/);
  });

  it('stops there when strict', async () => {
    expect(
      await rejection(readAll(readStructures(withBadSecond, { strictness: 'strict' }))),
    ).to.include({ code: 'parse', line: 21 });
  });

  it('takes only as much of a stream as it needs, and then lets it go', async () => {
    const piece = new TextEncoder().encode(good(0).repeat(100));
    let [sent, isCancelled] = [0, false];
    const endless = new ReadableStream({
      pull(controller) {
        sent += piece.length;
        controller.enqueue(piece.slice());
      },
      cancel: () => (isCancelled = true),
    });
    let count = 0;
    for await (const structure of readStructures(new Response(endless)))
      if ((count += Math.sign(structure.atomCount)) === 3000) break;
    expect(sent).to.be.below(3000 * good(0).length + 500_000);
    expect(isCancelled).to.equal(true);
  });
});

describe('strictness', () => {
  it('refuses a warning when strict, and steps over a fault when loose', async () => {
    const doubtful = waterXyz().replace('O 0', 'Qq 0');
    expect((await readStructure(doubtful)).warnings).to.have.length(1);
    expect(await rejection(readStructure(doubtful, { strictness: 'strict' }))).to.include({
      line: 3,
    });

    const broken = molfile({
      ...ACETATE,
      bonds: [
        [1, 2, 1],
        [1, 9, 1],
      ],
    });
    const loose = await readStructure(broken, { strictness: 'loose' });
    expect([loose.bonds.count, loose.warnings.length]).to.deep.equal([1, 1]);
  });

  it('leaves chemistry to validate', async () => {
    expect(validate(await readStructure(molfile(ACETATE)))).to.deep.equal([]);
    const structure = await readStructure(graphMolfile('O C C C', '1-2 1-3 1-4'));
    structure.atom(2).occupancy = 1.5;
    expect(validate(structure).map(({ code, atoms }) => [code, atoms])).to.deep.equal([
      ['valence', [0]],
      ['occupancy', [2]],
    ]);
  });
});

describe('trajectories', () => {
  it("give each frame's positions, cell and time", async () => {
    const trajectory = await readTrajectory(
      dcd(
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
        20,
      ),
    );
    const { positions, cell, time } = trajectory.frame(1);
    expect([
      trajectory.frameCount,
      trajectory.atomCount,
      [...positions],
      cell.a,
      cell.gamma,
    ]).to.deep.equal([2, 1, [4, 5, 6], 20, 90]);
    expect(time).to.be.closeTo(0.02, 1e-6);
    expect(() => trajectory.frame(2)).to.throw(/frame/);
  });

  it('keep the whole frames of a file that is still being written', async () => {
    const cut = dcd([
      [1, 2, 3],
      [4, 5, 6],
    ]).slice(0, -3);
    expect(await readTrajectory(cut)).to.deep.include({
      frameCount: 1,
      warnings: ['The file is cut off or damaged after 1 whole frames.'],
    });
    expect(await rejection(readTrajectory(cut, { strictness: 'strict' }))).to.include({
      code: 'truncated',
    });
  });

  it('come from models and restarts too', async () => {
    expect((await readTrajectory(GRO + GRO)).frame(1).time).to.equal(2.5);
    const [text, binary] = await Promise.all(
      ['water.rst7.gz', 'water.ncrst'].map(async (name) => readTrajectory(await sampleBytes(name))),
    );
    expect([text.frameCount, binary.frameCount, text.atomCount]).to.deep.equal([
      1,
      1,
      binary.atomCount,
    ]);
  });

  it('are not taken for structures', async () => {
    expect((await rejection(readStructure(dcd([[1, 2, 3]])))).message).to.match(
      /trajectory \(DCD\)/,
    );
  });
});

describe('databases of small molecules', () => {
  const read = (address) => readStructure(new URL(address));
  before(() => {
    for (const name of ['pubchem', 'pdbe', 'drugbank', 'geostd'])
      setDatabaseUrl(name, `${SERVER}/compounds`);
  });

  for (const [address, path] of [
    ['pubchem:176', 'rest/pug/compound/cid/176/SDF?record_type=3d'],
    ['pubchem:acetic acid', 'rest/pug/compound/name/acetic acid/SDF?record_type=3d'],
    [
      'pubchem:QTBSBXVTEAMEQO-UHFFFAOYSA-N',
      'rest/pug/compound/inchikey/QTBSBXVTEAMEQO-UHFFFAOYSA-N/SDF?record_type=3d',
    ],
    ['pubchem:flat', 'rest/pug/compound/name/flat/SDF?record_type=2d'],
    ['pubchem:busy', 'rest/pug/compound/name/busy/SDF?record_type=3d'],
    ['drugbank:db03166', 'structures/small_molecule_drugs/DB03166.sdf'],
    ['pdbe:act', 'pdbe/static/files/pdbechem_v2/ACT.cif'],
    ['geostd:act', 'a/data_ACT.cif'],
  ]) {
    it(`asks for ${address} at its documented path`, async () => {
      const structure = await read(address);
      expect([
        structure.title,
        bondsOf(structure, ({ element }) => element).includes('C=O'),
      ]).to.deep.equal([path, true]);
    });
  }

  it("keeps to PubChem's five requests a second", async () => {
    const start = performance.now();
    await Promise.all([1, 2, 3, 4, 5, 6].map((cid) => read(`pubchem:${cid}`)));
    expect(performance.now() - start).to.be.at.least(1000);
  });

  it("passes on PubChem's own fault, and refuses what is no id", async () => {
    const missing = await rejection(read('pubchem:unheard'));
    expect([missing.code, missing.message.includes('No CID found')]).to.deep.equal([
      'not-found',
      true,
    ]);
    expect(await rejection(read('pdbe:1ubq'))).to.include({ code: 'invalid-argument' });
  });
});
