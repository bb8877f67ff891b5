// Fits a very small network to GFN2's energies of water. It shows the weights file, and is good for nothing else.
import { calculate, environmentVectors, Structure } from '../core/index.js';
import { fillRows, innerProduct, solveLinear, transposeRows } from '../core/math/matrix.js';
import { RandomStream } from '../core/math/random.js';

const ENVIRONMENT = {
  elements: ['H', 'O'],
  radialCutoff: 4,
  radialEta: 4,
  radialShifts: [0.6, 0.9, 1.2, 1.5, 1.8, 2.1],
  angularEta: 2,
  angularShifts: [1],
  zeta: 2,
  angleSections: 4,
};
const UNIT_COUNT = 30;
const SAMPLE_COUNT = 200;
const RIDGE = 1e-11;

export function water(first: number, second: number, degrees: number): Structure {
  const angle = (degrees * Math.PI) / 180;
  const positions = [0, 0, 0, first, 0, 0, second * Math.cos(angle), second * Math.sin(angle), 0];
  return Structure.from({ elements: ['O', 'H', 'H'], positions });
}

/** The hidden layers are random, so the output layers can be had by least squares. Returns the file's text. */
export async function fitWaterNetwork(): Promise<string> {
  const random = new RandomStream(0, 1);
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const [{ length }] = await environmentVectors(water(1, 1, 104), ENVIRONMENT);
  const hidden = ENVIRONMENT.elements.map(() => ({
    weights: fillRows(UNIT_COUNT, length, () => random.normal() / 2),
    biases: Array.from({ length: UNIT_COUNT }, () => random.normal() / 2),
  }));

  const rows: Float64Array[] = [];
  const energies = new Float64Array(SAMPLE_COUNT);
  for (const sample of energies.keys()) {
    const structure = water(between(0.8, 1.25), between(0.8, 1.25), between(80, 130));
    const row = new Float64Array(2 * UNIT_COUNT + 1).fill(1, -1);
    for (const [atom, vector] of (await environmentVectors(structure, ENVIRONMENT)).entries()) {
      const species = atom === 0 ? 1 : 0;
      const { weights, biases } = hidden[species];
      for (const [unit, own] of weights.entries())
        row[species * UNIT_COUNT + unit] += Math.tanh(innerProduct(own, vector) + biases[unit]);
    }
    rows.push(row);
    energies[sample] = (await calculate(structure, { method: 'gfn2', gradient: false })).energy;
  }

  const columns = transposeRows(rows);
  const normal = fillRows(
    columns.length,
    columns.length,
    (i, j) => innerProduct(columns[i], columns[j]) + (i === j ? RIDGE : 0),
  );
  const selfEnergy = energies[0];
  const rises = energies.map((energy) => energy - selfEnergy);
  const outputs = [
    ...solveLinear(
      normal,
      Float64Array.from(columns, (column) => innerProduct(column, rises)),
    ),
  ];
  const layersOf = (species: number, bias: number): object[] => [
    { ...hidden[species], weights: hidden[species].weights.map((row) => [...row]) },
    { weights: [outputs.slice(species * UNIT_COUNT, (species + 1) * UNIT_COUNT)], biases: [bias] },
  ];
  return JSON.stringify({
    format: 'labtags-network',
    version: 1,
    unit: 'kcal/mol',
    activation: 'tanh',
    environment: ENVIRONMENT,
    networks: {
      H: { layers: layersOf(0, 0) },
      O: { selfEnergy, layers: layersOf(1, outputs[2 * UNIT_COUNT]) },
    },
  });
}
