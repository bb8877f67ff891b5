import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { readTable } from '../../../core/index.ts';
import { mountChart, moveTo, pictureOf, svgOf, textsOf } from '../../support/charts.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { Picture } from '../../support/pixels.js';
import { SERVER } from '../../support/server.js';

const csvOf = async (chart) => (await chart.toBlob({ type: 'text/csv' })).text();

describe('<gpu-chart> exports', () => {
  afterEach(async () => {
    await resetMouse();
    expect(closeHostPages()).to.deep.equal([]);
  });

  it('a PNG of what is on screen, at any scale', async () => {
    const chart = await mountChart({
      series: [{ y: [1, 3, 2], label: '$\\alpha^2$' }],
      heading: 'Title',
    });
    expect(
      (await Picture.fromBlob(await chart.toBlob())).shareDifferingFrom(await pictureOf(chart)),
    ).to.equal(0);
    expect(await Picture.fromBlob(await chart.toBlob({ scale: 3 }))).to.include({
      width: 1440,
      height: 960,
    });
  });

  it('an SVG whose size follows the pixels, not the points', async () => {
    const chart = await mountChart({
      series: [{ y: new Float64Array(2_000_000).map((_, row) => Math.sin(row)) }],
    });
    const blob = await chart.toBlob({ type: 'image/svg+xml' });
    expect(blob.type).to.equal('image/svg+xml');
    expect(blob.size).to.be.within(10_000, 60_000);
  });

  it('markup in any label as text', async () => {
    const markup = '</text><a b="&">\u0001';
    const chart = await mountChart({
      heading: markup,
      xLabel: markup,
      series: [{ x: [markup], y: [1], label: `${markup}!` }],
      annotations: [{ y: 1, text: markup }],
    });
    chart.style.setProperty('--labtags-font', '12px "a\\"><b"');
    expect((await svgOf(chart)).querySelector('a, b')).to.equal(null);
    expect(
      (await textsOf(chart)).filter((text) => text.startsWith('</text><a b="&">')),
    ).to.have.length(5);
  });

  it('CSV that reads back as the same data', async () => {
    const x = [new Date(1.7e12 + 1), new Date(1.8e12)];
    const chart = await mountChart({
      xLabel: 'when',
      series: [
        { x, y: [0.1 + 0.2, null], label: 'é, "a"' },
        { x, y: [-1e-300, 2], label: 'b' },
      ],
    });
    const { columns } = await readTable(await chart.toBlob({ type: 'text/csv' }));
    expect(columns.map(({ name, values }) => [name, ...values])).to.deep.equal([
      ['when', 1.7e12 + 1, 1.8e12],
      ['é, "a"', 0.1 + 0.2, NaN],
      ['b', -1e-300, 2],
    ]);
  });

  it('CSV in long form where the series differ in x', async () => {
    const chart = await mountChart({
      series: [
        { x: [1], y: [2], label: 'a' },
        { x: [3], low: [4], high: [5] },
      ],
    });
    expect(await csvOf(chart)).to.equal('series,x,y,low,high\r\na,1,2,,\r\nSeries 2,3,,4,5\r\n');
  });

  it('CSV in which no text can start a formula', async () => {
    const x = ['=1+1', '+a', '-a', '@a', ' =a', '\t=a', 'a;=b'];
    const chart = await mountChart({ series: [{ x, y: x.map(() => -1), label: '=cmd' }] });
    const lines = (await csvOf(chart)).trim().split('\r\n');
    expect(lines.slice(0, 2)).to.deep.equal(["x,'=cmd", "'=1+1,-1"]);
    for (const line of lines) expect(line).not.to.match(/(^|[;\t])["\s]*[=+\-@]/);
  });

  describe('LaTeX', () => {
    it('is typeset in every kind of label, as plain SVG text', async () => {
      const chart = await mountChart({
        heading: 'A $\\alpha$',
        xLabel: '$\\beta$',
        yLabel: '$\\sqrt{\\gamma}$',
        annotations: [{ y: 1, text: '$\\delta$' }],
        series: [{ x: ['$\\zeta$'], y: [1], label: '$x_\\eta^\\theta$' }],
      });
      const texts = await textsOf(chart);
      expect(texts).to.include.members([...'αβγδζηθ']);
      expect(texts.join()).not.to.match(/[$\\]/);
      const heightOf = async (letter) =>
        Number(
          [...(await svgOf(chart)).querySelectorAll('text')]
            .find((text) => text.textContent === letter)
            .getAttribute('y'),
        );
      expect([Math.sign(await heightOf('θ')), Math.sign(await heightOf('η'))]).to.deep.equal([
        -1, 1,
      ]);
      await moveTo([260, 170]);
      expect(chart.shadowRoot.querySelector('[part="tooltip"] math msubsup')).not.to.equal(null);
    });

    it('that is wrong, or would add a link, shows as typed with a warning', async () => {
      for (const heading of [
        '$\\nosuch{x}$',
        '$\\href{javascript:alert(1)}{x}$',
        '$\\def\\a{\\a\\a}\\a$',
      ]) {
        const chart = await mountChart({ heading, series: [{ y: [1] }] });
        expect([chart.status, chart.warnings.length]).to.deep.equal(['ready', 1]);
        expect(await textsOf(chart)).to.include(heading);
      }
    });

    it('loads only once it is used, and breaks no rule of a strict CSP', async () => {
      const head = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${SERVER}">`;
      const { add, window } = await openHostPage({ head });
      const fetches = () =>
        window.performance
          .getEntriesByType('resource')
          .filter(({ name }) => name.includes('/latex-')).length;
      const chart = add('gpu-chart', { series: [{ y: [1, 2], label: '$5 to $10' }] });
      await chart.renderComplete;
      expect(fetches()).to.equal(0);
      chart.series = [{ y: [1, 2], label: '$\\hat x \\ce{^{14}C}$' }];
      await chart.renderComplete;
      await moveTo([160, 120]);
      await chart.toBlob();
      expect([
        fetches(),
        chart.warnings,
        chart.shadowRoot.querySelectorAll('math').length,
      ]).to.deep.equal([1, [], 1]);
    });
  });
});
