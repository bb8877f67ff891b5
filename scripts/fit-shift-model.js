// Fits the NMR shift model to the reference's training set, and writes its coefficients.
// The graphs are made by the product's own code, so that fitting and use cannot differ.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { RDKIT_WASM } from './build-rdkit.js';
import { inProject, REFERENCE } from './paths.js';
import { runPython } from './python.js';

const folder = mkdtempSync(join(tmpdir(), 'labtags-shifts-'));
await build({
  input: {
    graph: inProject('core/chemistry/rdkit/graph.ts'),
    shifts: inProject('core/spectroscopy/nmr/shift-graph.ts'),
  },
  platform: 'neutral',
  plugins: [
    {
      name: 'wasm-in-place',
      transform: (code) => code.replace('./generated/rdkit.wasm', pathToFileURL(RDKIT_WASM).href),
    },
  ],
  output: { dir: folder, entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
});
const { withGraph } = await import(pathToFileURL(join(folder, 'graph.mjs')));
const { environmentsOf, toShiftGraph } = await import(pathToFileURL(join(folder, 'shifts.mjs')));

const records = JSON.parse(gunzipSync(readFileSync(join(REFERENCE, 'measured/nmr-train.json.gz'))));
const molecules = [];
const environments = new Set();
for (const { smiles, c13 = {}, h1 = {} } of records) {
  const graph = await withGraph(smiles, (own) => toShiftGraph(own.skeleton().columns));
  const meanOf = (shifts) => shifts.reduce((sum, shift) => sum + shift) / shifts.length;
  const shifts = graph.traits.map((_, atom) => [
    c13[atom + 1] ?? null,
    h1[atom + 1] ? meanOf(h1[atom + 1]) : null,
  ]);
  for (const [atom, environment] of environmentsOf(graph).entries())
    if (graph.traits[atom][0] !== 'C' || shifts[atom].some((shift) => shift !== null))
      environments.add(environment);
  molecules.push({ ...graph, shifts });
}
const graphs = join(folder, 'graphs.json');
writeFileSync(graphs, JSON.stringify(molecules));
const model = runPython(
  inProject('scripts/fit-shift-model.py'),
  { module: 'torch', packages: ['python3-torch'] },
  graphs,
);
writeFileSync(
  inProject('core/spectroscopy/nmr/shift-model.json'),
  `${JSON.stringify({ ...model, environments: [...environments].sort() })}\n`,
);
rmSync(folder, { recursive: true });
