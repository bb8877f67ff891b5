// What a search for a path needs to know of an energy surface, and the steps that such searches share.
import { diagonalize, type Eigensystem } from '../math/diagonalize.js';
import type { Sample } from '../math/lbfgs.js';
import {
  addMultiple,
  addRows,
  applyRows,
  identityRows,
  inBasis,
  innerProduct,
  times,
  type Rows,
} from '../math/matrix.js';

export interface Landscape {
  sample(point: Float64Array): Promise<Sample>;
  /** Along which the energy cannot change, such as a molecule's rotations. */
  idleMotions(point: Float64Array): Rows;
  /** The same point, moved idly to lie nearest the other. */
  align(point: Float64Array, onto: Float64Array): Float64Array;
  /** A fair guess at the point a fraction of the way, aligned with `from`. */
  interpolate(from: Float64Array, to: Float64Array, fraction: number): Promise<Float64Array>;
  /** Without a guess, the Hessian is measured. */
  guessHessian?(point: Float64Array): Rows;
  /** For finite differences. */
  probeStep: number;
}

/** A point, with what has been learnt of the curvature there. */
export interface Station extends Sample {
  hessian: Rows;
}

export const normOf = (vector: Float64Array): number => Math.sqrt(innerProduct(vector, vector));

export const minus = (first: Float64Array, second: Float64Array): Float64Array =>
  addMultiple(first.slice(), second, -1);

export const scaled = (vector: Float64Array, factor: number): Float64Array =>
  vector.map((part) => part * factor);

export const unit = (vector: Float64Array): Float64Array =>
  scaled(vector, 1 / (normOf(vector) || 1));

export const limited = (step: Float64Array, longest: number): Float64Array =>
  scaled(step, Math.min(1, longest / normOf(step) || 0));

export const mixPoints = (from: Float64Array, to: Float64Array, fraction: number): Float64Array =>
  addMultiple(from.slice(), minus(to, from), fraction);

/** The curvatures and their directions, within a basis. */
export function modesWithin(hessian: Rows, basis: Rows): Eigensystem {
  if (basis.length === 0) return { values: new Float64Array(), vectors: [] };
  const { values, vectors } = diagonalize(inBasis(basis, hessian));
  return { values, vectors: times(vectors, basis) };
}

/** By central differences of the gradient. */
export async function measureHessian(landscape: Landscape, point: Float64Array): Promise<Rows> {
  const { probeStep } = landscape;
  const rows: Rows = [];
  for (const axis of identityRows(point.length)) {
    const ahead = await landscape.sample(addMultiple(point.slice(), axis, probeStep));
    const behind = await landscape.sample(addMultiple(point.slice(), axis, -probeStep));
    rows.push(scaled(minus(ahead.gradient, behind.gradient), 1 / (2 * probeStep)));
  }
  return rows.map((row, at) => row.map((value, column) => (value + rows[column][at]) / 2));
}

/** Updates the Hessian by Bofill's formula, which allows negative curvature (J. Comput. Chem. 15, 1, 1994). */
export async function moveStation(
  landscape: Landscape,
  from: Station,
  step: Float64Array,
): Promise<Station> {
  const next = await landscape.sample(addMultiple(from.point.slice(), step, 1));
  const miss = minus(minus(next.gradient, from.gradient), applyRows(from.hessian, step));
  const [along, stepSquared, missSquared] = [
    innerProduct(miss, step),
    innerProduct(step, step),
    innerProduct(miss, miss),
  ];
  if (!(stepSquared * missSquared > 0)) return { ...next, hessian: from.hessian };
  const rankOne = along / (stepSquared * missSquared);
  const powell = (1 - along * rankOne) / stepSquared;
  const change = from.hessian.map((row, i) =>
    row.map(
      (_, j) =>
        rankOne * miss[i] * miss[j] +
        powell *
          (miss[i] * step[j] + step[i] * miss[j] - (along * step[i] * step[j]) / stepSquared),
    ),
  );
  return { ...next, hessian: addRows(from.hessian, change, 1) };
}
