// The long-range half of PME. The twin is core/forcefield/reciprocal-space.ts.

// Charges are spread as whole numbers, whose sum does not depend on the order.
const UNITS_PER_CHARGE = 16777216.0;
const HIGHEST_ORDER = 8;

override ORDER = 5u;
// For a pass along one edge: its points, their spacing in the mesh, and where its table starts.
override LENGTH = 4u;
override STRIDE = 1u;
override TABLE_START = 0u;
// The pass joins RADIX transforms of length DONE.
override RADIX = 4u;
override DONE = 1u;

@group(0) @binding(8) var<storage, read_write> spreadCharges: array<atomic<i32>>;
@group(0) @binding(9) var<storage, read_write> mesh: array<vec2f>;
@group(0) @binding(10) var<storage, read_write> transformed: array<vec2f>;
// For each index along each edge in turn: exp(−2πi index / length), and the spline's modulus.
@group(0) @binding(11) var<storage> edgeTables: array<vec4f>;

struct Stencil {
  corner: vec3u,
  weights: array<vec3f, HIGHEST_ORDER>,
  slopes: array<vec3f, HIGHEST_ORDER>,
}

fn stencilOf(point: vec3f) -> Stencil {
  let scaled = fractionsOf(point) * vec3f(run.grid);
  let fraction = fract(scaled);
  var stencil: Stencil;
  stencil.corner = vec3u(scaled);
  stencil.weights[0] = vec3f(1.0);
  for (var degree = 1u; degree < ORDER; degree++) {
    var below = vec3f();
    for (var at = 0u; at <= degree; at++) {
      let own = stencil.weights[at];
      stencil.slopes[at] = below - own;
      stencil.weights[at] = ((fraction + f32(degree - at)) * below + (f32(at + 1u) - fraction) * own) / f32(degree);
      below = own;
    }
  }
  return stencil;
}

fn meshIndex(place: vec3u) -> u32 {
  let wrapped = select(place, place - run.grid, place >= run.grid);
  return (wrapped.x * run.grid.y + wrapped.y) * run.grid.z + wrapped.z;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn spread(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= run.atomCount || points[id.x].w == 0.0) {
    return;
  }
  var stencil = stencilOf(points[id.x].xyz);
  let charge = points[id.x].w * UNITS_PER_CHARGE;
  for (var i = 0u; i < ORDER; i++) {
    for (var j = 0u; j < ORDER; j++) {
      let share = charge * stencil.weights[i].x * stencil.weights[j].y;
      for (var k = 0u; k < ORDER; k++) {
        atomicAdd(&spreadCharges[meshIndex(stencil.corner + vec3u(i, j, k))], i32(round(share * stencil.weights[k].z)));
      }
    }
  }
}

// This and the next two have a row of workgroups for each plane of the mesh.
@compute @workgroup_size(WORKGROUP_SIZE)
fn takeCharges(@builtin(global_invocation_id) id: vec3u) {
  let planeSize = run.grid.y * run.grid.z;
  if (id.x < planeSize) {
    let index = id.y * planeSize + id.x;
    mesh[index] = vec2f(f32(atomicExchange(&spreadCharges[index], 0)) / UNITS_PER_CHARGE, 0.0);
  }
}

// One pass of Stockham's transform, with a thread for each result. The twin is core/math/fft.ts.
@compute @workgroup_size(WORKGROUP_SIZE)
fn transform(@builtin(global_invocation_id) id: vec3u) {
  let planeSize = run.grid.y * run.grid.z;
  if (id.x >= planeSize) {
    return;
  }
  let index = id.y * planeSize + id.x;
  let at = (index / STRIDE) % LENGTH;
  let joined = DONE * RADIX;
  let first = index + STRIDE * ((at / joined) * DONE + at % DONE) - STRIDE * at;
  let turn = (at % joined) * (LENGTH / joined);
  var sum = mesh[first];
  for (var term = 1u; term < RADIX; term++) {
    let value = mesh[first + term * STRIDE * (LENGTH / RADIX)];
    let twiddle = edgeTables[TABLE_START + (term * turn) % LENGTH].xy;
    sum += value.x * twiddle + value.y * vec2f(-twiddle.y, twiddle.x);
  }
  transformed[index] = sum;
}

// It also conjugates, so that the same transform then gives the real part of the inverse.
@compute @workgroup_size(WORKGROUP_SIZE)
fn convolve(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= run.grid.y * run.grid.z) {
    return;
  }
  let place = vec3u(id.y, id.x / run.grid.z, id.x % run.grid.z);
  let frequency = vec3f(place) - select(vec3f(), vec3f(run.grid), 2u * place >= run.grid);
  let wave = frequency.x * run.reciprocal[0].xyz + frequency.y * run.reciprocal[1].xyz + frequency.z * run.reciprocal[2].xyz;
  let squared = dot(wave, wave);
  let rows = place + vec3u(0u, run.grid.x, run.grid.x + run.grid.y);
  let modulus = edgeTables[rows.x].z * edgeTables[rows.y].z * edgeTables[rows.z].z;
  let volume = run.box[0].x * run.box[1].y * run.box[2].z;
  var influence = 0.0;
  if (any(place != vec3u())) {
    influence = COULOMB * exp(-PI * PI * squared / (run.alpha * run.alpha)) / (PI * volume * squared * modulus);
  }
  mesh[meshIndex(place)] *= vec2f(influence, -influence);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= run.atomCount || points[id.x].w == 0.0) {
    return;
  }
  var stencil = stencilOf(points[id.x].xyz);
  var potential = 0.0;
  // Its derivatives along the edges, by the grid's steps.
  var bySteps = vec3f();
  for (var i = 0u; i < ORDER; i++) {
    let weightA = stencil.weights[i].x;
    let slopeA = stencil.slopes[i].x;
    for (var j = 0u; j < ORDER; j++) {
      let weightB = stencil.weights[j].y;
      let slopeB = stencil.slopes[j].y;
      var row = 0.0;
      var rowSlope = 0.0;
      for (var k = 0u; k < ORDER; k++) {
        let value = mesh[meshIndex(stencil.corner + vec3u(i, j, k))].x;
        row += value * stencil.weights[k].z;
        rowSlope += value * stencil.slopes[k].z;
      }
      potential += weightA * weightB * row;
      bySteps += vec3f(slopeA * weightB * row, weightA * slopeB * row, weightA * weightB * rowSlope);
    }
  }
  let slopes = bySteps * vec3f(run.grid);
  let gradient = slopes.x * run.reciprocal[0].xyz + slopes.y * run.reciprocal[1].xyz + slopes.z * run.reciprocal[2].xyz;
  forces[id.x] += points[id.x].w * vec4f(-gradient, potential / 2.0);
}
