// Direct volume rendering: each ray gathers colour from front to back, up to the first opaque shape
// (Levoy, ACM Trans. Graph. 9, 245, 1990). Its twin is core/scene/canvas/cast-rays.ts.

// Written by core/scene/gpu/direct-drawer.ts.
struct Volume {
  viewToVoxels: mat4x4f,
  // In voxels, around all that has any opacity.
  low: vec3f,
  // In Å.
  stepLength: f32,
  high: vec3f,
  layersPerStep: f32,
  // Takes a texel to its place in the transfer table.
  tableScale: f32,
  tableOffset: f32,
  viewport: vec2f,
}

const BRICK = 4.0;
const OPAQUE = 0.98;
// Fainter samples are not worth the three more that a gradient takes.
const LEAST_LIT_ALPHA = 0.004;
// A slope of this many σ a voxel gets half of the full shading. Flat places have no normal, and get none.
const HALF_LIT_SLOPE = 0.03;
const LIGHT_DIRECTION = vec3f(-0.3792, 0.5687, 0.7299);
const MOST_STEPS = 4096;

@group(1) @binding(1) var<uniform> volume: Volume;
@group(1) @binding(2) var field: texture_3d<f32>;
@group(1) @binding(3) var clearances: texture_3d<u32>;
@group(1) @binding(4) var table: texture_2d<f32>;
@group(1) @binding(5) var linear: sampler;

fn valueAt(place: vec3f) -> f32 {
  return textureSampleLevel(field, linear, (place + 0.5) / vec3f(textureDimensions(field)), 0.0).x;
}

// Lit from either side, since a value may rise or fall towards the eye.
fn lightAt(place: vec3f, value: f32) -> f32 {
  let ahead = vec3f(valueAt(place + vec3f(0.5, 0.0, 0.0)), valueAt(place + vec3f(0.0, 0.5, 0.0)), valueAt(place + vec3f(0.0, 0.0, 0.5)));
  let gradient = 2.0 * (ahead - value);
  let slope = length(gradient);
  if (slope == 0.0) {
    return 1.0;
  }
  let normal = normalize((vec4f(gradient / slope, 0.0) * volume.viewToVoxels).xyz);
  let shaded = sqrt(0.1 + 0.66 * abs(dot(normal, LIGHT_DIRECTION)) + 0.34 * abs(normal.z));
  return mix(1.0, shaded, slope / (slope + HALF_LIT_SLOPE));
}

fn smallest(values: vec3f) -> f32 {
  return min(min(values.x, values.y), values.z);
}

@fragment
fn shadeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let share = position.xy / volume.viewport;
  let ray = vec2f(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y) / frame.focal;
  // A ray's parameter is the depth.
  let heading = vec3f(ray * frame.perspective, -1.0);
  let origin = (volume.viewToVoxels * vec4f(ray * frame.flatSpan, 0.0, 1.0)).xyz;
  let direction = (volume.viewToVoxels * vec4f(heading, 0.0)).xyz;
  let inverse = 1.0 / select(direction, vec3f(1e-12), abs(direction) < vec3f(1e-12));
  let toLow = (volume.low - origin) * inverse;
  let toHigh = (volume.high - origin) * inverse;
  let opaqueDepth = viewDepth(textureLoad(depths, vec2i(share * vec2f(textureDimensions(depths))), 0));
  let entry = max(-smallest(-min(toLow, toHigh)), frame.near);
  let exit = min(smallest(max(toLow, toHigh)), opaqueDepth);

  let step = volume.stepLength / length(heading);
  // Staggered starts turn bands into fine noise (Jimenez, SIGGRAPH 2014).
  let stagger = fract(52.9829189 * fract(dot(position.xy, vec2f(0.06711056, 0.00583715))));
  var depth = entry + stagger * step;
  var gathered = vec4f(0.0);
  for (var count = 0; count < MOST_STEPS && depth < exit && gathered.a < OPAQUE; count++) {
    let place = origin + depth * direction;
    let brick = floor(max(place, vec3f(0.0)) / BRICK);
    let clearance = f32(textureLoad(clearances, vec3i(brick), 0).x);
    if (clearance > 0.0) {
      let wall = BRICK * (brick + select(vec3f(1.0 - clearance), vec3f(clearance), inverse > vec3f(0.0)));
      depth += step * max(ceil(smallest((wall - place) * inverse) / step), 1.0);
      continue;
    }
    let value = valueAt(place);
    let look = textureSampleLevel(table, linear, vec2f(value * volume.tableScale + volume.tableOffset, 0.5), 0.0);
    let alpha = 1.0 - pow(max(1.0 - look.a, 1e-6), volume.layersPerStep);
    var light = 1.0;
    if (alpha > LEAST_LIT_ALPHA) {
      light = lightAt(place, value);
    }
    gathered += (1.0 - gathered.a) * alpha * vec4f(light * look.rgb, 1.0);
    depth += step;
  }
  return gathered / select(1.0, gathered.a, gathered.a >= OPAQUE);
}
