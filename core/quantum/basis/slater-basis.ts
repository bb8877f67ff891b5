import { identityRows, zeroRows, type Rows } from '../../math/matrix.js';
import { addScaled, cross, scale, type Vector } from '../../math/vector.js';
import type { Geometry } from '../geometry.js';
import { axesAlong, GENERATORS, ORDERS, turnHarmonics } from './harmonics.js';
import {
  combineShapes,
  createBasis,
  fitSlater,
  widthOf,
  type Basis,
  type Shell,
} from './shells.js';
import { slaterOverlaps, type SlaterShell } from './slater-overlap.js';

const GAUSSIANS_PER_SLATER = 6;

/**
 * Adds the gradient of a pair's energy that depends on its direction only through its functions' harmonics.
 * `torque` is the energy's derivative as the offset turns about each axis.
 */
export function addTurningDerivative(
  geometry: Geometry,
  first: number,
  second: number,
  slope: number,
  torque: Vector,
): void {
  const [offset, distance] = [geometry.offset(first, second), geometry.distances[first][second]];
  geometry.addDerivative(
    first,
    second,
    addScaled(scale(offset, slope / distance), cross(torque, offset), distance ** -2),
  );
}

/** Slater functions with exact overlaps. Their Gaussian fits serve for pictures and properties. */
export class SlaterBasis {
  readonly fitted: Basis;
  readonly #shells: { shell: Shell; slater: SlaterShell }[][];

  constructor(shellsOfAtoms: SlaterShell[][]) {
    const fit = ({ n, l, terms }: SlaterShell) =>
      combineShapes(
        terms.map(({ zeta }) => fitSlater(n, l, zeta, GAUSSIANS_PER_SLATER)),
        terms.map(({ weight }) => weight),
      );
    this.fitted = createBasis(shellsOfAtoms.map((shells) => shells.map(fit)));
    let next = 0;
    this.#shells = shellsOfAtoms.map((shells) =>
      shells.map((slater) => ({ slater, shell: this.fitted.shells[next++] })),
    );
  }

  /** The matrix, and that of each entry's slope by the distance between its atoms. */
  overlaps(geometry: Geometry): { overlap: Rows; slopes: Rows } {
    const [overlap, slopes] = [identityRows(this.fitted.size), zeroRows(this.fitted.size)];
    geometry.forPairs((first, second, distance) => {
      const axes = axesAlong(geometry.offset(second, first));
      const turned: Rows[] = [];
      for (const own of this.#shells[first])
        for (const other of this.#shells[second]) {
          const local = slaterOverlaps(own.slater, other.slater, distance);
          const [ownTurned, otherTurned] = [own, other].map(
            ({ shell: { l } }) => (turned[l] ??= turnHarmonics(l, axes)),
          );
          for (const [place, m] of ORDERS[own.shell.l].entries()) {
            const partner = otherTurned.at(ORDERS[other.shell.l].indexOf(m));
            if (!partner || Math.abs(m) > other.shell.l) continue;
            for (let row = 0; row < widthOf(own.shell); row++)
              for (let column = 0; column < partner.length; column++) {
                const share = ownTurned[place][row] * partner[column];
                const [a, b] = [own.shell.start + row, other.shell.start + column];
                overlap[b][a] = overlap[a][b] += share * local.values[Math.abs(m)];
                slopes[b][a] = slopes[a][b] += share * local.slopes[Math.abs(m)];
              }
          }
        }
    });
    return { overlap, slopes };
  }

  /** For an energy that is the sum of the overlap's entries, each by its symmetric weight. */
  addGradient(
    geometry: Geometry,
    { overlap, slopes }: { overlap: Rows; slopes: Rows },
    weights: Rows,
  ): void {
    geometry.forPairs((first, second) => {
      let slope = 0;
      const torque: [number, number, number] = [0, 0, 0];
      for (const [atom, partner] of [
        [first, second],
        [second, first],
      ])
        for (const { shell } of this.#shells[atom])
          for (
            let column = this.fitted.atomStarts[partner];
            column < this.fitted.atomStarts[partner + 1];
            column++
          )
            for (let row = 0; row < widthOf(shell); row++) {
              const weight = weights[shell.start + row][column];
              slope += weight * slopes[shell.start + row][column];
              for (const [axis, generator] of GENERATORS[shell.l].entries())
                for (let other = 0; other < generator.length; other++)
                  torque[axis] +=
                    2 * weight * generator[row][other] * overlap[shell.start + other][column];
            }
      addTurningDerivative(geometry, first, second, slope, torque);
    });
  }
}
