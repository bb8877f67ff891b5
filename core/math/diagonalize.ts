// Eigenvectors of large symmetric matrices: Householder's reduction, then QL with implicit shifts (Golub and Van Loan, chapter 8).
import { LabtagsError } from '../runtime/errors.js';
import {
  addMultiple,
  diagonalOf,
  innerProduct,
  sumOuterProducts,
  zeroRows,
  type Rows,
} from './matrix.js';

const MOST_SWEEPS = 60;

export interface Eigensystem {
  /** Rising. */
  values: Float64Array;
  /** A row for each. */
  vectors: Rows;
}

/** Reflects the leading block of the lower triangle in a vector whose squared length is 2. `image` is for scratch. */
function reflect(rows: Rows, mirror: Float64Array, image: Float64Array, size: number): void {
  image.fill(0);
  for (let row = 0; row < size; row++) {
    const values = rows[row];
    const own = mirror[row];
    let sum = values[row] * own;
    for (let column = 0; column < row; column++) {
      const value = values[column];
      sum += value * mirror[column];
      image[column] += value * own;
    }
    image[row] += sum;
  }
  addMultiple(image, mirror, -innerProduct(image, mirror, size) / 2, size);
  for (let row = 0; row < size; row++) {
    const values = rows[row];
    const ofMirror = mirror[row];
    const ofImage = image[row];
    for (let column = 0; column <= row; column++)
      values[column] -= ofMirror * image[column] + ofImage * mirror[column];
  }
}

/** Reflects two vectors at once, which halves the loads of the mirror. */
function reflectPair(
  first: Float64Array,
  second: Float64Array,
  mirror: Float64Array,
  size: number,
): void {
  let ofFirst = 0;
  let ofSecond = 0;
  for (let at = 0; at < size; at++) {
    const part = mirror[at];
    ofFirst += first[at] * part;
    ofSecond += second[at] * part;
  }
  for (let at = 0; at < size; at++) {
    const part = mirror[at];
    first[at] -= ofFirst * part;
    second[at] -= ofSecond * part;
  }
}

/** `couplings[k]` joins k to k + 1. Each row that is reduced is left holding its mirror. */
function reduce(
  symmetric: Rows,
  wantsVectors: boolean,
): {
  diagonal: Float64Array;
  couplings: Float64Array;
  vectors: Rows;
} {
  const rows = zeroRows(symmetric.length);
  for (const [at, row] of rows.entries()) row.set(symmetric[at]);
  const couplings = new Float64Array(rows.length);
  const image = new Float64Array(rows.length);
  for (let size = rows.length - 1; size > 0; size--) {
    const mirror = rows[size];
    const squared = innerProduct(mirror, mirror, size);
    if (squared < 1e-290) {
      mirror.fill(0, 0, size);
      continue;
    }
    const last = mirror[size - 1];
    couplings[size - 1] = last > 0 ? -Math.sqrt(squared) : Math.sqrt(squared);
    mirror[size - 1] -= couplings[size - 1];
    const scale = 1 / Math.sqrt(squared - last * couplings[size - 1]);
    for (let at = 0; at < size; at++) mirror[at] *= scale;
    reflect(rows, mirror, image, size);
  }
  const diagonal = diagonalOf(rows);
  if (!wantsVectors) return { diagonal, couplings, vectors: zeroRows(rows.length, 0) };
  const vectors = zeroRows(rows.length);
  for (const [at, vector] of vectors.entries()) vector[at] = 1;
  for (let size = 1; size < rows.length; size++) {
    for (let row = 1; row < size; row += 2)
      reflectPair(vectors[row - 1], vectors[row], rows[size], size);
    const odd = vectors[size - 1];
    if (size % 2 === 1) addMultiple(odd, rows[size], -innerProduct(odd, rows[size], size), size);
  }
  return { diagonal, couplings, vectors };
}

/** For each row, the rotation that mixes it with the next. */
interface Rotations {
  cosines: Float64Array;
  sines: Float64Array;
}

/** From `end` up to `start`. Three are applied at once, which saves a third of the loads and stores. */
function rotateRows(rows: Rows, { cosines, sines }: Rotations, start: number, end: number): void {
  let bottom = end;
  for (; bottom - 3 >= start; bottom -= 3) {
    const first = rows[bottom - 3];
    const second = rows[bottom - 2];
    const third = rows[bottom - 1];
    const fourth = rows[bottom];
    const firstCosine = cosines[bottom - 3];
    const firstSine = sines[bottom - 3];
    const secondCosine = cosines[bottom - 2];
    const secondSine = sines[bottom - 2];
    const thirdCosine = cosines[bottom - 1];
    const thirdSine = sines[bottom - 1];
    for (let at = 0; at < first.length; at++) {
      const a = first[at];
      const b = second[at];
      const c = third[at];
      const d = fourth[at];
      const turnedC = thirdCosine * c - thirdSine * d;
      const turnedB = secondCosine * b - secondSine * turnedC;
      fourth[at] = thirdSine * c + thirdCosine * d;
      third[at] = secondSine * b + secondCosine * turnedC;
      second[at] = firstSine * a + firstCosine * turnedB;
      first[at] = firstCosine * a - firstSine * turnedB;
    }
  }
  for (; bottom > start; bottom--) {
    const upper = rows[bottom - 1];
    const lower = rows[bottom];
    const cosine = cosines[bottom - 1];
    const sine = sines[bottom - 1];
    for (let at = 0; at < upper.length; at++) {
      const a = upper[at];
      const b = lower[at];
      upper[at] = cosine * a - sine * b;
      lower[at] = sine * a + cosine * b;
    }
  }
}

/** Chases one bulge from the end of a block to its start, shifted by the eigenvalue of its first corner (Wilkinson). */
function sweep(
  { diagonal, couplings, vectors }: ReturnType<typeof reduce>,
  rotations: Rotations,
  start: number,
  end: number,
): void {
  const lean = (diagonal[start + 1] - diagonal[start]) / (2 * couplings[start]);
  const shift =
    diagonal[start] - couplings[start] / (lean + (lean < 0 ? -1 : 1) * Math.sqrt(lean * lean + 1));
  let kept = diagonal[end] - shift;
  let bulge = couplings[end - 1];
  let at = end - 1;
  for (; at >= start; at--) {
    const radius = Math.sqrt(kept * kept + bulge * bulge);
    if (radius === 0) break;
    const cosine = kept / radius;
    const sine = bulge / radius;
    if (at < end - 1) couplings[at + 1] = radius;
    const mixed = sine * (diagonal[at] - diagonal[at + 1]) + 2 * cosine * couplings[at];
    diagonal[at] -= sine * mixed;
    diagonal[at + 1] += sine * mixed;
    kept = couplings[at] = cosine * mixed - couplings[at];
    if (at > start) {
      bulge = sine * couplings[at - 1];
      couplings[at - 1] *= cosine;
    }
    rotations.cosines[at] = cosine;
    rotations.sines[at] = sine;
  }
  rotateRows(vectors, rotations, at + 1, end);
}

/** Only the lower triangle is read. Unless `wantsVectors`, they are left empty, which saves most of the work. */
export function diagonalize(symmetric: Rows, wantsVectors = true): Eigensystem {
  const reduced = reduce(symmetric, wantsVectors);
  const { diagonal, couplings, vectors } = reduced;
  const rotations = {
    cosines: new Float64Array(diagonal.length),
    sines: new Float64Array(diagonal.length),
  };
  const negligible =
    Number.EPSILON *
    diagonal.reduce(
      (most, value, at) => Math.max(most, Math.abs(value) + Math.abs(couplings[at])),
      0,
    );
  for (let start = 0; start < diagonal.length; start++) {
    for (let sweeps = 0; !(Math.abs(couplings[start]) <= negligible); sweeps++) {
      if (sweeps === MOST_SWEEPS)
        throw new LabtagsError('unstable', 'A matrix has entries that are no numbers.');
      let end = start + 1;
      while (Math.abs(couplings[end]) > negligible) end++;
      sweep(reduced, rotations, start, end);
    }
  }
  const order = [...diagonal.keys()].sort((a, b) => diagonal[a] - diagonal[b]);
  return {
    values: Float64Array.from(order, (at) => diagonal[at]),
    vectors: order.map((at) => vectors[at]),
  };
}

/** Of a matrix whose eigenvalues are all positive. */
export function powerOf(symmetric: Rows, exponent: number): Rows {
  const { values, vectors } = diagonalize(symmetric);
  return sumOuterProducts(
    vectors,
    values.map((value) => value ** exponent),
  );
}
