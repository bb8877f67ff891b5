import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { PACKAGE } from '../../scripts/manifest.js';
import { inProject } from '../../scripts/paths.js';

export const PROJECT = inProject();

/** `npm run test:package` packs it first. */
export const TARBALL = inProject(`node_modules/labtags-${PACKAGE.version}.tgz`);

/** A user's shell has none of the settings that `npm run` hands down. */
const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)|^NODE_TEST/.test(name),
  ),
);

export function run(folder, command, ...args) {
  return execFileSync(command, args, {
    cwd: folder,
    env: environment,
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** The address that a development server prints once it is up. */
export function waitForAddress(server) {
  let output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (data) => {
        output += stripVTControlCharacters(String(data));
        const address = /Local: +(http:\/\/(?:localhost|127\.0\.0\.1):\d+\/)/.exec(output)?.[1];
        if (address) resolve(address);
      });
    server.on('exit', () => reject(new Error(output)));
  });
}

/** A folder outside the checkout, removed when the process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'labtags-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A new project that depends on labtags through `specifier`. */
export function install(specifier) {
  const app = join(temporaryFolder(), 'app');
  mkdirSync(app);
  writeFileSync(
    join(app, 'package.json'),
    JSON.stringify({ name: 'app', private: true, type: 'module' }),
  );
  run(app, 'npm', 'install', '--no-audit', '--no-fund', specifier);
  return app;
}
