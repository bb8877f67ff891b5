// The small-molecule CIF of the IUCr's core dictionary.
import { invert, transformPoints, transformTensor, type Transform } from '../../math/transform.js';
import { length } from '../../math/vector.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import { moleculeModel } from '../../model/bare-molecule.js';
import { B_PER_U, type ModelData, type UnitCell } from '../../model/columns.js';
import { crystalBonds } from '../../model/crystal-bonds.js';
import { atomicNumberOf, ELEMENT_SYMBOLS, OXYGEN, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { textColumnFrom } from '../../model/text-column.js';
import { standardFrame, toUnitCell } from '../../model/unit-cell.js';
import { quote } from '../../runtime/errors.js';
import { isCoordinate } from '../atom-site.js';
import { BondTable } from '../bond-table.js';
import { parseNumber } from '../numbers.js';
import { CELL_ITEMS } from './items.js';
import type { SmallBlock } from './small-block.js';

const TENSOR_PLACES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];
const PROPERTIES = {
  id: ['cod_database_code', 'database_code_depnum_ccdc_archive', 'database_code_icsd'],
  title: ['chemical_name_common', 'chemical_name_mineral', 'chemical_name_systematic'],
  formula: ['chemical_formula_sum'],
};

/** From a type such as `Fe3+`, or else a label such as `Cl1`, `C12A` or `Ow`. */
function elementOfSite(type: string, label: string, formula: string): number | undefined {
  const letters = /^[a-z]*/i.exec(type || label)?.[0] ?? '';
  if (/^wat/i.test(letters)) return OXYGEN;
  const pair = atomicNumberOf(letters.slice(0, 2));
  const single = atomicNumberOf(letters.charAt(0));
  if (type || pair === undefined || single === undefined) return pair ?? single;
  // Capitals alone do not tell CA from Ca, but the formula does.
  const symbols = formula.match(/[A-Z][a-z]?/g);
  return (
    symbols
      ? symbols.includes(ELEMENT_SYMBOLS[pair])
      : /^.[a-z]|^(CL|BR|FE|CU|ZN|SI|NI)/.test(letters)
  )
    ? pair
    : single;
}

/** The file gives U along the reciprocal axes (Grosse-Kunstleve and Adams, J. Appl. Cryst. 35, 477, 2002). */
function readTensors(block: SmallBlock, labels: string[], frame: Transform): Float64Array | null {
  const tensorLabels = block.column('atom_site_aniso_label');
  const letter = block.column('atom_site_aniso_u_11').length > 0 ? 'u' : 'b';
  const columns = TENSOR_PLACES.map(([i, j]) =>
    block.column(`atom_site_aniso_${letter}_${i + 1}${j + 1}`),
  );
  if (tensorLabels.length === 0 || columns.some((column) => column.length !== tensorLabels.length))
    return null;
  const reciprocal = invert(frame).rotation.map(length);
  const tensors = new Float64Array(6 * labels.length).fill(NaN);
  const atomByLabel = new Map(labels.map((label, atom) => [label, atom]));
  for (const [row, label] of tensorLabels.entries()) {
    const fractional = TENSOR_PLACES.map(
      ([i, j], place) =>
        (parseNumber(columns[place][row]) * reciprocal[i] * reciprocal[j]) /
        (letter === 'u' ? 1 : B_PER_U),
    );
    const atom = atomByLabel.get(label);
    if (atom !== undefined) tensors.set(transformTensor(frame.rotation, fractional), 6 * atom);
  }
  return tensors;
}

function readPositions(block: SmallBlock, cell: UnitCell | null): Float64Array {
  const kind = block.column('atom_site_fract_x').length > 0 ? 'fract' : 'cartn';
  const count = block.column(`atom_site_${kind}_x`).length;
  if (count === 0)
    throw block.errorAt(
      '',
      0,
      'The file ends with no table of atom sites: it is cut off, or holds no atoms.',
      'truncated',
    );
  if (kind === 'fract' && !cell)
    throw block.errorAt(
      'cell_length_a',
      0,
      'The sites are fractional, but the file gives no whole cell.',
    );
  checkAtomCount(count);
  const positions = Float64Array.from({ length: 3 * count }, (_, at) => {
    const [name, atom] = [`atom_site_${kind}_${'xyz'[at % 3]}`, Math.floor(at / 3)];
    const written = block.column(name).at(atom) ?? '';
    if (isCoordinate(parseNumber(written))) return parseNumber(written);
    throw block.errorAt(
      name,
      atom,
      `_${name} should be a number, but is ${quote(written || '?')}.`,
    );
  });
  if (kind === 'fract' && cell) transformPoints(standardFrame(cell), positions);
  const stray = positions.findIndex((value) => !isCoordinate(value));
  if (stray < 0) return positions;
  throw block.errorAt(
    'atom_site_fract_x',
    Math.floor(stray / 3),
    'With this cell, the site is out of all range.',
  );
}

function readSites(block: SmallBlock, cell: UnitCell | null, warnings: string[]): ModelData {
  const positions = readPositions(block, cell);
  const field = (name: string): string[] => {
    const values = block.column(`atom_site_${name}`);
    return Array.from({ length: positions.length / 3 }, (_, atom) => values.at(atom) ?? '');
  };
  const [labels, types] = [field('label'), field('type_symbol')];
  const elements = Uint8Array.from(
    labels,
    (label, atom) =>
      elementOfSite(types[atom], label, block.value('chemical_formula_sum')) ?? UNKNOWN_ELEMENT,
  );
  if (elements.includes(UNKNOWN_ELEMENT))
    warnings.push(
      `The element of ${quote(labels[elements.indexOf(UNKNOWN_ELEMENT)])} is unknown, so such sites have X.`,
    );

  const [displacements, bFactors] = [field('u_iso_or_equiv'), field('b_iso_or_equiv')];
  const plain = moleculeModel(elements, positions, new BondTable().toBonds());
  const atoms = {
    ...plain.atoms,
    names: textColumnFrom(labels.map((label, atom) => label || ELEMENT_SYMBOLS[elements[atom]])),
    altLocs: textColumnFrom(
      field('disorder_group').map((group) => (group === '0' ? '' : group.replace('-', ''))),
    ),
    occupancies: Float64Array.from(field('occupancy'), (written) =>
      written ? parseNumber(written) : 1,
    ),
    bFactors: Float64Array.from(displacements, (u, atom) =>
      u ? B_PER_U * parseNumber(u) : parseNumber(bFactors[atom]),
    ),
    anisotropy: cell && readTensors(block, labels, standardFrame(cell)),
  };
  return { ...plain, atoms, cell, bonds: crystalBonds(atoms, warnings) };
}

/** The atoms are the listed sites; `fillCell` makes their copies. */
export function readCrystal(block: SmallBlock): StructureFile {
  const file = emptyStructureFile();
  const cellValues = CELL_ITEMS.map(
    (name) => block.value(`cell_${name}`) || (name.startsWith('angle') ? '90' : ''),
  );
  file.cell = toUnitCell(cellValues.map((value) => parseNumber(value)));
  file.warnings.push(...block.warnings);
  file.models.push(readSites(block, file.cell, file.warnings));

  const operations = block.column('space_group_symop_operation_xyz', 'symmetry_equiv_pos_as_xyz');
  const hallSymbol = block.value('space_group_name_hall', 'symmetry_space_group_name_hall');
  file.spaceGroup =
    block.value(
      'space_group_name_h-m_alt',
      'symmetry_space_group_name_h-m',
      'space_group_name_h-m_full',
    ) ||
    (hallSymbol && `Hall: ${hallSymbol}`) ||
    block.value('space_group_it_number', 'symmetry_int_tables_number') ||
    null;
  file.notes = {
    title: block.name,
    hallSymbol,
    hasCrystalSites: file.cell !== null,
    symmetryOperations: operations.length > 0 ? operations : undefined,
  };
  for (const [key, names] of Object.entries(PROPERTIES)) {
    const value = block.value(...names).replace(/\s+/g, ' ');
    if (value) file.properties[key] = value;
  }
  if (Object.hasOwn(file.properties, 'title')) delete file.notes.title;
  return file;
}
