import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { dssp, readStructure } from '../../dist/lib/core.js';
import { atomsOf, residuesOf } from '../support/pdb.js';
import { readCases, referenceUrl } from './cases.js';

// The tolerances are those of the reference set's README.
const POSITION_TOLERANCE = 0.002;
const CELL_TOLERANCE = 0.01;
const LEAST_DSSP_AGREEMENT = 0.95;

const cases = readCases('formats').filter(({ format }) => ['pdb', 'mmcif'].includes(format));
const read = (file) => readStructure(referenceUrl(`formats/${file}`));

function assertClose(actual, expected, tolerance) {
  const isClose = expected.every((value, index) => Math.abs(actual[index] - value) <= tolerance);
  assert.ok(isClose, `${actual.join(', ')} is not within ${tolerance} of ${expected.join(', ')}`);
}

function centroid({ positions, atomCount }) {
  const sums = [0, 0, 0];
  for (const [index, value] of positions.entries()) sums[index % 3] += value;
  return sums.map((sum) => sum / atomCount);
}

function countElements(structure) {
  const counts = {};
  for (const { element } of atomsOf(structure)) counts[element] = (counts[element] ?? 0) + 1;
  return counts;
}

function compareDssp(structure, expected, test) {
  const letters = dssp(structure);
  const ours = new Map(
    residuesOf(structure)
      .filter(({ kind }) => kind === 'protein')
      .map(({ chainId, number, insertionCode, index }) => [
        `${chainId} ${number}${insertionCode}`,
        letters[index],
      ]),
  );
  const matches = Object.entries(expected).flatMap(([chain, { residues, ss }]) =>
    residues.map((residue, index) => ours.get(`${chain} ${residue}`) === ss[index]),
  );
  const agreeing = matches.filter(Boolean).length;
  test.diagnostic(`DSSP agrees on ${agreeing} of ${matches.length} residues`);
  assert.ok(agreeing >= LEAST_DSSP_AGREEMENT * matches.length);
}

const CHECKS = {
  models: (structure, count) => assert.equal(structure.modelCount, count),
  atoms: (structure, count) => assert.equal(structure.atomCount, count),
  residues: (structure, count) => assert.equal(structure.residueCount, count),
  chains: (structure, count) => assert.equal(structure.chainIds.length, count),
  elements: (structure, counts) => assert.deepEqual(countElements(structure), counts),
  centroid: (structure, point) => assertClose(centroid(structure), point, POSITION_TOLERANCE),
  lastCentroid: (structure, point) =>
    assertClose(centroid(structure.model(structure.modelCount - 1)), point, POSITION_TOLERANCE),
  cell: ({ cell }, values) =>
    assertClose(
      [cell.a, cell.b, cell.c, cell.alpha, cell.beta, cell.gamma],
      values,
      CELL_TOLERANCE,
    ),
  spaceGroup: (structure, name) => assert.equal(structure.spaceGroup, name),
  dssp: compareDssp,
};

describe('PDB and mmCIF reference cases', () => {
  it('are there to check', () => assert.ok(cases.length > 0));

  for (const { file, expect } of cases) {
    it(file, async (test) => {
      const structure = await read(file);
      for (const [key, check] of Object.entries(CHECKS)) {
        if (key in expect) check(structure, expect[key], test);
      }
      if (!('cell' in expect)) assert.equal(structure.cell, null);
    });
  }
});

describe('one entry in both formats', () => {
  for (const [pdb, mmcif] of [
    ['pdb/1crn.pdb', 'mmcif/1crn.cif'],
    ['pdb/4hhb.pdb.gz', 'mmcif/4hhb.cif.gz'],
  ]) {
    it(`gives ${pdb} and ${mmcif} the same bonds and secondary structure`, async () => {
      const [first, second] = await Promise.all([pdb, mmcif].map(read));
      const describeBonds = (structure) => {
        const names = atomsOf(structure).map(
          (atom) => `${atom.chainId} ${atom.residueNumber} ${atom.name}`,
        );
        const { atoms, orders } = structure.bonds;
        return Array.from(
          orders,
          (order, bond) => `${names[atoms[2 * bond]]} ${names[atoms[2 * bond + 1]]} ${order}`,
        ).sort();
      };
      // Only mmCIF still lists turns.
      const letters = (structure) =>
        residuesOf(structure)
          .map((residue) => residue.secondaryStructure.replace('T', '-'))
          .join('');
      assert.deepEqual(describeBonds(first), describeBonds(second));
      assert.equal(letters(first), letters(second));
    });
  }
});

describe('a cut-off copy', () => {
  for (const file of ['pdb/1crn.pdb', 'pdb/4lzt.pdb', 'mmcif/1ubq.cif', 'mmcif/3o5r.cif.gz']) {
    it(`of ${file} never loses atoms silently`, async () => {
      const bytes = readFileSync(referenceUrl(`formats/${file}`));
      const text = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
      const { atomCount } = await readStructure(text);
      for (let step = 1; step < 200; step++) {
        const place = Math.floor((text.length * step) / 200);
        for (const end of [place, text.indexOf('\n', place) + 1]) {
          const outcome = await readStructure(text.slice(0, end)).catch((error) => error);
          const isNoticed =
            outcome instanceof Error
              ? outcome.code === 'truncated' && outcome.line > 0
              : outcome.atomCount === atomCount ||
                outcome.warnings.some((warning) => warning.includes('cut off'));
          assert.ok(isNoticed, `cut at ${end}: ${outcome.message ?? `${outcome.atomCount} atoms`}`);
        }
      }
    });
  }
});
