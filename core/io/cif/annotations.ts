import { B_PER_U } from '../../model/columns.js';
import type { AtomAddress, ResidueAddress, StructureFile } from '../../model/structure-file.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { parseNumber } from '../numbers.js';
import { labelKey } from './atom-site-reader.js';
import { CELL_ITEMS, TENSOR_ITEMS } from './items.js';
import type { CifRow } from './row.js';

const BOND_ORDERS: Partial<Record<string, number>> = { doub: 2, trip: 3, quad: 4 };

/** wwPDB entries say HELX_P and give a PDB class; DSSP's output, as in AlphaFold DB, has more types. */
const CONFORMATION_CODES: [RegExp, string][] = [
  [/^HELX_.*_PP_|^HELX_P 10$/, 'P'],
  [/^HELX_.*_3T_|^HELX_P 5$/, 'G'],
  [/^HELX_.*_PI_|^HELX_P 3$/, 'I'],
  [/^HELX/, 'H'],
  [/^STRN/, 'E'],
  [/^TURN/, 'T'],
  [/^BEND/, 'S'],
];

function bondOrder(text: string): number {
  return BOND_ORDERS[text.slice(0, 4).toLowerCase()] ?? 1;
}

/** An address by the authors' numbering, or by labels, which only `_atom_site` can translate. */
type PendingResidue = ResidueAddress | string;

function residueIn(row: CifRow, prefix: string, insertionItem: string): PendingResidue {
  const number = parseNumber(row.get(`${prefix}_auth_seq_id`));
  if (Number.isNaN(number)) {
    return labelKey(row.get(`${prefix}_label_asym_id`), row.get(`${prefix}_label_seq_id`));
  }
  const chainColumn = row.column(`${prefix}_auth_asym_id`, `${prefix}_label_asym_id`);
  return { chainId: row.text(chainColumn), number, insertionCode: row.get(insertionItem) };
}

/** Reads the categories that describe the atoms. They may come before or after `_atom_site`. */
export class AnnotationReader {
  readonly #file: StructureFile;
  readonly #ranges: { ends: PendingResidue[]; code: string }[] = [];
  readonly #links: {
    ends: PendingResidue[];
    atoms: Pick<AtomAddress, 'name' | 'altLoc'>[];
    order: number;
  }[] = [];
  readonly #tensorBySerial = new Map<number, number[]>();

  constructor(file: StructureFile) {
    this.#file = file;
  }

  handlerFor(row: CifRow): (() => void) | undefined {
    const file = this.#file;
    const property = (key: string, item: string) => (): void => {
      const value = row.get(item).replace(/\s+/g, ' ').trim();
      if (value) file.properties[key] ??= value;
    };
    switch (row.category) {
      case 'entry':
        return property('id', 'id');
      case 'struct':
        return property('title', 'title');
      case 'exptl':
        return property('method', 'method');
      case 'refine':
        return property('resolution', 'ls_d_res_high');
      case 'em_3d_reconstruction':
        return property('resolution', 'resolution');
      case 'cell':
        return () => (file.cell = toUnitCell(CELL_ITEMS.map((item) => parseNumber(row.get(item)))));
      case 'symmetry':
      case 'space_group':
        return () =>
          (file.spaceGroup ??= row.get('space_group_name_H-M', 'name_H-M_alt').trim() || null);
      case 'space_group_symop':
        return () => (file.notes.symmetryOperations ??= []).push(row.get('operation_xyz'));
      case 'ma_qa_metric':
        return () => (file.hasPlddt ||= /plddt/i.test(row.get('type') + row.get('name')));
      case 'struct_conf':
        return () => this.#readConformation(row);
      case 'struct_sheet_range':
        return () => this.#addRange(row, 'E');
      case 'struct_conn':
        return () => this.#readLink(row);
      case 'chem_comp_bond':
        return () => this.#readTemplateBond(row);
      case 'atom_site_anisotrop':
        return this.#tensorReader(row);
      default:
        return undefined;
    }
  }

  /** Call once the models are read. */
  finish(addressByLabel: Map<string, ResidueAddress>): void {
    const file = this.#file;
    const resolve = (residue: PendingResidue): ResidueAddress | undefined =>
      typeof residue === 'string' ? addressByLabel.get(residue) : residue;

    for (const { ends, code } of this.#ranges) {
      const [start, end] = ends.map(resolve);
      if (start && end) file.secondaryRanges.push({ start, end, code });
    }
    for (const { ends, atoms, order } of this.#links) {
      const [first, second] = ends.map(resolve);
      if (!first || !second) continue;
      file.listedBonds.push({
        first: { ...first, ...atoms[0] },
        second: { ...second, ...atoms[1] },
        order,
      });
    }
    if (!file.cell) file.spaceGroup = null;
    file.models = file.models.map(({ atoms, residues }) => ({
      atoms: { ...atoms, anisotropy: atoms.anisotropy ?? this.#tensorsOf(atoms.serials) },
      residues,
      cell: file.cell,
    }));
  }

  #readConformation(row: CifRow): void {
    const type = `${row.get('conf_type_id').toUpperCase()} ${row.get('pdbx_PDB_helix_class')}`;
    const match = CONFORMATION_CODES.find(([pattern]) => pattern.test(type));
    if (match) this.#addRange(row, match[1]);
  }

  #addRange(row: CifRow, code: string): void {
    const ends = ['beg', 'end'].map((end) => residueIn(row, end, `pdbx_${end}_PDB_ins_code`));
    this.#ranges.push({ ends, code });
  }

  #readLink(row: CifRow): void {
    const isBond = /^(covale|disulf|metalc|modres)/i.test(row.get('conn_type_id'));
    const partners = ['ptnr1', 'ptnr2'];
    const [first, second] = partners.map((partner) => row.get(`${partner}_symmetry`) || '1_555');
    // The partner of a bond to a symmetry mate is not among the file's atoms.
    if (!isBond || first !== second) return;
    this.#links.push({
      ends: partners.map((partner) => residueIn(row, partner, `pdbx_${partner}_PDB_ins_code`)),
      atoms: partners.map((partner) => ({
        name: row.get(`${partner}_label_atom_id`, `${partner}_auth_atom_id`),
        altLoc: row.get(`pdbx_${partner}_label_alt_id`),
      })),
      order: bondOrder(row.get('pdbx_value_order')),
    });
  }

  #readTemplateBond(row: CifRow): void {
    const { templates } = this.#file;
    const compound = row.get('comp_id');
    const template = templates.get(compound) ?? [];
    template.push([
      row.get('atom_id_1'),
      row.get('atom_id_2'),
      bondOrder(row.get('value_order', 'type')),
    ]);
    templates.set(compound, template);
  }

  #tensorReader(row: CifRow): () => void {
    const idColumn = row.column('id');
    const columns = TENSOR_ITEMS.map((item) => row.column(`U${item}`, `B${item}`));
    const divisor = row.items.includes('u[1][1]') ? 1 : B_PER_U;
    return () => {
      this.#tensorBySerial.set(
        row.number(idColumn),
        columns.map((column) => row.number(column) / divisor),
      );
    };
  }

  #tensorsOf(serials: Int32Array): Float64Array | null {
    if (this.#tensorBySerial.size === 0) return null;
    const tensors = new Float64Array(6 * serials.length).fill(NaN);
    for (const [atom, serial] of serials.entries()) {
      tensors.set(this.#tensorBySerial.get(serial) ?? [], 6 * atom);
    }
    return tensors;
  }
}
