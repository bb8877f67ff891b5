import { contract, innerProduct, type Rows } from '../math/matrix.js';
import { addScaled, pointAt, subtract, vectorAt, type Vector } from '../math/vector.js';
import { dipoleMatrices } from './basis/moment-integrals.js';
import type { Basis } from './basis/shells.js';
import type { Geometry } from './geometry.js';

/** The electrons in each function (Mulliken, J. Chem. Phys. 23, 1833, 1955). */
export const grossPopulations = (density: Rows, overlap: Rows): Float64Array =>
  Float64Array.from(density, (row, at) => innerProduct(row, overlap[at]));

export function chargesLeftBy(
  populations: Float64Array,
  { atoms }: Basis,
  coreCharges: Float64Array,
): Float64Array {
  const charges = coreCharges.slice();
  for (const [at, population] of populations.entries()) charges[atoms[at]] -= population;
  return charges;
}

export const dipoleOfCharges = (charges: Float64Array, positions: Float64Array): Vector =>
  charges.reduce<Vector>(
    (sum, charge, atom) => addScaled(sum, pointAt(positions, atom), charge),
    [0, 0, 0],
  );

/** About the origin. */
export function dipoleOfDensity(
  density: Rows,
  basis: Basis,
  geometry: Geometry,
  coreCharges: Float64Array,
): Vector {
  const ofElectrons = dipoleMatrices(basis, geometry).map((matrix) => contract(density, matrix));
  return subtract(dipoleOfCharges(coreCharges, geometry.positions), vectorAt(ofElectrons, 0));
}
