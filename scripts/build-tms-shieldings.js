// Writes tetramethylsilane's shieldings at each level, at MMFF94's minimum. Build the project first.
import { writeFileSync } from 'node:fs';
import { fromSmiles, optimize, predictNmr } from '../dist/lib/core.js';
import { inProject } from './paths.js';

const tms = await optimize(await fromSmiles('C[Si](C)(C)C'), { method: 'mmff94', tolerance: 1e-5 });
const table = {};
for (const method of ['hf', 'svwn', 'pbe'])
  for (const basis of ['sto-3g', '3-21g', '6-31g', 'minix']) {
    const { shieldings } = await predictNmr(tms, { method, basis, conformers: 0 });
    const meanOf = (symbol) => {
      const atoms = tms.select(`element ${symbol}`);
      return Number(
        (atoms.reduce((sum, atom) => sum + shieldings[atom], 0) / atoms.length).toFixed(4),
      );
    };
    table[`${method}/${basis}`] = { H: meanOf('H'), C: meanOf('C'), Si: meanOf('Si') };
  }
writeFileSync(inProject('core/spectroscopy/nmr/tms-shieldings.json'), `${JSON.stringify(table)}\n`);
