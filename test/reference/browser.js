import { launchChromium, WEBGPU_FLAGS } from '../../scripts/browser.js';
import { echoPage, startFileServer } from '../../scripts/file-server.js';
import { inProject, REFERENCE } from '../../scripts/paths.js';

/** A browser whose pages find the build under /dist, and the reference files under /files. */
export async function openReferencePages() {
  const server = await startFileServer({
    page: echoPage,
    dist: inProject('dist'),
    files: REFERENCE,
  });
  const browser = await launchChromium(WEBGPU_FLAGS);
  const page = await browser.newPage();
  return {
    origin: server.origin,
    /** Takes the place of the last page. */
    async open(html) {
      await page.goto(`${server.origin}/page?${new URLSearchParams({ html })}`);
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
