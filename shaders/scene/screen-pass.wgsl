// Occlusion changes slowly, so it is worked out once for a square of this many pixels a side.
const OCCLUSION_PIXEL = 2u;

@group(1) @binding(0) var depths: texture_depth_2d;

// One triangle that covers the target.
@vertex
fn placeVertex(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return vec4f(f32(vertex & 1u) * 4.0 - 1.0, f32(vertex >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

fn viewDepth(bufferDepth: f32) -> f32 {
  return (frame.depthScale + bufferDepth * frame.flatSpan) / (frame.depthOffset - bufferDepth * frame.perspective);
}
