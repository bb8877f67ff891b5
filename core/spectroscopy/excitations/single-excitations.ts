// Excited states as sums of single excitations: CIS on Hartree-Fock orbitals (Foresman et al., J. Phys. Chem. 96, 135,
// 1992), and the Tamm-Dancoff approximation on Kohn-Sham's (Hirata and Head-Gordon, Chem. Phys. Lett. 314, 291, 1999).
import { findLowestEigenpairs } from '../../math/davidson.js';
import {
  addMultiple,
  addRows,
  applyRows,
  innerProduct,
  sumOuterProducts,
  transposeRows,
  type Rows,
} from '../../math/matrix.js';
import type { MeanField } from '../../quantum/ab-initio/fock-builder.js';
import { OrbitalPairs } from '../../quantum/ab-initio/orbital-pairs.js';
import type { Wavefunction } from '../../quantum/orbitals.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { describeTransitions, type Transition } from './transitions.js';

const TOLERANCE = 1e-4;
/** A state may sink below the wanted ones only as it converges, so a few more are followed. */
const SPARE_STATES = 3;
const STARTS_PER_STATE = 2;
/** Of the density, for the functional's kernel as a difference of its potentials. */
const KERNEL_STEP = 1e-6;
const DIAGONAL_SHARE = 0.1;

export interface StateChoice {
  count: number;
  areTriplets: boolean;
}

/** Each excitation's own energy, less a functional's kernel. The gaps alone would rank compact ones far too high. */
async function findDiagonal(
  { builder }: MeanField,
  pairs: OrbitalPairs,
  areTriplets: boolean,
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const { repulsion, functional } = builder.theory;
  const diagonal = pairs.gaps.slice();
  if (functional) return diagonal;
  for (const [from, orbital] of pairs.full.entries()) {
    await checkpoint(from / pairs.full.length);
    const density = sumOuterProducts([orbital], [1]);
    const coulomb = repulsion.coulomb(density);
    const lowering = areTriplets ? coulomb : addRows(coulomb, repulsion.exchange(density, 1), -2);
    for (const [to, empty] of pairs.empty.entries())
      diagonal[from * pairs.empty.length + to] -= innerProduct(empty, applyRows(lowering, empty));
  }
  return diagonal;
}

/** The lowest ones. Triplets need Hartree-Fock's orbitals. */
export async function findSingleExcitations(
  field: MeanField,
  wavefunction: Wavefunction,
  { count, areTriplets }: StateChoice,
  checkpoint: Checkpoint,
): Promise<Transition[]> {
  const {
    exchangeCorrelation,
    theory: { repulsion },
  } = field.builder;
  const pairs = new OrbitalPairs(field);
  if (pairs.gaps.length === 0) return [];
  const diagonal = await findDiagonal(
    field,
    pairs,
    areTriplets,
    stage(checkpoint, 0, DIAGONAL_SHARE),
  );
  const unmoved = await exchangeCorrelation?.evaluate(field.density, () =>
    checkpoint(DIAGONAL_SHARE),
  );

  async function apply(amplitudes: Float64Array, hold: Checkpoint): Promise<Float64Array> {
    const transition = pairs.expand(amplitudes);
    const image = amplitudes.map((value, at) => value * pairs.gaps[at]);
    const add = (matrix: Rows, factor: number): Float64Array =>
      addMultiple(image, pairs.project(matrix), factor);
    if (!areTriplets) add(repulsion.coulomb(transition), 2);
    if (!exchangeCorrelation || !unmoved) return add(repulsion.exchange(transition, 0), -1);
    const moved = addRows(
      field.density,
      addRows(transition, transposeRows(transition), 1),
      KERNEL_STEP,
    );
    const { matrix } = await exchangeCorrelation.evaluate(moved, hold);
    return add(addRows(matrix, unmoved.matrix, -1), 1 / KERNEL_STEP);
  }

  const followed = Math.min(count + SPARE_STATES, diagonal.length);
  const starts = [...diagonal.keys()]
    .sort((a, b) => diagonal[a] - diagonal[b])
    .slice(0, STARTS_PER_STATE * followed)
    .map((place) => new Float64Array(diagonal.length).fill(1, place, place + 1));
  const { values, vectors } = await findLowestEigenpairs(
    { diagonal, apply, starts, count: followed, tolerance: TOLERANCE },
    stage(checkpoint, DIAGONAL_SHARE, 1),
  );
  const configurations = Array.from(diagonal, (_, at) => ({
    from: Math.floor(at / pairs.empty.length),
    to: field.count + (at % pairs.empty.length),
  }));
  const transitions = describeTransitions(wavefunction, configurations, {
    values,
    vectors: vectors.slice(0, count),
  });
  return areTriplets ? transitions.map((own) => ({ ...own, oscillatorStrength: 0 })) : transitions;
}
