import { LabtagsError } from '../runtime/errors.js';

export function checkIndex(index: number, count: number, what: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new LabtagsError(
    'invalid-argument',
    `There is no ${what} ${index}: the indices run from 0 to ${count - 1}.`,
  );
}
