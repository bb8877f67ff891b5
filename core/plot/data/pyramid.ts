export type NumberArray = Float64Array | Float32Array | Uint32Array;

/** Beyond this a value counts as infinite: a range that held it could overflow. */
export const LARGEST_VALUE = 1e300;

/** Samples in a node of the lowest level, and nodes in a node of each level above. */
const LEAF_SIZE = 64;
const FAN_OUT = 8;
/** A node is its minimum, its maximum and its count of gaps. */
const NODE_LENGTH = 3;

/** With no value in the range, `min` is above `max`. */
export interface Summary {
  min: number;
  max: number;
  gaps: number;
}

const sizeAt = (level: number): number => LEAF_SIZE * FAN_OUT ** level;

function addNodes(summary: Summary, nodes: Float64Array, from: number, to: number): void {
  for (let at = NODE_LENGTH * from; at < NODE_LENGTH * to; at += NODE_LENGTH) {
    if (nodes[at] < summary.min) summary.min = nodes[at];
    if (nodes[at + 1] > summary.max) summary.max = nodes[at + 1];
    summary.gaps += nodes[at + 2];
  }
}

/**
 * The exact extremes and gaps of any range of a column, in logarithmic time, for about 5% more
 * memory. Only whole blocks have nodes, so appending never changes one that exists.
 */
export class Pyramid {
  values: NumberArray;
  /** A value at or under this is a gap: 0 on a log axis. */
  readonly floor: number;
  readonly #levels: Float64Array[] = [];
  #indexedCount = 0;

  constructor(values: NumberArray, isLog: boolean) {
    this.values = values;
    this.floor = isLog ? 0 : -LARGEST_VALUE;
  }

  get indexedCount(): number {
    return this.#indexedCount;
  }

  hasValue(index: number): boolean {
    return this.values[index] > this.floor && this.values[index] < LARGEST_VALUE;
  }

  /** The samples from here on have changed. */
  forgetFrom(index: number): void {
    this.#indexedCount = Math.min(this.#indexedCount, index);
  }

  /** Adds the nodes that the samples up to `count` complete. */
  indexUpTo(count: number): void {
    for (let level = 0; count > this.#indexedCount && sizeAt(level) <= count; level++) {
      const end = Math.floor(count / sizeAt(level));
      const nodes = this.#reserve(level, end);
      for (let node = Math.floor(this.#indexedCount / sizeAt(level)); node < end; node++) {
        const summary = { min: Infinity, max: -Infinity, gaps: 0 };
        if (level === 0) this.#addSamples(summary, node * LEAF_SIZE, (node + 1) * LEAF_SIZE);
        else addNodes(summary, this.#levels[level - 1], node * FAN_OUT, (node + 1) * FAN_OUT);
        nodes[NODE_LENGTH * node] = summary.min;
        nodes[NODE_LENGTH * node + 1] = summary.max;
        nodes[NODE_LENGTH * node + 2] = summary.gaps;
      }
    }
    this.#indexedCount = Math.max(this.#indexedCount, count);
  }

  summarize(from: number, to: number): Summary {
    const summary = { min: Infinity, max: -Infinity, gaps: 0 };
    let [first, end] = [Math.ceil(from / LEAF_SIZE), Math.floor(to / LEAF_SIZE)];
    if (first >= end) {
      this.#addSamples(summary, from, to);
      return summary;
    }
    this.#addSamples(summary, from, first * LEAF_SIZE);
    this.#addSamples(summary, end * LEAF_SIZE, to);
    for (const nodes of this.#levels) {
      const [firstParent, endParent] = [Math.ceil(first / FAN_OUT), Math.floor(end / FAN_OUT)];
      if (firstParent >= endParent) {
        addNodes(summary, nodes, first, end);
        break;
      }
      addNodes(summary, nodes, first, firstParent * FAN_OUT);
      addNodes(summary, nodes, endParent * FAN_OUT, end);
      [first, end] = [firstParent, endParent];
    }
    return summary;
  }

  /** The first value, or the first gap, in a range; `to` if there is none. */
  findFirst(wanted: 'value' | 'gap', from: number, to: number): number {
    let index = from;
    while (index < to) {
      let leap = 0;
      for (let level = 0; index % sizeAt(level) === 0 && index + sizeAt(level) <= to; level++) {
        const gaps = this.#levels[level][NODE_LENGTH * (index / sizeAt(level)) + 2];
        if (gaps !== (wanted === 'gap' ? 0 : sizeAt(level))) break;
        leap = sizeAt(level);
      }
      if (leap === 0 && this.hasValue(index) === (wanted === 'value')) return index;
      index += Math.max(leap, 1);
    }
    return to;
  }

  /** The last value in a range; `from` − 1 if there is none. */
  findLastValue(from: number, to: number): number {
    if (to > from && this.hasValue(to - 1)) return to - 1;
    let [known, beyond] = [from - 1, to];
    while (beyond - known > 1) {
      const middle = Math.floor((known + beyond) / 2);
      if (this.summarize(middle, to).gaps < to - middle) known = middle;
      else beyond = middle;
    }
    return known;
  }

  #addSamples(summary: Summary, from: number, to: number): void {
    const { values, floor } = this;
    let { min, max } = summary;
    for (let index = from; index < to; index++) {
      const value = values[index];
      if (value > floor && value < LARGEST_VALUE) {
        if (value < min) min = value;
        if (value > max) max = value;
      } else {
        summary.gaps++;
      }
    }
    summary.min = min;
    summary.max = max;
  }

  #reserve(level: number, nodeCount: number): Float64Array {
    const nodes = this.#levels.at(level);
    if (nodes && nodes.length >= NODE_LENGTH * nodeCount) return nodes;
    const capacity = Math.max(nodeCount, Math.floor(this.values.length / sizeAt(level)));
    const grown = new Float64Array(NODE_LENGTH * capacity);
    grown.set(nodes ?? []);
    this.#levels[level] = grown;
    return grown;
  }
}
