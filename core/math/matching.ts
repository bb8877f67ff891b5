const FREE = -1;

/** Pairs up the vertices of a graph along its edges, by Edmonds's blossoms (Can. J. Math. 17, 449, 1965). */
export class Matching {
  /** Each vertex's partner, or -1. */
  readonly partners: Int32Array;
  readonly #neighbors: readonly number[][];
  /** The search tree, which holds only the vertices that it has reached. */
  readonly #parents = new Map<number, number>();
  readonly #bases = new Map<number, number>();
  /** The vertices at an even distance from the root, in the order in which they are explored. */
  readonly #outer = new Set<number>();

  constructor(neighbors: readonly number[][]) {
    this.#neighbors = neighbors;
    this.partners = new Int32Array(neighbors.length).fill(FREE);
  }

  /**
   * Finds a partner for a vertex, re-pairing others as needed. The one new vertex that gets paired
   * must pass `mayJoin`; failing that, one that passes `mayLeave` gives up its partner.
   */
  pair(
    root: number,
    mayJoin: (vertex: number) => boolean,
    mayLeave: (vertex: number) => boolean,
  ): boolean {
    const { partners } = this;
    if (partners[root] !== FREE) return true;
    for (const record of [this.#parents, this.#bases, this.#outer]) record.clear();
    this.#outer.add(root);

    for (const vertex of this.#outer) {
      for (const neighbor of this.#neighbors[vertex]) {
        if (this.#baseOf(vertex) === this.#baseOf(neighbor) || partners[vertex] === neighbor)
          continue;
        if (this.#outer.has(neighbor)) {
          this.#contract(vertex, neighbor);
        } else if (partners[neighbor] === FREE) {
          if (!mayJoin(neighbor)) continue;
          this.#parents.set(neighbor, vertex);
          this.#flipFrom(neighbor);
          return true;
        } else if (!this.#parents.has(neighbor)) {
          this.#parents.set(neighbor, vertex);
          this.#outer.add(partners[neighbor]);
        }
      }
    }
    const leaver = [...this.#outer].find((vertex) => vertex !== root && mayLeave(vertex));
    if (leaver === undefined) return false;
    const abandoned = partners[leaver];
    partners[leaver] = FREE;
    this.#flipFrom(abandoned);
    return true;
  }

  #baseOf(vertex: number): number {
    return this.#bases.get(vertex) ?? vertex;
  }

  #parentOf(vertex: number): number {
    return this.#parents.get(vertex) ?? FREE;
  }

  #flipFrom(end: number): void {
    for (let vertex = end; vertex !== FREE;) {
      const parent = this.#parentOf(vertex);
      const displaced = this.partners[parent];
      this.partners[vertex] = parent;
      this.partners[parent] = vertex;
      vertex = displaced;
    }
  }

  /** From an outer vertex up to the root. */
  #basesAbove(vertex: number): number[] {
    const bases = [this.#baseOf(vertex)];
    for (let base = bases[0]; this.partners[base] !== FREE; bases.push(base))
      base = this.#baseOf(this.#parentOf(this.partners[base]));
    return bases;
  }

  /** An edge between two outer vertices closes an odd ring, all of which then counts as one outer vertex. */
  #contract(first: number, second: number): void {
    const above = new Set(this.#basesAbove(first));
    const base = this.#basesAbove(second).find((candidate) => above.has(candidate)) ?? FREE;
    const inRing = new Set<number>();
    for (const side of [
      [first, second],
      [second, first],
    ]) {
      for (
        let [vertex, across] = side;
        this.#baseOf(vertex) !== base;
        vertex = this.#parentOf(across)
      ) {
        this.#parents.set(vertex, across);
        across = this.partners[vertex];
        inRing.add(this.#baseOf(vertex)).add(this.#baseOf(across));
      }
    }
    for (const vertex of new Set([...this.#outer, ...this.#parents.keys()])) {
      if (!inRing.has(this.#baseOf(vertex))) continue;
      this.#bases.set(vertex, base);
      this.#outer.add(vertex);
    }
  }
}
