// Which of a reflection file's columns hold a map's coefficients.
import { LabtagsError, oneOf } from '../../runtime/errors.js';

/** REFMAC's, Phenix's and the wwPDB's names, in MTZ and in mmCIF. */
const USUAL_COLUMNS = {
  '2fo-fc': [
    ['FWT', 'PHWT'],
    ['2FOFCWT', 'PH2FOFCWT'],
    ['pdbx_FWT', 'pdbx_PHWT'],
  ],
  'fo-fc': [
    ['DELFWT', 'PHDELWT'],
    ['FOFCWT', 'PHFOFCWT'],
    ['pdbx_DELFWT', 'pdbx_DELPHWT'],
  ],
};

export interface MapChoice {
  /** For a file of coefficients; `2fo-fc` if not given, or `fo-fc` if it has no other. */
  map?: keyof typeof USUAL_COLUMNS;
  /** The names of the amplitude and the phase, in place of `map`. */
  columns?: readonly [amplitude: string, phase: string];
}

/** Returns their places among the names. */
export function chooseColumns(
  names: readonly string[],
  { map, columns }: MapChoice,
  warnings: string[],
): number[] {
  const placesOf = (pair: readonly string[]): number[] =>
    pair.map((wanted) =>
      names.includes(wanted)
        ? names.indexOf(wanted)
        : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()),
    );
  const find = (pairs: readonly (readonly string[])[]): number[] | undefined =>
    pairs.map(placesOf).find((places) => places.length === 2 && !places.includes(-1));
  const kind = oneOf(map ?? '2fo-fc', ['2fo-fc', 'fo-fc'], 'map');
  const found = find(columns ? [columns] : USUAL_COLUMNS[kind]);
  if (found) return found;

  const difference = (columns ?? map) ? undefined : find(USUAL_COLUMNS['fo-fc']);
  if (difference) {
    warnings.push('The file has only the coefficients of a difference map, Fo-Fc.');
    return difference;
  }
  const wanted = columns ? `columns ${columns.join(' and ')}` : `coefficients of a ${kind} map`;
  throw new LabtagsError(
    'invalid-argument',
    `The file has no ${wanted}. Name an amplitude and a phase among ${names.join(', ')}.`,
  );
}
