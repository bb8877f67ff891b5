// Amber's topology (https://ambermd.org/FileFormats.php).
import { AMBER_CHARGE_UNIT } from '../../forcefield/amber/prmtop-atoms.js';
import { listOf } from '../../forcefield/system.js';
import { inGroups } from '../../io/write/fields.js';
import { textAt } from '../../model/text-column.js';
import { plainWord, type ExportedSystem } from './exported-system.js';
import { listAngles, listBonds, listTorsions, type TermLists } from './prmtop-lists.js';

const OCTAHEDRAL_DEGREES = 109.4712;
const WATER_NAMES = ['O', 'H1', 'H2', 'EPW'];

/** As Fortran's E16.8, whose exponent has two digits. */
const scientific = (value: number): string =>
  value
    .toExponential(8)
    .replace(
      /e([-+])(\d+)/,
      (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`,
    )
    .padStart(16);

function section(flag: string, format: string, fields: string[]): string {
  const lines = inGroups(fields, parseInt(format)).map((line) => line.join(''));
  return `%FLAG ${flag}\n%FORMAT(${format})\n${lines.join('\n')}\n`;
}

const integers = (flag: string, values: Iterable<number>, format = '10I8'): string =>
  section(
    flag,
    format,
    Array.from(values, (value) => String(value).padStart(8)),
  );
const reals = (flag: string, values: Iterable<number>): string =>
  section(flag, '5E16.8', Array.from(values, scientific));
const words = (flag: string, values: string[]): string =>
  section(
    flag,
    '20a4',
    values.map((value) => plainWord(value, 4).padEnd(4)),
  );

/** Amber knows water by its names. */
function listNames({ model: { atoms }, waters, bonded }: ExportedSystem) {
  const names = Array.from(atoms.elements, (_, atom) => textAt(atoms.names, atom));
  const residueNames = names.map((_, atom) => textAt(atoms.residueNames, atom) || 'UNL');
  for (const water of waters)
    for (const [place, atom] of [...new Set([...water.atoms, ...bonded[water.atoms[0]]])].entries())
      [names[atom], residueNames[atom]] = [WATER_NAMES[place], 'WAT'];
  const starts = [...names.keys()].filter(
    (atom) => atoms.residues[atom] !== atoms.residues[atom - 1],
  );
  return { names, starts, labels: starts.map((atom) => residueNames[atom]) };
}

/** The sections' triangles have a row for each type, up to itself. */
function writeWells(exported: ExportedSystem): { index: string; coefficients: string[] } {
  const types = [...Array(exported.system.typeCount).keys()];
  const numberOf = (high: number, low: number): number => (high * (high + 1)) / 2 + low + 1;
  const wells = types.flatMap((high) =>
    types.slice(0, high + 1).map((low) => exported.wellBetween(high, low)),
  );
  return {
    index: integers(
      'NONBONDED_PARM_INDEX',
      types.flatMap((a) => types.map((b) => numberOf(Math.max(a, b), Math.min(a, b)))),
    ),
    coefficients: ['A', 'B'].map((letter, place) =>
      reals(
        `LENNARD_JONES_${letter}COEF`,
        wells.map((well) => well[place]),
      ),
    ),
  };
}

function writeCmaps(exported: ExportedSystem): string[] {
  const { grids, terms } = exported.cmaps();
  if (terms.length === 0) return [];
  return [
    integers('CMAP_COUNT', [terms.length, grids.length], '2I8'),
    section(
      'CMAP_RESOLUTION',
      '20I4',
      grids.map(({ length }) => String(Math.sqrt(length)).padStart(4)),
    ),
    ...grids.map((grid, map) =>
      section(
        `CMAP_PARAMETER_${String(map + 1).padStart(2, '0')}`,
        '8F9.5',
        grid.map((value) => value.toFixed(value > -10 ? 5 : 4).padStart(9)),
      ),
    ),
    integers(
      'CMAP_INDEX',
      terms.flatMap(({ atoms, map }) => [...atoms, map].map((index) => index + 1)),
      '6I8',
    ),
  ];
}

/** 1 is upright, 2 a truncated octahedron, and 3 any other. */
function boxKindOf(cell: number[] | null): number {
  if (!cell) return 0;
  const hasAngles = (wanted: number[]): boolean =>
    cell.slice(3).every((degrees) => wanted.some((own) => Math.abs(degrees - own) < 0.01));
  return hasAngles([90]) ? 1 : hasAngles([OCTAHEDRAL_DEGREES]) ? 2 : 3;
}

function writeBox(exported: ExportedSystem, residueStarts: number[]): string[] {
  const { cell, waters, system } = exported;
  if (!cell) return [];
  const starts = exported.moleculeStarts();
  const firstWater = waters.at(0)?.atoms[0] ?? system.atomCount;
  const countBefore = (list: number[]): number => list.filter((atom) => atom < firstWater).length;
  return [
    integers(
      'SOLVENT_POINTERS',
      [countBefore(residueStarts), starts.length - 1, countBefore(starts) + 1],
      '3I8',
    ),
    integers(
      'ATOMS_PER_MOLECULE',
      starts.slice(1).map((end, molecule) => end - starts[molecule]),
    ),
    reals('BOX_DIMENSIONS', [cell[4], ...cell.slice(0, 3)]),
  ];
}

export function writePrmtop(exported: ExportedSystem): string {
  const { system } = exported;
  const { names, starts, labels } = listNames(exported);
  const terms = {
    BOND: listBonds(exported),
    ANGLE: listAngles(exported),
    DIHEDRAL: listTorsions(exported),
  };
  const lists = Object.values(terms);
  // An atom with no later exclusions lists a zero.
  const excluded = names.map((_, atom) => {
    const later = [
      ...listOf(system.exclusions, atom)
        .filter((other) => other > atom)
        .sort(),
    ];
    return later.length > 0 ? later.map((other) => other + 1) : [0];
  });
  const largestResidue = starts.reduce(
    (most, start, residue) => Math.max(most, (starts.at(residue + 1) ?? names.length) - start),
    0,
  );
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  // In the order of the format's description, which gives the names.
  const pointers = [
    system.atomCount,
    system.typeCount,
    ...lists.flatMap(({ halves }) => halves.map(({ length }) => length)),
    ...zeros(2), // NHPARM and NPARM
    excluded.flat().length,
    starts.length,
    ...lists.map(({ halves }) => halves[1].length),
    ...lists.map(({ typeCount }) => typeCount),
    1, // NATYP, the length of SOLTY
    ...zeros(8), // NPHB, and those of a perturbation
    boxKindOf(exported.cell),
    largestResidue,
    0, // IFCAP
    system.virtualSites.count,
  ];
  const tables = (flags: string[], { columns }: TermLists): string[] =>
    flags.map((flag, column) => reals(flag, columns[column]));
  const typeNames = names.map((_, atom) => exported.typeNameOf(atom));
  const areShort = typeNames.every(({ length }) => length <= 4);
  const wells = writeWells(exported);
  return [
    '%VERSION  VERSION_STAMP = V0001.000\n',
    section('TITLE', '20a4', [exported.title]),
    integers('POINTERS', pointers),
    words('ATOM_NAME', names),
    reals(
      'CHARGE',
      system.charges.map((charge) => charge * AMBER_CHARGE_UNIT),
    ),
    integers('ATOMIC_NUMBER', system.elements),
    reals('MASS', system.masses),
    integers(
      'ATOM_TYPE_INDEX',
      system.types.map((type) => type + 1),
    ),
    integers(
      'NUMBER_EXCLUDED_ATOMS',
      excluded.map(({ length }) => length),
    ),
    wells.index,
    words('RESIDUE_LABEL', labels),
    integers(
      'RESIDUE_POINTER',
      starts.map((atom) => atom + 1),
    ),
    ...tables(['BOND_FORCE_CONSTANT', 'BOND_EQUIL_VALUE'], terms.BOND),
    ...tables(['ANGLE_FORCE_CONSTANT', 'ANGLE_EQUIL_VALUE'], terms.ANGLE),
    ...tables(
      [
        'DIHEDRAL_FORCE_CONSTANT',
        'DIHEDRAL_PERIODICITY',
        'DIHEDRAL_PHASE',
        'SCEE_SCALE_FACTOR',
        'SCNB_SCALE_FACTOR',
      ],
      terms.DIHEDRAL,
    ),
    reals('SOLTY', [0]),
    ...wells.coefficients,
    ...Object.entries(terms).flatMap(([kind, { halves }]) =>
      ['INC', 'WITHOUT'].map((half, place) =>
        integers(`${kind}S_${half}_HYDROGEN`, halves[place].flat()),
      ),
    ),
    integers('EXCLUDED_ATOMS_LIST', excluded.flat()),
    ...['HBOND_ACOEF', 'HBOND_BCOEF', 'HBCUT'].map((flag) => reals(flag, [])),
    words(
      'AMBER_ATOM_TYPE',
      typeNames.map((name, atom) => (areShort ? name : `T${system.types[atom]}`)),
    ),
    words(
      'TREE_CHAIN_CLASSIFICATION',
      names.map(() => 'BLA'),
    ),
    ...['JOIN_ARRAY', 'IROTAT'].map((flag) => integers(flag, zeros(names.length))),
    ...writeBox(exported, starts),
    section('RADIUS_SET', '1a80', ['as in RADII']),
    reals('RADII', system.bornRadii),
    reals('SCREEN', system.bornScales),
    integers('IPOL', [0], '1I8'),
    ...writeCmaps(exported),
  ].join('');
}
