// The categories about secondary structure and bonds.
import { appendTo } from '../../analysis/addresses.js';
import { residueName, type AtomColumns, type ModelData } from '../../model/columns.js';
import { isMetal, SULFUR } from '../../model/elements.js';
import { textAt } from '../../model/text-column.js';
import type { ResidueLabel } from './cif-labels.js';
import { cifCategory, type CifValue } from './cif-syntax.js';
import { impliedBonds } from './implied-bonds.js';
import { HELIX_CLASSES, listedRanges, type LetterRange } from './secondary-ranges.js';
import type { Frame } from './write-context.js';

const ORDER_NAMES = ['', 'sing', 'doub', 'trip', 'quad'];
const CONFORMATIONS: Partial<Record<string, string>> = { T: 'TURN_P', S: 'BEND' };

const residueItems = (prefix: string): string =>
  `${['label_comp_id', 'label_asym_id', 'label_seq_id', 'auth_asym_id', 'auth_seq_id'].map((item) => `${prefix}_${item}`).join(' ')} pdbx_${prefix}_PDB_ins_code`;

function residueValues(
  model: ModelData,
  labels: ResidueLabel[],
  residue: number,
  name = residueName(model, residue),
): CifValue[] {
  const { chainIds, numbers, insertionCodes } = model.residues;
  const { subchain, place } = labels[residue];
  return [
    name,
    subchain.id,
    place ?? '',
    textAt(chainIds, residue),
    numbers[residue],
    textAt(insertionCodes, residue) || null,
  ];
}

export function secondaryCategories(frame: Frame, labels: ResidueLabel[]): string[] {
  const ranges = listedRanges(frame);
  const ends = ({ first, last }: LetterRange): CifValue[] =>
    [first, last].flatMap((residue) => residueValues(frame.model, labels, residue));
  const items = `${residueItems('beg')} ${residueItems('end')}`;
  const strands = ranges.filter(({ code }) => code === 'E');
  return [
    ...cifCategory(
      'struct_conf',
      `conf_type_id id ${items} pdbx_PDB_helix_class`,
      ranges
        .filter(({ code }) => code !== 'E')
        .map((range, index) => [
          CONFORMATIONS[range.code] ?? 'HELX_P',
          index + 1,
          ...ends(range),
          HELIX_CLASSES[range.code] ?? null,
        ]),
    ),
    ...cifCategory(
      'struct_sheet',
      'id number_strands',
      strands.map((_, index) => [index + 1, 1]),
    ),
    ...cifCategory(
      'struct_sheet_range',
      `sheet_id id ${items}`,
      strands.map((range, index) => [index + 1, 1, ...ends(range)]),
    ),
  ];
}

function connectionType({ elements }: AtomColumns, ends: number[]): string {
  if (ends.some((atom) => isMetal(elements[atom]))) return 'metalc';
  return ends.every((atom) => elements[atom] === SULFUR) ? 'disulf' : 'covale';
}

/** A compound's bonds are listed once if all its residues agree on them; the rest are listed one by one. */
export function bondCategories(
  model: ModelData,
  labels: ResidueLabel[],
  names: string[],
): string[] {
  const { atoms, bonds } = model;
  const isImplied = impliedBonds(model);
  const endsOf = (bond: number): number[] => [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
  const bondsByKey = new Map<string, number[]>();
  const links: number[] = [];
  for (let bond = 0; bond < bonds.count; bond++) {
    if (isImplied[bond]) continue;
    const [first, second] = endsOf(bond);
    const isInside =
      atoms.residues[first] === atoms.residues[second] &&
      atoms.residueNames.codes[first] === atoms.residueNames.codes[second];
    if (isInside)
      appendTo(
        bondsByKey,
        [textAt(atoms.residueNames, first), ...[names[first], names[second]].sort()].join('\n'),
        bond,
      );
    else links.push(bond);
  }
  const templateRows: CifValue[][] = [];
  for (const [key, same] of bondsByKey) {
    const order = bonds.orders[same[0]];
    if (same.every((bond) => bonds.orders[bond] === order))
      templateRows.push([...key.split('\n'), ORDER_NAMES[order]]);
    else for (const bond of same) links.push(bond);
  }

  const partnerItems = (prefix: string): string =>
    `${residueItems(prefix)} ${prefix}_label_atom_id pdbx_${prefix}_label_alt_id ${prefix}_symmetry`;
  const partner = (atom: number): CifValue[] => [
    ...residueValues(model, labels, atoms.residues[atom], textAt(atoms.residueNames, atom)),
    names[atom],
    textAt(atoms.altLocs, atom) || null,
    '1_555',
  ];
  return [
    ...cifCategory('chem_comp_bond', 'comp_id atom_id_1 atom_id_2 value_order', templateRows),
    ...cifCategory(
      'struct_conn',
      `id conn_type_id ${partnerItems('ptnr1')} ${partnerItems('ptnr2')} pdbx_value_order`,
      links.map((bond, index) => {
        const type = connectionType(atoms, endsOf(bond));
        return [
          `${type}${index + 1}`,
          type,
          ...endsOf(bond).flatMap(partner),
          ORDER_NAMES[bonds.orders[bond]],
        ];
      }),
    ),
  ];
}
