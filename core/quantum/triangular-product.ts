// The products of an SCF's every iteration, which skip what symmetry or a triangular factor makes needless.
import { zeroRows, type Rows } from '../math/matrix.js';

/** Which factor, if any, is zero but for which triangle. */
type Triangle = 'none' | 'left lower' | 'right lower' | 'right upper';

/**
 * A Bᵀ, for two factors with the same count of rows. With `wantsAll` false, only its lower triangle is right.
 * Three rows of one meet two of the other at once, which saves most of the loads.
 */
export function triangularProduct(
  left: Rows,
  right: Rows,
  triangle: Triangle,
  wantsAll: boolean,
): Rows {
  const last = left.length - 1;
  const product = zeroRows(left.length);
  for (let row = 0; row <= last; row += 3) {
    const middleRow = Math.min(row + 1, last);
    const bottomRow = Math.min(row + 2, last);
    const top = left[row];
    const middle = left[middleRow];
    const bottom = left[bottomRow];
    for (let column = 0; column <= (wantsAll ? last : bottomRow); column += 2) {
      const nextColumn = Math.min(column + 1, last);
      const first = right[column];
      const second = right[nextColumn];
      const start = triangle === 'right upper' ? column : 0;
      let end = top.length;
      if (triangle === 'left lower') end = bottomRow + 1;
      if (triangle === 'right lower') end = nextColumn + 1;
      let topFirst = 0;
      let topSecond = 0;
      let middleFirst = 0;
      let middleSecond = 0;
      let bottomFirst = 0;
      let bottomSecond = 0;
      for (let at = start; at < end; at++) {
        topFirst += top[at] * first[at];
        topSecond += top[at] * second[at];
        middleFirst += middle[at] * first[at];
        middleSecond += middle[at] * second[at];
        bottomFirst += bottom[at] * first[at];
        bottomSecond += bottom[at] * second[at];
      }
      product[row][column] = topFirst;
      product[row][nextColumn] = topSecond;
      product[middleRow][column] = middleFirst;
      product[middleRow][nextColumn] = middleSecond;
      product[bottomRow][column] = bottomFirst;
      product[bottomRow][nextColumn] = bottomSecond;
    }
  }
  return product;
}
