import { describeEmbedding } from '../embedding-suite.js';

describeEmbedding({
  tagName: 'spectrum-plot',
  samples: [
    { name: 'simulated-ir.jdx', size: 1751 },
    { name: 'simulated-uv.csv', size: 176 },
  ],
  sizeOf: (plot) => plot.spectra[0].x.length,
  move: (plot) => (plot.xRange = [plot.xRange[0], plot.xRange[1] - 1500]),
  spanOf: ({ xRange }) => xRange[1] - xRange[0],
  target: {
    text: [
      'nm,first,second',
      ...Array.from(
        { length: 61 },
        (_, row) => `${400 + row},${row % 2},${row === 30 ? 2 : 'NaN'}`,
      ),
    ].join('\n'),
    label: 'second',
    properties: { legend: 'none' },
  },
  withMarkup: (markup) =>
    `##TITLE=${markup}\n##JCAMP-DX=5\n##XYPOINTS=(XY..XY)\n1,2 2,3 3,1\n##END=`,
});
