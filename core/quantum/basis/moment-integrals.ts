// The matrices of overlaps and multipoles in a Gaussian basis.
import { zeroRows, type Rows } from '../../math/matrix.js';
import type { Geometry } from '../geometry.js';
import { MOMENT_COUNTS } from './recursion-plan.js';
import { integrateShells } from './shell-pair.js';
import { endOf, type Basis } from './shells.js';

/** The overlap, and up to this order the moments about the atom of each row. */
export function momentMatrices({ shells, size }: Basis, geometry: Geometry, order: number): Rows[] {
  const matrices = Array.from({ length: MOMENT_COUNTS[order] }, () => zeroRows(size));
  for (const first of shells)
    for (const second of shells) {
      if (second.start > first.start) break;
      const offset = geometry.offset(first.atom, second.atom);
      const { values, plan } = integrateShells(first, second, offset, order);
      let at = 0;
      for (let own = first.start; own < endOf(first); own++)
        for (let other = second.start; other < endOf(second); other++)
          for (let moment = 0; moment < matrices.length; moment++, at++) {
            matrices[moment][own][other] = values[plan.aboutFirst[at]];
            matrices[moment][other][own] = values[plan.aboutSecond[at]];
          }
    }
  return matrices;
}

/** The matrices of x, y and z about the origin. */
export function dipoleMatrices(basis: Basis, geometry: Geometry): Rows[] {
  const [overlap, ...moments] = momentMatrices(basis, geometry, 1);
  return moments.map((rows, axis) =>
    rows.map((values, row) =>
      values.map(
        (value, column) =>
          value + overlap[row][column] * geometry.positions[3 * basis.atoms[row] + axis],
      ),
    ),
  );
}
