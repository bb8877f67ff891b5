// The twin of core/analysis/isosurface/marching-cubes.ts, with the same order of vertices and triangles.

// Written by gpu-marching-cubes.ts.
struct Settings {
  toWorld: mat4x4f,
  // Takes a gradient along the grid's axes to one in space.
  toSpace: mat4x4f,
  dims: vec3i,
  level: f32,
  rowWords: u32,
  planeWords: u32,
  wordCount: u32,
  // 1 if inside is above the level, and else -1.
  sign: i32,
  isOpen: u32,
  isMirrored: u32,
}

struct Word {
  // For each axis, the edges that the surface crosses.
  crossings: array<u32, 3>,
  // These two count from the start of the row.
  firstVertex: u32,
  firstIndex: u32,
}

// A value less the level, signed so that inside is positive.
struct Height {
  value: f32,
  isKnown: bool,
}

// A case is its count of indices, and then its edges.
const CASE_LENGTH = 16u;
const INFINITY_BITS = 0x7f800000u;

@group(0) @binding(0) var<uniform> settings: Settings;
// As bits, since a shader may not rely on NaN or on denormal numbers.
@group(0) @binding(1) var<storage, read> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> inside: array<u32>;
@group(0) @binding(3) var<storage, read_write> usable: array<u32>;
@group(0) @binding(4) var<storage, read_write> words: array<Word>;
// Each row's counts of vertices and indices, which the host turns into where they start.
@group(0) @binding(5) var<storage, read_write> rows: array<vec2u>;
@group(0) @binding(6) var<storage, read> cases: array<u32>;
@group(0) @binding(7) var<storage, read_write> vertices: array<f32>;
@group(0) @binding(8) var<storage, read_write> normals: array<f32>;
@group(0) @binding(9) var<storage, read_write> indices: array<u32>;

fn firstVoxelOf(word: u32) -> vec3i {
  let row = (word % settings.planeWords) / settings.rowWords;
  return vec3i(vec3u(32u * (word % settings.rowWords), row, word / settings.planeWords)) - 1;
}

fn bitsOfVoxel(voxel: vec3i) -> u32 {
  if (any(voxel < vec3i(0)) || any(voxel >= settings.dims)) {
    return INFINITY_BITS;
  }
  return values[voxel.x + settings.dims.x * (voxel.y + settings.dims.y * voxel.z)];
}

fn isFinite(bits: u32) -> bool {
  return (bits & INFINITY_BITS) != INFINITY_BITS;
}

// An integer that sorts as the float does.
fn rankOf(bits: u32) -> i32 {
  let size = i32(bits & 0x7fffffffu);
  return select(size, -size, (bits >> 31u) == 1u);
}

@compute @workgroup_size(64)
fn flagVoxels(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.wordCount) {
    return;
  }
  let first = firstVoxelOf(id.x);
  let threshold = settings.sign * rankOf(bitcast<u32>(settings.level));
  var insideBits = 0u;
  var knownBits = 0u;
  for (var bit = 0u; bit < 32u; bit++) {
    let bits = bitsOfVoxel(first + vec3i(i32(bit), 0, 0));
    insideBits |= u32(isFinite(bits) && settings.sign * rankOf(bits) > threshold) << bit;
    knownBits |= u32(isFinite(bits)) << bit;
  }
  inside[id.x] = insideBits;
  usable[id.x] = select(0xffffffffu, knownBits, settings.isOpen == 1u);
}

fn rowOf(word: u32, corner: u32) -> u32 {
  return word + settings.rowWords * ((corner >> 1u) & 1u) + settings.planeWords * (corner >> 2u);
}

// The inside and the usable flags at one corner of each of a word's 32 cubes.
fn flagsAt(word: u32, corner: u32) -> vec2u {
  let row = rowOf(word, corner);
  let own = vec2u(inside[row], usable[row]);
  if ((corner & 1u) == 0u) {
    return own;
  }
  return (own >> vec2u(1u)) | (vec2u(inside[row + 1u], usable[row + 1u]) << vec2u(31u));
}

// The inside flags at each corner of the present word's cubes.
var<private> corners: array<u32, 8>;

// Those of a word that the surface passes through.
fn findCubes(word: u32) -> u32 {
  var mixed = 0u;
  var whole = 0xffffffffu;
  for (var corner = 0u; corner < 8u; corner++) {
    let flags = flagsAt(word, corner);
    corners[corner] = flags.x;
    mixed |= flags.x ^ corners[0];
    whole &= flags.y;
  }
  return mixed & whole;
}

fn caseAt(bit: u32) -> u32 {
  var pattern = 0u;
  for (var corner = 0u; corner < 8u; corner++) {
    pattern |= ((corners[corner] >> bit) & 1u) << corner;
  }
  return CASE_LENGTH * pattern;
}

@compute @workgroup_size(64)
fn countRows(@builtin(global_invocation_id) id: vec3u) {
  let firstWord = id.x * settings.rowWords;
  if (firstWord >= settings.wordCount) {
    return;
  }
  var vertexCount = 0u;
  var indexCount = 0u;
  for (var word = firstWord; word < firstWord + settings.rowWords; word++) {
    words[word].firstVertex = vertexCount;
    words[word].firstIndex = indexCount;
    let own = flagsAt(word, 0u);
    for (var axis = 0u; axis < 3u; axis++) {
      let next = flagsAt(word, 1u << axis);
      let crossings = (own.x ^ next.x) & own.y & next.y;
      words[word].crossings[axis] = crossings;
      vertexCount += countOneBits(crossings);
    }
    for (var cubes = findCubes(word); cubes != 0u; cubes &= cubes - 1u) {
      indexCount += cases[caseAt(firstTrailingBit(cubes))];
    }
  }
  rows[id.x] = vec2u(vertexCount, indexCount);
}

fn heightAt(voxel: vec3i) -> Height {
  let bits = bitsOfVoxel(voxel);
  if (!isFinite(bits)) {
    return Height(0.0, false);
  }
  return Height(f32(settings.sign) * (bitcast<f32>(bits) - settings.level), true);
}

fn stepAlong(axis: u32) -> vec3i {
  return vec3i(vec3u(0u, 1u, 2u) == vec3u(axis));
}

// By central differences, or one-sided ones beside a gap.
fn gradientAt(voxel: vec3i, here: f32) -> vec3f {
  var gradient = vec3f(0.0);
  for (var axis = 0u; axis < 3u; axis++) {
    let before = heightAt(voxel - stepAlong(axis));
    let after = heightAt(voxel + stepAlong(axis));
    let rise = select(here, after.value, after.isKnown) - select(here, before.value, before.isKnown);
    gradient[axis] = select(rise, rise / 2.0, before.isKnown && after.isKnown);
  }
  return gradient;
}

// Where one end of the edge has no value, the vertex lies on the other, which caps the surface.
fn writeVertex(vertex: u32, voxel: vec3i, axis: u32, startsInside: bool) {
  let step = stepAlong(axis);
  let first = heightAt(voxel);
  let second = heightAt(voxel + step);
  var share = f32(!first.isKnown);
  var outwards = vec3f(0.0);
  if (first.isKnown && second.isKnown && first.value != second.value) {
    share = first.value / (first.value - second.value);
    outwards = -mix(gradientAt(voxel, first.value), gradientAt(voxel + step, second.value), share);
  }
  // Scaling first keeps the square of a tiny gradient from vanishing.
  let largest = max(max(abs(outwards.x), abs(outwards.y)), abs(outwards.z));
  if (largest > 0.0) {
    outwards /= largest;
  } else {
    outwards = vec3f(step) * select(-1.0, 1.0, startsInside);
  }
  let normal = normalize((settings.toSpace * vec4f(outwards, 0.0)).xyz);
  let point = settings.toWorld * vec4f(vec3f(voxel) + share * vec3f(step), 1.0);
  for (var part = 0u; part < 3u; part++) {
    vertices[3u * vertex + part] = point[part];
    normals[3u * vertex + part] = normal[part];
  }
}

fn firstVertexOf(word: u32) -> u32 {
  return rows[word / settings.rowWords].x + words[word].firstVertex;
}

@compute @workgroup_size(64)
fn writeVertices(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.wordCount) {
    return;
  }
  var vertex = firstVertexOf(id.x);
  for (var axis = 0u; axis < 3u; axis++) {
    for (var edges = words[id.x].crossings[axis]; edges != 0u; edges &= edges - 1u) {
      let bit = firstTrailingBit(edges);
      let startsInside = ((inside[id.x] >> bit) & 1u) == 1u;
      writeVertex(vertex, firstVoxelOf(id.x) + vec3i(i32(bit), 0, 0), axis, startsInside);
      vertex++;
    }
  }
}

fn vertexOnEdge(cubeWord: u32, bit: u32, edge: u32) -> u32 {
  let corner = edge / 3u;
  let axis = edge % 3u;
  let column = bit + (corner & 1u);
  let word = rowOf(cubeWord, corner) + (column >> 5u);
  var vertex = firstVertexOf(word);
  for (var earlier = 0u; earlier < axis; earlier++) {
    vertex += countOneBits(words[word].crossings[earlier]);
  }
  return vertex + countOneBits(words[word].crossings[axis] & ((1u << (column & 31u)) - 1u));
}

@compute @workgroup_size(64)
fn writeTriangles(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.wordCount) {
    return;
  }
  var next = rows[id.x / settings.rowWords].y + words[id.x].firstIndex;
  for (var cubes = findCubes(id.x); cubes != 0u; cubes &= cubes - 1u) {
    let bit = firstTrailingBit(cubes);
    let start = caseAt(bit);
    for (var place = 1u; place <= cases[start]; place++) {
      // A left-handed grid mirrors the triangles.
      let slot = select(next, arrayLength(&indices) - 1u - next, settings.isMirrored == 1u);
      indices[slot] = vertexOnEdge(id.x, bit, cases[start + place]);
      next++;
    }
  }
}
