// Lays a picture of the canvas's own size over it.

@group(0) @binding(0) var captions: texture_2d<f32>;

@vertex
fn placeVertex(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return vec4f(f32(vertex & 1u) * 4.0 - 1.0, f32(vertex >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn shadeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return textureLoad(captions, vec2i(position.xy), 0);
}
