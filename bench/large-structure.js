import { readFileSync } from 'node:fs';
import { show } from './harness.js';

const SAMPLE_INTERVAL_MS = 20;

/** Resident memory in MB; Linux only. */
function residentMegabytes(processId) {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))[1]) / 1000;
}

/** A page's process holds its workers too. On SwiftShader, the GPU's process holds all buffers. */
async function listProcesses(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return processInfo.filter(({ type }) => type === 'renderer' || type === 'GPU');
}

async function open(bench, representation) {
  const page = await bench.openPage('labtags');
  await page.evaluate(() => {
    window.longestTaskMs = 0;
    new PerformanceObserver((list) => {
      for (const task of list.getEntries())
        window.longestTaskMs = Math.max(window.longestTaskMs, task.duration);
    }).observe({ type: 'longtask' });
  });
  const processes = await listProcesses(bench.browser);
  const sample = () => processes.map(({ id }) => residentMegabytes(id));
  const samples = [sample()];
  const sampler = setInterval(() => samples.push(sample()), SAMPLE_INTERVAL_MS);

  const start = performance.now();
  await show(page, { url: '/reference/mmcif/4v5a.cif.gz', representation });
  await page.screenshot();
  const seconds = (performance.now() - start) / 1000;
  clearInterval(sampler);
  const longestTaskMs = await page.evaluate(() => window.longestTaskMs);
  await page.context().close();

  const peak = (measure) => Math.round(Math.max(...samples.map(measure)));
  const growth = (used, index) => used[index] - samples[0][index];
  // Chromium keeps other renderers ready, so ours is known by being the one that grew.
  const [ours] = [...processes.keys()]
    .filter((index) => processes[index].type === 'renderer')
    .sort((a, b) => peak((used) => growth(used, b)) - peak((used) => growth(used, a)));
  const gpu = processes.findIndex(({ type }) => type === 'GPU');
  return {
    representation,
    'first picture, s': seconds.toFixed(1),
    'longest task, ms': longestTaskMs || 'under 50',
    'page process peak, MB': peak((used) => used[ours]),
    'of which before loading': Math.round(samples[0][ours]),
    'page and GPU growth, MB': peak((used) => growth(used, ours) + growth(used, gpu)),
  };
}

export async function openLargeStructure(bench) {
  const rows = [];
  for (const representation of ['auto', 'spacefill', 'ball-stick'])
    rows.push(await open(bench, representation));
  console.log('\n4v5a (290,487 atoms) from gzipped mmCIF');
  console.table(rows);
}
