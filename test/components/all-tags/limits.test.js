// The limits that the tags' pages state. Those of files are tested with their readers.
import { expect } from '@open-wc/testing';
import { EVERY_TAG } from '../../support/all-tags.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';

const listOf = (length, itemAt = (index) => index) =>
  Array.from({ length }, (_, index) => itemAt(index));

/** A tag, its properties for a count, and the largest count that it takes. */
const LIMITS = {
  groups: [
    'gpu-chart',
    (count) => ({
      table: { columns: ['x', 'y', 'run'].map((name) => ({ name, values: listOf(count) })) },
      groupBy: 'run',
    }),
    200,
  ],
  bins: ['gpu-chart', (bins) => ({ series: [{ type: 'histogram', y: [1, 2] }], bins }), 10_000],
  spectra: [
    'spectrum-plot',
    (count) => ({ spectra: listOf(count, () => ({ x: [1, 2], y: [1, 2] })) }),
    200,
  ],
  divisions: ['ternary-plot', (divisions) => ({ ...EVERY_TAG['ternary-plot'], divisions }), 100],
  levels: [
    'ternary-plot',
    (levels) => ({
      series: [{ a: [1, 0, 0], b: [0, 1, 0], c: [0, 0, 1], value: [0, 1, 2] }],
      levels,
    }),
    100,
  ],
  overlays: [
    'mol-viewer',
    (count) => ({ smiles: 'O', overlay: listOf(count, () => '1\n\nHe 3 0 0\n') }),
    50,
  ],
  measurements: [
    'mol-viewer',
    (count) => ({ smiles: 'O', measurements: listOf(count, () => [0, 1]) }),
    500,
  ],
  'volume layers': [
    'mol-viewer',
    (count) => ({
      smiles: 'O',
      orbital: 'homo',
      volumeLayers: listOf(count, () => ({ style: 'none' })),
    }),
    16,
  ],
};

describe("the tags' limits", () => {
  afterEach(() => expect(closeHostPages()).to.deep.equal([]));

  for (const [what, [tagName, propertiesFor, limit]] of Object.entries(LIMITS))
    it(`takes ${limit} ${what}, and refuses one more by naming the limit`, async () => {
      const { add } = await openHostPage();
      const [within, beyond] = [limit, limit + 1].map((count) =>
        add(tagName, propertiesFor(count)),
      );
      await Promise.all([within.renderComplete, beyond.renderComplete]);
      expect(within.error?.message).to.equal(undefined);
      expect(beyond.error.message).to.contain(String(limit));
    });

  it('refuses a heatmap of over 50 million cells', async () => {
    const [x, y, z] = listOf(3, () => listOf(7100));
    const chart = (await openHostPage()).add('gpu-chart', { series: [{ x, y, z }] });
    await chart.renderComplete;
    expect(chart.error).to.include({ code: 'too-large' });
    expect(chart.error.message).to.contain('50 million');
  });

  it('draws the first 500 labels, and says so', async () => {
    const viewer = (await openHostPage()).add('mol-viewer', {
      smiles: 'O',
      labels: listOf(501, () => ({ select: 'all', text: 'Water' })),
    });
    await viewer.renderComplete;
    expect([...viewer.warnings]).to.deep.equal(['Only the first 500 labels are drawn.']);
  });
});
