// Molecular surfaces, changes of level and volume rendering, each from a page that already draws.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject, REFERENCE } from '../scripts/paths.js';
import { chosen, convertWithGemmi, RESULTS, show, summarize } from './harness.js';
import { watchLongTasks, watchMemory } from './resources.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const BOX_ANGSTROM = 84;
const LEVELS = [0.3, 0.4, 0.5, 0.35, 0.45, 0.55];
const TURNS = 4;

/** Haemoglobin's atoms as Gaussians 1.3 Å wide, or as wide as a coarse grid needs, scaled to a peak of 1. */
async function writeMap(side) {
  const { readStructure, Volume, writeVolume } = await import(
    pathToFileURL(inProject('dist/lib/core.js'))
  );
  const { positions } = await readStructure(
    pathToFileURL(join(REFERENCE, 'formats/pdb/4hhb.pdb.gz')),
  );
  const spacing = BOX_ANGSTROM / side;
  const width = Math.max(1.3 / spacing, 0.8);
  const values = new Float32Array(side ** 3);
  const weightsAround = (coordinate) => {
    const center = coordinate / spacing + side / 2;
    const first = Math.max(Math.ceil(center - 3.5 * width), 0);
    const length = Math.min(Math.floor(center + 3.5 * width) + 1, side) - first;
    return [
      first,
      Float64Array.from({ length }, (_, step) =>
        Math.exp(-0.5 * ((first + step - center) / width) ** 2),
      ),
    ];
  };
  for (let at = 0; at < positions.length; at += 3) {
    const [[x, alongX], [y, alongY], [z, alongZ]] = [0, 1, 2].map((axis) =>
      weightsAround(positions[at + axis]),
    );
    for (let k = 0; k < alongZ.length; k++)
      for (let j = 0; j < alongY.length; j++)
        for (let i = 0; i < alongX.length; i++)
          values[x + i + side * (y + j + side * (z + k))] += alongX[i] * alongY[j] * alongZ[k];
  }
  const peak = values.reduce((most, value) => Math.max(most, value), 0);
  const volume = Volume.from({
    values: values.map((value) => value / peak),
    dims: [side, side, side],
    spacing,
  });
  writeFileSync(join(RESULTS, `map-${side}.mrc`), await writeVolume(volume, 'mrc'));
  return `/results/map-${side}.mrc`;
}

/** Ends with a screenshot, so that work still queued on the GPU counts. */
async function timeToPixels(page, name, action, argument) {
  const start = performance.now();
  await page.evaluate(action, argument);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.screenshot({ path: join(RESULTS, `${name}.png`) });
  return performance.now() - start;
}

const showVolume = (page, name, subject) =>
  timeToPixels(
    page,
    name,
    async (shown) => {
      window.handle = await window.viewer.showVolume(document.getElementById('box'), shown);
    },
    subject,
  );

/** An entrant is a viewer, and after a space any variant of it. */
async function raceAll(bench, title, entrants, measure) {
  const running = entrants.filter((entrant) => chosen('VIEWERS', entrant.split(' ')[0]));
  const runs = running.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, entrant] of running.entries()) {
      const [viewer, variant] = entrant.split(' ');
      const page = await bench.openPage(viewer);
      runs[index].push(await measure(page, `${viewer}-${variant ?? 'default'}`, variant));
      await page.context().close();
    }
  }
  console.log(`\n${title}: median and range of ${ROUNDS}, in ms`);
  const summaryOf = (results) =>
    Object.keys(results[0]).map((key) => [key, summarize(results.map((result) => result[key]))]);
  console.table(
    running.map((entrant, index) => ({ entrant, ...Object.fromEntries(summaryOf(runs[index])) })),
  );
}

async function raceSurfaces(bench) {
  const url = convertWithGemmi('pdb/4hhb.pdb.gz', '4hhb.pdb');
  await raceAll(
    bench,
    "4hhb's solvent-excluded surface, in place of its cartoon",
    ['labtags', 'ngl ms', 'ngl av', 'molstar'],
    async (page, name, variant) => {
      await show(page, { url, representation: 'cartoon' });
      await page.screenshot();
      await page.waitForTimeout(2000);
      return {
        surface: await timeToPixels(
          page,
          `surface-${name}`,
          (kind) => window.viewer.showSurface(kind),
          variant,
        ),
      };
    },
  );
}

async function raceLevels(bench) {
  const url = await writeMap(128);
  await raceAll(
    bench,
    'A change of level on a 128³ map',
    ['labtags', 'labtags gpu', 'ngl', 'molstar gpu', 'molstar cpu'],
    async (page, name, variant) => {
      await showVolume(page, `level-${name}`, { url, style: 'solid', level: 0.25, variant });
      await page.waitForTimeout(2000);
      let total = 0;
      for (const level of LEVELS)
        total += await timeToPixels(
          page,
          `level-${name}`,
          (next) => window.handle.setLevel(next),
          level,
        );
      return { change: total / LEVELS.length };
    },
  );
}

async function raceRays(bench) {
  const turn = async (count) => {
    for (let step = 0; step < count; step++) {
      window.handle.turn(3);
      await new Promise(requestAnimationFrame);
    }
  };
  for (const side of [32, 64, 128, 256]) {
    const url = await writeMap(side);
    // On a software GPU, Mol* takes minutes over the larger grids.
    const entrants = side === 32 ? ['labtags', 'molstar'] : ['labtags'];
    await raceAll(bench, `Volume rendering at ${side}³`, entrants, async (page, name) => {
      const file = `rays-${side}-${name}`;
      await showVolume(page, file, { url, style: 'volume' });
      const moving = {
        'turning frame': (await timeToPixels(page, `${file}-turned`, turn, TURNS)) / TURNS,
      };
      if (!name.startsWith('labtags')) return moving;
      await page.evaluate(() => window.handle.turnAndRest(0));
      return {
        ...moving,
        'full frame': await timeToPixels(page, file, () => window.handle.turnAndRest(3)),
      };
    });
  }
}

async function openLargestMap(bench) {
  const url = await writeMap(512);
  for (const style of ['solid', 'volume']) {
    const page = await bench.openPage('labtags');
    const [readLongestTask, readMemory] = [
      await watchLongTasks(page),
      await watchMemory(bench.browser),
    ];
    const seconds = (await showVolume(page, `largest-${style}`, { url, style, level: 0.4 })) / 1000;
    console.log(
      `\nA 512³ map as ${style}: ${seconds.toFixed(1)} s, longest task ${await readLongestTask()} ms, peak ${readMemory().total} MB`,
    );
    console.log(await page.evaluate(() => document.querySelector('mol-viewer').warnings.join(' ')));
    await page.context().close();
  }
}

export async function raceVolumes(bench) {
  const parts = {
    surface: raceSurfaces,
    level: raceLevels,
    rays: raceRays,
    largest: openLargestMap,
  };
  for (const [name, run] of Object.entries(parts)) if (chosen('SUBJECTS', name)) await run(bench);
}
