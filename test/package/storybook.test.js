import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { launchChromium } from '../../scripts/browser.js';
import { startFileServer } from '../../scripts/file-server.js';
import { PROJECT, run, temporaryFolder } from './installed.js';
import { visitTag } from './visit.js';

it('builds a Storybook in which every story draws', async (test) => {
  const storybook = temporaryFolder();
  run(PROJECT, 'npm', 'run', 'build:storybook', '--', '--output-dir', storybook);
  const server = await startFileServer({ storybook });
  test.after(() => server.close());
  const browser = await launchChromium();
  test.after(() => browser.close());

  const ids = Object.keys(JSON.parse(readFileSync(join(storybook, 'index.json'), 'utf8')).entries);
  assert.equal(ids[0], 'mol-viewer--protein');
  for (const id of ids) {
    await test.test(id, async () => {
      const { backend } = await visitTag(
        browser,
        `${server.origin}/storybook/iframe.html?id=${id}`,
      );
      assert.equal(backend, 'webgpu');
    });
  }
});
