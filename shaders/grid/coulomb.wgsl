// The twin of `sumPotentials` in core/forcefield/coulomb-potential.ts.

struct Settings {
  pointCount: u32,
  // 1 if the dielectric grows with the distance.
  isScreened: f32,
  leastSquared: f32,
}

// A short sum at a time loses less to rounding than one long one.
const BLOCK = 128u;

@group(0) @binding(0) var<uniform> settings: Settings;
// x, y, z and the charge, which has the constants in it.
@group(0) @binding(1) var<storage, read> charges: array<vec4f>;
@group(0) @binding(2) var<storage, read> points: array<f32>;
@group(0) @binding(3) var<storage, read_write> values: array<f32>;

@compute @workgroup_size(64)
fn sumPotentials(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.pointCount) {
    return;
  }
  let point = vec3f(points[3u * id.x], points[3u * id.x + 1u], points[3u * id.x + 2u]);
  let count = arrayLength(&charges);
  var total = 0.0;
  for (var first = 0u; first < count; first += BLOCK) {
    var sum = 0.0;
    for (var index = first; index < min(first + BLOCK, count); index++) {
      let offset = charges[index].xyz - point;
      let inverse = inverseSqrt(max(dot(offset, offset), settings.leastSquared));
      sum += charges[index].w * inverse * mix(1.0, inverse, settings.isScreened);
    }
    total += sum;
  }
  values[id.x] = total;
}
