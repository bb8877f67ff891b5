import { expect } from '@open-wc/testing';
import { acquireGpu } from '../../core/runtime/device.ts';
import BASELINE from '../../validation/baseline.json';
import { findFaults } from '../../validation/report.ts';
import { judge, validateGpu } from '../../validation/validate.ts';
import { sampleUrl } from '../support/server.js';
import { rejection } from '../support/waiting.js';

const SHADERS = import.meta.glob('../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const samples = new URL(sampleUrl(''));

/** Fills with the entry point of every pipeline that a compute pass uses. */
async function recordKernels() {
  const { device } = await acquireGpu();
  const [names, used] = [new WeakMap(), new Set()];
  for (const method of ['createComputePipeline', 'createComputePipelineAsync']) {
    device[method] = (descriptor) => {
      const name = (pipeline) =>
        names.set(pipeline, descriptor.compute.entryPoint ?? descriptor.label) && pipeline;
      const made = GPUDevice.prototype[method].call(device, descriptor);
      return made instanceof Promise ? made.then(name) : name(made);
    };
  }
  const { setPipeline } = GPUComputePassEncoder.prototype;
  GPUComputePassEncoder.prototype.setPipeline = function (pipeline) {
    used.add(names.get(pipeline));
    setPipeline.call(this, pipeline);
  };
  return used;
}

describe('the GPU validation', () => {
  it('runs every compute kernel of the project in its smoke profile', async function () {
    this.timeout(240_000);
    const used = await recordKernels();
    const report = await validateGpu({ profile: 'smoke', filter: '', samples });
    const kernels = Object.values(SHADERS).flatMap((source) =>
      [...source.matchAll(/@compute[^]*?fn (\w+)/g)].map(([, name]) => name),
    );
    expect([...used]).to.have.members(kernels);
    expect(report.results.filter(({ status }) => status !== 'pass')).to.deep.equal([]);
  });

  it('runs only the cases that a filter names', async () => {
    const { results } = await validateGpu({ profile: 'smoke', filter: 'sphere', samples });
    expect(results.map(({ actualBackend }) => actualBackend)).to.deep.equal(['gpu', 'hybrid']);
    expect(
      (await rejection(validateGpu({ profile: 'smoke', filter: 'nothing', samples }))).message,
    ).to.match(/No case/);
  });

  it('fails values that differ, are missing or are no numbers, and another count of triangles', () => {
    const twin = { values: [1, 2], triangles: 4, ms: 1 };
    const statusOf = (own) =>
      judge({ tolerance: { largest: 0.1, rms: 0.05 } }, { ...twin, ...own }, twin).status;
    expect(statusOf({ values: [1.01, 2] })).to.equal('pass');
    for (const own of [
      { values: [1.09, 2] },
      { values: [1] },
      { values: [1, 2, 3] },
      { values: [NaN, 2] },
      { triangles: 5 },
    ])
      expect(statusOf(own)).to.equal('fail');
  });
});

describe('the comparison with a baseline', () => {
  const changed = (change, rest) => ({
    ...BASELINE,
    results: BASELINE.results.map((result) =>
      result.case === 'gyroid-128' && result.requestedBackend === 'gpu'
        ? { ...result, ...change }
        : result,
    ),
    ...rest,
  });
  const faultsOf = (report, checksSpeed = true) => findFaults(report, BASELINE, checksSpeed).join();

  it('finds drift, a skip, and a case that is gone', () => {
    expect(faultsOf(BASELINE)).to.equal('');
    expect(faultsOf(changed({ largestDeviation: 1e-3 }))).to.match(
      /^gyroid-128 on gpu: the largest deviation has drifted/,
    );
    expect(faultsOf(changed({ twinRms: 1 }))).to.match(/twin's values have drifted/);
    expect(faultsOf(changed({ twinTriangles: 1 }))).to.match(/twin's triangles/);
    expect(faultsOf(changed({ status: 'skip' }))).to.match(/now is skipped/);
    expect(faultsOf(changed({ case: 'other' }))).to.match(/no longer run/);
    expect(faultsOf(changed({ case: 'other' }, { filter: 'other' }))).to.equal('');
    expect(findFaults(BASELINE, {}, true)).to.have.length(1);
  });

  it('finds lost speed only when asked to, and only on the same adapter', () => {
    expect(faultsOf(changed({ speedUp: 0.01 }))).to.match(/speed-up has fallen/);
    expect(faultsOf(changed({ speedUp: 0.01 }), false)).to.equal('');
    expect(faultsOf(changed({ speedUp: 0.01 }, { adapter: { vendor: 'other' } }))).to.equal('');
  });
});
