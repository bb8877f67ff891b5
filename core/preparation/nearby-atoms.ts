import { appendTo } from '../analysis/addresses.js';
import { length, subtract, type Vector } from '../math/vector.js';
import type { PlacedAtom } from './parts.js';

const CELL_ANGSTROM = 4;
const CELLS_PER_SIDE = 1 << 17;

/** Finds the atoms near any point while more are still being added, which a `SpatialGrid` cannot. */
export class NearbyAtoms {
  readonly #cells = new Map<number, PlacedAtom[]>();

  constructor(atoms: Iterable<PlacedAtom>) {
    for (const atom of atoms) this.add(atom);
  }

  add(atom: PlacedAtom): void {
    const [x, y, z] = atom.position.map((value) => Math.floor(value / CELL_ANGSTROM));
    appendTo(this.#cells, (x * CELLS_PER_SIDE + y) * CELLS_PER_SIDE + z, atom);
  }

  within(reach: number, point: Vector): { atom: PlacedAtom; distance: number }[] {
    const [low, high] = [-reach, reach].map((offset) =>
      point.map((value) => Math.floor((value + offset) / CELL_ANGSTROM)),
    );
    const found = [];
    for (let x = low[0]; x <= high[0]; x++)
      for (let y = low[1]; y <= high[1]; y++)
        for (let z = low[2]; z <= high[2]; z++)
          for (const atom of this.#cells.get((x * CELLS_PER_SIDE + y) * CELLS_PER_SIDE + z) ?? []) {
            const distance = length(subtract(atom.position, point));
            if (distance <= reach) found.push({ atom, distance });
          }
    return found;
  }
}
