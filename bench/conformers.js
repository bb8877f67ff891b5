// Embedding from SMILES beside native RDKit, each on one thread.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject, REFERENCE } from '../scripts/paths.js';
import { runPython } from '../scripts/python.js';

const MOST_HEAVY_ATOMS = 30;

export async function raceConformers() {
  const { fromSmiles } = await import(pathToFileURL(inProject('dist/lib/core.js')));
  const { cases } = JSON.parse(readFileSync(join(REFERENCE, 'chemistry/conformers.json'), 'utf8'));
  const molecules = cases
    .filter((own) => own.embeds && own.num_heavy_atoms <= MOST_HEAVY_ATOMS)
    .map(({ smiles }) => smiles);
  await fromSmiles('CCO');
  const start = performance.now();
  for (const smiles of molecules) await fromSmiles(smiles, { relax: false });
  const seconds = (performance.now() - start) / 1000;
  const rdkitSeconds = Number(
    runPython('rdkit_embed.py', { module: 'rdkit', packages: ['python3-rdkit'] }, ...molecules),
  );
  console.log(
    `\nMolecules a second, from SMILES to an unrelaxed conformer, over ${molecules.length}`,
  );
  console.table({
    labtags: Math.round(molecules.length / seconds),
    'RDKit, ETKDGv3': Math.round(molecules.length / rdkitSeconds),
  });
}
