// Writes GAFF as a table, from the gaff.dat in Debian's libopenbabel7.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { inProject } from './paths.js';

const SOURCE = '/usr/share/openbabel/3.1.1/gaff.dat';

const { output } = await build({
  input: inProject('core/forcefield/parameters/read-amber-parameters.ts'),
  write: false,
});
const { readAmberParameters } = await import(
  `data:text/javascript,${encodeURIComponent(output[0].code)}`
);
const table = Object.fromEntries(
  Object.entries(readAmberParameters(readFileSync(SOURCE, 'latin1')))
    .filter(([, entries]) => entries.size > 0)
    .map(([kind, entries]) => [kind, Object.fromEntries(entries)]),
);
writeFileSync(
  inProject('core/forcefield/parameters/bundled/gaff.json'),
  `${JSON.stringify(table)}\n`,
);
