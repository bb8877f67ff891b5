import { cross, dot, pointAt, subtract, type Vector } from '../math/vector.js';
import type { Triangles } from './geometry.js';

/** The first triangle that a ray enters between two distances (Möller and Trumbore 1997): how far along, and its nearest corner. */
export function enterMesh(
  { origin, direction }: { origin: Vector; direction: Vector },
  vertices: Float32Array,
  { indices, longestEdge }: Triangles,
  nearest: number,
  farthest: number,
): [distance: number, vertex: number] | null {
  let best: [number, number] | null = null;
  for (let at = 0; at < indices.length; at += 3) {
    const dx = origin[0] - vertices[3 * indices[at]];
    const dy = origin[1] - vertices[3 * indices[at] + 1];
    const dz = origin[2] - vertices[3 * indices[at] + 2];
    const along = dx * direction[0] + dy * direction[1] + dz * direction[2];
    if (dx * dx + dy * dy + dz * dz - along * along > longestEdge * longestEdge) continue;

    const [toB, toC] = [1, 2].map((corner) =>
      subtract(pointAt(vertices, indices[at + corner]), pointAt(vertices, indices[at])),
    );
    const [acrossC, acrossB] = [cross(direction, toC), cross([dx, dy, dz], toB)];
    const area = dot(toB, acrossC);
    const [weightB, weightC] = [dot([dx, dy, dz], acrossC) / area, dot(direction, acrossB) / area];
    const weights = [1 - weightB - weightC, weightB, weightC];
    const distance = dot(toC, acrossB) / area;
    if (Math.min(...weights) >= 0 && distance >= nearest && distance < (best?.[0] ?? farthest))
      best = [distance, indices[at + weights.indexOf(Math.max(...weights))]];
  }
  return best;
}
