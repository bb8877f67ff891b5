import { execFileSync, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { installDebianPackage } from './browser.js';
import { inProject } from './paths.js';

const PYTHON = '/usr/bin/python3';

/** Runs a script with Debian's Python, and returns the JSON that it prints. A relative path is within bench/. */
export function runPython(script, needs, ...args) {
  const isMissing = spawnSync(PYTHON, ['-c', `import ${needs.module}`]).status !== 0;
  if (isMissing && !needs.packages.every((name) => installDebianPackage(name)))
    throw new Error(`Install ${needs.module} (sudo apt-get install ${needs.packages.join(' ')}).`);
  const path = resolve(inProject('bench'), script);
  return JSON.parse(
    execFileSync(PYTHON, [path, ...args.map(String)], { encoding: 'utf8', maxBuffer: 1e9 }),
  );
}
