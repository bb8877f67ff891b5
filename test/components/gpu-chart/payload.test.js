import { expect } from '@open-wc/testing';
import { tableFromIPC } from '@uwdata/flechette';
import { bandStructure, chartToArrow, doubleLayer, packChart } from '../../../core/index.ts';
import { expectRefusals } from '../../support/answers.js';
import { honeycomb } from '../../support/crystals.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';

afterEach(() => expect(closeHostPages()).to.deep.equal([]));

async function svgOf(payload, properties) {
  const chart = (await openHostPage()).add(
    'gpu-chart',
    { series: payload, ...properties },
    { style: 'width: 700px' },
  );
  await chart.renderComplete;
  expect([chart.error, chart.warnings]).to.deep.equal([null, []]);
  return (await chart.toBlob({ type: 'image/svg+xml' })).text();
}

describe('the chart payload', () => {
  it('gives a chart its titles and annotations, unless the tag has its own', async () => {
    const { chart } = await bandStructure(await honeycomb(2.46, ['C', 'C']), {
      mesh: [1, 1, 1],
      points: 12,
    });
    expect(await svgOf(chart))
      .to.include('Energy from the Fermi level (eV)')
      .and.include('>K<');
    const own = await svgOf(chart, { yLabel: 'E', annotations: [{ y: 0, text: 'Fermi' }] });
    expect(own).to.include('E (eV)').and.include('>Fermi<').and.not.include('>K<');
  });

  it('packs into one buffer that can be transferred, and draws the same', async () => {
    const { chart } = await doubleLayer({ potential: 0.2 });
    const packed = packChart(chart);
    expect(packed.transfer.map(({ byteLength }) => byteLength)).to.deep.equal([
      4 * 8 * chart.series[0].x.length,
    ]);
    const received = structuredClone(packed.chart, { transfer: packed.transfer });
    expect(packed.transfer[0].byteLength).to.equal(0);
    expect(await svgOf(received)).to.equal(await svgOf(chart));
  });

  it('packs gaps and the rows of a heatmap, and leaves text as it is', () => {
    const { series } = packChart({
      series: [
        { x: ['a', 'b'], y: [1, null], color: 'red' },
        {
          z: [
            [1, 2],
            [3, 4],
          ],
        },
      ],
    }).chart;
    expect(series).to.deep.equal([
      { x: ['a', 'b'], y: Float64Array.of(1, NaN), color: 'red' },
      { z: [Float64Array.of(1, 2), Float64Array.of(3, 4)] },
    ]);
  });

  it('is an Arrow file with a row for each point', async () => {
    const table = tableFromIPC(
      await chartToArrow({
        title: 'Rates',
        series: [
          { label: 'Forward', x: Float32Array.of(1, 2), y: [0.1, NaN], yUnit: '1/s' },
          { x: [3], y: [7], error: [0.5] },
        ],
      }),
    );
    expect(table.toArray()).to.deep.equal([
      { series: 0, label: 'Forward', x: 1, y: 0.1, error: null },
      { series: 0, label: 'Forward', x: 2, y: null, error: null },
      { series: 1, label: null, x: 3, y: 7, error: 0.5 },
    ]);
    expect(JSON.parse(table.schema.metadata.get('labtags.chart'))).to.deep.equal({
      version: 1,
      title: 'Rates',
      series: [{ label: 'Forward', yUnit: '1/s' }, {}],
    });
    const dated = await chartToArrow({ series: [{ x: [new Date(86_400_000)], y: ['a'] }] });
    expect(tableFromIPC(dated).toArray()[0]).to.include({ x: 86_400_000, y: 'a' });
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => packChart([]), '{title, series}'],
      [() => chartToArrow({ series: [{ x: [1, 2], y: [1] }] }), 'columns of 2 and of 1'],
      [() => chartToArrow({ series: [{ x: [1] }, { x: ['a'] }] }), 'x is not all numbers'],
    ]));
});
