import type { Gpu } from '../../runtime/device.js';

const serials = new WeakMap<object, number>();
let nextSerial = 0;

interface Destroyable {
  destroy(): void;
}

/** All that a drawer has on the GPU, to be given back together. */
export class Holdings {
  readonly gpu: Gpu;
  readonly #releases: (() => void)[] = [];

  constructor(gpu: Gpu) {
    this.gpu = gpu;
  }

  own<Value extends Destroyable>(value: Value): Value {
    this.#releases.push(() => value.destroy());
    return value;
  }

  /** What is made from `source` passes from one painter to the next, so a new level uploads no grid. */
  share<Value extends Destroyable>(source: object, create: () => Value): Value {
    if (!serials.has(source)) serials.set(source, nextSerial++);
    const lease = this.gpu.lease(`made from ${serials.get(source) ?? ''}`, create);
    this.#releases.push(() => lease.release());
    return lease.value;
  }

  release(): void {
    for (const release of this.#releases.splice(0)) release();
  }
}
