import type { UnitCell } from '../model/columns.js';
import { cellNumbers } from '../model/unit-cell.js';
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
    cell: cell && cellNumbers(cell),
  };
}
