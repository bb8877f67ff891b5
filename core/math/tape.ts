// Exact derivatives of a long formula, by reverse accumulation (Griewank and Walther, Evaluating Derivatives, chapter 3).

/** A place on a tape. It is no value, so it must not be used in arithmetic. */
export type Quantity = number & { readonly isQuantity: true };

const FIRST_CAPACITY = 4096;
/** The parent of what depends on nothing. */
const NOTHING = 0 as Quantity;

/** Records each step of a calculation, with its slopes by at most two earlier ones. */
export class Tape {
  #count = 1;
  #values = new Float64Array(FIRST_CAPACITY);
  #totalSlopes = new Float64Array(FIRST_CAPACITY);
  #parents = new Uint32Array(2 * FIRST_CAPACITY);
  #slopes = new Float64Array(2 * FIRST_CAPACITY);

  clear(): void {
    this.#count = 1;
  }

  value(quantity: Quantity): number {
    return this.#values[quantity];
  }

  input(value: number): Quantity {
    return this.#record(value, NOTHING, 0, NOTHING, 0);
  }

  /** Any function of one quantity, given its value and slope there. */
  apply(argument: Quantity, value: number, slope: number): Quantity {
    return this.#record(value, argument, slope, NOTHING, 0);
  }

  linear(argument: Quantity, factor: number, offset = 0): Quantity {
    return this.apply(argument, factor * this.#values[argument] + offset, factor);
  }

  plus(argument: Quantity, offset: number): Quantity {
    return this.linear(argument, 1, offset);
  }

  /** The first, plus a multiple of the second. */
  add(first: Quantity, second: Quantity, factor = 1): Quantity {
    const value = this.#values[first] + factor * this.#values[second];
    return this.#record(value, first, 1, second, factor);
  }

  times(first: Quantity, second: Quantity): Quantity {
    const [a, b] = [this.#values[first], this.#values[second]];
    return this.#record(a * b, first, b, second, a);
  }

  divide(top: Quantity, bottom: Quantity): Quantity {
    const divisor = this.#values[bottom];
    const value = this.#values[top] / divisor;
    return this.#record(value, top, 1 / divisor, bottom, -value / divisor);
  }

  sum(terms: readonly Quantity[]): Quantity {
    return terms.reduce((total, term) => this.add(total, term), this.input(0));
  }

  product(...factors: Quantity[]): Quantity {
    return factors.reduce((total, factor) => this.times(total, factor));
  }

  dot(first: readonly Quantity[], second: readonly Quantity[]): Quantity {
    let total = this.times(first[0], second[0]);
    for (let at = 1; at < first.length; at++)
      total = this.add(total, this.times(first[at], second[at]));
    return total;
  }

  /** exp(rate × argument). */
  exp(argument: Quantity, rate = 1): Quantity {
    const value = Math.exp(rate * this.#values[argument]);
    return this.apply(argument, value, rate * value);
  }

  /** 1 − exp(−rate × argument). */
  saturation(argument: Quantity, rate: number): Quantity {
    const rest = Math.exp(-rate * this.#values[argument]);
    return this.apply(argument, 1 - rest, rate * rest);
  }

  /** 1 / (1 + weight × exp(rate × argument)), which does not overflow. */
  logistic(argument: Quantity, rate: number, weight = 1): Quantity {
    const value = weight === 0 ? 1 : 1 / (1 + weight * Math.exp(rate * this.#values[argument]));
    return this.apply(argument, value, -rate * value * (1 - value));
  }

  /** exp(−sharpness × (argument − center)²). */
  gaussian(argument: Quantity, center: number, sharpness: number): Quantity {
    const offset = this.#values[argument] - center;
    const value = Math.exp(-sharpness * offset * offset);
    return this.apply(argument, value, -2 * sharpness * offset * value);
  }

  /** Of an argument that is not negative. At zero it is taken to be flat. */
  power(argument: Quantity, exponent: number): Quantity {
    const base = this.#values[argument];
    if (base <= 0) return this.input(0);
    const value = base ** exponent;
    return this.apply(argument, value, (exponent * value) / base);
  }

  /** Returns a look-up of the result's slope by any quantity. It holds until the tape is used again. */
  differentiate(result: Quantity): (quantity: Quantity) => number {
    const totals = this.#totalSlopes.fill(0, 0, this.#count);
    const [parents, slopes] = [this.#parents, this.#slopes];
    totals[result] = 1;
    for (let step: number = result; step > 0; step--) {
      const total = totals[step];
      if (total === 0) continue;
      totals[parents[2 * step]] += total * slopes[2 * step];
      totals[parents[2 * step + 1]] += total * slopes[2 * step + 1];
    }
    return (quantity) => totals[quantity];
  }

  #record(
    value: number,
    first: Quantity,
    firstSlope: number,
    second: Quantity,
    secondSlope: number,
  ): Quantity {
    if (this.#count === this.#values.length) this.#grow();
    const step = this.#count++;
    this.#values[step] = value;
    this.#parents[2 * step] = first;
    this.#parents[2 * step + 1] = second;
    this.#slopes[2 * step] = firstSlope;
    this.#slopes[2 * step + 1] = secondSlope;
    return step as Quantity;
  }

  #grow(): void {
    const filled = <Column extends Float64Array | Uint32Array>(
      to: Column,
      from: Column,
    ): Column => {
      to.set(from);
      return to;
    };
    const capacity = 2 * this.#values.length;
    this.#values = filled(new Float64Array(capacity), this.#values);
    this.#parents = filled(new Uint32Array(2 * capacity), this.#parents);
    this.#slopes = filled(new Float64Array(2 * capacity), this.#slopes);
    this.#totalSlopes = new Float64Array(capacity);
  }
}
