import { readFileSync } from 'node:fs';

const SAMPLE_INTERVAL_MS = 20;

/** Resident memory in MB; Linux only. A process that has ended has none. */
function residentMegabytes(processId) {
  try {
    return (
      Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))[1]) / 1000
    );
  } catch {
    return 0;
  }
}

/**
 * Samples the browser's memory until the function that it returns is called. A page's process holds
 * its workers too. On SwiftShader, the GPU's process holds all buffers.
 */
export async function watchMemory(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const processes = processInfo.filter(({ type }) => type === 'renderer' || type === 'GPU');
  const sample = () => processes.map(({ id }) => residentMegabytes(id));
  const samples = [sample()];
  const sampler = setInterval(() => samples.push(sample()), SAMPLE_INTERVAL_MS);

  return () => {
    clearInterval(sampler);
    const peak = (measure) => Math.round(Math.max(...samples.map(measure)));
    const growth = (used, index) => used[index] - samples[0][index];
    // Chromium keeps other renderers ready, so ours is known by being the one that grew.
    const [ours] = [...processes.keys()]
      .filter((index) => processes[index].type === 'renderer')
      .sort((a, b) => peak((used) => growth(used, b)) - peak((used) => growth(used, a)));
    const gpu = processes.findIndex(({ type }) => type === 'GPU');
    return {
      pagePeak: peak((used) => used[ours]),
      total: peak((used) => used[ours] + used[gpu]),
      pageBefore: Math.round(samples[0][ours]),
      growth: peak((used) => growth(used, ours) + growth(used, gpu)),
    };
  };
}

/** The function that it returns gives the longest task on the page's thread since. */
export async function watchLongTasks(page) {
  await page.evaluate(() => {
    window.longestTaskMs = 0;
    new PerformanceObserver((list) => {
      for (const task of list.getEntries())
        window.longestTaskMs = Math.max(window.longestTaskMs, task.duration);
    }).observe({ type: 'longtask' });
  });
  return () => page.evaluate(() => window.longestTaskMs);
}
