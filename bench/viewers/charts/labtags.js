export { prepare } from '../labtags.js';

export async function show(container, { type, count }) {
  const chart = document.createElement('gpu-chart');
  Object.assign(chart.style, { width: '100%', height: '100%' });
  chart.series = [{ type, ...window.data }];
  container.append(chart);
  await chart.renderComplete;
  if (chart.status !== 'ready' || chart.backend !== 'webgpu')
    throw new Error(`labtags is ${chart.status} on ${chart.backend}: ${chart.error?.message}`);
  return {
    view: (from, to) => (chart.xRange = [from * count, to * count]),
    append: (rows) => chart.appendData(0, rows),
  };
}
