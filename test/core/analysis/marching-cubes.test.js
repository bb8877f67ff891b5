import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { marchingCubes as meshOn, Volume } from '../../../core/index.ts';
import { countUnpairedEdges, measureMesh } from '../../support/meshes.js';
import { rejection } from '../../support/waiting.js';

const RADIUS = 3;
const SIDE = 44;

/** A function of the distance from the origin, on a grid that has that at its middle. */
function radial(
  valueAt,
  spacing = [
    [0.25, 0, 0],
    [0, 0.25, 0],
    [0, 0, 0.25],
  ],
) {
  const pointOf = (indices) =>
    [0, 1, 2].map((axis) =>
      indices.reduce((sum, index, step) => sum + (index - 21.3) * spacing[step][axis], 0),
    );
  const values = Array.from({ length: SIDE ** 3 }, (_, voxel) =>
    valueAt(
      Math.hypot(
        ...pointOf([voxel % SIDE, Math.floor(voxel / SIDE) % SIDE, Math.floor(voxel / SIDE ** 2)]),
      ),
    ),
  );
  return Volume.from({ values, dims: [SIDE, SIDE, SIDE], spacing, origin: pointOf([0, 0, 0]) });
}

function expectSphere(mesh, facing = 1) {
  const { area, volume } = measureMesh(mesh);
  expect(area / (4 * Math.PI * RADIUS ** 2)).to.be.closeTo(1, 0.01);
  expect(volume / ((4 / 3) * Math.PI * RADIUS ** 3)).to.be.closeTo(facing, 0.01);
  expect(countUnpairedEdges(mesh)).to.equal(0);
  // Euler's formula holds only if the vertices are shared.
  expect(mesh.vertices.length / 3 - mesh.indices.length / 6).to.equal(2);
  expect(
    mesh.normals.every((part, at) => Math.abs(part - (facing * mesh.vertices[at]) / RADIUS) < 0.01),
  ).to.equal(true);
}

for (const backend of ['cpu', 'gpu', 'hybrid'])
  describe(`marchingCubes on ${backend}`, () => {
    async function marchingCubes(volume, level, options) {
      const mesh = await meshOn(volume, level, { backend, ...options });
      expect([mesh.backend, mesh.warnings]).to.deep.equal([backend, []]);
      return mesh;
    }

    it("has the CPU's triangles, at a level that single precision cannot hold and across words of voxels", async () => {
      const dims = [95, 5, 4];
      const values = Array.from(
        { length: 1900 },
        (_, voxel) => [0.1, 0.2, 1e-42, -1e-42, 0, -0][Math.floor(1e4 * Math.sin(voxel) ** 2) % 6],
      );
      for (const level of [0.1, 0]) {
        const [own, plain] = await Promise.all(
          [marchingCubes, meshOn].map((mesh) => mesh(Volume.from({ values, dims }), level)),
        );
        expect([plain.backend, countUnpairedEdges(own)]).to.deep.equal(['cpu', 0]);
        expect(own.indices).to.deep.equal(plain.indices);
      }
    });

    it('gives a sphere, whether the values fall or rise outwards, and however small they are', async () => {
      expectSphere(
        await marchingCubes(
          radial((distance) => 1e-12 * (5 - distance)),
          2e-12,
        ),
      );
      expectSphere(
        await marchingCubes(
          radial((distance) => distance),
          RADIUS,
        ),
      );
    });

    it('does so on a leaning, left-handed grid', async () => {
      const volume = radial(
        (distance) => -distance,
        [
          [0, 0.25, 0],
          [0.22, -0.1, 0],
          [0.05, 0, 0.2],
        ],
      );
      expectSphere(await marchingCubes(volume, -RADIUS));
    });

    it('faces inwards, or both ways, when asked', async () => {
      const volume = radial((distance) => distance);
      const [inside, both] = await Promise.all(
        ['inside', 'both'].map((side) => marchingCubes(volume, RADIUS, { side })),
      );
      expectSphere(inside, -1);
      expect([both.indices.length, countUnpairedEdges(both)]).to.deep.equal([
        2 * inside.indices.length,
        0,
      ]);
      expect(measureMesh(both).volume).to.be.closeTo(0, 1e-6);
    });

    it("caps a surface at the grid's faces", async () => {
      const block = Volume.from({ values: new Array(24).fill(1), dims: [2, 3, 4] });
      expect(measureMesh(await marchingCubes(block, 0, { encloses: 'above' }))).to.satisfy(
        ({ area, volume }) => Math.hypot(area - 22, volume - 6) < 1e-9,
      );
      expect((await marchingCubes(block, 0)).indices).to.have.length(0);
      expect(await rejection(marchingCubes(block, NaN))).to.include({ code: 'invalid-argument' });
    });

    it('is watertight in noise, with gaps and with values on the level', async () => {
      const values = fc.array(fc.constantFrom(-2, -1, -1, 0, 1, 1, 2, 3, NaN), {
        minLength: 343,
        maxLength: 343,
      });
      await fc.assert(
        fc.asyncProperty(values, async (noise) => {
          const mesh = await marchingCubes(Volume.from({ values: noise, dims: [7, 7, 7] }), 0);
          return (
            countUnpairedEdges(mesh) === 0 &&
            [...mesh.vertices, ...mesh.normals].every(Number.isFinite)
          );
        }),
        { seed: 1 },
      );
    });
  });

it('marchingCubes falls back on the CPU, and says so, past the limit of a GPU buffer', async () => {
  const values = new Float32Array(2 ** 25 + 2 ** 18);
  values[5000] = 1;
  const mesh = await meshOn(Volume.from({ values, dims: [512, 512, 129] }), 0.5, {
    backend: 'gpu',
  });
  expect([mesh.backend, mesh.indices.length]).to.deep.equal(['cpu', 24]);
  expect(mesh.warnings[0]).to.match(/limit.*cpu back end was used/);
});
