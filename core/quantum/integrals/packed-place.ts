/** Of two indices in either order, in a lower triangle that is laid out row by row. */
export const packedPlace = (first: number, second: number): number =>
  first > second ? (first * (first + 1)) / 2 + second : (second * (second + 1)) / 2 + first;
