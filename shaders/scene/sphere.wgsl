// Ray-cast spheres: a square that faces the eye, with the true surface and depth found per pixel.

struct Corner {
  @builtin(position) position: vec4f,
  // Where the pixel's ray meets the plane at depth 1.
  @location(0) ray: vec2f,
  @location(1) @interpolate(flat) sphere: vec4f,
  @location(2) @interpolate(flat) albedo: vec3f,
}

@vertex
fn placeVertex(@builtin(vertex_index) vertex: u32) -> Corner {
  let index = vertex >> 2u;
  let shape = shapes[index];
  let center = toView(shape.xyz);
  let radius = max(shape.w, frame.lineRadius * -center.z);
  let ray = center.xy / -center.z + quadCorner(vertex) * outlineRadius(center, radius);
  let isInFront = -center.z - radius > frame.near;
  let position = select(NOWHERE, vec4f(ray * frame.focal, 0.0, 1.0), isInFront);
  return Corner(position, ray, vec4f(center, radius), linearColor(index));
}

@fragment
fn shadeFragment(corner: Corner) -> Surface {
  let direction = normalize(vec3f(corner.ray, -1.0));
  let center = corner.sphere.xyz;
  let radius = corner.sphere.w;
  // Working from the ray's closest approach keeps small, distant spheres precise.
  let closest = direction * dot(direction, center) - center;
  let halfChordSquared = radius * radius - dot(closest, closest);
  if (halfChordSquared < 0.0) {
    discard;
  }
  let offset = closest - direction * sqrt(halfChordSquared);
  let depth = -(center.z + offset.z);
  return Surface(shade(corner.albedo, offset / radius, depth), bufferDepth(depth));
}
