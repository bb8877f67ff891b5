import source from '../../../shaders/dynamics/neighbors.wgsl?raw';
import { cellCountsFor } from '../../forcefield/close-pairs.js';
import { narrowestSideOf, volumeOf, type Box } from '../../math/box.js';
import {
  workgroupsFor,
  type Dispatch,
  type Kernel,
  type Workspace,
} from '../../runtime/workspace.js';
import type { SharedBuffers } from './force-kernels.js';
import type { Search } from './uniforms.js';

const SKIN_ANGSTROM = 1.5;
/** Room beyond what the mean density needs, or beyond what was last found wanting. */
const SPARE = 1.3;
const LIST_BYTES = 2 ** 26;
const HEADER_BYTES = 12;

/** The lists' buffers, which are made anew and larger when they prove too small. */
export class NeighborList {
  readonly #workspace: Workspace;
  readonly #shared: SharedBuffers;
  readonly #atomCount: number;
  readonly #cutoff: number;
  /** A box that grows keeps these. */
  readonly #mostCells: number[];
  #cellCapacity: number;
  #listCapacity: number;
  #buffers: GPUBuffer[] = [];

  constructor(
    workspace: Workspace,
    shared: SharedBuffers,
    atomCount: number,
    cutoff: number,
    box: Box,
  ) {
    const radius = cutoff + SKIN_ANGSTROM;
    const mostAlongEdge = Math.ceil(Math.cbrt(8 * atomCount));
    this.#workspace = workspace;
    this.#shared = shared;
    this.#atomCount = atomCount;
    this.#cutoff = cutoff;
    this.#mostCells = cellCountsFor(box, radius / 2).map((count) => Math.min(count, mostAlongEdge));
    this.#cellCapacity = Math.ceil((2 * SPARE * atomCount) / this.#cellCount);
    this.#listCapacity = Math.ceil(
      (SPARE * atomCount * (4 / 3) * Math.PI * radius ** 3) / volumeOf(box),
    );
  }

  searchIn(box: Box): Search {
    // Beyond half of a leaning box, the nearest image is not sure to be found.
    const listRadius = Math.min(this.#cutoff + SKIN_ANGSTROM, narrowestSideOf(box) / 2);
    const cellCounts = cellCountsFor(box, listRadius / 2).map((count, edge) =>
      Math.min(count, this.#mostCells[edge]),
    );
    return { listRadius, cellCounts, cellCapacity: this.#cellCapacity };
  }

  makeRoom(cellEntries: number, listEntries: number): void {
    this.#cellCapacity = Math.max(this.#cellCapacity, Math.ceil(SPARE * cellEntries));
    this.#listCapacity = Math.max(this.#listCapacity, Math.ceil(SPARE * listEntries));
  }

  /** The kernels that keep the list fresh, and set each atom's force from it. */
  compile(): Promise<Dispatch[]> {
    const { run, status, positions, points, forces, atoms, links, lennardJones } = this.#shared;
    this.#workspace.free(this.#buffers);
    const [listedPoints, cellSizes, cellAtoms] = [
      16 * this.#atomCount,
      4 * this.#cellCount,
      4 * this.#cellCount * this.#cellCapacity,
    ].map((bytes) => this.#workspace.allocate(bytes));
    const lists = this.#allocateLists();
    this.#buffers = [
      listedPoints,
      cellSizes,
      cellAtoms,
      ...lists.map(({ neighbors }) => neighbors),
    ];
    const perAtom = workgroupsFor(this.#atomCount);
    const cells = { run, status, cellSizes, cellAtoms };
    const perList = (entryPoint: string, buffers: Kernel['buffers']): Kernel[] =>
      lists.map(({ neighbors, count }) => ({
        entryPoint,
        workgroups: workgroupsFor(count),
        buffers: { ...buffers, points, atoms, neighbors },
      }));
    return this.#workspace.compile('neighbors', source, [
      {
        entryPoint: 'wrapAtoms',
        workgroups: perAtom,
        buffers: { run, status, positions, points, atoms, listedPoints, cellSizes },
      },
      { entryPoint: 'binAtoms', workgroups: perAtom, buffers: { ...cells, points, listedPoints } },
      { entryPoint: 'sortCells', workgroups: workgroupsFor(this.#cellCount), buffers: cells },
      ...perList('listNeighbors', { ...cells, links }),
      ...perList('setClosePairs', { run, status, forces, lennardJones }),
    ]);
  }

  get #cellCount(): number {
    return this.#mostCells.reduce((product, count) => product * count);
  }

  #allocateLists(): { neighbors: GPUBuffer; count: number }[] {
    const bytesPerAtom = 4 * (this.#listCapacity + 1);
    const atomsPerList = Math.floor(LIST_BYTES / bytesPerAtom);
    return Array.from({ length: Math.ceil(this.#atomCount / atomsPerList) }, (_, list) => {
      const count = Math.min(atomsPerList, this.#atomCount - list * atomsPerList);
      const neighbors = this.#workspace.allocate(HEADER_BYTES + count * bytesPerAtom);
      this.#workspace.write(
        neighbors,
        Uint32Array.of(list * atomsPerList, count, this.#listCapacity).buffer,
      );
      return { neighbors, count };
    });
  }
}
