/** A running sum that keeps the digits which rounding drops (Neumaier 1974, ZAMM 54, 39). */
export class Sum {
  #total = 0;
  #lost = 0;

  get value(): number {
    return this.#total + this.#lost;
  }

  add(term: number): void {
    const total = this.#total + term;
    this.#lost +=
      Math.abs(this.#total) >= Math.abs(term)
        ? this.#total - total + term
        : term - total + this.#total;
    this.#total = total;
  }
}

/** For a short list. */
export const sum = (terms: readonly number[]): number =>
  terms.reduce((total, term) => total + term, 0);
