import type { Point } from './gestures.js';

const GAP_PX = 14;

/** Shows text or nodes beside a point, on whichever side keeps them inside the tag; null hides them. */
export function placeTooltip(
  tooltip: HTMLElement,
  content: string | Node | null,
  point: Point,
): void {
  tooltip.hidden = content === null;
  tooltip.replaceChildren(content ?? '');
  const frame = tooltip.offsetParent;
  if (!frame) return;
  const beside = (position: number, size: number, room: number): number =>
    position + GAP_PX + size <= room ? position + GAP_PX : Math.max(position - GAP_PX - size, 0);
  const left = beside(point.x, tooltip.offsetWidth, frame.clientWidth);
  const top = beside(point.y, tooltip.offsetHeight, frame.clientHeight);
  // Setting a property, unlike a style attribute, is allowed under a strict CSP.
  tooltip.style.transform = `translate(${Math.round(left)}px, ${Math.round(top)}px)`;
}
