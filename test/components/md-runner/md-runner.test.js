import { expect } from '@open-wc/testing';
import { emulateMedia, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { Structure, writeStructure } from '../../../core/index.ts';
import { prmtop, restart } from '../../support/amber.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { centerOf, isRed, Picture } from '../../support/pixels.js';
import { sampleBytes, sampleUrl } from '../../support/server.js';
import { largestDifference } from '../../support/simulations.js';
import { eventually, pause, recordEvents, rejection } from '../../support/waiting.js';

const QUIET_MS = 400;
const filesOf = (name) => ({
  topology: sampleUrl(`${name}.prmtop.gz`),
  src: sampleUrl(`${name}.rst7.gz`),
});
const find = (runner, selector) => runner.shadowRoot.querySelector(selector);
const press = (runner, label) => find(runner, `[aria-label="${label}"]`).click();
const stepOf = (runner) => runner.observations.at(-1).step;
const readoutOf = (runner) => find(runner, '[part="readout"]').textContent.replace(/\s+/g, ' ');
// `toFixed` would round 0.075 down, since the nearest double is a little less.
const rounded = (value, decimals) =>
  value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
const positionsOf = async (runner) => (await runner.simulation.state()).positions;

async function open(name, properties, pageOptions) {
  const page = await openHostPage(pageOptions);
  const runner = page.add(
    'md-runner',
    { ...(name && filesOf(name)), seed: 1, ...properties },
    { style: 'width: 400px; height: 300px' },
  );
  await runner.renderComplete;
  return { ...page, runner };
}

async function pictureOf(runner) {
  await runner.renderComplete;
  return Picture.of(runner);
}

describe('<md-runner>', () => {
  afterEach(async () => {
    await resetMouse();
    expect(closeHostPages()).to.deep.equal([]);
  });

  describe('playing', () => {
    it('starts by itself from plain HTML, after minimising, and reads out what it measures', async () => {
      const { topology, src } = filesOf('peptide');
      const body = `<md-runner topology="${topology}" src="${src}" temperature="280" time-step="1" seed="1" autoplay></md-runner>`;
      const runner = (await openHostPage({ body })).document.querySelector('md-runner');
      const frames = recordEvents(runner, 'frame');
      await eventually(() => frames.length > 5);
      runner.pause();
      await runner.renderComplete;
      const { detail } = frames.at(-1);
      const state = await runner.simulation.state();
      expect(detail).to.include({
        step: state.step,
        time: state.step / 1000,
        potential: state.potential,
        temperature: state.temperature,
      });
      expect(detail.nsPerDay).to.be.above(0);
      expect(runner.simulation.temperature).to.equal(280);
      expect(readoutOf(runner))
        .to.contain(
          `${rounded(detail.time, 2)} ps −${rounded(-detail.potential, 1)} kcal/mol ${rounded(detail.temperature, 0)} K`,
        )
        .and.contain('ns/day');
      const raw = await open('peptide', { minimize: 0 });
      expect(frames[0].detail.potential).to.be.below(raw.runner.observations[0].potential - 1);
    });

    it('rounds a time that ends in a half upwards', async () => {
      const { runner } = await open('peptide', { timeStep: 1 });
      await runner.step(75);
      await runner.renderComplete;
      expect(readoutOf(runner)).to.contain('0.08 ps');
    });

    it('waits to be started for a reader who prefers reduced motion', async () => {
      await emulateMedia({ reducedMotion: 'reduce' });
      try {
        const { runner } = await open('peptide', { autoplay: true });
        expect(runner.playing).to.equal(false);
        press(runner, 'Play');
        await eventually(() => stepOf(runner) > 0);
      } finally {
        await emulateMedia({ reducedMotion: 'no-preference' });
      }
    });

    it('plays, pauses, steps and resets by its buttons and the space bar', async () => {
      const { runner } = await open('peptide', { controls: true });
      const [first, events] = [
        await pictureOf(runner),
        ['play', 'pause'].map((type) => recordEvents(runner, type)),
      ];
      press(runner, 'Step');
      await runner.renderComplete;
      expect(stepOf(runner)).to.equal(10);
      runner.focus();
      await sendKeys({ press: 'Space' });
      await eventually(() => stepOf(runner) > 1000);
      press(runner, 'Pause');
      const pausedAt = stepOf(runner);
      await pause(QUIET_MS);
      expect([
        stepOf(runner),
        (await runner.simulation.state()).step,
        ...events.map(({ length }) => length),
      ]).to.deep.equal([pausedAt, pausedAt, 1, 1]);
      expect((await pictureOf(runner)).shareDifferingFrom(first)).to.be.above(0.02);
      press(runner, 'Reset the run');
      runner.blur();
      expect([stepOf(runner), runner.snapshotCount]).to.deep.equal([0, 1]);
      expect((await pictureOf(runner)).shareDifferingFrom(first)).to.be.below(0.002);
    });

    it('repeats its run after a reset, and takes steps that were asked for before it loaded', async () => {
      const runner = (await openHostPage()).add('md-runner', { ...filesOf('water'), seed: 4 });
      void runner.step(25);
      void runner.step(15);
      await runner.renderComplete;
      const first = await positionsOf(runner);
      expect(stepOf(runner)).to.equal(40);
      runner.reset();
      await runner.step(40);
      expect(largestDifference(await positionsOf(runner), first)).to.equal(0);
    });

    it('follows its temperature control and its pressure without starting anew', async () => {
      const { runner } = await open('water', { controls: true, friction: 50 });
      const { simulation } = runner;
      Object.assign(find(runner, 'input[type="number"]'), { value: '150' }).dispatchEvent(
        new Event('change'),
      );
      runner.setAttribute('pressure', '5');
      await runner.step(300);
      expect([
        runner.simulation === simulation,
        runner.temperature,
        simulation.pressure,
      ]).to.deep.equal([true, 150, 5]);
      expect(runner.observations.at(-1).temperature).to.be.within(130, 190);
      runner.temperature = -1;
      await runner.renderComplete;
      expect(runner.error.message).to.contain('temperature must be');
      runner.temperature = 200;
      await runner.renderComplete;
      expect(runner.status).to.equal('ready');
    });

    it('starts anew when its physics changes, also from files that it was handed', async () => {
      const { runner, window } = await open(null, {
        topology: await sampleBytes('peptide.prmtop.gz'),
      });
      await runner.load(await window.fetch(filesOf('peptide').src));
      await runner.step(5);
      expect(runner.observations[0].solvation).to.be.below(0);
      runner.solvent = 'vacuum';
      await runner.renderComplete;
      expect(runner.observations.at(-1)).to.include({ step: 0, solvation: 0 });
      runner.topology = filesOf('water').topology;
      runner.solvent = null;
      await runner.load(await sampleBytes('water.ncrst'));
      expect([runner.error, runner.simulation.atomCount]).to.deep.equal([null, 885]);
    });

    it('takes a topology and coordinates dropped together', async () => {
      const { runner, window } = await open(null, { controls: true });
      const dataTransfer = new window.DataTransfer();
      for (const name of ['water.ncrst', 'water.prmtop.gz'])
        dataTransfer.items.add(new window.File([await sampleBytes(name)], name));
      find(runner, '.frame').dispatchEvent(new window.DragEvent('drop', { dataTransfer }));
      await runner.renderComplete;
      expect(runner.simulation.atomCount).to.equal(885);
    });

    it('lets go of its topology when an entry is dropped', async () => {
      const { runner, window } = await open('peptide', { controls: true });
      const dataTransfer = new window.DataTransfer();
      const entry = await writeStructure(Structure.wrap(runner.structure.data), 'pdb');
      dataTransfer.items.add(new window.File([entry], 'entry.pdb'));
      find(runner, '.frame').dispatchEvent(new window.DragEvent('drop', { dataTransfer }));
      await runner.renderComplete;
      expect([runner.error, runner.topology]).to.deep.equal([null, null]);
    });

    for (const compute of ['cpu', 'gpu']) {
      it(`stops computing on the ${compute} and frees it when removed, and goes on when put back`, async () => {
        const prepare = (window) => {
          const { Worker } = window;
          window.workers = new Set();
          window.Worker = class extends Worker {
            constructor(...args) {
              super(...args);
              window.workers.add(this);
            }
            terminate() {
              super.terminate();
              window.workers.delete(this);
            }
          };
        };
        const { runner, document, window, spies } = await open(
          'peptide',
          { compute, autoplay: true },
          { prepare },
        );
        await eventually(() => stepOf(runner) > 100);
        runner.remove();
        await eventually(() => window.workers.size + spies.live.size === 0);
        const [removedAt, counts] = [stepOf(runner), [spies.workers, spies.submits]];
        await pause(QUIET_MS);
        expect([stepOf(runner), spies.workers, spies.submits]).to.deep.equal([
          removedAt,
          ...counts,
        ]);
        document.body.append(runner);
        await eventually(() => stepOf(runner) > removedAt);
        expect(runner.simulation.backend).to.equal(compute);
      });
    }

    it('goes on when the device is lost under a run on the GPU', async () => {
      const { runner, spies } = await open('peptide', {
        compute: 'gpu',
        autoplay: true,
        minimize: 0,
      });
      await eventually(() => stepOf(runner) > 20);
      const lostAt = stepOf(runner);
      spies.devices[0].destroy();
      await eventually(() => spies.devices.length === 2 && stepOf(runner) > lostAt + 100);
      expect((await pictureOf(runner)).inkShare).to.be.above(0.03);
      expect([runner.status, runner.simulation.backend]).to.deep.equal(['ready', 'gpu']);
    });

    it('stops at a blow-up, keeps its last frame, and can be reset', async () => {
      const { runner } = await open('peptide', { timeStep: 15 });
      const errors = recordEvents(runner, 'error');
      runner.start();
      await eventually(() => errors.length > 0);
      await runner.renderComplete;
      expect([runner.playing, runner.status, runner.error.code]).to.deep.equal([
        false,
        'error',
        'unstable',
      ]);
      expect(find(runner, '[part="error"]').textContent).to.match(
        /\(atom \d+\).*Shorten the time step/,
      );
      expect((await positionsOf(runner)).every(Number.isFinite)).to.equal(true);
      runner.reset();
      expect([runner.status, errors.length]).to.deep.equal(['ready', 1]);
    });

    it('says what is missing without a topology', async () => {
      expect((await open('peptide', { topology: null })).runner.error.message).to.contain(
        'Set topology',
      );
    });

    it('falls back to the reference, with a warning, where WebAssembly is refused', async () => {
      const prepare = (window) => {
        delete window.Worker;
        window.WebAssembly.compile = () => Promise.reject(new Error('Refused'));
      };
      const { runner } = await open('peptide', { minimize: 5 }, { prepare });
      await runner.step(5);
      expect([runner.simulation.backend, stepOf(runner)]).to.deep.equal(['reference', 5]);
      expect(runner.warnings.join()).to.contain('wasm-unsafe-eval');
    });
  });

  describe('drawing', () => {
    it('hides water unless asked, or there is nothing else', async () => {
      const { runner } = await open('villin-water', { minimize: 0, colorBy: '#0000ff' });
      const redCount = async (tag) => (await pictureOf(tag)).find(isRed).length;
      expect(await redCount(runner)).to.equal(0);
      runner.water = 'show';
      expect(await redCount(runner)).to.be.above(1000);
      expect(await redCount((await open('water')).runner)).to.be.above(1000);
    });

    it('keeps a molecule whole, and brings it back into the box, as it crosses an edge', async () => {
      const atoms = [
        { element: 8, name: 'O1' },
        { element: 8, name: 'O2' },
        ...new Array(2).fill({ element: 7, mass: 1e6 }),
      ];
      const { runner } = await open(null, {
        topology: new Blob([prmtop({ atoms, bonds: [{ atoms: [0, 1], parameters: [500, 1.2] }] })]),
        integrator: 'verlet',
        solvent: 'explicit',
        representation: 'spacefill',
      });
      await runner.load(
        restart(
          [0, 0, 0, 1.2, 0, 0, -9, 5, 0, 9, 5, 0],
          [1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0],
          [20, 20, 20, 90, 90, 90],
        ),
      );
      const start = centerOf((await pictureOf(runner)).find(isRed));
      await runner.step(240);
      const atEdge = (await pictureOf(runner)).find(isRed).map(([x]) => x);
      expect(Math.max(...atEdge) - Math.min(...atEdge)).to.be.within(30, 90);
      await runner.step(249);
      expect((await positionsOf(runner))[0]).to.be.closeTo(20, 0.05);
      expect(largestDifference(centerOf((await pictureOf(runner)).find(isRed)), start)).to.be.below(
        2,
      );
    });

    it("draws a run on the GPU from the run's own buffer, as it would draw a copy", async () => {
      const prepare = (window) => {
        const { writeBuffer } = window.GPUQueue.prototype;
        window.writtenSizes = [];
        window.GPUQueue.prototype.writeBuffer = function (buffer, ...rest) {
          window.writtenSizes.push(buffer.size);
          writeBuffer.call(this, buffer, ...rest);
        };
      };
      const { runner, window } = await open(
        'peptide-water',
        { compute: 'gpu', minimize: 0, water: 'show', snapshotInterval: 12 },
        { prepare },
      );
      const first = await pictureOf(runner);
      const waterBytes = (32 * 2 * runner.simulation.structure.select('water').length) / 4;
      expect(window.writtenSizes.splice(0)).to.include(waterBytes);
      await runner.step(12);
      const fromBuffer = await pictureOf(runner);
      expect(window.writtenSizes).not.to.include(waterBytes);
      expect(fromBuffer.shareDifferingFrom(first)).to.be.above(0.01);
      runner.frame = 1;
      expect((await pictureOf(runner)).shareDifferingFrom(fromBuffer)).to.be.below(0.0005);
    });

    it('moves a cartoon, through Canvas 2D too', async () => {
      for (const prepare of [() => undefined, (window) => delete window.Navigator.prototype.gpu]) {
        const { runner } = await open('villin', { minimize: 0 }, { prepare });
        const first = await pictureOf(runner);
        await runner.step(400);
        expect((await pictureOf(runner)).shareDifferingFrom(first)).to.be.above(0.02);
      }
    });

    it('pulls the atom that is dragged while it plays, and turns when it is paused', async () => {
      const { runner } = await open(null, {
        topology: new Blob([prmtop({ atoms: [{ element: 8 }, { element: 7 }, { element: 7 }] })]),
        frozen: 'element N',
        temperature: 0,
        friction: 30,
        representation: 'spacefill',
        solvent: 'vacuum',
      });
      await runner.load(restart([0, 0, 0, -8, 3, 0, 8, 3, 0]));
      const changes = recordEvents(runner, 'viewchange');
      const redCenter = async () => centerOf((await pictureOf(runner)).find(isRed)).map(Math.round);
      const drag = async (from, to) => {
        await sendMouse({ type: 'move', position: from });
        await sendMouse({ type: 'down' });
        await sendMouse({ type: 'move', position: to });
      };
      const start = await redCenter();
      const target = [start[0] + 50, start[1] - 12];
      runner.start();
      await drag(start, target);
      await eventually(async () => largestDifference(await redCenter(), target) < 3);
      expect([
        changes.length,
        runner.simulation.pull.atom,
        find(runner, '.spring') !== null,
      ]).to.deep.equal([0, 0, true]);
      await sendMouse({ type: 'up' });
      runner.pause();
      await drag(target, start);
      expect([changes.length > 0, runner.simulation.pull]).to.deep.equal([true, null]);
    });
  });

  describe('snapshots', () => {
    it('are taken at the interval, the oldest dropped, and can be scrubbed through', async () => {
      const { runner } = await open('peptide', {
        controls: true,
        snapshotInterval: 150,
        maxSnapshots: 4,
      });
      await runner.step(1000);
      const live = await pictureOf(runner);
      const slider = find(runner, 'input[type="range"]');
      expect([runner.snapshotCount, slider.max, slider.value]).to.deep.equal([4, '3', '3']);
      Object.assign(slider, { value: '0' }).dispatchEvent(new Event('input'));
      expect((await pictureOf(runner)).shareDifferingFrom(live)).to.be.above(0.02);
      expect([runner.frame, readoutOf(runner).includes('0.90 ps')]).to.deep.equal([0, true]);
      runner.frame = 9;
      await runner.renderComplete;
      expect(runner.error.message).to.contain('has 4 snapshots');
      await runner.step(1);
      expect([runner.frame, stepOf(runner), runner.error]).to.deep.equal([null, 1001, null]);
    });

    it('are saved as DCD, with the cell', async () => {
      const { runner } = await open('peptide-water', { snapshotInterval: 5, minimize: 0 });
      await runner.step(10);
      const bytes = new DataView(
        await (await runner.toBlob({ type: 'chemical/x-dcd' })).arrayBuffer(),
      );
      const records = [];
      for (let at = 0; at < bytes.byteLength; at += bytes.getInt32(at, true) + 8) {
        expect(bytes.getInt32(at + 4 + bytes.getInt32(at, true), true)).to.equal(
          bytes.getInt32(at, true),
        );
        records.push(bytes.buffer.slice(at + 4, at + 4 + bytes.getInt32(at, true)));
      }
      const {
        atomCount,
        structure: { cell },
      } = runner.simulation;
      expect([
        new TextDecoder().decode(records[0].slice(0, 4)),
        ...new Int32Array(records[0], 4, 3),
        ...new Int32Array(records[2]),
        records.length,
      ]).to.deep.equal(['CORD', 3, 0, 5, atomCount, 15]);
      const cosines = [cell.gamma, cell.beta, cell.alpha].map((degrees) =>
        Math.cos((degrees * Math.PI) / 180),
      );
      expect(
        largestDifference(new Float64Array(records[11]), [
          cell.a,
          cosines[0],
          cell.b,
          cosines[1],
          cosines[2],
          cell.c,
        ]),
      ).to.be.below(1e-9);
      const positions = await positionsOf(runner);
      expect(
        largestDifference(
          new Float32Array(records[13]),
          positions.filter((_, at) => at % 3 === 1),
        ),
      ).to.be.below(1e-5);

      runner.snapshotInterval = 0;
      await runner.renderComplete;
      runner.reset();
      expect((await rejection(runner.toBlob({ type: 'chemical/x-dcd' }))).code).to.equal('empty');
    });
  });

  describe('with <gpu-chart for>', () => {
    const seriesOf = async (chart) => {
      await chart.renderComplete;
      return chart.series.map(({ label, x, y }) => [label, [...x], [...y]]);
    };
    const measured = (runner, name) => runner.observations.map((frame) => frame[name]);

    it('streams what is named, from before the chart came, and starts again at a reset', async () => {
      const { runner, add, spies } = await open('peptide', { id: 'run' });
      await runner.step(150);
      const chart = add('gpu-chart', { for: 'run', y: 'temperature, Torsion' });
      await chart.renderComplete;
      await runner.step(300);
      expect(await seriesOf(chart)).to.deep.equal([
        ['Temperature', measured(runner, 'time'), measured(runner, 'temperature')],
        ['Torsions', measured(runner, 'time'), measured(runner, 'torsion')],
      ]);
      runner.reset();
      Object.assign(chart, { x: 'step', y: 'total' });
      await runner.step(1);
      expect(await seriesOf(chart)).to.deep.equal([
        ['Total energy', [0, 1], measured(runner, 'total')],
      ]);
      chart.remove();
      expect(spies.listeners.map(([, type]) => type)).not.to.include('frame');
    });

    it('names what a run has, and waits for a runner that comes later', async () => {
      const { add } = await openHostPage();
      const chart = add('gpu-chart', { for: 'run', y: 'entropy' });
      await chart.renderComplete;
      expect(chart.error.message).to.contain('"entropy"').and.contain('potential');
      chart.y = '';
      await chart.renderComplete;
      expect(chart.error.message).to.contain('no <md-runner> with the id "run"');
      const runner = add('md-runner', { ...filesOf('peptide'), id: 'run' });
      await runner.step(1);
      expect(await seriesOf(chart)).to.deep.equal([
        ['Temperature', [0, 0.002], measured(runner, 'temperature')],
      ]);
    });
  });
});
