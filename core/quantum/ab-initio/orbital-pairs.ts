// Between matrices over the basis, and lists with an entry for each full orbital and each empty one.
import {
  fillRows,
  joinRows,
  splitRows,
  times,
  timesTransposed,
  transposeRows,
  type Rows,
} from '../../math/matrix.js';
import type { MeanField } from './fock-builder.js';

export class OrbitalPairs {
  readonly full: Rows;
  readonly empty: Rows;
  /** The empty orbital's energy less the full one's. */
  readonly gaps: Float64Array;

  constructor({ orbitals: { coefficients, energies }, count }: MeanField) {
    this.full = coefficients.slice(0, count);
    this.empty = coefficients.slice(count);
    this.gaps = joinRows(
      fillRows(count, this.empty.length, (from, to) => energies[count + to] - energies[from]),
    );
  }

  /** The matrix's entries with the full orbital on the left. */
  project(matrix: Rows): Float64Array {
    return joinRows(timesTransposed(times(this.full, matrix), this.empty));
  }

  /** The sum of each full orbital times each empty one, by these amplitudes. */
  expand(amplitudes: Float64Array): Rows {
    return times(
      transposeRows(this.full),
      times(splitRows(amplitudes, this.empty.length), this.empty),
    );
  }
}
