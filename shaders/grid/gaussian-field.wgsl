// The twin of `sumGaussianField` in core/quantum/fields/gaussian-field.ts, which explains the layout.

struct Settings {
  pointCount: u32,
  isPotential: f32,
}

struct Term {
  center: vec3f,
  exponent: f32,
  firstMonomial: f32,
  monomialCount: f32,
  highestOrder: f32,
}

const REACH = 20.0;
const BOYS_STEPS = 16.0;
const BOYS_ORDERS = 7u;
const QUARTER_PI = 0.785398163;
// A short sum at a time loses less to rounding than one long one.
const BLOCK = 64u;

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read> terms: array<Term>;
@group(0) @binding(2) var<storage, read> monomials: array<vec2f>;
@group(0) @binding(3) var<storage, read> boysTable: array<f32>;
@group(0) @binding(4) var<storage, read> points: array<f32>;
@group(0) @binding(5) var<storage, read_write> values: array<f32>;

fn boys(argument: f32, order: u32) -> f32 {
  if (argument >= REACH) {
    var value = sqrt(QUARTER_PI / argument);
    for (var below = 0u; below < order; below++) {
      value *= (f32(below) + 0.5) / argument;
    }
    return value;
  }
  let row = floor(argument * BOYS_STEPS + 0.5);
  let back = row / BOYS_STEPS - argument;
  let at = u32(row) * BOYS_ORDERS + order;
  return boysTable[at] + back * (boysTable[at + 1u] + back * boysTable[at + 2u] / 2.0);
}

// Up to the fourth. `pow` is undefined for a negative base.
fn raise(base: vec3f, powers: vec3u) -> vec3f {
  let one = vec3f(1.0);
  let squared = base * base;
  return select(one, base, (powers & vec3u(1u)) != vec3u()) *
    select(one, squared, (powers & vec3u(2u)) != vec3u()) *
    select(one, squared * squared, powers == vec3u(4u));
}

fn termAt(term: Term, point: vec3f) -> f32 {
  let offset = point - term.center;
  let argument = term.exponent * dot(offset, offset);
  let isPotential = settings.isPotential > 0.0;
  if (!isPotential && argument >= REACH) {
    return 0.0;
  }
  var sum = 0.0;
  let first = u32(term.firstMonomial);
  for (var at = first; at < first + u32(term.monomialCount); at++) {
    let digits = u32(monomials[at].y);
    let factors = raise(offset, vec3u(digits >> 6u, digits >> 3u, digits) & vec3u(7u));
    var value = monomials[at].x * factors.x * factors.y * factors.z;
    if (isPotential) {
      value *= boys(argument, digits >> 9u);
    }
    sum += value;
  }
  return select(sum * exp(-min(argument, REACH)), sum, isPotential);
}

@compute @workgroup_size(64)
fn sumField(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.pointCount) {
    return;
  }
  let point = vec3f(points[3u * id.x], points[3u * id.x + 1u], points[3u * id.x + 2u]);
  let count = arrayLength(&terms);
  var total = 0.0;
  for (var first = 0u; first < count; first += BLOCK) {
    var sum = 0.0;
    for (var index = first; index < min(first + BLOCK, count); index++) {
      sum += termAt(terms[index], point);
    }
    total += sum;
  }
  values[id.x] = total;
}
