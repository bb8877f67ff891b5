// The three passes of generalised Born over all pairs. The twin is core/forcefield/generalized-born.ts.
// Their arrays have a float for each lane of each cluster.
import { floatAt } from '../memory';
import {
  add,
  addTo,
  addToLane,
  decay,
  logarithm,
  multiply,
  multiplyAdd,
  reciprocal,
  splat,
  squaredLength,
  subtract,
  sumLanes,
} from '../simd';
import { lanesAfter, offsetAlong } from './all-pairs';
import {
  addSummedForce,
  atomCount,
  CHARGE,
  clusterAt,
  clusterCount,
  FORCE_X,
  FORCE_Y,
  FORCE_Z,
  pushAlong,
  slotOf,
  X,
  Y,
  Z,
} from './clusters';

/** The integral, or else its derivative by the distance. */
function descreening(own: v128, sphere: v128, distance: v128, inverse: v128, isSlope: bool): v128 {
  const far = add(distance, sphere);
  const near = f32x4.pmax(own, f32x4.abs(subtract(distance, sphere)));
  const inverseBoth = reciprocal(multiply(near, far));
  const lower = multiply(far, inverseBoth);
  const upper = multiply(near, inverseBoth);
  const squares = subtract(multiply(upper, upper), multiply(lower, lower));
  const logTerm = multiply(logarithm(multiply(near, upper)), multiply(inverse, splat(0.25)));
  const ratio = multiply(sphere, inverse);
  const reaches = f32x4.lt(own, far);
  if (isSlope) {
    const spread = multiply(multiplyAdd(ratio, ratio, splat(1)), multiply(squares, splat(0.125)));
    return v128.and(subtract(spread, multiply(logTerm, inverse)), reaches);
  }
  const bend = multiply(subtract(distance, multiply(sphere, ratio)), splat(0.125));
  let integral = multiplyAdd(
    subtract(lower, upper),
    splat(0.5),
    multiplyAdd(bend, squares, logTerm),
  );
  const isEngulfed = f32x4.lt(own, subtract(sphere, distance));
  if (v128.any_true(isEngulfed))
    integral = add(integral, v128.and(subtract(reciprocal(own), lower), isEngulfed));
  return v128.and(integral, reaches);
}

export function sumDescreening(
  first: i32,
  stride: i32,
  radii: usize,
  spheres: usize,
  integrals: usize,
): void {
  for (let atom = first; atom < atomCount; atom += stride) {
    const slot = slotOf(atom);
    const radius = splat(floatAt(radii, atom));
    const sphere = splat(floatAt(spheres, atom));
    let sum = splat(0);
    for (let index = atom >> 2; index < clusterCount; index++) {
      const cluster = clusterAt(index);
      const counts = lanesAfter(atom, cluster);
      const distance = f32x4.sqrt(
        squaredLength(
          offsetAlong(X, slot, cluster),
          offsetAlong(Y, slot, cluster),
          offsetAlong(Z, slot, cluster),
        ),
      );
      const inverse = reciprocal(distance);
      const ofAtom = descreening(radius, v128.load(spheres + 16 * index), distance, inverse, false);
      const ofOthers = descreening(v128.load(radii + 16 * index), sphere, distance, inverse, false);
      sum = add(sum, v128.and(ofAtom, counts));
      addTo(integrals + 16 * index, v128.and(ofOthers, counts));
    }
    addToLane(integrals + 4 * atom, sumLanes(sum));
  }
}

/** Adds the energy's derivative by each Born radius to `slopes`. `factor` multiplies the charges' product. */
export function addPolarization(
  first: i32,
  stride: i32,
  factor: f32,
  bornRadii: usize,
  slopes: usize,
): f64 {
  let total: f64 = 0;
  for (let atom = first; atom < atomCount; atom += stride) {
    const slot = slotOf(atom);
    const charge = splat(factor * load<f32>(slot, CHARGE));
    const born = splat(floatAt(bornRadii, atom));
    let forceX = splat(0);
    let forceY = splat(0);
    let forceZ = splat(0);
    let energy = splat(0);
    let slope = splat(0);
    for (let index = atom >> 2; index < clusterCount; index++) {
      const cluster = clusterAt(index);
      const dx = offsetAlong(X, slot, cluster);
      const dy = offsetAlong(Y, slot, cluster);
      const dz = offsetAlong(Z, slot, cluster);
      const squared = squaredLength(dx, dy, dz);
      const otherBorn = v128.load(bornRadii + 16 * index);
      const radiusProduct = multiply(born, otherBorn);
      const exponent = f32x4.div(multiply(squared, splat(0.25)), radiusProduct);
      const overlap = decay(exponent);
      const inverse = reciprocal(f32x4.sqrt(multiplyAdd(radiusProduct, overlap, squared)));
      const product = v128.and(
        multiply(charge, v128.load(cluster, CHARGE)),
        lanesAfter(atom, cluster),
      );
      const pair = multiply(product, inverse);
      const steepness = multiply(pair, multiply(inverse, inverse));
      const push = multiply(steepness, multiplyAdd(overlap, splat(-0.25), splat(1)));
      const slopeByProduct = multiply(
        multiply(steepness, overlap),
        multiplyAdd(exponent, splat(-0.5), splat(-0.5)),
      );
      energy = add(energy, pair);
      slope = multiplyAdd(slopeByProduct, otherBorn, slope);
      addTo(slopes + 16 * index, multiply(slopeByProduct, born));
      forceX = pushAlong(cluster + FORCE_X, push, dx, forceX);
      forceY = pushAlong(cluster + FORCE_Y, push, dy, forceY);
      forceZ = pushAlong(cluster + FORCE_Z, push, dz, forceZ);
    }
    addSummedForce(slot, forceX, forceY, forceZ);
    addToLane(slopes + 4 * atom, sumLanes(slope));
    total += sumLanes(energy);
  }
  return total;
}

/** `slopes` are the energy's derivatives by the integrals. */
export function addDescreeningForces(
  first: i32,
  stride: i32,
  radii: usize,
  spheres: usize,
  slopes: usize,
): void {
  for (let atom = first; atom < atomCount; atom += stride) {
    const slot = slotOf(atom);
    const radius = splat(floatAt(radii, atom));
    const sphere = splat(floatAt(spheres, atom));
    const slope = splat(floatAt(slopes, atom));
    let forceX = splat(0);
    let forceY = splat(0);
    let forceZ = splat(0);
    for (let index = atom >> 2; index < clusterCount; index++) {
      const cluster = clusterAt(index);
      const dx = offsetAlong(X, slot, cluster);
      const dy = offsetAlong(Y, slot, cluster);
      const dz = offsetAlong(Z, slot, cluster);
      const distance = f32x4.sqrt(squaredLength(dx, dy, dz));
      const inverse = reciprocal(distance);
      const ofAtom = descreening(radius, v128.load(spheres + 16 * index), distance, inverse, true);
      const ofOthers = descreening(v128.load(radii + 16 * index), sphere, distance, inverse, true);
      const pull = multiplyAdd(slope, ofAtom, multiply(v128.load(slopes + 16 * index), ofOthers));
      const push = v128.and(f32x4.neg(multiply(pull, inverse)), lanesAfter(atom, cluster));
      forceX = pushAlong(cluster + FORCE_X, push, dx, forceX);
      forceY = pushAlong(cluster + FORCE_Y, push, dy, forceY);
      forceZ = pushAlong(cluster + FORCE_Z, push, dz, forceZ);
    }
    addSummedForce(slot, forceX, forceY, forceZ);
  }
}
