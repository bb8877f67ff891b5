import { addMultiple, zeroRows, type Rows } from '../math/matrix.js';

/** The entries between the functions of one cell, as rows, and those of the cell that lies `shift` edges away. */
export interface CellBlock<Matrix = Rows> {
  shift: readonly number[];
  matrix: Matrix;
}

export interface ComplexMatrix {
  real: Rows;
  imaginary: Rows;
}

/** Σ exp(2πi k·R) M(R). */
export function sumBlocks(blocks: readonly CellBlock[], k: readonly number[]): ComplexMatrix {
  const { length } = blocks[0].matrix;
  const [real, imaginary] = [zeroRows(length), zeroRows(length)];
  for (const { shift, matrix } of blocks) {
    const phase = 2 * Math.PI * (k[0] * shift[0] + k[1] * shift[1] + k[2] * shift[2]);
    const [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
    for (const [at, row] of matrix.entries()) {
      addMultiple(real[at], row, cosine);
      addMultiple(imaginary[at], row, sine);
    }
  }
  return { real, imaginary };
}
