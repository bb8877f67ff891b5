export { prepare } from '../labtags.js';

function createTag(type) {
  const create = (name, properties) => Object.assign(document.createElement(name), properties);
  if (type === 'ternary') return create('ternary-plot', { series: [window.data] });
  if (type === 'spectrum')
    return create('spectrum-plot', { spectra: [{ kind: 'raman', ...window.data }] });
  return create('gpu-chart', { series: [{ type, ...window.data }] });
}

export async function show(container, { type, count }) {
  const chart = createTag(type);
  Object.assign(chart.style, { width: '100%', height: '100%' });
  container.append(chart);
  await chart.renderComplete;
  if (chart.status !== 'ready' || chart.backend !== 'webgpu')
    throw new Error(`labtags is ${chart.status} on ${chart.backend}: ${chart.error?.message}`);
  if (type === 'ternary') return { view: (from) => (chart.minima = [from, 0, 0]) };
  return {
    view: (from, to) => (chart.xRange = [from * count, to * count]),
    append: (rows) => chart.appendData(0, rows),
  };
}
