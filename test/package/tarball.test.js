import assert from 'node:assert/strict';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { publint } from 'publint';
import { build } from 'vite';
import { launchChromium, WEBGPU_FLAGS } from '../../scripts/browser.js';
import { echoPage, sendFile, startFileServer } from '../../scripts/file-server.js';
import { install, PROJECT, run, TARBALL } from './installed.js';
import { visitTags } from './visit.js';

const OTHER_BUDGET_BYTES = 120_000;
const RUNNER_BUDGET_BYTES = 140_000;
const CHART_BUDGET_BYTES = 70_000;
const RUNNER =
  '<md-runner topology="/app/peptide.prmtop.gz" src="/app/peptide.rst7.gz"></md-runner>';
const PRICES = [{ date: '2024-01-02', open: 2, high: 4, low: 1, close: 3 }];

describe('the packed package', () => {
  let app;
  let server;
  let browser;
  let served = [];

  const pageUrl = (
    host = 'localhost',
    query = {},
    tag = '<mol-viewer src="/app/1tii.pdb.gz"></mol-viewer>',
  ) => {
    const html = `<script type="module" src="/labtags/dist/cdn/labtags.js"></script>${tag}`;
    return `http://${host}:${server.port}/page?${new URLSearchParams({ html, ...query })}`;
  };
  const inNode = (source) =>
    run(app, process.execPath, '--input-type=module', '--eval', source).trim();

  before(async () => {
    app = install(TARBALL);
    for (const name of [
      '1tii.pdb.gz',
      'co2.csv',
      'simulated-ir.jdx',
      'simulated-soil.csv',
      'peptide.prmtop.gz',
      'peptide.rst7.gz',
    ])
      copyFileSync(join(PROJECT, 'samples', name), join(app, name));
    writeFileSync(join(app, 'prices.json'), JSON.stringify(PRICES));
    server = await startFileServer({
      app,
      page: echoPage,
      labtags(response, path) {
        served.push(join(app, 'node_modules/labtags', path));
        sendFile(response, served.at(-1));
      },
    });
    browser = await launchChromium([
      ...WEBGPU_FLAGS,
      '--host-resolver-rules=MAP insecure.test 127.0.0.1',
    ]);
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  const budgets = [
    ['<mol-viewer src="/app/1tii.pdb.gz"></mol-viewer>', OTHER_BUDGET_BYTES],
    ...['line', 'bar', 'scatter', 'histogram', 'heatmap'].map((type) => [
      `<gpu-chart src="/app/co2.csv" type="${type}"></gpu-chart>`,
      CHART_BUDGET_BYTES,
    ]),
    ['<spectrum-plot src="/app/simulated-ir.jdx"></spectrum-plot>', OTHER_BUDGET_BYTES],
    [
      '<ternary-plot src="/app/simulated-soil.csv" preset="usda"></ternary-plot>',
      OTHER_BUDGET_BYTES,
    ],
    [RUNNER, RUNNER_BUDGET_BYTES],
    ['<gpu-chart src="/app/prices.json"></gpu-chart>', CHART_BUDGET_BYTES],
  ];
  for (const [tag, budget] of budgets) {
    it(`draws ${tag} from one script tag, within its size budget`, async (test) => {
      served = [];
      assert.deepEqual(await visitTags(browser, pageUrl('localhost', {}, tag)), {
        backend: 'webgpu',
        workerCount: 1,
      });
      const bytes = [...new Set(served)].reduce(
        (sum, path) => sum + gzipSync(readFileSync(path)).length,
        0,
      );
      test.diagnostic(`${new Set(served).size} scripts, ${bytes} bytes gzipped`);
      assert.ok(bytes <= budget, `${bytes} bytes`);
    });
  }

  it('breaks no rule of the documented CSP', async () => {
    const [csp] = /^default-src.*/m.exec(readFileSync(join(PROJECT, 'docs/embedding.md'), 'utf8'));
    assert.deepEqual(await visitTags(browser, pageUrl('localhost', { csp })), {
      backend: 'webgpu',
      workerCount: 1,
    });
  });

  it('draws through Canvas 2D on an insecure origin', async () => {
    assert.equal((await visitTags(browser, pageUrl('insecure.test'))).backend, 'canvas2d');
  });

  it('bundles one tag without the others', async () => {
    const html =
      '<script type="module">import "labtags/gpu-chart";</script><gpu-chart src="/app/co2.csv"></gpu-chart>';
    writeFileSync(join(app, 'index.html'), html);
    await build({ root: app, base: './', configFile: false, logLevel: 'error' });
    assert.deepEqual(await visitTags(browser, `${server.origin}/app/dist/index.html`), {
      backend: 'webgpu',
      workerCount: 1,
    });
    const assets = join(app, 'dist/assets');
    const withViewer = readdirSync(assets).filter((name) =>
      readFileSync(join(assets, name), 'utf8').includes('stereo-labels'),
    );
    assert.deepEqual(withViewer, []);
  });

  it('runs a simulation on several workers in a cross-origin isolated page', async () => {
    const url = pageUrl('localhost', { isolated: '' }, RUNNER.replace('>', ' threads="3">'));
    assert.equal((await visitTags(browser, url, 3)).workerCount, 3);
  });

  for (const entry of ['labtags/core', 'labtags/dist/cdn/core.js']) {
    it(`runs ${entry} on threads in Node, and lets the script end without being disposed of`, () => {
      const source = `
        import { readFileSync } from 'node:fs';
        import { createSimulation } from '${entry}';
        const [topology, coordinates] = ['prmtop', 'rst7'].map((kind) => readFileSync('peptide.' + kind + '.gz'));
        const simulation = await createSimulation({ topology, coordinates, threads: 2 });
        await simulation.step(50);
        console.log(simulation.backend, simulation.threads, (await simulation.state()).time);`;
      assert.equal(inNode(source), 'cpu 2 0.1');
    });
  }

  const CORE = [
    'LabtagsError,Structure,Volume,applyModel,applyNcs',
    'aromaticity,arrhenius,bandStructure,blochSum,boys',
    'broaden,buildAssembly,buildFramework,butina,calculate',
    'calculateStats,capacitanceScan,cartesianToTernary,chartToArrow,cisd',
    'createSimulation,descriptors,doubleLayer,downsampleLTTB,dssp',
    'electronicGrid,electronicStructure,electrostaticPotential,embedDistances,environmentVectors',
    'exactMass,excitations,fillCell,findPeaks,findRings',
    'findSpaceGroup,fingerprint,formatScientific,formatValue,formatWithPrefix',
    'formula,fromSmiles,fromSmilesBatch,gasteigerCharges,gaussianIntegrals',
    'generateConformers,getBestPrefix,graphFeatures,growingString,hapticity',
    'helicity,hoseCodes,integrate,integrateBrillouinZone,kMesh',
    'marchingCubes,matchSmarts,molecularSurface,molecularWeight,movingAverage',
    'optimize,packChart,perceiveBondOrders,periodicBonds,predictNmr',
    'predictPka,prepare,rateConstants,react,reactionPath',
    'readSpectra,readStructure,readStructures,readTable,readTrajectory',
    'readVolume,relaxCrystal,rmsd,rmsdMatrix,rotatableBonds',
    'sasa,savitzkyGolay,schwarzBounds,setDatabaseUrl,setDihedral',
    'shapeDescriptors,solvationEnergy,solveKinetics,splitByMolecule,steadyState',
    'stereochemistry,subtractBaseline,superpose,symmetryMates,tanimoto',
    'ternaryToCartesian,to3D,toSmiles,trainModel,validate',
    'validateData,vibrations,writeCheckpoint,writeParameters,writeSimulation',
    'writeSpectra,writeStructure,writeVolume',
  ].join();
  const TAGS = 'GpuChart,MdRunner,MolViewer,SpectrumPlot,TernaryPlot,setStrings';
  const entries = {
    labtags: TAGS,
    'labtags/react': TAGS,
    'labtags/vue': TAGS,
    'labtags/svelte': TAGS,
    'labtags/gpu-chart': 'GpuChart,setStrings',
    'labtags/spectrum-plot': 'SpectrumPlot,setStrings',
    'labtags/ternary-plot': 'TernaryPlot,setStrings',
    'labtags/mol-viewer': 'MolViewer,setStrings',
    'labtags/md-runner': 'MdRunner,setStrings',
    'labtags/core': CORE,
    'labtags/dist/cdn/labtags.js': TAGS,
    'labtags/dist/cdn/core.js': CORE,
  };
  for (const [entry, names] of Object.entries(entries)) {
    it(`imports ${entry} in Node, with exactly its public names`, () => {
      assert.equal(inNode(`console.log(Object.keys(await import('${entry}')).join())`), names);
    });
  }

  it('makes a molecule from a SMILES in Node', () => {
    assert.equal(
      inNode("console.log((await (await import('labtags/core')).fromSmiles('CCO')).atomCount)"),
      '9',
    );
  });

  it('reads a file in Node', () => {
    const source = `
      import { readStructure } from 'labtags/core';
      const structure = await readStructure(new URL('1tii.pdb.gz', import.meta.url));
      const missing = await readStructure(new URL('absent.pdb', import.meta.url)).catch((error) => error);
      console.log(structure.atomCount, missing.code);`;
    assert.equal(inNode(source), '5684 not-found');
  });

  it('has types for the tag, its events and the core', () => {
    const source = `
      import 'labtags';
      import { readStructure, type LabtagsError } from 'labtags/core';
      const viewer = document.createElement('mol-viewer');
      viewer.structure = await readStructure('');
      viewer.addEventListener('pick', (event) => event.detail?.residueName.toLowerCase());
      viewer.addEventListener('error', (event): LabtagsError => event.error);
      viewer.addEventListener('click', (event) => event.clientX);
      export const element: HTMLElement = viewer;
      const chart = document.createElement('gpu-chart');
      chart.series = { title: 'Scan', series: [{ x: [new Date()], y: new Float32Array(1) }] };
      chart.xRange = [0, null];
      chart.appendData(0, { x: [1], y: [null] });
      chart.addEventListener('viewchange', (event) => event.detail.xRange?.[0].toFixed());
      // @ts-expect-error: not a type of chart
      chart.type = 'spline';
      // @ts-expect-error: not a representation
      viewer.representation = 'ribbons';
      // @ts-expect-error: not a field of the detail
      viewer.addEventListener('hover', (event) => event.detail?.residue);`;
    writeFileSync(join(app, 'use.ts'), source);
    const compiler = join(PROJECT, 'node_modules/typescript/bin/tsc');
    assert.equal(
      run(
        app,
        process.execPath,
        compiler,
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'use.ts',
      ),
      '',
    );
  });

  it('passes "Are the types wrong?" as a package of ES modules', () => {
    const report = run(
      PROJECT,
      join(PROJECT, 'node_modules/.bin/attw'),
      TARBALL,
      '--ignore-rules',
      'cjs-resolves-to-esm',
      '--no-definitely-typed',
    );
    assert.match(report, /No problems found/);
  });

  it('gives editors the values of an attribute', () => {
    const read = (path) =>
      JSON.parse(readFileSync(join(app, 'node_modules/labtags', path), 'utf8'));
    const themeOf = (tags) =>
      tags.find(({ name }) => name === 'md-runner').attributes.find(({ name }) => name === 'theme');
    assert.deepEqual(
      themeOf(read('dist/html-data.json').tags).values.map(({ name }) => name),
      ['auto', 'dark', 'light'],
    );
    const { elements } = read(read('package.json')['web-types']).contributions.html;
    assert.deepEqual(themeOf(elements).value.type, ['"auto"', '"dark"', '"light"']);
  });

  it('passes publint', async () => {
    const { messages } = await publint({
      pkgDir: join(app, 'node_modules/labtags'),
      pack: false,
      level: 'warning',
    });
    assert.deepEqual(messages, []);
  });
});
