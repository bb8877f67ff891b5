// Natural atomic orbitals (Reed, Weinstock and Weinhold, J. Chem. Phys. 83, 735, 1985).
import { powerOf } from '../../math/diagonalize.js';
import {
  addMultiple,
  applyRows,
  fillRows,
  identityRows,
  inBasis,
  innerProduct,
  times,
  type Rows,
} from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { SHELL_LETTERS, widthOf, type Basis, type Shell } from '../basis/shells.js';
import { createDiagonalizer, type Wavefunction } from '../orbitals.js';

/** The shells in the order that they fill, each with the first element that has it. */
const FIRST_ELEMENTS: Record<string, number> = {
  '1s': 1,
  '2s': 3,
  '2p': 5,
  '3s': 11,
  '3p': 13,
  '4s': 19,
  '3d': 21,
  '4p': 31,
  '5s': 37,
  '4d': 39,
  '5p': 49,
  '6s': 55,
  '5d': 57,
  '6p': 81,
};
/** An emptier orbital is weighted as this, which keeps the orthogonalisation well conditioned. */
const LEAST_WEIGHT = 1e-4;

/** The shells of one atom and one l. */
interface Family {
  starts: number[];
  width: number;
  /** How many of them the free atom has electrons in. */
  minimalCount: number;
}

interface Metric {
  overlap: Rows;
  /** S P S. */
  operator: Rows;
}

function listFamilies({ shells }: Basis, elements: Uint8Array): Family[] {
  const akinTo = ({ atom, l }: Shell): Shell[] =>
    shells.filter((own) => own.atom === atom && own.l === l);
  return shells
    .filter((shell) => akinTo(shell)[0] === shell)
    .map((first) => {
      const names = new Set(akinTo(first).map(({ n, l }) => `${n}${SHELL_LETTERS[l]}`));
      return {
        starts: akinTo(first).map(({ start }) => start),
        width: widthOf(first),
        minimalCount: [...names].filter((name) => FIRST_ELEMENTS[name] <= elements[first.atom])
          .length,
      };
    });
}

/** Diagonalises each family's density, averaged over directions, with the fullest first. Returns the occupancies. */
function makeNatural(
  orbitals: Rows,
  families: Pick<Family, 'starts' | 'width'>[],
  metric: Metric,
): Float64Array {
  const weights = new Float64Array(orbitals.length);
  for (const { starts, width } of families.filter((family) => family.starts.length > 0)) {
    const directions = Array.from({ length: width }, (_, m) =>
      starts.map((start) => orbitals[start + m]),
    );
    const [overlap, density] = [metric.overlap, metric.operator].map((matrix) => {
      const blocks = directions.map((own) => inBasis(own, matrix));
      return fillRows(
        starts.length,
        starts.length,
        (row, column) => sum(blocks.map((block) => block[row][column])) / width,
      );
    });
    const { energies, coefficients } = createDiagonalizer(overlap)(density);
    for (const [m, own] of directions.entries())
      for (const [rank, orbital] of times(coefficients.toReversed(), own).entries()) {
        orbitals[starts[rank] + m] = orbital;
        weights[starts[rank] + m] = energies[starts.length - 1 - rank];
      }
  }
  return weights;
}

/** The occupancy-weighted symmetric orthogonalisation, which changes the fullest orbitals least. */
function orthogonalizeWeighted(
  orbitals: Rows,
  places: number[],
  weights: Float64Array,
  overlap: Rows,
): void {
  if (places.length === 0) return;
  let own: Rows = places.map((place) =>
    orbitals[place].map((value) => value * Math.max(weights[place], LEAST_WEIGHT)),
  );
  // The second round takes up what rounding left.
  for (let round = 0; round < 2; round++) own = times(powerOf(inBasis(own, overlap), -0.5), own);
  for (const [at, place] of places.entries()) orbitals[place] = own[at];
}

/** Each density in the natural atomic orbitals of their sum. An orbital has the atom and the l of the function in its place. */
export function inNaturalBasis(
  { basis, overlap }: Wavefunction,
  elements: Uint8Array,
  densities: Rows[],
): Rows[] {
  const operators = densities.map((density) => inBasis(overlap, density));
  const metric = {
    overlap,
    operator: operators[0].map((row, at) => addMultiple(row.slice(), operators[1][at], 1)),
  };
  const families = listFamilies(basis, elements);
  const minimal = families.map(({ starts, width, minimalCount }) => ({
    width,
    starts: starts.slice(0, minimalCount),
  }));
  const rydberg = families.map(({ starts, width, minimalCount }) => ({
    width,
    starts: starts.slice(minimalCount),
  }));
  const placesOf = (set: typeof minimal): number[] =>
    set.flatMap(({ starts, width }) =>
      starts.flatMap((start) => Array.from({ length: width }, (_, m) => start + m)),
    );

  const orbitals = identityRows(basis.size);
  const [occupied, empty] = [placesOf(minimal), placesOf(rydberg)];
  orthogonalizeWeighted(orbitals, occupied, makeNatural(orbitals, families, metric), overlap);
  for (const place of empty) {
    const projected = applyRows(overlap, orbitals[place]);
    for (const other of occupied)
      addMultiple(orbitals[place], orbitals[other], -innerProduct(projected, orbitals[other]));
  }
  orthogonalizeWeighted(orbitals, empty, makeNatural(orbitals, rydberg, metric), overlap);
  makeNatural(orbitals, families, metric);
  return operators.map((operator) => inBasis(orbitals, operator));
}
