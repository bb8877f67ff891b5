// Triangles, seen from both sides. `colors` has one for each vertex, or one for all.

override IS_LIT = true;

const INNER_SHADE = 0.45;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) normalAndDepth: vec4f,
  @location(1) albedo: vec3f,
  @location(2) @interpolate(flat) handedness: f32,
}

@vertex
fn placeVertex(
  @location(0) world: vec3f,
  @location(1) normal: vec3f,
  @builtin(vertex_index) vertex: u32,
  @builtin(instance_index) copy: u32,
) -> Corner {
  let view = viewMatrix(copy);
  let rotation = mat3x3f(view[0].xyz, view[1].xyz, view[2].xyz);
  let point = toView(world, copy);
  let albedo = linearColor(min(vertex, arrayLength(&colors) - 1u));
  let handedness = select(1.0, determinant(rotation), IS_COPIED);
  return Corner(toClip(point), vec4f(rotation * normal, -point.z), albedo, handedness);
}

@fragment
fn shadeFragment(corner: Corner, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  if (!IS_LIT) {
    return vec4f(sqrt(corner.albedo), 1.0);
  }
  let isOutside = isFront == (corner.handedness > 0.0);
  let normal = normalize(corner.normalAndDepth.xyz) * select(-1.0, 1.0, isOutside);
  return shade(corner.albedo * select(INNER_SHADE, 1.0, isOutside), normal, corner.normalAndDepth.w);
}
