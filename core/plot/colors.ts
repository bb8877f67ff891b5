import { LabtagsError, oneOf, quote } from '../runtime/errors.js';
import type { Rgba } from '../runtime/painter.js';
import { RAMPS } from '../runtime/ramps.js';
import { scratchContext } from './scratch-canvas.js';

/** Colours at even steps. */
export type Ramp = readonly Rgba[];

export const fromHex = (hex: number): Rgba => [
  (hex >> 16) / 255,
  ((hex >> 8) & 255) / 255,
  (hex & 255) / 255,
  1,
];

export const VIRIDIS: Ramp = RAMPS.viridis.map(fromHex);

export const withAlpha = ([red, green, blue, alpha]: Rgba, factor: number): Rgba => [
  red,
  green,
  blue,
  alpha * factor,
];

export function mix(from: Rgba, to: Rgba, share: number): Rgba {
  const channel = (index: number): number => from[index] + (to[index] - from[index]) * share;
  return [channel(0), channel(1), channel(2), channel(3)];
}

export function sampleRamp(ramp: Ramp, fraction: number): Rgba {
  const position = Math.min(Math.max(fraction, 0), 1) * (ramp.length - 1);
  const stop = Math.min(Math.floor(position), ramp.length - 2);
  return mix(ramp[stop], ramp[stop + 1], position - stop);
}

/** As four bytes in memory: red, green, blue, alpha. */
export function pack([red, green, blue, alpha]: Rgba): number {
  const byte = (value: number, shift: number): number => Math.round(255 * value) << shift;
  return (byte(red, 0) | byte(green, 8) | byte(blue, 16) | byte(alpha, 24)) >>> 0;
}

export const RAMP_STEPS = 256;

export function packRamp(ramp: Ramp): Uint32Array<ArrayBuffer> {
  return Uint32Array.from({ length: RAMP_STEPS }, (_, step) =>
    pack(sampleRamp(ramp, step / (RAMP_STEPS - 1))),
  );
}

export function toCss(color: Rgba): string {
  const digits = color.map((value) =>
    Math.round(255 * value)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${digits.slice(0, color[3] === 1 ? 3 : 4).join('')}`;
}

/** Black or white, whichever can be read on a colour. */
export function inkOn([red, green, blue]: Rgba): Rgba {
  return 0.3 * red + 0.59 * green + 0.11 * blue > 0.55 ? [0, 0, 0, 1] : [1, 1, 1, 1];
}

/** Has the browser paint it, so that every CSS colour works. */
export function parseCssColor(css: unknown): Rgba {
  if (
    typeof css !== 'string' ||
    !CSS.supports('color', css) ||
    /var\(|light-dark\(|current/i.test(css)
  ) {
    throw new LabtagsError(
      'invalid-argument',
      `${quote(String(css))} is not a colour. For colours that follow the page, set --labtags-color-1 and so on.`,
    );
  }
  const context = scratchContext();
  context.clearRect(0, 0, 1, 1);
  context.fillStyle = css;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return [red / 255, green / 255, blue / 255, alpha / 255];
}

export function parseRamp(colorMap: string | readonly string[] = 'viridis'): Ramp {
  if (typeof colorMap === 'string' || colorMap.length < 2)
    return RAMPS[oneOf(colorMap, ['viridis', 'diverging'], 'colour map')].map(fromHex);
  return colorMap.map(parseCssColor);
}
