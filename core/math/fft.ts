// Stockham's self-sorting transform, for any length. It is quick for lengths with small factors.

/** The radix of each pass. */
export function radicesOf(length: number): number[] {
  const radices: number[] = [];
  let rest = length;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let factor = 2; rest > 1; factor++)
    for (; rest % factor === 0; rest /= factor) radices.push(factor);
  return radices;
}

type LineTransform = (
  real: Float64Array,
  imaginary: Float64Array,
  start: number,
  stride: number,
) => void;

/** For many lines of one length. */
export function planTransform(length: number): LineTransform {
  const radices = radicesOf(length);
  const angles = Float64Array.from({ length }, (_, step) => (-2 * Math.PI * step) / length);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  let input = new Float64Array(2 * length);
  let output = new Float64Array(2 * length);

  /** Joins transforms of length `done` into ones `radix` times as long. */
  const pass = (done: number, radix: number): void => {
    const joined = done * radix;
    for (let block = 0; block < length / joined; block++) {
      for (let frequency = 0; frequency < joined; frequency++) {
        const turn = (frequency * length) / joined;
        let from = 2 * (block * done + (frequency % done));
        let real = 0;
        let imaginary = 0;
        for (let term = 0, angle = 0; term < radix; term++) {
          real += input[from] * cosines[angle] - input[from + 1] * sines[angle];
          imaginary += input[from] * sines[angle] + input[from + 1] * cosines[angle];
          from += (2 * length) / radix;
          angle += angle + turn < length ? turn : turn - length;
        }
        output[2 * (block * joined + frequency)] = real;
        output[2 * (block * joined + frequency) + 1] = imaginary;
      }
    }
  };

  return (real, imaginary, start, stride) => {
    for (let at = 0; at < length; at++) {
      input[2 * at] = real[start + at * stride];
      input[2 * at + 1] = imaginary[start + at * stride];
    }
    let done = 1;
    for (const radix of radices) {
      pass(done, radix);
      done *= radix;
      [input, output] = [output, input];
    }
    for (let at = 0; at < length; at++) {
      real[start + at * stride] = input[2 * at];
      imaginary[start + at * stride] = input[2 * at + 1];
    }
  };
}

/**
 * The discrete Fourier transform, Σ x[n] exp(−2πikn/N), in place, over a grid whose last dimension
 * runs fastest. Exchanging the two parts gives the inverse, less its factor of 1/N.
 */
export function fft(
  real: Float64Array,
  imaginary: Float64Array,
  dimensions: readonly number[] = [real.length],
): void {
  let stride = real.length;
  for (const length of dimensions) {
    const transform = planTransform(length);
    stride /= length;
    for (let slab = 0; slab < real.length; slab += length * stride)
      for (let line = 0; line < stride; line++) transform(real, imaginary, slab + line, stride);
  }
}
