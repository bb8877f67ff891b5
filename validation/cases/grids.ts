// Marching cubes, the fields of molecular surfaces, and potentials.
import { computeSurfaceFieldOnGpu } from '../../core/analysis/surface/gpu-surface-field.js';
import { computeSurfaceField } from '../../core/analysis/surface/surface-field.js';
import {
  planSurface,
  spheresOf,
  SURFACE_KINDS,
  WATER_PROBE_ANGSTROM,
  type SurfaceKind,
} from '../../core/analysis/surface/surface-plan.js';
import type { Dielectric } from '../../core/forcefield/coulomb-potential.js';
import { addScaled, length, pointAt, subtract, type Vector } from '../../core/math/vector.js';
import { indicesOfVoxel } from '../../core/model/grid.js';
import { Structure } from '../../core/model/structure.js';
import { Volume } from '../../core/model/volume.js';
import { oneOf } from '../../core/runtime/errors.js';
import type { Checkpoint } from '../../core/runtime/progress.js';
import { Workspace } from '../../core/runtime/workspace.js';
import { electronicGrid } from '../../core/tasks/electronic-grid.js';
import { GRID_BACKENDS, type GridOptions } from '../../core/tasks/grid-backend.js';
import { meshGrid, type Isosurface } from '../../core/tasks/marching-cubes.js';
import { molecularSurface } from '../../core/tasks/molecular-surface.js';
import { electrostaticPotential } from '../../core/tasks/potentials.js';
import { readStructure } from '../../core/tasks/read-structure.js';
import { requireGpu, type Outcome, type ValidationCase } from '../validation-case.js';

const NO_CHECKS: Checkpoint = () => Promise.resolve();
const GRID_CASE = { twin: 'cpu', backends: ['gpu', 'hybrid'] } satisfies Partial<ValidationCase>;
const onGrids = (backend: string): GridOptions['backend'] =>
  oneOf(backend, GRID_BACKENDS, 'back end');

type Field = (point: Vector, random: () => number) => number;

const FIELDS: Record<string, Field> = {
  sphere: (point) => 0.8 - length(point),
  gyroid: ([x, y, z]) =>
    Math.sin(9 * x) * Math.cos(9 * y) +
    Math.sin(9 * y) * Math.cos(9 * z) +
    Math.sin(9 * z) * Math.cos(9 * x) -
    0.9,
  // Every pattern of corners, values on the level, and gaps.
  noise: (_, random) =>
    random() < 0.05 ? NaN : Math.floor(5 * random()) - 2 + (random() < 0.5 ? random() : 0),
};

/** On a leaning, left-handed grid that spans -1 to 1 in each of its own coordinates. */
function volumeOf(field: Field, side: number): Volume {
  const dims: Vector = [side, side, side];
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const values = new Float32Array(side ** 3).map((_, voxel) =>
    field(addScaled([-1, -1, -1], indicesOfVoxel(dims, voxel), 2 / (side - 1)), random),
  );
  return Volume.from({
    dims,
    values,
    origin: [3, -2, 1],
    spacing: [
      [0, 0.5, 0],
      [0.45, -0.1, 0],
      [0.1, 0, 0.4],
    ],
  });
}

/** Indices are among the values, so that one which differs is a deviation of 1 or more. */
function outcomeOfMesh({ vertices, normals, indices, backend }: Isosurface): Outcome {
  const values = new Float64Array(2 * vertices.length + indices.length);
  values.set(vertices);
  values.set(normals, vertices.length);
  values.set(indices, 2 * vertices.length);
  return { backend, values, triangles: indices.length / 3 };
}

const isosurfaceCase = (field: string, side: number, isOpen: boolean): ValidationCase => ({
  ...GRID_CASE,
  name: `${field}-${side}${isOpen ? '-open' : ''}`,
  operation: 'marching cubes',
  isQuick: side < 100,
  unit: 'Å',
  tolerance: { largest: 2e-3, rms: 1e-5 },
  prepare(backend) {
    const request = {
      grid: volumeOf(FIELDS[field], side).data,
      contour: { level: 0, encloses: 'above', isOpen },
    } as const;
    return Promise.resolve({
      run: async () => outcomeOfMesh(await meshGrid(request, { backend: onGrids(backend) })),
    });
  },
});

const MOLECULES = {
  peptide: { file: 'peptide.pdb', isQuick: true, spacing: 0.5 },
  protease: { file: '1hpv.pdb.gz', isQuick: false, spacing: 0.6 },
};
type Molecule = keyof typeof MOLECULES;

const fieldCase = (molecule: Molecule, kind: SurfaceKind): ValidationCase => ({
  name: `${molecule}-${kind}-field`,
  operation: 'surface field',
  isQuick: MOLECULES[molecule].isQuick,
  twin: 'cpu',
  backends: ['gpu'],
  unit: kind === 'gaussian' ? 'log of density' : 'Å',
  // Rounding can move a voxel from its sphere to the nearest arc, whose points are 0.3 Å apart.
  tolerance: { largest: kind === 'excluded' ? 0.15 : 2e-3, rms: kind === 'excluded' ? 2e-4 : 2e-5 },
  async prepare(backend, samples) {
    const { file, spacing } = MOLECULES[molecule];
    const structure = await readStructure(new URL(file, samples));
    const spheres = spheresOf(structure.firstModel, structure.select('not water'));
    const plan = await planSurface(
      { spheres, kind, probeRadius: WATER_PROBE_ANGSTROM, spacing },
      NO_CHECKS,
    );
    if (backend === 'cpu')
      return { run: async () => ({ backend, values: await computeSurfaceField(plan, NO_CHECKS) }) };
    const workspace = new Workspace(await requireGpu());
    const run = async (): Promise<Outcome> => {
      const [bytes] = await workspace.run(
        [],
        [await computeSurfaceFieldOnGpu(workspace, plan, NO_CHECKS)],
      );
      return { backend, values: new Float32Array(bytes) };
    };
    return { run, dispose: () => workspace.free() };
  },
});

/** The mean distance of a surface from its atoms' centres, which does not depend on how its vertices are numbered. */
const surfaceCase = (molecule: Molecule): ValidationCase => ({
  ...GRID_CASE,
  name: `${molecule}-surface`,
  operation: 'molecular surface',
  isQuick: MOLECULES[molecule].isQuick,
  unit: 'Å',
  // A voxel that lies on the surface, to rounding, can fall on either side.
  tolerance: { largest: 1e-3, rms: 1e-3, triangles: 1e-3 },
  async prepare(backend, samples) {
    const { file, spacing } = MOLECULES[molecule];
    const structure = await readStructure(new URL(file, samples));
    const run = async (): Promise<Outcome> => {
      const { vertices, atoms, indices, ...report } = await molecularSurface(structure, {
        spacing,
        backend: onGrids(backend),
      });
      const total = atoms.reduce(
        (sum, atom, vertex) =>
          sum + length(subtract(pointAt(vertices, vertex), pointAt(structure.positions, atom))),
        0,
      );
      return {
        backend: report.backend,
        values: [total / atoms.length],
        triangles: indices.length / 3,
      };
    };
    return { run };
  },
});

const potentialCase = (molecule: Molecule, dielectric: Dielectric): ValidationCase => ({
  ...GRID_CASE,
  name: `${molecule}-potential-${dielectric}`,
  operation: 'potential',
  isQuick: MOLECULES[molecule].isQuick,
  unit: 'kcal/(mol e)',
  // Beside a charge it runs to thousands.
  tolerance: { largest: 0.05, rms: 5e-4 },
  async prepare(backend, samples) {
    const structure = await readStructure(new URL(MOLECULES[molecule].file, samples));
    const charges = structure.positions
      .slice(0, structure.atomCount)
      .map((_, atom) => 0.5 * Math.sin(2.4 * atom));
    const run = async (): Promise<Outcome> => {
      const result = await electrostaticPotential(structure, {
        charges,
        dielectric,
        spacing: 1,
        backend: onGrids(backend),
      });
      return { backend: result.backend, values: result.volume.values };
    };
    return { run };
  },
});

const ELECTRONIC_FIELDS = {
  orbital: { unit: 'bohr^−3/2', tolerance: { largest: 1e-5, rms: 1e-6 } },
  density: { unit: 'e/bohr³', tolerance: { largest: 1e-4, rms: 1e-6 } },
  // It is the difference of two sums of thousands.
  potential: { unit: 'kcal/(mol e)', tolerance: { largest: 0.1, rms: 0.01 } },
};

/** Sulfur has d functions, which reach every power. */
const electronicCase = (field: keyof typeof ELECTRONIC_FIELDS): ValidationCase => ({
  ...GRID_CASE,
  ...ELECTRONIC_FIELDS[field],
  name: `thioformaldehyde-${field}`,
  operation: 'electronic grid',
  isQuick: true,
  prepare(backend) {
    const structure = Structure.from({
      elements: [16, 6, 1, 1],
      positions: [0, 0.1, 1.6, 0, 0, 0, 0.9, 0.2, -0.6, -0.9, -0.2, -0.6],
    });
    const run = async (): Promise<Outcome> => {
      const result = await electronicGrid(structure, {
        field,
        spacing: 0.5,
        padding: 3,
        backend: onGrids(backend),
      });
      return { backend: result.backend, values: result.volume.values };
    };
    return Promise.resolve({ run });
  },
});

export const GRID_CASES: ValidationCase[] = [
  isosurfaceCase('sphere', 48, false),
  isosurfaceCase('noise', 33, false),
  isosurfaceCase('noise', 33, true),
  isosurfaceCase('gyroid', 128, false),
  isosurfaceCase('gyroid', 256, true),
  ...(['peptide', 'protease'] as const).flatMap((molecule) => [
    ...SURFACE_KINDS.map((kind) => fieldCase(molecule, kind)),
    surfaceCase(molecule),
    potentialCase(molecule, 1),
    potentialCase(molecule, '4r'),
  ]),
  ...(['orbital', 'density', 'potential'] as const).map(electronicCase),
];
