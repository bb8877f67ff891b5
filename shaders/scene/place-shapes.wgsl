// Moves the ends of shapes to their atoms, straight from a simulation's buffer.
// The twin of the wrapping is `nearestImage` in core/math/box.ts.

struct Cell {
  edges: mat3x3f,
  center: vec3f,
  isPeriodic: f32,
}

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage> positions: array<vec4i>;
// For each end: its atom, and the atom by which that one's molecule is wrapped.
@group(0) @binding(2) var<storage> ends: array<vec2u>;
@group(0) @binding(3) var<storage, read_write> shapes: array<vec4f>;

fn nearestImage(offset: vec3f) -> vec3f {
  var wrapped = offset - round(offset.z / cell.edges[2].z) * cell.edges[2];
  wrapped -= round(wrapped.y / cell.edges[1].y) * cell.edges[1];
  var nearest = offset;
  for (var index = 0; index < 9; index++) {
    let row = wrapped + f32(index / 3 - 1) * cell.edges[2] + f32(index % 3 - 1) * cell.edges[1];
    let image = row - round(row.x / cell.edges[0].x) * cell.edges[0];
    nearest = select(nearest, image, dot(image, image) < dot(nearest, nearest));
  }
  return nearest;
}

@compute @workgroup_size(64)
fn placeShapes(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&ends)) {
    return;
  }
  var position = toAngstrom(positions[ends[id.x].x].xyz);
  if (cell.isPeriodic > 0.0) {
    let offset = toAngstrom(positions[ends[id.x].y].xyz) - cell.center;
    position += nearestImage(offset) - offset;
  }
  shapes[id.x] = vec4f(position, shapes[id.x].w);
}
