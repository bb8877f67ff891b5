import type { DatasetSeries } from '../data/dataset.js';
import type { Logs, Mark, MarkBuilder } from './mark.js';
import { strokePaths } from './stroke.js';
import { extentsOf, findPoint } from './unordered-rows.js';

/** A path's points closer than this to the last one drawn add nothing. */
const LEAST_STEP_PX = 0.5;

/** A line through the points in the order given, for loops and tracks. It costs by the point. */
function pathMark(series: DatasetSeries, logs: Logs): Mark {
  const { data } = series;
  return {
    ...extentsOf(series, logs),
    swatch: 'line',
    draw(context) {
      const [xs, ys] = [data.pyramid('x', logs.x), data.pyramid('y', logs.y)];
      const paths: number[][] = [];
      let path: number[] | undefined;
      for (let row = data.start; row < data.end; row++) {
        if (!xs.hasValue(row) || !ys.hasValue(row)) {
          path = undefined;
          continue;
        }
        const [x, y] = [context.x.toPixel(xs.values[row]), context.y.toPixel(ys.values[row])];
        if (!path) paths.push((path = [x, y]));
        const step = Math.abs(x - path[path.length - 2]) + Math.abs(y - path[path.length - 1]);
        if (step >= LEAST_STEP_PX) path.push(x, y);
      }
      return strokePaths(series, paths, context, context.color);
    },
    find: (point, context) => findPoint(data, point, context, () => 0),
  };
}

export const buildPaths: MarkBuilder = (shown, _, options) =>
  shown.map((series) => pathMark(series, options.logsOf(series)));
