override IS_COPIED = false;

// For each copy of a batch, in place of the frame's worldToView.
@group(0) @binding(1) var<storage, read> copyViews: array<mat4x4f>;
@group(1) @binding(0) var<storage, read> shapes: array<vec4f>;
@group(1) @binding(1) var<storage, read> colors: array<u32>;

// The lights turn with the camera: a key from the upper left, and a fill from the eye.
const KEY_DIRECTION = vec3f(-0.3792, 0.5687, 0.7299);
const KEY_HALFWAY = vec3f(-0.2039, 0.3057, 0.9300);

// Outside the clip volume, so that a triangle made of these is dropped.
const NOWHERE = vec4f(0.0, 0.0, -1.0, 1.0);

struct Surface {
  @location(0) color: vec4f,
  @builtin(frag_depth) depth: f32,
}

// Squaring here and the root in `shade` stand in for the sRGB curve.
fn linearColor(index: u32) -> vec3f {
  let color = unpack4x8unorm(colors[index]).bgr;
  return color * color;
}

fn viewMatrix(copy: u32) -> mat4x4f {
  if (IS_COPIED) {
    return copyViews[copy];
  }
  return frame.worldToView;
}

fn toView(world: vec3f, copy: u32) -> vec3f {
  return (viewMatrix(copy) * vec4f(world, 1.0)).xyz;
}

fn toClip(point: vec3f) -> vec4f {
  let depth = -point.z;
  return vec4f(point.xy * frame.focal, frame.depthOffset * depth - frame.depthScale, spanAt(depth));
}

fn bufferDepth(depth: f32) -> f32 {
  return (frame.depthOffset * depth - frame.depthScale) / spanAt(depth);
}

// `ray` is a pixel's x and y over the span.
fn rayDirection(ray: vec2f) -> vec3f {
  return normalize(vec3f(ray * frame.perspective, -1.0));
}

fn rayOrigin(ray: vec2f) -> vec3f {
  return vec3f(ray * frame.flatSpan, 0.0);
}

// From 0 to 3, the corners of the square from -1 to 1.
fn quadCorner(vertex: u32) -> vec2f {
  return vec2f(f32(vertex & 1u), f32((vertex >> 1u) & 1u)) * 2.0 - 1.0;
}

// Bounds a sphere's outline, over the span. Perspective stretches it off the axis.
fn outlineRadius(center: vec3f, radius: f32) -> f32 {
  let stretch = length(center) / (-center.z - radius);
  return radius * mix(1.0, stretch, frame.perspective) / spanAt(-center.z);
}

fn shade(albedo: vec3f, normal: vec3f, depth: f32) -> vec4f {
  let key = max(dot(normal, KEY_DIRECTION), 0.0);
  let fill = max(normal.z, 0.0);
  // Schlick's rational stand-in for the power of a Blinn highlight (Graphics Gems IV, 1994).
  let alignment = max(dot(normal, KEY_HALFWAY), 0.0);
  let gloss = alignment / (40.0 - 39.0 * alignment);
  let lit = albedo * (0.1 + 0.66 * key + 0.38 * fill) + 0.26 * gloss * gloss;
  return vec4f(mix(sqrt(lit), frame.fogColor, fogAt(depth)), 1.0);
}
