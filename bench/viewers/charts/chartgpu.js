let ChartGPU;

export async function prepare() {
  ({ ChartGPU } = await import('/rivals/chartgpu/dist/index.js'));
}

/** It takes candles only as a list of rows. */
const toCandles = ({ x, open, close, low, high }) =>
  Array.from(x, (time, row) => [time, open[row], close[row], low[row], high[row]]);

export async function show(container, { type }) {
  const { data } = window;
  const series = {
    type,
    data: type === 'candlestick' ? toCandles(data) : data,
    ...(type === 'scatter' && { mode: 'density' }),
  };
  const chart = await ChartGPU.create(container, {
    animation: false,
    dataZoom: [{ type: 'inside' }],
    series: [series],
  });
  return {
    view: (from, to) => chart.setZoomRange(100 * from, 100 * to),
    append: (rows) => chart.appendData(0, toCandles(rows)),
  };
}
