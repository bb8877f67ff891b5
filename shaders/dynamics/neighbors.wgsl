// A full list of neighbours for each atom, so that each adds up its own force and no float is atomic.
// The GPU decides for itself when the list is stale; until then the kernels that make it do nothing.

struct NeighborList {
  // One list serves only so many atoms, to stay within the size of a binding.
  firstAtom: u32,
  atomCount: u32,
  capacity: u32,
  // Each atom's count, then each one's first neighbour, and so on.
  entries: array<u32>,
}

const EXCLUDED_BIT = 0x80000000u;
// Cells are at least half of the list's radius wide.
const CELLS_ACROSS = 5u;

@group(0) @binding(8) var<storage, read_write> listedPoints: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> cellSizes: array<atomic<u32>>;
@group(0) @binding(10) var<storage, read_write> cellAtoms: array<u32>;
@group(0) @binding(11) var<storage, read_write> neighbors: NeighborList;

// Read once by a kernel, before its loops.
struct Lattice {
  edges: mat3x3f,
  inverseSides: vec3f,
}

fn loadLattice() -> Lattice {
  let edges = mat3x3f(run.box[0].xyz, run.box[1].xyz, run.box[2].xyz);
  return Lattice(edges, 1.0 / vec3f(edges[0].x, edges[1].y, edges[2].z));
}

fn nearestImage(lattice: Lattice, offset: vec3f) -> vec3f {
  var rest = offset - round(offset.z * lattice.inverseSides.z) * lattice.edges[2];
  rest -= round(rest.y * lattice.inverseSides.y) * lattice.edges[1];
  return rest - round(rest.x * lattice.inverseSides.x) * lattice.edges[0];
}

fn cellOf(point: vec3f) -> vec3u {
  return min(vec3u(fractionsOf(point) * vec3f(run.cellCounts)), run.cellCounts - 1u);
}

fn cellIndex(cell: vec3u) -> u32 {
  return (cell.x * run.cellCounts.y + cell.y) * run.cellCounts.z + cell.z;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn wrapAtoms(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= run.atomCount) {
    return;
  }
  var position = positions[atom].xyz;
  for (var edge = 2; edge >= 0; edge--) {
    position -= (position[edge] / run.fixedBox[edge][edge]) * run.fixedBox[edge].xyz;
  }
  let point = toAngstrom(position);
  points[atom] = vec4f(point, atoms[atom].charge);

  let growth = run.box[0].x / status.listedSide;
  let moved = length(nearestImage(loadLattice(), point - growth * listedPoints[atom].xyz));
  if (2.0 * moved >= growth * status.listedRadius - run.cutoff) {
    atomicStore(&status.needsList, 1u);
  }
  for (var cell = atom; cell < arrayLength(&cellSizes); cell += run.atomCount) {
    atomicStore(&cellSizes[cell], 0u);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn binAtoms(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= run.atomCount || atomicLoad(&status.needsList) == 0u) {
    return;
  }
  listedPoints[atom] = points[atom];
  let cell = cellIndex(cellOf(points[atom].xyz));
  let place = atomicAdd(&cellSizes[cell], 1u);
  if (place < run.cellCapacity) {
    cellAtoms[cell * run.cellCapacity + place] = atom;
  } else {
    atomicMax(&status.cellOverflow, place + 1u);
  }
}

fn sizeOfCell(cell: u32) -> u32 {
  return min(atomicLoad(&cellSizes[cell]), run.cellCapacity);
}

// Atoms reach a cell in any order. Sorting them makes every sum, and so a seeded run, repeatable.
@compute @workgroup_size(WORKGROUP_SIZE)
fn sortCells(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&cellSizes) || atomicLoad(&status.needsList) == 0u) {
    return;
  }
  let start = id.x * run.cellCapacity;
  let end = start + sizeOfCell(id.x);
  for (var next = start + 1u; next < end; next++) {
    let atom = cellAtoms[next];
    var place = next;
    for (; place > start && cellAtoms[place - 1u] > atom; place--) {
      cellAtoms[place] = cellAtoms[place - 1u];
    }
    cellAtoms[place] = atom;
  }
}

fn isExcluded(own: Atom, other: u32) -> bool {
  if (own.exclusionsStart == own.slotsStart || other > links[own.slotsStart - 1u]) {
    return false;
  }
  var link = own.exclusionsStart;
  while (links[link] < other) {
    link++;
  }
  return links[link] == other;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn listNeighbors(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= neighbors.atomCount || atomicLoad(&status.needsList) == 0u) {
    return;
  }
  let atom = neighbors.firstAtom + id.x;
  let own = atoms[atom];
  let point = points[atom].xyz;
  let lattice = loadLattice();
  let radiusSquared = run.listRadius * run.listRadius;
  let span = min(run.cellCounts, vec3u(CELLS_ACROSS));
  let corner = cellOf(point) + run.cellCounts - span / 2u;
  var count = 0u;
  for (var index = 0u; index < span.x * span.y * span.z; index++) {
    let step = vec3u(index / (span.y * span.z), (index / span.z) % span.y, index % span.z);
    let cell = cellIndex((corner + step) % run.cellCounts);
    let size = sizeOfCell(cell);
    for (var place = 0u; place < size; place++) {
      let other = cellAtoms[cell * run.cellCapacity + place];
      let offset = nearestImage(lattice, point - points[other].xyz);
      if (other == atom || dot(offset, offset) >= radiusSquared) {
        continue;
      }
      count++;
      if (count <= neighbors.capacity) {
        neighbors.entries[count * neighbors.atomCount + id.x] = other | select(0u, EXCLUDED_BIT, isExcluded(own, other));
      }
    }
  }
  neighbors.entries[id.x] = min(count, neighbors.capacity);
  if (count > neighbors.capacity) {
    atomicMax(&status.listOverflow, count);
  }
}

fn polynomial(coefficients: mat4x4f, t: f32) -> f32 {
  let fourth = t * t * t * t;
  let folded = coefficients[0] + fourth * (coefficients[1] + fourth * (coefficients[2] + fourth * coefficients[3]));
  return folded.x + t * (folded.y + t * (folded.z + t * folded.w));
}

// The twin is core/forcefield/direct-space.ts.
@compute @workgroup_size(WORKGROUP_SIZE)
fn setClosePairs(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= neighbors.atomCount) {
    return;
  }
  let atom = neighbors.firstAtom + id.x;
  if (atom == 0u && atomicExchange(&status.needsList, 0u) != 0u) {
    status.listedSide = run.box[0].x;
    status.listedRadius = run.listRadius;
  }
  let point = points[atom];
  let typeRow = atoms[atom].typeIndex * run.typeCount;
  let lattice = loadLattice();
  let cutoffSquared = run.cutoff * run.cutoff;
  let longRangePush = run.longRangePush;
  let longRangeEnergy = run.longRangeEnergy;
  let stride = neighbors.atomCount;
  let last = neighbors.entries[id.x] * stride + id.x;
  var sum = vec4f();
  for (var place = stride + id.x; place <= last; place += stride) {
    let entry = neighbors.entries[place];
    let other = entry & ~EXCLUDED_BIT;
    let otherPoint = points[other];
    let offset = nearestImage(lattice, point.xyz - otherPoint.xyz);
    let squared = dot(offset, offset);
    let product = COULOMB * point.w * otherPoint.w;
    let t = 2.0 * squared / cutoffSquared - 1.0;
    let onMesh = product * vec2f(polynomial(longRangePush, t), polynomial(longRangeEnergy, t));
    let whole = pairTerm(vec3f(lennardJones[typeRow + atoms[other].typeIndex], product), squared);
    let term = select(vec2f(), whole, entry == other) - onMesh;
    sum += select(vec4f(), vec4f(term.x * offset, term.y / 2.0), squared < cutoffSquared);
  }
  forces[atom] = sum;
}
