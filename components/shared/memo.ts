import { areEqual } from '../../core/model/same-atoms.js';

/** Keeps the last result, and gives it again for the same keys. */
export class Memo<Value> {
  #last: { keys: unknown[]; value: Value } | undefined;

  async get(keys: unknown[], make: () => Promise<Value>): Promise<Value> {
    if (this.#last && areEqual(keys, this.#last.keys)) return this.#last.value;
    const value = await make();
    this.#last = { keys, value };
    return value;
  }
}
