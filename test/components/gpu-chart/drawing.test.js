import { expect } from '@open-wc/testing';
import {
  boundsOf,
  column,
  locatorOf,
  mountChart,
  pictureOf,
  RED,
  textsOf,
} from '../../support/charts.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { centerOf, isBlue, isRed, Picture } from '../../support/pixels.js';
import { eventually } from '../../support/waiting.js';

const BLUE = '#0000ff';
const isReddish = ([red, green]) => red > green + 40;
const near = (places, [x, y], reach = 2.5) =>
  places.some((place) => Math.hypot(place[0] + 0.5 - x, place[1] + 0.5 - y) <= reach);

async function draw(series, properties = {}) {
  const chart = await mountChart({
    series: series.map((one) => ({ color: RED, ...one })),
    legend: 'none',
    ...properties,
  });
  const picture = await pictureOf(chart);
  const locate = await locatorOf(chart);
  return {
    chart,
    picture,
    locate,
    red: picture.find(isRed),
    colorAt: (x, y) => picture.at(...locate(x, y)),
  };
}

describe('<gpu-chart> draws', () => {
  describe('exactly', () => {
    it('a spike of one sample in ten million, at every zoom', async () => {
      const [count, spike] = [10_000_000, 6_543_211];
      const y = new Float64Array(count);
      y[spike] = 1;
      const { chart } = await draw([{ y }], { yRange: [-0.2, 1.2] });
      for (let span = count; span >= 10; span /= 7) {
        chart.xRange = [spike - 0.63 * span, spike + 0.37 * span];
        const red = (await pictureOf(chart)).find(isRed);
        expect(near(red, (await locatorOf(chart))(spike, 1)), `across ${span}`).to.equal(true);
      }
    });

    for (const type of ['area', 'step', 'bar']) {
      it(`a spike in a million as ${type}`, async () => {
        const y = new Float64Array(1_000_000).fill(0.1);
        y[333_333] = -1;
        const { red, locate } = await draw([{ type, y }]);
        expect(near(red, locate(333_333, -1))).to.equal(true);
      });
    }

    it('NaN, null and infinities as gaps, never as zero', async () => {
      const { chart, red, locate } = await draw(
        [{ y: [5, 5, NaN, 5, 5, null, 5, -Infinity, 5, 5] }],
        { yRange: [-1, 6] },
      );
      expect(boundsOf(red).bottom).to.be.below(locate(0, 4.8)[1]);
      const drawnAt = [0.5, 2, 3.5, 5, 6, 7, 8.5].map((x) => near(red, locate(x, 5)));
      expect(drawnAt).to.deep.equal([true, false, true, false, true, false, true]);
      expect(chart.warnings.join()).to.contain('infinite values are left as gaps: 1');
    });

    for (const type of ['line', 'scatter']) {
      it(`millisecond steps across five years, as ${type}`, async () => {
        const end = Date.UTC(2025, 0, 1);
        const x = column(5000, (row) =>
          row < 4990 ? end - (4990 - row) * 3.2e7 : end + row - 4990,
        );
        const { chart } = await draw([{ type, x, y: x.map((time) => time % 2), xType: 'time' }], {
          yRange: [-1, 2],
        });
        chart.xRange = [end + 0.5, end + 9.5];
        const [red, locate] = [(await pictureOf(chart)).find(isRed), await locatorOf(chart)];
        for (let step = 1; step <= 9; step++) {
          expect([0, 1].map((y) => near(red, locate(end + step, y)))).to.deep.equal([
            step % 2 === 0,
            step % 2 === 1,
          ]);
        }
        expect(await textsOf(chart)).to.include('00:00:00.004');
      });
    }

    it('the right slope to a sample far out of view', async () => {
      const { red, locate } = await draw([{ x: [-1e12, 1e12], y: [-1e12, 1e12] }], {
        xRange: [0, 1],
        yRange: [0, 1],
      });
      expect([0.1, 0.9].map((at) => near(red, locate(at, at)))).to.deep.equal([true, true]);
    });

    it('unsorted x as sorted x, with a warning, and a path as given', async () => {
      const count = 150_000;
      const shuffled = column(count, (row) => (row * 7919) % count);
      const wave = (x) => Math.sin(x / 9000);
      const sorted = await draw([{ x: shuffled.toSorted(), y: shuffled.toSorted().map(wave) }]);
      const unsorted = await draw([{ x: shuffled, y: shuffled.map(wave) }]);
      expect(unsorted.picture.shareDifferingFrom(sorted.picture)).to.equal(0);
      expect(unsorted.chart.warnings.join()).to.contain('not in order');

      const { red, locate } = await draw([{ type: 'path', x: [0, 2, 2, 0], y: [0, 0, 2, 2] }]);
      expect([locate(1, 2), locate(1, 1)].map((place) => near(red, place))).to.deep.equal([
        true,
        false,
      ]);
    });

    it('one point, a constant, and nothing', async () => {
      const point = await draw([{ x: [3], y: [7] }]);
      expect(near([centerOf(point.red)], point.locate(3, 7))).to.equal(true);
      const constant = await draw([{ y: [0, 0, 0] }]);
      expect(constant.chart.yRange).to.deep.equal([-1, 1]);
      expect(near(constant.red, constant.locate(1.5, 0))).to.equal(true);
      for (const series of [
        [],
        [{ x: [], y: [] }],
        [{ x: [1, 2], y: [NaN, null] }],
        [{ x: [NaN], y: [1] }],
      ]) {
        const { chart } = await draw(series);
        expect([chart.status, await textsOf(chart)].flat()).to.include.members([
          'ready',
          'No data',
        ]);
      }
    });
  });

  describe('each kind of mark', () => {
    it('a step that holds its value until the next x', async () => {
      const { red, locate } = await draw([{ type: 'step', x: [0, 1, 2], y: [0, 1, 1] }]);
      expect(
        [locate(0.8, 0), locate(1, 0.5), locate(0.5, 0.5)].map((place) => near(red, place)),
      ).to.deep.equal([true, true, false]);
    });

    it('an area between the line and zero, and a band between its edges', async () => {
      const area = await draw([{ type: 'area', x: [0, 2], y: [-2, 2] }]);
      expect(
        [
          [0.3, -0.7],
          [0.3, 0.7],
          [1.7, 0.7],
          [1.7, -0.7],
        ].map((place) => isReddish(area.colorAt(...place))),
      ).to.deep.equal([true, false, true, false]);
      const band = await draw([{ x: [0, 2], low: [1, 2], high: [3, 4] }], { yRange: [0, 5] });
      expect([1.2, 2.3, 3.8].map((y) => isReddish(band.colorAt(1.1, y)))).to.deep.equal([
        false,
        true,
        false,
      ]);
    });

    const pair = [
      { x: ['a', 'b'], y: [2, -1] },
      { x: ['b', 'a'], y: [-2, 3], color: BLUE },
    ];

    it('bars side by side from zero, matched by name', async () => {
      const { colorAt, chart } = await draw(pair, { type: 'bar' });
      expect([
        isRed(colorAt(-0.2, 1.9)),
        isRed(colorAt(-0.2, 2.1)),
        isBlue(colorAt(0.2, 2.9)),
        isBlue(colorAt(1.2, -1.9)),
      ]).to.deep.equal([true, false, true, true]);
      expect(await textsOf(chart)).to.include.members(['a', 'b']);
    });

    it('stacked bars, with negative values stacked downwards', async () => {
      const { colorAt } = await draw(pair, { type: 'bar', stacked: true });
      expect([colorAt(0, 1.9), colorAt(1, -0.9)].every(isRed)).to.equal(true);
      expect([colorAt(0, 2.1), colorAt(0, 4.9), colorAt(1, -2.9)].every(isBlue)).to.equal(true);
    });

    it('markers sized and coloured by value', async () => {
      const { picture } = await draw([
        {
          type: 'scatter',
          x: [0, 1],
          y: [0, 1],
          size: [1, 9],
          color: [5, 6],
          colorMap: [BLUE, RED],
        },
      ]);
      const count = (test) => picture.find((color, x) => x < 415 && test(color)).length;
      expect(count(isRed)).to.be.closeTo(Math.PI * 12 ** 2, 50);
      expect(count(isBlue)).to.be.within(5, 16);
    });

    it('error bars to their ends', async () => {
      const { red, locate } = await draw(
        [{ type: 'errorbar', x: [1], y: [5], error: [2], xError: 0.25 }],
        { xRange: [0, 2], yRange: [0, 10] },
      );
      const { left, top, right, bottom } = boundsOf(red);
      expect([
        near([[left, top]], locate(0.75, 7)),
        near([[right, bottom]], locate(1.25, 3)),
      ]).to.deep.equal([true, true]);
    });

    it("a histogram with numpy's bins", async () => {
      const { colorAt, chart } = await draw([{ type: 'histogram', y: [0, 1, 1, 1.5, 2, 3, NaN] }], {
        bins: 3,
      });
      expect(chart.xRange).to.deep.equal([0, 3]);
      for (const [bin, count] of [1, 3, 2].entries())
        expect([-0.1, 0.1].map((step) => isRed(colorAt(bin + 0.5, count + step)))).to.deep.equal([
          true,
          false,
        ]);
    });

    it('a heatmap alike from rows, from triples and from a fine grid', async () => {
      const colorMap = [BLUE, RED];
      const fine = Array.from({ length: 400 }, (_, row) =>
        column(400, (at) => (row < 200 && at >= 200 ? 1 : 0)),
      );
      const forms = [
        {
          z: [
            [0, 1],
            [0, 0],
          ],
        },
        { x: [1, 0, 0, 1], y: [0, 0, 1, 1], z: [1, 0, 0, 0] },
        {
          x: column(400, (at) => (at + 0.5) / 200 - 0.5),
          y: column(400, (at) => (at + 0.5) / 200 - 0.5),
          z: fine,
        },
      ];
      for (const form of forms) {
        const { colorAt } = await draw([{ ...form, colorMap }]);
        expect(
          [
            [0.55, 0.45],
            [0.45, 0.45],
            [0.55, 0.55],
          ].map((place) => isRed(colorAt(...place))),
        ).to.deep.equal([true, false, false]);
      }
    });

    it('a pie with areas in proportion, and a donut with a hole', async () => {
      const series = [{ x: ['a', 'b', 'c', 'a'], y: [1, 1, -4, 2], color: [RED, BLUE] }];
      const chart = await mountChart({ type: 'pie', legend: 'none', series });
      const pie = await pictureOf(chart);
      expect(pie.find(isRed).length / pie.find(isBlue).length).to.be.closeTo(3, 0.06);
      expect(chart.warnings.join()).to.contain('Negative');
      chart.type = 'donut';
      expect((await pictureOf(chart)).at(260, 170)).to.deep.equal([255, 255, 255, 255]);
    });

    it('classic and hollow candles', async () => {
      // The third rose on the day, but closed under the second.
      const candles = {
        x: [0, 1, 2],
        open: [2, 8, 2],
        close: [6, 6, 5],
        low: [1, 5, 1],
        high: [7, 9, 6],
        color: [BLUE, RED],
      };
      const kinds = ({ colorAt }, places) =>
        places.map((place) =>
          isBlue(colorAt(...place)) ? 'up' : isRed(colorAt(...place)) ? 'down' : 'none',
        );
      const middles = [
        [0.05, 4],
        [1.05, 7],
        [2.05, 3.3],
      ];
      expect(kinds(await draw([candles]), middles)).to.deep.equal(['up', 'down', 'up']);
      const hollow = await draw([candles], { hollow: true });
      expect(kinds(hollow, middles)).to.deep.equal(['none', 'up', 'none']);
      expect(near(hollow.red, hollow.locate(2, 5.8))).to.equal(true);
    });

    it('a crowd as density that keeps a lone point, and as markers once zoomed', async () => {
      const x = column(300_000, (row) => (row === 299_999 ? 10 : (row % 541) / 541));
      const y = column(300_000, (row) => (row === 299_999 ? 10 : (row % 547) / 547));
      const { chart, picture, locate } = await draw([{ type: 'scatter', x, y }]);
      const lone = (shown) => shown.find((color, left) => left > 200 && isReddish(color));
      expect([lone(picture).length, near(lone(picture), locate(10, 10))]).to.deep.equal([4, true]);
      chart.xRange = [5, 11];
      expect(lone(await pictureOf(chart)).length).to.be.above(25);
    });
  });

  describe('axes', () => {
    it('on a log scale, with a warning for what cannot be shown', async () => {
      const { red, locate, chart } = await draw([{ type: 'scatter', x: [1, 1], y: [10, 0] }], {
        yScale: 'log',
        yRange: [1, 100],
      });
      expect(near([centerOf(red)], locate(1, 50.5))).to.equal(true);
      expect(chart.warnings.join()).to.contain('log axis: 1');
    });

    it('reversed', async () => {
      const { red, locate } = await draw([{ x: [2], y: [1] }], {
        xRange: [0, 10],
        yRange: [0, 10],
        xReversed: true,
        yReversed: true,
      });
      expect(near([centerOf(red)], locate(8, 9))).to.equal(true);
    });

    it('with a second y for a second unit', async () => {
      const series = [
        { y: [0, 1], yUnit: 'K', color: BLUE },
        { y: [500, 100], yUnit: 'bar' },
      ];
      const { chart, red, locate } = await draw(series);
      expect(chart.y2Range).to.deep.equal([80, 520]);
      expect(near(red, locate(0.25, 0.75))).to.equal(true);
      expect(await textsOf(chart)).to.include.members(['K', 'bar', '500']);
    });

    it('with annotations at their places', async () => {
      const annotations = [
        { y: 2, color: RED, text: 'Limit' },
        { x: [6, 8], color: BLUE },
        { x: 3, y: 7, text: 'Note' },
      ];
      const { chart, picture, locate, colorAt } = await draw([], {
        annotations,
        xRange: [0, 10],
        yRange: [0, 10],
      });
      expect(boundsOf(picture.find(isReddish)).bottom).to.be.closeTo(locate(0, 2)[1], 2);
      expect([5.8, 6.2, 7.8, 8.2].map((x) => colorAt(x, 9.1)[0] < 240)).to.deep.equal([
        false,
        true,
        true,
        false,
      ]);
      expect(await textsOf(chart)).to.include.members(['Limit', 'Note']);
    });
  });

  it("in the page's own colours, and follows a change of them by itself", async () => {
    const chart = await mountChart({ series: [{ y: [1, 3, 2] }] });
    expect((await pictureOf(chart)).find(isRed)).to.have.length(0);
    chart.style.setProperty('--labtags-color-1', 'oklch(0.6 0.25 29)');
    chart.style.setProperty('--labtags-text', BLUE);
    await eventually(async () => {
      const picture = await Picture.of(chart);
      return [isRed, isBlue].every((test) => picture.find(test).length > 50);
    }, 'a red line and blue text');
  });

  describe('alike through WebGPU, Canvas 2D and SVG', () => {
    afterEach(() => expect(closeHostPages()).to.deep.equal([]));
    const x = column(40, (row) => row);
    const many = (count, rate) =>
      column(count, (row) => Math.sin(row * rate) * Math.cos(row * rate * 0.37));
    const charts = {
      lines: [
        { x, y: x.map(Math.sin), dashed: true, label: '$\\frac{a}{b}$' },
        { type: 'area', x, y: x.map(Math.cos) },
      ],
      bars: [{ type: 'bar', x: ['A long name', 'b'], y: [1, 2], error: 0.3 }],
      markers: [
        {
          type: 'scatter',
          x: many(2500, 1.1),
          y: many(2500, 2.3),
          color: many(2500, 0.1),
          size: many(2500, 7).map((value) => value ** 20),
        },
      ],
      density: [{ type: 'density', x: many(400_000, 1.1), y: many(400_000, 2.3) }],
      heatmap: [{ z: Array.from({ length: 200 }, (_, row) => many(200, row / 3000)) }],
      pie: [{ type: 'pie', x: ['a', 'b'], y: [1, 2] }],
    };
    /** Edges are smoothed differently, so pixels are compared only by large differences. */
    const shareUnlike = (a, b) =>
      a.find((color, left, top) =>
        color.some((value, channel) => Math.abs(value - b.at(left, top)[channel]) > 90),
      ).length / a.ink.length;

    for (const [name, series] of Object.entries(charts)) {
      it(name, async () => {
        const pictures = [];
        for (const prepare of [
          () => undefined,
          (window) => delete window.Navigator.prototype.gpu,
        ]) {
          const chart = (await openHostPage({ prepare })).add('gpu-chart', { series });
          pictures.push(await Picture.fromBlob(await chart.toBlob()));
          if (chart.backend === 'webgpu') continue;
          const image = Object.assign(new Image(), {
            src: URL.createObjectURL(await chart.toBlob({ type: 'image/svg+xml' })),
          });
          await image.decode();
          pictures.push(await Picture.fromBlob(image));
        }
        expect(shareUnlike(pictures[0], pictures[1])).to.be.below(0.02);
        // SVG places text between pixels.
        expect(shareUnlike(pictures[0], pictures[2])).to.be.below(0.1);
      });
    }
  });
});
