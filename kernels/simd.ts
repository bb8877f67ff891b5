// Arithmetic on four single-precision lanes.

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function subtract(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function multiply(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a b + c, rounded twice: the fused form would give different numbers on different machines. */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function reciprocal(a: v128): v128 {
  return f32x4.div(f32x4.splat(1), a);
}

export function squaredLength(x: v128, y: v128, z: v128): v128 {
  return multiplyAdd(x, x, multiplyAdd(y, y, multiply(z, z)));
}

export function sumLanes(a: v128): f32 {
  const low = f32x4.extract_lane(a, 0) + f32x4.extract_lane(a, 1);
  return low + f32x4.extract_lane(a, 2) + f32x4.extract_lane(a, 3);
}

export function addTo(address: usize, a: v128): void {
  v128.store(address, f32x4.add(v128.load(address), a));
}

export function addToLane(address: usize, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}

/** The bits of √½. */
const ROOT_HALF_BITS = 0x3f3504f3;
const MANTISSA_BITS = 23;

/** Of positive numbers: the exponent, and the series for 2 artanh on what is left. */
export function logarithm(a: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(a, i32x4.splat(ROOT_HALF_BITS)), MANTISSA_BITS);
  const mantissa = i32x4.sub(a, i32x4.shl(exponent, MANTISSA_BITS));
  const ratio = f32x4.div(subtract(mantissa, splat(1)), add(mantissa, splat(1)));
  const squared = multiply(ratio, ratio);
  let series = multiplyAdd(squared, splat(2.0 / 7), splat(2.0 / 5));
  series = multiplyAdd(squared, series, splat(2.0 / 3));
  series = multiplyAdd(squared, series, splat(2));
  return multiplyAdd(f32x4.convert_i32x4_s(exponent), splat(Mathf.LN2), multiply(ratio, series));
}

/** Adding this rounds to a whole number, which then stands in the lowest bits. */
const ROUNDER: f32 = 12582912;
/** Smaller results would soon be denormal, and slow. */
const LARGEST_DECAY: f32 = 40;

/** exp(−a) for a ≥ 0: a power of two, and Taylor's series on what is left. */
export function decay(a: v128): v128 {
  const power = f32x4.neg(f32x4.pmin(a, splat(LARGEST_DECAY)));
  const rounded = multiplyAdd(power, splat(Mathf.LOG2E), splat(ROUNDER));
  const rest = multiplyAdd(subtract(rounded, splat(ROUNDER)), splat(-Mathf.LN2), power);
  let series = multiplyAdd(rest, splat(1.0 / 720), splat(1.0 / 120));
  series = multiplyAdd(rest, series, splat(1.0 / 24));
  series = multiplyAdd(rest, series, splat(1.0 / 6));
  series = multiplyAdd(rest, series, splat(0.5));
  series = multiplyAdd(rest, series, splat(1));
  series = multiplyAdd(rest, series, splat(1));
  return i32x4.add(series, i32x4.shl(rounded, MANTISSA_BITS));
}
