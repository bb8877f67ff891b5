// Alignment with affine gaps that are free at the ends (Gotoh, J. Mol. Biol. 162, 705, 1982), scored by identity.
import { areEqual } from '../model/same-atoms.js';
import { LabtagsError } from '../runtime/errors.js';

const SCORES = { same: 5, different: -1, gapOpening: -8, gapExtension: -0.5 };
const MOST_CELLS = 50_000_000;
/** What a cell's best path ends in, and whether the gaps that end there began earlier. */
const [PAIR, SKIP_FIRST, SKIP_SECOND, FIRST_EXTENDS, SECOND_EXTENDS] = [0, 1, 2, 4, 8];

export interface Alignment {
  pairs: [first: number, second: number][];
  score: number;
}

function traceBack(moves: Uint8Array, width: number, end: number[]): Alignment['pairs'] {
  const pairs: Alignment['pairs'] = [];
  let [i, j] = end;
  let gap = PAIR;
  while (i > 0 && j > 0) {
    const cell = moves[i * width + j];
    const move = gap === PAIR ? cell & 3 : gap;
    if (move === PAIR) pairs.push([--i, --j]);
    else if (move === SKIP_FIRST) i--;
    else j--;
    gap =
      move !== PAIR && cell & (move === SKIP_FIRST ? FIRST_EXTENDS : SECOND_EXTENDS) ? move : PAIR;
  }
  return pairs.reverse();
}

export function alignSequences(
  first: readonly string[],
  second: readonly string[],
  scores = SCORES,
): Alignment {
  if (areEqual(first, second))
    return { pairs: first.map((_, index) => [index, index]), score: scores.same * first.length };
  const width = second.length + 1;
  if (first.length * width > MOST_CELLS)
    throw new LabtagsError(
      'too-large',
      `Chains of ${first.length} and ${second.length} residues are too long to align: the limit is ${MOST_CELLS / 1e6} million pairs.`,
    );
  const moves = new Uint8Array((first.length + 1) * width);
  const best = new Float64Array(width);
  const skipsFirst = new Float64Array(width).fill(-Infinity);
  let [score, end] = [0, [0, 0]];
  for (let i = 1; i <= first.length; i++) {
    let [diagonal, skipsSecond] = [0, -Infinity];
    for (let j = 1; j < width; j++) {
      const paired = diagonal + (first[i - 1] === second[j - 1] ? scores.same : scores.different);
      const firstExtends = skipsFirst[j] > best[j] + scores.gapOpening;
      const secondExtends = skipsSecond > best[j - 1] + scores.gapOpening;
      skipsFirst[j] =
        (firstExtends ? skipsFirst[j] : best[j] + scores.gapOpening) + scores.gapExtension;
      skipsSecond =
        (secondExtends ? skipsSecond : best[j - 1] + scores.gapOpening) + scores.gapExtension;
      diagonal = best[j];
      best[j] = Math.max(paired, skipsFirst[j], skipsSecond);
      const gap = best[j] === skipsFirst[j] ? SKIP_FIRST : SKIP_SECOND;
      moves[i * width + j] =
        (best[j] === paired ? PAIR : gap) |
        (firstExtends ? FIRST_EXTENDS : 0) |
        (secondExtends ? SECOND_EXTENDS : 0);
      if ((i === first.length || j === second.length) && best[j] > score)
        [score, end] = [best[j], [i, j]];
    }
  }
  return { pairs: traceBack(moves, width, end), score };
}
