import { readFileSync } from 'node:fs';
import { show } from './harness.js';

const SAMPLE_INTERVAL_MS = 20;

/** Resident memory in MB; Linux only. */
function residentMegabytes(processId) {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))[1]) / 1000;
}

/** The page's process, which holds its workers too, and the GPU's, which on SwiftShader holds all buffers. */
async function findProcesses(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const busiest = (type) =>
    processInfo.filter((entry) => entry.type === type).sort((a, b) => b.cpuTime - a.cpuTime)[0].id;
  return { page: busiest('renderer'), gpu: busiest('GPU') };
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
  const processes = await findProcesses(bench.browser);
  const sample = () => ({
    page: residentMegabytes(processes.page),
    gpu: residentMegabytes(processes.gpu),
  });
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
  const [before] = samples;
  return {
    representation,
    'first picture, s': seconds.toFixed(1),
    'longest task, ms': longestTaskMs || 'under 50',
    'page process peak, MB': peak(({ page: used }) => used),
    'page and GPU growth, MB': peak(({ page: used, gpu }) => used + gpu - before.page - before.gpu),
  };
}

export async function openLargeStructure(bench) {
  const rows = [];
  for (const representation of ['auto', 'spacefill', 'ball-stick'])
    rows.push(await open(bench, representation));
  console.log('\n4v5a (290,487 atoms) from gzipped mmCIF');
  console.table(rows);
}
