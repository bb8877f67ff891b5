import { diagonalize } from '../../math/diagonalize.js';
import {
  addMultiple,
  applyRows,
  fillRows,
  inBasis,
  innerProduct,
  sumOuterProducts,
  times,
  transposeRows,
  type Rows,
} from '../../math/matrix.js';
import { IDENTITY } from '../../math/transform.js';
import { cross, type Vector } from '../../math/vector.js';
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

/** By central differences. Each has a row for each coordinate. */
async function differentiate(
  respond: Probe,
  positions: Float64Array,
  checkpoint: Checkpoint,
): Promise<{ hessian: Rows; dipoleSlopes: Rows }> {
  const [hessian, dipoleSlopes]: Rows[] = [[], []];
  for (const moved of positions.keys()) {
    const sides = [];
    for (const sign of [1, -1]) {
      await checkpoint(moved / positions.length);
      sides.push(
        await respond(
          positions.map((value, at) => (at === moved ? value + sign * STEP_ANGSTROM : value)),
        ),
      );
    }
    const [ahead, behind] = sides;
    hessian.push(
      ahead.gradient.map((value, at) => (value - behind.gradient[at]) / (2 * STEP_ANGSTROM)),
    );
    dipoleSlopes.push(
      Float64Array.from(
        ahead.dipole,
        (value, axis) => (value - behind.dipole[axis]) / (2 * STEP_ANGSTROM),
      ),
    );
  }
  return { hessian, dipoleSlopes };
}

/** Orthonormal, weighted by mass, and with no translation or rotation in them (Eckart, Phys. Rev. 47, 552, 1935). */
function internalMotions({ masses, arms, rotations }: RigidBody): Rows {
  const rigid = [
    ...IDENTITY.rotation.map((axis) => arms.flatMap(() => axis)),
    ...rotations.map(({ axis }) => arms.flatMap((arm) => cross(axis, arm))),
  ].map((motion) =>
    Float64Array.from(motion, (value, at) => value * Math.sqrt(masses[Math.floor(at / 3)])),
  );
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
  const { hessian, dipoleSlopes } = await differentiate(respond, positions, checkpoint);
  const motions = internalMotions(body).map((motion) =>
    motion.map((value, at) => value / Math.sqrt(body.masses[Math.floor(at / 3)])),
  );
  const symmetric = fillRows(
    hessian.length,
    hessian.length,
    (row, column) => (hessian[row][column] + hessian[column][row]) / 2,
  );
  const { values, vectors } = diagonalize(inBasis(motions, symmetric));
  const displacements = times(vectors, motions);
  const reducedMasses = Float64Array.from(displacements, (own) => 1 / innerProduct(own, own));
  const byAxis = transposeRows(dipoleSlopes);
  return {
    frequencies: values.map((value) => WAVENUMBER * Math.sign(value) * Math.sqrt(Math.abs(value))),
    intensities: Float64Array.from(
      displacements,
      (own) => INTENSITY * Math.hypot(...applyRows(byAxis, own)) ** 2,
    ),
    modes: displacements.map((own, mode) =>
      addMultiple(new Float64Array(own.length), own, Math.sqrt(reducedMasses[mode])),
    ),
    reducedMasses,
  };
}
