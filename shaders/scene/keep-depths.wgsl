// Copies the opaque shapes' depths, one for each output pixel, before translucent ones are drawn.

override SAMPLES_A_SIDE = 1;

@fragment
fn shadeFragment(@builtin(position) position: vec4f) -> @builtin(frag_depth) f32 {
  return textureLoad(depths, vec2i(position.xy) * SAMPLES_A_SIDE, 0);
}
