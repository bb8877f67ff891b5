// Lines, dots, fills and text. A quad is a capsule about its own origin, or a piece of a texture.

struct Vertex {
  @location(0) position: vec2f,
  // Pixels along and across the capsule, or texels.
  @location(1) place: vec2f,
  // Half the length, and the radius, which is negative for a texture.
  @location(2) capsule: vec2f,
  @location(3) color: vec4f,
}

struct Fragment {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(linear) place: vec2f,
  @location(1) @interpolate(flat) capsule: vec2f,
  @location(2) @interpolate(flat) color: vec4f,
}

@group(0) @binding(0) var image: texture_2d<f32>;

@vertex
fn placeVertex(vertex: Vertex) -> Fragment {
  return Fragment(vec4f(vertex.position, 0.0, 1.0), vertex.place, vertex.capsule, vertex.color);
}

@fragment
fn shade(fragment: Fragment) -> @location(0) vec4f {
  var color = fragment.color;
  if (fragment.capsule.y < 0.0) {
    color = textureLoad(image, vec2i(fragment.place), 0);
  } else {
    let beyondEnd = max(abs(fragment.place.x) - fragment.capsule.x, 0.0);
    let fromAxis = length(vec2f(beyondEnd, fragment.place.y));
    color.a *= saturate(fragment.capsule.y + 0.5 - fromAxis);
  }
  return vec4f(color.rgb * color.a, color.a);
}
