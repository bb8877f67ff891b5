// The long-range half of PME. The twin is core/forcefield/reciprocal-space.ts.

// Charges are spread as whole numbers, whose sum does not depend on the order.
const UNITS_PER_CHARGE = 16777216.0;
const HIGHEST_ORDER = 8;

override ORDER = 5u;
// For a transform: the edge that it runs along, and that edge's number of points.
override EDGE = 0u;
override LENGTH = 4u;

@group(0) @binding(8) var<storage, read_write> spreadCharges: array<atomic<i32>>;
@group(0) @binding(9) var<storage, read_write> mesh: array<vec2f>;
// For each index along each edge in turn: exp(−2πi index / length), and the spline's modulus.
@group(0) @binding(10) var<storage> edgeTables: array<vec4f>;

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

fn tableStarts() -> vec3u {
  return vec3u(0u, run.grid.x, run.grid.x + run.grid.y);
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

// This and `convolve` have a row of workgroups for each plane of the mesh.
@compute @workgroup_size(WORKGROUP_SIZE)
fn takeCharges(@builtin(global_invocation_id) id: vec3u) {
  let planeSize = run.grid.y * run.grid.z;
  if (id.x < planeSize) {
    let index = id.y * planeSize + id.x;
    mesh[index] = vec2f(f32(atomicExchange(&spreadCharges[index], 0)) / UNITS_PER_CHARGE, 0.0);
  }
}

// The input of a pass, and its output.
var<workgroup> line: array<vec2f, 2u * LENGTH>;

fn nextRadix(rest: u32) -> u32 {
  var radix = select(2u, 4u, rest % 4u == 0u);
  while (rest % radix != 0u) {
    radix++;
  }
  return radix;
}

// Stockham's transform, with a workgroup for each line. The twin is core/math/fft.ts.
@compute @workgroup_size(WORKGROUP_SIZE)
fn transform(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let strides = vec3u(run.grid.y * run.grid.z, run.grid.z, 1u);
  let start = group.x * strides[(EDGE + 1u) % 3u] + group.y * strides[(EDGE + 2u) % 3u];
  let twiddles = tableStarts()[EDGE];
  for (var at = thread; at < LENGTH; at += WORKGROUP_SIZE) {
    line[at] = mesh[start + at * strides[EDGE]];
  }
  var input = 0u;
  for (var done = 1u; done < LENGTH;) {
    let radix = nextRadix(LENGTH / done);
    let joined = done * radix;
    workgroupBarrier();
    for (var at = thread; at < LENGTH; at += WORKGROUP_SIZE) {
      let first = input + (at / joined) * done + at % done;
      let turn = (at % joined) * (LENGTH / joined);
      var sum = vec2f();
      for (var term = 0u; term < radix; term++) {
        let value = line[first + term * (LENGTH / radix)];
        let twiddle = edgeTables[twiddles + (term * turn) % LENGTH].xy;
        sum += value.x * twiddle + value.y * vec2f(-twiddle.y, twiddle.x);
      }
      line[LENGTH - input + at] = sum;
    }
    input = LENGTH - input;
    done = joined;
  }
  for (var at = thread; at < LENGTH; at += WORKGROUP_SIZE) {
    mesh[start + at * strides[EDGE]] = line[input + at];
  }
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
  let rows = tableStarts() + place;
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
  // The potential's derivatives along the edges, and the potential.
  var sum = vec4f();
  for (var i = 0u; i < ORDER; i++) {
    let alongA = vec4f(stencil.slopes[i].x, vec3f(stencil.weights[i].x));
    for (var j = 0u; j < ORDER; j++) {
      var row = vec2f();
      for (var k = 0u; k < ORDER; k++) {
        row += mesh[meshIndex(stencil.corner + vec3u(i, j, k))].x * vec2f(stencil.weights[k].z, stencil.slopes[k].z);
      }
      sum += alongA * vec4f(stencil.weights[j].y, stencil.slopes[j].y, vec2f(stencil.weights[j].y)) * row.xxyx;
    }
  }
  let slopes = sum.xyz * vec3f(run.grid);
  let gradient = slopes.x * run.reciprocal[0].xyz + slopes.y * run.reciprocal[1].xyz + slopes.z * run.reciprocal[2].xyz;
  forces[id.x] += points[id.x].w * vec4f(-gradient, sum.w / 2.0);
}
