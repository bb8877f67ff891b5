// Installs the packages of the project, or of the folder named, unless they match the lock file.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from './paths.js';

const folder = inProject(process.argv[2]);
const stamp = join(folder, 'node_modules/.lock-hash');
const hash = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', {
    cwd: folder,
    stdio: 'inherit',
  });
  writeFileSync(stamp, hash);
}

if (!process.argv[2]) await Promise.all([import('./build-kernels.js'), import('./build-rdkit.js')]);
