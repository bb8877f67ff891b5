import type { AtomColumns } from '../../model/columns.js';
import { atomicNumberOf } from '../../model/elements.js';
import type { ResidueAddress } from '../../model/structure-file.js';
import { quote } from '../../runtime/errors.js';
import { AtomSite, isCoordinate } from '../atom-site.js';
import type { ModelCollector } from '../model-collector.js';
import { TENSOR_ITEMS } from './items.js';
import { ABSENT, type CifRow } from './row.js';

export function labelKey(asymId: string, sequenceId: string): string {
  return `${asymId} ${sequenceId}`;
}

function findColumns(row: CifRow) {
  return {
    group: row.column('group_PDB'),
    id: row.column('id'),
    element: row.column('type_symbol'),
    name: row.column('label_atom_id'),
    authorName: row.column('auth_atom_id'),
    altLoc: row.column('label_alt_id'),
    residueName: row.column('label_comp_id'),
    authorResidueName: row.column('auth_comp_id'),
    asymId: row.column('label_asym_id'),
    authorChainId: row.column('auth_asym_id'),
    sequenceId: row.column('label_seq_id'),
    authorNumber: row.column('auth_seq_id'),
    insertionCode: row.column('pdbx_PDB_ins_code'),
    x: row.column('Cartn_x'),
    y: row.column('Cartn_y'),
    z: row.column('Cartn_z'),
    occupancy: row.column('occupancy'),
    bFactor: row.column('B_iso_or_equiv'),
    formalCharge: row.column('pdbx_formal_charge'),
    partialCharge: row.column('partial_charge'),
    model: row.column('pdbx_PDB_model_num'),
    tensor: TENSOR_ITEMS.map((item) => row.column(`aniso_U${item}`)),
  };
}

/** Reads the rows of `_atom_site` into models. */
export class AtomSiteReader {
  /** The authors' address of each residue by its `labelKey`, for tables that give only labels. */
  readonly addressByLabel = new Map<string, ResidueAddress>();

  readonly #row: CifRow;
  readonly #columns: ReturnType<typeof findColumns>;
  readonly #models: ModelCollector;
  readonly #site = new AtomSite();
  readonly #partialCharges: number[] = [];
  #model = '';
  #asymId = '';
  #sequenceId = '';

  constructor(row: CifRow, models: ModelCollector) {
    this.#row = row;
    this.#models = models;
    this.#columns = findColumns(row);
    const { x, y, z } = this.#columns;
    if ([x, y, z].includes(ABSENT)) {
      throw row.errorAt(0, '_atom_site lacks Cartn_x, Cartn_y or Cartn_z.');
    }
  }

  readRow(): void {
    const row = this.#row;
    const columns = this.#columns;
    const site = this.#site;

    // A row with a value too few or too many shifts all later ones, and shows here first.
    const group = row.text(columns.group);
    site.hetero = group === 'HETATM';
    if (!site.hetero && group !== 'ATOM' && group !== '')
      this.#refuse(columns.group, 'ATOM or HETATM');
    site.x = this.#coordinate(columns.x);
    site.y = this.#coordinate(columns.y);
    site.z = this.#coordinate(columns.z);

    const model = row.text(columns.model);
    if (model !== this.#model) this.#models.endModel(null, {}, this.takeColumns());
    this.#model = model;

    const serial = row.number(columns.id);
    site.serial = Number.isInteger(serial) ? serial : site.serial + 1;
    site.name = row.text(columns.name) || row.text(columns.authorName);
    site.altLoc = row.text(columns.altLoc);
    const symbol = row.text(columns.element);
    site.element = atomicNumberOf(symbol) ?? atomicNumberOf(symbol.replace(/[\d+-]{1,3}$/, ''));
    site.isDeuterium = symbol === 'D';
    const occupancy = row.number(columns.occupancy);
    site.occupancy = Number.isNaN(occupancy) && row.text(columns.occupancy) === '' ? 1 : occupancy;
    site.bFactor = row.number(columns.bFactor);
    site.formalCharge = row.number(columns.formalCharge) || 0;
    this.#readResidue();

    const { builder } = this.#models;
    builder.add(site);
    if (columns.partialCharge !== ABSENT)
      this.#partialCharges.push(row.number(columns.partialCharge));
    if (columns.tensor[0] !== ABSENT)
      builder.setAnisotropy(columns.tensor.map((column) => row.number(column)));
  }

  /** What the builder does not hold of the model read so far. */
  takeColumns(): Partial<AtomColumns> {
    const charges = this.#partialCharges.splice(0);
    // A block with a second `_atom_site` has atoms that this reader never saw.
    const isWhole = charges.length > 0 && charges.length === this.#models.builder.count;
    return isWhole ? { partialCharges: Float64Array.from(charges) } : {};
  }

  #readResidue(): void {
    const row = this.#row;
    const columns = this.#columns;
    const site = this.#site;
    const asymId = row.text(columns.asymId);
    const sequenceId = row.text(columns.sequenceId);

    site.residueName = row.text(columns.residueName) || row.text(columns.authorResidueName);
    site.chainId = columns.authorChainId === ABSENT ? asymId : row.text(columns.authorChainId);
    site.subchainId = asymId;
    site.insertionCode = row.text(columns.insertionCode);
    let number = row.number(columns.authorNumber);
    if (!Number.isInteger(number)) {
      // Some writers join the insertion code to the number, as in 52A.
      const written = row.text(columns.authorNumber) || sequenceId || '0';
      const parts =
        /^(-?\d+)([A-Za-z]?)$/.exec(written) ??
        this.#refuse(columns.authorNumber, 'a residue number');
      number = Number(parts[1]);
      site.insertionCode ||= parts[2];
    }
    site.residueNumber = number;

    if (asymId === this.#asymId && sequenceId === this.#sequenceId) return;
    if (asymId !== this.#asymId) this.#models.builder.endResidue();
    this.#asymId = asymId;
    this.#sequenceId = sequenceId;
    const { chainId, insertionCode } = site;
    this.addressByLabel.set(labelKey(asymId, sequenceId), { chainId, number, insertionCode });
  }

  #coordinate(column: number): number {
    const value = this.#row.number(column);
    return isCoordinate(value) ? value : this.#refuse(column, 'a coordinate');
  }

  #refuse(wantedColumn: number, expected: string): never {
    const row = this.#row;
    const column = wantedColumn === ABSENT ? this.#columns.sequenceId : wantedColumn;
    throw row.errorAt(
      column,
      `_atom_site.${row.items[column]} should be ${expected}, but is ${quote(row.text(column) || '?')}. ` +
        'This row or the one before may have a value too few or too many.',
    );
  }
}
