// View space has the eye at the origin, looking along -z. Lengths are in Å.
// The layout is written by core/scene/gpu/frame-uniforms.ts.
struct Frame {
  worldToView: mat4x4f,
  // Premultiplied.
  background: vec4f,
  fogColor: vec3f,
  fogStrength: f32,
  // Takes x / depth and y / depth to clip space.
  focal: vec2f,
  // The depth buffer holds depthOffset - depthScale / depth.
  depthOffset: f32,
  depthScale: f32,
  fogStart: f32,
  fogRate: f32,
  near: f32,
  // Half the width of a line, over its depth.
  lineRadius: f32,
  // The width of an output pixel, over its depth.
  pixelSize: f32,
  occlusionRadius: f32,
  // Samples along each side of an output pixel: 1 or 2.
  supersampling: u32,
  // A sweep's cross-section has 2^sweepSideBits corners.
  sweepSideBits: u32,
}

@group(0) @binding(0) var<uniform> frame: Frame;

fn fogAt(depth: f32) -> f32 {
  return frame.fogStrength * saturate((depth - frame.fogStart) * frame.fogRate);
}
