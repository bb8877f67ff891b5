import { removeViteLogging, vitePlugin } from '@remcovaes/web-test-runner-vite-plugin';
import { defaultReporter } from '@web/test-runner';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
} from '@web/test-runner-commands/plugins';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { findChromium, QUIET_FLAGS, WEBGPU_FLAGS } from './scripts/browser.js';
import { browserCommandsPlugin } from './test/support/node/browser-commands.js';
import { totalsReporter } from './test/support/node/totals-reporter.js';
import { testServerPlugin } from './test/support/node/test-server.js';

const launchOptions = {
  executablePath: await findChromium(),
  args: [...WEBGPU_FLAGS, ...QUIET_FLAGS],
};

export default {
  files: ['test/{core,components,validation}/**/*.test.js'],
  browsers: [playwrightLauncher({ product: 'chromium', launchOptions })],
  // Focus, visibility and the pointer belong to one page at a time.
  concurrency: 1,
  testFramework: { config: { timeout: 60_000 } },
  testsStartTimeout: 120_000,
  testsFinishTimeout: 480_000,
  filterBrowserLogs: (log) =>
    removeViteLogging(log) && !String(log.args[0]).includes('Lit is in dev mode'),
  reporters: [defaultReporter({ reportTestProgress: false }), totalsReporter()],
  plugins: [
    // With discovery on, Vite reloads the page under the first test module.
    vitePlugin({ logLevel: 'error', optimizeDeps: { noDiscovery: true } }),
    sendKeysPlugin(),
    sendMousePlugin(),
    emulateMediaPlugin(),
    browserCommandsPlugin(),
    testServerPlugin(),
  ],
};
