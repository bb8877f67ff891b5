import { LabtagsError } from '../runtime/errors.js';

/** In all of a file's spectra together. */
const MAX_SPECTRUM_POINTS = 20_000_000;

export function checkPointCount(pointCount: number): void {
  if (pointCount <= MAX_SPECTRUM_POINTS) return;
  throw new LabtagsError(
    'too-large',
    `There are more points than the limit of ${MAX_SPECTRUM_POINTS / 1e6} million.`,
  );
}
