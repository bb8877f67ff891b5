// Writes the published constants of MMFF94 and UFF, from the copies in Debian's libopenbabel7.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './paths.js';

const FOLDER = `/usr/share/openbabel/${readdirSync('/usr/share/openbabel').at(-1)}`;

const wordsOf = (name, pattern) =>
  readFileSync(`${FOLDER}/${name}`, 'utf8')
    .split('\n')
    .filter((line) => pattern.test(line))
    .map((line) => line.trim().split(/\s+/));

/** By the key's columns, joined with spaces. */
function tableOf(rows, keyCount, valueCount) {
  const valueOf = (word) => (Number.isNaN(Number(word)) ? word : Number(word));
  return Object.fromEntries(
    rows.map((row) => [
      row.slice(0, keyCount).join(' '),
      row.slice(keyCount, keyCount + valueCount).map(valueOf),
    ]),
  );
}

const mmff = (name) => wordsOf(`mmff${name}.par`, /^\s*\d/);
const withoutFirst = (rows) => rows.map((row) => row.slice(1));
const write = (path, table) =>
  writeFileSync(inProject(`core/forcefield/${path}`), `${JSON.stringify(table)}\n`);

write('mmff94/tables.json', {
  properties: tableOf(mmff('prop'), 1, 8),
  equivalents: tableOf(withoutFirst(wordsOf('mmffdef.par', /^\s*[^*$\s]\S*\s+\d/)), 1, 4),
  bonds: tableOf(mmff('bond'), 3, 2),
  referenceBonds: tableOf(mmff('bndk'), 2, 2),
  angles: tableOf(mmff('ang'), 4, 2),
  stretchBends: tableOf(mmff('stbn'), 4, 2),
  usualStretchBends: tableOf(mmff('dfsb'), 3, 2),
  outOfPlane: tableOf(mmff('oop'), 4, 1),
  torsions: tableOf(mmff('tor'), 5, 3),
  increments: tableOf(mmff('chg'), 3, 1),
  partialIncrements: tableOf(withoutFirst(mmff('pbci')), 1, 2),
  vanDerWaals: tableOf(mmff('vdw'), 1, 5),
});
write('uff/table.json', tableOf(withoutFirst(wordsOf('UFF.prm', /^param (?!Du|D\s)/)), 1, 9));
