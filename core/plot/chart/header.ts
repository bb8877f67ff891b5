// The heading and the legend, above any figure.
import type { Rgba } from '../../runtime/painter.js';
import { translate } from '../../runtime/strings.js';
import { withAlpha } from '../colors.js';
import { boxBetween, boxes, text, type Shape } from '../drawing.js';
import type { LegendButton, Page } from '../figure.js';
import type { Mark } from '../marks/mark.js';
import type { PlotStyle } from '../style.js';
import { heightOfLabel } from '../text/label.js';

export const MARGIN_PX = 10;
const SWATCH_PX = 16;
const ENTRY_GAP_PX = 14;
const ROW_PADDING_PX = 5;
/** The smallest target that WCAG 2.2 allows. */
const LEAST_BUTTON_PX = 24;
const LARGEST_LEGEND_SHARE = 0.3;
/** A toolbar that would leave less than this beside it has the header go below it. */
const LEAST_ROOM_PX = 220;
const OFF_OPACITY = 0.35;

export interface LegendEntry {
  /** None for an entry that only explains, and cannot be switched. */
  key?: string;
  label: string;
  color: Rgba;
  swatch: Mark['swatch'];
  isOn: boolean;
  isDashed?: boolean;
  radius?: number;
}

export interface Header {
  shapes: Shape[];
  buttons: LegendButton[];
  bottom: number;
}

export const legendKeyOf = ({ index, label }: { index: number; label: string }): string =>
  `${index} ${label}`;

/** The entries that explain the sizes of markers, from the first of some marks that has any. */
export const sizeEntriesOf = (marks: Pick<Mark, 'sizeKey'>[], style: PlotStyle): LegendEntry[] =>
  (marks.find(({ sizeKey }) => sizeKey)?.sizeKey ?? []).map((size) => ({
    ...size,
    color: withAlpha(style.text, 0.4),
    swatch: 'dot',
    isOn: true,
  }));

function swatchWidth({ swatch, radius = 0 }: LegendEntry): number {
  return swatch === 'none' ? 0 : Math.max(SWATCH_PX, 2 * radius) + 5;
}

function drawSwatch(entry: LegendEntry, left: number, y: number): Shape[] {
  const { swatch, isDashed, radius = 4 } = entry;
  const color = withAlpha(entry.color, entry.isOn ? 1 : OFF_OPACITY);
  const x = left + (swatchWidth(entry) - 5) / 2;
  if (swatch === 'line')
    return [
      {
        kind: 'lines',
        paths: [[x - 7, y, x + 7, y]],
        color,
        width: isDashed ? 1.5 : 2.5,
        isDashed,
      },
    ];
  if (swatch === 'dot') return [{ kind: 'dots', dots: [{ x, y, radius, color }] }];
  return swatch === 'box' ? [boxes([boxBetween(x - 5, y - 5, x + 5, y + 5)], color)] : [];
}

/** Entries flow in rows. Those that would take too much of the page are counted in a last one. */
export function layOutHeader(
  heading: string,
  entries: LegendEntry[],
  page: Page,
  style: PlotStyle,
): Header {
  const { type } = style;
  const isBeside = page.width - page.corner.width >= LEAST_ROOM_PX;
  const rightAt = (top: number): number =>
    page.width - MARGIN_PX - (top < page.corner.height ? page.corner.width : 0);
  const header: Header = {
    shapes: [],
    buttons: [],
    bottom: isBeside ? MARGIN_PX - 2 : page.corner.height,
  };
  if (heading) {
    const label = type.set(heading, 'heading', rightAt(header.bottom) - MARGIN_PX);
    header.shapes.push(
      text(label, { x: MARGIN_PX, y: header.bottom }, style.text, { side: 'below' }),
    );
    header.bottom += heightOfLabel(label) + 3;
  }

  const room = rightAt(header.bottom) - MARGIN_PX - 3 * SWATCH_PX;
  const labels = entries.map(({ label }) => type.set(label, 'tick', room));
  const heights = entries.map(({ radius = 0 }, at) =>
    Math.max(heightOfLabel(labels[at]), 2 * radius),
  );
  const leastHeight = entries.some(({ key }) => key) ? LEAST_BUTTON_PX : 0;
  const rowHeight = Math.max(leastHeight, ...heights.map((height) => height + ROW_PADDING_PX));
  const lastTop = header.bottom + Math.max(LARGEST_LEGEND_SHARE * page.height - rowHeight, 0);
  const more = (count: number) => type.set(translate('and {count} more', { count }), 'tick');
  let [left, top] = [MARGIN_PX, header.bottom];
  for (const [index, entry] of entries.entries()) {
    const width = swatchWidth(entry) + labels[index].width;
    const isLastRow = top + rowHeight > lastTop;
    const reserved =
      isLastRow && index < entries.length - 1 ? more(entries.length).width + ENTRY_GAP_PX : 0;
    if (left > MARGIN_PX && left + width + reserved > rightAt(top)) {
      if (isLastRow) {
        header.shapes.push(
          text(more(entries.length - index), { x: left, y: top + rowHeight / 2 }, style.mutedText),
        );
        break;
      }
      [left, top] = [MARGIN_PX, top + rowHeight];
    }
    const y = top + rowHeight / 2;
    const ink = withAlpha(style.text, entry.isOn ? 1 : OFF_OPACITY);
    header.shapes.push(
      ...drawSwatch(entry, left, y),
      text(labels[index], { x: left + swatchWidth(entry), y }, ink),
    );
    const { key, label, isOn } = entry;
    if (key)
      header.buttons.push({
        key,
        label,
        isOn,
        box: boxBetween(left - 3, top, left + width + 3, top + rowHeight),
      });
    left += width + ENTRY_GAP_PX;
  }
  if (entries.length > 0) header.bottom = top + rowHeight;
  header.bottom = Math.max(header.bottom, page.corner.height) + 6;
  return header;
}
