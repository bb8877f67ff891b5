// Isotropic shieldings with gauge-including atomic orbitals (Wolinski, Hinton and Pulay, J. Am. Chem. Soc. 112, 8251,
// 1990). Each derivative by the field is i times a real, antisymmetric matrix, which is what is held here.
import { largestPart } from '../../math/lbfgs.js';
import {
  addMultiple,
  addRows,
  times,
  transposeRows,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import { exchangeShareOf, type MeanField } from '../../quantum/ab-initio/fock-builder.js';
import { OrbitalPairs } from '../../quantum/ab-initio/orbital-pairs.js';
import { endOf } from '../../quantum/basis/shells.js';
import { foldOf, type GaussianPair } from '../../quantum/integrals/gaussian-pairs.js';
import {
  assembleMatrices,
  contractBlock,
  integrateOverSpace,
} from '../../quantum/integrals/one-electron.js';
import { productOf } from '../../quantum/integrals/products.js';
import { TrialHistory } from '../../quantum/scf/least-residual.js';
import { LabtagsError } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';

/** The fine-structure constant's square, in ppm. */
const PPM = 1e6 / 137.035999084 ** 2;
const THRESHOLD = 1e-10;
const TOLERANCE = 1e-7;
const MOST_ITERATIONS = 100;
const KEPT_TRIALS = 16;
const AXES = [0, 1, 2];

/** For each axis of the field. The whole derivative is this less its transpose. */
function addQuartet(
  halves: Rows[],
  bra: GaussianPair,
  ket: GaussianPair,
  values: Float64Array,
  density: Rows,
  exchangeShare: number,
): void {
  const [firstEnd, secondEnd] = [endOf(bra.first), endOf(bra.second)];
  const [thirdEnd, fourthEnd] = [endOf(ket.first), endOf(ket.second)];
  const fold = foldOf(ket);
  let at = 0;
  for (const half of halves)
    for (let a = bra.first.start; a < firstEnd; a++)
      for (let b = bra.second.start; b < secondEnd; b++)
        for (let c = ket.first.start; c < thirdEnd; c++)
          for (let d = ket.second.start; d < fourthEnd; d++) {
            const value = fold * values[at++];
            const exchange = (exchangeShare * value) / 4;
            half[a][b] += value * density[c][d];
            half[a][c] -= exchange * density[b][d];
            half[a][d] -= exchange * density[b][c];
            half[b][c] += exchange * density[a][d];
            half[b][d] += exchange * density[a][c];
          }
}

async function differentiateRepulsion(
  { builder, density }: MeanField,
  checkpoint: Checkpoint,
): Promise<Rows[]> {
  const { pairs, bounds, integrator } = builder.screened;
  const exchangeShare = exchangeShareOf(builder.theory);
  const halves = AXES.map(() => zeroRows(density.length));
  for (const [place, bra] of pairs.entries()) {
    await checkpoint((place / pairs.length) ** 2);
    // Two functions on one atom have the same phase.
    if (bra.first.atom === bra.second.atom) continue;
    integrator.meet(productOf(bra, 'phase'), {
      threshold: THRESHOLD,
      wants: (ket) => bounds[place] * bounds[ket] > THRESHOLD,
      visit: (ket, values) => addQuartet(halves, bra, pairs[ket], values, density, exchangeShare),
    });
  }
  return halves.map((half) => addRows(half, transposeRows(half), -1));
}

/** With the density held fixed. */
async function differentiateFock(field: MeanField, checkpoint: Checkpoint): Promise<Rows[]> {
  const {
    screened,
    nuclei,
    geometry,
    exchangeCorrelation,
    theory: { basis },
  } = field.builder;
  const ofCore = assembleMatrices(screened.pairs, basis.size, -1, (pair) =>
    addMultiple(integrateOverSpace(pair, 'kineticInField'), nuclei.attract(pair, 'phase'), 1),
  );
  const ofRepulsion = await differentiateRepulsion(field, stage(checkpoint, 0, 0.9));
  const moments = await exchangeCorrelation?.momentMatrices(
    field.density,
    stage(checkpoint, 0.9, 1),
  );
  const apart = (row: number, column: number, axis: number): number =>
    geometry.offset(basis.atoms[row], basis.atoms[column])[axis];
  return AXES.map((axis) => {
    const fock = addRows(ofCore[axis], ofRepulsion[axis], 1);
    if (!moments) return fock;
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    return fock.map((values, row) =>
      values.map((value, column) => {
        const forwards = apart(row, column, next) * moments[last][row][column];
        return value + (forwards - apart(row, column, last) * moments[next][row][column]) / 2;
      }),
    );
  });
}

/** The density's derivative, by the coupled-perturbed equations. With no exact exchange, their first step is exact. */
async function respond(
  field: MeanField,
  overlapSlope: Rows,
  fockSlope: Rows,
  hold: () => Promise<void>,
): Promise<Rows> {
  const { builder, density, orbitals } = field;
  const { repulsion, functional } = builder.theory;
  const pairs = new OrbitalPairs(field);
  const withinFull = times(times(density, overlapSlope), density).map((row) =>
    row.map((value) => -value / 2),
  );
  if (pairs.gaps.length === 0) return withinFull;
  const densityAt = (amplitudes: Float64Array): Rows => {
    const half = pairs.expand(amplitudes);
    return addRows(addRows(withinFull, half, 2), transposeRows(half), -2);
  };
  const fixed = pairs
    .project(overlapSlope)
    .map((value, at) => value * orbitals.energies[Math.floor(at / pairs.empty.length)]);
  addMultiple(fixed, pairs.project(fockSlope), -1);

  const history = new TrialHistory(KEPT_TRIALS);
  let amplitudes: Float64Array = fixed.map((value, at) => value / pairs.gaps[at]);
  if (functional) return densityAt(amplitudes);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    await hold();
    const exchange = pairs.project(repulsion.exchange(densityAt(amplitudes), -1));
    const found = fixed.map((value, at) => (value + exchange[at] / 2) / pairs.gaps[at]);
    const residual = addMultiple(found.slice(), amplitudes, -1);
    if (largestPart(residual) < TOLERANCE) return densityAt(found);
    history.add({ field: found, residual });
    amplitudes = history.combine().field;
  }
  throw new LabtagsError(
    'unstable',
    `The response to a magnetic field did not converge in ${MOST_ITERATIONS} iterations.`,
  );
}

/** In ppm, for each atom. */
export async function findShieldings(
  field: MeanField,
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const {
    screened: { pairs },
    nuclei,
    theory,
  } = field.builder;
  const overlapSlopes = assembleMatrices(pairs, theory.basis.size, -1, (pair) =>
    integrateOverSpace(pair, 'phase'),
  );
  const fockSlopes = await differentiateFock(field, stage(checkpoint, 0, 0.8));
  const responses: Rows[] = [];
  for (const axis of AXES)
    responses.push(
      await respond(field, overlapSlopes[axis], fockSlopes[axis], () =>
        checkpoint(0.8 + axis / 15),
      ),
    );

  const traces = new Float64Array(theory.elements.length);
  for (const pair of pairs)
    nuclei.forEach(pair, 'nuclearMoment', (atom, values) => {
      traces[atom] += foldOf(pair) * contractBlock(pair, values, AXES.length, field.density);
      for (const axis of AXES)
        traces[atom] -= foldOf(pair) * contractBlock(pair, values, axis, responses[axis]);
    });
  return traces.map((trace) => (PPM * trace) / 3);
}
