import { NONE, type Bonds } from './columns.js';

const [NEXT, PARTNER, ORDER, STRIDE] = [0, 1, 2, 3];
const USUAL_BONDS_PER_ATOM = 1.15;

/** Gathers bonds from several sources, each pair of atoms once. */
export class BondList {
  /** The bonds of each lower-numbered atom form a linked list. */
  readonly #firstBond: Int32Array;
  /** Three numbers a bond: the next in its list, the other atom and the order. */
  #entries: Int32Array;
  #count = 0;

  constructor(atomCount: number) {
    this.#firstBond = new Int32Array(atomCount).fill(NONE);
    this.#entries = new Int32Array(STRIDE * Math.ceil(USUAL_BONDS_PER_ATOM * atomCount + 1));
  }

  /** Adds the bond; if it is there already, a given `order` replaces its own. */
  add(first: number, second: number, order?: number): void {
    const lower = Math.min(first, second);
    const upper = Math.max(first, second);
    const existing = this.#find(lower, upper);
    if (existing !== NONE) {
      if (order !== undefined) this.#entries[existing + ORDER] = order;
      return;
    }
    const entry = STRIDE * this.#count++;
    if (entry === this.#entries.length) {
      const entries = new Int32Array(2 * entry);
      entries.set(this.#entries);
      this.#entries = entries;
    }
    this.#entries[entry + NEXT] = this.#firstBond[lower];
    this.#entries[entry + PARTNER] = upper;
    this.#entries[entry + ORDER] = order ?? 1;
    this.#firstBond[lower] = entry;
  }

  has(first: number, second: number): boolean {
    return this.#find(Math.min(first, second), Math.max(first, second)) !== NONE;
  }

  toBonds(): Bonds {
    const count = this.#count;
    const atoms = new Uint32Array(2 * count);
    const orders = new Uint8Array(count);
    let slot = count;
    for (let atom = this.#firstBond.length - 1; atom >= 0; atom--) {
      for (let bond = this.#firstBond[atom]; bond !== NONE; bond = this.#entries[bond + NEXT]) {
        slot--;
        atoms[2 * slot] = atom;
        atoms[2 * slot + 1] = this.#entries[bond + PARTNER];
        orders[slot] = this.#entries[bond + ORDER];
      }
    }
    return { count, atoms, orders };
  }

  #find(lower: number, upper: number): number {
    let bond = this.#firstBond[lower];
    while (bond !== NONE && this.#entries[bond + PARTNER] !== upper)
      bond = this.#entries[bond + NEXT];
    return bond;
  }
}

/** Returns a look-up of the atoms bonded to an atom. */
export function createNeighborList(bonds: Bonds, atomCount: number): (atom: number) => Uint32Array {
  const starts = new Uint32Array(atomCount + 1);
  for (const atom of bonds.atoms) starts[atom]++;
  for (let atom = 1; atom <= atomCount; atom++) starts[atom] += starts[atom - 1];
  const neighbors = new Uint32Array(bonds.atoms.length);
  for (let end = 0; end < bonds.atoms.length; end++) {
    // Flipping the lowest bit gives the other end of the same bond.
    neighbors[--starts[bonds.atoms[end]]] = bonds.atoms[end ^ 1];
  }
  return (atom) => neighbors.subarray(starts[atom], starts[atom + 1]);
}
