// The checks that take too long for a test. Each throws if it misses its mark.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSimulation } from '../../dist/lib/core.js';
import { REFERENCE } from '../../scripts/paths.js';
import { chosen, RESULTS } from '../harness.js';
import { inPage, pathOf } from './systems.js';
import { runPython } from '../../scripts/python.js';

const BOLTZMANN = 0.001987204;
const BLOCKS = 5;
const MOST_DRIFT = 0.01;

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const varianceOf = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;

/** Of the means of five blocks. */
function standardError(values) {
  const size = Math.floor(values.length / BLOCKS);
  const means = Array.from({ length: BLOCKS }, (_, block) =>
    mean(values.slice(block * size, (block + 1) * size)),
  );
  return Math.sqrt(varianceOf(means) / (BLOCKS - 1));
}

function slopeOf(x, y) {
  const [meanX, meanY] = [mean(x), mean(y)];
  return mean(x.map((value, at) => (value - meanX) * (y[at] - meanY))) / varianceOf(x);
}

/** Samples each 0.1 ps, after the time to settle. This also runs in a page. */
async function record({ files, options, settlePs, ps }, create = globalThis.core.createSimulation) {
  const [topology, coordinates] = files.map((file) => new URL(file, globalThis.location));
  const simulation = await create({ topology, coordinates, seed: 1, ...options });
  await simulation.step(500 * settlePs);
  const samples = [];
  while (samples.length < 10 * ps) {
    await simulation.step(50);
    const { time, potential, kinetic, temperature, density } = await simulation.state();
    samples.push({ time, potential, kinetic, temperature, density });
  }
  simulation.dispose();
  return { samples, freedom: simulation.degreesOfFreedom };
}

async function run(bench, names, options, settlePs, ps) {
  const request = (prefix) => ({
    files: names.map((name) => prefix + name),
    options,
    settlePs,
    ps,
  });
  const { samples, freedom } = await (options.backend === 'gpu'
    ? inPage(bench, record, request('/systems/'))
    : record(request(`file://${pathOf('')}/`), createSimulation));
  return { freedom, column: (name) => samples.map((sample) => sample[name]) };
}

const packed = (name) => [`${name}.prmtop.gz`, `${name}.rst7.gz`];
const DIPEPTIDE = ['alanine-dipeptide.prmtop', 'alanine-dipeptide.inpcrd'];
const DRIFT_CASES = [
  ['water', packed('water-tip3p'), 'cpu', 100],
  ['trpzip2 in water', packed('trpzip2-octahedron'), 'cpu', 60],
  ['dipeptide, OBC2', DIPEPTIDE, 'reference', 2000],
  ['dipeptide, OBC2', DIPEPTIDE, 'cpu', 2000],
  ['dipeptide, OBC2', DIPEPTIDE, 'gpu', 1000],
  ['water', packed('water-tip3p'), 'gpu', 16],
];

async function checkDrift(bench) {
  for (const [name, files, backend, ps] of DRIFT_CASES) {
    const { column, freedom } = await run(bench, files, { backend, integrator: 'verlet' }, 1, ps);
    const potentials = column('potential');
    const totals = column('kinetic').map((kinetic, at) => kinetic + potentials[at]);
    const temperature = mean(column('temperature'));
    const drift = (1000 * slopeOf(column('time'), totals)) / (BOLTZMANN * temperature * freedom);
    console.log(
      `Drift of ${name} on ${backend}, ${ps} ps at ${temperature.toFixed(0)} K: ${drift.toFixed(4)} kT/ns a degree of freedom`,
    );
    assert.ok(Math.abs(drift) < MOST_DRIFT);
  }
}

async function checkThermostats(bench) {
  for (const integrator of ['langevin-middle', 'langevin', 'csvr']) {
    const { column, freedom } = await run(
      bench,
      packed('water-tip3p'),
      { integrator, friction: 10, temperature: 300 },
      2,
      60,
    );
    const temperatures = column('temperature');
    const spread = Math.sqrt(varianceOf(temperatures) / (2 / freedom)) / 300;
    console.log(
      `${integrator} at 300 K: ${mean(temperatures).toFixed(1)} ± ${standardError(temperatures).toFixed(1)} K, with ${spread.toFixed(2)} of the canonical spread`,
    );
    assert.ok(Math.abs(mean(temperatures) - 300) < 1.5 && Math.abs(spread - 1) < 0.1);
  }
}

async function checkDensities(bench) {
  const cases = JSON.parse(readFileSync(join(REFERENCE, 'dynamics/cases.json'), 'utf8'));
  for (const [name, barostat] of [
    ['water-tip3p', 'monte-carlo'],
    ['water-opc', 'monte-carlo'],
    ['water-tip3p', 'berendsen'],
  ]) {
    const { temperature, simulated } = cases.find((one) => one.name === name).expect.liquid;
    const densities = (await run(bench, packed(name), { barostat, temperature }, 10, 100)).column(
      'density',
    );
    console.log(
      `${name} by ${barostat}: ${mean(densities).toFixed(4)} ± ${standardError(densities).toFixed(4)} g/cm³; OpenMM ${simulated.density}`,
    );
    assert.ok(Math.abs(mean(densities) / simulated.density - 1) < 0.01);
  }
}

async function saveTrajectory([topology, src]) {
  const runner = Object.assign(document.createElement('md-runner'), {
    topology,
    src,
    minimize: 0,
    snapshotInterval: 25,
    pressure: 1,
  });
  await document.body.appendChild(runner).step(100);
  const { positions, box } = await runner.simulation.state();
  const bytes = new Uint8Array(
    await (await runner.toBlob({ type: 'chemical/x-dcd' })).arrayBuffer(),
  );
  return { bytes: [...bytes], positions: [...positions], side: box[0][0] };
}

async function checkTrajectory(bench) {
  const files = packed('trpzip2-octahedron');
  const { bytes, positions, side } = await inPage(
    bench,
    saveTrajectory,
    files.map((file) => `/systems/${file}`),
  );
  const path = join(RESULTS, 'run.dcd');
  writeFileSync(path, Uint8Array.from(bytes));
  const read = runPython(
    'dynamics/read_dcd.py',
    { module: 'mdtraj', packages: ['python3-mdtraj'] },
    path,
    pathOf(files[0]),
  );
  const cell = [side, side, side, 109.4712, 109.4712, 109.4712];
  const error = Math.max(
    ...[...positions, ...cell].map((value, at) =>
      Math.abs(value - (read.positions[at] ?? read.cell[at - positions.length])),
    ),
  );
  console.log(
    `MDTraj reads ${read.frames} frames of a DCD, the last within ${error.toExponential(0)} of its positions and cell`,
  );
  assert.ok(read.frames === 5 && error < 1e-4);
}

export async function checkPhysics(bench) {
  const checks = {
    trajectory: checkTrajectory,
    thermostats: checkThermostats,
    densities: checkDensities,
    drift: checkDrift,
  };
  for (const [name, check] of Object.entries(checks))
    if (chosen('SUBJECTS', name)) await check(bench);
}
