import { capacitanceScan, doubleLayer } from 'labtags/core';

export async function connect() {
  const [profile, capacitance] = document.querySelectorAll('gpu-chart');
  const summary = document.querySelector('output');
  if (!summary) return;

  const layer = await doubleLayer({ potential: 0.2, concentration: 0.1 });
  summary.value = `At 0.1 mol/L the Debye length is ${layer.debyeLength.toFixed(1)} Å.`;
  profile.series = layer.chart;
  const scans = await Promise.all(
    [0.001, 0.01, 0.1].map((concentration) => capacitanceScan({ concentration })),
  );
  capacitance.series = { ...scans[0].chart, series: scans.flatMap(({ chart }) => chart.series) };
}
