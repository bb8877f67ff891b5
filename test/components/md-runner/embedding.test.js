import { prmtop, restart } from '../../support/amber.js';
import { sampleUrl } from '../../support/server.js';
import { describeEmbedding } from '../embedding-suite.js';

describeEmbedding({
  tagName: 'md-runner',
  properties: {
    topology: sampleUrl('peptide.prmtop.gz'),
    minimize: 0,
    representation: 'spacefill',
  },
  scriptPermissions: "'wasm-unsafe-eval'",
  // The size is how many decimals the file gives.
  samples: [
    { name: 'peptide.rst7.gz', size: 7 },
    { name: 'peptide.pdb', size: 3 },
  ],
  sizeOf: (runner) =>
    Math.max(
      ...Array.from(
        runner.simulation.structure.positions,
        (value) => String(value % 1 && value).split('.')[1]?.length ?? 0,
      ),
    ),
  move: (runner) => runner.rotateBy(50, 20),
  spanOf: ({ extent }) => extent[0],
  target: {
    properties: {
      topology: new Blob([
        prmtop({
          atoms: [
            { element: 6, name: 'C' },
            { element: 7, name: 'N' },
            { element: 8, name: 'O' },
          ],
        }),
      ]),
    },
    text: restart([0, 0, 0, -3, 2, 0, 3, 2, 0]),
    label: 'O · LIG 1',
  },
  withMarkup(markup, runner) {
    runner.topology = new Blob([prmtop({ title: markup, atoms: [{ element: 8, name: markup }] })]);
    return restart([0, 0, 0]);
  },
});
