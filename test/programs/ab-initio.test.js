// What the reference files do not reach: heavier elements, DFT's gradients, excitations and shieldings.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import {
  calculate,
  excitations,
  predictNmr,
  Structure,
  writeStructure,
} from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { createFolder, needProgram } from './debian.js';

const HARTREE = 627.509474063;
const BOHR = 0.529177210903;
const FUNCTIONALS = { hf: '"hf"', svwn: 'svwn5', pbe: '"pbe"' };
const { symbols, covalentRadii } = JSON.parse(
  readFileSync(inProject('core/model/element-table.json'), 'utf8'),
);
const FORMALDEHYDE = Structure.from({
  elements: [8, 6, 1, 1],
  positions: [0, 0.05, 1.21, 0, 0, 0, 0.93, 0.1, -0.59, -0.95, 0, -0.57],
});
const linesOf = async (structure) =>
  (await writeStructure(structure, 'xyz')).split('\n').slice(2).join('\n');
const largestGap = (ours, theirs) => {
  assert.equal(ours.length, theirs.length);
  return Math.max(...theirs.map((value, at) => Math.abs(value - ours[at])));
};

/** The hydride of a main-group element, in no symmetry. */
function hydrideOf(symbol, count) {
  const element = symbols.indexOf(symbol);
  const directions = [
    [0.6, 0.55, 0.58],
    [-0.55, -0.6, 0.58],
    [-0.58, 0.58, -0.57],
    [0.57, -0.56, -0.6],
  ].slice(0, count);
  const reach = covalentRadii[element] + 0.33;
  return Structure.from({
    elements: [element, ...directions.map(() => 1)],
    positions: [0, 0, 0, ...directions.flat().map((own) => Number((own * reach).toFixed(3)))],
  });
}

async function runPsi4(cwd, structure, method, basis) {
  const input = `
import json
molecule {
${await linesOf(structure)}
symmetry c1
no_com
no_reorient
}
set {
basis ${basis}
scf_type pk
d_convergence 9
dft_radial_points 120
dft_spherical_points 590
}
svwn5 = {"name": "svwn5", "x_functionals": {"LDA_X": {}}, "c_functionals": {"LDA_C_VWN": {}}}
slopes, wavefunction = gradient("scf", dft_functional=${FUNCTIONALS[method]}, return_wfn=True)
json.dump([wavefunction.energy(), slopes.np.flatten().tolist()], open("answer.json", "w"))
`;
  writeFileSync(join(cwd, 'job.in'), input);
  const { status, stdout } = spawnSync('psi4', ['job.in'], { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
  return JSON.parse(readFileSync(join(cwd, 'answer.json'), 'utf8'));
}

// ZnH₂ is left out of STO-3G, where Psi4 itself finds another solution from each first guess.
for (const [method, basis, hydrides, tolerance] of [
  ['hf', 'sto-3g', { Li: 1, Si: 4, K: 1, Br: 1, Sn: 4, I: 1 }, 1e-6],
  ['hf', '3-21g', { B: 3, Na: 1, P: 3, Ca: 2 }, 1e-6],
  ['hf', '6-31g', { Be: 2, Al: 3, Cl: 1, K: 1 }, 1e-6],
  ['hf', 'minix', { Li: 1, Mg: 2, S: 2, Zn: 2, Se: 2 }, 1e-6],
  ['svwn', '6-31g', { N: 3, S: 2 }, 1e-4],
  ['pbe', 'sto-3g', { Li: 1, O: 2, Cl: 1, Br: 1, I: 1 }, 1e-4],
])
  it(`gives Psi4's ${method}/${basis} energies and gradients for hydrides`, async (test) => {
    needProgram('psi4', 'psi4');
    const cwd = createFolder(test);
    for (const [symbol, count] of Object.entries(hydrides)) {
      const structure = hydrideOf(symbol, count);
      const [energy, slopes] = await runPsi4(cwd, structure, method, basis);
      const ours = await calculate(structure, { method, basis });
      const gaps = [
        Math.abs(ours.energy / HARTREE - energy),
        largestGap(
          ours.gradient.map((slope) => (slope * BOHR) / HARTREE),
          slopes,
        ),
      ];
      test.diagnostic(`${symbol}: ${gaps.map((gap) => gap.toExponential(1))}`);
      assert.ok(Math.max(...gaps) < tolerance, `${symbol}: ${gaps}`);
    }
  });

for (const [method, functional] of Object.entries({ svwn: 'slater vwn_5', pbe: 'xpbe96 cpbe96' }))
  it(`gives NWChem's ${method} excitations and shieldings`, async (test) => {
    needProgram('nwchem', 'nwchem');
    const cwd = createFolder(test);
    const input = [
      `geometry noautosym noautoz nocenter\n${await linesOf(FORMALDEHYDE)}end`,
      'basis\n* library 6-31g\nend',
      `dft\nxc ${functional}\ngrid xfine\nconvergence density 1e-8\nend`,
      'property\nshielding\nend\ntask dft property',
      'tddft\ncis\nnroots 7\nnotriplet\nthresh 1e-6\nend\ntask tddft energy\n',
    ];
    writeFileSync(join(cwd, 'job.nw'), input.join('\n'));
    const { stdout } = spawnSync('nwchem', ['job.nw'], { cwd, encoding: 'utf8' });
    const read = (pattern) => [...stdout.matchAll(pattern)].map(([, value]) => Number(value));
    const { transitions } = await excitations(FORMALDEHYDE, { method, count: 5 });
    const { shieldings } = await predictNmr(FORMALDEHYDE, { method, conformers: 0 });
    const gaps = [
      largestGap(
        transitions.map(({ energy }) => energy),
        read(/Root +\d+ singlet .*? (\S+) eV/g).slice(0, 5),
      ),
      largestGap(shieldings, read(/isotropic = +(\S+)/g)),
    ];
    test.diagnostic(`${gaps[0].toExponential(1)} eV, ${gaps[1].toExponential(1)} ppm`);
    assert.ok(gaps[0] < 0.001 && gaps[1] < 0.05, String(gaps));
  });
