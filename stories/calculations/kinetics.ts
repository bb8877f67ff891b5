import { arrhenius, reactionPath, solveKinetics, Structure } from 'labtags/core';

export async function connect() {
  const [rates, amounts] = document.querySelectorAll('gpu-chart');
  const summary = document.querySelector('output');
  if (!summary) return;

  const reactions = [
    { equation: 'A -> B', forward: 0.04 },
    { equation: '2 B -> B + C', forward: 3e7 },
    { equation: 'B + C -> A + C', forward: 1e4 },
  ];
  const times = Array.from({ length: 131 }, (_, at) => 10 ** (at / 10 - 4));
  amounts.series = (await solveKinetics({ reactions, initial: { A: 1 } }, { times })).chart;

  const elements = ['H', 'C', 'N'];
  const path = await reactionPath(
    Structure.from({ elements, positions: [-1.06, 0, 0, 0, 0, 0, 1.15, 0, 0] }),
    Structure.from({ elements, positions: [2.16, 0, 0, 0, 0, 0, 1.17, 0, 0] }),
    { method: 'gfn2' },
  );
  const { chart, forward } = await arrhenius(path, { temperatures: [800, 1000, 1250, 1500, 2000] });
  summary.value = `The forward activation energy is ${forward.activationEnergy.toFixed(1)} kcal/mol.`;
  rates.series = chart;
}
