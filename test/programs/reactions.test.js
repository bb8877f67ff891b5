// ReaxFF against LAMMPS, for more files and shapes than the reference has, and a transition state against xtb.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import {
  calculate,
  fromSmiles,
  reactionPath,
  Structure,
  writeStructure,
} from '../../dist/lib/core.js';
import { installDebianPackage } from '../../scripts/browser.js';
import { assertClose } from '../reference/assert-close.js';
import { condaProgram } from './conda.js';
import { createFolder, needProgram } from './debian.js';

const POTENTIALS = '/usr/share/lammps/potentials';
const HARTREE = 627.509474;
/** Each file, and molecules of its elements. Those in a list are a cluster on a coarse grid. */
const CASES = {
  cho: ['c1ccccc1O', 'C=C=C', '[C-]#[O+]', 'OO.O.O', ['C', 'C'], [...'CCOOHHHHCOHH']],
  rdx: ['C1N(CN(CN1[N+](=O)[O-])[N+](=O)[O-])[N+](=O)[O-]', 'N#N', [...'CNOHNNOHCHON']],
  budzien: ['CO[N+](=O)[O-]', [...'CNOHNNOHCHON']],
  mattsson: ['CSC', 'NCC(=O)O'],
  AB: ['[NH3+][BH3-]', [...'BNHHOHBNHHHH']],
  FC: ['FC(F)=C(F)F', [...'CFFCFCCF']],
  AuO: [['Au', 'Au', 'O', 'H', 'Au', 'O', 'H', 'H']],
  ZnOH: [['Zn', 'O', 'O', 'H', 'H', 'Zn', 'O', 'H']],
  Fe_O_C_H: [['Fe', 'O', 'C', 'H', 'O', 'Fe', 'H', 'H', 'O', 'C']],
  V_O_C_H: [['V', 'O', 'O', 'V', 'C', 'H', 'O', 'H', 'H']],
};

async function joltedStructure(molecule) {
  const { elements, positions } = Array.isArray(molecule)
    ? {
        elements: molecule,
        positions: molecule.flatMap((_, at) =>
          [at % 2, (at >> 1) % 2, at >> 2].map((step) => (molecule.length > 2 ? 1.75 : 1.2) * step),
        ),
      }
    : await fromSmiles(molecule);
  return Structure.from({
    elements,
    positions: positions.map((value, at) => value + 0.12 * Math.sin(7.3 * at * at + 1)),
  });
}

function runLammps(cwd, file, structure) {
  const symbols = structure.atoms().map(({ element }) => element);
  const kinds = [...new Set(symbols)];
  const script = [
    'units real\natom_style charge\nboundary f f f\nregion all block -50 50 -50 50 -50 50',
    `create_box ${kinds.length} all\nmass * 1`,
    ...structure
      .atoms()
      .map(
        ({ element, position }) =>
          `create_atoms ${kinds.indexOf(element) + 1} single ${position.join(' ')}`,
      ),
    `pair_style reaxff NULL\npair_coeff * * ${file} ${kinds.join(' ')}`,
    'fix charges all qeq/reaxff 1 0 10 1e-12 reaxff\nrun 0\nprint "ENERGY $(pe:%.10f)"',
    'write_dump all custom atoms.dump q fx fy fz modify sort id format float %.10f',
  ];
  const { stdout } = spawnSync(condaProgram('lmp', 'lammps'), ['-log', 'none'], {
    cwd,
    input: `${script.join('\n')}\n`,
    encoding: 'utf8',
  });
  assert.match(stdout, /^ENERGY/m);
  const rows = readFileSync(join(cwd, 'atoms.dump'), 'utf8')
    .trim()
    .split('\n')
    .slice(9)
    .map((row) => row.split(' ').map(Number));
  return {
    energy: Number(/^ENERGY (\S+)/m.exec(stdout)[1]),
    charges: rows.map(([charge]) => charge),
    gradient: rows.flatMap(([, ...force]) => force.map((part) => -part)),
  };
}

for (const [name, molecules] of Object.entries(CASES))
  it(`gives LAMMPS's ReaxFF energies with ffield.reax.${name}`, async (test) => {
    if (!existsSync(POTENTIALS)) installDebianPackage('lammps-data');
    const file = `${POTENTIALS}/ffield.reax.${name}`;
    for (const molecule of molecules) {
      const structure = await joltedStructure(molecule);
      const found = await calculate(structure, {
        method: 'reaxff',
        parameters: [readFileSync(file)],
      });
      const wanted = runLammps(createFolder(test), file, structure);
      test.diagnostic(
        `${molecule}: off by ${(found.energy - wanted.energy).toExponential(1)} kcal/mol`,
      );
      assertClose([found.energy], [wanted.energy], 0.001);
      assertClose(found.charges, wanted.charges, 1e-6);
      // LAMMPS's forces leave out the change of the charges.
      assertClose(found.gradient, wanted.gradient, 1);
    }
  });

it("finds a saddle between HCN and HNC that is xtb's too", async (test) => {
  needProgram('xtb', 'xtb');
  const along = (...xs) =>
    Structure.from({ elements: ['H', 'C', 'N'], positions: xs.flatMap((x) => [x, 0, 0]) });
  const path = await reactionPath(along(-1.06, 0, 1.15), along(2.16, 0, 1.17), { method: 'gfn2' });
  for (const { structure, energy, frequencies } of [
    path.reactant,
    path.transitionState,
    path.product,
  ]) {
    const cwd = createFolder(test);
    writeFileSync(
      join(cwd, 'job.xyz'),
      await writeStructure(structure, 'xyz', { onWarning: () => undefined }),
    );
    const { stdout } = spawnSync(
      'xtb',
      ['job.xyz', frequencies[0] < 0 ? '--hess' : '--grad', '--acc', '0.001'],
      {
        cwd,
        encoding: 'utf8',
      },
    );
    assertClose([energy], [HARTREE * Number(/TOTAL ENERGY +(\S+)/.exec(stdout)[1])], 1e-3);
    assert.ok(Number(/GRADIENT NORM +(\S+)/.exec(stdout)[1]) < 1e-4);
    if (frequencies[0] > 0) continue;
    const listed = [
      ...readFileSync(join(cwd, 'vibspectrum'), 'utf8').matchAll(/^ +\d+ +a +(\S+)/gm),
    ];
    assertClose(
      frequencies,
      listed.map(([, wavenumber]) => Number(wavenumber)),
      2,
    );
  }
});
