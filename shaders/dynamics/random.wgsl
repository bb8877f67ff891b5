// The same deviates as `fillNormals` in core/math/random.ts.

@group(0) @binding(12) var<storage> normalQuantiles: array<f32>;

fn stir(input: vec3u) -> vec3u {
  var bits = input;
  bits.x += bits.y * bits.z;
  bits.y += bits.z * bits.x;
  bits.z += bits.x * bits.y;
  return bits;
}

// pcg3d (Jarzynski and Olano, JCGT 9, 21, 2020).
fn hash(key: vec3u) -> vec3u {
  let bits = stir(key * 1664525u + 1013904223u);
  return stir(bits ^ (bits >> vec3u(16u)));
}

fn normalsOf(item: u32, step: u32, seed: u32) -> vec3f {
  let ranks = hash(vec3u(item, step, seed)) >> vec3u(16u);
  return vec3f(normalQuantiles[ranks.x], normalQuantiles[ranks.y], normalQuantiles[ranks.z]);
}
