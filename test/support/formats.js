// Small files of each text format, written by hand.
import { pdb } from './pdb.js';

const lines = (...texts) => `${texts.flat().join('\n')}\n`;
const wide = (width) => (value) => String(value).padStart(width);

/** `atoms` are [symbol, x, y, z], and `bonds` [first, second, type] from 1. */
export function molfile({ title = '', atoms, bonds = [], properties = [], dimensions = '3D' }) {
  return lines(
    title,
    `  test              ${dimensions}`,
    '',
    `${[atoms.length, bonds.length].map(wide(3)).join('')}  0  0  0  0  0  0  0  0999 V2000`,
    atoms.map(
      ([symbol, ...at]) =>
        `${at.map((value) => wide(10)(value.toFixed(4))).join('')} ${symbol.padEnd(3)} 0  0`,
    ),
    bonds.map((bond) => `${bond.map(wide(3)).join('')}  0`),
    properties,
    'M  END',
  );
}

/** A molecule with no coordinates worth the name, from its symbols and its bonds such as `1-2 2=3`. */
export function graphMolfile(symbols, bonds, properties) {
  return molfile({
    atoms: symbols.split(' ').map((symbol, atom) => [symbol, 1.5 * atom, atom % 2, 0]),
    bonds: [...bonds.matchAll(/(\d+)([-=#:])(\d+)/g)].map(([, first, mark, second]) => [
      first,
      second,
      ' -=#:'.indexOf(mark),
    ]),
    properties,
    dimensions: '2D',
  });
}

export const ACETATE = {
  title: 'Acétate',
  atoms: [
    ['C', 0, 0, 0.1],
    ['C', 1.52, 0, 0],
    ['O', 2.15, 1.08, 0],
    ['O', 2.15, -1.08, 0],
  ],
  bonds: [
    [1, 2, 1],
    [2, 3, 2],
    [2, 4, 1],
  ],
  properties: ['M  CHG  1   4  -1', 'M  ISO  1   1  13'],
};

export const sdfRecord = (molecule, fields = {}) =>
  molfile(molecule) +
  lines(
    Object.entries(fields).flatMap(([name, value]) => [`>  <${name}>  (1) `, value, '']),
    '$$$$',
  );

export const V3000 = lines(
  'Café',
  '  test              2D',
  '',
  '  0  0  0     0  0            999 V3000',
  [
    'BEGIN CTAB',
    'COUNTS 4 3 1 0 1',
    'BEGIN ATOM',
    '10 C 0 0 0 0 CFG=1',
    '20 F 1.5 0 0 -\nM  V30 7 MASS=18',
    '30 Cl 0 1.5 0 0',
    '40 N -1.5 0 0 0 CHG=1',
    'END ATOM',
    'BEGIN BOND',
    '1 1 10 20 CFG=1',
    '2 1 10 30',
    '3 1 10 40',
    'END BOND',
    'BEGIN SGROUP',
    '1 SUP 1 ATOMS=(1 40) XBONDS=(1 3) LABEL="N ""plus"""',
    'END SGROUP',
    'BEGIN COLLECTION',
    'MDLV30/STEREL1 ATOMS=(1 10)',
    'MDLV30/HILITE ATOMS=(2 20 30) BONDS=(1 2)',
    'END COLLECTION',
    'END CTAB',
  ].map((entry) => `M  V30 ${entry}`),
  'M  END',
);

export const MOL2 = lines(
  '########## Score: -7.5',
  '@<TRIPOS>MOLECULE',
  'Formiaté',
  '4 3 1',
  'SMALL',
  'USER_CHARGES',
  '',
  '@<TRIPOS>ATOM',
  '1 C1 0.0 0.0 0.0 C.2 1 FMT7 0.7',
  '2 O1 0.6 1.1 0.0 O.co2 1 FMT7 -0.8',
  '3 O2 0.6 -1.1 0.0 O.co2 1 FMT7 -0.8',
  '4 H1 -1.1 0.0 0.0 H 1 FMT7 -0.1  ',
  '@<TRIPOS>BOND',
  '1 1 2 ar',
  '2 1 3 ar',
  '3 1 4 1',
);

export const waterXyz = (stretch = 0, comment = 'Eau à 25 °C') =>
  lines('3', comment, 'O 0 0 0', `H ${0.96 + stretch} 0 0`, '1 -0.24 0.93 0.0  ');

export const GRO = lines(
  'Eau à t=   2.50000',
  '    3',
  '    1SOL     OW    1   0.126   1.624   1.679  0.1227 -0.0580  0.0434',
  '    1SOL    HW1    2   0.190   1.661   1.747  0.8085  0.3191 -0.7791',
  '    1SOL    HW2    3   0.177   1.568   1.613 -0.9045 -2.6469  1.3180',
  '   2.00000   2.00000   2.00000   0.00000   0.00000   1.00000   0.00000   0.00000   0.00000',
);

export const PQR = lines(
  'REMARK   Écrit à la main',
  'ATOM      1  N   GLY A   1    -100.123-100.456 -10.000 -0.3000 1.8240 ',
  'ATOM 2 CA GLY A 1 -98.700 -100.456 -10.000 0.1000 1.9080',
  'HETATM    3 CA    CA     2       5.000   5.000   5.000  2.0000 1.7000',
);

const dockedAtom = (serial, name, x, charge, type) =>
  `${pdb({ serial, name, residue: 'UNL', chain: ' ', at: [x, 0.8 * (serial % 2), 0] }).slice(0, 66)}    ${wide(6)(charge)} ${type.padEnd(2)}`;

export const PDBQT = lines(
  [-7.1, -6.4].flatMap((score, pose) => [
    `MODEL ${pose + 1}`,
    `REMARK VINA RESULT:  ${score}  ${pose}.000  ${pose}.500`,
    'ROOT',
    dockedAtom(1, 'C1', pose, '0.034', 'A'),
    dockedAtom(2, 'C2', pose + 1.25, '0.150', 'C'),
    'ENDROOT',
    'BRANCH   2   3',
    dockedAtom(3, 'O1', pose + 2.45, '-0.394', 'OA'),
    dockedAtom(4, 'H1', pose + 3, '0.210', 'HD'),
    'ENDBRANCH   2   3',
    'TORSDOF 1',
    'ENDMDL',
  ]),
);

export const crystalCif = ({ cell, group, sites, name = 'Sel gemme à 20 °C' }) =>
  lines(
    'data_crystal',
    `_chemical_name_common '${name}'`,
    ['length_a', 'length_b', 'length_c', 'angle_alpha', 'angle_beta', 'angle_gamma'].map(
      (item, index) => `_cell_${item} ${cell[index] ?? 90}`,
    ),
    group,
    'loop_',
    ['label', 'fract_x', 'fract_y', 'fract_z'].map((item) => `_atom_site_${item}`),
    sites,
  );

export const ROCK_SALT = crystalCif({
  cell: ['5.640(1)', 5.64, 5.64],
  group: "_symmetry_space_group_name_H-M 'F m -3 m'",
  sites: ['Na1 0 0 0', 'Cl1 0.5 0.5 0.5'],
});

/** A dimer by a half turn about z, in a monoclinic crystal. */
export const DIMER = pdb(
  'TITLE     DIMÈRE',
  'REMARK 350 BIOMOLECULE: 1',
  'REMARK 350 APPLY THE FOLLOWING TO CHAINS: A',
  [1, -1].flatMap((sign, copy) =>
    [
      [sign, 0, 0],
      [0, sign, 0],
      [0, 0, 1],
    ].map(
      (row, axis) =>
        `REMARK 350   BIOMT${axis + 1}   ${copy + 1}${row.map((value) => wide(10)(value.toFixed(6))).join('')}        0.00000`,
    ),
  ),
  'CRYST1   20.000   20.000   20.000  90.00  90.00  90.00 P 1 21 1      2',
  { record: 'HETATM', name: 'O1', residue: 'LIG', at: [4, 0, 0] },
  { record: 'HETATM', name: 'N1', residue: 'LIG', chain: 'B', at: [0, 6, 0] },
  'END',
);

export const TEXT_FORMATS = {
  'a.sdf': sdfRecord(ACETATE, { Nom: 'déjà vu' }),
  'a.mol': V3000,
  'a.mol2': MOL2,
  'a.xyz': waterXyz() + waterXyz(0.1),
  'a.gro': GRO,
  'a.pqr': PQR,
  'a.pdbqt': PDBQT,
  'a.cif': ROCK_SALT,
  'a.pdb': DIMER,
};

/** A little-endian DCD as NAMD writes it. `frames` are flat x, y, z, and `edge` is a cubic box's. */
export function dcd(frames, edge) {
  const record = (array) => [
    Int32Array.of(array.byteLength),
    array,
    Int32Array.of(array.byteLength),
  ];
  const header = new Int32Array(21);
  header.set([0x44524f43, frames.length, 0, 10]);
  new Float32Array(header.buffer)[10] = 0.002 / 0.04888821;
  [header[11], header[20]] = [edge ? 1 : 0, 24];
  return new Blob([
    ...record(header),
    ...record(Int32Array.of(0)),
    ...record(Int32Array.of(frames[0].length / 3)),
    ...frames.flatMap((frame) => [
      ...(edge ? record(Float64Array.of(edge, 0, edge, 0, 0, edge)) : []),
      ...[0, 1, 2].flatMap((axis) =>
        record(Float32Array.from(frame.filter((_, at) => at % 3 === axis))),
      ),
    ]),
  ]);
}
