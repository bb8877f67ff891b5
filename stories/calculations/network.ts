import { calculate, environmentVectors } from 'labtags/core';
import { fitWaterNetwork, water } from '../fit-network.js';

export async function connect() {
  const [stretch, environment] = document.querySelectorAll('gpu-chart');

  const [oxygen, hydrogen] = await environmentVectors(water(0.96, 0.96, 104.5), {
    elements: ['H', 'O'],
  });
  environment.series = {
    title: "Water's environment vectors",
    xLabel: 'Place in the vector',
    series: [
      { type: 'step', label: 'O', y: oxygen },
      { type: 'step', label: 'H', y: hydrogen },
    ],
  };

  const parameters = [await fitWaterNetwork()];
  const x = Array.from({ length: 25 }, (_, at) => 0.75 + at / 25);
  const shapes = x.map((length) => water(length, 0.96, 104.5));
  const [exact, learned] = await Promise.all([
    Promise.all(shapes.map((shape) => calculate(shape, { method: 'gfn2' }))),
    Promise.all(shapes.map((shape) => calculate(shape, { method: 'network', parameters }))),
  ]);
  const lowest = Math.min(...exact.map(({ energy }) => energy));
  stretch.series = {
    title: 'Stretching one O–H bond',
    xLabel: 'Length (Å)',
    yLabel: 'Energy (kcal/mol)',
    series: [
      { label: 'Network', x, y: learned.map(({ energy }) => energy - lowest) },
      { type: 'scatter', label: 'GFN2-xTB', x, y: exact.map(({ energy }) => energy - lowest) },
    ],
    annotations: [{ x: [0.8, 1.25], text: 'Fitted' }],
  };
}
