import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { column, dragMouse, locatorOf, mountChart, textsOf } from '../../support/charts.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { sampleUrl } from '../../support/server.js';
import { recordEvents } from '../../support/waiting.js';

const outline = (chart) =>
  chart.series.map(({ type, label, axis }) =>
    `${type} ${label}${axis === 'y2' ? ' right' : ''}`.trim(),
  );
const rows = (header, count, rowAt) =>
  [header, ...Array.from({ length: count }, (_, row) => rowAt(row))].join('\n');

async function chartOf(text, attributes) {
  const chart = await mountChart({}, attributes);
  await chart.load(text);
  await chart.renderComplete;
  return chart;
}

describe('<gpu-chart> from a table', () => {
  const guesses = {
    'a curve for each column': ['t,a,b\n1,2,3\n2,3,4\n3,1,1', ['line a', 'line b']],
    'candles from prices in any order': [
      'Date,X.Close,Volume,X.Open,X.High,X.Low,Adj Close\n2024-01-02,2,9,1,3,1,2',
      ['candlestick'],
    ],
    'a series for each group in long form': [
      'firm,date,price\nA,2024-01,1\nB,2024-01,2\nA,2024-02,3\nB,2024-02,4',
      ['line A', 'line B'],
    ],
    'bars over names': ['site,n\nAyr,1\nEly,2', ['bar n']],
    'a scatter where x has no order': [
      'kind,w,h\np,3,1\nq,1,2\np,4,3\nq,2,2\np,9,1\nq,5,7',
      ['scatter p', 'scatter q'],
    ],
    'no curve of row numbers': [',t,v\n0,0.5,7\n1,1.5,8\n2,2.5,6', ['line v']],
    'one column against its rows': ['v\n5\n3\n4', ['line v']],
    'a second axis for what would be flat': [
      rows('t,p,w', 30, (row) => `${row},${1000 + (row % 3)},${row % 5}`),
      ['line p', 'line w right'],
    ],
  };
  for (const [name, [text, expected]] of Object.entries(guesses)) {
    it(`chooses ${name}`, async () => expect(outline(await chartOf(text))).to.deep.equal(expected));
  }

  it('titles the chart and its axes from the file', async () => {
    expect(await textsOf(await chartOf('Cooling\nTime,Heat\ns,°C\n1,2\n2,3'))).to.include.members([
      'Cooling',
      'Time (s)',
      'Heat (°C)',
    ]);
  });

  it('joins a column of dates to one of times', async () => {
    const chart = await chartOf('Date;Time;v\n25.03.2024;18.00.00;1\n26.03.2024;06.30.00;2');
    expect(chart.xRange).to.deep.equal([Date.UTC(2024, 2, 25, 18), Date.UTC(2024, 2, 26, 6, 30)]);
  });

  it('finds columns whatever their case or padding, and a name that holds a comma', async () => {
    const text = 'Step, Big Load ,"a, b",T,t\n1,2,3,4,5\n2,3,4,5,6';
    expect(outline(await chartOf(text, 'x="step" y=" big load,t"'))).to.deep.equal([
      'line Big Load',
      'line t',
    ]);
    expect(outline(await chartOf(text, 'y="A, B"'))).to.deep.equal(['line a, b']);
    expect(outline(await chartOf(text, `y='["a, b"]' y2="T"`))).to.deep.equal([
      'line a, b',
      'line T right',
    ]);
  });

  it('lists the columns there are for an unknown one, and recovers without a new load', async () => {
    const chart = await chartOf('t,v\n1,2\n2,3', 'y="w"');
    expect(chart.error.message).to.equal('There is no column "w". The columns are "t", "v".');
    chart.y = 'v';
    await chart.renderComplete;
    expect([chart.status, outline(chart)]).to.deep.equal(['ready', ['line v']]);
  });

  it('shows ambiguous dates as they are written, until date-order is set', async () => {
    const chart = await chartOf('day,v\n01/02/2024,1\n01/03/2024,2');
    expect(chart.warnings.join()).to.contain('date-order');
    expect(await textsOf(chart)).to.include('01/02/2024');
    chart.setAttribute('date-order', 'dmy');
    await chart.renderComplete;
    expect([chart.xRange, chart.warnings]).to.deep.equal([
      [Date.UTC(2024, 1, 1), Date.UTC(2024, 2, 1)],
      [],
    ]);
  });

  it('adds up the rows of one bar, and says so', async () => {
    const chart = await chartOf('k,v\na,1\nb,2\na,4', 'type="bar"');
    expect([chart.series[0].y, chart.warnings]).to.deep.equal([
      [5, 2],
      ['Rows with the same x are added up.'],
    ]);
  });

  const text = 'k,t,lo,mid,hi,sd\na,1,1,2,3,0.1\nb,2,2,3,5,0.2\na,3,2,4,6,0.1';
  for (const type of [
    'step',
    'area',
    'band',
    'path',
    'bar',
    'histogram',
    'scatter',
    'density',
    'errorbar',
    'heatmap',
    'pie',
    'donut',
  ]) {
    it(`finds columns for type="${type}"`, async () => {
      const chart = await chartOf(text, `type="${type}"`);
      expect([chart.error, chart.series[0].type]).to.deep.equal([null, type]);
      expect(await textsOf(chart)).not.to.include('No data');
    });
  }

  it('takes a table that a page built', async () => {
    const chart = await mountChart({
      table: {
        columns: [
          { name: 'when', values: [new Date(0), new Date(5)] },
          { name: 'v', values: [1, null] },
        ],
      },
    });
    expect([outline(chart), chart.xRange]).to.deep.equal([['line v'], [0, 5]]);
  });
});

describe('<gpu-chart> from series', () => {
  const PAYLOAD = {
    title: 'Scan',
    series: [{ label: 'PM3', x: [0, 1], y: [3, 4], xUnit: 'Å', yUnit: 'kcal/mol' }],
  };

  it("takes a calculation's payload as a property, by load() and as a JSON file", async () => {
    for (const give of [
      (chart) => (chart.series = PAYLOAD),
      (chart) => chart.load(PAYLOAD),
      (chart) => chart.load(JSON.stringify(PAYLOAD)),
    ]) {
      const chart = await mountChart();
      await give(chart);
      expect((await textsOf(chart)).join()).to.match(/Å.*kcal\/mol.*Scan/);
    }
  });

  it('gives back the series that it was given, and lets the last of src and series win', async () => {
    const series = [{ y: [1, 2] }];
    const chart = await mountChart({ src: sampleUrl('co2.csv'), series });
    expect([chart.series === series, chart.table]).to.deep.equal([true, null]);
    chart.src = sampleUrl('sunspots.csv');
    chart.series = undefined;
    await chart.renderComplete;
    expect(chart.table.rowCount).to.equal(309);
    chart.table = null;
    expect(chart.status).to.equal('empty');
  });

  const faults = {
    'x has 2 values, but y has 1': { series: [{ x: [1, 2], y: [1] }] },
    '"many" at index 1': { series: [{ y: [1, 'many'] }] },
    'Unknown chart type "spline"': { series: [{ type: 'spline', y: [1] }] },
    'needs y': { series: [{ data: [[1, 2]] }] },
    '"blurple" is not a colour': { series: [{ y: [1], color: 'blurple' }] },
    'cannot share a chart': { series: [{ type: 'pie', y: [1] }, { y: [1] }] },
    'series must be a list': { series: 'nonsense' },
    'Unknown y-scale "ln"': { series: [{ y: [1] }], yScale: 'ln' },
    'x range must be two': { series: [{ y: [1] }], xRange: [1, NaN] },
    'bins must be': { series: [{ y: [1] }], type: 'histogram', bins: -2 },
    'Annotation 0 needs': { series: [{ y: [1] }], annotations: [{ text: 'lost' }] },
  };
  for (const [message, properties] of Object.entries(faults)) {
    it(`refuses with: ${message}`, async () => {
      const { error, status } = await mountChart(properties);
      expect([status, error.code]).to.deep.equal(['error', 'invalid-argument']);
      expect(error.message).to.contain(message);
    });
  }

  it('keeps a zoom over new series, unless that would hide them', async () => {
    const chart = await mountChart({ series: [{ y: column(100, Math.sin) }], xRange: [10, 20] });
    chart.series = [{ y: column(200, Math.cos) }];
    await chart.renderComplete;
    expect(chart.xRange).to.deep.equal([10, 20]);
    chart.series = [{ x: [500, 600], y: [1, 2] }];
    await chart.renderComplete;
    expect(chart.xRange).to.deep.equal([500, 600]);
  });

  it('reports progress on large series, and keeps the old ones when cancelled', async () => {
    const chart = await mountChart({ series: [{ y: [1, 2] }] });
    const progress = recordEvents(chart, 'progress');
    chart.addEventListener('progress', () => chart.cancel());
    const y = new Float32Array(20_000_000);
    chart.series = [{ y }, { y }, { y }, { y }];
    await chart.renderComplete;
    expect([progress.length, chart.status, chart.series.length, chart.xRange]).to.deep.equal([
      1,
      'ready',
      1,
      [0, 1],
    ]);
  });
});

describe('<gpu-chart> streaming', () => {
  afterEach(() => resetMouse());
  const plain = ({ x, y }) => [[...x], [...y]];
  const ramp = (from, count) => ({
    x: column(count, (row) => from + row),
    y: column(count, (row) => from + row),
  });

  it('takes rows before it is ready, one at a time, and late', async () => {
    const chart = await mountChart();
    const buffer = { x: [1, 2], y: [10, 20] };
    chart.appendData(0, buffer);
    buffer.y[0] = -1;
    await chart.renderComplete;
    chart.appendData(0, { x: 4, y: null });
    chart.appendData(0, { x: [3], y: [30] });
    expect(plain(chart.series[0])).to.deep.equal([
      [1, 2, 3, 4],
      [10, 20, 30, NaN],
    ]);
    expect(chart.xRange).to.deep.equal([1, 4]);
  });

  it('keeps appended rows through a change of looks or of type', async () => {
    const chart = await mountChart({
      series: { title: 'Live', series: [{ x: [new Date(0)], y: [1] }] },
    });
    chart.appendData(0, { x: [new Date(1000)], y: [2] });
    chart.type = 'scatter';
    await chart.updateComplete;
    chart.appendData(0, { x: [new Date(2000)], y: [3] });
    chart.xLabel = 'Time';
    await chart.renderComplete;
    expect(plain(chart.series[0])).to.deep.equal([
      [0, 1000, 2000],
      [1, 2, 3],
    ]);
    expect(await textsOf(chart)).to.include.members(['Live', '00:00:01.000']);
  });

  it('drops the oldest rows past max-points', async () => {
    const chart = await mountChart({ series: [ramp(0, 10)] }, 'max-points="300"');
    for (let from = 10; from < 2000; from += 10) chart.appendData(0, ramp(from, 10));
    expect(plain(chart.series[0])).to.deep.equal(plain(ramp(1700, 300)));
    expect(chart.yRange[0]).to.be.closeTo(1700 - 0.05 * 299, 1e-9);
  });

  it('follows the newest rows, but leaves a reader who has gone back', async () => {
    const chart = await mountChart({ series: [ramp(0, 100)] }, 'follow="20"');
    chart.appendData(0, ramp(100, 1));
    expect(chart.xRange).to.deep.equal([80, 100]);
    const locate = await locatorOf(chart);
    await dragMouse(locate(85, 90), locate(95, 90));
    const held = chart.xRange;
    chart.appendData(0, ramp(101, 50));
    expect(chart.xRange).to.deep.equal(held);
    chart.resetView();
    expect(chart.xRange).to.deep.equal([130, 150]);
  });

  it('slides a set range along with a bare follow', async () => {
    const chart = await mountChart({ series: [ramp(0, 10)], xRange: [0, 50] }, 'follow');
    chart.appendData(0, ramp(10, 10));
    expect(chart.xRange).to.deep.equal([0, 50]);
    chart.appendData(0, ramp(20, 41));
    expect(chart.xRange).to.deep.equal([10, 60]);
  });

  it('refuses bad rows, and loses nothing', async () => {
    const chart = await mountChart({
      series: [{ x: [1], open: [1], high: [2], low: [0], close: [1] }],
    });
    expect(() => chart.appendData(1, { y: [1] })).to.throw('no series 1');
    expect(() => chart.appendData(0, { x: [2], y: [1] })).to.throw('must be given');
    expect(() =>
      chart.appendData(0, { x: [2, 3], open: [1], high: [2], low: [0], close: [1] }),
    ).to.throw('x has 2 values');
    chart.appendData(0, { x: 2, open: 1, high: 9, low: 0, close: 8 });
    expect([...chart.series[0].high]).to.deep.equal([2, 9]);
  });

  it('uploads no points to pan a scatter, and only the new ones to append', async () => {
    let uploaded = 0;
    const prepare = ({ GPUQueue: { prototype } }) => {
      const { writeBuffer } = prototype;
      prototype.writeBuffer = function (buffer, offset, data) {
        uploaded += data.byteLength;
        writeBuffer.call(this, buffer, offset, data);
      };
    };
    const points = {
      type: 'scatter',
      x: column(600_000, Math.sin),
      y: column(600_000, (row) => Math.cos(1.3 * row)),
    };
    const chart = (await openHostPage({ prepare })).add('gpu-chart', { series: [points] });
    const bytesFor = async (change) => {
      uploaded = 0;
      change();
      await chart.renderComplete;
      return uploaded;
    };
    expect(await bytesFor(() => undefined)).to.be.above(8 * 600_000);
    expect(await bytesFor(() => (chart.xRange = [-0.9, 1]))).to.be.below(20_000);
    await bytesFor(() => chart.appendData(0, ramp(0, 1)));
    expect(await bytesFor(() => chart.appendData(0, ramp(0, 1000)))).to.be.within(8000, 28_000);
    expect(closeHostPages()).to.deep.equal([]);
  });
});
