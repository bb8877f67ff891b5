import { pointAt } from '../math/vector.js';
import { MAX_COORDINATE_ANGSTROM } from '../runtime/limits.js';
import { LARGEST_FORMAL_CHARGE, type AtomColumns } from './columns.js';
import { atomicNumberOf, ELEMENT_SYMBOLS } from './elements.js';
import { Conformer, Residue, type Chain } from './hierarchy.js';
import { checkInteger, checkNumber, ownNames, refuseValue, setText } from './row-edits.js';
import type { Structure } from './structure.js';
import { textAt } from './text-column.js';

const RECORD_KEYS = [
  'index',
  'name',
  'element',
  'position',
  'serial',
  'altLoc',
  'occupancy',
  'bFactor',
  'anisotropy',
  'formalCharge',
  'hetero',
  'residueIndex',
  'residueName',
  'residueNumber',
  'insertionCode',
  'chainId',
] as const;

/** A plain copy of an atom, with its place in the hierarchy. */
export type AtomRecord = Pick<Atom, (typeof RECORD_KEYS)[number]>;

/** A window on one atom's row. Setting a member changes the structure. Absent text is `''`. */
export class Atom {
  /** @internal */
  constructor(
    /** The structure whose first model has the atom. */
    readonly model: Structure,
    readonly index: number,
  ) {}

  get #columns(): AtomColumns {
    return this.model.firstModel.atoms;
  }

  get #ownColumns(): AtomColumns {
    return ownNames(this.model.firstModel).atoms;
  }

  get name(): string {
    return textAt(this.#columns.names, this.index);
  }

  set name(name: string) {
    setText(this.#ownColumns.names, [this.index], name, "An atom's name");
  }

  /** The symbol; `X` for a virtual site or an unknown atom. */
  get element(): string {
    return ELEMENT_SYMBOLS[this.#columns.elements[this.index]];
  }

  set element(symbol: string) {
    const number = typeof symbol === 'string' ? atomicNumberOf(symbol) : undefined;
    this.#ownColumns.elements[this.index] =
      number ?? refuseValue('An element', symbol, 'a symbol such as Fe');
    // The type that the file gave was another element's.
    if (this.#columns.types) this.#columns.types.codes[this.index] = 0;
  }

  /** A copy, so set all three to move the atom. */
  get position(): [x: number, y: number, z: number] {
    return [...pointAt(this.#columns.positions, this.index)];
  }

  set position(position: ArrayLike<number>) {
    const values = Array.from(position);
    const isUsable = (value: number): boolean =>
      Number.isFinite(value) && Math.abs(value) <= MAX_COORDINATE_ANGSTROM;
    if (values.length !== 3 || !values.every(isUsable))
      refuseValue('A position', values, 'three coordinates');
    this.#columns.positions.set(values, 3 * this.index);
  }

  get serial(): number {
    return this.#columns.serials[this.index];
  }

  set serial(serial: number) {
    this.#columns.serials[this.index] = checkInteger(serial, 'A serial number');
  }

  get altLoc(): string {
    return textAt(this.#columns.altLocs, this.index);
  }

  set altLoc(altLoc: string) {
    setText(this.#ownColumns.altLocs, [this.index], altLoc, 'An alternate location');
  }

  get occupancy(): number {
    return this.#columns.occupancies[this.index];
  }

  set occupancy(occupancy: number) {
    this.#columns.occupancies[this.index] = checkNumber(occupancy, 'An occupancy');
  }

  /** In Å², or pLDDT in a predicted model; NaN where the file has none. */
  get bFactor(): number {
    return this.#columns.bFactors[this.index];
  }

  set bFactor(bFactor: number) {
    this.#columns.bFactors[this.index] = checkNumber(bFactor, 'A B-factor');
  }

  /** U11, U22, U33, U12, U13, U23 in Å². */
  get anisotropy(): number[] | null {
    const tensor = this.#columns.anisotropy?.subarray(6 * this.index, 6 * this.index + 6);
    return tensor && !Number.isNaN(tensor[0]) ? [...tensor] : null;
  }

  get formalCharge(): number {
    return this.#columns.formalCharges[this.index];
  }

  set formalCharge(charge: number) {
    this.#columns.formalCharges[this.index] = checkInteger(
      charge,
      'A formal charge',
      -LARGEST_FORMAL_CHARGE,
      LARGEST_FORMAL_CHARGE,
    );
  }

  /** In e; NaN where the file has none. */
  get partialCharge(): number {
    return this.#columns.partialCharges?.[this.index] ?? NaN;
  }

  set partialCharge(charge: number) {
    checkNumber(charge, 'A partial charge');
    (this.#columns.partialCharges ??= this.#blankColumn())[this.index] = charge;
  }

  /** In Å, as in a PQR file; NaN where the file has none. */
  get radius(): number {
    return this.#columns.radii?.[this.index] ?? NaN;
  }

  set radius(radius: number) {
    checkNumber(radius, 'A radius');
    (this.#columns.radii ??= this.#blankColumn())[this.index] = radius;
  }

  /** The mass number; 0 for the natural mixture. */
  get isotope(): number {
    return this.#columns.isotopes?.[this.index] ?? 0;
  }

  set isotope(massNumber: number) {
    checkInteger(massNumber, 'A mass number', 0, 999);
    (this.#columns.isotopes ??= new Uint16Array(this.#columns.count))[this.index] = massNumber;
  }

  /** The SYBYL, GAFF or AutoDock type that the file gives. */
  get type(): string {
    const { types } = this.#columns;
    return types ? textAt(types, this.index) : '';
  }

  /** In Å/ps. */
  get velocity(): [x: number, y: number, z: number] | null {
    const { velocities } = this.#columns;
    return velocities ? [...pointAt(velocities, this.index)] : null;
  }

  get hetero(): boolean {
    return this.#columns.hetero[this.index] === 1;
  }

  set hetero(isHetero: boolean) {
    this.#columns.hetero[this.index] = isHetero ? 1 : 0;
  }

  get conformer(): Conformer {
    return new Conformer(this.residue, this.altLoc);
  }

  get residue(): Residue {
    return new Residue(this.model, this.residueIndex);
  }

  get chain(): Chain {
    return this.residue.chain;
  }

  get residueIndex(): number {
    return this.#columns.residues[this.index];
  }

  /** Its own, which differs within a residue that has two compounds at one position. */
  get residueName(): string {
    return textAt(this.#columns.residueNames, this.index);
  }

  get residueNumber(): number {
    return this.residue.number;
  }

  get insertionCode(): string {
    return this.residue.insertionCode;
  }

  get chainId(): string {
    return this.residue.chainId;
  }

  toJSON(): AtomRecord {
    return Object.fromEntries(RECORD_KEYS.map((key) => [key, this[key]])) as unknown as AtomRecord;
  }

  #blankColumn(): Float64Array {
    return new Float64Array(this.#columns.count).fill(NaN);
  }
}
