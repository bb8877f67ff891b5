// Runs the page of validation/ in Chromium, writes its report, and compares that with a baseline.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { launchChromium, WEBGPU_FLAGS } from './browser.js';
import './build-kernels.js';
import { inProject } from './paths.js';

const { values: options } = parseArgs({
  options: {
    profile: { type: 'string', default: 'full' },
    case: { type: 'string', default: '' },
    output: { type: 'string', default: inProject('validation/results/report.json') },
    baseline: { type: 'string', default: inProject('validation/baseline.json') },
    'update-baseline': { type: 'boolean', default: false },
    adapter: { type: 'string', default: 'software' },
  },
});
const FLAGS = {
  software: WEBGPU_FLAGS,
  hardware: ['--enable-unsafe-webgpu', '--enable-gpu', '--ignore-gpu-blocklist'],
  none: [],
};

function stop(message) {
  console.error(message);
  process.exit(2);
}

function save(path, report) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${JSON.stringify(report, null, 2)}\n`);
  console.log(`Wrote ${path}`);
}

function readBaseline() {
  if (options['update-baseline'] || options.baseline === 'none') return null;
  try {
    return JSON.parse(readFileSync(options.baseline, 'utf8'));
  } catch (error) {
    return stop(`Cannot read the baseline: ${error.message}`);
  }
}

function printResult(result) {
  const figures =
    result.backendMs === null
      ? ''
      : `${result.backendMs} ms, twin ${result.twinMs} ms; largest ${result.largestDeviation}, RMS ${result.rmsDeviation} ${result.unit}`;
  console.log(
    `${result.status} ${result.case} on ${result.requestedBackend}: ${figures} ${result.reason ?? ''}`.trim(),
  );
}

/** Runs in the page. */
async function validate({ profile, filter, baseline, checksSpeed, reportModule }) {
  const page = Object.assign(document.querySelector('gpu-validation'), { profile, filter });
  page.addEventListener('result', ({ detail }) => window.printResult(detail));
  const report = await page.run();
  return { report, faults: (await import(reportModule)).findFaults(report, baseline, checksSpeed) };
}

if (!Object.hasOwn(FLAGS, options.adapter))
  stop(`--adapter must be one of ${Object.keys(FLAGS).join(', ')}.`);
if (options['update-baseline'] && (options.case || options.profile !== 'full'))
  stop('A baseline is made from all cases of the full profile.');
const baseline = readBaseline();
const server = await createServer({
  root: inProject(),
  configFile: false,
  logLevel: 'error',
  optimizeDeps: { noDiscovery: true },
  server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
});
await server.listen();
const browser = await launchChromium(FLAGS[options.adapter]);
try {
  const page = await browser.newPage();
  await page.exposeFunction('printResult', printResult);
  await page.goto(`${server.resolvedUrls.local[0]}validation/index.html`);
  await page.waitForFunction(() => customElements.get('gpu-validation'));
  const { report, faults } = await page.evaluate(validate, {
    profile: options.profile,
    filter: options.case,
    baseline,
    // One run is too few to time, and CI's machine is shared.
    checksSpeed: !process.env.CI && options.profile === 'full',
    reportModule: '/validation/report.ts',
  });
  save(options.output, report);
  if (options['update-baseline'] && faults.length === 0) save(options.baseline, report);
  for (const fault of faults) console.error(fault);
  const count = (wanted) => report.results.filter(({ status }) => status === wanted).length;
  console.log(`${count('pass')} passed, ${count('fail')} failed, ${count('skip')} skipped`);
  process.exitCode = faults.length > 0 ? 1 : 0;
} catch (error) {
  console.error(error.message.split('\n')[0]);
  process.exitCode = 2;
} finally {
  await browser.close();
  await server.close();
}
