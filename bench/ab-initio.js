// Hartree-Fock beside Debian's Psi4, each on one thread and in a process of its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installDebianPackage } from '../scripts/browser.js';
import { inProject } from '../scripts/paths.js';

const CORE = pathToFileURL(inProject('dist/lib/core.js'));
const JOBS = [
  ['hf', 'energy'],
  ['hf', 'gradient'],
  ['pbe', 'gradient'],
];
const ROUNDS = 3;
const HARTREE = 627.509474063;

const ourJob = (xyz, method, task) => `
import { writeFileSync } from 'node:fs';
import { calculate, readStructure } from '${CORE}';
const structure = await readStructure(new TextEncoder().encode(${JSON.stringify(xyz)}), { format: 'xyz' });
const start = performance.now();
const { energy } = await calculate(structure, { method: '${method}', basis: '6-31g', gradient: ${task === 'gradient'} });
const figures = [energy / ${HARTREE}, performance.now() - start, process.resourceUsage().maxRSS];
writeFileSync('answer.json', JSON.stringify(figures));
`;

const psi4Job = (xyz, method, task) => `
import json, resource, time
molecule {
${xyz.split('\n').slice(2).join('\n')}
symmetry c1
}
set basis 6-31g
set scf_type pk
start = time.perf_counter()
_, wavefunction = ${task}('${method}', return_wfn=True)
elapsed = 1000 * (time.perf_counter() - start)
json.dump([wavefunction.energy(), elapsed, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss], open('answer.json', 'w'))
`;
import { ONE_THREAD } from './one-thread.js';

/** The run whose time is the median. */
function measure(command, name, job) {
  const cwd = mkdtempSync(join(tmpdir(), 'labtags-psi4-'));
  writeFileSync(join(cwd, name), job);
  const runs = Array.from({ length: ROUNDS }, () => {
    const { status, stderr } = spawnSync(command, [name], { cwd, env: ONE_THREAD });
    if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
    return JSON.parse(readFileSync(join(cwd, 'answer.json'), 'utf8'));
  });
  rmSync(cwd, { recursive: true });
  const [hartree, ms, kilobytes] = runs.sort((a, b) => a[1] - b[1])[ROUNDS >> 1];
  return { hartree: hartree.toFixed(7), ms: Math.round(ms), MB: Math.round(kilobytes / 1000) };
}

export async function raceAbInitio() {
  const { fromSmiles, writeStructure } = await import(CORE);
  if (spawnSync('which', ['psi4']).status !== 0 && !installDebianPackage('psi4'))
    throw new Error('Install Psi4 (sudo apt-get install psi4).');
  const xyz = await writeStructure(await fromSmiles('c1ccccc1'), 'xyz');
  console.log('\nBenzene in 6-31G');
  const rows = JOBS.flatMap((job) => [
    [`${job.join(' ')}, labtags`, measure(process.execPath, 'job.mjs', ourJob(xyz, ...job))],
    [`${job.join(' ')}, Psi4`, measure('psi4', 'job.in', psi4Job(xyz, ...job))],
  ]);
  console.table(Object.fromEntries(rows));
}
