import { broaden, heightOfUnitArea, type BroadenOptions } from '../../../core/analysis/broaden.js';
import type { Curve } from '../../../core/analysis/series-values.js';

/** Lines whose areas are `areas`, over the whole of a range even where there are none. */
export function spreadLines(
  places: number[],
  areas: number[],
  options: Required<BroadenOptions>,
  [from, to]: number[],
): Curve {
  const height = heightOfUnitArea(options.shape, options.width);
  // Lines of no height make the curve reach both ends.
  const { x, y } = broaden(
    [...places, from, to],
    [...areas.map((area) => area * height), 0, 0],
    options,
  );
  const isInside = (_: number, at: number): boolean => x[at] >= from && x[at] <= to;
  return { x: x.filter(isInside), y: y.filter(isInside) };
}

export const MOLAR_ABSORPTIVITY = 'ε (L mol⁻¹ cm⁻¹)';
