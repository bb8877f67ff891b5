// Ray-cast spheres: a square that faces the eye, with the true surface and depth found per pixel.

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) ray: vec2f,
  @location(1) @interpolate(flat) sphere: vec4f,
  @location(2) @interpolate(flat) albedo: vec3f,
}

@vertex
fn placeVertex(@builtin(vertex_index) vertex: u32, @builtin(instance_index) copy: u32) -> Corner {
  let index = vertex >> 2u;
  let shape = shapes[index];
  let center = toView(shape.xyz, copy);
  let radius = max(shape.w, frame.lineRadius * spanAt(-center.z));
  let ray = center.xy / spanAt(-center.z) + quadCorner(vertex) * outlineRadius(center, radius);
  let isInSlab = -center.z - radius > frame.near && -center.z < frame.far;
  let position = select(NOWHERE, vec4f(ray * frame.focal, 0.0, 1.0), isInSlab);
  return Corner(position, ray, vec4f(center, radius), linearColor(index));
}

@fragment
fn shadeFragment(corner: Corner) -> Surface {
  let direction = rayDirection(corner.ray);
  let center = corner.sphere.xyz - rayOrigin(corner.ray);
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
