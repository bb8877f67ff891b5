import { BOND_KINDS, type AtomColumns, type Bonds } from '../model/columns.js';
import { kekulize } from '../model/kekulize.js';

const NO_KEKULE_FORM =
  'Some aromatic bonds fit no pattern of single and double bonds, so they have order 1.';

/** Takes the bonds of a format that lists them all, in the file's order. */
export class BondTable {
  readonly #atoms: number[] = [];
  readonly #orders: number[] = [];
  #kinds: Map<number, number> | undefined;
  #wedges: Map<number, number> | undefined;

  get count(): number {
    return this.#orders.length;
  }

  /** `type` is an order up to 3, or one of a bond's `kinds`. */
  add(first: number, second: number, type: number, wedge = 0): void {
    if (type > 3) (this.#kinds ??= new Map()).set(this.count, type);
    if (wedge) (this.#wedges ??= new Map()).set(this.count, wedge);
    this.#atoms.push(first, second);
    this.#orders.push(type > 3 ? 1 : type);
  }

  toBonds(): Bonds {
    const { count } = this;
    const toColumn = (entries: Map<number, number>): Uint8Array => {
      const column = new Uint8Array(count);
      for (const [bond, value] of entries) column[bond] = value;
      return column;
    };
    const bonds = {
      count,
      atoms: new Uint32Array(this.#atoms),
      orders: new Uint8Array(this.#orders),
    };
    if (this.#kinds) Object.assign(bonds, { kinds: toColumn(this.#kinds) });
    if (this.#wedges) Object.assign(bonds, { wedges: toColumn(this.#wedges) });
    return bonds;
  }
}

/** To be called once the charges are known. */
export function settleAromaticBonds(atoms: AtomColumns, bonds: Bonds, warnings: string[]): void {
  if (bonds.kinds?.includes(BOND_KINDS.aromatic) && !kekulize(atoms, bonds))
    warnings.push(NO_KEKULE_FORM);
}
