import { describeEmbedding } from '../embedding-suite.js';

describeEmbedding({
  tagName: 'ternary-plot',
  samples: [
    { name: 'simulated-soil.csv', size: 75 },
    { name: 'simulated-lavas.csv', size: 30 },
  ],
  sizeOf: (plot) => plot.table.rowCount,
  move: (plot) => (plot.minima = [plot.minima[0] + 0.1, 0.1, 0.2]),
  // The whole triangle is as far out as the view goes, so gestures that zoom out start from within.
  prepareView: (plot) => (plot.minima = [0.3, 0.3, 0.3]),
  spanOf: ({ minima }) => 1 - minima[0] - minima[1] - minima[2],
  target: {
    text: 'k,a,b,c\nfirst,1,1,8\nsecond,5,3,2',
    label: 'second',
    properties: { legend: 'none', colorBy: 'k' },
  },
  withMarkup: (markup) => `${markup},b,c\n1.5,1,1\n2,1,3`,
});
