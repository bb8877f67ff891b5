import { bandStructure, buildFramework, relaxCrystal } from 'labtags/core';

export async function connect() {
  const [bands, states] = document.querySelectorAll('gpu-chart');
  const summary = document.querySelector('output');
  if (!summary) return;

  const built = await buildFramework({
    net: 'hcb',
    node: { element: 'C', geometry: 'trigonal' },
    layerSpacing: 20,
  });
  const result = await bandStructure((await relaxCrystal(built)).structure);
  summary.value = `The gap is ${result.gap.toFixed(3)} eV.`;
  bands.series = result.chart;
  states.series = result.densityChart;
}
