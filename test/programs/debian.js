import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installDebianPackage } from '../../scripts/browser.js';

export function needProgram(command, debianPackage) {
  if (spawnSync('which', [command]).status !== 0 && !installDebianPackage(debianPackage))
    throw new Error(`Install ${command} (sudo apt-get install ${debianPackage}).`);
}

/** It is removed when the test ends. */
export function createFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), 'labtags-'));
  test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}
