// An isosurface as the lines in which it meets the grid's planes. They are found in each triangle's
// pixels, so they need no list of edges and can have any width.
// `shapes` has the matrix from Å to wires, and then the lines' width in pixels and their opacity.

// As in core/scene/canvas/raster.ts. Wires fade out with depth, or those behind would hide the model.
const FADE_RATE = 0.9;
// Where wires crowd together they get thinner, and never cover more than this share.
const MOST_COVER = 0.14;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) placeAndDepth: vec4f,
  @location(1) albedo: vec3f,
  @location(2) @interpolate(flat) style: vec2f,
}

@vertex
fn placeVertex(@location(0) world: vec3f, @builtin(vertex_index) vertex: u32) -> Corner {
  let point = toView(world, 0u);
  let place = mat4x4f(shapes[0], shapes[1], shapes[2], shapes[3]) * vec4f(world, 1.0);
  let albedo = linearColor(min(vertex, arrayLength(&colors) - 1u));
  return Corner(toClip(point), vec4f(place.xyz, -point.z), albedo, shapes[4].xy);
}

@fragment
fn shadeFragment(corner: Corner) -> @location(0) vec4f {
  let place = corner.placeAndDepth.xyz;
  let across = dpdx(place);
  let down = dpdy(place);
  let gapPixels = inverseSqrt(across * across + down * down + 1e-12);
  let width = min(vec3f(corner.style.x), MOST_COVER * gapPixels);
  let offPixels = abs(place - round(place)) * gapPixels;
  let covers = saturate(0.5 * max(width, vec3f(1.0)) + 0.5 - offPixels) * min(width, vec3f(1.0));
  let fade = 1.0 - saturate(FADE_RATE * (corner.placeAndDepth.w - frame.fogStart) * frame.fogRate);
  let alpha = max(max(covers.x, covers.y), covers.z) * fade * corner.style.y;
  return vec4f(sqrt(corner.albedo) * alpha, alpha);
}
