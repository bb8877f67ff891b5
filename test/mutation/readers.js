// Each reader, with the whole files that its mutants are made from.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as core from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { referenceUrl } from '../reference/cases.js';
import { DIMER, TEXT_FORMATS } from '../support/formats.js';
import { GROMACS_TOPOLOGY, GROMACS_COORDINATES } from '../support/gromacs.js';
import { abif, TRACE_TAGS } from '../support/spectra.js';
import { blob, gridOf } from '../support/volumes.js';
import { SMALL_WEIGHTS } from '../support/weights.js';
import * as sound from './soundness.js';

const CHECKPOINT_LINE = Buffer.from('labtags checkpoint 1\n');
const MOST_STEPPED_ATOMS = 200;
const QUIET = { onWarning: () => undefined };

function load(path) {
  const bytes = readFileSync(path);
  return String(path).endsWith('.gz') ? gunzipSync(bytes) : bytes;
}

const sample = (name) => load(inProject(`samples/${name}`));
const named = (names, make) => names.split(/\s+/).map((name) => [name, () => make(name)]);
const samples = (names) => named(names, sample);
const references = (folder, names) =>
  named(names, (name) => load(referenceUrl(`${folder}/${name}`)));
const inline = (files) => Object.entries(files).map(([name, file]) => [name, () => file]);
const ofFormats = (names) => named(names, (name) => TEXT_FORMATS[name]);
const firstLines = (seeds, count) =>
  seeds.map(([name, make]) => [name, () => `${String(make()).split('\n', count).join('\n')}\n`]);

const PEPTIDE = { topology: sample('peptide.prmtop.gz'), coordinates: sample('peptide.rst7.gz') };
const WATER = { topology: sample('water.prmtop.gz') };
const peptide = () => core.readStructure(sample('peptide.pdb'));
const simulate = (options) => core.createSimulation({ ...options, backend: 'reference' });
/** ff19SB has CMAPs. */
const runWithMaps = async () =>
  simulate({
    structure: await peptide(),
    forceField: 'ff19SB',
    parameters: references(
      'dynamics/amber',
      'parm19.dat frcmod.ff19SB amino19.lib aminont12.lib aminoct12.lib',
    ).map(([, make]) => make()),
    seed: 1,
  });
const exported = (name) =>
  named(name, async () => core.writeSimulation(await runWithMaps(), name.split('.')[1], QUIET));
const checkpointBody = (bytes) => gunzipSync(bytes.subarray(CHECKPOINT_LINE.length));

async function calculateByFile(method, file) {
  const positions = [0, 0, 0, 1.45, 0, 0, -0.3, 0.9, 0, 1.75, 0, 0.9];
  const peroxide = core.Structure.from({ elements: [8, 8, 1, 1], positions });
  const { energy, gradient } = await core.calculate(peroxide, { method, parameters: [file] });
  assert.ok([energy, ...gradient].every(Number.isFinite));
}

async function readStructure(bytes, name) {
  for (const strictness of ['loose', 'medium'])
    sound.checkStructure(await core.readStructure(bytes, { name, strictness }));
}

async function readStream(bytes, name) {
  for await (const structure of core.readStructures(bytes, { name, onError: sound.checkError }))
    sound.checkStructure(structure);
}

const readTrajectory = async (bytes, name) =>
  sound.checkTrajectory(await core.readTrajectory(bytes, { name }));
const readVolume = async (bytes, name) => sound.checkVolume(await core.readVolume(bytes, { name }));
const readSpectra = async (bytes, name) =>
  sound.checkSpectra(await core.readSpectra(bytes, { name }));
const readTable = async (bytes, name) => sound.checkTable(await core.readTable(bytes, { name }));

async function readRun(options) {
  const simulation = await simulate(options);
  try {
    sound.checkSystem(simulation);
    if (simulation.atomCount <= MOST_STEPPED_ATOMS) await simulation.step();
    sound.checkState(simulation.observe(0), simulation.atomCount);
  } finally {
    simulation.dispose();
  }
}

let protein;

/**
 * `seeds` are pairs of a name and a function that gives the file. `kind` chooses the mutations, and
 * is `text` if not given. A `cost` of 10 gives a slow reader a tenth as many mutants.
 */
export const READERS = {
  pdb: {
    read: readStructure,
    seeds: [
      ...inline({ 'dimer.pdb': DIMER }),
      ...samples('peptide.pdb'),
      ...references('formats/pdb', '1gdr.ent 1lzh.pdb.gz 1crn.pdb 1ejg.pdb 5cvz_final.pdb'),
    ],
  },
  mmcif: {
    read: readStructure,
    seeds: [
      ...named('dimer.cif', async () =>
        core.writeStructure(await core.readStructure(DIMER), 'mmcif', QUIET),
      ),
      ...named('charged.cif', async () =>
        core.writeStructure(await core.readStructure(TEXT_FORMATS['a.mol2']), 'mmcif', QUIET),
      ),
      ...samples('1a8o.cif.gz'),
      ...references('formats/mmcif', '1pfe.cif.gz'),
    ],
  },
  bcif: {
    read: readStructure,
    kind: 'messagepack',
    cost: 0.3,
    seeds: references('formats/bcif', '1cbs_full.bcif 3jqh.bcif.gz'),
  },
  'small-cif': {
    read: readStructure,
    seeds: [
      ...ofFormats('a.cif'),
      ...inline({
        'CO.cif':
          'data_CO\n_chem_comp.id CO\nloop_\n' +
          ['comp_id', 'atom_id', 'type_symbol', 'charge', 'partial_charge', 'x', 'y', 'z']
            .map((item) => `_chem_comp_atom.${item}\n`)
            .join('') +
          'CO C1 C -1 -0.1 0.0 0.0 0.1\nCO O1 O 1 0.1 1.1 0.0 0.1\nloop_\n' +
          ['atom_id_1', 'atom_id_2', 'type'].map((item) => `_chem_comp_bond.${item}\n`).join('') +
          'C1 O1 triple\n',
      }),
      ...references('formats/cif', 'cod-1011031.cif cod-2013551.cif cod-1544173.cif'),
    ],
  },
  molfile: {
    read: readStructure,
    seeds: [
      ...ofFormats('a.sdf a.mol'),
      ...references(
        'formats/sdf',
        'Sgroups_SRU_01.mol Sgroups_Abbreviations.mol enhanced-stereo.sdf aspirin_charged.sdf',
      ),
    ],
  },
  stream: {
    read: readStream,
    seeds: [
      ...named('a.sdf a.mol2 a.cif', (name) => TEXT_FORMATS[name].repeat(3)),
      ...references('formats/sdf', 'cdk2.sdf'),
    ],
  },
  mol2: {
    read: readStructure,
    seeds: [
      ...ofFormats('a.mol2'),
      ...named('charged.mol2', async () =>
        core.writeStructure(await core.readStructure(TEXT_FORMATS['a.sdf']), 'mol2', QUIET),
      ),
      ...references('formats/mol2', 'tripos1.mol2 ethanol-gaff.mol2 ace2-hit.mol2'),
    ],
  },
  xyz: {
    read: readStructure,
    seeds: [...ofFormats('a.xyz'), ...references('formats/xyz', 'extended.xyz')],
  },
  gro: { read: readStructure, seeds: [...ofFormats('a.gro'), ...exported('peptide.gro')] },
  pqr: { read: readStructure, seeds: ofFormats('a.pqr') },
  pdbqt: {
    read: readStructure,
    seeds: [
      ...ofFormats('a.pdbqt'),
      ...references('formats/pdbqt', '1fpu_ligand_flex_vina_out.pdbqt'),
    ],
  },
  orca: {
    async read(bytes, name) {
      await readStructure(bytes, name);
      await readSpectra(bytes, name);
    },
    cost: 0.3,
    seeds: references('formats/orca', 'orca4-freq.out orca5-freq.out orca6-tddft.out'),
  },
  trajectory: {
    read: readTrajectory,
    kind: 'binary',
    cost: 0.3,
    seeds: [
      ...references(
        'formats/trajectory',
        'five-atoms.dcd ala3.dcd five-atoms.xtc cobrotoxin.xtc cobrotoxin.trr DPDP.nc',
      ),
      ...samples('water.ncrst'),
    ],
  },
  'text-trajectory': {
    read: readTrajectory,
    seeds: [...ofFormats('a.gro a.xyz'), ...samples('peptide.rst7.gz')],
  },
  ccp4: {
    read: readVolume,
    kind: 'binary',
    cost: 0.3,
    seeds: references('formats/volume', '5i55_tiny.ccp4 EMD-3197-int16-big-endian.mrc'),
  },
  mtz: {
    read: readVolume,
    kind: 'mtz',
    cost: 0.3,
    seeds: references('formats/volume', '5wkd_phases.mtz.gz'),
  },
  'structure-factors': {
    read: readVolume,
    cost: 0.5,
    seeds: references('formats/volume', '5wkd-sf.cif'),
  },
  'text-volume': {
    read: readVolume,
    seeds: [
      ...named('blob.cube', () => core.writeVolume(core.Volume.from(gridOf(blob, 4)), 'cube')),
      ...references('formats/volume', 'aelta.cube'),
      ...inline({
        'orbitals.cube':
          'a\nb\n-1 0.0 0.0 0.0\n2 1.0 0.0 0.0\n1 0.0 1.0 0.0\n1 0.0 0.0 1.0\n8 8.0 0.0 0.0 0.0\n2 4 5\n1.0-2.0 3.0D-01 4.0\n',
        'grid.dx':
          'object 1 class gridpositions counts 2 1 2\norigin 0.0 0.0 0.0\ndelta 1.0 0 0\ndelta 0 1.0 0\ndelta 0 0 1.0\n' +
          'object 2 class gridconnections counts 2 1 2\nobject 3 class array type double rank 0 items 4 data follows\n1.0 2.0 3.0\n4.0\n',
      }),
    ],
  },
  jcamp: {
    read: readSpectra,
    seeds: [
      ...samples('simulated-ir.jdx'),
      ...references(
        'spectra',
        'o01.jdx o04.jdx o05.jdx o07.jdx PE1800.DX dupinc1.jdx blckpac1.jdx mactab2.jdx coffhd.jdx ISAS_MS3.DX ISAS_CDX.DX toluene-uv.jdx ethylbenzene-ms.jdx',
      ),
    ],
  },
  'text-spectra': {
    read: readSpectra,
    cost: 2,
    seeds: [
      ...firstLines(samples('simulated-uv.csv'), 40),
      ...references(
        'spectra',
        'agilent-ms.csv uv-semicolon.csv oceanoptics-comma.txt perkinelmer-ir.asc',
      ),
      ...inline({
        'library.msp': 'Name: A\nNum Peaks: 2\n41 10; 43 99;\n\nName: B\nNum Peaks: 1\n58 999\n',
        'map.txt':
          'Time\tShift\tCounts\n0\t100\t5\n0\t101\t6\n0\t102\t7\n1\t100\t8\n1\t101\t7\n1\t102\t6\n',
      }),
    ],
  },
  ab1: {
    read: readSpectra,
    kind: 'binary',
    cost: 0.3,
    seeds: [...inline({ 'short.ab1': abif(TRACE_TAGS) }), ...references('spectra', '310.ab1')],
  },
  csv: {
    read: readTable,
    cost: 2,
    seeds: [
      ...firstLines(samples('co2.csv'), 30),
      ...firstLines(
        references(
          'tables',
          'air-quality-semicolon.csv county-unemployment.tsv tesla-ohlc.csv montreal-2013.csv stocks.csv',
        ),
        40,
      ),
    ],
  },
  json: {
    read: readTable,
    kind: 'json',
    seeds: [
      ...references('tables', 'vix-ohlc.json'),
      ...inline({
        'split.json': '{"columns": ["a", "b"], "data": [[1, "x"], [2, {"c": [3]}]]}',
        'series.json': '{"title": "T", "series": [{"label": "A", "x": [1, 2], "y": [3, 4]}]}',
        'columns.json': '{"a": {"0": 1, "1": 2}, "b": {"0": "2024-01-02", "1": "2024-01-03"}}',
      }),
    ],
  },
  gzip: {
    async read(bytes) {
      await readStream(bytes).catch(sound.checkError);
      await readStructure(bytes);
    },
    kind: 'binary',
    seeds: inline({
      'once.gz': gzipSync(sample('peptide.pdb')),
      'twice.gz': gzipSync(gzipSync(TEXT_FORMATS['a.sdf'])),
    }),
  },
  prmtop: {
    read: (topology) => readRun({ ...PEPTIDE, topology }),
    cost: 0.3,
    seeds: [...samples('peptide.prmtop.gz'), ...exported('maps.prmtop')],
  },
  restart: {
    read: (coordinates) => readRun({ ...PEPTIDE, coordinates }),
    cost: 2,
    seeds: [...exported('peptide.rst7'), ...exported('peptide.gro')],
  },
  'netcdf-restart': {
    read: (coordinates) => readRun({ ...WATER, coordinates }),
    kind: 'binary',
    cost: 0.5,
    seeds: samples('water.ncrst'),
  },
  top: {
    read: (topology, name) =>
      readRun({
        topology,
        coordinates: name === 'ethane.top' ? GROMACS_COORDINATES : PEPTIDE.coordinates,
      }),
    cost: 0.5,
    seeds: [...inline({ 'ethane.top': GROMACS_TOPOLOGY }), ...exported('maps.top')],
  },
  parameters: {
    async read(bytes) {
      const text = await core.writeParameters(bytes, 'frcmod', QUIET);
      assert.doesNotMatch(text, / (NaN|-?Infinity|undefined)\s+[-\d]|[\d=] *(NaN|-?Infinity)/);
    },
    seeds: [
      ...references(
        'dynamics/amber',
        'frcmod.opc ff-nucleic-OL24.frcmod lipid21.dat frcmod.ff19SB',
      ),
      ...references('dynamics/systems', 'imatinib.frcmod'),
    ],
  },
  library: {
    read: async (library) => readRun({ structure: await peptide(), parameters: [library] }),
    cost: 2,
    // The peptide has only a few of the residues.
    seeds: named('amino12.lib', async (name) => {
      const used = new Set((await peptide()).residues().map((residue) => residue.name));
      return String(load(referenceUrl(`dynamics/amber/${name}`)))
        .split(/^(?=!)/m)
        .filter((table) => table.startsWith('!!') || used.has(table.split('.')[1]))
        .join('');
    }),
  },
  ffield: {
    read: (bytes) => calculateByFile('reaxff', bytes),
    seeds: samples('cho.ffield'),
  },
  weights: {
    read: (bytes) => calculateByFile('network', bytes),
    seeds: inline({ 'weights.json': JSON.stringify(SMALL_WEIGHTS, null, 1) }),
  },
  equation: {
    async read(bytes) {
      const reactions = [{ equation: String(bytes), forward: 1, reverse: 2 }];
      const { concentrations } = await core.solveKinetics(
        { reactions, initial: {} },
        { endTime: 1 },
      );
      assert.ok(Object.values(concentrations).every((curve) => curve.every(Number.isFinite)));
    },
    kind: 'line',
    seeds: inline({ surface: 'O2 + 2* <=> 2 O*', ions: '2H+ + CO3-- <=> H2O + CO2(g)' }),
  },
  checkpoint: {
    read: (body) => readRun({ checkpoint: Buffer.concat([CHECKPOINT_LINE, gzipSync(body)]) }),
    kind: 'messagepack',
    cost: 0.2,
    seeds: [
      ...named('peptide', async () =>
        checkpointBody(await core.writeCheckpoint(await runWithMaps())),
      ),
      ...named('run-1', () => checkpointBody(load(inProject('test/support/run-1.checkpoint')))),
    ],
  },
  'checkpoint-file': {
    read: (checkpoint) => readRun({ checkpoint }),
    kind: 'binary',
    seeds: named('peptide', async () => core.writeCheckpoint(await runWithMaps())),
  },
  selection: {
    async read(bytes) {
      protein ??= await core.readStructure(sample('1a8o.cif.gz'));
      sound.checkSelection(protein.select(String(bytes)), protein.atomCount);
    },
    kind: 'line',
    seeds: inline({
      ranges: 'chain A and resi 152-160 170A to 180 and not (name C* "O?" or element Se)',
      near: 'byres protein within 4.5 of (water and b > 30) | index 1:20 & serial 7 & x <= -2',
    }),
  },
  smiles: {
    read: async (bytes) => assert.match(await core.toSmiles(String(bytes)), /^\S+$/),
    kind: 'line',
    seeds: inline({
      stereo: 'F/C=C\\[C@@H]1CC[13CH2][N+:7]1(C)C.[O-]c1ccc2ccccc2n1 name',
      rings: 'C%12CC%12[Fe+2]C1=CC=CC=C1[2H]',
    }),
  },
};
