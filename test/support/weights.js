const layers = [
  { weights: [[0.5, -1, 0.25, 2, -0.75]], biases: [0.1] },
  { weights: [[3]], biases: [-1] },
];

/** A weights file of version 1, which means nothing. */
export const SMALL_WEIGHTS = {
  format: 'labtags-network',
  version: 1,
  unit: 'kcal/mol',
  activation: 'tanh',
  environment: { elements: ['H', 'O'], radialShifts: [1], angularShifts: [1], angleSections: 1 },
  networks: { H: { layers }, O: { selfEnergy: -10, layers } },
};
