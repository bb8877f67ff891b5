// An instance of the WebAssembly that is compiled from kernels/dynamics. Its arrays are given by address.
import compiled from './compiled-kernels.json';

interface Exports {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  setSystem(
    atomCount: number,
    positions: number,
    charges: number,
    types: number,
    typeRows: number,
    exclusionStarts: number,
    exclusions: number,
  ): void;
  collectForces(forces: number): void;
  placeInOrder(): void;
  addAllPairs(first: number, stride: number, wantsEnergy: boolean): number;
  sumDescreening(
    first: number,
    stride: number,
    radii: number,
    spheres: number,
    integrals: number,
  ): void;
  addPolarization(
    first: number,
    stride: number,
    factor: number,
    bornRadii: number,
    slopes: number,
  ): number;
  addDescreeningForces(
    first: number,
    stride: number,
    radii: number,
    spheres: number,
    slopes: number,
  ): void;
  setBox(ax: number, bx: number, by: number, cx: number, cy: number, cz: number): void;
  sortAtoms(): void;
  placeSorted(growth: number): number;
  findPairs(radius: number, shareFrom: number, shareTo: number): void;
  setLongRange(cutoff: number, pushCoefficients: number, energyCoefficients: number): void;
  addClosePairs(wantsEnergy: boolean): number;
  setMesh(order: number, sizeX: number, sizeY: number, sizeZ: number, influence: number): void;
  addReciprocal(): number;
}

type Values = Float32Array | Float64Array | Uint32Array;

export interface KernelArray<View extends Values> {
  readonly address: number;
  /** To be asked for anew after each kernel, since growing the memory empties old views. */
  view(): View;
}

export interface Kernels extends Exports {
  /** A copy in the kernels' memory. */
  upload<View extends Values>(values: View): KernelArray<View>;
}

let module: Promise<WebAssembly.Module> | undefined;

export async function instantiateKernels(): Promise<Kernels> {
  module ??= WebAssembly.compile(
    Uint8Array.from(atob(compiled.base64), (letter) => letter.charCodeAt(0)),
  );
  const exports = (await WebAssembly.instantiate(await module)).exports as unknown as Exports;
  return {
    ...exports,
    upload<View extends Values>(values: View): KernelArray<View> {
      const { length, byteLength } = values;
      const address = exports.allocate(byteLength) >>> 0;
      const Type = values.constructor as new (
        buffer: ArrayBuffer,
        offset: number,
        length: number,
      ) => View;
      const view = (): View => new Type(exports.memory.buffer, address, length);
      view().set(values);
      return { address, view };
    },
  };
}
