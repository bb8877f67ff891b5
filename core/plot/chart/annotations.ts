import { oneOf, quote } from '../../runtime/errors.js';
import type { Rgba } from '../../runtime/painter.js';
import type { Scale } from '../axes/scale.js';
import { parseCssColor, withAlpha } from '../colors.js';
import type { Dataset } from '../data/dataset.js';
import { invalid, isList, toNumber, toText } from '../data/given.js';
import type { Categories } from '../data/values.js';
import { boxBetween, boxes, isReal, overlap, text, type Box, type Shape } from '../drawing.js';
import type { Axes } from '../figure.js';
import type { Annotation } from '../series.js';
import type { PlotStyle } from '../style.js';

const BAND_OPACITY = 0.13;
const INSET_PX = 4;

export type NoteDrawer = (
  scales: Axes['scales'],
  plot: Box,
  style: PlotStyle,
) => { under: Shape[]; over: Shape[] };

interface Note {
  type: NonNullable<Annotation['type']>;
  /** None, one or two places along each axis. */
  x: number[];
  y: number[];
  text: string;
  color?: Rgba;
  axis: 'y' | 'y2';
}

function readPlaces(given: unknown, categories: Categories | undefined, what: string): number[] {
  const places = isList(given) ? Array.from(given) : [given ?? []].flat();
  const numbers = places.map((place) => {
    const number =
      (typeof place === 'string' ? categories?.find(place) : undefined) ?? toNumber(place);
    if (number === undefined || Number.isNaN(number))
      throw invalid(`${what} ${quote(String(place))} is no place on its axis.`);
    return number;
  });
  // A band over categories covers them whole.
  const coversNames =
    categories && places.length === 2 && places.every((place) => typeof place === 'string');
  return coversNames ? [Math.min(...numbers) - 0.5, Math.max(...numbers) + 0.5] : numbers;
}

function readAnnotations(given: unknown, categories: Dataset['categories']): Note[] {
  if (!isList(given))
    throw invalid('annotations must be a JSON list such as [{"y": 5, "text": "Limit"}].');
  return Array.from(given, (entry, index): Note => {
    const annotation: Annotation = { ...(entry as object) };
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      readPlaces(annotation[axis], categories[axis], `In annotation ${index}, ${axis}`),
    );
    const fitting = {
      band: x.length + y.length > 0 && [x, y].every(({ length }) => length === 0 || length === 2),
      line: x.length + y.length === 1 || (x.length === 2 && y.length === 2),
      text: x.length === 1 && y.length === 1,
    };
    const types = ['band', 'line', 'text'] as const;
    const type = annotation.type
      ? oneOf(annotation.type, types, 'annotation type')
      : types.find((name) => fitting[name]);
    if (!type || !fitting[type])
      throw invalid(
        `Annotation ${index} needs an x or a y for a line, a pair of them for a band, or both for text.`,
      );
    return {
      type,
      x,
      y,
      text: toText(annotation.text),
      color: annotation.color ? parseCssColor(annotation.color) : undefined,
      axis: oneOf(annotation.axis ?? 'y', ['y', 'y2'], 'axis'),
    };
  });
}

/** An axis with no places is spanned from end to end. */
function pixelsOf(places: number[], scale: Scale): number[] {
  if (places.length === 0) return [scale.start, scale.end];
  return [places[0], places[places.length - 1]].map((place) => scale.toNearPixel(place));
}

/** Bands go under the data; lines and all text go over it. */
function drawAnnotations(notes: Note[], scales: Axes['scales'], plot: Box, style: PlotStyle) {
  const [under, over]: Shape[][] = [[], []];
  const labelBoxes: Box[] = [];
  for (const note of notes) {
    const [x0, x1] = pixelsOf(note.x, scales.x);
    const [y0, y1] = pixelsOf(note.y, scales[note.axis] ?? scales.y);
    const box = overlap(boxBetween(x0, y0, x1, y1), plot);
    if (!isReal(box)) continue;
    const color = note.color ?? style.text;
    if (note.type === 'band')
      under.push(boxes([box], withAlpha(color, color[3] < 0.9 ? 1 : BAND_OPACITY)));
    if (note.type === 'line')
      over.push({
        kind: 'lines',
        paths: [[x0, y0, x1, y1].map((at) => Math.floor(at) + 0.5)],
        color: withAlpha(color, 0.8),
        width: 1,
        isDashed: true,
      });
    if (!note.text) continue;

    const label = style.type.set(note.text, 'tick', plot.right - plot.left - 2 * INSET_PX);
    const isLevel = note.type === 'text' || (note.type === 'line' && note.x.length === 0);
    let left = note.type === 'text' ? x0 - label.width / 2 : box.left + INSET_PX;
    if (note.type === 'line' && left + label.width > plot.right)
      left = box.left - INSET_PX - label.width;
    left = Math.max(Math.min(left, plot.right - label.width - 1), plot.left + 1);
    const above = box.top - INSET_PX - style.type.lineHeight;
    // A line's label moves under it where there is no room above.
    let top =
      isLevel && (above >= plot.top || note.type === 'text')
        ? Math.max(above, plot.top)
        : box.top + INSET_PX;
    const boxAt = (y: number): Box =>
      boxBetween(left, y + 1, left + label.width, y + style.type.lineHeight - 1);
    while (labelBoxes.some((other) => isReal(overlap(other, boxAt(top)))))
      top += style.type.lineHeight;
    labelBoxes.push(boxAt(top));
    over.push(
      text(label, { x: left, y: top }, [color[0], color[1], color[2], 0.9], { side: 'below' }),
    );
  }
  return { under, over };
}

export function annotate(given: unknown, { categories }: Dataset): NoteDrawer {
  const notes = readAnnotations(given, categories);
  return (scales, plot, style) => drawAnnotations(notes, scales, plot, style);
}
