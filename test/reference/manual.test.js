// Runs each snippet of the README and the manual as it is written, on real files under the names that it uses.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.js';
import { sendFile, startFileServer } from '../../scripts/file-server.js';
import { inProject } from '../../scripts/paths.js';
import { ANY_TAG, openWatchedPage } from '../package/visit.js';
import { contentOf, GIVEN, SHELL_CHECKS } from './manual-files.js';

const PAGES = [
  'README.md',
  ...readdirSync(inProject('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const IMPORTS = { labtags: '/dist/cdn/labtags.js', 'labtags/core': '/dist/cdn/core.js' };
const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

const snippetsOf = (path) =>
  Array.from(
    readFileSync(inProject(path), 'utf8').matchAll(/^```(\w*)\n([^]*?)^```$/gm),
    ([, language, code]) => ({ language, code }),
  );

/** A SMILES can look like a link. */
const proseOf = (path) =>
  readFileSync(inProject(path), 'utf8').replace(/^```[^]*?^```|`[^`\n]*`/gm, '');

/** The package test builds and works these. */
const EXAMPLES = readdirSync(inProject('examples'), { recursive: true })
  .filter((path) => /\.(tsx?|js|vue|svelte)$/.test(path) && !path.includes('node_modules'))
  .map((path) => squeezed(readFileSync(inProject(join('examples', path)), 'utf8')));

/** What a snippet uses without making it is declared around it. */
function programOf(path, code) {
  const imports = code.match(/^import .*;$/gm) ?? [];
  const given = Object.entries({ ...GIVEN.everywhere, ...GIVEN[path] })
    .filter(
      ([name]) =>
        new RegExp(`\\b${name}\\b`).test(code) &&
        !new RegExp(`const (\\{[^}]*)?\\b${name}\\b`).test(code),
    )
    .map(([name, value]) => `const ${name} = ${value};`);
  return [
    "import 'labtags'; import * as core from 'labtags/core';",
    ...imports,
    'Object.assign(globalThis, core);',
    ...given,
    code.replace(/^import .*;$/gm, ''),
  ].join('\n');
}

describe('the manual', () => {
  let server;
  let browser;
  let markup = '';
  let script = '';

  before(async () => {
    const dist = (response, path) => sendFile(response, inProject(join('dist', path)));
    server = await startFileServer({
      dist,
      page(response, path) {
        if (path.startsWith('node_modules/labtags/dist/')) dist(response, path.split('/dist/')[1]);
        else if (path === 'snippet.js')
          response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
        else if (path)
          contentOf(path).then(
            (content) => response.end(content),
            () => response.writeHead(404).end(),
          );
        else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(markup);
      },
    });
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  async function runInPage(body, program) {
    const { page, faults } = await openWatchedPage(browser);
    try {
      await page.route('https://files.rcsb.org/download/*', async (route) =>
        route.fulfill({
          body: await contentOf(route.request().url().split('/').at(-1)),
          headers: { 'access-control-allow-origin': '*' },
        }),
      );
      // A run elsewhere that never answers.
      await page.routeWebSocket(/./, () => undefined);
      const style = `<style>${ANY_TAG} { width: 240px }</style>`;
      markup = `<!doctype html><script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>${style}${body}`;
      // A reader who prefers this is not shown a run until they start it, which spares the machine.
      await page.emulateMedia({ reducedMotion: 'reduce' });
      await page.goto(`${server.origin}/page/`);
      script = program;
      await page.evaluate(
        (url) => import(url).then(() => null),
        `${server.origin}/page/snippet.js`,
      );
      for (const tag of await page.locator(ANY_TAG).all()) {
        const outcome = await tag.evaluate(async (element) => {
          if (!element.imd) await element.step?.(2);
          await element.renderComplete;
          return element.error?.message ?? element.status;
        });
        assert.equal(outcome, 'ready', await tag.evaluate(({ outerHTML }) => outerHTML));
      }
      assert.deepEqual(faults, []);
    } finally {
      await page.context().close();
    }
  }

  const CHECKS = {
    html: (_, code) => runInPage(code, code.includes('labtags.js') ? '' : "import 'labtags';"),
    js: (path, code) =>
      code.includes('isCustomElement')
        ? CHECKS.tsx(path, code)
        : runInPage('', programOf(path, code)),
    tsx: (_, code) =>
      assert.ok(
        EXAMPLES.some((example) => example.includes(squeezed(code))),
        'It is not in examples/.',
      ),
    vue: (path, code) => CHECKS.tsx(path, code),
    svelte: (path, code) => CHECKS.tsx(path, code),
    sh(_, code) {
      for (const line of code.trim().split('\n')) {
        const command = line.replace(/ +#.*/, '');
        assert.ok(command in SHELL_CHECKS, `Nothing runs "${command}".`);
        const [file, words] = SHELL_CHECKS[command];
        assert.ok(
          readFileSync(inProject(file), 'utf8').includes(words),
          `${file} has no "${words}".`,
        );
      }
    },
    // The tarball's test reads the policy from the page, and draws under it.
    csp: (path) => assert.equal(path, 'docs/embedding.md'),
  };

  for (const path of PAGES) {
    for (const [index, { language, code }] of snippetsOf(path).entries())
      it(`${path}, snippet ${index + 1}: ${language}`, () => CHECKS[language](path, code));
  }

  it('links only to pages and headings that are there', () => {
    const anchorsOf = (text) =>
      Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((path) =>
      [...proseOf(path).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
        ([link, file, anchor]) => {
          const target = file ? join(inProject(path), '..', file) : inProject(path);
          return existsSync(target) &&
            (!anchor || anchorsOf(readFileSync(target, 'utf8')).includes(anchor))
            ? []
            : `${path}: ${link}`;
        },
      ),
    );
    assert.deepEqual(broken, []);
  });
});
