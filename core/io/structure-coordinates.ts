import type { UnitCell } from '../model/columns.js';
import type { Restart } from './amber/restart.js';

export interface Coordinates extends Restart {
  /** Where the file names its atoms. */
  elements?: Uint8Array;
}

export function coordinatesOf(
  { positions, elements }: { positions: Float64Array; elements: Uint8Array },
  cell: UnitCell | null,
): Coordinates {
  return {
    positions,
    elements,
    velocities: null,
    cell: cell && [cell.a, cell.b, cell.c, cell.alpha, cell.beta, cell.gamma],
  };
}
