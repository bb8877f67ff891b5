// Writes a prediction's method and error on the plot, and marks the features that are pointed at.
import type { ChartVariant } from '../../../core/plot/chart/axis-chart.js';
import type { PlacedMark } from '../../../core/plot/chart/reading.js';
import { withAlpha } from '../../../core/plot/colors.js';
import { boxBetween, boxes, text, type Shape } from '../../../core/plot/drawing.js';
import { heightOfLabel } from '../../../core/plot/text/label.js';
import type { Rgba } from '../../../core/runtime/painter.js';

const INSET_PX = 6;
/** Of the range of y, kept free for the words. */
const NOTE_SHARE = 0.3;
const MARK_OPACITY = 0.22;
const MARK_HALF_WIDTH_PX = 4;

export interface MarkedFeature {
  /** On the plot's axis. */
  x: number;
  label: string;
}

/** Breaks the words into lines, and moves `top` past them. */
function writeLines(
  words: string,
  { plot, style }: PlacedMark['context'],
  color: Rgba,
  cursor: { top: number },
): Shape[] {
  const lines: string[] = [];
  for (const word of words.split(' ')) {
    const longer = `${lines.at(-1) ?? ''} ${word}`;
    if (
      lines.length > 0 &&
      style.type.set(longer, 'tick').width < plot.right - plot.left - 2 * INSET_PX
    )
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => {
    const label = style.type.set(line, 'tick');
    const shape = text(label, { x: plot.left + INSET_PX, y: cursor.top }, color, { side: 'below' });
    cursor.top += heightOfLabel(label) + 1;
    return shape;
  });
}

/** `marked` is read for each frame. */
export function withPredictionNote(
  variant: ChartVariant,
  note: string,
  marked: () => MarkedFeature[],
): ChartVariant {
  return {
    ...variant,
    description: [variant.description, note].join('. '),
    widenY(range) {
      const [min, max] = variant.widenY?.(range) ?? range;
      return [min, max + NOTE_SHARE * (range[1] - range[0])];
    },
    decorate(marks) {
      const { under = [], over = [] } = variant.decorate?.(marks) ?? {};
      const context = marks.at(0)?.context;
      if (!context) return { under, over };
      const { x, plot, style } = context;
      const cursor = { top: plot.top + INSET_PX / 2 };
      const features = marked();
      const words = [
        ...writeLines(note, context, withAlpha(style.text, 0.75), cursor),
        ...features.flatMap(({ label }) => writeLines(label, context, style.text, cursor)),
      ];
      const bands = features.map((feature) => {
        const middle = x.toPixel(feature.x);
        return boxBetween(
          middle - MARK_HALF_WIDTH_PX,
          cursor.top,
          middle + MARK_HALF_WIDTH_PX,
          plot.bottom,
        );
      });
      return {
        under: [boxes(bands, withAlpha(style.color(1), MARK_OPACITY)), ...under],
        over: [...over, ...words],
      };
    },
  };
}
