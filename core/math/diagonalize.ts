// Eigenvectors of large symmetric matrices: Householder's reduction, then QL with implicit shifts (Golub and Van Loan, chapter 8).
import { LabtagsError } from '../runtime/errors.js';
import {
  addMultiple,
  copyRows,
  identityRows,
  innerProduct,
  sumOuterProducts,
  type Rows,
} from './matrix.js';

const MOST_SWEEPS = 60;

export interface Eigensystem {
  /** Rising. */
  values: Float64Array;
  /** A row for each. */
  vectors: Rows;
}

/** Reflects the leading block of the lower triangle in a vector whose squared length is 2. */
function reflect(rows: Rows, mirror: Float64Array, size: number): void {
  const image = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const [values, own] = [rows[row], mirror[row]];
    let sum = values[row] * own;
    for (let column = 0; column < row; column++) {
      sum += values[column] * mirror[column];
      image[column] += values[column] * own;
    }
    image[row] += sum;
  }
  addMultiple(image, mirror, -innerProduct(image, mirror) / 2);
  for (let row = 0; row < size; row++) {
    const values = rows[row];
    const ofMirror = mirror[row];
    const ofImage = image[row];
    for (let column = 0; column <= row; column++)
      values[column] -= ofMirror * image[column] + ofImage * mirror[column];
  }
}

/** `couplings[k]` joins k to k + 1. Each row that is reduced is left holding its mirror. */
function reduce(symmetric: Rows): {
  diagonal: Float64Array;
  couplings: Float64Array;
  vectors: Rows;
} {
  const rows = copyRows(symmetric);
  const couplings = new Float64Array(rows.length);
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
    reflect(rows, mirror, size);
  }
  const vectors = identityRows(rows.length);
  for (let size = 1; size < rows.length; size++)
    for (let row = 0; row < size; row++)
      addMultiple(vectors[row], rows[size], -innerProduct(vectors[row], rows[size], size), size);
  return { diagonal: Float64Array.from(rows, (row, at) => row[at]), couplings, vectors };
}

function rotateRows(upper: Float64Array, lower: Float64Array, cosine: number, sine: number): void {
  for (let at = 0; at < upper.length; at++) {
    const first = upper[at];
    const second = lower[at];
    upper[at] = cosine * first - sine * second;
    lower[at] = sine * first + cosine * second;
  }
}

/** Chases one bulge from the end of a block to its start, shifted by the eigenvalue of its first corner (Wilkinson). */
function sweep(
  { diagonal, couplings, vectors }: ReturnType<typeof reduce>,
  start: number,
  end: number,
): void {
  const lean = (diagonal[start + 1] - diagonal[start]) / (2 * couplings[start]);
  const shift =
    diagonal[start] - couplings[start] / (lean + (lean < 0 ? -1 : 1) * Math.sqrt(lean * lean + 1));
  let kept = diagonal[end] - shift;
  let bulge = couplings[end - 1];
  for (let at = end - 1; at >= start; at--) {
    const radius = Math.sqrt(kept * kept + bulge * bulge);
    if (radius === 0) return;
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
    rotateRows(vectors[at], vectors[at + 1], cosine, sine);
  }
}

/** Only the lower triangle is read. */
export function diagonalize(symmetric: Rows): Eigensystem {
  const reduced = reduce(symmetric);
  const { diagonal, couplings, vectors } = reduced;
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
      sweep(reduced, start, end);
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
