// Parsing in Node, on one thread, beside Mol* and RDKit.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { REFERENCE } from '../../scripts/paths.js';
import { median, RESULTS, summarize } from '../harness.js';
import { runPython } from '../../scripts/python.js';

const RUNS = 7;
const ENTRIES = ['mmcif/4hhb.cif.gz', 'mmcif/1ffk.cif.gz', 'mmcif/4v5a.cif.gz'];
/** Each is repeated to about 20,000 records. */
const LIBRARIES = { 'sdf/cdk2.sdf': 425, 'sdf/nci-200.sdf.gz': 100 };

function textOf(file) {
  const bytes = readFileSync(join(REFERENCE, 'formats', file));
  return (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

/** The contenders take turns, so that each has the same share of garbage and of warming up. */
async function timeEach(contenders) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let run = 0; run < RUNS; run++) {
    for (const [name, work] of Object.entries(contenders)) {
      const start = performance.now();
      await work();
      times[name].push(performance.now() - start);
    }
  }
  return times;
}

function loadMolstar() {
  const load = (path) => createRequire(import.meta.url)(`molstar/lib/commonjs/${path}.js`);
  const { CIF } = load('mol-io/reader/cif');
  const { trajectoryFromMmCIF } = load('mol-model-formats/structure/mmcif');
  const { Structure } = load('mol-model/structure');
  const readModel = async (text) => {
    const { result } = await CIF.parseText(text).run();
    return (await trajectoryFromMmCIF(result.blocks[0]).run()).representative;
  };
  const readBonded = async (text) =>
    Structure.ofModel(await readModel(text)).units.map(({ bonds }) => bonds);
  return { readModel, readBonded };
}

async function raceMmcif(core) {
  const molstar = loadMolstar();
  const rows = {};
  for (const file of ENTRIES) {
    const text = textOf(file);
    const times = await timeEach({
      'labtags, with bonds': () => core.readStructure(text),
      'Mol*, model only': () => molstar.readModel(text),
      'Mol*, with bonds': () => molstar.readBonded(text),
    });
    rows[file] = Object.fromEntries(
      Object.entries(times).map(([name, values]) => [name, summarize(values)]),
    );
  }
  console.log(`\nmmCIF text to atoms, ms, median of ${RUNS}`);
  console.table(rows);
}

async function raceSdf(core) {
  const rows = {};
  for (const [file, repeats] of Object.entries(LIBRARIES)) {
    const path = join(RESULTS, 'library.sdf');
    writeFileSync(path, textOf(file).repeat(repeats));
    let records = 0;
    const { labtags } = await timeEach({
      async labtags() {
        records = 0;
        for await (const { atomCount } of core.readStructures(pathToFileURL(path)))
          records += Math.sign(atomCount);
      },
    });
    const rdkit = runPython(
      'files/rdkit_speed.py',
      { module: 'rdkit', packages: ['python3-rdkit'] },
      path,
      RUNS,
    );
    const rate = (times) => Math.round((1000 * records) / median(times));
    rows[file] = {
      records,
      labtags: rate(labtags),
      RDKit: rate(rdkit.True),
      'RDKit, not sanitising': rate(rdkit.False),
    };
  }
  console.log(`\nSDF records a second, from a file, median of ${RUNS}`);
  console.table(rows);
}

export async function raceParsers() {
  const core = await import('../../dist/lib/core.js');
  await raceMmcif(core);
  await raceSdf(core);
}
