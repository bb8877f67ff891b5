// Writes core/model/space-groups.json from spglib (Debian: python3-spglib): a row for each of the 530 settings.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { inProject } from './paths.js';

const DUMP =
  'import json, spglib; print(json.dumps([spglib.get_spacegroup_type(n) for n in range(1, 531)]))';
/** The standard settings' glides, as they were named before the e of 1992. */
const OLD_GLIDES = { 39: 'bm2', 41: 'ba2', 64: 'mca', 67: 'mma', 68: 'cca' };

function oldName({ number, international, choice }) {
  const axes = choice.replace(/[\d-]/g, '') || 'abc';
  const parts = [...axes].map((axis) => {
    const glide = OLD_GLIDES[number]['abc'.indexOf(axis)];
    return 'abc'[axes.indexOf(glide)] ?? glide;
  });
  return [international[0], ...parts].join(' ');
}

function namesOf(setting) {
  const { number, international, international_full: full } = setting;
  const names = [international.split(' = ').at(-1), full];
  if (number in OLD_GLIDES) names.unshift(oldName(setting));
  return [...new Set(names.map((name) => name.replaceAll('_', '')))];
}

const rows = JSON.parse(execFileSync('/usr/bin/python3', ['-c', DUMP])).map((setting) => [
  setting.number,
  setting.hall_symbol,
  setting.number > 15 ? (/^[12HR]/.exec(setting.choice)?.[0] ?? '') : '',
  ...namesOf(setting),
]);
writeFileSync(inProject('core/model/space-groups.json'), `${JSON.stringify(rows)}\n`);
