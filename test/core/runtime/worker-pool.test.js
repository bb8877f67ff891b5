import { expect } from '@open-wc/testing';
import { WorkerPool } from '../../../core/runtime/worker-pool.ts';
import { rejection } from '../../support/waiting.js';

const WORKER = `
  onmessage = ({ data: { name, input } }) => {
    if (name === 'crash') throw new Error('boom');
    while (name === 'hang');
    postMessage({ type: 'result', value: input });
  };
  postMessage({ type: 'ready' });
`;

function createPool(size, source = WORKER) {
  const spawned = [];
  const spawn = () =>
    spawned[spawned.push(new Worker(URL.createObjectURL(new Blob([source])))) - 1];
  const pool = new WorkerPool(spawn, () => Promise.resolve((input) => `here: ${input}`), size);
  return { spawned, run: (name, input, options) => pool.run({ name, input }, options) };
}

describe('WorkerPool', () => {
  it('runs many tasks on no more workers than its size', async () => {
    const { run, spawned } = createPool(2);
    const inputs = [0, 1, 2, 3, 4, 5, 6];
    expect(await Promise.all(inputs.map((input) => run('echo', input)))).to.deep.equal(inputs);
    expect(spawned).to.have.length(2);
  });

  it('cancels a task that never yields, and one that is waiting behind it', async () => {
    const { run } = createPool(1);
    await run('echo', 0);
    const hanging = rejection(run('hang', 0, { signal: AbortSignal.timeout(300) }));
    const waiting = rejection(run('echo', 1, { signal: AbortSignal.timeout(10) }));
    const last = run('echo', 2);
    expect(await Promise.race([waiting.then(() => 'waiting'), hanging])).to.equal('waiting');
    expect((await hanging).name).to.equal('TimeoutError');
    expect(await last).to.equal(2);
  });

  it('reports a worker that crashes, and replaces it', async () => {
    const { run } = createPool(1);
    expect((await rejection(run('crash'))).message).to.contain('boom');
    expect(await run('echo', 1)).to.equal(1);
  });

  it('does the work here once a worker has failed to start', async () => {
    const { run, spawned } = createPool(1, 'not JavaScript');
    expect([await run('echo', 1), await run('echo', 2)]).to.deep.equal(['here: 1', 'here: 2']);
    expect(spawned).to.have.length(1);
  });
});
