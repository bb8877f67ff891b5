import { execFileSync, spawnSync } from 'node:child_process';
import { installDebianPackage } from '../scripts/browser.js';
import { inProject } from '../scripts/paths.js';

const PYTHON = '/usr/bin/python3';

/** Runs a script of bench/ with Debian's Python, and returns the JSON that it prints. */
export function runPython(script, needs, ...args) {
  const isMissing = spawnSync(PYTHON, ['-c', `import ${needs.module}`]).status !== 0;
  if (isMissing && !needs.packages.every((name) => installDebianPackage(name)))
    throw new Error(`Install ${needs.module} (sudo apt-get install ${needs.packages.join(' ')}).`);
  const path = inProject(`bench/${script}`);
  return JSON.parse(
    execFileSync(PYTHON, [path, ...args.map(String)], { encoding: 'utf8', maxBuffer: 1e9 }),
  );
}
