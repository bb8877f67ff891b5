// Times the readers, writers and analyses at one size and at ten times that, in Node.
// GROWTH_CASES may list some of them by name.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as core from '../dist/lib/core.js';
import { inProject } from '../scripts/paths.js';
import { prmtop, restart } from '../test/support/amber.js';
import { dcd, molfile, TEXT_FORMATS, waterXyz } from '../test/support/formats.js';
import { GROMACS_TOPOLOGY } from '../test/support/gromacs.js';
import { jcamp } from '../test/support/spectra.js';
import { chosen } from './harness.js';

const RUNS = 3;
/** A run this slow is not repeated. */
const LONG_RUN_MS = 1000;
const COPY_SPACING_ANGSTROM = 45;
const QUIET = { onWarning: () => undefined };
// prettier-ignore
const SITE_ITEMS = [
  'group_PDB', 'type_symbol', 'label_atom_id', 'label_comp_id', 'label_asym_id', 'label_seq_id',
  'Cartn_x', 'Cartn_y', 'Cartn_z', 'partial_charge',
];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, make) => `${times(count, make).join('\n')}\n`;
const onLattice = (index, side, spacing) =>
  [1, side, side * side].map((stride) => spacing * (Math.floor(index / stride) % side));
const wave = (count) =>
  Float64Array.from({ length: count }, (_, at) => Math.sin(at / 40) + ((at * 7919) % 101) / 2000);
const ramp = (count) => Float64Array.from({ length: count }, (_, at) => at);

const cifLoop = (category, items, rows) =>
  `loop_\n${items.map((item) => `_${category}.${item}\n`).join('')}${rows}`;

/** Copies of a protein of 644 atoms, a chain each. */
async function proteinCif(copyCount) {
  const protein = await core.readStructure(readFileSync(inProject('samples/1a8o.cif.gz')));
  const atoms = protein.atoms().map((atom) => atom.toJSON());
  const rows = times(copyCount, (copy) => {
    const shift = onLattice(copy, 5, COPY_SPACING_ANGSTROM);
    return lines(atoms.length, (index) => {
      const { hetero, element, name, residueName, residueNumber, position } = atoms[index];
      const place = position.map((value, axis) => (value + shift[axis]).toFixed(3)).join(' ');
      return `${hetero ? 'HETATM' : 'ATOM'} ${element} ${name} ${residueName} C${copy} ${residueNumber} ${place} 0.1`;
    });
  });
  return `data_copies\n${cifLoop('atom_site', SITE_ITEMS, rows.join(''))}`;
}

/** Each chain is one residue, with an entity of its own. */
const chainsCif = (count) =>
  [
    'data_chains\n',
    cifLoop(
      'struct_asym',
      ['id', 'entity_id'],
      lines(count, (chain) => `C${chain} ${chain}`),
    ),
    cifLoop(
      'entity_poly_seq',
      ['entity_id', 'num', 'mon_id'],
      lines(count, (chain) => `${chain} 1 GLY`),
    ),
    cifLoop(
      'atom_site',
      SITE_ITEMS,
      lines(count, (chain) => `ATOM C CA GLY C${chain} 1 ${onLattice(chain, 40, 6).join(' ')} 0`),
    ),
  ].join('');

const proteins = async (copyCount) => core.readStructure(await proteinCif(copyCount));
const chains = (count) => core.readStructure(chainsCif(count));
const zigzag = (count) =>
  core.Structure.from({
    elements: times(count, () => 6),
    positions: times(count, (atom) => [1.27 * atom, 0.85 * (atom % 2), 0]).flat(),
  });
const waves = (planeCount) =>
  core.Volume.from({ values: wave(2500 * planeCount), dims: [50, 50, planeCount] });
const written = (format) => async (count) =>
  core.writeStructure(await proteins(count), format, QUIET);
const row = (count, make, separator = ',') => `${times(count, make).join(separator)}\n`;
const wideTable = (count, cell) =>
  row(count, (column) => `c${column}`) + times(10, (at) => row(count, () => cell(at))).join('');
const argon = (count) => times(count, (atom) => onLattice(atom, 40, 4)).flat();

async function readAll(source) {
  for await (const structure of core.readStructures(source)) void structure;
}

async function readFrames(source) {
  const trajectory = await core.readTrajectory(source);
  for (let frame = 0; frame < trajectory.frameCount; frame++) trajectory.frame(frame);
}

async function openRun(options) {
  (await core.createSimulation({ ...options, solvent: 'vacuum', backend: 'reference' })).dispose();
}

const FORMATS = ['pdb', 'mmcif', 'sdf', 'mol2', 'xyz', 'gro', 'pqr', 'pdbqt'];
const { readStructure, readSpectra, readTable, readVolume } = core;

/** By name: the smaller size, its unit, what makes the input, and what is timed. */
const CASES = {
  ...Object.fromEntries(
    FORMATS.flatMap((format) => [
      [`read ${format}`, [5, 'proteins', written(format), readStructure]],
      [
        `write ${format}`,
        [3, 'proteins', proteins, (input) => core.writeStructure(input, format, QUIET)],
      ],
    ]),
  ),
  'read gzip': [5, 'proteins', async (count) => gzipSync(await proteinCif(count)), readStructure],
  'read many chains': [2000, 'chains', chainsCif, readStructure],
  'write many chains': [
    2000,
    'chains',
    chains,
    (input) => core.writeStructure(input, 'mmcif', QUIET),
  ],
  'list many chains': [
    2000,
    'chains',
    chains,
    (input) => input.chains().map((chain) => chain.sequence),
  ],
  'read many PDB models': [
    500,
    'models',
    (count) =>
      lines(count, () => `MODEL\n${TEXT_FORMATS['a.pdb'].match(/^HETATM.*\n/gm).join('')}ENDMDL`),
    readStructure,
  ],
  'read many XYZ frames': [500, 'frames', (count) => waterXyz().repeat(count), readStructure],
  'stream SDF': [500, 'records', (count) => TEXT_FORMATS['a.sdf'].repeat(count), readAll],
  'stream MOL2': [300, 'records', (count) => TEXT_FORMATS['a.mol2'].repeat(count), readAll],
  'stream CIF': [100, 'blocks', (count) => TEXT_FORMATS['a.cif'].repeat(count), readAll],
  'read many SDF fields': [
    10_000,
    'fields',
    (count) =>
      `${molfile({ atoms: [['C', 0, 0, 0]] })}${lines(count, (field) => `> <f${field}>\n1\n`)}$$$$\n`,
    readStructure,
  ],
  'read mmCIF on one line': [
    5,
    'proteins',
    async (count) => (await proteinCif(count)).replace(/\n(?=ATOM|HETATM)/g, ' '),
    readStructure,
  ],
  'read DCD': [
    100,
    'frames',
    (count) =>
      dcd(
        times(count, () => argon(500)),
        50,
      ),
    readFrames,
  ],
  'read prmtop': [
    2000,
    'atoms',
    (count) => ({
      topology: prmtop({ atoms: times(count, () => ({ element: 18 })) }),
      coordinates: restart(argon(count)),
    }),
    openRun,
  ],
  'read GROMACS top': [
    600,
    'waters',
    (count) => ({
      topology: GROMACS_TOPOLOGY.replace('ETH 1\nSOL 1', `SOL ${count}`),
      coordinates: restart(
        times(count, (water) => {
          const [x, y, z] = onLattice(water, 20, 4);
          return [x, y, z, x + 0.96, y, z, x - 0.24, y + 0.93, z];
        }).flat(),
      ),
    }),
    openRun,
  ],
  'merge frcmod': [
    2000,
    'bonds',
    (count) =>
      `Title\nBOND\n${lines(
        count,
        (bond) =>
          `${(bond % 1000).toString(36).padEnd(2)}-${Math.floor(bond / 1000)
            .toString(36)
            .padEnd(2)} 300.0 1.5`,
      )}`,
    (input) => core.writeParameters(input, 'frcmod', QUIET),
  ],
  'read CCP4': [100, 'planes', (count) => core.writeVolume(waves(count), 'ccp4'), readVolume],
  'read cube': [15, 'planes', (count) => core.writeVolume(waves(count), 'cube'), readVolume],
  'write CCP4': [100, 'planes', waves, (input) => core.writeVolume(input, 'ccp4')],
  'write cube': [10, 'planes', waves, (input) => core.writeVolume(input, 'cube')],
  'read JCAMP': [
    20_000,
    'points',
    (count) => core.writeSpectra({ x: ramp(count), y: wave(count) }),
    readSpectra,
  ],
  'write JCAMP': [
    20_000,
    'points',
    (count) => ({ x: ramp(count), y: wave(count) }),
    core.writeSpectra,
  ],
  'read many JCAMP blocks': [
    300,
    'blocks',
    (count) => jcamp('##XYPOINTS=(XY..XY)\n1, 2\n2, 3').repeat(count),
    readSpectra,
  ],
  'read text spectrum': [
    5000,
    'points',
    (count) => lines(count, (at) => `${at}\t${at % 97}.5`),
    readSpectra,
  ],
  'read many spectrum columns': [
    500,
    'columns',
    (count) => wideTable(count, (at) => `${at}.5`),
    readSpectra,
  ],
  'read many spectrum blocks': [
    500,
    'blocks',
    (count) => 'Sample\nnm,A\n400,1\n410,2\n420,1\nEnd\nof\nthis\nblock\n'.repeat(count),
    readSpectra,
  ],
  'read CSV': [
    10_000,
    'rows',
    (count) =>
      `time,level,site\n${lines(count, (at) => `${new Date(6e4 * at).toISOString()},${at % 97}.5,s${at % 7}`)}`,
    readTable,
  ],
  'read many CSV columns': [
    1000,
    'columns',
    (count) => wideTable(count, (at) => `${at}.5`),
    readTable,
  ],
  'read many quoted columns': [
    1000,
    'columns',
    (count) => wideTable(count, (at) => `"a ${at}"`),
    readTable,
  ],
  'read many doubtful columns': [
    500,
    'columns',
    (count) => wideTable(count, (at) => `0${1 + (at % 2)}/03/2024`),
    readTable,
  ],
  'read JSON on one line': [
    10_000,
    'records',
    (count) => JSON.stringify(times(count, (at) => ({ at, level: at % 97 }))),
    readTable,
  ],
  'read many JSON series': [
    1000,
    'series',
    (count) =>
      JSON.stringify({ series: times(count, () => ({ x: [1, 2], y: [3, 4], yUnit: 'K' })) }),
    readTable,
  ],
  'bonds by distance': [
    10,
    'proteins',
    proteins,
    ({ elements, positions }) => core.Structure.from({ elements, positions }),
  ],
  DSSP: [10, 'proteins', proteins, core.dssp],
  SASA: [1, 'proteins', proteins, core.sasa],
  'select within': [
    10,
    'proteins',
    proteins,
    (input) => input.select('byres protein within 5 of water'),
  ],
  filter: [10, 'proteins', proteins, (input) => input.without('water')],
  validate: [5, 'proteins', proteins, core.validate],
  rings: [5, 'proteins', proteins, core.findRings],
  'rotatable bonds of one chain': [2000, 'atoms', zigzag, core.rotatableBonds],
  superpose: [10, 'proteins', proteins, (input) => core.superpose(input, input)],
  supercell: [
    100,
    'cells',
    async (count) => [await readStructure(TEXT_FORMATS['a.cif']), [10, 10, count / 100]],
    (input) => core.fillCell(...input),
  ],
  'molecular surface': [
    1,
    'proteins',
    proteins,
    (input) => core.molecularSurface(input, { spacing: 1, backend: 'cpu' }),
  ],
  isosurface: [30, 'planes', waves, (input) => core.marchingCubes(input, 0.5, { backend: 'cpu' })],
  peaks: [100_000, 'points', wave, (y) => core.findPeaks(ramp(y.length), y)],
  baseline: [
    100_000,
    'points',
    wave,
    (y) => core.subtractBaseline(ramp(y.length), y, { method: 'auto' }),
  ],
};

/** The least of a few runs, in ms. */
async function timeRuns(run, input) {
  let least = Infinity;
  for (let count = 0; count < RUNS; count++) {
    const start = performance.now();
    await run(input);
    least = Math.min(least, performance.now() - start);
    if (least > LONG_RUN_MS) break;
  }
  return least;
}

export async function measureGrowth() {
  const results = {};
  for (const [name, [size, unit, make, run]] of Object.entries(CASES)) {
    if (!chosen('GROWTH_CASES', name)) continue;
    // The larger goes first, so that the code is as warm for the smaller.
    const larger = await timeRuns(run, await make(10 * size));
    const smaller = await timeRuns(run, await make(size));
    results[name] = {
      n: `${size} ${unit}`,
      'ms at n': Number(smaller.toFixed(1)),
      'ms at 10n': Math.round(larger),
      ratio: Number((larger / smaller).toFixed(1)),
    };
  }
  console.table(results);
  return results;
}
