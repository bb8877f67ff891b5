import source from '../../../shaders/grid/marching-cubes.wgsl?raw';
import { columnsOf, determinant, IDENTITY, invert, transpose } from '../../math/transform.js';
import type { GridLayout } from '../../model/grid.js';
import { workgroupsFor, type Kernel, type Workspace } from '../../runtime/workspace.js';
import { checkTriangleCount, signOf, type Contour, type Mesh } from './contour.js';
import { CUBE_CASES } from './cube-cases.js';
import { layOutWords, type VoxelFlags, type WordLayout } from './voxel-flags.js';

/** As in the shader. */
const CASE_LENGTH = 16;
const WORD_BYTES = 20;
const SETTINGS_BYTES = 176;
const LABEL = 'marching cubes';

/** A mesh in the buffers of a workspace. They have the layout of a `Mesh`, and can be drawn as they are. */
export interface DeviceMesh {
  vertices: GPUBuffer;
  normals: GPUBuffer;
  indices: GPUBuffer;
  vertexCount: number;
  indexCount: number;
}

function packCases(): ArrayBuffer {
  const cases = new Uint32Array(CASE_LENGTH * CUBE_CASES.length);
  for (const [pattern, edges] of CUBE_CASES.entries())
    cases.set([edges.length, ...edges], CASE_LENGTH * pattern);
  return cases.buffer;
}

function packSettings({ dims, frame }: GridLayout, contour: Contour): ArrayBuffer {
  const { rowWords, planeWords, wordCount } = layOutWords(dims);
  const toSpace = { ...IDENTITY, rotation: transpose(invert(frame).rotation) };
  const isMirrored = determinant(frame.rotation) < 0;
  const bytes = new ArrayBuffer(SETTINGS_BYTES);
  const [floats, integers] = [new Float32Array(bytes), new Int32Array(bytes)];
  floats.set([...columnsOf(frame), ...columnsOf(toSpace)]);
  integers.set(dims, 32);
  floats[35] = contour.level;
  integers.set([rowWords, planeWords, wordCount, signOf(contour)], 36);
  integers.set([contour.isOpen, isMirrored].map(Number), 40);
  return bytes;
}

/** Turns each row's two counts into where they start, and returns the totals. */
function accumulate(rows: Uint32Array): [vertexCount: number, indexCount: number] {
  const totals: [number, number] = [0, 0];
  for (let slot = 0; slot < rows.length; slot++) {
    const count = rows[slot];
    rows[slot] = totals[slot % 2];
    totals[slot % 2] += count;
  }
  return totals;
}

/** Meshes a grid whose values are in a buffer. All that it makes belongs to the workspace. */
export class GpuMarcher {
  readonly #workspace: Workspace;
  readonly #layout: WordLayout;
  readonly #values: GPUBuffer;
  readonly #shared: Record<'settings' | 'inside' | 'usable', GPUBuffer>;

  constructor(workspace: Workspace, grid: GridLayout, values: GPUBuffer, contour: Contour) {
    this.#workspace = workspace;
    this.#layout = layOutWords(grid.dims);
    this.#values = values;
    this.#shared = {
      settings: workspace.upload(packSettings(grid, contour), GPUBufferUsage.UNIFORM),
      inside: workspace.allocate(4 * this.#layout.paddedCount),
      usable: workspace.allocate(4 * this.#layout.paddedCount),
    };
  }

  /** The first step alone, for the CPU to go on from. */
  async readFlags(): Promise<VoxelFlags> {
    const workspace = this.#workspace;
    const [inside, usable] = await workspace.run(
      await workspace.compile(LABEL, source, [this.#flagKernel]),
      [this.#shared.inside, this.#shared.usable],
    );
    return { inside: new Int32Array(inside), usable: new Int32Array(usable) };
  }

  /** Only the rows' counts come back to the host, which needs them to size the buffers. */
  async extract(mostTriangles: number): Promise<DeviceMesh> {
    const workspace = this.#workspace;
    const { settings, inside, usable } = this.#shared;
    const { wordCount, rowWords, paddedCount } = this.#layout;
    const words = workspace.allocate(WORD_BYTES * paddedCount);
    const rows = workspace.allocate((8 * wordCount) / rowWords);
    const cases = workspace.upload(packCases());
    const common = { settings, inside, words, rows };
    const counting = await workspace.compile(LABEL, source, [
      this.#flagKernel,
      {
        entryPoint: 'countRows',
        buffers: { ...common, usable, cases },
        workgroups: workgroupsFor(wordCount / rowWords),
      },
    ]);
    const [rowBytes] = await workspace.run(counting, [rows]);
    const [vertexCount, indexCount] = accumulate(new Uint32Array(rowBytes));
    checkTriangleCount(indexCount / 3, mostTriangles);
    workspace.write(rows, rowBytes);

    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC;
    const vertices = workspace.allocate(12 * vertexCount, usage | GPUBufferUsage.VERTEX);
    const normals = workspace.allocate(12 * vertexCount, usage | GPUBufferUsage.VERTEX);
    const indices = workspace.allocate(4 * indexCount, usage | GPUBufferUsage.INDEX);
    const workgroups = workgroupsFor(wordCount);
    const writing = await workspace.compile(LABEL, source, [
      {
        entryPoint: 'writeVertices',
        buffers: { ...common, values: this.#values, vertices, normals },
        workgroups,
      },
      { entryPoint: 'writeTriangles', buffers: { ...common, usable, cases, indices }, workgroups },
    ]);
    await workspace.run(writing, []);
    workspace.free([settings, inside, usable, words, rows, cases]);
    return { vertices, normals, indices, vertexCount, indexCount };
  }

  get #flagKernel(): Kernel {
    return {
      entryPoint: 'flagVoxels',
      buffers: { ...this.#shared, values: this.#values },
      workgroups: workgroupsFor(this.#layout.wordCount),
    };
  }
}

export async function readMesh(workspace: Workspace, mesh: DeviceMesh): Promise<Mesh> {
  const [vertices, normals, indices] = await workspace.run(
    [],
    [mesh.vertices, mesh.normals, mesh.indices],
  );
  return {
    vertices: new Float32Array(vertices, 0, 3 * mesh.vertexCount),
    normals: new Float32Array(normals, 0, 3 * mesh.vertexCount),
    indices: new Uint32Array(indices, 0, mesh.indexCount),
  };
}
