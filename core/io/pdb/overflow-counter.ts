import { parseNumber } from '../numbers.js';

type Notation = 'decimal' | 'hexadecimal' | 'hybrid-36' | 'offset-hexadecimal';

/**
 * Reads a serial or residue number that may have outgrown its columns. After 99999, VMD goes on
 * with 186a0, hybrid-36 (Grosse-Kunstleve, cctbx) with A0000 to A000Z, and OpenMM with A0000 to
 * A000F then A0010. The digits alone are ambiguous, so the notation is told from the sequence.
 */
export class OverflowCounter {
  readonly #width: number;
  readonly #firstOverflow: number;
  #notation: Notation = 'decimal';
  #previousField = '';
  #previousValue = NaN;

  constructor(width: number) {
    this.#width = width;
    this.#firstOverflow = 10 ** width;
  }

  /** Reads the next field of the sequence; NaN if it is no number. */
  next(field: string): number {
    if (field === this.#previousField) return this.#previousValue;
    this.#notation = this.#notationOf(field);
    this.#previousField = field;
    this.#previousValue = this.decode(field);
    return this.#previousValue;
  }

  /** Reads a reference to a number of the sequence, as in CONECT, in the notation last seen. */
  decode(field: string): number {
    const decimal = parseNumber(field);
    if (field.length !== this.#width || !/^[\dA-Za-z]+$/.test(field)) {
      return Number.isInteger(decimal) ? decimal : NaN;
    }
    const isHexadecimal = /^[\da-f]+$/i.test(field);
    if (this.#notation === 'hexadecimal' && isHexadecimal) return parseInt(field, 16);
    if (/^\d+$/.test(field)) return decimal;
    if (/^\d/.test(field)) return isHexadecimal ? parseInt(field, 16) : NaN;

    const base = this.#notation === 'offset-hexadecimal' && isHexadecimal ? 16 : 36;
    const leadingPlace = base ** (this.#width - 1);
    const lowercaseOffset = /^[a-z]/.test(field) ? 26 * leadingPlace : 0;
    return parseInt(field, base) - 10 * leadingPlace + lowercaseOffset + this.#firstOverflow;
  }

  /** Every number that a reference could mean: in a hexadecimal file, 18700 is also decimal. */
  candidates(field: string): number[] {
    const value = this.decode(field);
    return /^\d+$/.test(field) && Number(field) !== value ? [Number(field), value] : [value];
  }

  #notationOf(field: string): Notation {
    if (field.startsWith(' ')) return 'decimal';
    if (this.#notation === 'hexadecimal') return 'hexadecimal';
    if (/^[A-Za-z]/.test(field)) {
      const carriesAtSixteen = /^A0+F$/.test(this.#previousField) && /^A0+10$/.test(field);
      if (carriesAtSixteen) return 'offset-hexadecimal';
      return this.#notation === 'decimal' ? 'hybrid-36' : this.#notation;
    }
    // Past 9999 comes 2710. A gap of up to five, as left by a TER or lost waters, keeps it so.
    const step = parseInt(field, 16) - this.#previousValue;
    const crossesLimit = step > 0 && step <= 5 && this.#previousValue + step >= this.#firstOverflow;
    return crossesLimit || /^\d+[a-f][\da-f]*$/i.test(field) ? 'hexadecimal' : 'decimal';
  }
}
