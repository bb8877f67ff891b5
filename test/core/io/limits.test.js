import { expect } from '@open-wc/testing';
import * as core from '../../../core/index.ts';
import { prmtop, restart } from '../../support/amber.js';
import { crystalCif, PDBQT, ROCK_SALT, waterXyz } from '../../support/formats.js';
import { GROMACS_COORDINATES, GROMACS_TOPOLOGY } from '../../support/gromacs.js';
import { atomLine, pdb } from '../../support/pdb.js';
import { gzip } from '../../support/server.js';
import { reflections } from '../../support/volumes.js';
import { rejection } from '../../support/waiting.js';

const { readStructure, readTable, readVolume, Structure, Volume } = core;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const carbons = (points) =>
  Structure.from({ elements: points.map(() => 6), positions: points.flat() });
const zigzag = (count) => carbons(times(count, (atom) => [1.27 * atom, 0.85 * (atom % 2), 0]));
const trace = (count, residue) =>
  readStructure(
    pdb(
      times(count, (index) => ({
        residue,
        number: index + 1,
        at: [3.8 * (index % 100), 9 * Math.floor(index / 100), 0],
      })),
    ),
  );
const simulateTop = (topology, parameters) =>
  core.createSimulation({ topology, parameters, coordinates: GROMACS_COORDINATES });

/** Two rings joined by rungs, so that the last ring of the basis goes all the way round. */
function prism(rungCount) {
  const radius = (1.5 * rungCount) / (2 * Math.PI);
  return carbons(
    times(2 * rungCount, (atom) => {
      const angle = (2 * Math.PI * (atom >> 1)) / rungCount;
      return [radius * Math.cos(angle), radius * Math.sin(angle), 1.5 * (atom % 2)];
    }),
  );
}

function checkerboard(side) {
  const values = new Float32Array(side ** 3).map((_, voxel) => voxel % 2);
  return Volume.from({ values, dims: [side, side, side] });
}

describe('what is past a limit', () => {
  const cases = {
    text: [() => readTable('x'.repeat(500_000_001)), '500 MB'],
    'gzip in three layers': [
      async () => readTable(await gzip(await gzip(await gzip('a,b')))),
      'binary data',
      'wrong-format',
    ],
    "an XYZ file's atoms": [() => readStructure('5000001\n\nC 0 0 0\n'), '5 million'],
    "an XYZ file's frames": [() => readStructure(waterXyz().repeat(10_001)), '10000'],
    "a CSV file's cells": [
      () => readTable(`${times(20_000, (at) => `c${at}`)}\n${'1,2\n'.repeat(5001)}`),
      '100 million',
    ],
    "a JSON file's cells": [
      () => readTable(JSON.stringify([times(20_000, () => 0), ...times(5000, () => [])])),
      '100 million',
    ],
    'a supercell': [
      async () => core.fillCell(await readStructure(ROCK_SALT), [50, 50, 41]),
      '100000',
    ],
    'a coordinate': [() => readStructure('1\n\nC 0 0 1000001\n'), '1000001', 'parse'],
    "a PDBQT file's branches": [
      () => readStructure(PDBQT.replace(/^BRANCH.*\n/m, '$&'.repeat(1001))),
      '1000',
    ],
    "a ligand's torsions": [
      () => core.writeStructure(zigzag(504), 'pdbqt', { flexible: true }),
      '500 torsions',
      'unsupported',
    ],
    'the faults of loose reading': [
      () =>
        readStructure(
          pdb(
            {},
            times(10_001, () => 'ATOM  1'),
            'END',
          ),
          { strictness: 'loose' },
        ),
      'Line 10002',
      'parse',
    ],
    "a topology's molecules": [
      () => simulateTop(GROMACS_TOPOLOGY.replace('SOL 1\n', 'SOL 166666\n')),
      '500000',
    ],
    "a topology's excluded bonds": [
      () => simulateTop(GROMACS_TOPOLOGY.replace('ETH 3', 'ETH 11')),
      'limit of 10',
    ],
    "a topology's includes": [
      () =>
        simulateTop(`#include "a.itp"\n${GROMACS_TOPOLOGY}`, [
          new File(['#include "a.itp"'], 'a.itp'),
        ]),
      'limit of 16',
      'parse',
    ],
    "a topology's numbers": [
      () =>
        core.createSimulation({
          topology: prmtop({ atoms: [{ element: 18, charge: 1e20 }] }),
          coordinates: restart([0, 0, 0]),
        }),
      'CHARGE',
      'parse',
    ],
    "a library's peaks": [
      () => core.readSpectra('Name: A\nNum Peaks: 20000001\n1 2\n'),
      '20 million',
    ],
    'the sticks to broaden': [
      () =>
        core.broaden(
          times(5000, (at) => at),
          times(5000, () => 1),
          { width: 0.01 },
        ),
      '2 billion',
    ],
    'a window to smooth over': [
      () => core.savitzkyGolay([1, 2, 3], 1003),
      '1001',
      'invalid-argument',
    ],
    'two chains to align': [
      async () => core.rmsd(await trace(7100, 'GLY'), await trace(7100, 'ALA')),
      '50 million',
    ],
    'the search for rings': [() => core.findRings(prism(6000)), '20 million'],
    'the conformations to compare': [() => core.rmsdMatrix(Array(10_001).fill(zigzag(2))), '10000'],
    "an area's radii": [
      () => core.sasa(zigzag(2), { probeRadius: 21 }),
      '20 Å',
      'invalid-argument',
    ],
    "an area's points": [
      () => core.sasa(zigzag(2), { points: 100_001 }),
      '100000',
      'invalid-argument',
    ],
    'the reach for symmetry mates': [
      async () => core.symmetryMates(await readStructure(ROCK_SALT), 101),
      '100 Å',
      'invalid-argument',
    ],
    "a grid's voxels": [() => Volume.from({ values: [], dims: [512, 512, 513] }), '512³'],
    "a cube's values": [
      () => readVolume('a\nb\n0 0 0 0 100001\n1 1 0 0\n1 0 1 0\n1 0 0 1\n5\n'),
      '100000',
    ],
    "a reflection's resolution": [
      () => readVolume(reflections('P 1', ['101 0 0 5 0'])),
      '0.1 Å',
      'parse',
    ],
    "a map's symmetry operations": [
      () =>
        readVolume(
          `${reflections('P 1', ['1 0 0 5 0'])}\nloop_\n_space_group_symop.operation_xyz\n${times(193, (shift) => `x+${shift},y,z\n`).join('')}`,
        ),
      '192',
      'parse',
    ],
    "a mesh's rows": [
      () =>
        core.marchingCubes(
          Volume.from({ values: new Float32Array(4096 ** 2), dims: [1, 4096, 4096] }),
          1,
          { backend: 'cpu' },
        ),
      '2²⁴',
    ],
    "a mesh's triangles": [
      () => core.marchingCubes(checkerboard(181), 0.5, { backend: 'cpu' }),
      '20 million',
    ],
  };
  for (const [what, [attempt, words, code = 'too-large']] of Object.entries(cases)) {
    it(`is refused by name for ${what}`, async () => {
      const error = await rejection(Promise.resolve().then(attempt));
      expect(error.message).to.contain(words);
      expect(error.code).to.equal(code);
    });
  }

  it('leaves out the assemblies that bring too many copies', async () => {
    const matrix = [1, 2, 3].flatMap((row) => [
      ...[1, 2, 3].map((column) => `matrix[${row}][${column}]`),
      `vector[${row}]`,
    ]);
    const loop = (category, items, rows) =>
      ['loop_', ...items.map((item) => `_${category}.${item}`), ...rows, ''].join('\n');
    const structure = await readStructure(
      (await core.writeStructure(zigzag(2), 'mmcif')) +
        loop(
          'pdbx_struct_oper_list',
          ['id', ...matrix],
          times(250, (id) => `${id + 1} 1 0 0 ${id} 0 1 0 0 0 0 1 0`),
        ) +
        loop(
          'pdbx_struct_assembly_gen',
          ['assembly_id', 'oper_expression', 'asym_id_list'],
          ['1 (1-250)(1-250) A', '2 (1-250)(1-250) A', '3 1-99999999999 A', '4 1,2 A'],
        ),
    );
    expect(structure.assemblies.map(({ id, atomCount }) => [id, atomCount])).to.deep.equal([
      ['1', 125_000],
      ['4', 4],
    ]);
    expect(
      structure.warnings.map((warning) => /Assembly (\d).*100000/.exec(warning)[1]),
    ).to.deep.equal(['2', '3']);
  });

  const warned = {
    'crowded atoms': [`101\n\n${'C 0 0 0\n'.repeat(101)}`, 'Too many atoms'],
    "a crystal's crowded sites": [
      crystalCif({ cell: [9, 9, 9], group: [], sites: times(101, (at) => `C${at} 0 0 0`) }),
      'Too many atoms',
    ],
    'a long comment': [waterXyz(0, `a=${'1'.repeat(10_000)} charge=1`), '10000 characters'],
    'many warnings': [
      pdb(
        {},
        times(25, () => `x${atomLine()}`),
      ),
      '5 more warnings',
    ],
  };
  for (const [what, [text, words]] of Object.entries(warned)) {
    it(`is warned of for ${what}`, async () => {
      expect((await readStructure(text)).warnings.at(-1)).to.contain(words);
    });
  }
});
