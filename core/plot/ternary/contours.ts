import { withRoom } from '../axes/ranges.js';
import { multipleOf, roundStep } from '../axes/round-step.js';
import { invalid, isList } from '../data/given.js';
import type { Range } from '../series.js';
import type { Field } from './field.js';
import type { TernarySeries } from './ternary-series.js';
import { between, clipPolygon, type Vertex } from './triangle.js';

const USUAL_BAND_COUNT = 10;
const MOST_BANDS = 100;

export interface Contours {
  /** One more than there are bands. */
  levels: number[];
  /** For each band, the convex pieces that it is made of. */
  bands: Vertex[][][];
  /** The pieces of the lines between bands. */
  segments: Vertex[][];
}

export function chooseLevels(
  field: Field,
  { levels = USUAL_BAND_COUNT, colorRange }: TernarySeries,
): number[] {
  if (isList(levels)) {
    const given = Array.from(levels, Number);
    if (
      given.length > 1 &&
      given.length <= MOST_BANDS + 1 &&
      given.every((level, at) => Number.isFinite(level) && (at === 0 || level > given[at - 1]))
    )
      return given;
  }
  if (typeof levels !== 'number' || !(levels >= 1 && levels <= MOST_BANDS))
    throw invalid(`levels must be a number from 1 to ${MOST_BANDS}, or a list of rising values.`);
  const extent = field
    .flat()
    .reduce<Range>(
      ([min, max], [, , value]) => [Math.min(min, value), Math.max(max, value)],
      [Infinity, -Infinity],
    );
  const [min, max] = colorRange ?? withRoom('linear', field.length > 0 ? extent : null);
  const step = roundStep((max - min) / levels);
  const first = Math.floor(min / step + 1e-9);
  return Array.from({ length: Math.ceil(max / step - 1e-9) - first + 1 }, (_, at) =>
    multipleOf(step, first + at),
  );
}

/** Cuts each triangle at the levels. The value is linear within it, so the cuts are exact and straight. */
export function cutContours(field: Field, levels: number[]): Contours {
  const bands = levels.slice(1).map((): Vertex[][] => []);
  const segments: Vertex[][] = [];
  // The outermost levels were rounded from the extremes, which must not fall outside for that.
  const slack = 1e-9 * (levels[1] - levels[0]);
  for (const triangle of field) {
    const values = triangle.map(([, , value]) => value);
    const [min, max] = [Math.min(...values), Math.max(...values)];
    for (const [band, pieces] of bands.entries()) {
      const low = levels[band] - (band === 0 ? slack : 0);
      const high = levels[band + 1] + (band === bands.length - 1 ? slack : 0);
      if (max < low || min >= high || (max === low && min < max)) continue;
      const piece = clipPolygon(
        clipPolygon(triangle, ([, , value]) => value - low),
        ([, , value]) => high - value,
      );
      if (piece.length > 2) pieces.push(piece);
      if (min >= low) continue;
      const crossings = triangle.flatMap((corner, at) => {
        const next = (at + 1) % 3;
        return values[at] < low === values[next] < low
          ? []
          : [between(corner, triangle[next], (low - values[at]) / (values[next] - values[at]))];
      });
      segments.push(crossings);
    }
  }
  return { levels, bands, segments };
}
