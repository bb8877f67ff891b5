// Geometry in the plane of the whole triangle, whose sides are 1.
import { cartesianToTernary, ternaryToCartesian, TRIANGLE_HEIGHT } from '../../math/ternary.js';
import type { Range } from '../series.js';
import type { PlotView } from '../view.js';

/** For a, b and c. */
export type Shares = readonly [number, number, number];

/** x and y, and then any values that vary along with them. */
export type Vertex = readonly number[];

export const SMALLEST_SIDE = 1e-4;
/** Keeps a point that lies on an edge inside it. */
const EDGE_TOLERANCE = 1e-9;

export function sharesAt([x, y]: Vertex): Shares {
  const { a, b, c } = cartesianToTernary(x, y);
  return [a, b, c];
}

export function vertexOf([a, b, c]: Shares): Vertex {
  const { x, y } = ternaryToCartesian(a, b, c);
  return [x, y];
}

export const mapShares = (map: (component: number) => number): Shares => [map(0), map(1), map(2)];

/** The part in view is a triangle too, known by the least share of each component in it. */
export const sideOf = ([a, b, c]: Shares): number => 1 - a - b - c;

export const cornerOf = (minima: Shares, component: number): Vertex =>
  vertexOf(mapShares((other) => minima[other] + (other === component ? sideOf(minima) : 0)));

export function rangesOf(minima: Shares): { x: Range; y: Range } {
  const [top, left, right] = [0, 1, 2].map((component) => cornerOf(minima, component));
  return { x: [left[0], right[0]], y: [left[1], top[1]] };
}

export function minimaOf(view: PlotView): Shares {
  if (!view.isClosed('x') || !view.isClosed('y')) return [0, 0, 0];
  const [[left, right], [bottom]] = [view.wanted('x') as Range, view.wanted('y') as Range];
  const a = bottom / TRIANGLE_HEIGHT;
  const rounded = (share: number): number => Math.max(Number(share.toFixed(12)), 0);
  return [rounded(a), rounded(1 - right - a / 2), rounded(left - a / 2)];
}

/** Slides a triangle back inside the whole one, keeping its size. */
export function keepInside(minima: Shares): Shares {
  const total = Math.min(Math.max(1 - sideOf(minima), 0), 1 - SMALLEST_SIDE);
  const raised = mapShares((component) => Math.max(minima[component], 0));
  const raisedTotal = 1 - sideOf(raised);
  return mapShares((component) =>
    raisedTotal > 0 ? (raised[component] * total) / raisedTotal : 0,
  );
}

export const isWithin = (vertex: Vertex, minima: Shares): boolean =>
  sharesAt(vertex).every((share, component) => share >= minima[component] - EDGE_TOLERANCE);

export const between = (from: Vertex, to: Vertex, share: number): Vertex =>
  from.map((value, at) => value + share * (to[at] - value));

/** The part of a convex polygon where `measure` is not negative (Sutherland and Hodgman 1974). */
export function clipPolygon(polygon: Vertex[], measure: (vertex: Vertex) => number): Vertex[] {
  const measures = polygon.map(measure);
  if (measures.every((value) => value >= 0)) return polygon;
  return polygon.flatMap((vertex, at) => {
    const next = (at + 1) % polygon.length;
    const kept = measures[at] >= 0 ? [vertex] : [];
    if (measures[at] * measures[next] < 0)
      kept.push(between(vertex, polygon[next], measures[at] / (measures[at] - measures[next])));
    return kept;
  });
}

export function polygonWithin(polygon: Vertex[], minima: Shares): Vertex[] {
  return minima.reduce(
    (part, least, component) =>
      least > 0 ? clipPolygon(part, (vertex) => sharesAt(vertex)[component] - least) : part,
    polygon,
  );
}

/** The stretches of a line that are in view. A vertex with no x is a gap. */
export function lineWithin(line: Vertex[], minima: Shares): Vertex[][] {
  const parts: Vertex[][] = [];
  let isOpen = false;
  for (let at = 1; at < line.length; at++) {
    const [from, to] = [sharesAt(line[at - 1]), sharesAt(line[at])];
    let [enter, leave] = [0, Number.isNaN(from[0] + to[0]) ? -1 : 1];
    for (const [component, least] of minima.entries()) {
      const [start, end] = [from, to].map((shares) => shares[component] - least + EDGE_TOLERANCE);
      if (start < 0) enter = end < 0 ? 2 : Math.max(enter, start / (start - end));
      else if (end < 0) leave = Math.min(leave, start / (start - end));
    }
    if (enter <= leave) {
      if (!isOpen) parts.push([between(line[at - 1], line[at], enter)]);
      parts[parts.length - 1].push(between(line[at - 1], line[at], leave));
    }
    isOpen = enter <= leave && leave === 1;
  }
  return parts;
}

/** Positive if it runs anticlockwise. */
export function areaOf(polygon: Vertex[]): number {
  return (
    polygon.reduce(
      (sum, [x, y], at) =>
        sum + x * polygon[(at + 1) % polygon.length][1] - y * polygon[(at + 1) % polygon.length][0],
      0,
    ) / 2
  );
}

/** The weights of a triangle's corners that give a point; undefined if it lies outside. */
export function weightsIn(triangle: Vertex[], point: Vertex): number[] | undefined {
  const area = areaOf(triangle);
  const weights = triangle.map((_, corner) => areaOf(triangle.with(corner, point)) / area);
  return weights.every((weight) => weight >= -EDGE_TOLERANCE) ? weights : undefined;
}
