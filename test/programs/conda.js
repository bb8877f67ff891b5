import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { inProject } from '../../scripts/paths.js';

/** The path of a program that Debian lacks, from conda-forge. */
export function condaProgram(command, condaPackage) {
  const prefix = inProject(`node_modules/.cache/conda/${condaPackage}`);
  const path = `${prefix}/bin/${command}`;
  if (!existsSync(path))
    spawnSync('micromamba', ['create', '-y', '-p', prefix, '-c', 'conda-forge', condaPackage]);
  if (existsSync(path)) return path;
  throw new Error(`Install micromamba, which fetches ${condaPackage} from conda-forge.`);
}
