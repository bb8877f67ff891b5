import { show } from './harness.js';
import { watchLongTasks, watchMemory } from './resources.js';

async function open(bench, representation) {
  const page = await bench.openPage('labtags');
  const readLongestTask = await watchLongTasks(page);
  const readMemory = await watchMemory(bench.browser);

  const start = performance.now();
  await show(page, { url: '/reference/mmcif/4v5a.cif.gz', representation });
  await page.screenshot();
  const seconds = (performance.now() - start) / 1000;
  const { pagePeak, pageBefore, growth } = readMemory();
  const longestTaskMs = await readLongestTask();
  await page.context().close();
  return {
    representation,
    'first picture, s': seconds.toFixed(1),
    'longest task, ms': longestTaskMs || 'under 50',
    'page process peak, MB': pagePeak,
    'of which before loading': pageBefore,
    'page and GPU growth, MB': growth,
  };
}

export async function openLargeStructure(bench) {
  const rows = [];
  for (const representation of ['auto', 'spacefill', 'ball-stick'])
    rows.push(await open(bench, representation));
  console.log('\n4v5a (290,487 atoms) from gzipped mmCIF');
  console.table(rows);
}
