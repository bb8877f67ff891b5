// Dense matrices in double precision, as lists of rows.

export type Rows = Float64Array[];

/** The rows share one buffer. */
export function zeroRows(rowCount: number, columnCount = rowCount): Rows {
  const values = new Float64Array(rowCount * columnCount);
  return Array.from({ length: rowCount }, (_, row) =>
    values.subarray(row * columnCount, (row + 1) * columnCount),
  );
}

export function fillRows(
  rowCount: number,
  columnCount: number,
  valueAt: (row: number, column: number) => number,
): Rows {
  const rows = zeroRows(rowCount, columnCount);
  for (let row = 0; row < rowCount; row++)
    for (let column = 0; column < columnCount; column++) rows[row][column] = valueAt(row, column);
  return rows;
}

export const identityRows = (size: number): Rows =>
  fillRows(size, size, (row, column) => Number(row === column));

export const diagonalOf = (rows: Rows): Float64Array =>
  Float64Array.from(rows, (row, at) => row[at]);

export const copyRows = (rows: Rows): Rows => rows.map((row) => row.slice());

/** Views of a list's stretches. */
export const splitRows = (values: Float64Array, columnCount: number): Rows =>
  Array.from({ length: values.length / columnCount }, (_, row) =>
    values.subarray(row * columnCount, (row + 1) * columnCount),
  );

export function joinRows(rows: Rows): Float64Array {
  const columnCount = rows.at(0)?.length ?? 0;
  const values = new Float64Array(rows.length * columnCount);
  for (const [at, row] of rows.entries()) values.set(row, at * columnCount);
  return values;
}

/** A new matrix: the first, plus a multiple of the second. */
export const addRows = (first: Rows, second: Rows, factor: number): Rows =>
  first.map((row, at) => addMultiple(row.slice(), second[at], factor));

export function transposeRows(rows: Rows): Rows {
  const turned = zeroRows(rows.at(0)?.length ?? 0, rows.length);
  for (const [row, values] of rows.entries())
    for (let column = 0; column < values.length; column++) turned[column][row] = values[column];
  return turned;
}

export function innerProduct(
  first: Float64Array,
  second: Float64Array,
  length = first.length,
): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += first[at] * second[at];
  return sum;
}

export function addMultiple(
  sum: Float64Array,
  term: Float64Array,
  factor: number,
  length = sum.length,
): Float64Array {
  for (let at = 0; at < length; at++) sum[at] += factor * term[at];
  return sum;
}

/** The sum of the products of like entries. */
export const contract = (first: Rows, second: Rows): number =>
  first.reduce((sum, row, at) => sum + innerProduct(row, second[at]), 0);

export const applyRows = (rows: Rows, vector: Float64Array): Float64Array =>
  Float64Array.from(rows, (row) => innerProduct(row, vector));

/** A Bᵀ. Two rows of each are taken at once, which halves the loads. */
export function timesTransposed(left: Rows, right: Rows): Rows {
  const product = zeroRows(left.length, right.length);
  for (let row = 0; row < left.length; row += 2) {
    const nextRow = Math.min(row + 1, left.length - 1);
    const [upper, lower] = [left[row], left[nextRow]];
    for (let column = 0; column < right.length; column += 2) {
      const nextColumn = Math.min(column + 1, right.length - 1);
      const first = right[column];
      const second = right[nextColumn];
      let upperFirst = 0;
      let upperSecond = 0;
      let lowerFirst = 0;
      let lowerSecond = 0;
      for (let at = 0; at < upper.length; at++) {
        upperFirst += upper[at] * first[at];
        upperSecond += upper[at] * second[at];
        lowerFirst += lower[at] * first[at];
        lowerSecond += lower[at] * second[at];
      }
      product[row][column] = upperFirst;
      product[row][nextColumn] = upperSecond;
      product[nextRow][column] = lowerFirst;
      product[nextRow][nextColumn] = lowerSecond;
    }
  }
  return product;
}

export const times = (left: Rows, right: Rows): Rows => timesTransposed(left, transposeRows(right));

/** V M Vᵀ, for a symmetric M. */
export const inBasis = (vectors: Rows, symmetric: Rows): Rows =>
  timesTransposed(timesTransposed(vectors, symmetric), vectors);

/** The sum of each vector's product with itself, by its weight. */
export function sumOuterProducts(vectors: Rows, weights: ArrayLike<number>): Rows {
  const size = vectors.at(0)?.length ?? 0;
  const used = [...vectors.keys()].filter((vector) => weights[vector] !== 0);
  if (used.length === 0) return zeroRows(size);
  const columns = transposeRows(used.map((vector) => vectors[vector]));
  return timesTransposed(
    columns.map((column) => column.map((value, place) => value * weights[used[place]])),
    columns,
  );
}

/** The inverse of Cholesky's lower factor, X, for which X M Xᵀ is the identity. Null unless every pivot is above the least. */
export function inverseCholesky(symmetric: Rows, leastPivot: number): Rows | null {
  const size = symmetric.length;
  const [factor, inverse] = [zeroRows(size), zeroRows(size)];
  for (let row = 0; row < size; row++) {
    const own = factor[row];
    for (let column = 0; column < row; column++)
      own[column] =
        (symmetric[row][column] - innerProduct(own, factor[column], column)) /
        factor[column][column];
    const pivot = symmetric[row][row] - innerProduct(own, own, row);
    if (!(pivot > leastPivot)) return null;
    own[row] = Math.sqrt(pivot);
    inverse[row][row] = 1 / own[row];
    for (let column = 0; column < row; column++)
      addMultiple(inverse[row], inverse[column], -own[column] / own[row], column + 1);
  }
  return inverse;
}

/** Gauss's elimination with pivoting, done once for any right-hand sides. Answers are not finite if the matrix is singular. */
export function factorize(matrix: Rows): (wanted: Float64Array) => Float64Array {
  const size = matrix.length;
  const [upper, lower, order] = [copyRows(matrix), zeroRows(size), [...matrix.keys()]];
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++)
      if (Math.abs(upper[row][column]) > Math.abs(upper[best][column])) best = row;
    for (const list of [upper, lower, order])
      [list[column], list[best]] = [list[best], list[column]];
    for (let row = column + 1; row < size; row++) {
      lower[row][column] = upper[row][column] / upper[column][column];
      if (lower[row][column] !== 0) addMultiple(upper[row], upper[column], -lower[row][column]);
    }
  }
  return (wanted) => {
    const [reduced, answer] = [new Float64Array(size), new Float64Array(size)];
    for (let row = 0; row < size; row++)
      reduced[row] = wanted[order[row]] - innerProduct(reduced, lower[row], row);
    for (let row = size - 1; row >= 0; row--)
      answer[row] = (reduced[row] - innerProduct(answer, upper[row])) / upper[row][row];
    return answer;
  };
}

export const solveLinear = (matrix: Rows, wanted: Float64Array): Float64Array =>
  factorize(matrix)(wanted);
