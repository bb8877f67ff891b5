import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { openReferencePages } from './browser.js';
import { volumeCases } from './cases.js';

/** Runs in the page. */
async function inspect(viewer) {
  const bitmap = await createImageBitmap(await viewer.toBlob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const pixels = new Uint32Array(
    context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer,
  );
  return {
    problems: [viewer.error?.message ?? [], viewer.warnings].flat(),
    dims: viewer.shown.volumes[0].volume.dims,
    inkShare: pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length,
  };
}

describe('the reference volumes in <mol-viewer>', () => {
  let pages;
  before(async () => (pages = await openReferencePages()));
  after(() => pages.close());

  for (const { file, model, expect } of volumeCases) {
    it(file, async () => {
      // With the model's atoms hidden, all the ink is the map's.
      const files = model
        ? `src="/files/formats/${model}" opacity="0" volume="/files/formats/${file}"`
        : `src="/files/formats/${file}" opacity="0"`;
      const page = await pages.open(
        `<script type="module" src="/dist/cdn/labtags.js"></script><mol-viewer ${files} style="width: 320px"></mol-viewer>`,
      );
      const { problems, dims, inkShare } = await page.locator('mol-viewer').evaluate(inspect);
      assert.deepEqual([problems, dims], [[], expect.dims ?? dims]);
      assert.ok(inkShare > 0.01, `only ${inkShare} of the picture is drawn`);
    });
  }
});
