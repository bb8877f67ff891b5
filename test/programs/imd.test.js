import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { it } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { openReferencePages } from '../reference/browser.js';
import { createFolder, needProgram } from './debian.js';

const ATOMS = '3\n\nO 0 0 0\nN -8 3 0\nN 8 3 0\n';

/** Three atoms in a thick fluid, which only a pull moves; but the last is carried along z. */
const inputOf = (port) => `
units real
region space block -50 50 -50 50 -50 50
create_box 1 space
create_atoms 1 single 0 0 0
create_atoms 1 single -8 3 0
create_atoms 1 single 8 3 0
mass 1 16
pair_style zero 2
pair_coeff * *
group carried id 3
fix move all nve
fix drag all viscous 1000
fix carry carried addforce 0 0 0.01
fix watch all imd ${port} trate 100 unwrap on
run 2000000000
`;

async function findFreePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Gives it time to listen, and returns what ends it. */
async function start(test, command, args, cwd) {
  const child = spawn(command, args, { cwd, detached: true, stdio: 'ignore' });
  const stop = () =>
    child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL');
  test.after(stop);
  await pause(3000);
  return stop;
}

it("watches, pauses, steers and rejoins a run of LAMMPS's fix imd", async (test) => {
  needProgram('lmp', 'lammps');
  needProgram('websockify', 'websockify');
  const [folder, imdPort, bridgePort] = [
    createFolder(test),
    await findFreePort(),
    await findFreePort(),
  ];
  writeFileSync(join(folder, 'run.in'), inputOf(imdPort));
  await start(test, 'lmp', ['-in', 'run.in'], folder);
  const startBridge = () =>
    start(test, 'websockify', [`127.0.0.1:${bridgePort}`, `127.0.0.1:${imdPort}`], folder);
  const stopBridge = await startBridge();

  const pages = await openReferencePages();
  test.after(() => pages.close());
  const page = await pages.open(
    `<script type="module" src="/dist/cdn/labtags.js"></script>
    <md-runner id="md" format="xyz" imd="ws://127.0.0.1:${bridgePort}" representation="spacefill" style="width: 600px; height: 400px"><script type="text/plain">${ATOMS}</script></md-runner>`,
  );
  const runner = page.locator('md-runner');
  const until = (condition) => page.waitForFunction(condition, null, { timeout: 30_000 });
  const positions = () =>
    runner.evaluate(async (tag) => (await tag.renderComplete, [...tag.structure.positions]));

  await until('md.observations?.length > 10');
  await runner.evaluate((tag) => tag.pause());
  const paused = await positions();
  assert.deepEqual(paused.slice(0, 8), [0, 0, 0, -8, 3, 0, 8, 3]);
  assert.ok(paused[8] > 0);

  await runner.evaluate((tag) => tag.start());
  const { x, y } = await runner.boundingBox();
  await runner.evaluate((tag) => (tag.zoomTo('element O'), tag.renderComplete));
  await page.mouse.move(x + 300, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 400, y + 200);
  await until('md.structure.positions[0] > 0.3');
  await page.mouse.up();

  stopBridge();
  await until('md.error');
  assert.match(await runner.evaluate((tag) => tag.error.message), /was lost/);
  const count = await runner.evaluate((tag) => tag.observations.length);
  await startBridge();
  await runner.evaluate((tag) => tag.start());
  await until(`md.observations.length > ${count + 10}`);
  assert.equal(await runner.evaluate((tag) => tag.status), 'ready');
  assert.ok((await positions())[0] > 0.3);
});
