// Ribbons, arrows and tubes. The buffer holds only cross-sections; their corners are made here,
// so the number of sides can follow the zoom without rebuilding anything.

const TAU = 6.2831853;
const TAPER_DEPTH = 3.0;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) normalAndDepth: vec4f,
  @location(1) @interpolate(flat) albedo: vec3f,
}

@vertex
fn placeVertex(@builtin(vertex_index) vertex: u32, @builtin(instance_index) copy: u32) -> Corner {
  let section = vertex >> frame.sweepSideBits;
  let sideCount = 1u << frame.sweepSideBits;
  let centerAndWidth = shapes[4u * section];
  let sideAndThickness = shapes[4u * section + 1u];
  let upAndSquareness = shapes[4u * section + 2u];
  let faceNormal = shapes[4u * section + 3u].xyz;
  let center = toView(centerAndWidth.xyz, copy);
  let view = viewMatrix(copy);
  let rotation = mat3x3f(view[0].xyz, view[1].xyz, view[2].xyz);
  // A ribbon narrows to a point before the near plane, which would cut it open.
  let taper = sqrt(saturate((-center.z - frame.near) / TAPER_DEPTH - 0.2));
  let halfSize = vec2f(centerAndWidth.w, sideAndThickness.w);

  // Half a step off the axes, so that a rectangle gets each corner with both its faces' normals.
  let angle = TAU * (f32(vertex & (sideCount - 1u)) + 0.5) / f32(sideCount);
  // A mirrored copy goes round the other way, so that its outside is still the front.
  let handedness = select(1.0, sign(determinant(rotation)), IS_COPIED);
  let circle = vec2f(cos(angle), handedness * sin(angle));
  let square = sign(circle);
  let squareNormal = select(vec2f(0.0, square.y), vec2f(square.x, 0.0), abs(circle.x) > abs(circle.y));
  let offset = taper * halfSize * mix(circle, square, upAndSquareness.w);
  let outwards = mix(normalize(circle * (halfSize.yx + 1e-4)), squareNormal, upAndSquareness.w);

  let plane = rotation * mat2x3f(sideAndThickness.xyz, upAndSquareness.xyz);
  let point = center + plane * offset;
  let isEndFace = dot(faceNormal, faceNormal) > 0.0;
  let normal = select(plane * outwards, rotation * faceNormal, isEndFace);

  return Corner(toClip(point), vec4f(normal, -point.z), linearColor(section));
}

@fragment
fn shadeFragment(corner: Corner) -> @location(0) vec4f {
  return shade(corner.albedo, normalize(corner.normalAndDepth.xyz), corner.normalAndDepth.w);
}
