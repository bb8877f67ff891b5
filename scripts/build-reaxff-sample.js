// Writes samples/cho.ffield: the published constants of Chenoweth et al., from Debian's lammps-data.
import { readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './paths.js';

const SOURCE = '/usr/share/lammps/potentials/ffield.reax.cho';
const TITLE =
  'ReaxFF for C, H and O: Chenoweth, van Duin and Goddard, J. Phys. Chem. A 112, 1040 (2008)';

// The format counts its lines, so each heading keeps one.
const lines = readFileSync(SOURCE, 'utf8')
  .trimEnd()
  .split('\n')
  .slice(1)
  .map((line) => line.replace(/!.*/, '').trimEnd())
  .map((line) => (line.includes(';') ? '  (heading)' : line));
writeFileSync(inProject('samples/cho.ffield'), [TITLE, ...lines, ''].join('\n'));
