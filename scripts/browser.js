// Finds, and if need be installs, the Chromium that tests and benchmarks run in.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
];

/** WebGPU on SwiftShader. Without the two Vulkan flags, the device dies at the first canvas. */
export const WEBGPU_FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

function stop(message) {
  console.error(message);
  process.exit(1);
}

function search() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

/** Returns whether it worked, which it can only as root. */
export function installDebianPackage(name) {
  return (
    process.getuid?.() === 0 && run('apt-get', 'update') && run('apt-get', 'install', '-y', name)
  );
}

function install() {
  if (!installDebianPackage('chromium'))
    run('npx', '--no', 'playwright-core', 'install', '--no-shell', 'chromium');
}

export async function findChromium() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH)
    return existsSync(CHROME_PATH)
      ? CHROME_PATH
      : stop(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);

  const { chromium } = await import('playwright-core');
  const locate = () => search() ?? [chromium.executablePath()].find((path) => existsSync(path));
  if (!locate()) install();
  return (
    locate() ??
    stop('Install Chromium (sudo apt-get install chromium), or set CHROME_PATH to a Chrome.')
  );
}

export async function launchChromium(flags = WEBGPU_FLAGS) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: await findChromium(),
    args: [...flags, ...QUIET_FLAGS],
  });
}
