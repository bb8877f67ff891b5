import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { launchChromium } from '../../scripts/browser.js';
import { startFileServer } from '../../scripts/file-server.js';
import { PROJECT, run, temporaryFolder } from './installed.js';
import { visitTag } from './visit.js';

const VALIDATION_STORY = 'gpu-validation--kernels';

it('builds a Storybook in which every story draws', async (test) => {
  const storybook = temporaryFolder();
  run(PROJECT, 'npm', 'run', 'build:storybook', '--', '--output-dir', storybook);
  const server = await startFileServer({ storybook });
  test.after(() => server.close());
  const browser = await launchChromium();
  test.after(() => browser.close());

  const ids = Object.keys(JSON.parse(readFileSync(join(storybook, 'index.json'), 'utf8')).entries);
  assert.equal(ids[0], 'mol-viewer--protein');
  await test.test('the GPU validation, whose report can be downloaded', async () => {
    const page = await browser.newPage();
    await page.goto(`${server.origin}/storybook/iframe.html?id=${VALIDATION_STORY}`);
    await page.getByLabel('Cases with').fill('peptide-surface');
    await page.getByRole('button', { name: 'Run' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download' }).click(),
    ]);
    const { results } = JSON.parse(readFileSync(await download.path(), 'utf8'));
    assert.deepEqual(
      results.map(({ status }) => status),
      ['pass', 'pass'],
    );
    await page.context().close();
  });
  for (const id of ids.filter((other) => other !== VALIDATION_STORY)) {
    await test.test(id, async () => {
      const { backend } = await visitTag(
        browser,
        `${server.origin}/storybook/iframe.html?id=${id}`,
      );
      assert.equal(backend, 'webgpu');
    });
  }
});
