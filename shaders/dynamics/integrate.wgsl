// The integrators. The twin is core/dynamics/host-engine.ts, and the constants are those of its folder.

const ACCELERATION = 418.4;
const LONGEST_MOVE = 1.0;
const PULL_STIFFNESS = 10.0;
const STRONGEST_PULL = 40.0;
const ATOM_BITS = 0xfffffu;
const SUM_THREADS = 256u;

// In the order of INTEGRATORS.
const LANGEVIN_MIDDLE = 0u;
const LANGEVIN = 1u;
const CSVR = 3u;
override INTEGRATOR = 0u;
override REMOVES_DRIFT = true;

// With the inverse mass.
@group(0) @binding(8) var<storage, read_write> velocities: array<vec4f>;
@group(0) @binding(9) var<storage> groups: array<Group>;
// CSVR's `kept`, `shift` and `added` for each step of the batch.
@group(0) @binding(10) var<storage> rescalings: array<vec3f>;

fn loadGroup(index: u32) {
  group = groups[index];
  for (var member = 0u; member < group.count; member++) {
    let atom = group.atoms[member];
    arms[member] = offsetBetween(atom, group.atoms[0]);
    groupVelocities[member] = velocities[atom].xyz;
    inverseMasses[member] = velocities[atom].w;
  }
}

fn storeVelocities() {
  for (var member = 0u; member < group.count; member++) {
    velocities[group.atoms[member]] = vec4f(groupVelocities[member], inverseMasses[member]);
  }
}

fn kick(time: f32) {
  for (var member = 0u; member < group.count; member++) {
    let atom = group.atoms[member];
    var force = forces[atom].xyz;
    if (i32(atom) == run.pulledAtom) {
      let offset = run.pullTarget - toAngstrom(positions[atom].xyz);
      force += offset * min(PULL_STIFFNESS, STRONGEST_PULL / max(length(offset), 1e-6));
    }
    groupVelocities[member] += time * ACCELERATION * inverseMasses[member] * force;
  }
}

fn drift(time: f32) {
  for (var member = 0u; member < group.count; member++) {
    moves[member] += time * groupVelocities[member];
  }
}

fn agitate() {
  for (var member = 0u; member < group.count; member++) {
    let noise = run.noise * sqrt(inverseMasses[member]) * normalsOf(group.atoms[member], status.step, run.seed);
    groupVelocities[member] = run.kept * groupVelocities[member] + noise;
  }
}

// Compared as bits, since a shader may assume that there is no NaN. NaN's are the highest.
fn sizeBits(value: vec3f) -> u32 {
  let bits = bitcast<vec3u>(value) & vec3u(0x7fffffffu);
  return max(bits.x, max(bits.y, bits.z));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn beginStep(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&groups) || status.isHalted != 0u) {
    return;
  }
  loadGroup(id.x);
  if (INTEGRATOR == LANGEVIN_MIDDLE) {
    kick(run.timeStep);
    constrainVelocities();
    drift(run.timeStep / 2.0);
    agitate();
    drift(run.timeStep / 2.0);
  } else {
    kick(run.timeStep / 2.0);
    drift(run.timeStep);
  }

  var freeMoves = moves;
  // The move's leading bits and then its atom, so that the greatest names the atom that moved most.
  var longest = 0u;
  for (var member = 0u; member < group.count; member++) {
    longest = max(longest, (sizeBits(moves[member]) & ~ATOM_BITS) | group.atoms[member]);
  }
  if (longest >= sizeBits(vec3f(LONGEST_MOVE)) || !constrainMoves()) {
    // The extra bit keeps a failure of atom 0 from reading as none.
    atomicMax(&status.failure, longest | (ATOM_BITS + 1u));
    return;
  }
  for (var member = 0u; member < group.count; member++) {
    groupVelocities[member] += (moves[member] - freeMoves[member]) / run.timeStep;
    positions[group.atoms[member]] += vec4i(toUnits(moves[member]), 0);
  }
  storeVelocities();
}

// For all but LFMiddle.
@compute @workgroup_size(WORKGROUP_SIZE)
fn endStep(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&groups)) {
    return;
  }
  loadGroup(id.x);
  kick(run.timeStep / 2.0);
  if (INTEGRATOR == LANGEVIN) {
    agitate();
  }
  constrainVelocities();
  storeVelocities();
}

// The momentum with the mass, and twice the kinetic energy.
var<workgroup> momenta: array<vec4f, SUM_THREADS>;
var<workgroup> motions: array<f32, SUM_THREADS>;

@compute @workgroup_size(SUM_THREADS)
fn sumMotion(@builtin(local_invocation_index) thread: u32) {
  for (var atom = thread; atom < run.atomCount; atom += SUM_THREADS) {
    let velocity = velocities[atom];
    if (velocity.w > 0.0) {
      momenta[thread] += vec4f(velocity.xyz, 1.0) / velocity.w;
      motions[thread] += dot(velocity.xyz, velocity.xyz) / velocity.w;
    }
  }
  for (var half = SUM_THREADS / 2u; half > 0u; half /= 2u) {
    workgroupBarrier();
    if (thread < half) {
      momenta[thread] += momenta[thread + half];
      motions[thread] += motions[thread + half];
    }
  }
  if (thread > 0u) {
    return;
  }
  status.drift = select(vec3f(), momenta[0].xyz / momenta[0].w, REMOVES_DRIFT);
  status.rescaling = 1.0;
  let kinetic = (motions[0] - dot(momenta[0].xyz, status.drift)) / (2.0 * ACCELERATION);
  if (INTEGRATOR == CSVR && kinetic > 0.0) {
    let factors = rescalings[status.step - run.firstStep];
    let root = sqrt(factors.x * kinetic) + factors.y;
    status.rescaling = sqrt((root * root + factors.z) / kinetic);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn correctMotion(@builtin(global_invocation_id) id: vec3u) {
  if (id.x < run.atomCount && velocities[id.x].w > 0.0) {
    velocities[id.x] = vec4f(status.rescaling * (velocities[id.x].xyz - status.drift), velocities[id.x].w);
  }
}

@compute @workgroup_size(1)
fn countStep() {
  if (atomicLoad(&status.failure) == 0u) {
    status.step++;
  } else {
    status.isHalted = 1u;
  }
}
