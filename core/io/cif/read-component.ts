// A compound's entry in the wwPDB's dictionary, or in a library of restraints such as GeoStd.
import { moleculeModel } from '../../model/bare-molecule.js';
import { BOND_KINDS, type Bonds } from '../../model/columns.js';
import { atomicNumberOf, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { textColumnFrom } from '../../model/text-column.js';
import { checkFormalCharge, isCoordinate } from '../atom-site.js';
import { BondTable, settleAromaticBonds } from '../bond-table.js';
import { parseNumber } from '../numbers.js';
import type { SmallBlock } from './small-block.js';

/** The dictionary's ideal coordinates, then those from an entry, then a library's. */
const COORDINATE_NAMES = ['pdbx_model_cartn_#_ideal', 'model_cartn_#', '#'];
const BOND_TYPES: Partial<Record<string, number>> = {
  doub: 2,
  trip: 3,
  arom: BOND_KINDS.aromatic,
  delo: BOND_KINDS.aromatic,
};

function readPositions(block: SmallBlock, count: number): Float64Array {
  for (const pattern of COORDINATE_NAMES) {
    const axes = ['x', 'y', 'z'].map((axis) =>
      block.column(`chem_comp_atom_${pattern.replace('#', axis)}`),
    );
    const positions = Float64Array.from({ length: 3 * count }, (_, at) =>
      parseNumber(axes[at % 3].at(Math.floor(at / 3)) ?? ''),
    );
    if (positions.every(isCoordinate) && (count === 1 || positions.some(Boolean))) return positions;
  }
  throw block.errorAt(
    'chem_comp_atom_atom_id',
    0,
    "The compound's entry has no whole set of coordinates.",
  );
}

function readBonds(block: SmallBlock, names: string[]): Bonds {
  const bonds = new BondTable();
  const [firsts, seconds] = [1, 2].map((end) => block.column(`chem_comp_bond_atom_id_${end}`));
  const types = block.column('chem_comp_bond_value_order', 'chem_comp_bond_type');
  const atomByName = new Map(names.map((name, atom) => [name, atom]));
  for (const [row, name] of firsts.entries()) {
    const [first, second] = [atomByName.get(name), atomByName.get(seconds[row])];
    if (first === undefined || second === undefined || first === second)
      throw block.errorAt(
        'chem_comp_bond_atom_id_1',
        row,
        'The bond does not join two of the atoms.',
      );
    bonds.add(first, second, BOND_TYPES[types.at(row)?.slice(0, 4).toLowerCase() ?? ''] ?? 1);
  }
  return bonds.toBonds();
}

export function readComponent(block: SmallBlock): StructureFile {
  const file = emptyStructureFile();
  const field = (name: string): string[] => block.column(`chem_comp_atom_${name}`);
  const names = field('atom_id');
  const id = block.value('chem_comp_atom_comp_id') || block.name;
  const elements = Uint8Array.from(
    names,
    (_, atom) => atomicNumberOf(field('type_symbol').at(atom) ?? '') ?? UNKNOWN_ELEMENT,
  );
  const model = moleculeModel(
    elements,
    readPositions(block, names.length),
    readBonds(block, names),
  );
  const partialCharges = field('partial_charge');
  const atoms = {
    ...model.atoms,
    names: textColumnFrom(names),
    residueNames: textColumnFrom(names.map(() => id)),
    partialCharges: partialCharges.some(Boolean)
      ? Float64Array.from(names, (_, atom) => parseNumber(partialCharges.at(atom) ?? ''))
      : undefined,
  };
  const charges = field('charge');
  atoms.formalCharges.set(
    names.map((name, atom) => checkFormalCharge(Number(charges[atom]), name)),
  );
  settleAromaticBonds(atoms, model.bonds, file.warnings);
  file.models.push({ ...model, atoms });
  const row = block.column('chem_comp_id').indexOf(id);
  file.properties = {
    id,
    title: block.column('chem_comp_name').at(row)?.replace(/\s+/g, ' ').trim() ?? id,
  };
  return file;
}
