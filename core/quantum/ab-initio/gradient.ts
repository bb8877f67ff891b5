// The analytic gradient of a closed shell's electronic energy (Pulay, Mol. Phys. 17, 197, 1969).
import { fillRows, type Rows } from '../../math/matrix.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { endOf, widthOf, type Basis } from '../basis/shells.js';
import { foldOf, type GaussianPair } from '../integrals/gaussian-pairs.js';
import { contractBlock, integrateOverSpace } from '../integrals/one-electron.js';
import { productOf } from '../integrals/products.js';
import { densityOf } from '../orbitals.js';
import { exchangeShareOf, type MeanField } from './fock-builder.js';

/** For Schwarz's bound times the densities that an integral meets. */
const THRESHOLD = 1e-11;
const AXES = [0, 1, 2];

function addOneElectron({ builder, density, orbitals }: MeanField): void {
  const { geometry, nuclei, screened, theory } = builder;
  const byEnergy = densityOf([orbitals, orbitals], true);
  for (const pair of screened.pairs) {
    const { first, second } = pair;
    const fold = foldOf(pair);
    nuclei.forEach(pair, 'slopes', (atom, values) => {
      for (const [side, shell] of [first, second].entries())
        geometry.addDerivative(
          shell.atom,
          atom,
          AXES.map(
            (axis) =>
              -fold * theory.elements[atom] * contractBlock(pair, values, 3 * side + axis, density),
          ),
        );
    });
    if (first.atom === second.atom) continue;
    const [kinetic, overlap] = [
      integrateOverSpace(pair, 'kineticSlopes'),
      integrateOverSpace(pair, 'slopes'),
    ];
    geometry.addDerivative(
      first.atom,
      second.atom,
      AXES.map(
        (axis) =>
          fold *
          (contractBlock(pair, kinetic, axis, density) -
            contractBlock(pair, overlap, axis, byEnergy)),
      ),
    );
  }
}

/** At the places of two shells' first functions: the largest entry of their block. */
function largestOfBlocks(density: Rows, { shells, size }: Basis): Rows {
  const starts = shells.flatMap((shell) => new Array<number>(widthOf(shell)).fill(shell.start));
  const largest = fillRows(size, size, () => 0);
  for (const [row, values] of density.entries())
    for (const [column, value] of values.entries())
      largest[starts[row]][starts[column]] = Math.max(
        largest[starts[row]][starts[column]],
        Math.abs(value),
      );
  return largest;
}

/** Adds the six derivatives of a bra's integrals with a ket, each times the density of two electrons. */
function addQuartet(
  sums: Float64Array,
  bra: GaussianPair,
  ket: GaussianPair,
  values: Float64Array,
  density: Rows,
  exchangeShare: number,
): void {
  const firstEnd = endOf(bra.first);
  const secondEnd = endOf(bra.second);
  const thirdEnd = endOf(ket.first);
  const fourthEnd = endOf(ket.second);
  const stride =
    widthOf(bra.first) * widthOf(bra.second) * widthOf(ket.first) * widthOf(ket.second);
  const fold = foldOf(bra) * foldOf(ket);
  let at = 0;
  for (let a = bra.first.start; a < firstEnd; a++)
    for (let b = bra.second.start; b < secondEnd; b++) {
      const ofA = density[a];
      const ofB = density[b];
      for (let c = ket.first.start; c < thirdEnd; c++)
        for (let d = ket.second.start; d < fourthEnd; d++, at++) {
          const exchange = (exchangeShare / 4) * (ofA[c] * ofB[d] + ofA[d] * ofB[c]);
          const weight = fold * (ofA[b] * density[c][d] - exchange);
          for (let part = 0; part < 6; part++) sums[part] += weight * values[part * stride + at];
        }
    }
}

/** Only bras are differentiated, so each pair of pairs is taken both ways. */
async function addTwoElectron(
  { builder, density }: MeanField,
  checkpoint: Checkpoint,
): Promise<void> {
  const { geometry, theory } = builder;
  const { pairs, bounds, integrator } = builder.screened;
  const exchangeShare = exchangeShareOf(theory);
  const largest = largestOfBlocks(density, theory.basis);
  const sums = new Float64Array(6);
  for (const [place, bra] of pairs.entries()) {
    await checkpoint((place / pairs.length) ** 2);
    const [ofA, ofB] = [largest[bra.first.start], largest[bra.second.start]];
    sums.fill(0);
    integrator.meet(productOf(bra, 'slopes'), {
      threshold: THRESHOLD,
      wants(ket) {
        const c = pairs[ket].first.start;
        const d = pairs[ket].second.start;
        const exchange = exchangeShare * (ofA[c] * ofB[d] + ofA[d] * ofB[c]);
        return (
          bounds[place] * bounds[ket] * (ofA[bra.second.start] * largest[c][d] + exchange) >
          THRESHOLD
        );
      },
      visit: (ket, values) => addQuartet(sums, bra, pairs[ket], values, density, exchangeShare),
    });
    for (const [side, { atom }] of [bra.first, bra.second].entries())
      for (const axis of AXES) geometry.gradient[3 * atom + axis] += sums[3 * side + axis];
  }
}

export async function addElectronicGradient(
  field: MeanField,
  checkpoint: Checkpoint,
): Promise<void> {
  const { exchangeCorrelation } = field.builder;
  const share = exchangeCorrelation ? 0.6 : 1;
  addOneElectron(field);
  await addTwoElectron(field, stage(checkpoint, 0, share));
  await exchangeCorrelation?.addGradient(field.density, stage(checkpoint, share, 1));
}
