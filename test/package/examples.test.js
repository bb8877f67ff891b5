// Builds each app in examples/ from the packed tarball, as its user would, and works it in a browser.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.js';
import { startFileServer } from '../../scripts/file-server.js';
import { PROJECT, run, TARBALL, temporaryFolder, waitForAddress } from './installed.js';
import { expectTagsDrawn, openWatchedPage } from './visit.js';

/** Each framework's component, and the command that checks its types. */
const FRAMEWORKS = {
  react: ['app.tsx', ['tsc']],
  vue: ['App.vue', ['vue-tsc']],
  svelte: ['App.svelte', ['svelte-check', '--fail-on-warnings']],
};

describe('the examples', () => {
  const examples = join(temporaryFolder(), 'examples');
  const command = (name) => join(examples, 'node_modules/.bin', name);
  const runIn = (app, name, ...args) => run(join(examples, app), command(name), ...args);
  const copySamples = (app, folder) =>
    cpSync(join(PROJECT, 'samples'), join(examples, app, folder), { recursive: true });
  let browser;

  before(async () => {
    cpSync(join(PROJECT, 'examples'), examples, { recursive: true });
    run(examples, 'npm', 'ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund');
    run(examples, 'npm', 'install', '--include=dev', '--no-audit', '--no-fund', TARBALL);
    browser = await launchChromium();
  });
  after(() => browser?.close());

  /** Both kinds of worker and both pieces of WebAssembly have to load, and not be fallen back from. */
  async function visit(test, url) {
    const { page, faults } = await openWatchedPage(browser);
    test.after(() => page.context().close());
    const tasks = new Set();
    await page.exposeFunction('noteTask', (name) => tasks.add(name));
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, transfer) {
        window.noteTask(message.name);
        postMessage.call(this, message, transfer);
      };
    });
    await page.goto(url);
    assert.equal(await expectTagsDrawn(page), 'webgpu');
    for (const task of ['embedMolecule', 'readSpectra', 'advance'])
      assert.ok(tasks.has(task), `${task} is not among the workers' tasks: ${[...tasks]}`);
    const run = await page
      .locator('md-runner')
      .evaluate(({ simulation }) => [simulation.backend, simulation.temperature]);
    assert.deepEqual(run, ['cpu', 250]);
    assert.equal(await page.locator('[part="inset"]').count(), 1);
    assert.deepEqual(await page.locator('gpu-chart').evaluate(({ warnings }) => warnings), []);
    assert.deepEqual(faults, []);
    return { page, faults };
  }

  async function visitBuilt(test, app) {
    copySamples(app, 'dist');
    const server = await startFileServer({}, join(examples, app, 'dist'));
    test.after(() => server.close());
    return visit(test, `${server.origin}/index.html`);
  }

  /** The app's state reaches the tags, and their events reach its state. */
  async function expectBound({ page, faults }) {
    const viewer = page.locator('mol-viewer').first();
    const look = () =>
      viewer.evaluate(async (tag) => {
        await tag.renderComplete;
        return [tag.representation || 'auto', tag.structure.atomCount, tag.status];
      });
    for (const representation of ['spacefill', 'auto']) {
      await page.getByRole('button', { name: 'Fill' }).click();
      assert.deepEqual(await look(), [representation, 1631, 'ready']);
    }
    await viewer.getByRole('application').press('n');
    await viewer.locator('[part="tooltip"]').waitFor();
    await page.keyboard.press('Enter');
    await page.locator('#app > output', { hasText: 'CA · PRO 1 · chain A' }).waitFor();
    assert.deepEqual(await page.locator('gpu-chart').evaluate(({ xRange }) => xRange), [0, 4]);
    assert.deepEqual(faults, []);
  }

  it('plain HTML, with the script on another origin', async (test) => {
    const cdn = await startFileServer({ labtags: join(examples, 'node_modules/labtags') });
    test.after(() => cdn.close());
    copySamples('plain', 'dist');
    const page = readFileSync(join(examples, 'plain/index.html'), 'utf8');
    writeFileSync(
      join(examples, 'plain/dist/index.html'),
      page.replace('https://cdn.example.org', cdn.origin),
    );
    await visitBuilt(test, 'plain');
  });

  it("Vite's development server", async (test) => {
    copySamples('vite', 'public');
    const vite = spawn(command('vite'), { cwd: join(examples, 'vite') });
    test.after(() => vite.kill() && once(vite, 'exit'));
    await visit(test, await waitForAddress(vite));
  });

  it("Vite's build", async (test) => {
    runIn('vite', 'vite', 'build');
    await visitBuilt(test, 'vite');
  });

  it('webpack', async (test) => {
    // Its only warnings are of the size of the parts that load on first use.
    runIn('webpack', 'webpack', '--mode=production', '--no-performance', '--fail-on-warnings');
    cpSync(join(examples, 'webpack/index.html'), join(examples, 'webpack/dist/index.html'));
    await visitBuilt(test, 'webpack');
  });

  for (const [app, [file, checker]] of Object.entries(FRAMEWORKS)) {
    it(app, async (test) => {
      runIn(app, 'vite', 'build');
      await expectBound(await visitBuilt(test, app));
    });

    it(`${app}'s types, which catch a wrong value and a wrong use of an event`, (test) => {
      runIn(app, ...checker);
      const source = readFileSync(join(examples, app, file), 'utf8');
      test.after(() => writeFileSync(join(examples, app, file), source));
      writeFileSync(
        join(examples, app, file),
        source.replace('type="bar"', 'type="spline"').replace('detail?.label', 'detail?.caption'),
      );
      assert.throws(
        () => runIn(app, ...checker),
        ({ stdout }) => /"spline"/.test(stdout) && /'caption' does not exist/.test(stdout),
      );
    });
  }

  it('a page rendered on a server', async (test) => {
    const app = 'server-rendered';

    runIn(app, 'vite', 'build');
    runIn(app, 'vite', 'build', '--ssr', 'server.js', '--outDir', 'server');
    run(join(examples, app), process.execPath, 'server/server.js');
    assert.match(readFileSync(join(examples, app, 'dist/index.html'), 'utf8'), /<md-runner /);
    await expectBound(await visitBuilt(test, app));
  });
});
