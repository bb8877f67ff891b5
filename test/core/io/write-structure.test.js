import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import {
  buildAssembly,
  readStructure,
  readStructures,
  Structure,
  writeStructure,
} from '../../../core/index.ts';
import {
  ACETATE,
  DIMER,
  graphMolfile,
  molfile,
  PDBQT,
  TEXT_FORMATS,
  V3000,
  waterXyz,
} from '../../support/formats.js';
import { bondsOf, pdb } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';
import { assertSame, KEPT_ASPECTS, readAll } from '../../support/structures.js';
import { rejection } from '../../support/waiting.js';

async function write(structure, format, options) {
  const warnings = [];
  const text = await writeStructure(structure, format, {
    ...options,
    onWarning: (warning) => warnings.push(warning),
  });
  return { text, warnings: warnings.join(' ') };
}

const roundTrip = async (structure, format, options) =>
  readStructure((await write(structure, format, options)).text);
const thousandths = (most) => fc.integer({ min: -most, max: most }).map((value) => value / 1000);
const point = fc.tuple(...new Array(3).fill(thousandths(900_000)));
const ELEMENTS = ['H', 'C', 'N', 'O', 'S', 'Cl', 'Ca', 'Fe', 'Hg', 'U'];
const text = fc
  .stringMatching(/^[!-~é]([ -~é]{0,90}[!-~é])?$/)
  .filter((value) => !/^(\$\$\$\$|>|@|#|\*{4})|V[23]000/i.test(value));

describe('what is written', () => {
  for (const [name, content] of Object.entries(TEXT_FORMATS)) {
    const format = name.slice(2).replace(/^mol$/, 'sdf');
    if (format === 'cif') continue;
    it(`reads back equal from ${name}`, async () => {
      const structure = await readStructure(content);
      assertSame(structure, await roundTrip(structure, format), KEPT_ASPECTS[format]);
    });
  }

  for (const format of ['pdb', 'mmcif']) {
    it(`keeps a whole entry in ${format}`, async () => {
      const structure = await readStructure(await sampleText('4cup.cif.gz'));
      assertSame(structure, await roundTrip(structure, format), KEPT_ASPECTS[format]);
    });

    it(`keeps any names, numbers and values in ${format}`, async () => {
      const word = (most) => fc.stringMatching(new RegExp(`^[A-Z0-9'"_#$*;?.]{1,${most}}$`));
      const atom = fc.record({
        element: fc.constantFrom(...ELEMENTS),
        position: point,
        name: word(4),
        hetero: fc.boolean(),
        occupancy: fc.nat(100).map((value) => value / 100),
        bFactor: fc.nat(99_999).map((value) => value / 100),
        formalCharge: fc.integer({ min: -9, max: 9 }),
      });
      const residue = fc.record({
        name: word(3),
        number: fc.integer({ min: -999, max: 2_000_000 }),
        chainId: fc.constantFrom('', 'A', 'b', '7'),
        insertionCode: fc.constantFrom('', 'A'),
      });
      await fc.assert(
        fc.asyncProperty(
          fc.uniqueArray(fc.tuple(atom, residue), {
            minLength: 1,
            selector: ([, { number }]) => number,
          }),
          async (rows) => {
            const structure = await readStructure(
              pdb(rows.map((_, index) => ({ number: index, at: [9 * index, 0, 0] }))),
            );
            for (const [index, [ofAtom, ofResidue]] of rows.entries())
              Object.assign(Object.assign(structure.atom(index), ofAtom).residue, ofResidue);
            assertSame(
              structure,
              await roundTrip(structure, format),
              KEPT_ASPECTS[format].filter((aspect) => aspect !== 'bonds'),
              1e-9,
            );
          },
        ),
        { numRuns: 150, seed: 1 },
      );
    });
  }

  for (const [format, options, aspects] of [
    ['sdf', {}, KEPT_ASPECTS.sdf],
    ['sdf', { version: 'V3000' }, KEPT_ASPECTS.sdf],
    ['mol2', {}, ['element', 'positions', 'bonds', 'title']],
    ['xyz', {}, ['element', 'positions', 'title', 'charge', 'properties']],
    ['pdbqt', {}, ['element', 'positions']],
    ['gro', { decimals: 4 }, ['positions', 'title']],
  ]) {
    it(`keeps any molecule in ${options.version ?? format}`, async () => {
      const atom = fc.tuple(
        fc.constantFrom(...ELEMENTS),
        point,
        fc.integer({ min: -4, max: 4 }),
        fc.nat(250),
        fc.nat(3),
        fc.nat(),
      );
      await fc.assert(
        fc.asyncProperty(
          fc.array(atom, { minLength: 1, maxLength: 30 }),
          text,
          text,
          async (atoms, title, value) => {
            const bonds = atoms.flatMap(([, , , , order, partner], index) =>
              index > 0 && order > 0 ? [[index + 1, (partner % index) + 1, order]] : [],
            );
            const structure = await readStructure(
              molfile({ atoms: atoms.map(([symbol, at]) => [symbol, ...at]), bonds }),
            );
            for (const [index, [, , formalCharge, isotope]] of atoms.entries())
              Object.assign(structure.atom(index), { formalCharge, isotope });
            structure.title = title;
            structure.properties['A field'] = value;
            const copy = await readStructure((await write(structure, format, options)).text, {
              format,
            });
            delete copy.properties.charge;
            assertSame(structure, copy, aspects, 1e-9);
          },
        ),
        { numRuns: 100, seed: 1 },
      );
    });
  }

  it('holds several structures as records', async () => {
    const structures = await Promise.all(
      [molfile(ACETATE), V3000].map((content) => readStructure(content)),
    );
    for (const format of ['sdf', 'mol2', 'mmcif']) {
      const records = await readAll(readStructures((await write(structures, format)).text));
      expect(
        records.map(({ title }) => title),
        format,
      ).to.deep.equal(['Acétate', 'Café']);
    }
  });
});

describe('a writer', () => {
  const row = (count) =>
    Structure.from({
      elements: new Array(count).fill('Ar'),
      positions: new Array(3 * count).fill(0).map((_, at) => (at % 3 ? 0 : at)),
    });

  it('turns to V3000 past 999 atoms, or for enhanced stereo, unless told not to', async () => {
    expect((await write(row(999), 'sdf')).text).to.contain('V2000');
    expect((await write(row(1000), 'sdf')).text).to.contain('V3000');
    expect(
      (await rejection(write(await readStructure(V3000), 'sdf', { version: 'V2000' }))).message,
    ).to.match(/V2000 cannot hold enhanced/);
  });

  it('names what it leaves out, and refuses that when strict', async () => {
    const acetate = await readStructure(molfile(ACETATE));
    expect((await write(acetate, 'xyz')).warnings).to.match(
      /XYZ cannot hold.*formal charges; isotopes; bond orders; implied hydrogens/,
    );
    expect((await write(acetate, 'sdf')).warnings).to.equal('');
    expect(await rejection(write(acetate, 'xyz', { strictness: 'strict' }))).to.include({
      code: 'unsupported',
    });
  });

  it('refuses what would overflow a column', async () => {
    const structure = await readStructure(DIMER);
    expect(
      (await rejection(write(structure.transformed({ translation: [1e4, 0, 0] }), 'pdb'))).message,
    ).to.match(/coordinate 10004.000/);
    structure.residue(0).name = 'A1LU6';
    expect((await rejection(write(structure, 'pdb'))).message).to.match(/"A1LU6".*mmCIF can/);
    expect((await rejection(write(structure, 'pqr'))).message).to.match(/no partial charge/);
    expect((await rejection(write(structure, 'docx'))).message).to.match(/Unknown format/);
  });

  it("gives an assembly's chains free letters in PDB", async () => {
    const { text: written, warnings } = await write(
      buildAssembly(await readStructure(DIMER)),
      'pdb',
    );
    expect([(await readStructure(written)).chainIds, warnings.endsWith('A-2 to B.')]).to.deep.equal(
      [['A', 'B'], true],
    );
  });

  it('keeps deuterium, and a cell that has been turned', async () => {
    const turn = {
      rotation: [
        [0, 1, 0],
        [-1, 0, 0],
        [0, 0, 1],
      ],
    };
    const structure = (await readStructure(DIMER.replace(/ N( *\n)/, ' D$1'))).transformed(turn);
    for (const format of ['pdb', 'mmcif']) {
      const copy = await roundTrip(structure, format);
      expect(copy.atom(1).isotope).to.equal(2);
      expect(copy.firstModel.cellFrame.rotation[0][1]).to.be.closeTo(20, 1e-3);
    }
  });

  it('works out the orders of a molecule that came as coordinates, or says that it cannot', async () => {
    const ethyne = 'C 0 0 0\nC 1.2 0 0\n';
    expect(
      bondsOf(
        await roundTrip(await readStructure(`4\n\n${ethyne}H -1.06 0 0\nH 2.26 0 0\n`), 'sdf'),
      ),
    ).to.deep.equal(['C#C', 'C-H', 'C-H']);
    expect((await write(await readStructure(`2\n\n${ethyne}`), 'sdf')).warnings).to.match(
      /orders of some short bonds/,
    );
  });

  it("gives an atom whose element was changed that element's type", async () => {
    for (const format of ['mol2', 'pdbqt']) {
      const structure = (await readStructure(TEXT_FORMATS[`a.${format}`])).model(0);
      structure.atom(3).element = 'F';
      expect((await roundTrip(structure, format)).atom(3)).to.include({ element: 'F', type: 'F' });
    }
  });

  it('gives SYBYL types', async () => {
    const copy = await roundTrip(
      await readStructure(
        graphMolfile('C C O N C O O N', '1-2 2=3 2-4 1-5 5=6 5-7 1-8', [
          'M  CHG  2   7  -1   8   1',
        ]),
      ),
      'mol2',
    );
    expect(
      copy
        .atoms()
        .map(({ type }) => type)
        .join(' '),
    ).to.equal('C.3 C.2 O.2 N.am C.2 O.co2 O.co2 N.4');
  });

  it('builds a torsion tree when asked', async () => {
    const pose = await roundTrip((await readStructure(PDBQT)).model(0), 'sdf');
    expect((await roundTrip(pose, 'pdbqt')).torsionTrees).to.deep.equal([]);
    const flexible = await roundTrip(pose, 'pdbqt', { flexible: true });
    expect(flexible.torsionTrees[0].root.branches).to.deep.equal([
      { axis: [1, 2], atoms: [2, 3], branches: [] },
    ]);
    expect(flexible.atoms().map(({ type }) => type)).to.deep.equal(['C', 'C', 'OA', 'HD']);
  });
});

describe('an ORCA input', () => {
  it('has the method, basis, keywords, charge and multiplicity', async () => {
    const water = await readStructure(waterXyz(0, 'water'));
    const { text: input } = await write(water, 'orca', {
      method: 'PBE0',
      basis: 'def2-TZVP',
      keywords: ['Opt', 'Freq'],
      charge: 1,
    });
    expect(input.replace(/ +/g, ' ')).to.equal(
      '# water\n! PBE0 def2-TZVP Opt Freq\n\n* xyz 1 2\n O 0.00000000 0.00000000 0.00000000\n H 0.96000000 0.00000000 0.00000000\n H -0.24000000 0.93000000 0.00000000\n*\n',
    );
    expect((await write(water, 'orca', { method: 'r2SCAN-3c' })).text).to.contain('! r2SCAN-3c\n');
  });

  it('is refused for what could not be the calculation that was meant', async () => {
    const water = await readStructure(waterXyz());
    expect((await rejection(write(water, 'orca', { multiplicity: 2 }))).message).to.match(
      /10 electrons/,
    );
    expect((await rejection(write(water, 'orca', { keywords: 'Opt\n%pal' }))).message).to.match(
      /keyword/,
    );
    expect(
      (await rejection(write(await readStructure(molfile(ACETATE)), 'orca'))).message,
    ).to.match(/hydrogens/);
    expect((await rejection(write(await readStructure(V3000), 'orca'))).message).to.match(/flat/);
  });
});
