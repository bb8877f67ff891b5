import { Scale } from '../axes/scale.js';
import { parseRamp } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import { readColumns } from '../data/read-series.js';
import { entriesOf, gather, SeriesData, type Columns } from '../data/series-data.js';
import { grow } from '../drawing.js';
import type { Mark, MarkContext } from '../marks/mark.js';
import { scatterMark } from '../marks/points.js';
import { findPoint } from '../marks/unordered-rows.js';
import {
  verticesOf,
  type LayerContext,
  type LayerHit,
  type PlacedSeries,
  type TernaryLayer,
} from './layer.js';
import { isWithin, lineWithin, type Shares } from './triangle.js';

const LINEAR = { x: false, y: false };
const LINE_WIDTH_PX = 1.5;
/** So that rounding does not put a point on the triangle's edge outside the scales. */
const MARGIN_PX = 2;

function contextFor({
  frame: { x, y, plot },
  color,
  style,
  pixelRatio,
}: LayerContext): MarkContext {
  const box = grow(plot, MARGIN_PX);
  return {
    x: new Scale('linear', x.widened(MARGIN_PX), box.left, box.right),
    y: new Scale('linear', y.widened(MARGIN_PX), box.bottom, box.top),
    plot: box,
    color,
    style,
    pixelRatio,
  };
}

function rowsInView(data: SeriesData, minima: Shares): SeriesData {
  if (minima.every((least) => least === 0)) return data;
  const [x, y] = [data.columns.x, data.column('y')];
  const rows = new Uint32Array(x.length)
    .map((_, row) => row)
    .filter((row) => isWithin([x[row], y[row]], minima));
  const columns: Columns = { x, index: rows };
  for (const [name, values] of entriesOf(data.columns)) columns[name] = gather(values, rows);
  return new SeriesData(columns, false);
}

function toHit(hit: ReturnType<Mark['find']>): LayerHit | null {
  return (
    hit && { index: hit.index, vertex: [hit.x, hit.y], values: hit.values, distance: hit.distance }
  );
}

/** Markers as in a chart, of the points in view. It joins `peers`, which share scales of size and colour. */
export function pointsLayer(
  { given, what, x, y }: PlacedSeries,
  isAlone: boolean,
  peers: SeriesData[],
): TernaryLayer {
  const data = new SeriesData(
    readColumns(
      { x, y, color: given.color, size: given.size },
      { what, categories: {}, firstX: 0 },
    ),
    false,
  );
  const series: DatasetSeries = {
    index: 0,
    type: 'scatter',
    given: { ...given, type: undefined },
    label: '',
    colors: [],
    ramp: parseRamp(given.colorMap),
    data,
  };
  peers.push(data);

  const markOf = (rows: SeriesData): Mark =>
    scatterMark({ ...series, data: rows }, LINEAR, isAlone && given.color === undefined, peers);
  let shown: { key: string; mark: Mark } | undefined;
  const markFor = ({ minima }: LayerContext): Mark => {
    if (shown?.key !== String(minima))
      shown = { key: String(minima), mark: markOf(rowsInView(data, minima)) };
    return shown.mark;
  };
  return {
    swatch: markOf(data).swatch,
    get fitColorBar() {
      return markOf(data).fitColorBar;
    },
    get sizeKey() {
      return markOf(data).sizeKey;
    },
    draw: (context) => ({ over: markFor(context).draw(contextFor(context)) }),
    find: (point, _, context) => toHit(markFor(context).find(point, contextFor(context))),
  };
}

export function lineLayer(placed: PlacedSeries): TernaryLayer {
  const { given, x, y } = placed;
  const vertices = verticesOf(placed);
  const data = new SeriesData({ x, y }, false);
  return {
    swatch: 'line',
    draw: ({ frame, minima, color }) => ({
      over: [
        {
          kind: 'lines',
          paths: lineWithin(vertices, minima).map((part) => frame.toPath(part)),
          color,
          width: given.lineWidth ?? LINE_WIDTH_PX,
          isDashed: given.dashed,
        },
      ],
    }),
    find(point, _, context) {
      const hit = toHit(findPoint(data, point, contextFor(context), () => 0));
      return hit && isWithin(hit.vertex, context.minima) ? hit : null;
    },
  };
}
