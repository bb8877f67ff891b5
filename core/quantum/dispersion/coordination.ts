// Smooth counts of each atom's neighbours.
import { erf, TWO_OVER_ROOT_PI } from '../../math/erf.js';
import { zeroRows } from '../../math/matrix.js';
import type { Geometry } from '../geometry.js';
import ELEMENTS from './tables/elements.json';

const ERF_STEEPNESS = 7.5;

/** Its value, and its slope by the distance. `reach` is the sum of the two covalent radii. */
type Count = (distance: number, reach: number) => [number, number];

function logistic(steepness: number, distance: number, reach: number): [number, number] {
  const value = 1 / (1 + Math.exp(-steepness * (reach / distance - 1)));
  return [value, (-steepness * reach * value * (1 - value)) / distance ** 2];
}

const errorFunction: Count = (distance, reach) => {
  const excess = ERF_STEEPNESS * (distance / reach - 1);
  return [
    (1 - erf(excess)) / 2,
    (-TWO_OVER_ROOT_PI * ERF_STEEPNESS * Math.exp(-excess * excess)) / (2 * reach),
  ];
};

const COUNTS = {
  d3: (distance, reach) => logistic(16, distance, reach),
  gfn2: (distance, reach) => {
    const [near, far] = [logistic(10, distance, reach), logistic(20, distance, reach + 2)];
    return [near[0] * far[0], near[1] * far[0] + near[0] * far[1]];
  },
  gfn0: errorFunction,
  d4: errorFunction,
} satisfies Record<string, Count>;
/** GFN0's counts level off here. */
const MOST_NEIGHBORS = 8;

export type CountKind = keyof typeof COUNTS;

export interface Coordination {
  values: Float64Array;
  /** For the energy's derivatives by the values to be added to. */
  slopes: Float64Array;
  /** Turns those into the gradient. */
  addGradient(): void;
}

/** D4 counts a polar bond for less. */
function covalencyOf(first: number, second: number): number {
  const contrast = Math.abs(
    ELEMENTS.electronegativities[first - 1] - ELEMENTS.electronegativities[second - 1],
  );
  return 4.10451 * Math.exp(-((contrast + 19.08857) ** 2) / (2 * 11.28174 ** 2));
}

export function countNeighbors(
  kind: CountKind,
  elements: Uint8Array,
  geometry: Geometry,
): Coordination {
  const [plain, slopes] = [new Float64Array(elements.length), new Float64Array(elements.length)];
  const byDistance = zeroRows(elements.length);
  geometry.forPairs((first, second, distance) => {
    const [value, slope] = COUNTS[kind](
      distance,
      ELEMENTS.covalentRadii[elements[first] - 1] + ELEMENTS.covalentRadii[elements[second] - 1],
    );
    const weight = kind === 'd4' ? covalencyOf(elements[first], elements[second]) : 1;
    plain[first] += weight * value;
    plain[second] += weight * value;
    byDistance[first][second] = weight * slope;
  });
  const softened = (count: number): number => Math.log1p(Math.exp(MOST_NEIGHBORS - count));
  return {
    values: kind === 'gfn0' ? plain.map((count) => softened(0) - softened(count)) : plain,
    slopes,
    addGradient() {
      const byPlain =
        kind === 'gfn0'
          ? slopes.map((slope, atom) => slope / (1 + Math.exp(plain[atom] - MOST_NEIGHBORS)))
          : slopes;
      geometry.forPairs((first, second) =>
        geometry.addSlope(
          first,
          second,
          (byPlain[first] + byPlain[second]) * byDistance[first][second],
        ),
      );
    },
  };
}
