// The twin of core/analysis/surface/surface-field.ts, which gives the method.

struct Cells {
  dims: vec3i,
  size: f32,
}

// Written by gpu-surface-field.ts.
struct Settings {
  dims: vec3i,
  spacing: f32,
  atomCells: Cells,
  probeCells: Cells,
  inset: f32,
  margin: f32,
  blobbiness: f32,
  gaussianFloor: f32,
  firstVoxel: i32,
}

const LEAST_DENSITY = 0.01;
const LEAST_COVER = 1e-4;

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read_write> field: array<f32>;
@group(0) @binding(2) var<storage, read> atoms: array<vec4f>;
@group(0) @binding(3) var<storage, read> atomStarts: array<u32>;
@group(0) @binding(4) var<storage, read> probes: array<vec4f>;
@group(0) @binding(5) var<storage, read> probeStarts: array<u32>;

fn placeOf(voxel: i32) -> vec3f {
  let dims = settings.dims;
  return settings.spacing * vec3f(vec3i(voxel % dims.x, (voxel / dims.x) % dims.y, voxel / (dims.x * dims.y)));
}

// The first cell and the end of one of the nine rows of three around a place.
fn rowNear(cells: Cells, place: vec3f, row: i32) -> vec2i {
  let cell = vec3i(floor(place / cells.size)) + vec3i(0, row % 3 - 1, row / 3 - 1);
  if (any(cell.yz < vec2i(0)) || any(cell.yz >= cells.dims.yz)) {
    return vec2i(0);
  }
  return cells.dims.x * (cell.y + cells.dims.y * cell.z) + vec2i(max(cell.x - 1, 0), min(cell.x + 2, cells.dims.x));
}

fn atomsNear(place: vec3f, row: i32) -> vec2u {
  let cells = rowNear(settings.atomCells, place, row);
  return vec2u(atomStarts[cells.x], atomStarts[cells.y]);
}

@compute @workgroup_size(64)
fn sumGaussians(@builtin(global_invocation_id) id: vec3u) {
  let voxel = settings.firstVoxel + i32(id.x);
  if (voxel >= i32(arrayLength(&field))) {
    return;
  }
  let place = placeOf(voxel);
  var density = 0.0;
  for (var row = 0; row < 9; row++) {
    let range = atomsNear(place, row);
    for (var atom = range.x; atom < range.y; atom++) {
      let offset = (place - atoms[atom].xyz) / atoms[atom].w;
      density += max(exp(settings.blobbiness * (1.0 - dot(offset, offset))) - settings.gaussianFloor, 0.0);
    }
  }
  field[voxel] = log(max(density / (1.0 - settings.gaussianFloor), LEAST_DENSITY));
}

// Whether a probe can be on a sphere, straight out from a place.
fn isFree(place: vec3f, sphere: vec4f) -> bool {
  if (all(place == sphere.xyz)) {
    return true;
  }
  let probe = sphere.xyz + sphere.w * normalize(place - sphere.xyz);
  for (var row = 0; row < 9; row++) {
    let range = atomsNear(probe, row);
    for (var atom = range.x; atom < range.y; atom++) {
      if (distance(probe, atoms[atom].xyz) < atoms[atom].w - LEAST_COVER) {
        return false;
      }
    }
  }
  return true;
}

fn distanceToArcs(place: vec3f, farthest: f32) -> f32 {
  var nearest = farthest;
  for (var row = 0; row < 9; row++) {
    let cells = rowNear(settings.probeCells, place, row);
    for (var probe = probeStarts[cells.x]; probe < probeStarts[cells.y]; probe++) {
      nearest = min(nearest, distance(place, probes[probe].xyz));
    }
  }
  return nearest;
}

@compute @workgroup_size(64)
fn measureDepths(@builtin(global_invocation_id) id: vec3u) {
  let voxel = settings.firstVoxel + i32(id.x);
  if (voxel >= i32(arrayLength(&field))) {
    return;
  }
  let place = placeOf(voxel);
  var depth = -max(settings.margin - settings.inset, 0.0);
  var deepest = vec4f(0.0);
  for (var row = 0; row < 9; row++) {
    let range = atomsNear(place, row);
    for (var atom = range.x; atom < range.y; atom++) {
      let own = atoms[atom].w - distance(place, atoms[atom].xyz);
      if (own > depth) {
        depth = own;
        deepest = atoms[atom];
      }
    }
  }
  let farthest = settings.inset + settings.margin;
  if (settings.inset > 0.0 && depth > 0.0 && depth < farthest && !isFree(place, deepest)) {
    depth = distanceToArcs(place, farthest);
  }
  field[voxel] = clamp(depth - settings.inset, -settings.margin, settings.margin);
}
