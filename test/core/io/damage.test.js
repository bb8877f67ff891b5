// One case for each kind of fault that test/mutation looks for at random.
import { decode, encode } from '@msgpack/msgpack';
import { expect } from '@open-wc/testing';
import * as core from '../../../core/index.ts';
import { prmtop, restart } from '../../support/amber.js';
import {
  ACETATE,
  dcd,
  GRO,
  MOL2,
  molfile,
  PDBQT,
  PQR,
  ROCK_SALT,
  V3000,
} from '../../support/formats.js';
import { GROMACS_COORDINATES, GROMACS_TOPOLOGY } from '../../support/gromacs.js';
import { gzip, sampleBytes } from '../../support/server.js';
import { jcamp } from '../../support/spectra.js';
import { reflections } from '../../support/volumes.js';
import { rejection } from '../../support/waiting.js';

const { readSpectra, readStructure, readTable, readTrajectory, readVolume } = core;

const LONG_RUN = 300_000;
const CHECKPOINT_LINE = 'labtags checkpoint 1\n';
const CUBE = 'a\nb\n0 0 0 0\n1 1 0 0\n1 0 1 0\n1 0 0 1\n5\n';
const ORCA = [
  'CARTESIAN COORDINATES (ANGSTROEM)\n----\n  O 0.0 0.0 0.0\n  H 0.9 0.0 0.0\n  H 0.0 0.9 0.0\n',
  'Total Energy       :  -76.10 Eh',
  'VIBRATIONAL FREQUENCIES\n----\n  6:  1600.5 cm**-1\n  7:  3700.5 cm**-1\n  8:  3800.5 cm**-1\n',
  'ORCA TERMINATED NORMALLY\n',
].join('\n');

const atomSite = (item, value) =>
  `data_a\n${Object.entries({
    type_symbol: 'C',
    label_atom_id: 'C1',
    Cartn_x: 0,
    Cartn_y: 0,
    Cartn_z: 0,
    [item]: value,
  })
    .map(([name, own]) => `_atom_site.${name} ${own}\n`)
    .join('')}`;

/** Two atoms. `change` edits the category, whose x is run-length encoded. */
function binaryCif(change = () => undefined) {
  const column = (name, bytes, ...steps) => ({
    name,
    data: { data: Uint8Array.from(bytes), encoding: [...steps, { kind: 'ByteArray', type: 4 }] },
  });
  const category = {
    name: '_atom_site',
    rowCount: 2,
    columns: [
      column('Cartn_x', [7, 2], { kind: 'RunLength', srcSize: 2 }),
      column('Cartn_y', [0, 2]),
      column('Cartn_z', [0, 0]),
    ],
  };
  change(category, category.columns[0].data);
  return encode({ version: '0.3.0', dataBlocks: [{ categories: [category] }] });
}

async function withWord(file, offset, value, isLittleEndian = true) {
  const bytes = await new Blob([await file]).arrayBuffer();
  new DataView(bytes).setInt32(offset, value, isLittleEndian);
  return bytes;
}

async function unzipped(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** The sample's bytes, with some of its text overwritten. */
async function overwritten(name, before, after) {
  const packed = await sampleBytes(name);
  const bytes = name.endsWith('.gz') ? await unzipped(packed) : packed;
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  bytes.set(
    Array.from(after, (letter) => letter.charCodeAt(0)),
    text.indexOf(before),
  );
  return bytes;
}

const simulate = (options) => core.createSimulation({ ...options, backend: 'reference' });
const simulateTop = (before, after) =>
  simulate({ topology: GROMACS_TOPOLOGY.replace(before, after), coordinates: GROMACS_COORDINATES });

async function restoreChanged(change) {
  const simulation = await simulateTop('', '');
  const bytes = await core.writeCheckpoint(simulation);
  simulation.dispose();
  const saved = decode(await unzipped(bytes.subarray(CHECKPOINT_LINE.length)));
  change(saved);
  return core.createSimulation({
    checkpoint: new Blob([CHECKPOINT_LINE, await gzip(encode(saved))]),
  });
}

const frcmod = (section, line) => core.writeParameters(`Title\n${section}\n${line}\n`, 'frcmod');
const library = (atom, bond) =>
  core.writeParameters(
    `!!index array str\n!entry.A.unit.atoms table\n${atom}\n!entry.A.unit.connectivity table\n${bond}\n!entry.A.unit.residues table\n"A"\n`,
    'frcmod',
  );

describe('a damaged file', () => {
  const twoFrames = dcd([
    [0, 0, 0],
    [1, 0, 0],
  ]);
  const refused = {
    'a formal charge that would wrap around': [
      () => readStructure(atomSite('pdbx_formal_charge', 200)),
      'formal charge of 200',
    ],
    'the same in MOL2': [
      () => readStructure(`${MOL2}@<TRIPOS>UNITY_ATOM_ATTR\n1 1\ncharge 200\n`),
      'formal charge of 200',
    ],
    'a residue number that would wrap around': [
      () => readStructure(atomSite('auth_seq_id', 2 ** 31)),
      'residue number 2147483648',
    ],
    'a negative mass number': [
      () => readStructure(V3000.replace('MASS=18', 'MASS=-18')),
      '0 to 999 for MASS',
    ],
    "an SGroup's bracket that is no number": [
      () => readStructure(V3000.replace('XBONDS=(1 3)', 'BRKXYZ=(2 0 x)')),
      'coordinates for BRKXYZ',
    ],
    'a site that its cell puts out of range': [
      () => readStructure(ROCK_SALT.replace('5.640(1)', '1e30')),
      'out of all range',
    ],
    'an infinite charge': [() => readStructure(PDBQT.replace(' 0.150', ' 1e999')), 'a charge'],
    "a stray line among ORCA's atoms": [
      () => readStructure(ORCA.replace('H 0.9 0.0', 'H 0.9 ***')),
      'among its rows',
    ],
    "a stray line after ORCA's atoms": [
      () => readStructure(ORCA.replace('0.9 0.0\n\n', '0.9\n\n')),
      'in place of an atom',
    ],
    'an ORCA coordinate that is out of range': [
      () => readStructure(ORCA.replace('H 0.9', 'H 9999999.9')),
      '"9999999.9"',
    ],
    'a frequency that is no number': [
      () => readStructure(ORCA.replace('3700.5', '37x0.5')),
      '"37x0.5"',
    ],
    'BinaryCIF with no list of columns': [
      () => readStructure(binaryCif((category) => (category.columns = 7))),
      'categories.0.columns',
    ],
    'BinaryCIF with more values than rows': [
      () => readStructure(binaryCif((category) => (category.rowCount = 1))),
      '2 values for 1 rows',
    ],
    'BinaryCIF whose runs fall short': [
      () => readStructure(binaryCif((_, x) => (x.data[1] = 1))),
      '"Cartn_x" does not fit',
    ],
    'BinaryCIF with an unknown encoding': [
      () => readStructure(binaryCif((_, x) => (x.encoding[0].kind = 'Zip'))),
      'data.encoding.0',
    ],
    'BinaryCIF that is cut off': [
      () => readStructure(binaryCif().slice(0, 60)),
      'not whole MessagePack',
      'truncated',
    ],
    'a DCD header that is cut off': [
      () => readTrajectory(twoFrames.slice(0, 50)),
      'in its header.',
      'truncated',
    ],
    'more fixed atoms than atoms': [
      async () => readTrajectory(await withWord(twoFrames, 40, 2)),
      '2 of its 1 atoms',
    ],
    'a NetCDF header that is cut off': [
      async () => readTrajectory((await sampleBytes('water.ncrst')).slice(0, 90)),
      'in its header.',
      'truncated',
    ],
    'a NetCDF count of atoms that its data belies': [
      async () =>
        readTrajectory(await overwritten('water.ncrst', '\x04atom', '\x04atom\0\0\0\x07')),
      'for 21 numbers',
    ],
    'a restart of no atoms': [
      () => simulate({ topology: GROMACS_TOPOLOGY, coordinates: 'title\n0\n' }),
      'no atoms',
      'empty',
    ],
    'half an atom in a cube': [
      () => readVolume(CUBE.replace('0 0 0 0', '0.5 0 0 0'), { format: 'cube' }),
      'whole count',
    ],
    'a step too small to invert': [
      () => readVolume(CUBE.replace('1 1 0 0', '1 1e-320 0 0')),
      'enclose no space',
    ],
    'a lost symmetry operation': [
      async () => readVolume(await overwritten('simulated-4cup.mtz.gz', 'SYMM X,-Y', 'XXXX')),
      '7 of its 8',
    ],
    'an infinite translation': [
      async () => readVolume(await overwritten('simulated-4cup.mtz.gz', 'Z+1/2', 'Z+1/0')),
      'not a symmetry operation',
    ],
    "a space group named as an object's member": [
      () => readVolume(reflections('constructor', ['1 0 0 5 0'])),
      'no known space group',
      'invalid-argument',
    ],
    'an x that overflows': [
      () => readSpectra(jcamp('##XYPOINTS=(XY..XY)\n9, 2', { XFACTOR: 1e308 })),
      'has an x',
    ],
    'a y that overflows': [
      () => readSpectra(jcamp('##XYPOINTS=(XY..XY)\n9, 2', { YFACTOR: 1e308 })),
      'has a y',
    ],
    'a bond from an atom to itself': [
      () =>
        simulate({
          topology: prmtop({
            atoms: [{ element: 6 }],
            bonds: [{ atoms: [0, 0], parameters: [1, 1] }],
          }),
          coordinates: restart([0, 0, 0]),
        }),
      'to itself',
    ],
    'the same in GROMACS': [() => simulateTop('1 3 1\n', '1 1 1 0.1 9\n'), 'one atom twice'],
    'the same in a library': [() => library('"C" "C" 0 1 0 1 6 0.0', '1 1 1'), 'to itself'],
    'a negative count of molecules': [
      () => simulateTop('ETH 1\nSOL', 'ETH -1\nSOL'),
      'cannot be -1',
    ],
    'an unknown combination rule': [
      () => simulateTop('1 2 yes', '1 4 yes'),
      'no combination rule 4',
    ],
    'half of a pair of parameters': [() => simulateTop('0.33 0.54', '0.33'), 'two Lennard-Jones'],
    'a negative well': [() => simulateTop('0.4577', '-0.4577'), 'negative', 'unsupported'],
    'an element past the table': [() => simulateTop('CT 6', 'CT 200'), "no element's"],
    'the same element in a library': [
      () => library('"C" "C" 0 1 0 1 200 0.0', ''),
      'no element 200',
    ],
    'an infinite parameter': [() => frcmod('BOND', 'C -C  1e999 1.5'), 'a stiffness'],
    'a divisor that is no number': [
      () => frcmod('DIHE', 'X -C -C -X  1 1.0 0.0 2. SCEE=1.2.3'),
      'SCEE',
    ],
    'a checkpoint with no counts of moves': [
      () => restoreChanged(({ state }) => delete state.volumeMoves),
      'state.volumeMoves',
    ],
    'a checkpoint that pulls an absent atom': [
      () => restoreChanged((saved) => (saved.pull = { atom: 7, target: [0, 0, 0] })),
      'pull',
    ],
    'a checkpoint whose CMAP has no grid': [
      () =>
        restoreChanged(
          ({ terms }) => (terms.cmaps = { atoms: [0, 1, 2, 3, 4], parameters: [0, 24] }),
        ),
      'terms',
    ],
  };
  for (const [what, [attempt, words, code = 'parse']] of Object.entries(refused)) {
    it(`is refused for ${what}`, async () => {
      const error = await rejection(attempt());
      expect(error.message).to.contain(words);
      expect(error.code).to.equal(code);
    });
  }

  it('is read once the damage is taken away', async () => {
    expect([...(await readStructure(binaryCif())).positions]).to.deep.equal([7, 0, 0, 7, 2, 0]);
    expect((await readStructure(ORCA)).calculation.frequencies).to.have.length(3);
    (await restoreChanged(() => undefined)).dispose();
  });

  it('has no value where a number is infinite, or cannot be a mass or a time', async () => {
    expect((await readStructure(atomSite('B_iso_or_equiv', '1e999'))).atom(0).bFactor).to.be.NaN;
    const hydrogen = molfile({ atoms: [['H', 0, 0, 0]] }).replace('H   0', 'H  -3');
    expect((await readStructure(hydrogen)).atom(0).isotope).to.equal(0);
    expect((await readTrajectory(GRO.replace('2.50000', 'soon'))).frame(0).time).to.equal(null);
  });

  it('is read with half of a preamble, or a column of nothing', async () => {
    expect((await readSpectra('PE IR\n#GR\n1 5\n2 6\n3 7\n'))[0].y).to.have.length(3);
    expect(await readSpectra('0\tNaN\t5\n0\tNaN\t6\n0\tNaN\t7\n')).to.have.length(1);
  });

  // Each of these overflowed the stack, or would outlast the test's patience many times over.
  const stretched = {
    'an indent': () =>
      readStructure(molfile(ACETATE).replace('M  END', `${' '.repeat(LONG_RUN)}M  END`)),
    'a number': () => readStructure(PQR.replace('1.9080', `1.9080 ${'1'.repeat(LONG_RUN)}`)),
    'a word of touching numbers': () => readVolume(CUBE.replace('5', '-5'.repeat(LONG_RUN))),
    'a line of peaks': () => readSpectra(`Num Peaks: 1\n${'1 '.repeat(LONG_RUN)}\n`),
    'a list': () => readTable(`[{"a": ${'['.repeat(LONG_RUN)}${']'.repeat(LONG_RUN)}}]`),
  };
  for (const [what, attempt] of Object.entries(stretched)) {
    it(`gives no internal error for ${what} that goes on and on`, async () => {
      const outcome = await attempt().catch((error) => error);
      expect(outcome.code, outcome.message).to.not.equal('internal');
    });
  }

  it('keeps the atoms of a GRO file in which only some have velocities', async () => {
    const mixed = await readStructure(GRO.replace('  0.8085  0.3191 -0.7791', ''));
    expect(mixed.positions).to.deep.equal((await readStructure(GRO)).positions);
    expect(mixed.firstModel.atoms.velocities).to.equal(undefined);
    expect(mixed.warnings.join()).to.contain('no velocity');
  });
});
