// PME at 9 Å and 5e-4, bonds to hydrogen fixed, Langevin middle at 2 fs: the defaults here, and set so in OpenMM.
import { createSimulation } from '../../dist/lib/core.js';
import { chosen, median } from '../harness.js';
import { filesOf, inPage, nsPerDay, pathOf } from './systems.js';
import { runPython } from '../../scripts/python.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const OPENMM = { module: 'openmm', packages: ['python3-simtk', 'libopenmm-plugins'] };
const SUBJECTS = [
  { name: 'dhfr-jac', steps: 100 },
  { name: 'water-tip3p', steps: 800 },
];

/** This also runs in a page, so it uses nothing from outside itself. */
async function timeSteps({ options, steps }, create = globalThis.core.createSimulation) {
  const [topology, coordinates] = [options.topology, options.coordinates].map(
    (url) => new URL(url, globalThis.location),
  );
  const simulation = await create({ ...options, topology, coordinates, seed: 1 });
  if (simulation.threads !== options.threads)
    throw new Error(`The run has ${simulation.threads} threads.`);
  await simulation.step(Math.ceil(steps / 4));
  const start = performance.now();
  await simulation.step(steps);
  const msPerStep = (performance.now() - start) / steps;
  simulation.dispose();
  return msPerStep;
}

/** With its picture, readout and snapshots. */
async function timeTag({ options: { topology, coordinates, threads }, steps }) {
  const runner = Object.assign(document.createElement('md-runner'), {
    topology,
    src: coordinates,
    threads,
    minimize: 0,
    autoplay: true,
  });
  document.body.append(runner);
  const reach = (step) =>
    new Promise((resolve) =>
      runner.addEventListener(
        'frame',
        ({ detail }) => detail.step >= step && resolve([performance.now(), detail.step]),
      ),
    );
  const [[start, firstStep], [end, lastStep]] = await Promise.all([
    reach(steps / 2),
    reach(2 * steps),
  ]);
  return (end - start) / (lastStep - firstStep);
}

function contendersFor(bench, { name, steps }, threads) {
  const served = {
    topology: `/systems/${name}.prmtop.gz`,
    coordinates: `/systems/${name}.rst7.gz`,
    threads,
  };
  const openmm = (hasMesh) => () =>
    runPython(
      'dynamics/openmm_speed.py',
      OPENMM,
      pathOf(`${name}.prmtop.gz`),
      pathOf(`${name}.rst7.gz`),
      threads,
      steps,
      hasMesh,
    );
  return {
    'cpu, in Node': () =>
      timeSteps(
        { options: { ...filesOf(name), backend: 'cpu', threads }, steps },
        createSimulation,
      ),
    'cpu, in Chromium': () =>
      inPage(bench, timeSteps, { options: { ...served, backend: 'cpu' }, steps }),
    'cpu, in <md-runner>': () => inPage(bench, timeTag, { options: served, steps }),
    'OpenMM CPU': openmm(true),
    // Debian's OpenMM lacks the fast mesh of other builds. None of those can be faster than this.
    'OpenMM CPU, its mesh left out': openmm(false),
    ...(threads === 1 && {
      'gpu, on the software adapter': () =>
        inPage(bench, timeSteps, { options: { ...served, backend: 'gpu' }, steps: steps / 10 }),
    }),
  };
}

export async function raceDynamics(bench) {
  for (const subject of SUBJECTS.filter(({ name }) => chosen('SUBJECTS', name))) {
    const table = {};
    for (const threads of [1, 2]) {
      const contenders = Object.entries(contendersFor(bench, subject, threads));
      const speeds = contenders.map(() => []);
      for (let round = 0; round < ROUNDS; round++)
        for (const [index, [, time]] of contenders.entries())
          speeds[index].push(nsPerDay(await time()));
      for (const [index, [name]] of contenders.entries()) {
        const [middle, least, most] = [
          median(speeds[index]),
          Math.min(...speeds[index]),
          Math.max(...speeds[index]),
        ].map((speed) => speed.toPrecision(3));
        (table[name] ??= {})[`${threads} thread${threads > 1 ? 's' : ''}`] =
          `${middle} (${least} to ${most})`;
      }
    }
    console.log(`\n${subject.name}, ns/day: median and range of ${ROUNDS}`);
    console.table(table);
  }
}
