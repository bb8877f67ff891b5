import { expect } from '@open-wc/testing';
import { molecularSurface, readStructure, sasa, Structure } from '../../../core/index.ts';
import { countUnpairedEdges, measureMesh } from '../../support/meshes.js';
import { pdb } from '../../support/pdb.js';
import { sampleUrl } from '../../support/server.js';
import { rejection } from '../../support/waiting.js';

const CARBON = 1.7;
const PROBE = 1.4;
const carbons = (...points) =>
  Structure.from({ elements: points.map(() => 'C'), positions: points.flat() });
const pointsOf = (flat) =>
  Array.from({ length: flat.length / 3 }, (_, point) => [
    ...flat.subarray(3 * point, 3 * point + 3),
  ]);
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

for (const backend of ['cpu', 'gpu', 'hybrid']) {
  describe(`molecularSurface on ${backend}`, () => {
    const build = (structure, options) => molecularSurface(structure, { backend, ...options });

    for (const [kind, radius] of Object.entries({
      excluded: CARBON,
      accessible: CARBON + PROBE,
      gaussian: CARBON,
    })) {
      it(`gives one atom a sphere as its ${kind} surface`, async () => {
        const mesh = await build(carbons([1000, -3, 7]), { kind, spacing: 0.15 });
        const centered = {
          ...mesh,
          vertices: mesh.vertices.map((value, at) => value - [1000, -3, 7][at % 3]),
        };
        const { area, volume } = measureMesh(centered);
        expect([mesh.backend, countUnpairedEdges(mesh)]).to.deep.equal([backend, 0]);
        expect(area / (4 * Math.PI * radius ** 2)).to.be.closeTo(1, 0.01);
        expect(volume / ((4 / 3) * Math.PI * radius ** 3)).to.be.closeTo(1, 0.01);
      });
    }

    it('joins two atoms by the saddle that the probe sweeps', async () => {
      const mesh = await build(carbons([-2, 0, 0], [2, 0, 0]), { spacing: 0.15 });
      const angle = Math.asin(2 / (CARBON + PROBE));
      const ring = (CARBON + PROBE) * Math.cos(angle);
      const caps = 4 * Math.PI * CARBON ** 2 * (1 + Math.sin(angle));
      const saddle = 4 * Math.PI * PROBE * (angle * ring - PROBE * Math.sin(angle));
      expect(measureMesh(mesh).area / (caps + saddle)).to.be.closeTo(1, 0.005);
      const points = pointsOf(mesh.vertices);
      const waist = Math.min(
        ...points.filter(([x]) => Math.abs(x) < 0.1).map(([, y, z]) => Math.hypot(y, z)),
      );
      expect(waist).to.be.closeTo(ring - PROBE, 0.01);
      expect(
        points.every(([x], vertex) => Math.abs(x) < 0.01 || mesh.atoms[vertex] === Number(x > 0)),
      ).to.equal(true);
    });

    it('lies one radius from the nearest place where a probe fits, in a cluster with hollows', async () => {
      const centers = Array.from({ length: 9 }, (_, atom) =>
        [1.3, 2.9, 4.7].map((rate) => 2.6 * Math.sin(rate * (atom + 1))),
      );
      const spiral = Array.from({ length: 20_000 }, (_, step) => {
        const z = (2 * step + 1) / 20_000 - 1;
        return [
          Math.cos(2.399963 * step) * Math.sqrt(1 - z * z),
          Math.sin(2.399963 * step) * Math.sqrt(1 - z * z),
          z,
        ];
      });
      const probes = centers
        .flatMap((center) =>
          spiral.map((unit) => unit.map((part, axis) => center[axis] + (CARBON + PROBE) * part)),
        )
        .filter((probe) =>
          centers.every((center) => distance(probe, center) > CARBON + PROBE - 1e-9),
        );
      const { vertices } = await build(carbons(...centers), { spacing: 0.2 });
      const gaps = pointsOf(vertices)
        .filter((_, vertex) => vertex % 40 === 0)
        .map((point) =>
          probes.reduce((least, probe) => Math.min(least, distance(point, probe)), Infinity),
        );
      // The test's own probes are 0.08 Å apart.
      expect(Math.max(...gaps.map((gap) => Math.abs(gap - PROBE)))).to.be.below(0.08);
    });
  });
}

describe('molecularSurface', () => {
  it("has nearly Shrake and Rupley's accessible area on a fine grid, and no open edge", async () => {
    const peptide = await readStructure(new URL(sampleUrl('peptide.pdb')));
    const mesh = await molecularSurface(peptide, { kind: 'accessible', spacing: 0.15 });
    expect(measureMesh(mesh).area / (await sasa(peptide)).total).to.be.closeTo(1, 0.015);
    expect(countUnpairedEdges(await molecularSurface(peptide))).to.equal(0);
  });

  it('leaves out water and later locations, and is not changed by an atom listed twice', async () => {
    const ligand = { record: 'HETATM', name: 'C1', residue: 'LIG' };
    const other = { ...ligand, name: 'C2', at: [3.5, 0, 0] };
    const areaOf = async (...records) =>
      measureMesh(await molecularSurface(await readStructure(pdb(...records)))).area;
    const plain = await areaOf(ligand, other);
    const water = { record: 'HETATM', name: 'O', residue: 'HOH', number: 2, at: [0, 5, 0] };
    expect(
      await areaOf(
        ligand,
        { ...other, altLoc: 'A' },
        { ...other, altLoc: 'B', at: [0, 0, 4] },
        water,
      ),
    ).to.equal(plain);
    expect(await areaOf(ligand, other, { ...other, number: 2 })).to.be.closeTo(plain, 1e-3);
  });

  it('warns of a coarse grid, and refuses what it cannot do', async () => {
    expect((await molecularSurface(carbons([0, 0, 0], [900, 900, 900]))).warnings[0]).to.match(
      /lacks finer detail/,
    );
    const atom = carbons([0, 0, 0]);
    for (const options of [
      { kind: 'bumpy' },
      { probeRadius: -1 },
      { spacing: 0 },
      { backend: 'tpu' },
    ])
      expect(await rejection(molecularSurface(atom, options))).to.include({
        code: 'invalid-argument',
      });
    expect(
      await rejection(molecularSurface(carbons([0, 0, 0], [900, 900, 900]), { spacing: 0.5 })),
    ).to.include({ code: 'too-large' });
    const heap = carbons(...Array.from({ length: 1100 }, (_, place) => [place / 1000, 0, 0]));
    expect((await rejection(molecularSurface(heap))).message).to.match(/more than 1000 others/);
    expect(
      (await rejection(molecularSurface(atom, { signal: AbortSignal.abort() }))).name,
    ).to.equal('AbortError');
  });
});
