// Darkens each of a pixel's samples by the occlusion at its own depth, averages them, and puts
// the result over the background.

@group(1) @binding(1) var samples: texture_2d<f32>;
@group(1) @binding(2) var occlusion: texture_2d<f32>;

@fragment
fn shadeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(position.xy);
  // Without supersampling these are one sample four times.
  let step = i32(frame.supersampling) - 1;
  let first = pixel * i32(frame.supersampling);
  let places = array(first, first + vec2i(step, 0), first + vec2i(0, step), first + step);

  let bufferDepths = vec4f(
    textureLoad(depths, places[0], 0),
    textureLoad(depths, places[1], 0),
    textureLoad(depths, places[2], 0),
    textureLoad(depths, places[3], 0),
  );
  if (all(bufferDepths == vec4f(1.0))) {
    return frame.background;
  }
  let sampleDepths = frame.depthScale / (frame.depthOffset - bufferDepths) - frame.near;
  let tolerance = 0.08 * frame.occlusionRadius + 2.0 * frame.pixelSize * frame.fogStart;

  var lightSums = vec4f(1e-9);
  var weightSums = vec4f(1e-9);
  let lastPixel = vec2i(textureDimensions(occlusion)) - 1;
  for (var tap = 0; tap < 9; tap++) {
    let neighbor = clamp(pixel + vec2i(tap % 3, tap / 3) - 1, vec2i(0), lastPixel);
    let lightAndDepth = textureLoad(occlusion, neighbor, 0).xy;
    let mismatch = (sampleDepths - lightAndDepth.y) / tolerance;
    let weights = 1.0 / (1.0 + mismatch * mismatch * mismatch * mismatch);
    lightSums += weights * lightAndDepth.x;
    weightSums += weights;
  }
  let light = lightSums / weightSums;

  let colors = mat4x4f(
    textureLoad(samples, places[0], 0),
    textureLoad(samples, places[1], 0),
    textureLoad(samples, places[2], 0),
    textureLoad(samples, places[3], 0),
  );
  let color = vec4f((colors * light).rgb, (colors * vec4f(1.0)).a) / 4.0;
  return color + frame.background * (1.0 - color.a);
}
