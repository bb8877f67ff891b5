const MOST_SWEEPS = 60;

/** Turns columns p and q of a square matrix. */
function rotateColumns(
  matrix: number[][],
  p: number,
  q: number,
  cosine: number,
  sine: number,
): void {
  for (const row of matrix) {
    const [first, second] = [row[p], row[q]];
    row[p] = cosine * first - sine * second;
    row[q] = sine * first + cosine * second;
  }
}

/** By Jacobi's rotations, for small matrices. The largest eigenvalue comes first. */
export function symmetricEigen(
  symmetric: readonly number[][],
): { value: number; vector: number[] }[] {
  const matrix = symmetric.map((row) => [...row]);
  const vectors = matrix.map((row, i) => row.map((_, j) => Number(i === j)));
  const negligible = Number.EPSILON * Math.hypot(...matrix.flat());
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MOST_SWEEPS; sweep++) {
    hasTurned = false;
    for (let p = 0; p < matrix.length; p++) {
      for (let q = p + 1; q < matrix.length; q++) {
        if (Math.abs(matrix[p][q]) <= negligible) continue;
        hasTurned = true;
        const angle = Math.atan((2 * matrix[p][q]) / (matrix[q][q] - matrix[p][p])) / 2;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        rotateColumns(matrix, p, q, cosine, sine);
        rotateColumns(vectors, p, q, cosine, sine);
        const [upper, lower] = [matrix[p], matrix[q]];
        matrix[p] = upper.map((value, j) => cosine * value - sine * lower[j]);
        matrix[q] = upper.map((value, j) => sine * value + cosine * lower[j]);
      }
    }
  }
  return matrix
    .map((row, index) => ({
      value: row[index],
      vector: vectors.map((components) => components[index]),
    }))
    .sort((a, b) => b.value - a.value);
}
