import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RESULTS } from '../harness.js';
import { watchMemory } from '../resources.js';
import { inPage } from './systems.js';
import { tiledWater } from './water-box.js';

const TILINGS = [
  [2, 2, 1],
  [2, 2, 2],
  [3, 3, 2],
  [4, 3, 3],
  [4, 4, 3],
];
const STEPS = { cpu: 60, gpu: 6 };

async function timeWater({ backend, steps }) {
  const [topology, coordinates] = ['prmtop', 'rst7'].map(
    (extension) => new URL(`/results/water.${extension}`, location),
  );
  const simulation = await window.core.createSimulation({
    topology,
    coordinates,
    backend,
    threads: 1,
    seed: 1,
  });
  await simulation.step(steps / 3);
  const start = performance.now();
  await simulation.step(steps);
  const msPerStep = (performance.now() - start) / steps;
  return {
    atoms: simulation.atomCount,
    msPerStep,
    potential: (await simulation.state()).potential,
  };
}

export async function measureScaling(bench) {
  const rows = [];
  for (const copies of TILINGS) {
    const { topology, coordinates } = await tiledWater(copies);
    writeFileSync(join(RESULTS, 'water.prmtop'), topology);
    writeFileSync(join(RESULTS, 'water.rst7'), coordinates);
    for (const [backend, steps] of Object.entries(STEPS)) {
      let readMemory;
      const { atoms, msPerStep, potential, growth } = await inPage(
        bench,
        timeWater,
        { backend, steps },
        {
          before: async () => void (readMemory = await watchMemory(bench.browser)),
          after: (result) => ({ ...result, ...readMemory() }),
        },
      );
      rows.push({
        backend,
        atoms,
        'ms a step': Number(msPerStep.toPrecision(3)),
        'µs an atom': Number(((1000 * msPerStep) / atoms).toPrecision(3)),
        'peak growth, MB': growth,
        'kcal/mol a water': Number(((3 * potential) / atoms).toFixed(2)),
      });
    }
  }
  console.log('\nTIP3P water in Chromium: cpu on one thread, and gpu on the software adapter');
  console.table(rows.toSorted((a, b) => a.backend.localeCompare(b.backend)));
}
