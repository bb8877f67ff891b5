// Ray-cast cylinders with round ends and a colour for each half, on a rectangle along the axis.

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) ray: vec2f,
  @location(1) @interpolate(flat) startAndRadius: vec4f,
  @location(2) @interpolate(flat) axis: vec3f,
  @location(3) @interpolate(flat) startAlbedo: vec3f,
  @location(4) @interpolate(flat) endAlbedo: vec3f,
}

@vertex
fn placeVertex(@builtin(vertex_index) vertex: u32, @builtin(instance_index) copy: u32) -> Corner {
  let index = 2u * (vertex >> 2u);
  let shape = shapes[index];
  let start = toView(shape.xyz, copy);
  let end = toView(shapes[index + 1u].xyz, copy);
  let radius = max(shape.w, frame.lineRadius * spanAt(-start.z));

  let startRay = start.xy / spanAt(-start.z);
  let endRay = end.xy / spanAt(-end.z);
  let span = endRay - startRay;
  let along = select(vec2f(1.0, 0.0), normalize(span), dot(span, span) > 1e-16);
  let across = vec2f(-along.y, along.x);
  let reach = max(outlineRadius(start, radius), outlineRadius(end, radius));
  let corner = quadCorner(vertex);
  let ray = select(startRay, endRay, corner.x > 0.0) + reach * (corner.x * along + corner.y * across);

  let isInSlab = -max(start.z, end.z) - radius > frame.near && -min(start.z, end.z) < frame.far;
  let position = select(NOWHERE, vec4f(ray * frame.focal, 0.0, 1.0), isInSlab);
  return Corner(position, ray, vec4f(start, radius), end - start, linearColor(index), linearColor(index + 1u));
}

@fragment
fn shadeFragment(corner: Corner) -> Surface {
  let direction = rayDirection(corner.ray);
  let start = corner.startAndRadius.xyz - rayOrigin(corner.ray);
  let radius = corner.startAndRadius.w;
  let axisLengthSquared = max(dot(corner.axis, corner.axis), 1e-12);

  // Where along the axis the ray enters the endless cylinder. The ray starts level with `start`.
  let origin = direction * dot(direction, start) - start;
  let originAlong = dot(origin, corner.axis) / axisLengthSquared;
  let directionAlong = dot(direction, corner.axis) / axisLengthSquared;
  let originAcross = origin - originAlong * corner.axis;
  let directionAcross = direction - directionAlong * corner.axis;
  let a = max(dot(directionAcross, directionAcross), 1e-9);
  let b = dot(originAcross, directionAcross);
  let c = dot(originAcross, originAcross) - radius * radius;
  let entry = (-b - sqrt(max(b * b - a * c, 0.0))) / a;
  let fraction = saturate(originAlong + entry * directionAlong);

  // The sphere about that point of the axis touches the wall there, or else is the round end.
  let center = fraction * corner.axis;
  let closest = origin - center + direction * dot(direction, center);
  let halfChordSquared = radius * radius - dot(closest, closest);
  if (halfChordSquared < -1e-4 * radius * radius) {
    discard;
  }
  let offset = closest - direction * sqrt(max(halfChordSquared, 0.0));
  let depth = -(start.z + center.z + offset.z);
  let albedo = select(corner.startAlbedo, corner.endAlbedo, fraction > 0.5);
  return Surface(shade(albedo, offset / radius, depth), bufferDepth(depth));
}
