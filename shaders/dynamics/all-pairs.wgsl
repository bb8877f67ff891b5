// Vacuum and generalised Born, with no cutoff. The twins are direct-space.ts and
// generalized-born.ts in core/forcefield, where the constants and the papers are.

struct Solvation {
  bornRadius: f32,
  // The Born radius's derivative by the integral, and the energy's.
  radiusSlope: f32,
  energySlope: f32,
  energy: f32,
}

const POLARIZATION = -COULOMB * (1.0 - 1.0 / 78.5);
const OBC2 = vec3f(1.0, 0.8, 4.85);
const PROBE_RADIUS = 1.4;
const SURFACE_TENSION = 0.0054;

@group(0) @binding(8) var<storage, read_write> solvation: array<Solvation>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn setAllPairs(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= run.atomCount) {
    return;
  }
  let own = atoms[atom];
  var link = own.exclusionsStart;
  var sum = vec4f();
  for (var other = 0u; other < run.atomCount; other++) {
    if (link < own.slotsStart && links[link] == other) {
      link++;
    } else if (other != atom) {
      let offset = offsetBetween(atom, other);
      let coefficients = lennardJones[own.typeIndex * run.typeCount + atoms[other].typeIndex];
      let term = pairTerm(vec3f(coefficients, COULOMB * own.charge * atoms[other].charge), dot(offset, offset));
      sum += vec4f(term.x * offset, term.y / 2.0);
    }
  }
  forces[atom] = sum;
}

// The integral (x) and its derivative by the distance (y).
fn descreening(own: f32, sphere: f32, distance: f32) -> vec2f {
  if (own >= distance + sphere) {
    return vec2f();
  }
  let lower = 1.0 / max(own, abs(distance - sphere));
  let upper = 1.0 / (distance + sphere);
  let squares = (upper * upper - lower * lower) / 8.0;
  let logTerm = log(upper / lower) / (4.0 * distance);
  let ratio = sphere / distance;
  let engulfed = select(0.0, 1.0 / own - lower, own < sphere - distance);
  return vec2f(
    (lower - upper) / 2.0 + (distance - sphere * ratio) * squares + logTerm + engulfed,
    (1.0 + ratio * ratio) * squares - logTerm / distance,
  );
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn setBornRadii(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= run.atomCount) {
    return;
  }
  let own = atoms[atom];
  var integral = 0.0;
  for (var other = 0u; other < run.atomCount; other++) {
    if (other != atom) {
      integral += descreening(own.reducedRadius, atoms[other].sphere, length(offsetBetween(atom, other))).x;
    }
  }
  let psi = integral * own.reducedRadius;
  // Some GPUs give NaN for the tanh of a large number.
  let saturation = tanh(min(psi * (OBC2.x - psi * (OBC2.y - psi * OBC2.z)), 10.0));
  let radius = 1.0 / (1.0 / own.reducedRadius - saturation / own.radius);
  let innerSlope = own.reducedRadius * (OBC2.x - psi * (2.0 * OBC2.y - 3.0 * psi * OBC2.z));
  solvation[atom].bornRadius = radius;
  solvation[atom].radiusSlope = radius * radius * (1.0 - saturation * saturation) * innerSlope / own.radius;
}

// The sum takes in the atom itself, whose term is that of a pair at no distance.
@compute @workgroup_size(WORKGROUP_SIZE)
fn addPolarization(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= run.atomCount) {
    return;
  }
  let own = atoms[atom];
  let born = solvation[atom].bornRadius;
  var force = vec3f();
  var energy = 0.0;
  var slope = 0.0;
  for (var other = 0u; other < run.atomCount; other++) {
    let offset = offsetBetween(atom, other);
    let squared = dot(offset, offset);
    let otherBorn = solvation[other].bornRadius;
    let exponent = squared / (4.0 * born * otherBorn);
    let overlap = exp(-exponent);
    let inverse = inverseSqrt(squared + born * otherBorn * overlap);
    let pair = POLARIZATION * own.charge * atoms[other].charge * inverse;
    let steepness = pair * inverse * inverse;
    energy += pair / 2.0;
    force += steepness * (1.0 - overlap / 4.0) * offset;
    slope -= steepness * overlap * (1.0 + exponent) * otherBorn / 2.0;
  }
  let ratio = own.radius / born;
  let cube = ratio * ratio * ratio;
  let reach = own.radius + PROBE_RADIUS;
  let surface = 4.0 * PI * SURFACE_TENSION * reach * reach * cube * cube;
  forces[atom] += vec4f(force, 0.0);
  solvation[atom].energy = energy + surface;
  solvation[atom].energySlope = (slope - 6.0 * surface / born) * solvation[atom].radiusSlope;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn addDescreeningForces(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= run.atomCount) {
    return;
  }
  let own = atoms[atom];
  let ownSlope = solvation[atom].energySlope;
  var force = vec3f();
  for (var other = 0u; other < run.atomCount; other++) {
    if (other == atom) {
      continue;
    }
    let offset = offsetBetween(atom, other);
    let distance = length(offset);
    let ofAtom = ownSlope * descreening(own.reducedRadius, atoms[other].sphere, distance).y;
    let ofOther = solvation[other].energySlope * descreening(atoms[other].reducedRadius, own.sphere, distance).y;
    force -= (ofAtom + ofOther) / distance * offset;
  }
  forces[atom] += vec4f(force, 0.0);
}
