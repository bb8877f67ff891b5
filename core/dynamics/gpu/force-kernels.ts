import allPairsSource from '../../../shaders/dynamics/all-pairs.wgsl?raw';
import bondedSource from '../../../shaders/dynamics/bonded.wgsl?raw';
import pmeSource from '../../../shaders/dynamics/pme.wgsl?raw';
import { splineModuli, type Ewald } from '../../forcefield/ewald.js';
import { radicesOf } from '../../math/fft.js';
import {
  workgroupsFor,
  type Dispatch,
  type Kernel,
  type Workspace,
} from '../../runtime/workspace.js';
import type { Setup } from '../engine.js';
import type { PackedSetup } from './records.js';
import { firstStatus, RUN_BYTES } from './uniforms.js';

export type SharedBuffers = ReturnType<typeof createSharedBuffers>;

export function createSharedBuffers(
  workspace: Workspace,
  { system, solvent }: Setup,
  packed: PackedSetup,
) {
  const perAtom = (): GPUBuffer => workspace.allocate(16 * system.atomCount);
  return {
    run: workspace.allocate(RUN_BYTES, GPUBufferUsage.UNIFORM),
    status: workspace.upload(firstStatus()),
    positions: perAtom(),
    velocities: perAtom(),
    points: perAtom(),
    forces: perAtom(),
    solvation: solvent === 'implicit' ? perAtom() : workspace.allocate(0),
    termEnergies: workspace.allocate(4 * packed.termCount),
    atoms: workspace.upload(packed.atoms),
    links: workspace.upload(packed.links),
    lennardJones: workspace.upload(Float32Array.from(system.lennardJones).buffer),
    virtualSites: workspace.upload(packed.virtualSites),
  };
}

/** Sets each atom's force from all the others. */
export function compileAllPairs(
  workspace: Workspace,
  { system, solvent }: Setup,
  shared: SharedBuffers,
): Promise<Dispatch[]> {
  const { run, positions, atoms, links, lennardJones, forces, solvation } = shared;
  const kernel = (entryPoint: string, buffers: Kernel['buffers']): Kernel => ({
    entryPoint,
    workgroups: workgroupsFor(system.atomCount),
    buffers: { run, positions, atoms, ...buffers },
  });
  const born = [
    kernel('setBornRadii', { solvation }),
    kernel('addPolarization', { solvation, forces }),
    kernel('addDescreeningForces', { solvation, forces }),
  ];
  return workspace.compile('all pairs', allPairsSource, [
    kernel('setAllPairs', { links, lennardJones, forces }),
    ...(solvent === 'implicit' ? born : []),
  ]);
}

function edgeTablesOf({ grid, order }: Ewald): ArrayBuffer {
  const rows = grid.flatMap((size) =>
    Array.from(splineModuli(order, size), (modulus, index) => {
      const angle = (-2 * Math.PI * index) / size;
      return [Math.cos(angle), Math.sin(angle), modulus, 0];
    }),
  );
  return Float32Array.from(rows.flat()).buffer;
}

function transformPasses([sizeX, sizeY, sizeZ]: readonly number[]): Record<string, number>[] {
  const edges = [
    { LENGTH: sizeX, STRIDE: sizeY * sizeZ, TABLE_START: 0 },
    { LENGTH: sizeY, STRIDE: sizeZ, TABLE_START: sizeX },
    { LENGTH: sizeZ, STRIDE: 1, TABLE_START: sizeX + sizeY },
  ];
  return edges.flatMap((edge) =>
    radicesOf(edge.LENGTH).map((radix, pass, radices) => ({
      ...edge,
      RADIX: radix,
      DONE: radices.slice(0, pass).reduce((product, factor) => product * factor, 1),
    })),
  );
}

export function compileMesh(
  workspace: Workspace,
  atomCount: number,
  ewald: Ewald,
  { run, points, forces }: SharedBuffers,
): Promise<Dispatch[]> {
  const { grid, order } = ewald;
  const pointCount = grid[0] * grid[1] * grid[2];
  const spreadCharges = workspace.allocate(4 * pointCount);
  // Each pass of a transform writes to the other of these.
  const meshes = [workspace.allocate(8 * pointCount), workspace.allocate(8 * pointCount)];
  const edgeTables = workspace.upload(edgeTablesOf(ewald));
  const perAtom = { workgroups: workgroupsFor(atomCount), constants: { ORDER: order } };
  const perPoint = { workgroups: [...workgroupsFor(grid[1] * grid[2]), grid[0]] };
  const passes = transformPasses(grid);
  const transform = (passesBefore: number): Kernel[] =>
    passes.map((constants, pass) => {
      const [mesh, transformed] = (passesBefore + pass) % 2 === 0 ? meshes : meshes.toReversed();
      return {
        entryPoint: 'transform',
        ...perPoint,
        constants,
        buffers: { run, mesh, transformed, edgeTables },
      };
    });
  return workspace.compile('pme', pmeSource, [
    { entryPoint: 'spread', ...perAtom, buffers: { run, points, spreadCharges } },
    { entryPoint: 'takeCharges', ...perPoint, buffers: { run, spreadCharges, mesh: meshes[0] } },
    ...transform(0),
    {
      entryPoint: 'convolve',
      ...perPoint,
      buffers: { run, mesh: meshes[passes.length % 2], edgeTables },
    },
    ...transform(passes.length),
    { entryPoint: 'gather', ...perAtom, buffers: { run, points, mesh: meshes[0], forces } },
  ]);
}

/** `before` places the virtual sites. `after` adds the bonded terms, and empties the sites of their forces. */
export async function compileBonded(
  workspace: Workspace,
  { system }: Setup,
  packed: PackedSetup,
  { run, positions, forces, atoms, links, termEnergies, virtualSites }: SharedBuffers,
): Promise<{ before: Dispatch[]; after: Dispatch[] }> {
  const terms = workspace.upload(packed.terms);
  const slots = workspace.allocate(16 * packed.slotCount);
  const cmapPatches = workspace.upload(Float32Array.from(system.cmapPatches).buffer);
  const perSite = workgroupsFor(system.virtualSites.count);
  const [before, after] = await Promise.all([
    workspace.compile('bonded', bondedSource, [
      { entryPoint: 'placeSites', workgroups: perSite, buffers: { positions, virtualSites } },
    ]),
    workspace.compile('bonded', bondedSource, [
      {
        entryPoint: 'computeTerms',
        workgroups: workgroupsFor(packed.termCount),
        buffers: { positions, terms, slots, termEnergies, cmapPatches },
      },
      {
        entryPoint: 'addTerms',
        workgroups: workgroupsFor(packed.termCount && system.atomCount),
        buffers: { run, atoms, links, slots, forces },
      },
      { entryPoint: 'spreadSites', workgroups: perSite, buffers: { forces, virtualSites } },
    ]),
  ]);
  return { before, after };
}
