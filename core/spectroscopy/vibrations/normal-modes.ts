import { diagonalize } from '../../math/diagonalize.js';
import {
  addMultiple,
  fillRows,
  innerProduct,
  sumOuterProducts,
  times,
  timesTransposed,
  type Rows,
} from '../../math/matrix.js';
import { rigidMotionsOf } from '../../math/rigid-motions.js';
import type { Vector } from '../../math/vector.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { RigidBody } from './rigid-body.js';

/** 0.005 bohr, as in xtb. */
const STEP_ANGSTROM = 0.0026459;
/** In cm⁻¹, for a stiffness over a mass of 1 kcal/mol/Å²/amu. */
const WAVENUMBER = 108.591359;
/** In km/mol, for a dipole that changes by 1 e/√amu. */
const INTENSITY = 974.8801;

/** The gradient in kcal/mol/Å, and the dipole in e Å. */
export type Probe = (
  positions: Float64Array,
) => Promise<{ gradient: Float64Array; dipole: Vector }>;

export interface NormalModes {
  /** In cm⁻¹, rising. An imaginary one is negative. */
  frequencies: Float64Array;
  /** In km/mol. */
  intensities: Float64Array;
  /** For each, the atoms' displacements as flat x, y, z, with a length of 1. */
  modes: Float64Array[];
  /** In amu. */
  reducedMasses: Float64Array;
}

/** The gradient's and the dipole's slopes along each motion, by central differences. */
async function differentiate(
  respond: Probe,
  positions: Float64Array,
  motions: Rows,
  checkpoint: Checkpoint,
): Promise<{ gradientSlopes: Rows; dipoleSlopes: Rows }> {
  const gradientSlopes: Rows = [];
  const dipoleSlopes: Rows = [];
  for (const [place, motion] of motions.entries()) {
    const step = STEP_ANGSTROM / Math.sqrt(innerProduct(motion, motion));
    const respondAt = async (distance: number): ReturnType<Probe> => {
      await checkpoint(place / motions.length);
      return respond(addMultiple(positions.slice(), motion, distance));
    };
    const slopeOf = (ahead: ArrayLike<number>, behind: ArrayLike<number>): Float64Array =>
      Float64Array.from(ahead, (value, at) => (value - behind[at]) / (2 * step));
    const ahead = await respondAt(step);
    const behind = await respondAt(-step);
    gradientSlopes.push(slopeOf(ahead.gradient, behind.gradient));
    dipoleSlopes.push(slopeOf(ahead.dipole, behind.dipole));
  }
  return { gradientSlopes, dipoleSlopes };
}

/** Orthonormal, weighted by mass, and with no translation or rotation in them (Eckart, Phys. Rev. 47, 552, 1935). */
function internalMotions({ masses, arms, rotations }: RigidBody): Rows {
  const axes = rotations.map(({ axis }) => axis);
  const rigid = rigidMotionsOf(arms, axes).map((motion) =>
    motion.map((value, at) => value * Math.sqrt(masses[Math.floor(at / 3)])),
  );
  // About the principal axes, they are perpendicular already.
  const projector = sumOuterProducts(
    rigid,
    rigid.map((motion) => 1 / innerProduct(motion, motion)),
  );
  return diagonalize(projector).vectors.slice(0, projector.length - rigid.length);
}

export async function findNormalModes(
  respond: Probe,
  positions: Float64Array,
  body: RigidBody,
  checkpoint: Checkpoint,
): Promise<NormalModes> {
  const motions = internalMotions(body).map((motion) =>
    motion.map((value, at) => value / Math.sqrt(body.masses[Math.floor(at / 3)])),
  );
  const slopes = await differentiate(respond, positions, motions, checkpoint);
  const hessian = timesTransposed(slopes.gradientSlopes, motions);
  const { values, vectors } = diagonalize(
    fillRows(
      hessian.length,
      hessian.length,
      (row, column) => (hessian[row][column] + hessian[column][row]) / 2,
    ),
  );
  const displacements = times(vectors, motions);
  const reducedMasses = Float64Array.from(displacements, (own) => 1 / innerProduct(own, own));
  return {
    frequencies: values.map((value) => WAVENUMBER * Math.sign(value) * Math.sqrt(Math.abs(value))),
    intensities: Float64Array.from(
      times(vectors, slopes.dipoleSlopes),
      (slope) => INTENSITY * innerProduct(slope, slope),
    ),
    modes: displacements.map((own, mode) =>
      addMultiple(new Float64Array(own.length), own, Math.sqrt(reducedMasses[mode])),
    ),
    reducedMasses,
  };
}
