import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from '../../scripts/paths.js';

export const PROJECT = inProject();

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
