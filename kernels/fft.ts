// Four Stockham transforms at once, one in each lane. The twin is core/math/fft.ts.
import { allocate, setFloat } from './memory';
import { add, multiply, multiplyAdd, splat, subtract } from './simd';

/** An element is a vector of real parts, then one of imaginary parts. */
export const ELEMENT_BYTES = 32;
export const IMAGINARY: usize = 16;

const LARGEST_RADIX = 7;
/** The inputs of one butterfly. */
const terms = memory.data(ELEMENT_BYTES * LARGEST_RADIX, 16);

export function setElement(address: usize, real: v128, imaginary: v128): void {
  v128.store(address, real);
  v128.store(address, imaginary, IMAGINARY);
}

function turnedReal(element: usize, twiddle: usize): v128 {
  return subtract(
    multiply(v128.load(element), v128.load32_splat(twiddle)),
    multiply(v128.load(element, IMAGINARY), v128.load32_splat(twiddle, 4)),
  );
}

function turnedImaginary(element: usize, twiddle: usize): v128 {
  return add(
    multiply(v128.load(element), v128.load32_splat(twiddle, 4)),
    multiply(v128.load(element, IMAGINARY), v128.load32_splat(twiddle)),
  );
}

// In each butterfly, `turn` is the offset between the twiddles of one input and the next.

function butterflyOfTwo(
  from: usize,
  gap: usize,
  to: usize,
  step: usize,
  twiddles: usize,
  turn: usize,
): void {
  const real = turnedReal(from + gap, twiddles + turn);
  const imaginary = turnedImaginary(from + gap, twiddles + turn);
  setElement(to, add(v128.load(from), real), add(v128.load(from, IMAGINARY), imaginary));
  setElement(
    to + step,
    subtract(v128.load(from), real),
    subtract(v128.load(from, IMAGINARY), imaginary),
  );
}

function butterflyOfFour(
  from: usize,
  gap: usize,
  to: usize,
  step: usize,
  twiddles: usize,
  turn: usize,
): void {
  const real1 = turnedReal(from + gap, twiddles + turn);
  const imaginary1 = turnedImaginary(from + gap, twiddles + turn);
  const real2 = turnedReal(from + 2 * gap, twiddles + 2 * turn);
  const imaginary2 = turnedImaginary(from + 2 * gap, twiddles + 2 * turn);
  const real3 = turnedReal(from + 3 * gap, twiddles + 3 * turn);
  const imaginary3 = turnedImaginary(from + 3 * gap, twiddles + 3 * turn);

  let evenReal = add(v128.load(from), real2);
  let evenImaginary = add(v128.load(from, IMAGINARY), imaginary2);
  let oddReal = add(real1, real3);
  let oddImaginary = add(imaginary1, imaginary3);
  setElement(to, add(evenReal, oddReal), add(evenImaginary, oddImaginary));
  setElement(to + 2 * step, subtract(evenReal, oddReal), subtract(evenImaginary, oddImaginary));

  evenReal = subtract(v128.load(from), real2);
  evenImaginary = subtract(v128.load(from, IMAGINARY), imaginary2);
  oddReal = subtract(imaginary1, imaginary3);
  oddImaginary = subtract(real3, real1);
  setElement(to + step, add(evenReal, oddReal), add(evenImaginary, oddImaginary));
  setElement(to + 3 * step, subtract(evenReal, oddReal), subtract(evenImaginary, oddImaginary));
}

export class LineTransform {
  readonly length: i32;
  /** The input, and afterwards the result. It is at another address each time. */
  line: usize;
  private spare: usize;
  private readonly twiddles: usize;

  /** The length's factors may be up to 7. */
  constructor(length: i32) {
    this.length = length;
    this.line = allocate(ELEMENT_BYTES * length);
    this.spare = allocate(ELEMENT_BYTES * length);
    this.twiddles = allocate(8 * length);
    for (let step = 0; step < length; step++) {
      setFloat(this.twiddles, 2 * step, f32(Math.cos((2 * Math.PI * step) / length)));
      setFloat(this.twiddles, 2 * step + 1, f32(-Math.sin((2 * Math.PI * step) / length)));
    }
  }

  element(index: i32): usize {
    return this.line + ELEMENT_BYTES * index;
  }

  /** Reading the result this way gives the inverse transform, less its factor. */
  mirrored(index: i32): usize {
    return this.element(index === 0 ? 0 : this.length - index);
  }

  run(): void {
    for (let done = 1; done < this.length;) {
      const rest = this.length / done;
      let radix = rest % 4 === 0 ? 4 : 2;
      while (rest % radix !== 0) radix++;
      this.pass(done, radix);
      done *= radix;
    }
  }

  private pass(done: i32, radix: i32): void {
    const gap = (ELEMENT_BYTES * this.length) / radix;
    const step = ELEMENT_BYTES * done;
    const blocks = this.length / (done * radix);
    const result = this.spare;
    let from = this.line;
    for (let block = 0; block < blocks; block++) {
      for (let frequency = 0; frequency < done; frequency++, from += ELEMENT_BYTES) {
        const to = result + block * radix * step + ELEMENT_BYTES * frequency;
        const turn = 8 * frequency * blocks;
        if (radix === 4) butterflyOfFour(from, gap, to, step, this.twiddles, turn);
        else if (radix === 2) butterflyOfTwo(from, gap, to, step, this.twiddles, turn);
        else this.oddButterfly(radix, from, gap, to, step, turn);
      }
    }
    this.spare = this.line;
    this.line = result;
  }

  /** Opposite inputs share a cosine and a sine, so their sums and differences give two outputs at once. */
  private oddButterfly(
    radix: i32,
    from: usize,
    gap: usize,
    to: usize,
    step: usize,
    turn: usize,
  ): void {
    const twiddles = this.twiddles;
    let totalReal = v128.load(from);
    let totalImaginary = v128.load(from, IMAGINARY);
    for (let low = 1, high = radix - 1; low < high; low++, high--) {
      const lowReal = turnedReal(from + low * gap, twiddles + low * turn);
      const lowImaginary = turnedImaginary(from + low * gap, twiddles + low * turn);
      const highReal = turnedReal(from + high * gap, twiddles + high * turn);
      const highImaginary = turnedImaginary(from + high * gap, twiddles + high * turn);
      setElement(
        terms + ELEMENT_BYTES * low,
        add(lowReal, highReal),
        add(lowImaginary, highImaginary),
      );
      setElement(
        terms + ELEMENT_BYTES * high,
        subtract(lowReal, highReal),
        subtract(lowImaginary, highImaginary),
      );
      totalReal = add(totalReal, add(lowReal, highReal));
      totalImaginary = add(totalImaginary, add(lowImaginary, highImaginary));
    }
    setElement(to, totalReal, totalImaginary);

    // A gap is as many elements as there are twiddles between two roots of unity.
    const rootBytes = gap / 4;
    for (let output = 1; 2 * output < radix; output++) {
      let real = v128.load(from);
      let imaginary = v128.load(from, IMAGINARY);
      let crossReal = splat(0);
      let crossImaginary = splat(0);
      for (let low = 1, root = output; 2 * low < radix; low++) {
        const cosine = v128.load32_splat(twiddles + rootBytes * root);
        const sine = v128.load32_splat(twiddles + rootBytes * root, 4);
        const sum = terms + ELEMENT_BYTES * low;
        const difference = terms + ELEMENT_BYTES * (radix - low);
        real = multiplyAdd(cosine, v128.load(sum), real);
        imaginary = multiplyAdd(cosine, v128.load(sum, IMAGINARY), imaginary);
        crossReal = multiplyAdd(sine, v128.load(difference, IMAGINARY), crossReal);
        crossImaginary = multiplyAdd(sine, v128.load(difference), crossImaginary);
        root += root + output < radix ? output : output - radix;
      }
      setElement(to + output * step, subtract(real, crossReal), add(imaginary, crossImaginary));
      setElement(
        to + (radix - output) * step,
        add(real, crossReal),
        subtract(imaginary, crossImaginary),
      );
    }
  }
}
