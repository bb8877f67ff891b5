import { createSimulation } from '../../core/index.ts';
import { sampleUrl } from './server.js';

export const BACKENDS = ['reference', 'cpu', 'gpu'];

const open = [];

/** It is seeded, and disposed of after the test. */
export async function simulate(options) {
  const simulation = await createSimulation({ seed: 1, backend: 'cpu', ...options });
  open.push(simulation);
  return simulation;
}

export const simulateSample = (name, options) =>
  simulate({
    topology: new URL(sampleUrl(`${name}.prmtop.gz`)),
    coordinates: new URL(sampleUrl(`${name}.rst7.gz`)),
    ...options,
  });

afterEach(() => open.splice(0).forEach((simulation) => simulation.dispose()));

/** The states after each of so many stretches of so many steps. */
export async function sampleStates(simulation, count, steps) {
  const states = [];
  for (let taken = 0; taken < count; taken++) {
    await simulation.step(steps);
    states.push(await simulation.state());
  }
  return states;
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

export function deviation(values) {
  const middle = mean(values);
  return rms(values.map((value) => value - middle));
}

export const differences = (first, second) => Array.from(first, (value, at) => value - second[at]);

export const largestDifference = (first, second) =>
  differences(first, second).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const distance = (positions, first, second) =>
  Math.hypot(
    ...[0, 1, 2].map((axis) => positions[3 * first + axis] - positions[3 * second + axis]),
  );
