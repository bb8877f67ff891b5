import type { Table } from '../../model/table.js';
import { invalid } from '../data/given.js';
import type { Series } from '../series.js';
import { requireNumbers, type ColumnChoice } from './choose-columns.js';
import { isRowNumber, isText, measuresOf, repeatShare } from './column-roles.js';

import { along, type Part } from './along.js';

export function planHeatmap(table: Table, { x, y, color }: ColumnChoice): Part {
  const usable = table.columns.filter((column) => !isRowNumber(column));
  const isLong =
    usable.length === 3 && repeatShare(usable[0]) > 0.3 && repeatShare(usable[1]) > 0.3;
  if (color ?? (isLong || (x && y.length === 1))) {
    const free = usable.filter((column) => ![x, y[0], color].includes(column));
    const across = x ?? free.shift();
    const down = y.at(0) ?? free.shift();
    const z = color ?? measuresOf(table, [across, down]).at(0);
    if (!across || !down || !z)
      throw invalid('A heatmap needs columns for x, for y and for color-by.');
    const series: Series = {
      type: 'heatmap',
      ...along('x', across),
      ...along('y', down),
      z: z.values,
      colorLabel: z.name,
    };
    return { series: [series], labels: { x: across.name, y: down.name } };
  }

  const hasNames = !table.columns.every(({ name }) => /^Column \d+$/.test(name));
  const key = x ?? (hasNames || isText(table.columns[0]) ? table.columns[0] : undefined);
  const columns =
    y.length > 0 ? y.map((column) => requireNumbers(column, table)) : measuresOf(table, [key]);
  const names = hasNames ? columns.map(({ name }) => name) : undefined;
  if (key?.type === 'time')
    return {
      series: [
        { type: 'heatmap', ...along('x', key), y: names, z: columns.map(({ values }) => values) },
      ],
      labels: { x: key.name },
    };
  const z = Array.from({ length: table.rowCount }, (_, row) =>
    columns.map(({ values }) => values[row]),
  );
  return {
    series: [{ type: 'heatmap', x: names, ...along('y', key), z }],
    labels: { y: key?.name },
  };
}
