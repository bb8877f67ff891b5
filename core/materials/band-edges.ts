// The gaps and the Fermi level.
import { erf } from '../math/erf.js';
import type { KPoint } from './k-points.js';

/** In eV. */
const FLAT = 1e-5;
const ALIKE = 1e-3;
const FINEST_STEP = 1e-7;
const MOST_MOVES = 200;

export interface Levels {
  k: KPoint;
  energies: Float64Array;
}

export interface BandEdge {
  energy: number;
  k: KPoint;
}

/** Energies are in eV. */
export interface Gaps {
  /** From the top of the valence band to the bottom of the conduction band; 0 for a metal. */
  gap: number;
  /** The least at any one k; 0 where an odd count of electrons leaves a band half full. */
  directGap: number;
  /** Whether there is a gap, and the direct one is within 1 meV of it. */
  isDirect: boolean;
  /** Null for an odd count of electrons. */
  valenceMaximum: BandEdge | null;
  conductionMinimum: BandEdge | null;
}

export interface ZoneSearch {
  known: Levels[];
  /** Of the mesh, along each edge; 0 where the bands are flat. */
  steps: number[];
  solve(k: KPoint): Float64Array;
  hold: () => Promise<void>;
}

/** A compass search from the best known point, since an extreme seldom lies on the mesh or the path. */
async function findLeast(
  search: ZoneSearch,
  measure: (energies: Float64Array) => number,
): Promise<BandEdge> {
  let best = search.known
    .map(({ k, energies }) => ({ k, energy: measure(energies) }))
    .reduce((least, own) => (own.energy < least.energy - FLAT ? own : least));
  for (let [moves, share] = [0, 0.5]; moves < MOST_MOVES && share > FINEST_STEP; moves++) {
    await search.hold();
    const trials = search.steps.flatMap((step, axis) =>
      (step === 0 ? [] : [share * step, -share * step]).map((move) => {
        const k: KPoint = [...best.k];
        k[axis] += move;
        return { k, energy: measure(search.solve(k)) };
      }),
    );
    if (trials.every(({ energy }) => Math.abs(energy - best.energy) < FLAT)) break;
    const next = trials.reduce(
      (least, own) => (own.energy < least.energy - FLAT / 10 ? own : least),
      best,
    );
    if (next === best) share /= 2;
    best = next;
  }
  return best;
}

export async function findGaps(search: ZoneSearch, electronCount: number): Promise<Gaps> {
  const filled = electronCount / 2;
  if (!Number.isInteger(filled))
    return { gap: 0, directGap: 0, isDirect: false, valenceMaximum: null, conductionMinimum: null };
  // Each search starts from what the others found, since a narrow valley can lie between the mesh's points.
  const known = [...search.known];
  const find = async (measure: (energies: Float64Array) => number): Promise<BandEdge> => {
    const edge = await findLeast({ ...search, known }, measure);
    known.push({ k: edge.k, energies: search.solve(edge.k) });
    return edge;
  };
  const verticalGap = (energies: Float64Array): number => energies[filled] - energies[filled - 1];
  const first = await find(verticalGap);
  const conductionMinimum = await find((energies) => energies[filled]);
  const top = await find((energies) => -energies[filled - 1]);
  const isUndercut = known.some(({ energies }) => verticalGap(energies) < first.energy - FLAT);
  const direct = isUndercut ? await find(verticalGap) : first;
  const gap = Math.max(Math.min(conductionMinimum.energy + top.energy, direct.energy), 0);
  return {
    gap,
    directGap: direct.energy,
    isDirect: gap > ALIKE && direct.energy - gap < ALIKE,
    valenceMaximum: { k: top.k, energy: -top.energy },
    conductionMinimum,
  };
}

/** Midway between the bands' edges, unless they overlap. Then it is where the mesh's smeared levels hold all the electrons. */
export function findFermiLevel(
  { valenceMaximum: top, conductionMinimum: bottom }: Gaps,
  mesh: (Levels & { weight: number })[],
  electronCount: number,
  deviation: number,
): number {
  if (top && bottom && bottom.energy > top.energy - ALIKE) return (top.energy + bottom.energy) / 2;
  const countBelow = (level: number): number =>
    mesh.reduce(
      (total, { energies, weight }) =>
        total +
        weight *
          energies.reduce(
            (own, energy) => own + 1 + erf((level - energy) / (Math.SQRT2 * deviation)),
            0,
          ),
      0,
    );
  const boundary = (count: number): number => {
    let [low, high] = [-1000, 1000];
    while (high - low > FLAT / 10) {
      const middle = (low + high) / 2;
      if (countBelow(middle) < count) low = middle;
      else high = middle;
    }
    return low;
  };
  // A coarse mesh can leave a range of levels with the right count.
  return (boundary(electronCount - 1e-6) + boundary(electronCount + 1e-6)) / 2;
}
