import { LabtagsError, oneOf } from '../runtime/errors.js';
import { toCurve, type Curve, type Values } from './series-values.js';

export interface BroadenOptions {
  shape?: 'gaussian' | 'lorentzian';
  /** The full width at half height, in the units of x. */
  width: number;
}

/** In widths from a line: fine over its top, and coarser out along its wings. */
const OFFSETS = [
  ...Array.from({ length: 41 }, (_, step) => step / 20),
  ...Array.from({ length: 24 }, (_, step) => 2 * 1.12 ** (step + 1)),
];
const MARGIN_WIDTHS = 10;
const MOST_TERMS = 2e9;

const SHAPES = {
  gaussian: (widths: number): number => Math.exp(-4 * Math.LN2 * widths * widths),
  lorentzian: (widths: number): number => 1 / (1 + 4 * widths * widths),
};

/** Of a line whose area is 1. */
export const heightOfUnitArea = (shape: keyof typeof SHAPES, width: number): number =>
  (shape === 'gaussian' ? 2 * Math.sqrt(Math.LN2 / Math.PI) : 2 / Math.PI) / width;

/** The sum of a line for each stick, as tall as the stick. Its x is rising, and closest near the lines. */
export function broaden(
  xValues: Values,
  yValues: Values,
  { shape = 'gaussian', width }: BroadenOptions,
): Curve {
  const profile = SHAPES[oneOf(shape, ['gaussian', 'lorentzian'], 'line shape')];
  if (!(width > 0 && width < Infinity))
    throw new LabtagsError('invalid-argument', `The line width must be above zero, not ${width}.`);
  const given = toCurve(xValues, yValues);
  const isStick = (_: number, at: number): boolean => Number.isFinite(given.x[at] + given.y[at]);
  const [places, heights] = [given.x.filter(isStick), given.y.filter(isStick)];
  const sorted = places.toSorted();
  const [from, to] = [
    sorted[0] - MARGIN_WIDTHS * width,
    sorted[sorted.length - 1] + MARGIN_WIDTHS * width,
  ];
  if (
    places.length * Math.min(2 * OFFSETS.length * places.length, (40 * (to - from)) / width) >
    MOST_TERMS
  )
    throw new LabtagsError(
      'too-large',
      `${places.length} sticks are too many to broaden at this width: the limit is ${MOST_TERMS / 1e9} billion sticks times points.`,
    );

  const candidates = Float64Array.from(
    [...sorted].flatMap((place) => [
      from,
      to,
      ...OFFSETS.flatMap((offset) => [place - offset * width, place + offset * width]),
    ]),
  ).sort();
  const kept: number[] = [];
  for (const at of candidates)
    if (at >= from && at <= to && !(at - kept[kept.length - 1] < width / 40)) kept.push(at);
  const x = Float64Array.from(kept);
  const y = x.map((at) => {
    let sum = 0;
    for (let stick = 0; stick < places.length; stick++)
      sum += heights[stick] * profile((at - places[stick]) / width);
    return sum;
  });
  return { x, y };
}
