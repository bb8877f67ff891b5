// Each term writes its atoms' forces to slots of its own, and each atom then adds up its slots.
// The twins are bonded.ts, dihedral.ts, cmap.ts and virtual-sites.ts in core/forcefield.

struct Term {
  parameters: vec4f,
  atoms: array<u32, 5>,
  kind: u32,
  firstSlot: u32,
}

struct VirtualSite {
  // The site, the oxygen and the hydrogens.
  atoms: vec4u,
  weight: f32,
}

// In the order of GPU_TERM_KINDS.
const BOND = 0u;
const ANGLE = 1u;
const TORSION = 2u;
const CMAP = 3u;
const SCALED_PAIR = 4u;

@group(0) @binding(8) var<storage> terms: array<Term>;
@group(0) @binding(9) var<storage, read_write> slots: array<vec3f>;
@group(0) @binding(10) var<storage, read_write> termEnergies: array<f32>;
@group(0) @binding(11) var<storage> cmapPatches: array<mat4x4f>;
@group(0) @binding(12) var<storage> virtualSites: array<VirtualSite>;

// atan2 may be wrong in the fourth digit. This halves the angle three times, and uses the series.
fn angleOf(cosine: f32, sine: f32) -> f32 {
  var tangent = sine / (length(vec2f(cosine, sine)) + abs(cosine));
  for (var halving = 0; halving < 2; halving++) {
    tangent /= 1.0 + sqrt(1.0 + tangent * tangent);
  }
  let squared = tangent * tangent;
  let acute = 8.0 * tangent * (1.0 - squared * (1.0 / 3.0 - squared * (0.2 - squared * (1.0 / 7.0 - squared / 9.0))));
  return select(acute, select(PI, -PI, sine < 0.0) - acute, cosine < 0.0);
}

struct Dihedral {
  // The angle's cosine and sine.
  direction: vec2f,
  gradient: mat4x3f,
}

fn dihedralOf(first: u32, second: u32, third: u32, fourth: u32) -> Dihedral {
  let firstBond = offsetBetween(first, second);
  let axis = offsetBetween(second, third);
  let lastBond = offsetBetween(fourth, third);
  let firstNormal = cross(firstBond, axis);
  let lastNormal = cross(lastBond, axis);
  let axisLength = length(axis);
  let onFirst = -axisLength * firstNormal / max(dot(firstNormal, firstNormal), 1e-12);
  let onLast = axisLength * lastNormal / max(dot(lastNormal, lastNormal), 1e-12);
  let passed = (dot(firstBond, axis) * onFirst + dot(lastBond, axis) * onLast) / dot(axis, axis);
  let direction = vec2f(dot(firstNormal, lastNormal), axisLength * dot(lastBond, firstNormal));
  return Dihedral(
    select(vec2f(1.0, 0.0), normalize(direction), dot(direction, direction) > 1e-24),
    mat4x3f(onFirst, -onFirst - passed, passed - onLast, onLast),
  );
}

fn setPair(term: Term, offset: vec3f, push: f32) {
  slots[term.firstSlot] = push * offset;
  slots[term.firstSlot + 1u] = -push * offset;
}

fn bond(term: Term) -> f32 {
  let offset = offsetBetween(term.atoms[0], term.atoms[1]);
  let stretch = length(offset) - term.parameters.y;
  setPair(term, offset, -2.0 * term.parameters.x * stretch / length(offset));
  return term.parameters.x * stretch * stretch;
}

fn scaledPair(term: Term) -> f32 {
  let offset = offsetBetween(term.atoms[0], term.atoms[1]);
  let result = pairTerm(term.parameters.xyz, dot(offset, offset));
  setPair(term, offset, result.x);
  return result.y;
}

fn angle(term: Term) -> f32 {
  let toFirst = offsetBetween(term.atoms[0], term.atoms[1]);
  let toLast = offsetBetween(term.atoms[2], term.atoms[1]);
  let normal = cross(toFirst, toLast);
  let area = max(length(normal), 1e-7);
  let bend = angleOf(dot(toFirst, toLast), area) - term.parameters.y;
  let pull = 2.0 * term.parameters.x * bend / area;
  let onFirst = pull * cross(normal, toFirst) / dot(toFirst, toFirst);
  let onLast = pull * cross(toLast, normal) / dot(toLast, toLast);
  slots[term.firstSlot] = onFirst;
  slots[term.firstSlot + 1u] = -onFirst - onLast;
  slots[term.firstSlot + 2u] = onLast;
  return term.parameters.x * bend * bend;
}

// The parameters are the barrier, the periodicity, and the cosine and sine of minus the phase.
fn torsion(term: Term) -> f32 {
  let dihedral = dihedralOf(term.atoms[0], term.atoms[1], term.atoms[2], term.atoms[3]);
  let barrier = term.parameters.x;
  let periodicity = term.parameters.y;
  // Turning by the angle n times gives the cosine and sine of nφ − δ with no trigonometry.
  var turned = term.parameters.zw;
  for (var turn = 0.5; turn < periodicity; turn += 1.0) {
    turned = turned.x * dihedral.direction + turned.y * vec2f(-dihedral.direction.y, dihedral.direction.x);
  }
  for (var corner = 0u; corner < 4u; corner++) {
    slots[term.firstSlot + corner] = barrier * periodicity * turned.y * dihedral.gradient[corner];
  }
  return barrier * (1.0 + turned.x);
}

fn cmap(term: Term) -> f32 {
  let phi = dihedralOf(term.atoms[0], term.atoms[1], term.atoms[2], term.atoms[3]);
  let psi = dihedralOf(term.atoms[1], term.atoms[2], term.atoms[3], term.atoms[4]);
  let side = u32(term.parameters.y);
  let cellsPerRadian = term.parameters.y / (2.0 * PI);
  let angles = vec2f(angleOf(phi.direction.x, phi.direction.y), angleOf(psi.direction.x, psi.direction.y));
  let scaled = max(angles + PI, vec2f()) * cellsPerRadian;
  let cell = vec2u(scaled) % side;
  let bicubic = cmapPatches[u32(term.parameters.x) / 16u + cell.x * side + cell.y];
  let t = fract(scaled.x);
  let u = fract(scaled.y);
  let alongPsi = bicubic * vec4f(1.0, t, t * t, t * t * t);
  let psiPowers = vec4f(1.0, u, u * u, u * u * u);
  let phiSlope = dot(bicubic * vec4f(0.0, 1.0, 2.0 * t, 3.0 * t * t), psiPowers) * cellsPerRadian;
  let psiSlope = dot(alongPsi, vec4f(0.0, 1.0, 2.0 * u, 3.0 * u * u)) * cellsPerRadian;
  slots[term.firstSlot] = vec3f();
  for (var corner = 0u; corner < 4u; corner++) {
    slots[term.firstSlot + corner] -= phiSlope * phi.gradient[corner];
    slots[term.firstSlot + corner + 1u] = -psiSlope * psi.gradient[corner];
  }
  return dot(alongPsi, psiPowers);
}

fn restraint(term: Term) -> f32 {
  let offset = toAngstrom(positions[term.atoms[0]].xyz - toUnits(term.parameters.yzw));
  slots[term.firstSlot] = -2.0 * term.parameters.x * offset;
  return term.parameters.x * dot(offset, offset);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn computeTerms(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&terms)) {
    return;
  }
  let term = terms[id.x];
  switch (term.kind) {
    case BOND: { termEnergies[id.x] = bond(term); }
    case ANGLE: { termEnergies[id.x] = angle(term); }
    case TORSION: { termEnergies[id.x] = torsion(term); }
    case CMAP: { termEnergies[id.x] = cmap(term); }
    case SCALED_PAIR: { termEnergies[id.x] = scaledPair(term); }
    default: { termEnergies[id.x] = restraint(term); }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn addTerms(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= run.atomCount) {
    return;
  }
  var sum = vec3f();
  for (var link = atoms[id.x].slotsStart; link < atoms[id.x].slotsEnd; link++) {
    sum += slots[links[link]];
  }
  forces[id.x] += vec4f(sum, 0.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn placeSites(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&virtualSites)) {
    return;
  }
  let site = virtualSites[id.x];
  let arms = offsetBetween(site.atoms.z, site.atoms.y) + offsetBetween(site.atoms.w, site.atoms.y);
  positions[site.atoms.x] = positions[site.atoms.y] + vec4i(toUnits(site.weight * arms), 0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn spreadSites(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&virtualSites)) {
    return;
  }
  let site = virtualSites[id.x];
  let force = vec4f(forces[site.atoms.x].xyz, 0.0);
  forces[site.atoms.x] -= force;
  forces[site.atoms.y] += (1.0 - 2.0 * site.weight) * force;
  forces[site.atoms.z] += site.weight * force;
  forces[site.atoms.w] += site.weight * force;
}
