import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../../scripts/browser.js';
import { echoPage, startFileServer } from '../../scripts/file-server.js';
import { install, PROJECT, run, temporaryFolder } from './installed.js';
import { visitTags } from './visit.js';

/** A repository of the working tree as it is now, committed or not. */
function snapshot() {
  const repository = temporaryFolder();
  const files = run(
    PROJECT,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(PROJECT, name))))
    cpSync(join(PROJECT, file), join(repository, file));
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args);
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Snapshot');
  return repository;
}

it('draws a protein when installed from a git URL', async (test) => {
  const app = install(`git+${pathToFileURL(snapshot())}`);
  const server = await startFileServer({ app, page: echoPage, samples: join(PROJECT, 'samples') });
  test.after(() => server.close());
  const browser = await launchChromium();
  test.after(() => browser.close());

  const html =
    '<script type="module" src="/app/node_modules/labtags/dist/cdn/labtags.js"></script><mol-viewer src="/samples/4cup.cif.gz"></mol-viewer>';
  const { backend } = await visitTags(
    browser,
    `${server.origin}/page?${new URLSearchParams({ html })}`,
  );
  assert.equal(backend, 'webgpu');
});
