// k-points against ASE, trees against scikit-learn, environment vectors against TorchANI, and Arrow files as pyarrow reads them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import {
  applyModel,
  bandStructure,
  chartToArrow,
  doubleLayer,
  environmentVectors,
  fromSmiles,
  kMesh,
  readStructure,
  trainModel,
} from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { runPython } from '../../scripts/python.js';
import { assertClose } from '../reference/assert-close.js';
import { condaProgram } from './conda.js';
import { createFolder } from './debian.js';

const ASE = { module: 'ase', packages: ['python3-ase'] };
const SCIKIT = { module: 'sklearn', packages: ['python3-sklearn'] };

function ask(test, needs, name, input) {
  const path = join(createFolder(test), 'input.json');
  writeFileSync(path, JSON.stringify(input));
  return runPython(inProject('test/programs/libraries.py'), needs, name, path);
}

it("has ASE's meshes, in its order", (test) => {
  const sizes = [
    [1, 1, 1],
    [2, 2, 2],
    [3, 3, 1],
    [4, 5, 6],
    [12, 1, 7],
  ];
  for (const [at, wanted] of ask(test, ASE, 'meshes', sizes).entries())
    for (const [kind, gammaCentered] of [false, true].entries())
      assertClose(kMesh(sizes[at], { gammaCentered }).points.flat(), wanted[kind].flat(), 1e-14);
});

it("has ASE's special points for cubic, hexagonal and rectangular cells", async (test) => {
  const cells = [
    [
      [3, 0, 0],
      [0, 3, 0],
      [0, 0, 3],
    ],
    [
      [0, 2, 2],
      [2, 0, 2],
      [2, 2, 0],
    ],
    [
      [-2, 2, 2],
      [2, -2, 2],
      [2, 2, -2],
    ],
    [
      [3, 0, 0],
      [-1.5, 1.5 * Math.sqrt(3), 0],
      [0, 0, 4],
    ],
    [
      [3, 0, 0],
      [0, 3, 0],
      [0, 0, 4],
    ],
    [
      [3, 0, 0],
      [0, 3.5, 0],
      [0, 0, 4],
    ],
  ];
  for (const [at, wanted] of ask(test, ASE, 'special_points', cells).entries()) {
    const crystal = await readStructure(`1\nLattice="${cells[at].flat().join(' ')}"\nH 0 0 0\n`, {
      format: 'xyz',
    });
    const { specialPoints } = await bandStructure(crystal, { mesh: [1, 1, 1], points: 2 });
    for (const { label, k } of specialPoints) assertClose(k, wanted[label.replace('Γ', 'G')], 1e-9);
  }
});

it("boosts scikit-learn's trees, and grows as good a forest", async (test) => {
  // scikit-learn holds features in single precision.
  const [rows, fresh] = [0, 1].map((set) =>
    Array.from({ length: 600 }, (_, row) =>
      Array.from({ length: 6 }, (__, feature) =>
        Math.fround(
          Math.abs(1e4 * Math.sin(1 + set + row * 7.1 + feature * row ** 2 + feature)) % 1,
        ),
      ),
    ),
  );
  const truth = ([a, b, c, d, e]) =>
    10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e;
  const [values, flags] = [rows.map(truth), rows.map((row) => truth(row) > 14)];
  const wanted = ask(test, SCIKIT, 'trees', { rows, fresh, values, flags });
  const boost = async (targets) =>
    applyModel(
      await trainModel(rows, targets, { kind: 'gradient-boosting', minLeafSize: 10 }),
      rows,
    );
  assertClose(await boost(values), wanted.boosted, 1e-9);
  assertClose(await boost(flags), wanted.chances, 1e-9);
  const forest = await applyModel(
    await trainModel(rows, values, { kind: 'random-forest', trees: 300 }),
    fresh,
  );
  const [ours, theirs] = [forest, wanted.forest].map(
    (found) =>
      Math.hypot(...fresh.map((row, at) => found[at] - truth(row))) / Math.sqrt(fresh.length),
  );
  test.diagnostic(
    `Errors on new rows: ours ${ours.toFixed(3)}, scikit-learn's ${theirs.toFixed(3)}.`,
  );
  assertClose([ours / theirs], [1], 0.05);
});

it('writes Arrow that pyarrow reads', async (test) => {
  const { chart, anions } = await doubleLayer({ potential: 0.2 });
  const path = join(createFolder(test), 'chart.arrow');
  writeFileSync(path, await chartToArrow(chart));
  const script =
    'import json, sys, pyarrow.ipc as ipc; t = ipc.open_file(sys.argv[1]).read_all(); t.validate(full=True); ' +
    'print(json.dumps([t.to_pylist(), json.loads(t.schema.metadata[b"labtags.chart"])]))';
  const [rows, { title }] = JSON.parse(
    execFileSync(condaProgram('python', 'pyarrow'), ['-c', script, path]),
  );
  assert.deepEqual(
    rows.filter(({ label }) => label === 'Anions').map(({ y }) => y),
    [...anions],
  );
  assert.equal(title, chart.title);
});

it("has TorchANI's environment vectors", async (test) => {
  const elements = ['H', 'C', 'N', 'O'];
  const molecule = await fromSmiles('Cn1cnc2c1c(=O)n(C)c(=O)n2C');
  const species = molecule.atoms().map(({ element }) => elements.indexOf(element));
  const path = join(createFolder(test), 'input.json');
  writeFileSync(path, JSON.stringify({ species, positions: [...molecule.positions] }));
  const script = inProject('test/programs/libraries.py');
  const wanted = JSON.parse(
    execFileSync(condaProgram('python', 'torchani'), [script, 'environments', path]),
  );
  for (const [atom, vector] of (await environmentVectors(molecule, { elements })).entries())
    assertClose(vector, wanted[atom], 1e-5);
});
