// Runs the benchmarks named on the command line, or the timed ones.
import { cpus } from 'node:os';
import { raceAbInitio } from './ab-initio.js';
import { raceCharts } from './charts.js';
import { checkPhysics } from './dynamics/physics.js';
import { raceDynamics } from './dynamics/race.js';
import { measureScaling } from './dynamics/scaling.js';
import { checkInterchange } from './files/interchange.js';
import { raceParsers } from './files/parsing.js';
import { gallery } from './gallery.js';
import { measureGrowth } from './growth.js';
import { startBench } from './harness.js';
import { openLargeStructure } from './large-structure.js';
import { racePreparation } from './dynamics/preparation.js';
import { raceQuantum } from './quantum.js';
import { race } from './race.js';
import { raceConformers } from './conformers.js';
import { raceVolumes } from './volumes.js';

const BENCHMARKS = {
  charts: raceCharts,
  race,
  large: openLargeStructure,
  volumes: raceVolumes,
  conformers: raceConformers,
  quantum: raceQuantum,
  'ab-initio': raceAbInitio,
  parsing: raceParsers,
  growth: measureGrowth,
  interchange: checkInterchange,
  dynamics: raceDynamics,
  preparation: racePreparation,
  scaling: measureScaling,
  physics: checkPhysics,
  gallery,
};
const TIMED = Object.keys(BENCHMARKS).filter((name) => name !== 'gallery');
const names = process.argv.length > 2 ? process.argv.slice(2) : TIMED;
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Use ${Object.keys(BENCHMARKS).join(', ')}.`);

for (const name of names) {
  const bench = await startBench();
  console.log(
    `Chromium ${bench.browser.version()} on SwiftShader, ${cpus().length} cores of ${cpus()[0].model}`,
  );
  try {
    await BENCHMARKS[name](bench);
  } finally {
    await bench.stop();
  }
}
