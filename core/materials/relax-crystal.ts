// Minimises a crystal's energy over its atoms and the six strains of its cell.
import type { EnergyTerms } from '../forcefield/molecular-terms.js';
import type { DescentLimits } from '../forcefield/methods.js';
import { AVOGADRO } from '../math/constants.js';
import { largestPart, minimizeLbfgs, type Sample } from '../math/lbfgs.js';
import { sum } from '../math/sum.js';
import {
  determinant,
  IDENTITY,
  multiplyMatrices,
  transformPoints,
  transpose,
  type Matrix,
} from '../math/transform.js';
import { length, vectorAt } from '../math/vector.js';
import type { Checkpoint } from '../runtime/progress.js';
import { toFractional, type Crystal } from './crystal.js';
import { PeriodicUff } from './periodic-uff.js';

const LONGEST_STEP_ANGSTROM = 0.2;
const LARGE_CHANGE = 0.1;
/** The rows and columns of Voigt's order. */
// prettier-ignore
const STRAINS = [[0, 0], [1, 1], [2, 2], [1, 2], [0, 2], [0, 1]];
/** Of 1 kcal/mol/Å³. */
const BAR = 4184e30 / AVOGADRO / 1e5;

export interface CrystalReport {
  /** In kcal/mol for each cell. */
  energy: number;
  terms: EnergyTerms;
  /** Flat x, y, z in kcal/mol/Å. */
  gradient: Float64Array;
  /** xx, yy, zz, yz, xz and xy in bar. It is positive where the cell would shrink. */
  stress: number[];
  /** UFF's, for each atom. */
  types: string[];
  converged: boolean;
  warnings: string[];
}

function deformationOf(strains: Float64Array): Matrix {
  const [xx, yy, zz, yz, xz, xy] = strains;
  return [
    [1 + xx, xy, xz],
    [xy, 1 + yy, yz],
    [xz, yz, 1 + zz],
  ];
}

function doubtsOnCell(before: Crystal, after: Crystal): string[] {
  const [old, now] = [before, after].map(({ lattice }) => transpose(lattice).map(length));
  const change = Math.max(...now.map((edge, axis) => Math.abs(edge / old[axis] - 1)));
  return change > LARGE_CHANGE
    ? [
        `An edge of the cell changed by ${(100 * change).toFixed(0)}%. If it was a measured one, UFF does not suit this crystal.`,
      ]
    : [];
}

export async function minimizeCrystal(
  start: Crystal,
  { tolerance, maxIterations, fixedCell }: DescentLimits & { fixedCell: boolean },
  checkpoint: Checkpoint,
): Promise<CrystalReport & { crystal: Crystal }> {
  const potential = new PeriodicUff(start);
  const size = start.positions.length;
  // Scaled by this length, a strain is about as stiff as an atom's move.
  const lever = 2 * Math.sqrt(start.elements.length);
  const unpack = (point: Float64Array): { crystal: Crystal; deformation: Matrix } => {
    const deformation = deformationOf(point.slice(size).map((value) => value / lever));
    const positions = point.slice(0, size);
    transformPoints({ ...IDENTITY, rotation: deformation }, positions);
    const lattice = multiplyMatrices(deformation, start.lattice);
    return { crystal: { ...start, positions, lattice }, deformation };
  };
  const sample = (point: Float64Array): Promise<Sample> => {
    const { crystal, deformation } = unpack(point);
    const { terms, forces, virial } = potential.evaluate(crystal);
    transformPoints({ ...IDENTITY, rotation: deformation }, forces);
    const [x, y, z] = virial.map((row) => vectorAt(row, 0));
    const slopes = multiplyMatrices([x, y, z], toFractional(deformation));
    const gradient = new Float64Array(size + STRAINS.length);
    gradient.set(forces.map((force) => -force));
    if (!fixedCell)
      gradient.set(
        STRAINS.map(([i, j]) => (slopes[i][j] + (i === j ? 0 : slopes[j][i])) / lever),
        size,
      );
    return Promise.resolve({ point, value: sum(Object.values(terms)), gradient });
  };

  const first = new Float64Array(size + STRAINS.length);
  first.set(start.positions);
  const isConverged = ({ gradient }: Sample): boolean => largestPart(gradient) <= tolerance;
  const { best } = await minimizeLbfgs(
    { sample, isConverged, longestStep: LONGEST_STEP_ANGSTROM, maxIterations },
    await sample(first),
    checkpoint,
  );
  const { crystal } = unpack(best.point);
  const { terms, forces, virial } = potential.evaluate(crystal);
  const volume = Math.abs(determinant(crystal.lattice));
  const doubt = `The relaxation has not converged: a force of ${largestPart(best.gradient).toPrecision(2)} kcal/mol/Å is left.`;
  return {
    crystal,
    energy: best.value,
    terms,
    gradient: forces.map((force) => -force),
    stress: STRAINS.map(([i, j]) => (BAR * virial[i][j]) / volume),
    types: potential.types.map(({ label }) => label),
    converged: isConverged(best),
    warnings: [
      ...potential.warnings,
      ...(isConverged(best) ? [] : [doubt]),
      ...doubtsOnCell(start, crystal),
    ],
  };
}
