// One thread's part of the non-bonded work in a box. The last thread has all of the mesh.
import { fitLongRange } from '../../forcefield/direct-space.js';
import { constantEnergy, fillInfluence, type Ewald } from '../../forcefield/ewald.js';
import type { MolecularSystem } from '../../forcefield/system.js';
import type { Box } from '../../math/box.js';
import type { Share } from './cpu-potential.js';
import type { Kernels } from './kernels.js';
import type { Team } from './team.js';

/** The list of pairs reaches this far beyond the cutoff, and serves until atoms could have crossed that. */
const SKIN_ANGSTROM = 1.2;
/** Up to this product of alpha and the cutoff, the short polynomial is far more exact than the mesh. */
const SHORT_POLYNOMIAL_REACH = 2.75;
const [SHORT_DEGREE, LONG_DEGREE] = [8, 16];

/** Measured costs in ns, which need only be right in proportion. */
const COSTS = { pairsOfAtomAt9: 620, stencilRow: 5, gridPoint: 8, bondedTerm: 50 };

/** The part of the range from 0 to 1 that evens out what the threads have to do besides. */
function shareOfPairs(
  system: MolecularSystem,
  { cutoff, order, grid }: Ewald,
  { rank, size }: Team,
): [number, number] {
  const loads = new Array<number>(size).fill(0);
  const { atomCount, bonds, angles, torsions, scaledPairs } = system;
  loads[0] += COSTS.bondedTerm * (bonds.count + angles.count + torsions.count + scaledPairs.count);
  loads[size - 1] +=
    COSTS.stencilRow * order * order * atomCount + COSTS.gridPoint * grid[0] * grid[1] * grid[2];
  const pairs = COSTS.pairsOfAtomAt9 * atomCount * (cutoff / 9) ** 3;
  const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
  const rising = loads.toSorted((a, b) => a - b);
  const level = Math.min(
    ...rising.map((_, last) => (pairs + sumOf(rising.slice(0, last + 1))) / (last + 1)),
  );
  const shares = loads.map((load) => Math.max(level - load, 0) / pairs);
  return [sumOf(shares.slice(0, rank)), rank === size - 1 ? 1 : sumOf(shares.slice(0, rank + 1))];
}

function setLongRange(kernels: Kernels, ewald: Ewald): void {
  const pushDegree =
    ewald.alpha * ewald.cutoff < SHORT_POLYNOMIAL_REACH ? SHORT_DEGREE : LONG_DEGREE;
  const { push, energy } = fitLongRange(ewald, pushDegree, LONG_DEGREE);
  const padded = (coefficients: Float64Array): number =>
    kernels.upload(
      Float32Array.from({ length: LONG_DEGREE + 1 }, (_, power) => coefficients.at(power) ?? 0),
    ).address;
  kernels.setLongRange(ewald.cutoff, padded(push), padded(energy));
}

function createMesh(kernels: Kernels, ewald: Ewald): (box: Box) => number {
  const [sizeX, sizeY, sizeZ] = ewald.grid;
  const rowLength = 4 * Math.floor(sizeZ / 8 + 1);
  const influence = kernels.upload(new Float32Array(sizeX * sizeY * rowLength));
  kernels.setMesh(ewald.order, sizeX, sizeY, sizeZ, influence.address);
  let side = NaN;
  return (box) => {
    // The kernels' charges carry Coulomb's constant already.
    if (box[0][0] !== side) fillInfluence(influence.view(), ewald, box, 1);
    side = box[0][0];
    return kernels.addReciprocal() + constantEnergy(ewald, box);
  };
}

export function periodicShare(
  system: MolecularSystem,
  ewald: Ewald,
  kernels: Kernels,
  team: Team,
): Share {
  const share = shareOfPairs(system, ewald, team);
  const radius = ewald.cutoff + SKIN_ANGSTROM;
  const addMesh = team.rank === team.size - 1 ? createMesh(kernels, ewald) : null;
  setLongRange(kernels, ewald);
  let sortedSide = 0;

  return (box, wantsEnergy) => {
    const [a, b, c] = box;
    kernels.setBox(a[0], b[0], b[1], c[0], c[1], c[2]);
    const growth = a[0] / sortedSide;
    if (sortedSide === 0 || kernels.placeSorted(growth) > growth * radius - ewald.cutoff) {
      kernels.sortAtoms();
      kernels.placeSorted(1);
      kernels.findPairs(radius, ...share);
      sortedSide = a[0];
    }
    return { nonbonded: kernels.addClosePairs(wantsEnergy) + (addMesh?.(box) ?? 0), solvation: 0 };
  };
}
