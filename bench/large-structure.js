import { show } from './harness.js';
import { watchLongTasks, watchMemory } from './resources.js';

const TURNS = 20;

async function timeTurning(page) {
  const start = performance.now();
  await page.evaluate(async (count) => {
    for (let turn = 0; turn < count; turn++) {
      window.turn(3);
      await new Promise(requestAnimationFrame);
    }
  }, TURNS);
  await page.screenshot();
  return Math.round((performance.now() - start) / TURNS);
}

async function open(bench, entry, representation) {
  const page = await bench.openPage('labtags');
  const readLongestTask = await watchLongTasks(page);
  const readMemory = await watchMemory(bench.browser);

  const start = performance.now();
  await show(page, { url: `/reference/mmcif/${entry}.cif.gz`, representation });
  await page.screenshot();
  const seconds = (performance.now() - start) / 1000;
  const longestTaskMs = await readLongestTask();
  const turnMs = await timeTurning(page);
  const { pagePeak, pageBefore, growth, total } = readMemory();
  await page.context().close();
  return {
    representation,
    'first picture, s': seconds.toFixed(1),
    'longest task, ms': longestTaskMs || 'under 50',
    'turning frame, ms': turnMs,
    'page process peak, MB': pagePeak,
    'of which before loading': pageBefore,
    'page and GPU growth, MB': growth,
    'page and GPU peak, MB': total,
  };
}

export async function openLargeStructure(bench) {
  const entries = { '4v5a': '290,487 atoms', '1m4x': 'an assembly of 16,284,240 atoms' };
  for (const [entry, size] of Object.entries(entries)) {
    const rows = [];
    for (const representation of ['auto', 'spacefill', 'ball-stick'])
      rows.push(await open(bench, entry, representation));
    console.log(`\n${entry} (${size}) from gzipped mmCIF`);
    console.table(rows);
  }
}
