import assert from 'node:assert/strict';

/** A molecule fills its tag; a plot may be thin lines. */
const LEAST_INK = { 'mol-viewer': 0.03, other: 0.015 };
const WORKER_END_MS = 20_000;

/** Runs in the page: the share of a screenshot that is not its corner's colour. */
async function measureInk(base64) {
  const bitmap = await createImageBitmap(
    new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]),
  );
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const pixels = new Uint32Array(
    context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer,
  );
  return pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length;
}

/** Opens a page, checks that its first tag draws with no error, and says what it took. */
export async function visitTag(browser, url, mostWorkers = Infinity) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(url);

  const viewer = page.locator('[status="ready"], [status="error"]').first();
  const { backend, error, name } = await viewer.evaluate(async (element) => {
    await element.step?.(10);
    await element.renderComplete;
    // An automatic ligand always has these two.
    const warnings = element.simulation?.warnings.filter(
      (warning) => !/has no pose|typed automatically/.test(warning),
    );
    return {
      name: element.localName,
      backend: element.backend,
      error: element.error?.message ?? (warnings?.join() || undefined),
    };
  });
  assert.deepEqual([error, ...errors], [undefined]);
  const ink = await page.evaluate(measureInk, (await viewer.screenshot()).toString('base64'));
  assert.ok(ink > (LEAST_INK[name] ?? LEAST_INK.other), `only ${ink} of the picture is drawn`);
  // Chromium takes two seconds to end a worker that is waiting on shared memory.
  const deadline = Date.now() + WORKER_END_MS;
  while (page.workers().length > mostWorkers && Date.now() < deadline)
    await page.waitForTimeout(100);
  const workerCount = page.workers().length;
  await page.context().close();
  return { backend, workerCount };
}
