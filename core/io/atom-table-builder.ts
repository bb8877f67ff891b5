import { checkAtomCount } from '../model/atom-limit.js';
import type { AtomTable } from '../model/columns.js';
import { SHORTEST_BOND_ANGSTROM } from '../model/covalent-contacts.js';
import { TextDictionary } from '../model/text-column.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import { MAX_ATOMS } from '../runtime/limits.js';
import { checkFormalCharge, type AtomSite } from './atom-site.js';
import { inferElements, UNSTATED_ELEMENT } from './infer-elements.js';
import { ResidueGrouper, type PlacedAtoms } from './residue-grouper.js';

const FIRST_CAPACITY = 256;
/** Memory that is never written costs next to nothing, and each copy costs much. */
const GROWTH = 8;
const LONGEST_BOND_ANGSTROM = 2;

const isInt32 = (value: number): boolean => (value | 0) === value;

function allocate(capacity: number) {
  return {
    elements: new Uint8Array(capacity),
    positions: new Float64Array(3 * capacity),
    names: new Uint32Array(capacity),
    nameStartsEarly: new Uint8Array(capacity),
    residueNames: new Uint32Array(capacity),
    altLocs: new Uint32Array(capacity),
    serials: new Int32Array(capacity),
    occupancies: new Float64Array(capacity),
    bFactors: new Float64Array(capacity),
    formalCharges: new Int8Array(capacity),
    hetero: new Uint8Array(capacity),
    residues: new Uint32Array(capacity),
  };
}

type Columns = ReturnType<typeof allocate>;

function resized(columns: Columns, capacity: number): Columns {
  const copy = allocate(capacity);
  for (const key of Object.keys(copy) as (keyof Columns)[]) {
    copy[key].set(columns[key].subarray(0, copy[key].length));
  }
  return copy;
}

/** Turns one model's atoms, given one at a time, into columns. */
export class AtomTableBuilder implements PlacedAtoms {
  count = 0;

  #columns = allocate(FIRST_CAPACITY);
  readonly #names = new TextDictionary();
  readonly #residueNames = new TextDictionary();
  readonly #altLocs = new TextDictionary();
  readonly #grouper = new ResidueGrouper(this);
  readonly #anisotropy = new Map<number, number[]>();
  readonly #deuteriums: number[] = [];
  #unstatedElements = 0;

  add(site: AtomSite): void {
    checkAtomCount(this.count + 1);
    checkFormalCharge(site.formalCharge, site.name);
    if (!isInt32(site.residueNumber))
      throw new LabtagsError(
        'parse',
        `Atom ${quote(site.name)} has the residue number ${site.residueNumber}, which is not whole or is too large.`,
      );
    if (this.count === this.#columns.elements.length) {
      this.#columns = resized(this.#columns, Math.min(GROWTH * this.count, MAX_ATOMS));
    }
    const columns = this.#columns;
    const atom = this.count++;
    columns.residues[atom] = this.#grouper.place(site);
    columns.elements[atom] = site.element ?? UNSTATED_ELEMENT;
    columns.positions[3 * atom] = site.x;
    columns.positions[3 * atom + 1] = site.y;
    columns.positions[3 * atom + 2] = site.z;
    columns.names[atom] = this.#names.encode(site.name);
    columns.nameStartsEarly[atom] = site.nameStartsEarly ? 1 : 0;
    columns.residueNames[atom] = this.#residueNames.encode(site.residueName);
    columns.altLocs[atom] = site.altLoc === '' ? 0 : this.#altLocs.encode(site.altLoc);
    columns.serials[atom] = isInt32(site.serial) ? site.serial : atom + 1;
    columns.occupancies[atom] = site.occupancy;
    columns.bFactors[atom] = site.bFactor;
    columns.formalCharges[atom] = site.formalCharge;
    columns.hetero[atom] = site.hetero ? 1 : 0;
    if (site.isDeuterium) this.#deuteriums.push(atom);
    if (site.element === undefined) this.#unstatedElements++;
  }

  endResidue(): void {
    this.#grouper.endResidue();
  }

  /** Gives the atom added last its U11, U22, U33, U12, U13 and U23. */
  setAnisotropy(tensor: number[]): void {
    if (this.count > 0) this.#anisotropy.set(this.count - 1, tensor);
  }

  isSameSite(atom: number, site: AtomSite): boolean {
    return (
      this.#names.values[this.#columns.names[atom]] === site.name &&
      this.#altLocs.values[this.#columns.altLocs[atom]] === site.altLoc
    );
  }

  isWithinBondOf(atom: number, site: AtomSite): boolean {
    const [x, y, z] = this.#columns.positions.subarray(3 * atom, 3 * atom + 3);
    const distance = Math.hypot(x - site.x, y - site.y, z - site.z);
    return distance > SHORTEST_BOND_ANGSTROM && distance < LONGEST_BOND_ANGSTROM;
  }

  finish(warn: (message: string) => void, statesElements = true): AtomTable {
    const { count } = this;
    const { nameStartsEarly, names, residueNames, altLocs, ...numeric } = resized(
      this.#columns,
      count,
    );
    const anisotropy = this.#anisotropy.size > 0 ? new Float64Array(6 * count).fill(NaN) : null;
    for (const [atom, tensor] of this.#anisotropy) anisotropy?.set(tensor, 6 * atom);

    const table: AtomTable = {
      atoms: {
        ...numeric,
        count,
        names: { codes: names, values: this.#names.values },
        residueNames: { codes: residueNames, values: this.#residueNames.values },
        altLocs: { codes: altLocs, values: this.#altLocs.values },
        anisotropy,
      },
      residues: this.#grouper.toColumns(),
    };
    for (const atom of this.#deuteriums)
      (table.atoms.isotopes ??= new Uint16Array(count))[atom] = 2;
    if (this.#unstatedElements > 0) {
      if (statesElements)
        warn(
          `${this.#unstatedElements} atoms state no element, so theirs was inferred from their names.`,
        );
      const unknownCount = inferElements(table, nameStartsEarly);
      if (unknownCount > 0) warn(`The element of ${unknownCount} atoms is unknown; they have X.`);
    }
    return table;
  }
}
