// Van der Waals and Coulomb terms between all pairs, with charges that equalise electronegativity (Rappé and Goddard, J. Phys. Chem. 95, 3358, 1991).
import { addMultiple, innerProduct } from '../../math/matrix.js';
import { distanceBetween } from '../../math/vector.js';
import { LabtagsError } from '../../runtime/errors.js';
import { Distance } from '../internal-coordinates.js';
import type { PairType, TypedParameters } from './typed-parameters.js';

// The constants that every ReaxFF was fitted with. The last is not quite the product of the others.
const COULOMB_EV = 14.4;
const KCAL_PER_EV = 23.02;
const COULOMB_KCAL = 332.0638;
/** In eV, for each atom's departure from the common electronegativity. */
const CHARGE_TOLERANCE = 1e-9;
/** The response enters the forces only as a small correction. */
const RESPONSE_TOLERANCE = 1e-7;
const MOST_ITERATIONS = 1000;

/** A column for each property, with a place for each pair within the taper. */
interface Pairs {
  count: number;
  firsts: Uint16Array;
  seconds: Uint16Array;
  /** The tapered and shielded inverse distance, and its slope. */
  kernels: Float64Array;
  kernelSlopes: Float64Array;
  vanDerWaalsSlopes: Float64Array;
  vanDerWaals: number;
}

/** Falls from 1 to 0 between the radii, with three derivatives of zero at each. */
function taperAt(distance: number, start: number, end: number): [value: number, slope: number] {
  const part = Math.max(distance - start, 0) / (end - start);
  const [squared, hump] = [part * part, part * (part - 1)];
  return [
    1 + squared * squared * (-35 + part * (84 + part * (-70 + 20 * part))),
    (140 * hump * hump * hump) / (end - start),
  ];
}

function vanDerWaalsAt(distance: number, pair: PairType, parameters: TypedParameters): number[] {
  const { vdw1 } = parameters.general;
  const raised = distance ** vdw1;
  const total = raised + pair.vdwShielding;
  const shielded = total ** (1 / vdw1);
  const rate = pair.alpha / (2 * pair.vdwRadius);
  const root = Math.exp((pair.alpha - rate * shielded) / 2);
  const energy = pair.wellDepth * root * (root - 2);
  const slope =
    (pair.wellDepth * rate * root * (1 - root) * shielded * raised) / (total * distance);
  if (!parameters.hasInnerWall || pair.coreRadius === 0) return [energy, slope];
  const wall = pair.coreEnergy * Math.exp(pair.coreSteepness * (1 - distance / pair.coreRadius));
  return [energy + wall, slope - (wall * pair.coreSteepness) / pair.coreRadius];
}

/** The sum of the kernel times each other atom's charge. */
function potentialsOf(
  { count, firsts, seconds, kernels }: Pairs,
  charges: Float64Array,
): Float64Array {
  const potentials = new Float64Array(charges.length);
  for (let pair = 0; pair < count; pair++) {
    potentials[firsts[pair]] += kernels[pair] * charges[seconds[pair]];
    potentials[seconds[pair]] += kernels[pair] * charges[firsts[pair]];
  }
  return potentials;
}

/** The charges with a sum of zero that even out a field in eV, by projected conjugate gradients. */
function respondTo(
  field: Float64Array,
  pairs: Pairs,
  hardnesses: Float64Array,
  tolerance: number,
): Float64Array {
  const ones = new Float64Array(field.length).fill(1);
  const removeMean = (values: Float64Array): Float64Array =>
    addMultiple(values, ones, -innerProduct(values, ones) / ones.length);
  const charges = new Float64Array(field.length);
  const residual = removeMean(field.map((value) => -value));
  let direction: Float64Array = residual.slice();
  let error = innerProduct(residual, residual);
  for (let iteration = 0; error > field.length * tolerance ** 2; iteration++) {
    const image = potentialsOf(pairs, direction);
    for (let atom = 0; atom < image.length; atom++)
      image[atom] = COULOMB_EV * image[atom] + hardnesses[atom] * direction[atom];
    removeMean(image);
    const curvature = innerProduct(direction, image);
    if (!(curvature > 0) || iteration === MOST_ITERATIONS)
      throw new LabtagsError(
        'unstable',
        "ReaxFF's charges grow without bound here. Atoms may be too close for this file's parameters.",
      );
    addMultiple(charges, direction, error / curvature);
    addMultiple(residual, image, -error / curvature);
    const nextError = innerProduct(residual, residual);
    direction = addMultiple(residual.slice(), direction, nextError / error);
    error = nextError;
  }
  return charges;
}

function listPairs(parameters: TypedParameters, positions: Float64Array): Pairs {
  const { taperStart, taperEnd } = parameters.general;
  const most = (parameters.types.length * (parameters.types.length - 1)) / 2;
  const pairs = {
    count: 0,
    firsts: new Uint16Array(most),
    seconds: new Uint16Array(most),
    kernels: new Float64Array(most),
    kernelSlopes: new Float64Array(most),
    vanDerWaalsSlopes: new Float64Array(most),
    vanDerWaals: 0,
  };
  for (let second = 1; second < parameters.types.length; second++)
    for (let first = 0; first < second; first++) {
      const distance = distanceBetween(positions, first, second);
      if (distance >= taperEnd) continue;
      const pair = parameters.pair(first, second);
      const [taper, taperSlope] = taperAt(distance, taperStart, taperEnd);
      const [energy, slope] = vanDerWaalsAt(distance, pair, parameters);
      const cube = distance * distance * distance + pair.coulombShielding;
      const inverse = 1 / Math.cbrt(cube);
      const place = pairs.count++;
      pairs.vanDerWaals += taper * energy;
      pairs.firsts[place] = first;
      pairs.seconds[place] = second;
      pairs.kernels[place] = taper * inverse;
      pairs.kernelSlopes[place] = inverse * (taperSlope - (taper * distance * distance) / cube);
      pairs.vanDerWaalsSlopes[place] = taperSlope * energy + taper * slope;
    }
  return pairs;
}

export function addNonbondedForces(
  parameters: TypedParameters,
  netCharge: number,
  positions: Float64Array,
  forces: Float64Array,
): { charges: Float64Array; vanDerWaals: number; coulomb: number; polarization: number } {
  const { types } = parameters;
  const pairs = listPairs(parameters, positions);
  const hardnesses = Float64Array.from(types, ({ halfHardness }) => 2 * halfHardness);
  const share = netCharge / types.length;
  const even = new Float64Array(types.length).fill(share);
  const field = potentialsOf(pairs, even).map(
    (potential, atom) =>
      types[atom].electronegativity + hardnesses[atom] * share + COULOMB_EV * potential,
  );
  const charges = addMultiple(respondTo(field, pairs, hardnesses, CHARGE_TOLERANCE), even, 1);
  const potentials = potentialsOf(pairs, charges);

  // Because of the constants, the charges do not quite minimise the energy, and their change counts too.
  const mismatch = COULOMB_KCAL - COULOMB_EV * KCAL_PER_EV;
  const response = respondTo(potentials, pairs, hardnesses, RESPONSE_TOLERANCE);
  const line = new Distance();
  for (let pair = 0; pair < pairs.count; pair++) {
    const [first, second] = [pairs.firsts[pair], pairs.seconds[pair]];
    const cross = response[first] * charges[second] + response[second] * charges[first];
    const product = COULOMB_KCAL * charges[first] * charges[second] + mismatch * COULOMB_EV * cross;
    line.measure(positions, first, second);
    line.addForces(forces, pairs.vanDerWaalsSlopes[pair] + product * pairs.kernelSlopes[pair]);
  }
  const ownEnergy = charges.reduce(
    (total, charge, atom) =>
      total + charge * (types[atom].electronegativity + types[atom].halfHardness * charge),
    0,
  );
  return {
    charges,
    vanDerWaals: pairs.vanDerWaals,
    coulomb: (COULOMB_KCAL * innerProduct(charges, potentials)) / 2,
    polarization: KCAL_PER_EV * ownEnergy,
  };
}
