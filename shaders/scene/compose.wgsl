// Darkens each of a pixel's samples by the occlusion at its own depth, averages them, and puts
// the result over the background.

@group(1) @binding(1) var samples: texture_2d<f32>;
@group(1) @binding(2) var occlusion: texture_2d<f32>;
@group(1) @binding(3) var clampToEdge: sampler;

override HAS_OUTLINE = false;

const INK = vec4f(0.04, 0.04, 0.05, 1.0);

// Averages the four nearest occlusion values, leaving out those of another surface.
fn lightAt(depth: f32, lights: vec4f, lightDepths: vec4f) -> f32 {
  let tolerance = 0.1 * frame.occlusionRadius + 4.0 * frame.pixelSize * spanAt(depth);
  let mismatch = (depth - frame.near - lightDepths) / tolerance;
  let weights = 1.0 / (1.0 + mismatch * mismatch * mismatch * mismatch);
  return (dot(weights, lights) + 1e-9) / (dot(weights, vec4f(1.0)) + 1e-9);
}

// 1 where a sample lies just behind the edge of something nearer.
fn inkAt(sample: vec2i) -> f32 {
  let last = vec2i(textureDimensions(depths)) - 1;
  let bufferDepth = textureLoad(depths, sample, 0);
  var nearest = bufferDepth;
  for (var index = 0; index < 8; index++) {
    let angle = 0.7853982 * f32(index);
    let offset = vec2i(round(frame.outlineWidth * vec2f(cos(angle), sin(angle))));
    nearest = min(nearest, textureLoad(depths, clamp(sample + offset, vec2i(0), last), 0));
  }
  let depth = viewDepth(nearest);
  // A slope seen edge on must not pass for a step.
  let leastStep = 0.8 + 6.0 * frame.outlineWidth * frame.pixelSize * spanAt(depth) / f32(frame.supersampling);
  let isEdge = nearest < 1.0 && (bufferDepth == 1.0 || viewDepth(bufferDepth) - depth > leastStep);
  return select(0.0, 1.0 - fogAt(depth), isEdge);
}

@fragment
fn shadeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let color = litColor(position.xy);
  if (!HAS_OUTLINE) {
    return color;
  }
  var ink = 0.0;
  let step = i32(frame.supersampling) - 1;
  for (var index = 0; index < 4; index++) {
    ink += inkAt(vec2i(position.xy) * (step + 1) + step * vec2i(index & 1, index >> 1)) / 4.0;
  }
  return mix(color, INK, ink);
}

fn litColor(position: vec2f) -> vec4f {
  let first = vec2i(position) * i32(frame.supersampling);
  // Without supersampling, the four samples are one sample four times.
  let step = i32(frame.supersampling) - 1;
  let gathered = textureGather(depths, clampToEdge, vec2f(first + 1) / vec2f(textureDimensions(depths)));
  let bufferDepths = select(gathered.wwww, gathered.wzxy, step == 1);
  if (all(bufferDepths == vec4f(1.0))) {
    return frame.background;
  }

  let place = position / vec2f(OCCLUSION_PIXEL * textureDimensions(occlusion));
  let lights = textureGather(0, occlusion, clampToEdge, place);
  let lightDepths = textureGather(1, occlusion, clampToEdge, place);
  var sum = vec4f(0.0);
  for (var index = 0; index < 4; index++) {
    let color = textureLoad(samples, first + step * vec2i(index & 1, index >> 1), 0);
    sum += vec4f(color.rgb * lightAt(viewDepth(bufferDepths[index]), lights, lightDepths), color.a);
  }
  return sum / 4.0 + frame.background * (1.0 - sum.a / 4.0);
}
