import { expect } from '@open-wc/testing';
import { executeServerCommand, resetMouse, sendMouse } from '@web/test-runner-commands';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { centerOf, isRed, Picture } from '../../support/pixels.js';
import { largestDifference } from '../../support/simulations.js';
import { eventually, pause } from '../../support/waiting.js';

const ORIGIN = await executeServerCommand('imd-origin');
const ATOMS = '3\n\nO 0 0 0\nN -8 3 0\nN 8 3 0\n';
const [DISCONNECT, GO, FORCES, PAUSE, RATE] = [0, 3, 6, 7, 8];

afterEach(async () => {
  await resetMouse();
  expect(closeHostPages()).to.deep.equal([]);
});

async function watch(query = '', properties = {}) {
  const path = `/${crypto.randomUUID()}`;
  const runner = (await openHostPage()).add('md-runner', {
    imd: `${ORIGIN}${path}?${query}`,
    ...properties,
  });
  await runner.load(ATOMS, { name: 'atoms.xyz' });
  return {
    runner,
    frames: (count) => eventually(() => runner.observations.length >= count),
    received: () => executeServerCommand('imd-received', path),
    drop: () => executeServerCommand('imd-drop', path),
    readout: () =>
      runner.shadowRoot.querySelector('.readout').textContent.replace(/\s+/g, ' ').trim(),
  };
}

describe('<md-runner imd>', () => {
  for (const order of ['little-endian', 'big-endian'])
    it(`shows the frames and the energies of a ${order} server`, async () => {
      const { runner, frames } = await watch(order, {
        imdUnit: 'kJ/mol',
        timeStep: 2,
        stepsPerFrame: 50,
      });
      // A server may send some frames before it hears the rate.
      const gapBefore = (place) =>
        runner.observations.at(place).step - runner.observations.at(place - 1).step;
      await frames(4);
      await eventually(() => [-1, -2].every((place) => gapBefore(place) % 50 === 0));
      runner.pause();
      await runner.renderComplete;
      const { step, time, temperature, potential, kinetic, bond } = runner.observations.at(-1);
      expect([gapBefore(-1) % 50, time, temperature, runner.simulation]).to.deep.equal([
        0,
        step / 500,
        300,
        null,
      ]);
      expect(largestDifference([potential, kinetic, bond], [-20, 10, 1])).to.be.below(1e-5);
      expect(
        largestDifference(runner.structure.positions, [0, 0, step / 5000, -8, 3, 0, 8, 3, 0]),
      ).to.be.below(1e-5);
    });

  it('shows no energy whose unit it does not know, and nothing that the server does not send', async () => {
    const [withEnergies, without] = [await watch(), await watch('no-energies')];
    await Promise.all([withEnergies.frames(2), without.frames(2)]);
    expect(withEnergies.readout()).to.match(/^step [\d,]+ 300 K remote run$/);
    expect(without.readout()).to.equal('remote run');
    expect((await without.runner.toBlob({ type: 'chemical/x-dcd' })).size).to.be.above(300);
  });

  it('pauses the server, steps it by a frame, and leaves it running when it is removed', async () => {
    const { runner, frames, received } = await watch('', { stepsPerFrame: 5 });
    await frames(2);
    runner.pause();
    const count = runner.observations.length;
    await pause(200);
    await runner.step();
    await pause(200);
    expect(runner.observations.length).to.equal(count + 1);
    runner.remove();
    await eventually(async () => (await received()).includes(DISCONNECT));
    expect(await received()).to.deep.equal([GO, RATE, PAUSE, PAUSE, PAUSE, PAUSE, DISCONNECT]);
  });

  it('shows a dropped connection, keeps its frames, and resumes', async () => {
    const { runner, frames, drop } = await watch();
    await frames(2);
    await drop();
    await eventually(() => runner.error);
    expect([runner.status, runner.error.code, runner.playing]).to.deep.equal([
      'error',
      'network',
      false,
    ]);
    expect(runner.error.message).to.include('was lost');
    const count = runner.observations.length;
    runner.start();
    await frames(count + 2);
    expect([runner.status, runner.error]).to.deep.equal(['ready', null]);
    expect(runner.observations[count].step).to.be.above(runner.observations[count - 1].step);
  });

  it('sends the pull of a drag, and ends it', async () => {
    const { runner, frames, received } = await watch('big-endian', { representation: 'spacefill' });
    await frames(1);
    await runner.renderComplete;
    const redCenter = async () => centerOf((await Picture.of(runner)).find(isRed)).map(Math.round);
    const start = await redCenter();
    const target = [start[0] + 50, start[1] - 12];
    await sendMouse({ type: 'move', position: start });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: target });
    await eventually(async () => largestDifference(await redCenter(), target) < 4);
    await sendMouse({ type: 'up' });
    expect(await received()).to.include(FORCES);
    // Any number of frames may be on their way, from before the server heard of the release.
    await eventually(async () => {
      const [x] = runner.structure.positions;
      await frames(runner.observations.length + 3);
      return runner.structure.positions[0] === x;
    }, 'the atom to come to rest');
  });

  for (const [query, code, message] of [
    ['atoms=4', 'mismatch', 'sends 4 atoms, but the structure has 3'],
    ['version=3', 'unsupported', 'version 3 of IMD'],
  ])
    it(`refuses a server with ${query}`, async () => {
      const { runner } = await watch(query);
      await eventually(() => runner.error);
      expect(runner.error.code).to.equal(code);
      expect(runner.error.message).to.include(message);
    });

  it('refuses an address that is no WebSocket', async () => {
    const { runner } = await watch('', { imd: 'cluster:8888' });
    expect(runner.error.message).to.include('begins with ws://');
  });
});
