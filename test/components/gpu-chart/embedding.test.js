import { describeEmbedding } from '../embedding-suite.js';

describeEmbedding({
  tagName: 'gpu-chart',
  samples: [
    { name: 'sunspots.csv', size: 309 },
    { name: 'co2.csv', size: 2284 },
  ],
  sizeOf: (chart) => chart.table.rowCount,
  move: (chart) => (chart.xRange = [chart.xRange[0] + 100, chart.xRange[1]]),
  spanOf: ({ xRange }) => xRange[1] - xRange[0],
  target: {
    text: 'site,first,second\na,5,\nb,4,2\nc,6,',
    label: 'second',
    properties: { legend: 'none' },
  },
  withMarkup: (markup) => `${markup}\nt,${markup}\n1,2\n2,3\n3,1`,
});
