// Scattered points from a buffer: as markers, or counted into cells. Its twin is marks/cloud.ts.

struct Cloud {
  // From a stored position to device pixels, or for density to cells.
  scale: vec2f,
  offset: vec2f,
  // From the stored colour and size values to fractions of their ranges.
  valueScale: vec2f,
  valueOffset: vec2f,
  color: vec4f,
  noValueColor: vec4f,
  frameSize: vec2f,
  // The least and the most, in device pixels.
  radii: vec2f,
  // The density grid: its corner and the size of a cell in device pixels, and its extent in cells.
  gridCorner: vec2f,
  cellSize: vec2f,
  plotCells: vec2f,
  gridSize: vec2u,
  opacity: f32,
  usesRamp: f32,
  ramp: array<vec4u, 64>,
}

// The rows of a chunk that are drawn, and how many floats each has.
struct Rows {
  first: u32,
  count: u32,
  stride: u32,
}

@group(0) @binding(0) var<uniform> cloud: Cloud;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<uniform> rows: Rows;
// The count of the fullest cell, and then each cell's.
@group(0) @binding(3) var<storage, read_write> tallies: array<atomic<u32>>;
@group(0) @binding(4) var<storage, read> counts: array<u32>;

// Stands for NaN, which a shader cannot be relied on to notice.
const MISSING = 1e37;
// A triangle around the unit circle takes fewer vertices than a square.
const CORNERS = array(vec2f(0.0, -2.0), vec2f(1.7321, 1.0), vec2f(-1.7321, 1.0));

fn pairAt(row: u32, offset: u32) -> vec2f {
  let at = (rows.first + row) * rows.stride + offset;
  return vec2f(values[at], values[at + 1u]);
}

fn rampAt(fraction: f32) -> vec4f {
  let index = u32(round(255.0 * saturate(fraction)));
  return unpack4x8unorm(cloud.ramp[index / 4u][index % 4u]);
}

fn toClip(pixel: vec2f) -> vec4f {
  return vec4f(vec2f(2.0, -2.0) * pixel / cloud.frameSize + vec2f(-1.0, 1.0), 0.0, 1.0);
}

struct Marker {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(linear) fromCenter: vec2f,
  @location(1) @interpolate(flat) radius: f32,
  @location(2) @interpolate(flat) color: vec4f,
}

@vertex
fn placeMarker(@builtin(vertex_index) index: u32) -> Marker {
  let stored = pairAt(index / 3u, 0u);
  var radius = cloud.radii.x;
  var color = cloud.color;
  if (rows.stride > 2u) {
    let styles = pairAt(index / 3u, 2u);
    let fractions = saturate(styles * cloud.valueScale + cloud.valueOffset);
    if (cloud.usesRamp > 0.0) {
      color = select(rampAt(fractions.x), cloud.noValueColor, styles.x >= MISSING);
    }
    let areas = cloud.radii * cloud.radii;
    radius = sqrt(mix(areas.x, areas.y, select(fractions.y, 0.0, styles.y >= MISSING)));
  }
  let center = stored * cloud.scale + cloud.offset;
  let isInView = stored.x < MISSING && all(abs(center - 0.5 * cloud.frameSize) < cloud.frameSize);
  var corners = CORNERS;
  let fromCenter = corners[index % 3u] * (radius + 0.5);
  let position = select(vec4f(2.0, 2.0, 0.0, 1.0), toClip(center + fromCenter), isInView);
  return Marker(position, fromCenter, radius, vec4f(color.rgb, color.a * cloud.opacity));
}

@fragment
fn shadeMarker(marker: Marker) -> @location(0) vec4f {
  let alpha = marker.color.a * saturate(marker.radius + 0.5 - length(marker.fromCenter));
  return vec4f(marker.color.rgb * alpha, alpha);
}

@compute @workgroup_size(256)
fn countPoints(@builtin(global_invocation_id) thread: vec3u) {
  if (thread.x >= rows.count) {
    return;
  }
  let stored = pairAt(thread.x, 0u);
  let place = stored * cloud.scale + cloud.offset;
  if (stored.x >= MISSING || any(place < vec2f(0.0)) || any(place > cloud.plotCells)) {
    return;
  }
  let cell = min(vec2u(place), cloud.gridSize - 1u);
  let count = atomicAdd(&tallies[1u + cell.y * cloud.gridSize.x + cell.x], 1u) + 1u;
  if (count > atomicLoad(&tallies[0])) {
    atomicMax(&tallies[0], count);
  }
}

@vertex
fn placeGrid(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  let corner = vec2f(f32(index & 1u), f32(index >> 1u));
  return toClip(cloud.gridCorner + 2.0 * corner * vec2f(cloud.gridSize) * cloud.cellSize);
}

@fragment
fn shadeCell(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let cell = min(vec2u((position.xy - cloud.gridCorner) / cloud.cellSize), cloud.gridSize - 1u);
  let count = counts[1u + cell.y * cloud.gridSize.x + cell.x];
  if (count == 0u) {
    return vec4f(0.0);
  }
  let color = rampAt(log(f32(count)) / log(f32(max(counts[0], 2u))));
  return vec4f(color.rgb * color.a, color.a);
}
