// What lies over the canvas and changes with the pointer, so that a hover repaints nothing.
// Styles are set as properties: a style attribute would break a strict CSP.
import { toCss } from '../../../core/plot/colors.js';
import { heightOf, outlineOf, widthOf, type Box } from '../../../core/plot/drawing.js';
import type { LegendButton, Reading } from '../../../core/plot/figure.js';
import type { Latex } from '../../../core/plot/text/load-latex.js';
import { splitMath } from '../../../core/plot/text/math-spans.js';

const RING_RADIUS_PX = 4.5;
const LONGEST_TEXT = 200;

function svgElement(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

const pathThrough = (points: number[], attributes: Record<string, string | number>): SVGElement =>
  svgElement('path', { d: `M${points.join(' ')}`, ...attributes });

export function guidesFor({ crosshair, highlights }: Reading<unknown>): SVGElement[] {
  const lines = crosshair.map((line) =>
    pathThrough(line, {
      part: 'crosshair',
      'stroke-width': 1,
      'stroke-opacity': 0.45,
      'stroke-dasharray': '3 4',
    }),
  );
  const marks = highlights.map((highlight) => {
    if ('outline' in highlight) return pathThrough(highlight.outline, { 'stroke-width': 1.5 });
    const { ring, color } = highlight;
    return svgElement('circle', { cx: ring.x, cy: ring.y, r: RING_RADIUS_PX, fill: toCss(color) });
  });
  return [...lines, ...marks];
}

export const selectionBox = (box: Box): SVGElement =>
  pathThrough(outlineOf(box), {
    fill: 'currentColor',
    'fill-opacity': 0.1,
    'stroke-width': 1,
    'stroke-opacity': 0.6,
  });

function span(className: string, text: string, latex: Latex | null): HTMLElement {
  const element = Object.assign(document.createElement('span'), { className });
  for (const part of splitMath(
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text,
  )) {
    const math = part.isMath ? latex?.toMathml(part.text) : undefined;
    if (typeof math === 'object') element.append(document.importNode(math, true));
    else element.append(part.isMath ? `$${part.text}$` : part.text);
  }
  return element;
}

export function tooltipFor({ title, rows }: Reading<unknown>, latex: Latex | null): HTMLElement {
  const table = Object.assign(document.createElement('div'), { className: 'reading' });
  if (title) table.append(span('title', title, latex));
  for (const { color, label, value, isNearest } of rows) {
    const swatch = span(color ? 'swatch' : '', '', null);
    if (color) swatch.style.background = toCss(color);
    const emphasis = isNearest ? ' nearest' : '';
    table.append(
      ' ',
      swatch,
      span(`name${emphasis}`, label, latex),
      ' ',
      span(`value${emphasis}`, value, latex),
    );
  }
  return table;
}

/** The legend is painted on the canvas. These unseen buttons make it work by pointer and keyboard. */
export function placeLegendButtons(
  container: HTMLElement,
  entries: LegendButton[],
  toggle: (entry: LegendButton) => void,
): void {
  // Buttons are kept, so that the one with the focus does not lose it.
  while (container.children.length > entries.length) container.lastElementChild?.remove();
  for (const [index, entry] of entries.entries()) {
    const button = (container.children.item(index) ??
      container.appendChild(document.createElement('button'))) as HTMLButtonElement;
    const { box, label, isOn } = entry;
    button.part.add('legend-item');
    Object.assign(button, {
      type: 'button',
      textContent: label,
      ariaPressed: String(isOn),
      onclick: () => toggle(entry),
    });
    const place = { left: box.left, top: box.top, width: widthOf(box), height: heightOf(box) };
    for (const [side, pixels] of Object.entries(place))
      button.style.setProperty(side, `${pixels}px`);
  }
}
