import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { formula, marchingCubes, readVolume, writeVolume } from '../../dist/lib/core.js';
import { countUnpairedEdges } from '../support/meshes.js';
import { assertClose } from './assert-close.js';
import { referenceUrl, volumeCases } from './cases.js';

// The tolerances are those of the reference set's README.
const POSITION_TOLERANCE = 0.002;
const CELL_TOLERANCE = 0.01;
const VALUE_TOLERANCE = 0.002;
const SIGMA_TOLERANCE = 0.1;

const assertValue = ({ stats }, found, value) =>
  assertClose([found], [value], VALUE_TOLERANCE * Math.max(stats.rms, Math.abs(value)));

const CHECKS = {
  ...Object.fromEntries(
    ['min', 'max', 'mean', 'rms'].map((key) => [
      key,
      (volume, value) => assertValue(volume, volume.stats[key], value),
    ]),
  ),
  dims: (volume, dims) => assert.deepEqual(volume.dims, dims),
  origin: (volume, origin) => assertClose(volume.origin, origin, POSITION_TOLERANCE),
  cell: (volume, cell) => assertClose(Object.values(volume.cell), cell, CELL_TOLERANCE),
  spaceGroup: (volume, name) => assert.equal(volume.spaceGroup, name),
  reflections: (volume, count) => assert.equal(volume.reflectionCount, count),
  sigma: (volume, sigma) => assertValue(volume, volume.stats.rms, sigma),
  atoms: ({ structure }, count) => assert.equal(structure.atomCount, count),
  centroid: ({ structure }, point) => assertClose(structure.centroid(), point, POSITION_TOLERANCE),
  elements({ structure }, counts) {
    const found = [...formula(structure).matchAll(/([A-Z][a-z]?)(\d*)/g)].map(
      ([, symbol, count]) => [symbol, Number(count || 1)],
    );
    assert.deepEqual(Object.fromEntries(found), counts);
  },
  samples(volume, samples, test) {
    if (volume.reflectionCount === null) {
      for (const [x, y, z, value] of samples) assertValue(volume, volume.sample(x, y, z), value);
      return;
    }
    const errors = samples.map(([x, y, z, sigmas]) =>
      Math.abs(volume.sample(x, y, z) / volume.stats.rms - sigmas),
    );
    test.diagnostic(`The worst sample is off by ${Math.max(...errors).toFixed(3)} σ`);
    assert.ok(Math.max(...errors) <= SIGMA_TOLERANCE);
  },
};

describe('the reference volumes', () => {
  it('are there to check', () => assert.ok(volumeCases.length > 0));

  for (const { file, columns, expect } of volumeCases) {
    it(file, async (test) => {
      const volume = await readVolume(referenceUrl(`formats/${file}`), { columns });
      for (const [key, value] of Object.entries(expect)) CHECKS[key](volume, value, test);
      assert.deepEqual(volume.warnings, []);
      if (columns)
        assert.deepEqual((await readVolume(referenceUrl(`formats/${file}`))).stats, volume.stats);

      const mesh = await marchingCubes(
        volume,
        volume.stats.mean + (volume.stats.max - volume.stats.mean) / 2,
      );
      assert.ok(mesh.indices.length > 0);
      assert.equal(countUnpairedEdges(mesh), 0);

      // CCP4 cannot hold aelta's axes, and a large map is slow as text.
      const formats = [!file.includes('aelta') && 'ccp4', volume.values.length < 1e6 && 'cube'];
      for (const format of formats.filter(Boolean)) {
        const copy = await readVolume(await writeVolume(volume, format));
        assert.deepEqual(
          [copy.dims, copy.periodic],
          [volume.dims, format === 'ccp4' && volume.periodic],
        );
        assertClose(
          [copy.origin, ...copy.spacing].flat(),
          [volume.origin, ...volume.spacing].flat(),
          1e-5,
        );
        assert.ok(
          copy.values.every(
            (value, voxel) => Math.abs(value - volume.values[voxel]) <= 1e-5 * Math.abs(value),
          ),
        );
      }
    });
  }
});
