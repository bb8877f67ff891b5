import { loadScript } from '../load-script.js';

export const prepare = () => loadScript('/rivals/plotly.js-dist-min/plotly.min.js');

export async function show(container) {
  const trace = { type: 'scatterternary', mode: 'markers', marker: { size: 3 }, ...window.data };
  await window.Plotly.newPlot(container, [trace], {}, { displayModeBar: false });
  return { view: (from) => window.Plotly.relayout(container, { 'ternary.aaxis.min': from }) };
}
