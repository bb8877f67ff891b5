// Lines, dots, fills and text. Each is one record, which is widened here into a quad.

struct Quad {
  // A capsule's two ends; or an image's two corners; or one rung of a fill. In device pixels.
  first: vec2f,
  second: vec2f,
  // An image's two corners in texels; or a fill's next rung.
  third: vec2f,
  fourth: vec2f,
  // A capsule's radius, or one of the two kinds below.
  radius: f32,
  color: u32,
}

const IMAGE = -1.0;
const FILL = -2.0;
// Room for a capsule's edge to fade in.
const FRINGE = 0.5;

struct Fragment {
  @builtin(position) position: vec4f,
  // Pixels along and across a capsule, or texels.
  @location(0) @interpolate(linear) place: vec2f,
  // Half the length, and the radius.
  @location(1) @interpolate(flat) capsule: vec2f,
  @location(2) @interpolate(flat) color: vec4f,
}

@group(0) @binding(0) var image: texture_2d<f32>;
// The first record holds the size of the frame.
@group(0) @binding(1) var<storage, read> quads: array<Quad>;

@vertex
fn widen(@builtin(vertex_index) index: u32) -> Fragment {
  let quad = quads[index / 4u];
  let corner = vec2f(f32(index & 1u), f32((index >> 1u) & 1u));
  var pixel: vec2f;
  var place = vec2f(0.0);
  var capsule = vec2f(0.0, quad.radius);
  if (quad.radius == IMAGE) {
    pixel = mix(quad.first, quad.second, corner);
    place = mix(quad.third, quad.fourth, corner);
  } else if (quad.radius == FILL) {
    let isFar = corner.x > 0.0;
    pixel = select(select(quad.first, quad.second, isFar), select(quad.third, quad.fourth, isFar), corner.y > 0.0);
    capsule.y = 1.0;
  } else {
    let axis = quad.second - quad.first;
    capsule.x = 0.5 * length(axis);
    let along = select(vec2f(1.0, 0.0), 0.5 * axis / capsule.x, capsule.x > 0.0);
    place = (2.0 * corner - 1.0) * (vec2f(capsule.x, 0.0) + quad.radius + FRINGE);
    pixel = quad.first + 0.5 * axis + place.x * along + place.y * vec2f(-along.y, along.x);
  }
  let clip = vec2f(2.0, -2.0) * pixel / quads[0].first + vec2f(-1.0, 1.0);
  return Fragment(vec4f(clip, 0.0, 1.0), place, capsule, unpack4x8unorm(quad.color));
}

@fragment
fn shade(fragment: Fragment) -> @location(0) vec4f {
  var color = fragment.color;
  if (fragment.capsule.y == IMAGE) {
    color = textureLoad(image, vec2i(fragment.place), 0);
  } else {
    let beyondEnd = max(abs(fragment.place.x) - fragment.capsule.x, 0.0);
    let fromAxis = length(vec2f(beyondEnd, fragment.place.y));
    color.a *= saturate(fragment.capsule.y + FRINGE - fromAxis);
  }
  return vec4f(color.rgb * color.a, color.a);
}
