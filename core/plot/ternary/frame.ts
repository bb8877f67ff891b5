// Fits the triangle to a page, and draws its grid, ticks and titles.
import { TRIANGLE_HEIGHT } from '../../math/ternary.js';
import { multipleOf, roundStep } from '../axes/round-step.js';
import { Scale } from '../axes/scale.js';
import { text, type Box, type Point, type Shape } from '../drawing.js';
import type { PlotStyle } from '../style.js';
import { heightOfLabel, type Label } from '../text/label.js';
import {
  cornerOf,
  mapShares,
  rangesOf,
  sideOf,
  vertexOf,
  type Shares,
  type Vertex,
} from './triangle.js';

const TICK_PX = 5;
const LEAST_TICK_SPACING_PX = 24;
/** Below this side there is no room for a title along each edge. */
const LEAST_SIDE_FOR_EDGE_TITLES_PX = 300;
const ARROW = { length: 40, head: 4 };

export interface FrameRequest {
  minima: Shares;
  titles: string[];
  divisions: number;
  isClockwise: boolean;
}

export interface TernaryFrame {
  plot: Box;
  x: Scale;
  y: Scale;
  toPath(vertices: Vertex[]): number[];
  /** Where a share of a component is marked, on the edge that has its ticks. */
  onScale(component: number, share: number): Vertex;
  drawGrid(): Shape[];
  drawAxes(): Shape[];
}

/** The shares of one component at which there are grid lines. */
function gridShares(minima: Shares, component: number, divisions: number): number[] {
  const side = sideOf(minima);
  const step = side === 1 ? 1 / divisions : roundStep(side / divisions);
  const first = Math.ceil(minima[component] / step - 1e-9);
  const count = Math.floor((minima[component] + side) / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, at) => multipleOf(step, first + at));
}

/** Where a grid line meets the edge on which the component `least` is at its minimum. */
function pointOnEdge(minima: Shares, component: number, share: number, least: number): Vertex {
  return vertexOf(
    mapShares((other) =>
      other === component ? share : other === least ? minima[least] : 1 - share - minima[least],
    ),
  );
}

/** Beyond a point in a direction, so that the label's box just clears it. */
function labelBeyond(
  label: Label,
  from: Point,
  direction: Point,
  gap: number,
  color: PlotStyle['text'],
): Shape {
  const reach =
    Math.min(
      label.width / 2 / Math.abs(direction.x),
      heightOfLabel(label) / 2 / Math.abs(direction.y),
    ) + gap;
  return text(label, { x: from.x + reach * direction.x, y: from.y + reach * direction.y }, color, {
    align: 0.5,
  });
}

function unitFrom(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

/** `room` is what the header and any colour bar have left. */
export function layOutTriangle(
  { minima, titles, divisions, isClockwise }: FrameRequest,
  room: Box,
  style: PlotStyle,
): TernaryFrame {
  const line = style.type.lineHeight;
  const [width, height] = [room.right - room.left, room.bottom - room.top];
  const corners = titles.map((title, corner) =>
    style.type.set(title, 'title', corner === 0 ? width : 0.48 * width),
  );
  const margins = {
    side: 2.4 * line,
    top: heightOfLabel(corners[0]) + 1.3 * line,
    bottom: 1.6 * line + Math.max(...corners.slice(1).map(heightOfLabel)),
  };
  const side = Math.max(
    Math.min(width - 2 * margins.side, (height - margins.top - margins.bottom) / TRIANGLE_HEIGHT),
    8,
  );
  const left = room.left + (width - side) / 2;
  const bottom =
    Math.round(
      room.top + margins.top + (height - margins.top - margins.bottom + side * TRIANGLE_HEIGHT) / 2,
    ) + 0.5;
  const plot = { left, right: left + side, top: bottom - side * TRIANGLE_HEIGHT, bottom };
  const ranges = rangesOf(minima);
  const [x, y] = [
    new Scale('linear', ranges.x, plot.left, plot.right),
    new Scale('linear', ranges.y, plot.bottom, plot.top),
  ];
  const toPoint = (vertex: Vertex): Point => ({ x: x.toPixel(vertex[0]), y: y.toPixel(vertex[1]) });
  const toPath = (vertices: Vertex[]): number[] =>
    vertices.flatMap((vertex) => [x.toPixel(vertex[0]), y.toPixel(vertex[1])]);
  const tips = [0, 1, 2].map((component) => toPoint(cornerOf(minima, component)));

  /** A component rises along the edge that leads to its corner, from the corner before it. */
  const startOf = (component: number): number => (component + (isClockwise ? 1 : 2)) % 3;
  const oppositeOf = (component: number): number => 3 - component - startOf(component);

  const onScale = (component: number, share: number): Vertex =>
    pointOnEdge(minima, component, share, oppositeOf(component));

  const drawTicks = (component: number, ticks: number[][]): Shape[] => {
    // Along the component's own grid lines, which run between the other two corners.
    const outward = unitFrom(tips[oppositeOf(component)], tips[startOf(component)]);
    const shares = gridShares(minima, component, divisions);
    const labels = shares.map((share) =>
      style.type.set(
        String(Number((100 * share).toPrecision(sideOf(minima) === 1 ? 3 : 10))),
        'tick',
      ),
    );
    const spacing = (side * (shares[1] - shares[0])) / sideOf(minima);
    const every =
      Math.ceil(
        Math.max(LEAST_TICK_SPACING_PX, ...labels.map((label) => label.width + 8)) / spacing,
      ) || 1;
    return shares.flatMap((share, at) => {
      const from = toPoint(onScale(component, share));
      ticks.push([from.x, from.y, from.x + TICK_PX * outward.x, from.y + TICK_PX * outward.y]);
      return at % every === 0
        ? labelBeyond(labels[at], from, outward, TICK_PX + 2, style.mutedText)
        : [];
    });
  };

  const drawEdgeTitle = (component: number, arrows: number[][]): Shape => {
    const [from, to, opposite] = [startOf(component), component, oppositeOf(component)].map(
      (corner) => tips[corner],
    );
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const [along, outward] = [unitFrom(from, to), unitFrom(opposite, middle)];
    const label = style.type.set(`${titles[component]} (%)`, 'tick', side / 3);
    const offset = (Math.abs(outward.y) > 0.9 ? 2.1 : 3.2) * line;
    const at = (distance: number, across = 0): number[] => [
      middle.x + (offset + across) * outward.x + distance * along.x,
      middle.y + (offset + across) * outward.y + distance * along.y,
    ];
    const end = (label.width + ARROW.length) / 2 + 3;
    arrows.push(
      [...at(end - ARROW.length), ...at(end)],
      [
        ...at(end - 1.6 * ARROW.head, ARROW.head * 0.7),
        ...at(end),
        ...at(end - 1.6 * ARROW.head, -ARROW.head * 0.7),
      ],
    );
    const [labelX, labelY] = at(-ARROW.length / 2 - 3);
    const degrees = Math.round((Math.atan(along.y / along.x) * 180) / Math.PI);
    return text(label, { x: labelX, y: labelY }, style.mutedText, { align: 0.5, degrees });
  };

  return {
    plot,
    x,
    y,
    toPath,
    onScale,
    drawGrid() {
      const paths = [0, 1, 2].flatMap((component) =>
        gridShares(minima, component, divisions).map((share) =>
          toPath(
            [1, 2].map((turn) => pointOnEdge(minima, component, share, (component + turn) % 3)),
          ),
        ),
      );
      return [
        {
          kind: 'lines',
          paths: paths.filter((path) => Math.hypot(path[2] - path[0], path[3] - path[1]) > 1),
          color: style.grid,
          width: 1,
        },
      ];
    },
    drawAxes() {
      const strokes = [[...tips, tips[0]].flatMap((tip) => [tip.x, tip.y])];
      const under = (corner: number): Point => ({
        x: Math.min(
          Math.max(tips[corner].x, room.left + corners[corner].width / 2),
          room.right - corners[corner].width / 2,
        ),
        y: bottom + 1.6 * line,
      });
      return [
        text(corners[0], { x: tips[0].x, y: tips[0].y - 1.3 * line }, style.text, {
          align: 0.5,
          side: 'above',
        }),
        ...[1, 2].map((corner) =>
          text(corners[corner], under(corner), style.text, { align: 0.5, side: 'below' }),
        ),
        ...[0, 1, 2].flatMap((component) => drawTicks(component, strokes)),
        ...(side >= LEAST_SIDE_FOR_EDGE_TITLES_PX
          ? [0, 1, 2].map((component) => drawEdgeTitle(component, strokes))
          : []),
        { kind: 'lines', paths: strokes, color: style.outline, width: 1 },
      ];
    },
  };
}
