import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.js';
import { startFileServer } from '../../scripts/file-server.js';
import { TAGS } from '../../scripts/manifest.js';
import { PROJECT, run, temporaryFolder } from './installed.js';
import { expectTagsDrawn, openWatchedPage, visitTags } from './visit.js';

const VALIDATION_STORY = 'gpu-validation--kernels';
const isWorkedPage = (id) => id.startsWith('worked-pages');

describe('Storybook, with no other host to be had', () => {
  const storybook = temporaryFolder();
  let server;
  let browser;
  const addressOf = (id) => `${server.origin}/storybook/iframe.html?id=${id}`;

  before(async () => {
    run(PROJECT, 'npm', 'run', 'build:storybook', '--', '--output-dir', storybook);
    server = await startFileServer({ storybook });
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  /** Has a test work a page, which must then have no fault. */
  async function withPage(url, work) {
    const { page, faults } = await openWatchedPage(browser);
    try {
      await page.goto(url);
      await work(page);
      assert.deepEqual(faults, []);
    } finally {
      await page.context().close();
    }
  }

  it('draws every tag of every story', async (test) => {
    const { entries } = JSON.parse(readFileSync(join(storybook, 'index.json'), 'utf8'));
    const ids = Object.keys(entries).filter((id) => entries[id].type === 'story');
    assert.equal(ids[0], 'mol-viewer--protein');
    assert.equal(ids.filter(isWorkedPage).length, 3);
    for (const id of ids.filter((other) => other !== VALIDATION_STORY && !isWorkedPage(other)))
      await test.test(id, async () => {
        assert.equal((await visitTags(browser, addressOf(id))).backend, 'webgpu');
      });
  });

  for (const { tagName, attributes, events, members } of TAGS) {
    it(`lists all that <${tagName}> has in its reference`, () =>
      withPage(`${addressOf(`${tagName}--reference`)}&viewMode=docs`, async (page) => {
        await expectTagsDrawn(page);
        const listed = await page.locator('.docblock-argstable td:first-child').allTextContents();
        const names = [...attributes, ...events, ...members.filter(({ attribute }) => !attribute)];
        assert.deepEqual(
          names.map(({ name }) => name).filter((name) => !listed.includes(name)),
          [],
        );
      }));
  }

  it('keeps a dropped file when a control changes, and shows the HTML to copy', () =>
    withPage(
      `${server.origin}/storybook/index.html?path=/story/mol-viewer--protein`,
      async (page) => {
        const viewer = page
          .frameLocator('#storybook-preview-iframe')
          .locator('mol-viewer[status="ready"]');
        const text = readFileSync(join(PROJECT, 'samples/peptide.pdb'), 'utf8');
        const atomCount = () =>
          viewer.evaluate((tag) => tag.renderComplete.then(() => tag.structure.atomCount));
        await viewer.getByRole('application').evaluate(async (stage, file) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([file], 'peptide.pdb'));
          stage.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
          await new Promise((resolve) =>
            stage.getRootNode().host.addEventListener('load', resolve),
          );
        }, text);
        await page.locator('select[id$="representation"]').selectOption('spacefill');
        await viewer
          .and(
            page.frameLocator('#storybook-preview-iframe').locator('[representation="spacefill"]'),
          )
          .waitFor();
        assert.equal(await atomCount(), text.match(/^(ATOM|HETATM)/gm).length);
        await page.getByRole('tab', { name: 'Code' }).click();
        await page
          .getByText(
            '<mol-viewer controls src="samples/1tii.pdb.gz" representation="spacefill"></mol-viewer>',
          )
          .waitFor();
      },
    ));

  it("links the structure report's charts to its viewer", () =>
    withPage(addressOf('worked-pages--structure-report'), async (page) => {
      await expectTagsDrawn(page);
      await page.locator('gpu-chart').first().hover();
      await page.waitForFunction(() => document.querySelector('mol-viewer').highlight);
      for (const key of ['n', 'Enter'])
        await page.locator('mol-viewer').getByRole('application').press(key);
      await page.waitForFunction(() => document.querySelector('gpu-chart').annotations?.length);
    }));

  it('charts the live simulation, and heats it', () =>
    withPage(addressOf('worked-pages--live-simulation'), async (page) => {
      await page.getByRole('slider', { name: 'Thermostat' }).fill('700');
      await page.waitForFunction(
        () => document.querySelector('md-runner').observations.at(-1)?.temperature > 550,
      );
      await page.waitForFunction(
        () => [...document.querySelectorAll('gpu-chart')].at(-1).series?.[0]?.y.at(-1) > 0.1,
      );
      await expectTagsDrawn(page);
      const drift = await page
        .locator('gpu-chart')
        .last()
        .evaluate(({ series }) => [...series[0].y]);
      assert.ok(drift[0] < 1e-6, String(drift));
    }));

  it('predicts the spectra of whichever candidate is chosen', () =>
    withPage(addressOf('worked-pages--identify-a-compound'), async (page) => {
      await expectTagsDrawn(page);
      await page.getByLabel('Candidate').selectOption('1,4-Dioxane');
      await page.waitForFunction(
        () => document.querySelector('spectrum-plot').prediction?.features.length === 1,
      );
      await expectTagsDrawn(page);
    }));

  it('plays the reaction path beside its profile, and holds it where the pointer is', () =>
    withPage(addressOf('calculations--reaction-path'), async (page) => {
      await expectTagsDrawn(page);
      await page.waitForFunction(() => document.querySelector('gpu-chart').annotations?.[0].x > 1);
      await page.locator('gpu-chart').hover();
      await page.waitForFunction(() => !document.querySelector('mol-viewer').playing);
      assert.match(await page.locator('p > output').textContent(), /73\.2 kcal\/mol.*142\di/);
    }));

  it('runs the GPU validation, whose report can be downloaded', () =>
    withPage(addressOf(VALIDATION_STORY), async (page) => {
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
    }));
});
