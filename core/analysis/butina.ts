import { refuseValue } from '../model/row-edits.js';
import { LabtagsError } from '../runtime/errors.js';

/**
 * Butina's clustering (J. Chem. Inf. Comput. Sci. 39, 747, 1999) of a square matrix of distances.
 * Each cluster lists its centre first. Of items with equally many neighbours, the later leads, as in RDKit.
 */
export function butina(distances: readonly ArrayLike<number>[], cutoff: number): number[][] {
  if (!(cutoff >= 0)) refuseValue('The cutoff', cutoff, 'a number from 0');
  if (distances.some((row) => row.length !== distances.length))
    throw new LabtagsError(
      'invalid-argument',
      'The distances must be a square matrix, row by row.',
    );
  const items = [...distances.keys()];
  const neighbors = distances.map((row, item) =>
    items.filter((other) => other !== item && row[other] <= cutoff),
  );
  const isTaken = new Uint8Array(items.length);
  const clusters: number[][] = [];
  for (const center of items.sort((a, b) => neighbors[b].length - neighbors[a].length || b - a)) {
    if (isTaken[center]) continue;
    const cluster = [center, ...neighbors[center].filter((item) => !isTaken[item])];
    for (const item of cluster) isTaken[item] = 1;
    clusters.push(cluster);
  }
  return clusters;
}
