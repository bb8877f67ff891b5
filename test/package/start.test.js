import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { it } from 'node:test';
import { launchChromium } from '../../scripts/browser.js';
import { PROJECT, waitForAddress } from './installed.js';
import { openWatchedPage } from './visit.js';

it('opens on a protein after npm start', async (test) => {
  const options = ['--ci', '--no-version-updates', '--host', 'localhost'];
  const server = spawn('npm', ['start', '--', ...options], { cwd: PROJECT, detached: true });
  // npm does not hand a signal on to what it started.
  test.after(() => process.kill(-server.pid));
  const browser = await launchChromium();
  test.after(() => browser.close());

  const { page } = await openWatchedPage(browser);
  await page.goto(await waitForAddress(server));
  const viewer = page
    .frameLocator('#storybook-preview-iframe')
    .locator('mol-viewer[status="ready"]');
  assert.equal(await viewer.evaluate(({ structure }) => structure.atomCount), 5684);
});
