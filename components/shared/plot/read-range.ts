import { invalid, isList, toNumber, toText } from '../../../core/plot/data/given.js';
import type { AxisName } from '../../../core/plot/series.js';
import type { OpenRange } from '../../../core/plot/view.js';
import { quote } from '../../../core/runtime/errors.js';

/** Its ends may be numbers, dates or null, in either order. Undefined for no range at all. */
export function readRange(given: unknown, axis: AxisName): OpenRange | undefined {
  if (given === null || given === undefined) return undefined;
  const ends = isList(given)
    ? Array.from(given, (end) => (end === null ? null : (toNumber(end) ?? NaN)))
    : [];
  const [first, second] = ends;
  if (
    ends.length !== 2 ||
    first === second ||
    ends.some((end) => end !== null && !Number.isFinite(end))
  ) {
    if (first === null && second === null) return undefined;
    const text = isList(given) ? `[${Array.from(given).join(', ')}]` : toText(given);
    throw invalid(
      `The ${axis} range must be two different numbers or dates, such as [0, 10], not ${quote(text)}.`,
    );
  }
  return first !== null && second !== null && first > second ? [second, first] : [first, second];
}
