import assert from 'node:assert/strict';

export const ANY_TAG = 'mol-viewer, gpu-chart, spectrum-plot, ternary-plot, md-runner';
/** A molecule fills its tag; a plot may be thin lines. */
const LEAST_INK = { 'mol-viewer': 0.03, other: 0.015 };
const WORKER_END_MS = 20_000;
/** A prediction or a repair takes a while on a slow machine. */
const READY_MS = 180_000;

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

/** Runs in the page. The browser itself only warns of these. */
function reportGpuErrors() {
  const { prototype } = globalThis.GPUAdapter ?? class {};
  const { requestDevice } = prototype;
  prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    device.addEventListener('uncapturederror', ({ error }) => console.error(error.message));
    return device;
  };
}

/** A page whose `faults` gather its errors, those of its GPU, and any request to a host not of the test's own. */
export async function openWatchedPage(browser) {
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(READY_MS);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.addInitScript(reportGpuErrors);
  const isElsewhere = ({ protocol, hostname }) =>
    protocol.startsWith('http') && !['localhost', '127.0.0.1', 'insecure.test'].includes(hostname);
  await page.context().route(isElsewhere, (route) => {
    faults.push(`A request for ${route.request().url()}`);
    return route.abort();
  });
  return { page, faults };
}

/** Runs in the page. */
async function settle(tag) {
  await tag.step?.(10);
  await tag.renderComplete;
  // An automatic ligand always has these two.
  const warnings = tag.simulation?.warnings.filter(
    (warning) => !/has no pose|typed automatically/.test(warning),
  );
  return {
    name: tag.localName,
    backend: tag.backend,
    error: tag.error?.message ?? (warnings?.join() || undefined),
  };
}

/** Checks that every tag of a page draws with no error, and returns their back end. */
export async function expectTagsDrawn(page) {
  await page.locator(ANY_TAG).first().waitFor();
  let backend;
  for (const tag of await page.locator(ANY_TAG).all()) {
    await tag.scrollIntoViewIfNeeded();
    await tag.and(page.locator('[status="ready"], [status="error"]')).waitFor();
    const settled = await tag.evaluate(settle);
    assert.equal(settled.error, undefined);
    // What lies over the canvas must not pass for its picture.
    const style = `:is(${ANY_TAG})::part(toolbar), :is(${ANY_TAG})::part(player) { opacity: 0 }`;
    const hasPolicy = page.url().includes('csp=');
    const picture = await tag.screenshot(hasPolicy ? {} : { style });
    const ink = await page.evaluate(measureInk, picture.toString('base64'));
    assert.ok(
      ink > (LEAST_INK[settled.name] ?? LEAST_INK.other),
      `only ${ink} of <${settled.name}> is drawn`,
    );
    backend = settled.backend;
  }
  return backend;
}

/** Opens a page, checks that its tags draw with no error, and says what it took. */
export async function visitTags(browser, url, mostWorkers = Infinity) {
  const { page, faults } = await openWatchedPage(browser);
  try {
    await page.goto(url);
    const backend = await expectTagsDrawn(page);
    assert.deepEqual(faults, []);
    // Chromium takes two seconds to end a worker that is waiting on shared memory.
    const deadline = Date.now() + WORKER_END_MS;
    while (page.workers().length > mostWorkers && Date.now() < deadline)
      await page.waitForTimeout(100);
    return { backend, workerCount: page.workers().length };
  } finally {
    await page.context().close();
  }
}
