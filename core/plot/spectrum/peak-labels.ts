import type { Peak } from '../../analysis/peaks.js';
import type { PlacedMark } from '../chart/reading.js';
import {
  boxBetween,
  boxes,
  grow,
  isReal,
  overlap,
  text,
  verticalRule,
  type Box,
  type Shape,
} from '../drawing.js';
import { rowsWithin } from '../marks/decimate.js';
import { heightOfLabel } from '../text/label.js';

const GAP_PX = 3;
const MOST_TRIED = 200;

export interface PeakLabelRequest {
  placed: PlacedMark;
  /** The most wanted first. */
  peaks: Pick<Peak, 'x' | 'y'>[];
  write: (peak: Pick<Peak, 'x' | 'y'>) => string;
  hangsDown: boolean;
  /** A label that would have to stand further from its peak than this is left out. */
  longestLeadPx: number;
}

/** Labels clear each other, the curve and the boxes in `taken`, to which theirs are added. */
export function drawPeakLabels(
  { placed, peaks, write, hangsDown, longestLeadPx }: PeakLabelRequest,
  taken: Box[],
  isTinted: boolean,
): Shape[] {
  const { x, y, plot, style, color } = placed.context;
  const { data } = placed.mark.series;
  const outward = hangsDown ? 1 : -1;
  const furthest = hangsDown ? Math.max : Math.min;
  const leads: Box[] = [];
  const shapes: Shape[] = [boxes(leads, style.axis)];

  for (const peak of peaks.slice(0, MOST_TRIED)) {
    const label = style.type.set(write(peak), 'tick');
    const tip = { x: x.toPixel(peak.x), y: y.toPixel(peak.y) };
    const left = Math.min(
      Math.max(tip.x - label.width / 2, plot.left + 2),
      plot.right - label.width - 2,
    );
    const { min, max } = data
      .pyramid('y', false)
      .summarize(...rowsWithin(data, x.between(left - 1, left + label.width + 1), false));
    const clear = furthest(tip.y, min <= max ? y.toPixel(hangsDown ? min : max) : tip.y);
    const height = heightOfLabel(label);

    for (
      let near = clear + outward * GAP_PX;
      Math.abs(near - tip.y) <= longestLeadPx;
      near += outward * GAP_PX
    ) {
      const box = boxBetween(left, near, left + label.width, near + outward * height);
      if (box.top < y.end || box.bottom > y.start) break;
      const lead = verticalRule(tip.x, tip.y + outward * GAP_PX, near);
      const meets = (own: Box): boolean => taken.some((other) => isReal(overlap(own, other)));
      if (meets(lead)) break;
      if (meets(grow(box, 2))) continue;
      if (Math.abs(near - tip.y) > 3 * GAP_PX) {
        leads.push(lead);
        taken.push(lead);
      }
      taken.push(box);
      shapes.push(
        text(label, { x: left, y: box.top }, isTinted ? color : style.text, { side: 'below' }),
      );
      break;
    }
  }
  return shapes;
}
