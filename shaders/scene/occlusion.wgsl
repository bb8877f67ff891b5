// Ambient occlusion from depth alone. Samples come in opposite pairs, so a sloping plane cancels
// and no normal is needed (after Loos and Sloan, "Volumetric obscurance", I3D 2010).

const PI = 3.1415927;
const PAIR_COUNT = 8;
const GOLDEN_TURN = mat2x2f(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
const STRENGTH = 1.8;

fn lastSample() -> vec2i {
  return vec2i(textureDimensions(depths)) - 1;
}

// The sine of the angle by which a sample rises towards the eye, and how much it should count.
fn horizon(sample: vec2i, depth: f32, distance: f32) -> vec2f {
  let clamped = clamp(sample, vec2i(0), lastSample());
  let bufferDepth = textureLoad(depths, clamped, 0);
  let rise = select(depth - viewDepth(bufferDepth), -1e4, bufferDepth == 1.0);
  // What floats far in front hides little of the sky.
  let weight = saturate(1.5 - 0.4 * rise / frame.occlusionRadius);
  return vec2f(rise * inverseSqrt(rise * rise + distance * distance), weight);
}

// Gives the light that reaches the pixel, and its depth from the near plane for the blur.
@fragment
fn shadeFragment(@builtin(position) pixel: vec4f) -> @location(0) vec2f {
  let center = min(vec2i(pixel.xy * f32(OCCLUSION_PIXEL * frame.supersampling)), lastSample());
  let bufferDepth = textureLoad(depths, center, 0);
  if (bufferDepth == 1.0) {
    return vec2f(1.0, -1e4);
  }
  let depth = viewDepth(bufferDepth);
  let samplesPerAngstrom = f32(frame.supersampling) / (frame.pixelSize * spanAt(depth));

  // Each pixel of a 2 by 2 tile takes other samples; composing then gathers all four.
  let tile = vec2u(pixel.xy) & vec2u(1u);
  let phase = (f32(tile.x + 2u * (tile.x ^ tile.y)) + 0.5) / 4.0;
  var direction = vec2f(cos(PI * phase), sin(PI * phase));
  var occlusion = 0.0;
  for (var pair = 0; pair < PAIR_COUNT; pair++) {
    let fraction = (f32(pair) + phase) / f32(PAIR_COUNT);
    let distance = frame.occlusionRadius * (0.06 + 0.94 * fraction * sqrt(fraction));
    let offset = vec2i(round(direction * distance * samplesPerAngstrom));
    let first = horizon(center + offset, depth, distance);
    let second = horizon(center - offset, depth, distance);
    // A drop on one side cancels only a gentle slope on the other, not a neighbour in front.
    let firstRise = max(first.x, -0.6) * first.y;
    let secondRise = max(second.x, -0.6) * second.y;
    occlusion += max(firstRise + secondRise, 0.0);
    direction = GOLDEN_TURN * direction;
  }
  let shadow = saturate(STRENGTH * occlusion / f32(2 * PAIR_COUNT));
  return vec2f(1.0 - 0.72 * shadow * (1.0 - fogAt(depth)), depth - frame.near);
}
