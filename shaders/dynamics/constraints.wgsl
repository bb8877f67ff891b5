// Constraints within one group of atoms, which one thread holds. The twins are settle.ts and
// constraints.ts in core/dynamics, where the papers are.

// A water, or an atom with its hydrogens, or an atom alone.
struct Group {
  // To each hydrogen; for water, the O-H and H-H distances.
  lengths: vec4f,
  atoms: array<u32, 5>,
  count: u32,
  isWater: u32,
}

const MOST_SWEEPS = 100;
// Just above what single precision can tell, in Å² and in Å²/ps.
const SQUARED_LENGTH_TOLERANCE = 5e-7;
const STRETCH_RATE_TOLERANCE = 2e-5;

var<private> group: Group;
// From the first atom, before the move.
var<private> arms: array<vec3f, 5>;
var<private> inverseMasses: array<f32, 5>;
var<private> groupVelocities: array<vec3f, 5>;
var<private> moves: array<vec3f, 5>;

fn cosineFrom(sine: f32) -> f32 {
  return sqrt(max(1.0 - sine * sine, 0.0));
}

// This and `shake` return whether they found a solution.
fn settle() -> bool {
  let hydrogenShare = inverseMasses[0] / (inverseMasses[1] + 2.0 * inverseMasses[0]);
  let movedB = arms[1] + moves[1];
  let movedC = arms[2] + moves[2];
  let center = (1.0 - 2.0 * hydrogenShare) * moves[0] + hydrogenShare * (movedB + movedC);
  let z = normalize(cross(arms[1], arms[2]));
  let x = normalize(cross(moves[0] - center, z));
  let axes = mat3x3f(x, cross(z, x), z);
  let oldB = arms[1] * axes;
  let oldC = arms[2] * axes;
  let newA = (moves[0] - center) * axes;
  let newB = (movedB - center) * axes;
  let newC = (movedC - center) * axes;

  let halfBase = group.lengths.y / 2.0;
  let height = sqrt(group.lengths.x * group.lengths.x - halfBase * halfBase);
  let toApex = 2.0 * hydrogenShare * height;
  let sinPhi = newA.z / toApex;
  let cosPhi = cosineFrom(sinPhi);
  let sinPsi = (newB.z - newC.z) / (2.0 * halfBase * max(cosPhi, 1e-6));
  let tiltedB = vec3f(-halfBase * cosineFrom(sinPsi), (toApex - height) * cosPhi - halfBase * sinPsi * sinPhi, newB.z);
  let tiltedC = vec3f(-tiltedB.x, (toApex - height) * cosPhi + halfBase * sinPsi * sinPhi, newC.z);

  let alpha = dot(oldB.xy, tiltedB.xy) + dot(oldC.xy, tiltedC.xy);
  let beta = cross(oldB, tiltedB).z + cross(oldC, tiltedC).z;
  let gamma = cross(oldB, newB).z + cross(oldC, newC).z;
  let norm = alpha * alpha + beta * beta;
  if (abs(sinPhi) >= 1.0 || abs(sinPsi) >= 1.0 || gamma * gamma >= norm) {
    return false;
  }
  let sinTheta = (alpha * gamma - beta * sqrt(norm - gamma * gamma)) / norm;
  let cosTheta = cosineFrom(sinTheta);
  let turned = mat3x3f(cosTheta * axes[0] + sinTheta * axes[1], cosTheta * axes[1] - sinTheta * axes[0], z);
  moves[0] = center + turned * vec3f(0.0, toApex * cosPhi, newA.z);
  moves[1] = center + turned * tiltedB - arms[1];
  moves[2] = center + turned * tiltedC - arms[2];
  return true;
}

fn shake() -> bool {
  for (var sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    var isSettled = true;
    for (var member = 1u; member < group.count; member++) {
      let moved = arms[member] + (moves[member] - moves[0]);
      let excess = dot(moved, moved) - group.lengths[member - 1u] * group.lengths[member - 1u];
      let impulse = excess / (2.0 * dot(moved, arms[member]) * (inverseMasses[0] + inverseMasses[member]));
      moves[0] += inverseMasses[0] * impulse * arms[member];
      moves[member] -= inverseMasses[member] * impulse * arms[member];
      isSettled &= abs(excess) < SQUARED_LENGTH_TOLERANCE;
    }
    if (isSettled) {
      return true;
    }
  }
  return false;
}

fn constrainMoves() -> bool {
  if (group.isWater != 0u) {
    return settle();
  }
  return shake();
}

// By Cramer's rule.
fn settleVelocities() {
  let oxygen = inverseMasses[0];
  let hydrogen = inverseMasses[1];
  let base = arms[2] - arms[1];
  let stretch = vec3f(
    dot(arms[1], groupVelocities[1] - groupVelocities[0]),
    dot(arms[2], groupVelocities[2] - groupVelocities[0]),
    dot(base, groupVelocities[2] - groupVelocities[1]),
  );
  let first = vec3f((oxygen + hydrogen) * dot(arms[1], arms[1]), oxygen * dot(arms[1], arms[2]), -hydrogen * dot(arms[1], base));
  let second = vec3f(first.y, (oxygen + hydrogen) * dot(arms[2], arms[2]), hydrogen * dot(arms[2], base));
  let third = vec3f(first.z, second.z, 2.0 * hydrogen * dot(base, base));
  let cofactors = mat3x3f(cross(second, third), cross(third, first), cross(first, second));
  let impulses = cofactors * stretch / dot(first, cofactors[0]);
  groupVelocities[0] += oxygen * (impulses.x * arms[1] + impulses.y * arms[2]);
  groupVelocities[1] -= hydrogen * (impulses.x * arms[1] - impulses.z * base);
  groupVelocities[2] -= hydrogen * (impulses.y * arms[2] + impulses.z * base);
}

fn constrainVelocities() {
  if (group.isWater != 0u) {
    settleVelocities();
    return;
  }
  var isSettled = false;
  for (var sweep = 0; sweep < MOST_SWEEPS && !isSettled; sweep++) {
    isSettled = true;
    for (var member = 1u; member < group.count; member++) {
      let rate = dot(arms[member], groupVelocities[member] - groupVelocities[0]);
      let impulse = rate / (dot(arms[member], arms[member]) * (inverseMasses[0] + inverseMasses[member]));
      groupVelocities[0] += inverseMasses[0] * impulse * arms[member];
      groupVelocities[member] -= inverseMasses[member] * impulse * arms[member];
      isSettled &= abs(rate) < STRETCH_RATE_TOLERANCE;
    }
  }
}
