import { expect } from '@open-wc/testing';
import { readStructure } from '../../../core/index.ts';
import { atomsOf, bondsOf, residuesOf } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';
import { rejection } from '../../support/waiting.js';

function loop(category, items, ...rows) {
  return ['loop_', ...items.split(' ').map((item) => `_${category}.${item}`), ...rows, ''].join(
    '\n',
  );
}

const SITE_ITEMS =
  'type_symbol label_atom_id label_comp_id label_asym_id label_seq_id Cartn_x Cartn_y Cartn_z';
const sites = (...rows) => loop('atom_site', SITE_ITEMS, ...rows);
const cif = (...parts) => `data_test\n${parts.join('')}`;

describe('the mmCIF reader', () => {
  it('reads a deposited entry', async () => {
    const structure = await readStructure(await sampleText('4cup.cif.gz'));
    expect([structure.atomCount, structure.residueCount, structure.chainIds]).to.deep.equal([
      1107,
      265,
      ['A'],
    ]);
    expect(structure.cell).to.deep.equal({
      a: 80.37,
      b: 96.12,
      c: 57.67,
      alpha: 90,
      beta: 90,
      gamma: 90,
    });
    expect(structure.spaceGroup).to.equal('C 2 2 21');
    expect(structure.properties).to.include({ id: '4CUP', method: 'X-RAY DIFFRACTION' });
    expect(structure.warnings).to.deep.equal([]);
  });

  it("prefers the authors' chains and numbers, and reads every field", async () => {
    const items = `group_PDB id ${SITE_ITEMS} label_alt_id auth_asym_id auth_seq_id pdbx_PDB_ins_code occupancy B_iso_or_equiv pdbx_formal_charge`;
    const structure = await readStructure(
      cif(
        loop(
          'atom_site_anisotrop',
          'id U[1][1] U[2][2] U[3][3] U[1][2] U[1][3] U[2][3]',
          '7 .1 .2 .3 .4 .5 -.6',
        ),
        loop('atom_site', items, `HETATM 7 O "O5'" DA C . 1.5(2) -2e1 +3 B AA 52 A 0.25 ? -1`),
      ),
    );
    expect(structure.atom(0).toJSON()).to.deep.equal({
      index: 0,
      name: "O5'",
      element: 'O',
      position: [1.5, -20, 3],
      serial: 7,
      altLoc: 'B',
      occupancy: 0.25,
      bFactor: NaN,
      anisotropy: [0.1, 0.2, 0.3, 0.4, 0.5, -0.6],
      formalCharge: -1,
      hetero: true,
      residueIndex: 0,
      residueName: 'DA',
      residueNumber: 52,
      insertionCode: 'A',
      chainId: 'AA',
    });
  });

  it('follows CIF syntax: case, comments, quotes, text fields and rows over several lines', async () => {
    const structure = await readStructure(
      `# comment\nDATA_x\n_STRUCT.TITLE\n;It's "here";\n loop_ # and this\n;\n${sites("C 'C1'' LIG # note", 'A 1', '0 0 0').toUpperCase()}`,
    );
    expect(structure.properties.title).to.equal('It\'s "here"; loop_ # and this');
    expect(structure.atom(0).name).to.equal("C1'");
  });

  it('splits models, even of different sizes', async () => {
    const rows = ['C CA GLY A 1 0 0 0 1', 'C CA GLY A 2 4 0 0 1', 'C CA GLY A 1 9 0 0 2'];
    const structure = await readStructure(
      cif(loop('atom_site', `${SITE_ITEMS} pdbx_PDB_model_num`, ...rows)),
    );
    expect([
      structure.modelCount,
      structure.atomCount,
      ...structure.model(1).positions,
    ]).to.deep.equal([2, 2, 9, 0, 0]);
  });

  it('keeps apart waters that have no number', async () => {
    const structure = await readStructure(cif(sites('O O HOH B . 0 0 0', 'O O HOH B . 3 0 0')));
    expect(structure.residueCount).to.equal(2);
  });

  it("takes helices and strands by label, and DSSP's other types for what they are", async () => {
    const trace = [1, 2, 3, 4, 5, 6, 7, 8].map(
      (number) => `C CA GLY A ${number} ${3.8 * number} 0 0`,
    );
    const range = 'beg_label_asym_id beg_label_seq_id end_label_asym_id end_label_seq_id';
    const structure = await readStructure(
      cif(
        sites(...trace),
        loop(
          'struct_conf',
          `conf_type_id ${range}`,
          'HELX_LH_PP_P A 1 A 2',
          'HELX_RH_AL_P A 3 A 4',
          'BEND A 5 A 5',
        ),
        loop('struct_sheet_range', range, 'A 7 A 8'),
      ),
    );
    expect(
      residuesOf(structure)
        .map((residue) => residue.secondaryStructure)
        .join(''),
    ).to.equal('PPHHS-EE');
  });

  it('takes bonds from struct_conn, but not hydrogen bonds or those to a symmetry mate', async () => {
    const partner = (n) =>
      `ptnr${n}_label_asym_id ptnr${n}_label_seq_id ptnr${n}_label_atom_id ptnr${n}_symmetry`;
    const structure = await readStructure(
      cif(
        loop(
          'struct_conn',
          `conn_type_id ${partner(1)} ${partner(2)}`,
          'metalc A 1 SG 1_555 B . ZN 1_555',
          'hydrog A 1 SG 1_555 C . O 1_555',
          'metalc B . ZN 1_555 C . O 2_655',
        ),
        sites('S SG CYS A 1 0 0 0', 'ZN ZN ZN B . 2.3 0 0', 'O O HOH C . 2.3 2.1 0'),
      ),
    );
    expect(bondsOf(structure)).to.deep.equal(['SG-ZN']);
  });

  it('takes bond orders from chem_comp_bond', async () => {
    const structure = await readStructure(
      cif(
        loop(
          'chem_comp_bond',
          'comp_id atom_id_1 atom_id_2 value_order',
          'CCN N C1 trip',
          'CCN C1 C2 sing',
        ),
        sites('N N CCN A . 0 0 0', 'C C1 CCN A . 1.15 0 0', 'C C2 CCN A . 2.6 0 0'),
      ),
    );
    expect(bondsOf(structure)).to.deep.equal(['C1-C2', 'N#C1']);
  });

  it('reads the first block with atoms', async () => {
    const structure = await readStructure(
      `data_comp\n_chem_comp.id X\n${cif(sites('N N GLY A 1 0 0 0'))}${cif(sites('O O GLY A 1 0 0 0'))}`,
    );
    expect(atomsOf(structure).map(({ name }) => name)).to.deep.equal(['N']);
  });

  it('only warns of a broken table that it does not need', async () => {
    const structure = await readStructure(
      cif(loop('citation', 'id title', '1 not quoted'), sites('N N GLY A 1 0 0 0')),
    );
    expect(structure.warnings[0]).to.match(/Line 5.*_citation/);
  });

  const faults = [
    ['a missing coordinate', cif(sites('N N GLY A 1 0 ? 0')), 'parse', 11, 'cartn_y'],
    [
      'a row with a value too few',
      cif(sites('N N GLY A 0 0 0', 'C CA GLY A 1 0 0 0', '_x.y z')),
      'parse',
      12,
      'too few',
    ],
    [
      'a cut in a row',
      cif(sites('N N GLY A 1 0 0 0', 'C CA GLY')),
      'truncated',
      12,
      '3 values in place of 8',
    ],
    ['a cut in a text field', cif('_struct.title\n;Half a'), 'truncated', 3, 'never closes'],
    ['an open quote', cif("_struct.title 'Half\n_x.y z"), 'parse', 2, 'not closed'],
    ['a cut in the header', cif('_entry.id X\n'), 'truncated', 2, 'no _atom_site'],
    [
      'fractional sites with no cell',
      cif('loop_\n_atom_site_label\n_atom_site_fract_x\nC1 0.5'),
      'parse',
      5,
      'no whole cell',
    ],
    [
      'structure factors',
      cif(loop('refln', 'index_h', '1')),
      'wrong-format',
      1,
      'structure factors',
    ],
  ];
  for (const [fault, text, code, line, words] of faults) {
    it(`refuses ${fault}`, async () => {
      const error = await rejection(readStructure(text));
      expect(error).to.include({ code, line });
      expect(error.message).to.contain(words);
    });
  }

  it("refuses an archive's file that stops exactly between two atoms", async () => {
    const text = await sampleText('4cup.cif.gz');
    const error = await rejection(readStructure(text.slice(0, text.lastIndexOf('\nATOM') + 1)));
    expect(error.code).to.equal('truncated');
  });
});
