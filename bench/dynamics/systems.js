import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REFERENCE } from '../../scripts/paths.js';

export const pathOf = (file) => join(REFERENCE, 'dynamics/systems', file);

export const filesOf = (name) => ({
  topology: pathToFileURL(pathOf(`${name}.prmtop.gz`)),
  coordinates: pathToFileURL(pathOf(`${name}.rst7.gz`)),
});

/** At 2 fs a step. */
export const nsPerDay = (msPerStep) => (2e-6 * 86_400_000) / msPerStep;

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
