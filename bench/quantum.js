// GFN2-xTB beside Debian's xtb, each on one thread.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installDebianPackage } from '../scripts/browser.js';
import { inProject } from '../scripts/paths.js';
import { ONE_THREAD } from './one-thread.js';

const CAFFEINE = 'Cn1cnc2c1c(=O)n(C)c(=O)n2C';
const ASPIRIN = 'CC(=O)Oc1ccccc1C(=O)O';

async function medianMs(count, work) {
  const times = new Float64Array(count);
  for (const run of times.keys()) {
    const start = performance.now();
    await work();
    times[run] = performance.now() - start;
  }
  return Math.round(times.sort()[count >> 1]);
}

/** From a page that has loaded nothing to the finished plot. */
async function timeSpectrum({ browser, origin }) {
  const page = await browser.newPage();
  const html = `<script type="module" src="/dist/cdn/labtags.js"></script><spectrum-plot predict="ir" smiles="${ASPIRIN}"></spectrum-plot>`;
  const ms = await medianMs(1, async () => {
    await page.goto(`${origin}/page?${new URLSearchParams({ html })}`);
    await page.locator('spectrum-plot').evaluate(async (plot) => {
      await plot.renderComplete;
      if (!plot.prediction) throw new Error(plot.error?.message);
    });
  });
  await page.close();
  return ms;
}

export async function raceQuantum(bench) {
  const { calculate, fromSmiles, writeStructure } = await import(
    pathToFileURL(inProject('dist/lib/core.js'))
  );
  if (spawnSync('xtb', ['--version']).error && !installDebianPackage('xtb'))
    throw new Error('Install xtb (sudo apt-get install xtb).');
  const cwd = mkdtempSync(join(tmpdir(), 'labtags-xtb-'));
  const timeXtb = async (count, structure, task) => {
    writeFileSync(join(cwd, 'job.xyz'), await writeStructure(structure, 'xyz'));
    return medianMs(count, () => {
      if (spawnSync('xtb', ['job.xyz', task, '--norestart'], { cwd, env: ONE_THREAD }).status !== 0)
        throw new Error('xtb failed.');
    });
  };
  const caffeine = await fromSmiles(CAFFEINE);
  console.log('\nMilliseconds for GFN2-xTB');
  console.table({
    'Caffeine, energy and gradient': {
      labtags: await medianMs(15, () => calculate(caffeine, { method: 'gfn2' })),
      xtb: await timeXtb(15, caffeine, '--grad'),
    },
    'Aspirin, IR spectrum': {
      labtags: await timeSpectrum(bench),
      xtb: await timeXtb(3, await fromSmiles(ASPIRIN), '--ohess'),
    },
  });
  rmSync(cwd, { recursive: true });
}
