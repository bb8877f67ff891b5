// Every element, which the reference files do not reach.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import {
  calculate,
  electronicStructure,
  fromSmiles,
  Structure,
  writeStructure,
} from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { createFolder, needProgram } from './debian.js';

const HARTREE = 627.509474;
/** Radicals for which the SCF finds a solution above the other program's. docs/methods.md gives them. */
const HIGHER_SOLUTIONS = { gfn1: [], gfn2: ['Er', 'Tm', 'Yb', 'Lu'], pm3: ['Al'] };
const readJson = (path) => JSON.parse(readFileSync(inProject(path), 'utf8'));
const { symbols, covalentRadii } = readJson('core/model/element-table.json');

/** The element with a chlorine and a hydrogen, in no symmetry. */
function compoundOf(element) {
  const reach = covalentRadii[element];
  const positions = [
    0,
    0,
    0,
    reach + 1,
    0.1,
    0.2,
    -0.4 * (reach + 0.35),
    0.9 * (reach + 0.35),
    0.1,
  ];
  const lines = [element, 17, 1].map(
    (own, atom) => `${symbols[own]} ${positions.slice(3 * atom, 3 * atom + 3).join(' ')}`,
  );
  return {
    structure: Structure.from({ elements: [element, 17, 1], positions }),
    lines: lines.join('\n'),
  };
}

for (const level of ['1', '2'])
  it(`gives xtb's GFN${level} energy for a compound of each element up to radon`, async (test) => {
    needProgram('xtb', 'xtb');
    const cwd = createFolder(test);
    const errors = [];
    for (let element = 1; element <= 86; element++) {
      const { structure, lines } = compoundOf(element);
      if (level === '2' && symbols[element] === 'Hf') {
        // Nor does xtb's converge for this one.
        await assert.rejects(calculate(structure, { method: 'gfn2' }), /did not converge/);
        continue;
      }
      const { energy, multiplicity } = await calculate(structure, { method: `gfn${level}` });
      writeFileSync(join(cwd, 'job.xyz'), `3\n\n${lines}\n`);
      const { stdout } = spawnSync(
        'xtb',
        ['job.xyz', '--gfn', level, '--acc', '0.001', '--norestart', '--uhf', multiplicity - 1],
        { cwd, encoding: 'utf8' },
      );
      errors.push([
        symbols[element],
        energy / HARTREE - Number(/TOTAL ENERGY +(\S+)/.exec(stdout)?.[1]),
      ]);
    }
    assert.deepEqual(
      errors.filter(([, error]) => !(Math.abs(error) < 1e-5)).map(([symbol]) => symbol),
      HIGHER_SOLUTIONS[`gfn${level}`],
    );
  });

it("gives MOPAC's PM3 heat for a compound of each element that it has, radicals too", async (test) => {
  needProgram('mopac', 'mopac');
  const cwd = createFolder(test);
  const errors = [];
  for (const element of Object.keys(readJson('core/quantum/pm3/table.json')).map(Number)) {
    const { structure, lines } = compoundOf(element);
    const { energy, multiplicity } = await calculate(structure, { method: 'pm3' });
    writeFileSync(
      join(cwd, 'job.mop'),
      `PM3 1SCF PRECISE NOMM GEO-OK ${multiplicity > 1 ? 'UHF' : ''}\n\n\n${lines}\n`,
    );
    spawnSync('mopac', ['job.mop'], { cwd });
    errors.push([
      symbols[element],
      energy -
        Number(
          /FINAL HEAT OF FORMATION = +(\S+)/.exec(readFileSync(join(cwd, 'job.out'), 'utf8'))?.[1],
        ),
    ]);
  }
  assert.deepEqual(
    errors.filter(([, error]) => !(Math.abs(error) < 0.01)).map(([symbol]) => symbol),
    HIGHER_SOLUTIONS.pm3,
  );
});

it("gives xtb's bond orders as Mayer's, and MOPAC's as Wiberg's", async (test) => {
  needProgram('xtb', 'xtb');
  needProgram('mopac', 'mopac');
  const cwd = createFolder(test);
  const structure = await fromSmiles('C=CC(=O)SC#N');
  const xyz = await writeStructure(structure, 'xyz');
  const orderOf = ({ bondOrders }, first, second) =>
    bondOrders.find(({ atoms }) => String(atoms) === `${first},${second}`);

  writeFileSync(join(cwd, 'job.xyz'), xyz);
  spawnSync('xtb', ['job.xyz', '--acc', '0.001'], { cwd });
  const tight = await electronicStructure(structure, { method: 'gfn2' });
  const listed = readFileSync(join(cwd, 'wbo'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number));
  assert.ok(listed.length >= 9);
  for (const [first, second, order] of listed)
    assert.ok(Math.abs(orderOf(tight, first - 1, second - 1).mayer - order) < 1e-4);

  writeFileSync(
    join(cwd, 'job.mop'),
    `PM3 1SCF PRECISE BONDS\n\n\n${xyz.split('\n').slice(2).join('\n')}`,
  );
  spawnSync('mopac', ['job.mop'], { cwd });
  const [, ofFirst] = /BOND ORDERS[^]*?\n +1 +C +\(\S+\) +2 +C +(\S+)/.exec(
    readFileSync(join(cwd, 'job.out'), 'utf8'),
  );
  assert.ok(
    Math.abs(
      orderOf(await electronicStructure(structure, { method: 'pm3' }), 0, 1).wiberg - ofFirst,
    ) < 1e-3,
  );
});
