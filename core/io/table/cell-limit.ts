import { LabtagsError } from '../../runtime/errors.js';

const MAX_TABLE_CELLS = 100_000_000;

export function checkCellCount(cellCount: number): void {
  if (cellCount <= MAX_TABLE_CELLS) return;
  throw new LabtagsError(
    'too-large',
    `There are more cells than the limit of ${MAX_TABLE_CELLS / 1e6} million.`,
  );
}
