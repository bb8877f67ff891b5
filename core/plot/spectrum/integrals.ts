import { integrate } from '../../analysis/integrate.js';
import type { Curve } from '../../analysis/series-values.js';
import type { PreparedSpectra } from '../../spectroscopy/prepare-spectra.js';
import { toAbsorbance } from '../../spectroscopy/units.js';
import type { PlacedMark } from '../chart/reading.js';
import { clipPath } from '../clip-path.js';
import { withAlpha } from '../colors.js';
import { invalid, isList } from '../data/given.js';
import { SeriesData } from '../data/series-data.js';
import {
  boxBetween,
  boxes,
  horizontalRule,
  isReal,
  overlap,
  text,
  verticalRule,
  type Box,
  type Shape,
} from '../drawing.js';
import { rowsWithin } from '../marks/decimate.js';

/** `value` says what this one stands for, such as 3 protons. The others are scaled to match. */
export interface IntegralRange {
  from: number;
  to: number;
  value?: number;
}

export interface Integral extends IntegralRange {
  /** Under the curve as shown; for a transmittance, under its absorbance; for sticks, their sum. */
  area: number;
  /** To the one that has a `value`, or else to the first. */
  relative: number;
}

/** Room under the baseline for the brackets and their numbers. */
export const BRACKET_SHARE = 0.15;
/** Of the plot's height: where the integral curves start, and how far the largest climbs. */
const STEP = { foot: 0.35, rise: 0.4 };
const STEP_POINTS = 200;

export function readIntegralRanges(given: unknown): IntegralRange[] {
  const problem = invalid(
    'integrals must be a list such as [[7.1, 7.4], {"from": 2.1, "to": 2.4, "value": 3}].',
  );
  if (!isList(given ?? [])) throw problem;
  return Array.from((given ?? []) as ArrayLike<unknown>, (entry) => {
    const {
      from = NaN,
      to = NaN,
      value,
    } = (
      isList(entry) ? { from: entry[0], to: entry[1] } : { ...(entry as object) }
    ) as Partial<IntegralRange>;
    if (![from, to, value ?? 1].every(Number.isFinite)) throw problem;
    return {
      from: Math.min(from, to),
      to: Math.max(from, to),
      ...(value !== undefined && { value }),
    };
  });
}

/** The samples within a range, and the one beyond each end. */
function partWithin({ x, y }: Curve, { from, to }: IntegralRange, extra: number): Curve {
  const [start, end] = rowsWithin(new SeriesData({ x }, true), [from, to], false, extra);
  return { x: x.subarray(start, end), y: y.subarray(start, end) };
}

/** Of the first spectrum. */
export function measureIntegrals(
  ranges: IntegralRange[],
  { curves, yAxis: { full } }: PreparedSpectra,
): Integral[] {
  const [curve] = curves;
  const areas = ranges.map((range) => {
    const { x, y } = partWithin(curve, range, curve.isSticks ? 0 : 1);
    if (curve.isSticks) return y.reduce((sum, height) => sum + (height || 0), 0);
    return integrate(x, full ? y.map((value) => toAbsorbance(value, full)) : y, [
      range.from,
      range.to,
    ]);
  });
  const standard = Math.max(
    ranges.findIndex(({ value }) => value !== undefined),
    0,
  );
  return ranges.map((range, at) => ({
    ...range,
    area: areas[at],
    relative: (areas[at] / areas[standard]) * (ranges[standard].value ?? 1),
  }));
}

/** The running integral from the left, as NMR spectra show it. */
function drawSteps(integrals: Integral[], curve: Curve, { context }: PlacedMark): number[][] {
  const { x, plot } = context;
  const height = plot.bottom - plot.top;
  const largest = Math.max(...integrals.map(({ area }) => Math.abs(area))) || 1;
  return integrals.flatMap((integral) => {
    const part = partWithin(curve, integral, 0);
    const stride = Math.ceil(part.x.length / STEP_POINTS);
    const path: number[] = [];
    let area = 0;
    for (let at = 0; at < part.x.length; at++) {
      if (at > 0) area += ((part.x[at] - part.x[at - 1]) * (part.y[at] + part.y[at - 1])) / 2 || 0;
      const fromLeft = x.start < x.end ? area : integral.area - area;
      if (at % stride === 0 || at === part.x.length - 1)
        path.push(
          x.toPixel(part.x[at]),
          plot.bottom - height * (STEP.foot + (STEP.rise * fromLeft) / largest),
        );
    }
    return clipPath(path, plot);
  });
}

export function drawIntegrals(
  integrals: Integral[],
  prepared: PreparedSpectra,
  placed: PlacedMark,
  taken: Box[],
) {
  const { x, plot, style } = placed.context;
  const color = style.color(prepared.curves.length);
  const shown = integrals
    .map((integral) => ({
      ...integral,
      band: overlap(
        boxBetween(x.toNearPixel(integral.from), plot.top, x.toNearPixel(integral.to), plot.bottom),
        plot,
      ),
      label: style.type.set(
        Number.isFinite(integral.relative) ? integral.relative.toFixed(2) : '–',
        'tick',
      ),
    }))
    .filter(({ band }) => isReal(band));
  const middles = shown.map(({ band }) => (band.left + band.right) / 2);
  const widest = Math.max(0, ...shown.map(({ label }) => label.width));
  // Numbers that would touch are turned on end.
  const isCrowded = middles
    .toSorted((a, b) => a - b)
    .some((middle, at, all) => middle - all[at - 1] < widest + 3);
  const [across, depth] = isCrowded
    ? [0.7 * style.type.lineHeight, widest]
    : [widest, style.type.lineHeight];
  const level = plot.bottom - depth - 4;
  const brackets: Box[] = [];
  const over: Shape[] = [boxes(brackets, color)];
  for (const [at, { from, to, band, label }] of shown.entries()) {
    brackets.push(
      horizontalRule(band.left, band.right, level),
      ...[from, to].map((end) => verticalRule(x.toNearPixel(end), level - 3, level + 1)),
    );
    const box = boxBetween(
      middles[at] - across / 2,
      level + 2,
      middles[at] + across / 2,
      plot.bottom,
    );
    if (taken.some((other) => isReal(overlap(box, other)))) continue;
    taken.push(box);
    over.push(
      text(
        label,
        { x: middles[at], y: box.top },
        style.text,
        isCrowded ? { align: 1, degrees: -90 } : { align: 0.5, side: 'below' },
      ),
    );
  }
  const bands = shown.map(({ band }) => band);
  if (prepared.kind === 'nmr' && !prepared.curves[0].isSticks)
    over.push({
      kind: 'lines',
      paths: drawSteps(integrals, prepared.curves[0], placed),
      color,
      width: 1.2,
    });
  return { under: [boxes(bands, withAlpha(color, 0.1))], over };
}
