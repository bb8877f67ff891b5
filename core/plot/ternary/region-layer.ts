import earcut from 'earcut';
import { withAlpha } from '../colors.js';
import { invalid, toText } from '../data/given.js';
import { text, type Shape } from '../drawing.js';
import { heightOfLabel } from '../text/label.js';
import {
  toFan,
  verticesOf,
  type LayerContext,
  type PlacedSeries,
  type TernaryLayer,
} from './layer.js';
import { areaOf, lineWithin, polygonWithin, weightsIn, type Vertex } from './triangle.js';

const FILL_OPACITY = 0.14;
/** A name may take up to this many times its region's area, and so spill over the edges. */
const MOST_SPILL = 1.1;

const centerOf = (polygon: Vertex[]): Vertex =>
  [0, 1].map((axis) => polygon.reduce((sum, vertex) => sum + vertex[axis], 0) / polygon.length);
const holds = (pieces: Vertex[][], vertex: Vertex): boolean =>
  pieces.some((piece) => weightsIn(piece, vertex));

/** The centre of area; or, if that falls outside a bent region, the middle of its largest piece. */
function placeForName(pieces: Vertex[][]): { at: Vertex; area: number } {
  const triangles = pieces.flatMap((piece) =>
    piece.slice(2).map((corner, at) => [piece[0], piece[at + 1], corner]),
  );
  const areas = triangles.map(areaOf);
  const area = areas.reduce((sum, part) => sum + part, 0);
  const center = [0, 1].map(
    (axis) =>
      triangles.reduce((sum, triangle, at) => sum + areas[at] * centerOf(triangle)[axis], 0) / area,
  );
  return {
    at: holds(triangles, center) ? center : centerOf(triangles[areas.indexOf(Math.max(...areas))]),
    area,
  };
}

function drawName(name: string, pieces: Vertex[][], { frame, style }: LayerContext): Shape[] {
  if (!name || pieces.length === 0) return [];
  const { at, area } = placeForName(pieces);
  const [x, y] = frame.toPath([at]);
  const areaPx = area * (frame.x.length / frame.x.span) ** 2;
  const whole = style.type.set(name, 'tick');
  if (whole.width * heightOfLabel(whole) > MOST_SPILL * areaPx) return [];
  const words = name.split(' ');
  const half = Math.ceil(words.length / 2);
  const isTooWide =
    whole.width > 0.9 * Math.sqrt(areaPx) && words.length > 1 && !name.includes('$');
  const lines = isTooWide ? [words.slice(0, half).join(' '), words.slice(half).join(' ')] : [name];
  const step = 0.9 * heightOfLabel(whole);
  return lines.map((line, index) =>
    text(
      style.type.set(line, 'tick'),
      { x, y: y + (index - (lines.length - 1) / 2) * step },
      style.mutedText,
      { align: 0.5 },
    ),
  );
}

/** A polygon with its name. One from a preset has only an outline, in the colour of the axes. */
export function regionLayer(placed: PlacedSeries, isPreset: boolean): TernaryLayer {
  const { given, what } = placed;
  const outline = verticesOf(placed).filter(([x]) => !Number.isNaN(x));
  if (outline.length < 3)
    throw invalid(`A region needs three corners or more, but ${what} has ${outline.length}.`);
  const corners = earcut(outline.flat());
  const triangles = Array.from({ length: corners.length / 3 }, (_, at) =>
    corners.slice(3 * at, 3 * at + 3).map((corner) => outline[corner]),
  ).map((triangle) => (areaOf(triangle) < 0 ? triangle.reverse() : triangle));

  return {
    swatch: 'none',
    draw(context) {
      const { frame, minima, style } = context;
      const color = isPreset ? style.outline : context.color;
      const pieces = triangles
        .map((triangle) => polygonWithin(triangle, minima))
        .filter((piece) => piece.length > 2 && areaOf(piece) > 0);
      const fill: Shape = {
        kind: 'strips',
        strips: pieces.map((piece) => toFan(frame.toPath(piece))),
        color: withAlpha(color, color[3] < 1 ? 1 : FILL_OPACITY),
      };
      const paths = lineWithin([...outline, outline[0]], minima).map((part) => frame.toPath(part));
      return {
        under: isPreset ? [] : [fill],
        over: [
          { kind: 'lines', paths, color, width: given.lineWidth ?? 1, isDashed: given.dashed },
          ...drawName(toText(given.label), pieces, context),
        ],
      };
    },
    find: (_, vertex) =>
      holds(triangles, vertex) ? { index: null, vertex, values: {}, distance: Infinity } : null,
  };
}
