import { reactionPath, Structure } from 'labtags/core';

export async function connect() {
  const viewer = document.querySelector('mol-viewer');
  const chart = document.querySelector('gpu-chart');
  const summary = document.querySelector('output');
  if (!viewer || !chart || !summary) return;

  const elements = ['H', 'C', 'N'];
  const path = await reactionPath(
    Structure.from({ elements, positions: [-1.06, 0, 0, 0, 0, 0, 1.15, 0, 0] }),
    Structure.from({ elements, positions: [2.16, 0, 0, 0, 0, 0, 1.17, 0, 0] }),
    { method: 'gfn2' },
  );
  const wavenumber = -(path.transitionState?.frequencies[0] ?? NaN);
  summary.value = `The barrier is ${path.barrier.toFixed(1)} kcal/mol, and its one imaginary mode is at ${wavenumber.toFixed(0)}i cm⁻¹.`;
  viewer.structure = path.structure;
  chart.series = path.chart;

  viewer.addEventListener('frame', ({ detail }) => {
    chart.annotations = [{ x: path.distances[detail.index] }];
  });
  chart.addEventListener('hover', ({ detail }) => {
    if (!detail) return;
    viewer.pause();
    viewer.frame = detail.index;
  });
}
