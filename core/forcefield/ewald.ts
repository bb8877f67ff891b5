// What every implementation of smooth PME shares (Essmann et al., J. Chem. Phys. 103, 8577, 1995).
import { reciprocalOf, volumeOf, type Box } from '../math/box.js';
import { radicesOf } from '../math/fft.js';
import { length } from '../math/vector.js';
import { COULOMB, type MolecularSystem } from './system.js';

/** Below this tolerance, splines of a higher order on a coarser grid are the cheaper way. */
const TIGHT_TOLERANCE = 1e-4;
const LARGEST_RADIX = 7;

export interface Ewald {
  readonly cutoff: number;
  /** In 1/Å. */
  readonly alpha: number;
  /** Of the B-splines. */
  readonly order: number;
  /** Points along each edge, as multiples of four. */
  readonly grid: readonly number[];
  /** The energy that depends on no position is `selfEnergy + volumeEnergy / volume`. */
  readonly selfEnergy: number;
  readonly volumeEnergy: number;
}

function gridSizeFrom(least: number): number {
  let size = 4 * Math.ceil(least / 4);
  while (Math.max(...radicesOf(size)) > LARGEST_RADIX) size += 4;
  return size;
}

/** Times the volume, the Lennard-Jones energy beyond the cutoff if the fluid is uniform there. */
function dispersionTail(
  { atomCount, types, typeCount, lennardJones }: MolecularSystem,
  cutoff: number,
): number {
  const counts = new Float64Array(typeCount);
  for (const type of types) counts[type]++;
  let sum = 0;
  for (const [first, firstCount] of counts.entries()) {
    for (const [second, secondCount] of counts.entries()) {
      const at = 2 * (first * typeCount + second);
      const tail = lennardJones[at] / (9 * cutoff ** 9) - lennardJones[at + 1] / (3 * cutoff ** 3);
      sum += firstCount * (secondCount + (first === second ? 1 : 0)) * tail;
    }
  }
  // As in OpenMM, the mean is over the N (N + 1) / 2 pairs that include an atom with itself.
  return (2 * Math.PI * sum * atomCount) / (atomCount + 1);
}

/** The tolerance sets alpha, and the grid at the fifth order, by the rules in OpenMM's user guide. */
export function planEwald(
  system: MolecularSystem,
  box: Box,
  {
    cutoff,
    ewaldTolerance,
    dispersionCorrection,
  }: { cutoff: number; ewaldTolerance: number; dispersionCorrection: boolean },
): Ewald {
  const alpha = Math.sqrt(-Math.log(2 * ewaldTolerance)) / cutoff;
  const order = ewaldTolerance < TIGHT_TOLERANCE ? 8 : 5;
  const spacing = ((order === 5 ? 1.5 : 1.25) * ewaldTolerance ** (1 / order)) / alpha;
  const netCharge = system.charges.reduce((sum, charge) => sum + charge, 0);
  const squaredCharges = system.charges.reduce((sum, charge) => sum + charge * charge, 0);
  const background = (-COULOMB * Math.PI * netCharge ** 2) / (2 * alpha ** 2);
  return {
    cutoff,
    alpha,
    order,
    grid: box.map((edge) => gridSizeFrom(Math.max(length(edge) / spacing, 2 * order))),
    selfEnergy: (-COULOMB * alpha * squaredCharges) / Math.sqrt(Math.PI),
    volumeEnergy: background + (dispersionCorrection ? dispersionTail(system, cutoff) : 0),
  };
}

export const constantEnergy = ({ selfEnergy, volumeEnergy }: Ewald, box: Box): number =>
  selfEnergy + volumeEnergy / volumeOf(box);

/** A cardinal B-spline at the grid points from a coordinate's own cell upwards, and its derivative. */
export function fillSpline(fraction: number, weights: Float64Array, slopes: Float64Array): void {
  weights.fill(0);
  weights[0] = 1;
  for (let degree = 1; degree < weights.length; degree++) {
    let below = 0;
    for (let point = 0; point <= degree; point++) {
      const own = weights[point];
      slopes[point] = below - own;
      weights[point] =
        ((fraction + degree - point) * below + (point + 1 - fraction) * own) / degree;
      below = own;
    }
  }
}

/** The squared modulus of the spline's transform, for each frequency along an edge. */
export function splineModuli(order: number, size: number): Float64Array {
  const weights = new Float64Array(order);
  fillSpline(0, weights, new Float64Array(order));
  const moduli = Float64Array.from({ length: size }, (_, frequency) => {
    const part = (wave: (angle: number) => number): number =>
      weights.reduce(
        (sum, weight, point) => sum + weight * wave((2 * Math.PI * frequency * point) / size),
        0,
      );
    return part(Math.cos) ** 2 + part(Math.sin) ** 2;
  });
  // An odd order has a zero at the highest frequency.
  if (order % 2 === 1) moduli[size / 2] = moduli[size / 2 - 1];
  return moduli;
}

/** What turns the transformed charges into the transformed potential. It may have fewer frequencies along z than the grid. */
export function fillInfluence(
  influence: Float32Array | Float64Array,
  { alpha, order, grid }: Ewald,
  box: Box,
  coulomb = COULOMB,
): void {
  const [sizeX, sizeY, sizeZ] = grid;
  const rowLength = influence.length / (sizeX * sizeY);
  const [moduliX, moduliY, moduliZ] = grid.map((size) => splineModuli(order, size));
  const [a, b, c] = reciprocalOf(box);
  const prefactor = coulomb / (Math.PI * volumeOf(box));
  const decay = (Math.PI / alpha) ** 2;
  const signed = (index: number, size: number): number => (2 * index < size ? index : index - size);
  for (let x = 0, at = 0; x < sizeX; x++) {
    for (let y = 0; y < sizeY; y++) {
      const waveX = signed(x, sizeX) * a[0];
      const waveY = signed(x, sizeX) * a[1] + signed(y, sizeY) * b[1];
      const rowWaveZ = signed(x, sizeX) * a[2] + signed(y, sizeY) * b[2];
      for (let z = 0; z < rowLength; z++) {
        const waveZ = rowWaveZ + signed(z, sizeZ) * c[2];
        const squared = waveX * waveX + waveY * waveY + waveZ * waveZ;
        // Smaller values count for nothing, and would be slow in single precision.
        const gaussian = decay * squared < 40 ? Math.exp(-decay * squared) : 0;
        influence[at++] = (prefactor * gaussian) / (squared * moduliX[x] * moduliY[y] * moduliZ[z]);
      }
    }
  }
  influence[0] = 0;
}
