// Writes core/analysis/component-bonds.json from the excerpt of the wwPDB Chemical Component
// Dictionary in Debian's pymol-data. Bonds to hydrogen are left out: programs name those freely.
import { readFileSync, writeFileSync } from 'node:fs';

const SOURCE = '/usr/share/pymol/data/chem_comp_bond-top100.cif';
const TARGET = new URL('../core/analysis/component-bonds.json', import.meta.url);
const SYMBOLS = { SING: '-', DOUB: '=', TRIP: '#' };

const isHydrogen = (name) => /^\d?H/.test(name);
const components = {};
for (const line of readFileSync(SOURCE, 'utf8').split('\n')) {
  const [component, first, second, order] = line.trim().replaceAll('"', '').split(/\s+/);
  if (!(order in SYMBOLS) || isHydrogen(first) || isHydrogen(second)) continue;
  (components[component] ??= []).push(`${first}${SYMBOLS[order]}${second}`);
}
const table = Object.entries(components).map(([name, bonds]) => [name, bonds.join(' ')]);
writeFileSync(TARGET, `${JSON.stringify(Object.fromEntries(table), null, 1)}\n`);
