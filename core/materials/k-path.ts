// Paths through the Brillouin zone, with the points and names of Setyawan and Curtarolo, Comput. Mater. Sci. 49, 299 (2010).
import { multiply, transpose, type Matrix } from '../math/transform.js';
import { angleDegrees, length, mix, subtract } from '../math/vector.js';
import { toFractional } from './crystal.js';
import type { KPoint } from './k-points.js';

export interface SpecialPoint {
  label: string;
  k: KPoint;
}

const GAMMA: SpecialPoint = { label: 'Γ', k: [0, 0, 0] };
const ALIKE_DEGREES = 0.1;
const ALIKE_SHARE = 1e-3;
const TETRAHEDRAL_DEGREES = 109.4712;

const point = (label: string, ...k: KPoint): SpecialPoint => ({ label, k });

/** For the edges along which the bands disperse. A cell of no known kind goes from Γ to the middle of each face. */
export function usualPath(lattice: Matrix, isPeriodic: boolean[]): SpecialPoint[] {
  const axes = isPeriodic.includes(true) ? [0, 1, 2].filter((axis) => isPeriodic[axis]) : [0];
  const edges = transpose(lattice);
  const along = (label: string, ...parts: number[]): SpecialPoint => {
    const [a, b, c] = [0, 1, 2].map((axis) => parts[axes.indexOf(axis)] ?? 0);
    return point(label, a, b, c);
  };
  if (axes.length === 1) return [GAMMA, along('X', 0.5)];

  const [a, b, c = a] = axes.map((axis) => edges[axis]);
  const isNear = (angle: number, wanted: number): boolean =>
    Math.abs(angle - wanted) < ALIKE_DEGREES;
  const [isRhombic, isEquilateral] = [[b], [b, c]].map((others) =>
    others.every((other) => Math.abs(length(other) / length(a) - 1) < ALIKE_SHARE),
  );
  const gamma = angleDegrees(a, b);
  const leans = axes.length === 3 ? [angleDegrees(b, c), angleDegrees(a, c)] : [];
  const isUpright = leans.every((angle) => isNear(angle, 90));
  const upwards = (label: string): SpecialPoint[] =>
    axes.length === 3 ? [along(label, 0, 0, 0.5)] : [];
  if (isUpright && isRhombic && (isNear(gamma, 120) || isNear(gamma, 60)))
    return [
      GAMMA,
      along('M', 0.5),
      along('K', isNear(gamma, 120) ? 1 / 3 : 2 / 3, 1 / 3),
      GAMMA,
      ...upwards('A'),
    ];
  if (isUpright && isNear(gamma, 90)) {
    const last = isEquilateral && axes.length === 3 ? [point('R', 0.5, 0.5, 0.5)] : upwards('Z');
    const sides = isRhombic
      ? [along('X', 0, 0.5), along('M', 0.5, 0.5)]
      : [along('X', 0.5), along('S', 0.5, 0.5), along('Y', 0, 0.5)];
    return [GAMMA, ...sides, GAMMA, ...last];
  }
  const allAre = (wanted: number): boolean =>
    isEquilateral && axes.length === 3 && [gamma, ...leans].every((angle) => isNear(angle, wanted));
  if (allAre(60))
    return [
      point('L', 0.5, 0.5, 0.5),
      GAMMA,
      point('X', 0.5, 0, 0.5),
      point('W', 0.5, 0.25, 0.75),
      point('K', 0.375, 0.375, 0.75),
      GAMMA,
    ];
  if (allAre(TETRAHEDRAL_DEGREES))
    return [
      GAMMA,
      point('H', 0.5, -0.5, 0.5),
      point('N', 0, 0, 0.5),
      GAMMA,
      point('P', 0.25, 0.25, 0.25),
    ];
  return [
    along('X', 0.5),
    GAMMA,
    along('Y', 0, 0.5),
    ...upwards('Z').flatMap((end) => [GAMMA, end]),
  ];
}

export interface SampledPath {
  kPoints: KPoint[];
  /** In 1/Å, with the factor of 2π. */
  distances: Float64Array;
  specialPoints: (SpecialPoint & { index: number })[];
}

/** About `count` points, evenly spaced, among which are the special ones. */
export function samplePath(lattice: Matrix, path: SpecialPoint[], count: number): SampledPath {
  const reciprocal = transpose(toFractional(lattice));
  const legs = path
    .slice(1)
    .map(({ k }, leg) => 2 * Math.PI * length(multiply(reciprocal, subtract(k, path[leg].k))));
  const total = legs.reduce((sum, leg) => sum + leg, 0);
  const [kPoints, distances] = [[[...path[0].k] as KPoint], [0]];
  const specialPoints = [{ ...path[0], index: 0 }];
  for (const [leg, size] of legs.entries()) {
    const steps = Math.max(Math.round(((count - 1) * size) / total) || 0, 1);
    const start = distances[distances.length - 1];
    for (let step = 1; step <= steps; step++) {
      kPoints.push([...mix(path[leg].k, path[leg + 1].k, step / steps)]);
      distances.push(start + (size * step) / steps);
    }
    specialPoints.push({ ...path[leg + 1], index: kPoints.length - 1 });
  }
  return { kPoints, distances: Float64Array.from(distances), specialPoints };
}
