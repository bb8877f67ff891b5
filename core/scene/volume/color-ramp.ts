// Colours for numbers: those of slices, of volumes, and of whatever is coloured by a field.
import type { Vector } from '../../math/vector.js';
import { refuseValue } from '../../model/row-edits.js';
import { oneOf } from '../../runtime/errors.js';
import { RAMPS } from '../../runtime/ramps.js';
import { NO_VALUE_COLOR, parseHexColor, RAINBOW, sampleRamp } from '../colors.js';
import { isHexColor } from '../looks.js';

const COLOR_MAPS = {
  ...RAMPS,
  'red-white-blue': [0xe3241f, 0xffffff, 0x2450e6],
  rainbow: RAINBOW,
  grey: [0x000000, 0xffffff],
};

/** A name, or two or more colours as `#rgb` or `#rrggbb`. */
export type ColorMap = keyof typeof COLOR_MAPS | readonly `#${string}`[] | `#${string}`;

export interface ColorRamp {
  /** At even steps. */
  readonly colors: number[];
  readonly range: readonly [number, number];
}

/** As a page gave them. */
export interface RampChoice {
  colorMap?: unknown;
  colorRange?: unknown;
}

export const channelsOf = (color: number): Vector => [
  (color >> 16) & 255,
  (color >> 8) & 255,
  color & 255,
];

export const colorOn = ({ colors, range: [low, high] }: ColorRamp, value: number): number =>
  Number.isNaN(value) ? NO_VALUE_COLOR : sampleRamp(colors, (value - low) / (high - low));

export function colorsOn(ramp: ColorRamp, values: ArrayLike<number>): Uint32Array<ArrayBuffer> {
  const colors = new Uint32Array(values.length);
  for (let place = 0; place < colors.length; place++) colors[place] = colorOn(ramp, values[place]);
  return colors;
}

/** From a list, its JSON, or words parted by spaces or commas. */
const wordsOf = (given: unknown): string[] =>
  String(given)
    .replaceAll('−', '-')
    .match(/[^\s,[\]"]+/g) ?? [];

export function readColor(given: unknown): number {
  return isHexColor(given)
    ? parseHexColor(given)
    : refuseValue('A colour', given, '#rgb or #rrggbb');
}

function readColors(given: unknown): number[] {
  const words = wordsOf(given);
  if (words.length > 1) return words.map(readColor);
  return COLOR_MAPS[
    oneOf(given, Object.keys(COLOR_MAPS) as (keyof typeof COLOR_MAPS)[], 'colour map')
  ];
}

function readRange(given: unknown): [number, number] {
  const numbers = wordsOf(given).map(Number);
  if (numbers.length === 2 && numbers.every(Number.isFinite) && numbers[0] < numbers[1])
    return [numbers[0], numbers[1]];
  return refuseValue('The colour range', given, 'two numbers, the smaller first');
}

/** The range is for where the page gives none. */
export function chooseRamp(
  { colorMap, colorRange }: RampChoice,
  [low, high]: readonly [number, number],
  isSigned: boolean,
): ColorRamp {
  const slack = low < high ? 0 : Math.abs(low) || 1;
  return {
    colors: readColors(colorMap || (isSigned ? 'red-white-blue' : 'viridis')),
    range: colorRange ? readRange(colorRange) : [low - slack, high + slack],
  };
}
