import { expect } from '@open-wc/testing';
import { executeServerCommand, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import {
  column,
  dragMouse,
  locatorOf,
  mountChart,
  moveTo,
  pictureOf,
  RED,
  tooltipOf,
} from '../../support/charts.js';
import { isRed } from '../../support/pixels.js';
import { eventually, recordEvents } from '../../support/waiting.js';

const x = column(101, (row) => row);
const RAMP = [{ x, y: x, label: 'ramp' }];

function expectRange(actual, expected, tolerance = 0.6) {
  for (const end of [0, 1])
    expect(actual[end], `${actual} against ${expected}`).to.be.closeTo(expected[end], tolerance);
}

async function mountRamp(properties, attributes) {
  const chart = await mountChart({ series: RAMP, ...properties }, attributes);
  return { chart, locate: await locatorOf(chart) };
}

describe('<gpu-chart> in use', () => {
  afterEach(() => resetMouse());

  it('zooms about the pointer, fits y to what is in view, and resets', async () => {
    const { chart, locate } = await mountRamp({ captureScroll: true });
    const changes = recordEvents(chart, 'viewchange');
    await moveTo(locate(80, 50));
    await executeServerCommand('wheel', -Math.log(2) / 0.0015);
    await eventually(() => changes.length > 0);
    expectRange(chart.xRange, [40, 90]);
    expectRange(chart.yRange, [37.5, 92.5]);
    expect(changes[0].detail).to.deep.equal({ xRange: chart.xRange, yRange: chart.yRange });
    chart.shadowRoot.querySelector('.stage').dispatchEvent(new MouseEvent('dblclick'));
    expect(chart.xRange).to.deep.equal([0, 100]);
  });

  it('pans by a drag', async () => {
    const { chart, locate } = await mountRamp();
    await dragMouse(locate(70, 50), locate(40, 50));
    expectRange(chart.xRange, [30, 130]);
  });

  it('zooms to a box with Shift or drag-mode, and to x alone for a flat one', async () => {
    const { chart, locate } = await mountRamp();
    await sendKeys({ down: 'Shift' });
    await dragMouse(locate(60, 80), locate(20, 10));
    await sendKeys({ up: 'Shift' });
    expectRange(chart.xRange, [20, 60]);
    expectRange(chart.yRange, [10, 80]);
    chart.resetView();
    chart.dragMode = 'zoom';
    await dragMouse(locate(20, 50), locate(40, 51));
    expectRange(chart.xRange, [20, 40]);
    expectRange(chart.yRange, [19, 41]);
  });

  it('zooms both axes of a scatter', async () => {
    const { chart } = await mountRamp({ type: 'scatter' });
    chart.focus();
    await sendKeys({ press: '+' });
    expectRange(chart.xRange, [6, 94]);
    expectRange(chart.yRange, [6, 94]);
  });

  it('slides and resizes the window of the slider', async () => {
    const { chart } = await mountRamp({ slider: true });
    const whole = await locatorOf(chart);
    const onSlider = (at) => [whole(at, 0)[0], 295];
    await dragMouse(onSlider(100), onSlider(30));
    expectRange(chart.xRange, [0, 30], 1.5);
    await dragMouse(onSlider(15), onSlider(55));
    expectRange(chart.xRange, [40, 70], 1.5);
  });

  it('works by keyboard, and reads values aloud', async () => {
    const { chart } = await mountRamp();
    chart.focus();
    await sendKeys({ press: 'ArrowRight' });
    expectRange(chart.xRange, [10, 110], 1e-6);
    await sendKeys({ press: 'Home' });
    expect(chart.xRange).to.deep.equal([0, 100]);
    await sendKeys({ press: 'Shift+ArrowRight' });
    const spoken = () => chart.shadowRoot.querySelector('[aria-live]').textContent;
    await eventually(spoken, 'something to be said');
    expect(spoken()).to.match(/^5[12], ramp 5[12]$/);
  });

  it("resets to the page's range first, and then to all of the data", async () => {
    const { chart, locate } = await mountRamp({}, 'x-range="[20, 40]" y-range="[0, null]"');
    expect(chart.yRange).to.deep.equal([0, 41]);
    await dragMouse(locate(35, 20), locate(25, 20));
    chart.resetView();
    expect(chart.xRange).to.deep.equal([20, 40]);
    chart.resetView();
    expect(chart.xRange).to.deep.equal([0, 100]);
  });

  it('switches a series from the legend, by pointer or key', async () => {
    const chart = await mountChart({
      series: [
        { y: [1, 2], label: 'small' },
        { y: [0, 100], label: 'large', color: RED },
      ],
    });
    const button = chart.shadowRoot.querySelectorAll('[part="legend-item"]')[1];
    const { left, top } = button.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(left + 30), Math.round(top + 8)] });
    expect((await pictureOf(chart)).find((color, _, y) => y > 40 && isRed(color))).to.have.length(
      0,
    );
    expect([button.textContent, button.ariaPressed, chart.yRange]).to.deep.equal([
      'large',
      'false',
      [0.95, 2.05],
    ]);
    await sendKeys({ press: 'Space' });
    expect(chart.yRange).to.deep.equal([-5, 105]);
  });

  describe('under the pointer', () => {
    it('lists the series that have that very x, and reports the nearest by its given row', async () => {
      const series = [
        { x: [3, 2, 1], y: [30, 20, 10], label: 'a', yUnit: 'K', xUnit: 's' },
        { x: [1, 2, 3], y: [1, 2.5, 3], label: 'b', yUnit: 'K' },
        { x: [1.1, 2.9], y: [5, 5], label: 'elsewhere', yUnit: 'K' },
      ];
      const chart = await mountChart({ series });
      const [hovers, picks] = ['hover', 'pick'].map((type) => recordEvents(chart, type));
      const position = (await locatorOf(chart))(1.02, 11).map(Math.round);
      await sendMouse({ type: 'click', position });
      expect(tooltipOf(chart)).to.equal('1 s a 10 K b 1 K');
      expect(picks[0].detail).to.deep.equal({
        seriesIndex: 0,
        index: 2,
        label: 'a',
        x: 1,
        y: 10,
        values: {},
      });
      expect(chart.shadowRoot.querySelectorAll('[part="crosshair"]')).to.have.length(2);
      await moveTo([700, 500]);
      expect([tooltipOf(chart), hovers.at(-1).detail]).to.deep.equal([null, null]);
    });

    it('finds a spike among a thousand samples a pixel', async () => {
      const y = new Float64Array(500_000);
      y[123_456] = 9;
      const chart = await mountChart({ series: [{ y }] });
      await moveTo((await locatorOf(chart))(125_000, 8));
      expect(tooltipOf(chart)).to.equal('123456 9');
    });

    const readings = {
      'a stacked bar, by its own value': [
        {
          type: 'bar',
          stacked: true,
          series: [
            { x: ['p'], y: [4], label: 'a' },
            { x: ['p'], y: [6], label: 'b' },
          ],
        },
        'p a 4 b 6',
      ],
      'a candle': [
        { series: [{ x: ['2024-03-05'], open: [2], high: [9], low: [1], close: [8] }] },
        '5 Mar 2024 Open 2 High 9 Low 1 Close 8',
      ],
      'a bin': [{ type: 'histogram', bins: [0, 1, 9, 10], series: [{ y: [2, 3, 9] }] }, '1 to 9 2'],
      'a cell': [{ series: [{ x: ['u'], y: ['v'], z: [[1.5]] }] }, 'x u y v Value 1.5'],
      'a slice': [{ type: 'pie', series: [{ x: ['p', 'q'], y: [3, 1] }] }, 'p 3 (75%)'],
      'an error bar': [{ series: [{ x: [1], y: [5], error: [0.5] }] }, '1 5 ± 0.5'],
    };
    for (const [name, [properties, text]] of Object.entries(readings)) {
      it(`reads ${name}`, async () => {
        const chart = await mountChart(properties);
        await moveTo([262, 190]);
        expect(tooltipOf(chart)).to.equal(text);
      });
    }
  });

  it('shares the range of x and the crosshair with tags of one sync name', async () => {
    const other = await mountChart({
      series: [{ x, y: x.map((at) => -2 * at), label: 'fall' }],
      sync: 's',
    });
    const apart = await mountChart({ series: RAMP });
    const { chart } = await mountRamp({ sync: 's' });
    chart.xRange = [10, 20];
    expect([other.xRange, other.yRange, apart.xRange]).to.deep.equal([
      [10, 20],
      [-41, -19],
      [0, 100],
    ]);
    await moveTo((await locatorOf(chart))(14, 14));
    expect([tooltipOf(other), tooltipOf(apart)]).to.deep.equal(['14 fall -28', null]);
    await moveTo([700, 500]);
    expect(tooltipOf(other)).to.equal(null);

    expect((await mountChart({ series: RAMP, sync: 's' })).xRange).to.deep.equal([10, 20]);
    other.resetView();
    expect(chart.xRange).to.deep.equal([0, 100]);
  });
});
