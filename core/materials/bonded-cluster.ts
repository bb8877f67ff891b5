// A cell's atoms with the images that lie a few bonds beyond them: a finite graph that has every term of the crystal.
import { findSmallRings } from '../chemistry/small-rings.js';
import type { Neighbor } from '../chemistry/molecule.js';
import { multiply } from '../math/transform.js';
import { add, pointAt } from '../math/vector.js';
import type { Contact, Crystal } from './crystal.js';
import { keyOf, linksFrom, linksOf, type Image } from './periodic-bonds.js';

/** It closes any ring of six through an atom of the cell, and is more than a torsion needs. */
const DEPTH = 3;

export class BondedCluster {
  /** The cell's own atoms come first, with their own numbers. */
  readonly images: Image[];
  readonly elements: Uint8Array;
  /** Each `bond` is the crystal's, which its images share. Orders are left to whoever types the atoms. */
  readonly neighbors: Neighbor[][];
  readonly smallRings: number[][];
  readonly #bonds: Contact[];
  readonly #places = new Map<string, number>();
  readonly #ringsOfAtoms: number[][][];

  constructor(crystal: Crystal, bonds: Contact[]) {
    const links = linksOf(bonds, crystal.elements.length);
    this.#bonds = bonds;
    this.images = [];
    let shell: Image[] = links.map((_, atom) => ({ atom, shift: [0, 0, 0] }));
    for (let depth = 0; depth <= DEPTH; depth++) {
      const added = shell.filter((image) => this.#add(image));
      shell = added.flatMap((image) => linksFrom(links, image));
    }
    this.elements = Uint8Array.from(this.images, ({ atom }) => crystal.elements[atom]);
    this.neighbors = this.images.map((image) =>
      linksFrom(links, image).flatMap((link) => {
        const atom = this.#places.get(keyOf(link));
        return atom === undefined ? [] : { atom, bond: link.bond, order: 1 };
      }),
    );
    this.smallRings = findSmallRings(this.neighbors);
    this.#ringsOfAtoms = this.images.map(() => []);
    for (const ring of this.smallRings)
      for (const atom of ring) this.#ringsOfAtoms[atom].push(ring);
  }

  get atoms(): number[] {
    return [...this.images.keys()];
  }

  degree(atom: number): number {
    return this.neighbors[atom].length;
  }

  bonded(atom: number): number[] {
    return this.neighbors[atom].map((neighbor) => neighbor.atom);
  }

  inRing(size: number, ...atoms: number[]): boolean {
    return this.#ringsOfAtoms[atoms[0]].some(
      (ring) => ring.length === size && atoms.every((atom) => ring.includes(atom)),
    );
  }

  /** Whether this is the one copy of its bond that is counted. */
  ownsBond(first: number, second: number): boolean {
    const link = this.neighbors[first].find(({ atom }) => atom === second);
    if (!link) return false;
    const { first: home, second: atom, shift } = this.#bonds[link.bond];
    const far = this.#places.get(keyOf({ atom, shift }));
    return (first === home && second === far) || (second === home && first === far);
  }

  positionsIn({ positions, lattice }: Crystal): Float64Array {
    const placed = new Float64Array(3 * this.images.length);
    for (const [place, { atom, shift }] of this.images.entries())
      placed.set(add(pointAt(positions, atom), multiply(lattice, shift)), 3 * place);
    return placed;
  }

  #add({ atom, shift }: Image): boolean {
    const key = keyOf({ atom, shift });
    if (this.#places.has(key)) return false;
    this.#places.set(key, this.images.push({ atom, shift }) - 1);
    return true;
  }
}
