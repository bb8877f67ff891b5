// Playwright drives only its own build of Firefox, so the page works the tags itself and reports back.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { echoPage, startFileServer } from '../../scripts/file-server.js';
import { inProject } from '../../scripts/paths.js';
import { needProgram } from './debian.js';

const TAGS = `
<mol-viewer src="/samples/1hpv.pdb.gz" controls></mol-viewer>
<mol-viewer smiles="C=CC=C" orbital="homo" inset></mol-viewer>
<gpu-chart src="/samples/co2.csv" y-label="$x^2$" controls></gpu-chart>
<spectrum-plot src="/samples/simulated-ir.jdx" controls></spectrum-plot>
<ternary-plot src="/samples/simulated-soil.csv" preset="usda"></ternary-plot>
<md-runner topology="/samples/peptide.prmtop.gz" src="/samples/peptide.rst7.gz" controls></md-runner>`;

/** Runs in the page. */
async function workTags() {
  const faults = [];
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));
  const tags = [];
  for (const tag of document.querySelectorAll('[src^="/samples"], [smiles]')) {
    tag.scrollIntoView();
    await tag.step?.(20);
    await tag.renderComplete;
    const context = new OffscreenCanvas(320, 240).getContext('2d');
    const canvas = tag.shadowRoot.querySelector('canvas');
    if (canvas)
      context.drawImage(
        tag.backend === 'webgpu' ? await createImageBitmap(await tag.toBlob()) : canvas,
        0,
        0,
        320,
        240,
      );
    const pixels = new Uint32Array(context.getImageData(0, 0, 320, 240).data.buffer);
    tags.push({
      name: tag.localName,
      status: tag.error?.message ?? tag.status,
      backend: tag.backend,
      compute: tag.simulation?.backend,
      ink: pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length,
    });
  }
  const report = JSON.stringify({ agent: navigator.userAgent, faults, tags });
  await fetch(`/report?${new URLSearchParams({ report })}`);
}

/** With the test's own server as its proxy, the browser reaches no other host. */
const preferencesFor = (port) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
});

it("draws every tag in Debian's Firefox", { timeout: 240_000 }, async (test) => {
  needProgram('firefox-esr', 'firefox-esr');
  let handleReport;
  const reported = new Promise((resolve) => (handleReport = resolve));
  const server = await startFileServer({
    page: echoPage,
    dist: inProject('dist'),
    samples: inProject('samples'),
    report(response, _path, query) {
      response.end();
      handleReport(JSON.parse(query.get('report')));
    },
  });
  const profile = mkdtempSync(join(tmpdir(), 'labtags-'));
  const lines = Object.entries(preferencesFor(server.port)).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const html = `${TAGS}<script type="module">import '/dist/cdn/labtags.js'; (${workTags})();</script>`;
  const url = `${server.origin}/page?${new URLSearchParams({ html })}`;
  const firefox = spawn('firefox-esr', ['--headless', '--no-remote', '--profile', profile, url], {
    stdio: 'ignore',
  });
  test.after(async () => {
    if (firefox.kill()) await once(firefox, 'exit');
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });

  const { agent, faults, tags } = await reported;
  test.diagnostic(`${agent}: ${JSON.stringify(tags)}`);
  assert.deepEqual(faults, []);
  assert.equal(tags.length, 6);
  assert.deepEqual(
    tags.filter(({ status, ink }) => status !== 'ready' || ink < 0.02),
    [],
  );
  assert.equal(tags.at(-1).compute, 'cpu');
});
