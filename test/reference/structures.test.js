import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import {
  applyNcs,
  buildAssembly,
  dssp,
  fillCell,
  readStructure,
  readStructures,
  readTrajectory,
  sasa,
} from '../../dist/lib/core.js';
import { atomsOf, residuesOf } from '../support/pdb.js';
import { readAll } from '../support/structures.js';
import { assertClose } from './assert-close.js';
import { referenceUrl, structureCases, trajectoryCases } from './cases.js';

// The tolerances are those of the reference set's README.
const POSITION_TOLERANCE = 0.002;
const CELL_TOLERANCE = 0.01;
const SASA_TOLERANCE = 0.01;
const LEAST_DSSP_AGREEMENT = 0.95;
const MOST_ATOMS = 5_000_000;

const read = (file) => readStructure(referenceUrl(`formats/${file}`));

function centroid({ positions }) {
  const sums = [0, 0, 0];
  for (const [index, value] of positions.entries()) sums[index % 3] += value;
  return sums.map((sum) => (3 * sum) / positions.length);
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

const total = (values) => [...values].reduce((sum, value) => sum + value, 0);
const checkCell = ({ cell }, values) =>
  assertClose([cell.a, cell.b, cell.c, cell.alpha, cell.beta, cell.gamma], values, CELL_TOLERANCE);

function valuesByAtom(structure, key) {
  return Object.fromEntries(
    structure
      .atoms()
      .filter((atom) => atom[key])
      .map((atom) => [atom.index, atom[key]]),
  );
}

/** An assembly too large to build is summed from its parts. */
function assemblyCentroid(structure) {
  const { parts, atomCount } = structure.assemblies.find(({ id }) => id === '1');
  if (atomCount <= MOST_ATOMS) return centroid(buildAssembly(structure, '1'));
  const weighted = parts.flatMap(({ atoms, transforms }) => {
    const center = centroid({
      positions: [...atoms].flatMap((atom) => structure.atom(atom).position),
    });
    return transforms.map(({ rotation, translation }) =>
      rotation.map(
        (row, axis) =>
          (total(row.map((value, column) => value * center[column])) + translation[axis]) *
          atoms.length,
      ),
    );
  });
  return [0, 1, 2].map((axis) => total(weighted.map((point) => point[axis])) / atomCount);
}

const excitations = ({ calculation }, key) =>
  calculation.excitations.map((excitation) => excitation[key]);

const CHECKS = {
  models: (structure, count) => assert.equal(structure.modelCount, count),
  atoms: (structure, count) => assert.equal(structure.atomCount, count),
  residues: (structure, count) => assert.equal(structure.residueCount, count),
  chains: (structure, count) => assert.equal(structure.chainIds.length, count),
  bonds: (structure, count) => assert.equal(structure.bonds.count, count),
  elements: (structure, counts) => assert.deepEqual(countElements(structure), counts),
  centroid: (structure, point) => assertClose(centroid(structure), point, POSITION_TOLERANCE),
  lastCentroid: (structure, point) =>
    assertClose(centroid(structure.model(structure.modelCount - 1)), point, POSITION_TOLERANCE),
  cell: checkCell,
  spaceGroup: (structure, name) => assert.equal(structure.spaceGroup, name),
  dssp: (structure, expected, { test }) => compareDssp(structure, expected, test),
  assemblyAtoms(structure, count) {
    assert.equal(structure.assemblies.find(({ id }) => id === '1').atomCount, count);
    if (count <= MOST_ATOMS) assert.equal(buildAssembly(structure, '1').atomCount, count);
  },
  assemblyCentroid: (structure, point) =>
    assertClose(assemblyCentroid(structure), point, POSITION_TOLERANCE),
  ncsAtoms: (structure, count) => assert.equal(applyNcs(structure).atomCount, count),
  unitCellAtoms: (structure, count) => assert.equal(fillCell(structure).atomCount, count),
  async sasa(structure, area, { test }) {
    const found = (await sasa(structure)).total;
    test.diagnostic(`SASA differs by ${(100 * (found / area - 1)).toFixed(3)}%`);
    assertClose([found], [area], SASA_TOLERANCE * area);
  },
  async sasaSetup(structure, { atoms, probe, points, radii }) {
    const [own, stated] = await Promise.all([
      sasa(structure),
      sasa(structure, { probeRadius: probe, points, radii }),
    ]);
    assert.deepEqual(own, stated);
    assert.ok(own.perAtom.filter(Boolean).length <= atoms);
  },
  records: (_, count, { records }) => assert.equal(records.length, count),
  totalAtoms: (_, count, { records }) =>
    assert.equal(total(records.map(({ atomCount }) => atomCount)), count),
  totalBonds: (_, count, { records }) =>
    assert.equal(total(records.map(({ bonds }) => bonds.count)), count),
  formalCharge: (structure, charge) => assert.equal(structure.charge, charge),
  partialCharge: (structure, sum) =>
    assertClose([total(structure.atoms().map((atom) => atom.partialCharge))], [sum], 1e-4),
  charges: (structure, charges) =>
    assert.deepEqual(valuesByAtom(structure, 'formalCharge'), charges),
  isotopes: (structure, isotopes) => assert.deepEqual(valuesByAtom(structure, 'isotope'), isotopes),
  properties(structure, properties) {
    for (const [key, value] of Object.entries(properties))
      assert.equal(structure.properties[key], value);
  },
  stereoGroups: (structure, groups) => assert.deepEqual(structure.stereoGroups, groups),
  sgroups: (structure, types) =>
    assert.deepEqual(
      structure.sgroups.map(({ type }) => type),
      types,
    ),
  multiplicity: (structure, multiplicity) => assert.equal(structure.multiplicity, multiplicity),
  energy: ({ calculation }, energy) => assertClose([calculation.scfEnergyHartree], [energy], 1e-7),
  frequencies: ({ calculation }, values) => assertClose(calculation.frequencies, values, 1e-9),
  irIntensities: ({ calculation }, values) => assertClose(calculation.irIntensities, values, 1e-6),
  excitationEnergies: (structure, values) =>
    assertClose(excitations(structure, 'energy'), values, 1e-4),
  oscillatorStrengths: (structure, values) =>
    assertClose(excitations(structure, 'oscillatorStrength'), values, 1e-9),
  excitationSpins: (structure, spins) =>
    assert.deepEqual(
      excitations(structure, 'multiplicity').map(
        (value) => ({ 1: 'singlet', 3: 'triplet' })[value],
      ),
      spins,
    ),
};

describe('the reference structures', () => {
  it('are there to check', () => assert.ok(structureCases.length > 0));

  for (const { file, format, expect } of structureCases) {
    it(file, async (test) => {
      const structure = await read(file);
      const records =
        'records' in expect ? await readAll(readStructures(referenceUrl(`formats/${file}`))) : [];
      for (const [key, value] of Object.entries(expect))
        await CHECKS[key](structure, value, { test, records });
      if (['pdb', 'mmcif'].includes(format) && !('cell' in expect))
        assert.equal(structure.cell, null);
    });
  }
});

const TRAJECTORY_CHECKS = {
  models: (trajectory, count) => assert.equal(trajectory.frameCount, count),
  atoms: (trajectory, count) => assert.equal(trajectory.atomCount, count),
  centroid: (trajectory, point) =>
    assertClose(centroid(trajectory.frame(0)), point, POSITION_TOLERANCE),
  lastCentroid: (trajectory, point) =>
    assertClose(centroid(trajectory.frame(trajectory.frameCount - 1)), point, POSITION_TOLERANCE),
  cell: (trajectory, values) => checkCell(trajectory.frame(0), values),
};

describe('the reference trajectories', () => {
  it('are there to check', () => assert.ok(trajectoryCases.length > 0));

  for (const { file, topology, expect } of trajectoryCases) {
    it(file, async () => {
      const bytes = readFileSync(referenceUrl(`formats/${file}`));
      const trajectory = await readTrajectory(bytes);
      for (const [key, value] of Object.entries(expect)) TRAJECTORY_CHECKS[key](trajectory, value);
      assert.deepEqual(trajectory.warnings, []);
      assert.equal((await read(topology)).atomCount, trajectory.atomCount);

      const cut = await readTrajectory(bytes.subarray(0, bytes.length - 10));
      assert.equal(cut.frameCount, trajectory.frameCount - 1);
      assert.match(cut.warnings[0], /cut off/);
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
