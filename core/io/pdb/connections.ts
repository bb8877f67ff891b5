import type { ListedBond } from '../../model/structure-file.js';
import type { OverflowCounter } from './overflow-counter.js';

/** Columns 32 and on held hydrogen bonds and salt bridges in the old format. */
const PARTNER_OFFSETS = [11, 16, 21, 26];
const HIGHEST_ORDER = 3;

/** Gathers CONECT records. A partner listed two or three times is a double or triple bond. */
export class Connections {
  readonly #mentions = new Map<string, ListedBond>();
  readonly #seenLines = new Set<string>();

  read(line: string, serials: OverflowCounter): void {
    // Trajectories repeat their records after every model, which must not raise the orders.
    if (this.#seenLines.has(line)) return;
    this.#seenLines.add(line);
    const serialsAt = (offset: number): number[] =>
      serials.candidates(line.slice(offset, offset + 5));

    for (const first of serialsAt(6)) {
      for (const second of PARTNER_OFFSETS.flatMap(serialsAt)) {
        if (Number.isNaN(first) || Number.isNaN(second)) continue;
        const key = `${first} ${second}`;
        const order = Math.min((this.#mentions.get(key)?.order ?? 0) + 1, HIGHEST_ORDER);
        if (first !== second) this.#mentions.set(key, { first, second, order });
      }
    }
  }

  get bonds(): Iterable<ListedBond> {
    return this.#mentions.values();
  }
}
