import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installDebianPackage } from '../../scripts/browser.js';
import { inProject, REFERENCE } from '../../scripts/paths.js';

const PYTHON = '/usr/bin/python3';

export const pathOf = (file) => join(REFERENCE, 'dynamics/systems', file);

export const filesOf = (name) => ({
  topology: pathToFileURL(pathOf(`${name}.prmtop.gz`)),
  coordinates: pathToFileURL(pathOf(`${name}.rst7.gz`)),
});

/** At 2 fs a step. */
export const nsPerDay = (msPerStep) => (2e-6 * 86_400_000) / msPerStep;

/** Runs a script of this folder with Debian's Python, and returns the JSON that it prints. */
export function runPython(script, needs, ...args) {
  const isMissing = spawnSync(PYTHON, ['-c', `import ${needs.module}`]).status !== 0;
  if (isMissing && !needs.packages.every((name) => installDebianPackage(name)))
    throw new Error(`Install ${needs.module} (sudo apt-get install ${needs.packages.join(' ')}).`);
  const path = inProject(`bench/dynamics/${script}`);
  return JSON.parse(
    execFileSync(PYTHON, [path, ...args.map(String)], { encoding: 'utf8', maxBuffer: 1e8 }),
  );
}

/** Calls a function in a cross-origin isolated page that has the tags, and `core` as a global. */
export async function inPage(
  { browser, origin },
  work,
  argument,
  { before, after = (result) => result } = {},
) {
  const page = await browser.newPage({ viewport: { width: 960, height: 600 } });
  const html = '<script type="module" src="/dist/cdn/labtags.js"></script>';
  await page.goto(`${origin}/page?${new URLSearchParams({ html, isolated: '' })}`);
  await page.evaluate(async () => void (window.core = await import('/dist/cdn/core.js')));
  try {
    await before?.();
    return after(await page.evaluate(work, argument));
  } finally {
    await page.context().close();
  }
}
