import type { Spectrum } from '../../model/spectrum.js';
import type { Rgba } from '../../runtime/painter.js';
import { fromHex, withAlpha } from '../colors.js';
import { boxBetween, boxes, text, type Box, type Shape } from '../drawing.js';
import type { MarkContext } from '../marks/mark.js';
import type { Range } from '../series.js';
import type { PlotStyle } from '../style.js';

/** Of the plot's height, for the letters and the bars of quality. */
export const CALLS_SHARE = 0.3;
const BEST_QUALITY = 62;
/** One error in a hundred. */
const GOOD_QUALITY = 20;
const BASES_AT_FIRST = 45;
const NUMBER_SPACING_PX = 60;

/** Every sequencing program's colours: G is black, or white on a dark page. */
export function colorOfBase(base: string, style: PlotStyle): Rgba {
  const hexes = style.isDark
    ? { A: 0x3ecf6e, C: 0x5aa9ff, T: 0xff6b5e }
    : { A: 0x12923c, C: 0x1f5fd6, T: 0xdc2a20 };
  if (base in hexes) return fromHex(hexes[base as keyof typeof hexes]);
  return base === 'G' ? style.text : style.color(3);
}

/** A stretch that can be read, from where the calls first become good. */
export function firstReadableRange({ peakPositions, qualities }: Spectrum): Range | undefined {
  if (!peakPositions || peakPositions.length <= BASES_AT_FIRST) return undefined;
  const good =
    qualities?.findIndex((_, at) =>
      qualities.subarray(at, at + 5).every((quality) => quality >= GOOD_QUALITY),
    ) ?? 0;
  const first = Math.min(Math.max(good, 0), peakPositions.length - 1 - BASES_AT_FIRST);
  const range: Range = [peakPositions[first] - 8, peakPositions[first + BASES_AT_FIRST] + 8];
  return range[0] < range[1] ? range : undefined;
}

export function nearestBase(
  { peakPositions = new Uint32Array() }: Spectrum,
  scan: number,
): number | undefined {
  const away = (base: number): number => Math.abs(peakPositions[base] - scan);
  return peakPositions.length > 0
    ? [...peakPositions.keys()].reduce((best, base) => (away(base) < away(best) ? base : best))
    : undefined;
}

/** Above the trace: every tenth base's number, the letters where there is room, and each call's quality. */
export function drawBaseCalls(
  { sequence = '', peakPositions = new Uint32Array(), qualities }: Spectrum,
  { x, plot, style }: MarkContext,
): Shape[] {
  const inView = [...peakPositions.keys()].filter(
    (base) => peakPositions[base] >= x.range[0] && peakPositions[base] <= x.range[1],
  );
  const spacing =
    (x.length / x.span) *
    ((peakPositions[peakPositions.length - 1] - peakPositions[0]) / (peakPositions.length - 1));
  const every =
    [10, 20, 50, 100, 200, 500].find((count) => count * spacing >= NUMBER_SPACING_PX) ?? 1000;
  const { lineHeight, size } = style.type;
  const barTop = plot.top + 2 * lineHeight + 2;
  const barRoom = Math.max(CALLS_SHARE * (plot.bottom - plot.top) - 2 * lineHeight - 10, 4);
  const [good, poor]: Box[][] = [[], []];
  const shapes: Shape[] = [
    boxes(good, withAlpha(style.color(0), 0.35)),
    boxes(poor, withAlpha(style.color(1), 0.55)),
  ];
  for (const base of inView) {
    const at = x.toPixel(peakPositions[base]);
    const write = (words: string, line: number, color: Rgba): void =>
      void shapes.push(
        text(style.type.set(words, 'tick'), { x: at, y: plot.top + line * lineHeight }, color, {
          align: 0.5,
          side: 'below',
        }),
      );
    if ((base + 1) % every === 0) write(String(base + 1), 0, style.mutedText);
    if (spacing >= 0.55 * size) write(sequence[base], 1, colorOfBase(sequence[base], style));
    const quality = qualities?.[base] ?? 0;
    const height = (barRoom * Math.min(quality, BEST_QUALITY)) / BEST_QUALITY;
    if (quality > 0)
      (quality >= GOOD_QUALITY ? good : poor).push(
        boxBetween(at - 0.38 * spacing, barTop, at + 0.38 * spacing, barTop + height),
      );
  }
  return shapes;
}
