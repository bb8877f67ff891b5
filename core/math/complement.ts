import { diagonalize } from './diagonalize.js';
import { addMultiple, identityRows, innerProduct, sumOuterProducts, type Rows } from './matrix.js';

/** A direction with less than this of its own lies among the earlier ones. */
const LEAST_INDEPENDENT = 1e-3;

/** An orthonormal basis of all that is perpendicular to some directions. */
export function basisWithout(directions: Rows, size: number): Rows {
  const excluded: Rows = [];
  for (const direction of directions) {
    const rest = direction.slice();
    for (const other of excluded) addMultiple(rest, other, -innerProduct(rest, other));
    const length = Math.sqrt(innerProduct(rest, rest));
    if (length > LEAST_INDEPENDENT) excluded.push(rest.map((part) => part / length));
  }
  if (excluded.length === 0) return identityRows(size);
  const projector = sumOuterProducts(
    excluded,
    excluded.map(() => 1),
  );
  return diagonalize(projector).vectors.slice(0, size - excluded.length);
}
