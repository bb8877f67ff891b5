// Builds dist/lib (for bundlers and Node), dist/cdn (for script tags) and dist/types.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { build } from 'rolldown';
import { buildEditorHints } from './build-editor-hints.js';
import { buildFrameworkTypes } from './build-framework-types.js';
import './build-kernels.js';
import { RDKIT_WASM } from './build-rdkit.js';
import { buildStrings } from './build-strings.js';
import { PACKAGE } from './manifest.js';
import { inProject } from './paths.js';

const root = inProject();
const { dependencies } = PACKAGE;
const PAGE_ENTRIES = { labtags: 'components/index.ts', core: 'core/index.ts' };
const TAG_ENTRIES = Object.fromEntries(
  ['mol-viewer', 'gpu-chart', 'spectrum-plot', 'ternary-plot', 'md-runner'].map((tag) => [
    tag,
    `components/${tag}/index.ts`,
  ]),
);
const WORKER_ENTRY = { worker: 'core/tasks/worker.ts' };
const SIMULATION_ENTRY = { 'simulation-worker': 'core/tasks/simulation-worker.ts' };

/** A file and all that it imports at once; not what it imports on first use, nor types alone. */
function staticImportsOf(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  const source = file.endsWith('.ts') ? readFileSync(file, 'utf8') : '';
  for (const [, path] of source.matchAll(/^(?:import|export) (?!type )[^;=(]*? from '(\.[^']*)'/gm))
    staticImportsOf(resolve(dirname(file), path.replace(/\.js$/, '.ts')), found);
  return found;
}

const importsOf = (...files) =>
  new Set(files.flatMap((file) => [...staticImportsOf(resolve(root, file))]));

/** One chunk of these files and their imports, less what a group listed before it or the entry has. */
function chunkOf(name, files, entry) {
  const [own, taken] = [importsOf(...files), importsOf(...entry)];
  return {
    name,
    test: (id) => own.has(resolve(id)) && !taken.has(resolve(id)),
    includeDependenciesRecursively: false,
  };
}

const inOrder = (groups) =>
  groups.map((group, index) => ({ ...group, priority: groups.length - index }));
const pageChunk = (name, ...files) => chunkOf(name, files, [PAGE_ENTRIES.labtags]);
const workerChunk = (name, ...files) => chunkOf(name, files, [WORKER_ENTRY.worker]);

// Left to itself, the bundler cuts an engine into a chunk for each set of lazy parts that share code.
const PAGE_GROUPS = inOrder([
  {
    name: 'runtime',
    // Whatever an engine shares with an entry belongs here, or the entry would have to export it.
    test: /core.(runtime.(?!node-|copy-in-slices|workspace|point-kernel)|tasks.(in-file|read-file|read-table|run-task)\.ts|math.sort-order|plot.(number-format|data.given))|shared.(events|keys|picture|canvas-binding|gestures|latest-job|sync-group|json-attribute|resolve-url|molecule.no-file)\.ts/,
  },
  pageChunk(
    'chart',
    'components/gpu-chart/engine.ts',
    'core/plot/marks/hit.ts',
    'core/plot/marks/x-errors.ts',
    'core/plot/marks/color-bar.ts',
  ),
  pageChunk(
    'rows',
    'core/plot/marks/decimate.ts',
    'core/plot/marks/sorted-rows.ts',
    'core/plot/marks/spacing.ts',
  ),
  pageChunk('curves', 'core/plot/marks/line.ts'),
  pageChunk('points', 'core/plot/marks/points.ts'),
  pageChunk(
    'structure',
    'core/model/structure.ts',
    'core/analysis/addresses.ts',
    'core/tasks/run-with-copy.ts',
    'core/model/alternates.ts',
    'core/model/unit-cell.ts',
    'core/model/same-atoms.ts',
  ),
  pageChunk(
    'scene',
    'components/shared/molecule/presenter.ts',
    'components/shared/molecule/scene-interaction.ts',
    'components/shared/molecule/player-buttons.ts',
    'components/shared/molecule/player-styles.ts',
    'components/shared/late-styles.ts',
    'components/shared/reduced-motion.ts',
    'components/shared/attribute-values.ts',
    'core/scene/scene.ts',
    'core/scene/looks.ts',
    'core/scene/colors.ts',
  ),
  pageChunk('viewer', 'components/mol-viewer/viewer-presenter.ts'),
  pageChunk('system', 'core/forcefield/system.ts'),
  pageChunk('workspace', 'core/runtime/workspace.ts'),
  pageChunk(
    'grids',
    'core/tasks/marching-cubes.ts',
    'core/tasks/potentials.ts',
    'core/analysis/surface/surface-plan.ts',
  ),
  // What core.js shares with the readers and writers, which it would otherwise have to export.
  pageChunk('sum', 'core/math/sum.ts'),
  pageChunk('born-parameters', 'core/forcefield/born-parameters.ts'),
  pageChunk('born-radii', 'core/forcefield/generalized-born.ts', 'core/forcefield/bonded.ts'),
  pageChunk('packed-place', 'core/quantum/integrals/packed-place.ts'),
  pageChunk('method-names', 'core/forcefield/method-names.ts'),
  pageChunk('constants', 'core/math/constants.ts'),
  pageChunk('matrix', 'core/math/matrix.ts'),
  pageChunk('k-points', 'core/materials/k-points.ts', 'core/materials/bloch-sum.ts'),
  pageChunk('number-lists', 'core/tasks/number-lists.ts', 'core/tasks/chart-columns.ts'),
  pageChunk('lattice', 'core/analysis/crystal/lattice.ts'),
  pageChunk(
    'measures',
    'core/analysis/bondi-radii.ts',
    'core/analysis/crystal/copy-rules.ts',
    'core/analysis/crystal/fill-sites.ts',
    'core/analysis/crystal/space-group.ts',
    'core/analysis/composition.ts',
    'core/analysis/rings.ts',
    'core/analysis/rotatable-bonds.ts',
    'core/analysis/superpose.ts',
  ),
  pageChunk(
    'chemistry',
    'core/analysis/valences/perceive-chemistry.ts',
    'core/chemistry/gasteiger.ts',
    'core/chemistry/properties/helicity.ts',
    'core/tasks/method-backend.ts',
  ),
  pageChunk('dynamics', 'core/tasks/open-simulation.ts', 'core/dynamics/checkpoint/signature.ts'),
  {
    name: 'signal',
    test: /core.analysis.(arpls|baseline|broaden|peaks|smoothing)\.ts/,
    includeDependenciesRecursively: false,
  },
]);

const WORKER_GROUPS = inOrder([
  workerChunk(
    'text',
    'core/io/text.ts',
    'core/io/markup.ts',
    'core/io/numbers.ts',
    'core/runtime/limits.ts',
  ),
  workerChunk('orca-banner', 'core/io/orca/is-orca.ts'),
  workerChunk('sort', 'core/tasks/sort-task.ts'),
  workerChunk(
    'table',
    'core/io/table/parse-table.ts',
    'core/io/table/delimited-table.ts',
    'core/io/table/cell-limit.ts',
  ),
  workerChunk(
    'spectra',
    'core/io/spectra/parse-spectra.ts',
    'core/io/spectra/spectrum-kind.ts',
    'core/spectroscopy/prepare-spectra.ts',
  ),
  workerChunk(
    'structure',
    'core/tasks/structure-task.ts',
    'core/scene/build-scene.ts',
    'core/io/atom-table-builder.ts',
    'core/io/model-collector.ts',
    'core/io/atom-site.ts',
  ),
]);

/** Removes comments and indents from WGSL and CSS, which the JavaScript minifier sees as strings. */
function compact(source) {
  return source
    .replace(/\/\/ .*|\/\*[^]*?\*\//g, '')
    .replace(/\s*\n\s*/g, '\n')
    .trim();
}

/** A space stays between two words, and between two operators, which could run together into another. */
const compactWgsl = (source) =>
  compact(source)
    .replace(/(?<=(\S))\s+(?=(\S))/g, (_, before, after) =>
      /\w\w|[-+*/%&|^<>=!]{2}/.test(before + after) ? ' ' : '',
    )
    .replace(/(?<=\d\.)0(?![\w.])|,(?=[)}])/g, '');
const compactCss = (source) =>
  compact(source)
    .replace(/\s*([{};,])\s+|(:) /g, '$1$2')
    .replaceAll(';}', '}');

/** Does for the build what Vite does for the source in development. */
const sourceConventions = {
  name: 'source-conventions',
  resolveId: (id, importer) => (id.endsWith('.wgsl?raw') ? resolve(dirname(importer), id) : null),
  load(id) {
    if (!id.endsWith('.wgsl?raw')) return null;
    const code = compactWgsl(readFileSync(id.slice(0, -'?raw'.length), 'utf8'));
    return { code, moduleType: 'text' };
  },
  transform(code, id) {
    if (/(run-task|simulation-thread)\.ts$/.test(id))
      return code.replace("worker.ts'", "worker.js'");
    if (id.endsWith('toolkit.ts')) return code.replace('./generated/rdkit.wasm', './rdkit.wasm');
    if (id.endsWith('styles.ts')) return code.replace(/css`[^`]*`/g, compactCss);
    // The indents within templates would outlast the minifier. `String` is Lit's default, written for the manifest.
    return /components[\\/].*\.ts$/.test(id)
      ? code.replace(/^ +|(?<=: \{ )type: String\b,?/gm, '')
      : null;
  },
};

/** The bundler's one helper would cost each engine a round trip before it could run. */
const inlineRuntime = {
  name: 'inline-runtime',
  generateBundle(_, bundle) {
    const runtime = Object.values(bundle).find(({ name }) => name === 'rolldown-runtime');
    const [, body, helper] = /^(.*)export\{(\w+)\};\s*$/s.exec(runtime?.code ?? '') ?? [];
    if (!helper) return;
    const statement = new RegExp(
      `import\\{${helper}(?: as ([\\w$]+))?\\}from"./${runtime.fileName}";`,
    );
    for (const chunk of Object.values(bundle))
      chunk.code = chunk.code.replace(
        statement,
        (__, name = helper) => `var ${name}=(()=>{${body}return ${helper}})();`,
      );
  },
};

// Every chunk lies beside worker.js, which is found relative to whichever of them starts it.
const common = {
  cwd: root,
  platform: 'neutral',
  plugins: [sourceConventions],
  transform: { target: 'es2022' },
};

const chunkFileNames = '[name]-[hash:7].js';

rmSync(resolve(root, 'dist'), { recursive: true, force: true });

await build({
  ...common,
  // The package has RDKit's 7 MB only once.
  plugins: [
    sourceConventions,
    { name: 'one-wasm', renderChunk: (code) => code.replace('./rdkit.wasm', '../cdn/rdkit.wasm') },
  ],
  input: { ...PAGE_ENTRIES, ...WORKER_ENTRY, ...SIMULATION_ENTRY, ...TAG_ENTRIES },
  external: (id) => Object.keys(dependencies).some((name) => `${id}/`.startsWith(`${name}/`)),
  output: { dir: 'dist/lib', chunkFileNames },
});

const cdn = {
  ...common,
  plugins: [sourceConventions, inlineRuntime],
  // Lit's build for Node runs in browsers too, and lets a server import the same file.
  resolve: {
    conditionNames: ['node', 'import', 'default'],
    mainFields: ['module', 'main'],
    alias: { '@lit-labs/ssr-dom-shim': resolve(root, 'scripts/server-dom.js') },
  },
  // Shared code may then stay in an entry, where it would otherwise cost a request of its own.
  preserveEntrySignatures: 'allow-extension',
};
const cdnOutput = { dir: 'dist/cdn', chunkFileNames, minify: true, comments: false };
const BANNER = '/*! labtags, MIT. Includes Lit (BSD-3-Clause) and more: see NOTICE. */';

await build({
  ...cdn,
  input: PAGE_ENTRIES,
  output: {
    ...cdnOutput,
    postBanner: ({ isEntry }) => (isEntry ? BANNER : ''),
    codeSplitting: { groups: PAGE_GROUPS },
  },
});

// Built alone, the worker splits by what it needs and not by what the page does: fewer round trips.
await build({
  ...cdn,
  input: WORKER_ENTRY,
  output: {
    ...cdnOutput,
    chunkFileNames: `worker-${chunkFileNames}`,
    codeSplitting: { groups: WORKER_GROUPS },
  },
});

await build({
  ...cdn,
  input: SIMULATION_ENTRY,
  output: { ...cdnOutput, chunkFileNames: `simulation-worker-${chunkFileNames}` },
});

copyFileSync(RDKIT_WASM, resolve(root, 'dist/cdn/rdkit.wasm'));
buildStrings();
buildEditorHints();

if (!process.argv.includes('--no-types')) {
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json'], {
    cwd: root,
    stdio: 'inherit',
  });
  const loaderTypes = 'core/chemistry/rdkit/generated/loader.d.ts';
  cpSync(resolve(root, loaderTypes), resolve(root, 'dist/types', loaderTypes));
  buildFrameworkTypes();
}
