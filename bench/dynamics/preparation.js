// From a raw entry to a run: the speed beside PDBFixer, and whether the result holds together.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject, REFERENCE } from '../../scripts/paths.js';
import { chosen, summarize } from '../harness.js';
import { runPython } from '../../scripts/python.js';

const RAW = join(REFERENCE, 'dynamics/raw');
const UBIQUITIN = join(RAW, '1ubq.pdb');
const REPEATS = 5;

async function raceRepair({ prepare, readStructure }) {
  const ours = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    await prepare(await readStructure(pathToFileURL(UBIQUITIN)));
    ours.push(performance.now() - start);
  }
  const needs = { module: 'pdbfixer', packages: ['python3-pdbfixer', 'libopenmm-plugins'] };
  const theirs = runPython('dynamics/pdbfixer_prepare.py', needs, UBIQUITIN, REPEATS);
  console.log('\nMilliseconds to read and prepare ubiquitin');
  console.table({
    labtags: summarize(ours),
    PDBFixer: summarize(theirs.map((seconds) => 1000 * seconds)),
  });
}

/** This runs in a page. */
async function runUbiquitin() {
  const start = performance.now();
  await import('/dist/cdn/labtags.js');
  const runner = Object.assign(document.createElement('md-runner'), {
    src: '/raw/1ubq.pdb',
    seed: 1,
    temperature: 300,
  });
  document.body.append(runner);
  await runner.step(1);
  if (runner.error) throw runner.error;
  const secondsToFirstStep = (performance.now() - start) / 1000;

  const { rmsd, Structure } = await import('/dist/cdn/core.js');
  const { simulation } = runner;
  const backbone = simulation.structure.select('name N CA C');
  const backboneAt = (positions) =>
    Structure.from({
      elements: Array.from(backbone, (atom) => simulation.structure.elements[atom]),
      positions: [...backbone].flatMap((atom) => [...positions.subarray(3 * atom, 3 * atom + 3)]),
    });
  runner.remove();
  await Promise.resolve();
  const deviations = [];
  for (let picosecond = 0; picosecond < 50; picosecond++) {
    await simulation.step(500);
    deviations.push(
      rmsd(
        backboneAt((await simulation.state()).positions),
        backboneAt(simulation.structure.positions),
        { fit: true },
      ),
    );
  }
  return { secondsToFirstStep, 'largest backbone RMSD in 50 ps, Å': Math.max(...deviations) };
}

async function runEntries({ createSimulation, prepare, readStructure }) {
  const rows = {};
  for (const name of readdirSync(RAW)) {
    const { structure } = await prepare(await readStructure(pathToFileURL(join(RAW, name))));
    const simulation = await createSimulation({ structure, seed: 1 });
    await simulation.minimize({ maxIterations: 200 });
    await simulation.step(1000);
    rows[name] = {
      atoms: structure.atomCount,
      kelvin: Math.round((await simulation.state()).temperature),
    };
    simulation.dispose();
  }
  console.log('\nAfter 1,000 steps in implicit solvent');
  console.table(rows);
}

/** `PARTS` may list some of `repair`, `ubiquitin` and `entries`. */
export async function racePreparation({ browser, origin }) {
  const core = await import(pathToFileURL(inProject('dist/lib/core.js')));
  if (chosen('PARTS', 'repair')) await raceRepair(core);
  if (chosen('PARTS', 'ubiquitin')) {
    const page = await browser.newPage();
    await page.goto(`${origin}/page?html=<body>`);
    console.table(await page.evaluate(runUbiquitin));
    await page.close();
  }
  if (chosen('PARTS', 'entries')) await runEntries(core);
}
