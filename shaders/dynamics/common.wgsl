// What all of a simulation's kernels share. The layouts are written by core/dynamics/gpu/uniforms.ts.

struct Run {
  // The edges in Å and in fixed point, and what turns a position into fractions of them.
  box: array<vec4f, 3>,
  fixedBox: array<vec4i, 3>,
  reciprocal: array<vec4f, 3>,
  cellCounts: vec3u,
  cellCapacity: u32,
  grid: vec3u,
  atomCount: u32,
  pullTarget: vec3f,
  // −1 for none.
  pulledAtom: i32,
  typeCount: u32,
  seed: u32,
  firstStep: u32,
  timeStep: f32,
  cutoff: f32,
  listRadius: f32,
  alpha: f32,
  // Of a velocity over one Langevin step: the share that is kept, and the noise for unit mass.
  kept: f32,
  noise: f32,
  // The mesh's part of the force and of the energy: 16 coefficients each, for 2 (r / cutoff)² − 1.
  longRangePush: mat4x4f,
  longRangeEnergy: mat4x4f,
}

struct Status {
  step: u32,
  // Set once a step has failed, after which no atom moves.
  isHalted: u32,
  // The leading bits of the longest failed move, then its atom.
  failure: atomic<u32>,
  needsList: atomic<u32>,
  // The most entries that a cell and an atom's list were asked to hold, where that was too many.
  cellOverflow: atomic<u32>,
  listOverflow: atomic<u32>,
  // The box's first edge and the list's radius when the list was made.
  listedSide: f32,
  listedRadius: f32,
  drift: vec3f,
  rescaling: f32,
}

struct Atom {
  charge: f32,
  typeIndex: u32,
  // Ranges of `links`: the atoms that it excludes, rising, and then its slots among the bonded terms' forces.
  exclusionsStart: u32,
  slotsStart: u32,
  slotsEnd: u32,
  radius: f32,
  // The radius less the offset, and that of the sphere which descreens others.
  reducedRadius: f32,
  sphere: f32,
}

const COULOMB = 332.063713;
const PI = 3.141592653589793;
const WORKGROUP_SIZE = 64u;

@group(0) @binding(0) var<uniform> run: Run;
@group(0) @binding(1) var<storage, read_write> status: Status;
@group(0) @binding(2) var<storage, read_write> positions: array<vec4i>;
// Near the origin and in Å, with the charge.
@group(0) @binding(3) var<storage, read_write> points: array<vec4f>;
// With the atom's share of the non-bonded energy.
@group(0) @binding(4) var<storage, read_write> forces: array<vec4f>;
@group(0) @binding(5) var<storage> atoms: array<Atom>;
@group(0) @binding(6) var<storage> links: array<u32>;
// A and B for each ordered pair of types.
@group(0) @binding(7) var<storage> lennardJones: array<vec2f>;

fn offsetBetween(first: u32, second: u32) -> vec3f {
  return toAngstrom(positions[first].xyz - positions[second].xyz);
}

// From 0 up to 1 along each edge.
fn fractionsOf(point: vec3f) -> vec3f {
  return fract(vec3f(dot(point, run.reciprocal[0].xyz), dot(point, run.reciprocal[1].xyz), dot(point, run.reciprocal[2].xyz)));
}

// The force over the distance (x) and the energy (y) of A/r¹² − B/r⁶ + C/r.
fn pairTerm(coefficients: vec3f, squared: f32) -> vec2f {
  let inverse = inverseSqrt(squared);
  let inverseSquare = inverse * inverse;
  let inverseSixth = inverseSquare * inverseSquare * inverseSquare;
  let parts = coefficients * vec3f(inverseSixth * inverseSixth, -inverseSixth, inverse);
  return vec2f(dot(parts, vec3f(12.0, 6.0, 1.0)) * inverseSquare, parts.x + parts.y + parts.z);
}
