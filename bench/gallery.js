import { join } from 'node:path';
import { convertWithGemmi, RESULTS, show } from './harness.js';

/** Saves pictures by labtags and by Mol*, in light and dark, to be compared by eye. */
export async function gallery(bench) {
  const subjects = [
    {
      name: 'protein',
      url: convertWithGemmi('pdb/4hhb.pdb.gz', '4hhb.pdb'),
      representation: 'cartoon',
    },
    { name: 'dna', url: '/reference/pdb/1d66.pdb', representation: 'cartoon' },
    {
      name: 'ligand',
      url: convertWithGemmi('pdb/4hhb.pdb.gz', 'haem.pdb', '--select=//A/(HEM)'),
      representation: 'ball-stick',
    },
  ];
  for (const subject of subjects) {
    for (const viewer of ['labtags', 'molstar']) {
      for (const theme of ['light', 'dark']) {
        const page = await bench.openPage(viewer);
        await show(page, { ...subject, isDark: theme === 'dark' });
        // Mol* refines a still picture over several frames.
        await page.waitForTimeout(3000);
        await page.screenshot({
          path: join(RESULTS, `gallery-${subject.name}-${viewer}-${theme}.png`),
        });
        await page.context().close();
      }
    }
  }
  console.log('\nThe gallery is in bench/results.');
}
