import { expect } from '@open-wc/testing';
import { Structure } from '../../core/index.ts';
import { rejection } from './waiting.js';

export function expectClose(found, wanted, tolerance) {
  expect(found.length).to.equal(wanted.length);
  for (const [at, value] of Array.from(wanted).entries())
    expect(found[at], `item ${at}`).to.be.closeTo(value, tolerance);
}

export const expectRatio = (found, wanted, tolerance) =>
  expect(found / wanted, `${found} over ${wanted}`).to.be.closeTo(1, tolerance);

/** Each case is some work, and words that its error must have. */
export async function expectRefusals(cases) {
  for (const [work, words] of cases) {
    const error = await rejection(Promise.resolve().then(work));
    expect(error.message).to.include(words);
    expect([error.name, error.code === 'internal']).to.deep.equal(['LabtagsError', false]);
  }
}

/** By central differences. */
export async function numericalGradient(energyAt, point, step = 1e-5) {
  const gradient = [];
  for (const at of point.keys()) {
    const moved = (by) => point.map((value, own) => (own === at ? value + by : value));
    gradient.push(((await energyAt(moved(step))) - (await energyAt(moved(-step)))) / (2 * step));
  }
  return gradient;
}

/** The same jolt each time, which takes away any symmetry. */
export const jolted = (positions, size) =>
  positions.map((value, at) => value + size * Math.sin(7.3 * at * at + 1));

/** Runs work with a signal that is aborted at its first report of progress. */
export async function expectCancels(work) {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  expect((await rejection(work(options))).name).to.equal('AbortError');
}

export const rowOfCarbons = (count) =>
  Structure.from({
    elements: new Array(count).fill(6),
    positions: Array.from({ length: count }, (_, atom) => [1.3 * atom, 0, 0]).flat(),
  });
