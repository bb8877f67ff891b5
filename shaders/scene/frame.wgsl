// View space has the eye at the origin, looking along -z. Lengths are in Å.
// The layout is written by core/scene/gpu/frame-uniforms.ts.
struct Frame {
  worldToView: mat4x4f,
  // Premultiplied.
  background: vec4f,
  fogColor: vec3f,
  fogStrength: f32,
  // Takes x / span and y / span to clip space.
  focal: vec2f,
  // The depth buffer holds (depthOffset * depth - depthScale) / span.
  depthOffset: f32,
  depthScale: f32,
  fogStart: f32,
  fogRate: f32,
  near: f32,
  // Half the width of a line, over the span.
  lineRadius: f32,
  // The width of an output pixel, over the span.
  pixelSize: f32,
  occlusionRadius: f32,
  far: f32,
  // 1 in perspective and 0 in an orthographic view, where flatSpan is the depth of the view's centre.
  perspective: f32,
  flatSpan: f32,
  // In samples.
  outlineWidth: f32,
  // Samples along each side of an output pixel: 1 or 2.
  supersampling: u32,
  // A sweep's cross-section has 2^sweepSideBits corners.
  sweepSideBits: u32,
}

@group(0) @binding(0) var<uniform> frame: Frame;

// What a length at this depth is divided by on its way to the screen.
fn spanAt(depth: f32) -> f32 {
  return frame.perspective * depth + frame.flatSpan;
}

fn fogAt(depth: f32) -> f32 {
  return frame.fogStrength * saturate((depth - frame.fogStart) * frame.fogRate);
}
