// Where a probe touches two atoms at once: the free arcs of the circles in which the enlarged spheres
// meet (Connolly, J. Appl. Cryst. 16, 548, 1983). An arc ends where the probe meets a third atom.
import {
  addScaled,
  cross,
  length,
  perpendicular,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '../../math/vector.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { squaredDistance, visitNear, type PointCells } from './point-cells.js';

const TURN = 2 * Math.PI;
/** A liquid has a third as many within the widest probe's reach. */
const MOST_NEIGHBORS = 1000;
const ATOMS_PER_CHECKPOINT = 256;
/** A sphere must reach this far over a circle to count, so that an atom listed twice hides nothing. */
const LEAST_COVER_ANGSTROM = 1e-4;

interface Circle {
  center: Vector;
  radius: number;
  /** Unit vectors at 0° and at 90°. */
  across: Vector;
  up: Vector;
}

function circleOf(spheres: Float32Array, first: number, second: number): Circle | null {
  const start = vectorAt(spheres, 4 * first);
  const offset = subtract(vectorAt(spheres, 4 * second), start);
  const distance = length(offset);
  const ownSquared = spheres[4 * first + 3] ** 2;
  const along = (distance ** 2 + ownSquared - spheres[4 * second + 3] ** 2) / (2 * distance);
  if (!(along ** 2 < ownSquared)) return null;
  const axis = scale(offset, 1 / distance);
  const across = perpendicular(axis);
  return {
    center: addScaled(start, axis, along),
    radius: Math.sqrt(ownSquared - along ** 2),
    across,
    up: cross(axis, across),
  };
}

class ArcTracer {
  /** x, y, z and an unused radius for each place of the probe. */
  readonly probes: number[] = [];
  readonly #spheres: Float32Array;
  readonly #step: number;
  /** For each sphere that cuts the circle: the direction to it in the circle's plane, and the cosine of half of what it covers. */
  readonly #cuts = new Float64Array(3 * MOST_NEIGHBORS);
  readonly #starts = new Float64Array(2 * MOST_NEIGHBORS);
  readonly #ends = new Float64Array(2 * MOST_NEIGHBORS);

  constructor(spheres: Float32Array, step: number) {
    this.#spheres = spheres;
    this.#step = step;
  }

  trace(circle: Circle, neighbors: number[]): void {
    const cutCount = this.#findCuts(circle, neighbors);
    if (cutCount === null) return;
    const count = this.#listCoveredAngles(cutCount);
    // Sorted apart, the starts and ends still show every gap between the intervals.
    const starts = this.#starts.subarray(0, count).sort();
    const ends = this.#ends.subarray(0, count).sort();
    for (let gap = 0; gap <= count; gap++) {
      const from = gap === 0 ? 0 : ends[gap - 1];
      const to = gap === count ? TURN : starts[gap];
      if (from < to) this.#addArc(circle, from, to);
    }
  }

  /** Returns their count, or null if one sphere covers the whole circle. */
  #findCuts({ center, radius, across, up }: Circle, neighbors: number[]): number | null {
    const spheres = this.#spheres;
    let count = 0;
    for (const other of neighbors) {
      const dx = spheres[4 * other] - center[0];
      const dy = spheres[4 * other + 1] - center[1];
      const dz = spheres[4 * other + 2] - center[2];
      const reach = spheres[4 * other + 3] - LEAST_COVER_ANGSTROM;
      const chord = (radius * radius + dx * dx + dy * dy + dz * dz - reach * reach) / (2 * radius);
      const x = dx * across[0] + dy * across[1] + dz * across[2];
      const y = dx * up[0] + dy * up[1] + dz * up[2];
      if (chord * chord >= x * x + y * y) {
        if (chord < 0) return null;
        continue;
      }
      this.#cuts[3 * count] = x;
      this.#cuts[3 * count + 1] = y;
      this.#cuts[3 * count++ + 2] = chord / Math.sqrt(x * x + y * y);
    }
    return count;
  }

  /** An interval that passes 360° becomes two. Returns their count. */
  #listCoveredAngles(cutCount: number): number {
    const cuts = this.#cuts;
    let count = 0;
    for (let at = 0; at < 3 * cutCount; at += 3) {
      const half = Math.acos(cuts[at + 2]);
      const start = (Math.atan2(cuts[at + 1], cuts[at]) - half + TURN) % TURN;
      this.#starts[count] = start;
      this.#ends[count++] = Math.min(start + 2 * half, TURN);
      if (start + 2 * half <= TURN) continue;
      this.#starts[count] = 0;
      this.#ends[count++] = start + 2 * half - TURN;
    }
    return count;
  }

  #addArc({ center, radius, across, up }: Circle, from: number, to: number): void {
    const steps = Math.ceil((radius * (to - from)) / this.#step);
    for (let step = 0; step <= steps; step++) {
      const angle = from + ((to - from) * step) / steps;
      const inLine = addScaled(center, across, radius * Math.cos(angle));
      this.probes.push(...addScaled(inLine, up, radius * Math.sin(angle)), 0);
    }
  }
}

/** The probe's centres along all free arcs, at most `step` apart, as spheres. The cells must be as wide as any two radii. */
export async function traceProbeArcs(
  atoms: PointCells,
  step: number,
  checkpoint: Checkpoint,
): Promise<number[]> {
  const { points, places } = atoms;
  const tracer = new ArcTracer(points, step);
  for (let atom = 0; atom < places.length; atom++) {
    if (atom % ATOMS_PER_CHECKPOINT === 0) await checkpoint(atom / places.length);
    const [x, y, z, radius] = points.subarray(4 * atom, 4 * atom + 4);
    const neighbors: number[] = [];
    visitNear(atoms, x, y, z, (other) => {
      const reach = radius + points[4 * other + 3];
      if (other !== atom && squaredDistance(points, other, x, y, z) < reach * reach)
        neighbors.push(other);
      return neighbors.length > MOST_NEIGHBORS;
    });
    if (neighbors.length > MOST_NEIGHBORS)
      throw new LabtagsError(
        'too-large',
        `An atom has more than ${MOST_NEIGHBORS} others within a probe's reach, so no surface is made.`,
      );
    for (const other of neighbors) {
      const circle = other > atom ? circleOf(points, atom, other) : null;
      if (circle) tracer.trace(circle, neighbors);
    }
  }
  return tracer.probes;
}
