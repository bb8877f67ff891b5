// Stretches a draft's rays, which fill one corner of their texture, over the canvas.

// The draft's size over the canvas's, and then in pixels.
@group(1) @binding(1) var<uniform> share: vec4f;
@group(1) @binding(2) var draft: texture_2d<f32>;
@group(1) @binding(3) var linear: sampler;

@fragment
fn shadeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let size = vec2f(textureDimensions(draft));
  return textureSampleLevel(draft, linear, min(position.xy * share.xy, share.zw - 0.5) / size, 0.0);
}
