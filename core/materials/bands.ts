// A crystal's bands along a path, and its density of states and gaps over the whole zone.
import { transpose } from '../math/transform.js';
import { length } from '../math/vector.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import type { QuantumSettings } from '../quantum/model.js';
import { LabtagsError } from '../runtime/errors.js';
import { withHold, type Checkpoint } from '../runtime/progress.js';
import { findFermiLevel, findGaps, type Gaps, type Levels } from './band-edges.js';
import { countRepeats, type Crystal } from './crystal.js';
import { HuckelCrystal } from './huckel-crystal.js';
import { samplePath, usualPath, type SampledPath, type SpecialPoint } from './k-path.js';
import { createMesh } from './k-points.js';

/** In Å, by the count of periodic directions: an edge has this over its length in k-points. */
const MESH_LENGTHS = [0, 1000, 200, 60];
const WIDTHS_PER_DEVIATION = 2 * Math.sqrt(2 * Math.LN2);
const DEVIATIONS_SUMMED = 6;
const POINTS_PER_DEVIATION = 4;
/** Of k-points times the cost of each, which is some minutes' work. */
const MOST_WORK = 1e10;
/** In eV. Where the overlap is nearly singular, empty bands rise without bound. */
const HIGHEST_COUNTED = 200;
const WIDE_GAP = 0.01;

export interface BandRequest extends QuantumSettings {
  charge: number;
  path: SpecialPoint[] | undefined;
  pointCount: number;
  mesh: number[] | undefined;
  width: number;
}

export interface FoundBands extends SampledPath, Gaps {
  /** For each band, its energy in eV at each of `kPoints`. */
  bands: Float64Array[];
  fermiLevel: number;
  /** Of the Γ-centred mesh. */
  mesh: number[];
  /** In states per eV and cell, with both spins counted. Mulliken's shares of the elements add up to the total. */
  densityOfStates: {
    energies: Float64Array;
    total: Float64Array;
    byElement: Record<string, Float64Array>;
  };
  warnings: string[];
}

interface MeshLevels extends Levels {
  weight: number;
  /** For each element, its share of each band. */
  shares: Float64Array[];
}

function smear(
  mesh: MeshLevels[],
  elements: number[],
  deviation: number,
): FoundBands['densityOfStates'] {
  const [step, tail] = [deviation / POINTS_PER_DEVIATION, DEVIATIONS_SUMMED * deviation];
  const low = mesh.reduce((least, { energies }) => Math.min(least, energies[0]), Infinity) - tail;
  const high = mesh.reduce((most, { energies }) => Math.max(most, ...energies), -Infinity);
  const energies = new Float64Array(
    Math.ceil((Math.min(high, HIGHEST_COUNTED) + tail - low) / step) + 1,
  ).map((_, at) => low + at * step);
  const total = new Float64Array(energies.length);
  const parts = elements.map(() => new Float64Array(energies.length));
  for (const { energies: levels, weight, shares } of mesh)
    for (const [band, level] of levels.entries()) {
      const first = Math.max(Math.ceil((level - tail - low) / step), 0);
      for (let at = first; at < energies.length && energies[at] < level + tail; at++) {
        const bell = Math.exp(-(((energies[at] - level) / deviation) ** 2) / 2);
        const density = (2 * weight * bell) / (deviation * Math.sqrt(2 * Math.PI));
        total[at] += density;
        for (const [kind, part] of parts.entries()) part[at] += density * shares[kind][band];
      }
    }
  const byElement = Object.fromEntries(
    elements.map((element, kind) => [ELEMENT_SYMBOLS[element], parts[kind]]),
  );
  return { energies, total, byElement };
}

function usualMesh({ lattice }: Crystal, isPeriodic: boolean[]): number[] {
  const reach = MESH_LENGTHS[isPeriodic.filter(Boolean).length];
  return transpose(lattice).map((edge, axis) =>
    isPeriodic[axis] ? Math.ceil(reach / length(edge)) : 1,
  );
}

export async function findBands(
  crystal: Crystal,
  request: BandRequest,
  checkpoint: Checkpoint,
): Promise<FoundBands> {
  const model = new HuckelCrystal(crystal, request);
  const { isPeriodic, elements: owners } = model;
  const electronCount = model.electronCount - request.charge;
  if (electronCount < 1 || electronCount >= 2 * owners.length)
    throw new LabtagsError(
      'invalid-argument',
      `The cell has ${electronCount} valence electrons in ${owners.length} orbitals, which leaves ${electronCount < 1 ? 'no band filled' : 'no band empty'}.`,
    );
  const size = request.mesh ?? usualMesh(crystal, isPeriodic);
  const { points, weights } = createMesh(size, { gammaCentered: true, timeReversal: true });
  const path = samplePath(
    crystal.lattice,
    request.path ?? usualPath(crystal.lattice, isPeriodic),
    request.pointCount,
  );
  const count = points.length + path.kPoints.length;
  if (count * model.cost > MOST_WORK)
    throw new LabtagsError(
      'too-large',
      `${count} k-points are too many for this cell of ${owners.length} orbitals. Use a smaller mesh, or fewer points.`,
    );

  const { report, hold } = withHold(checkpoint);
  const onPath: Levels[] = [];
  for (const k of path.kPoints) {
    await report((0.8 * onPath.length) / count);
    onPath.push({ k, energies: model.energiesAt(k) });
  }
  const elements = [...new Set(owners)];
  const mesh: MeshLevels[] = [];
  for (const [at, k] of points.entries()) {
    await report((0.8 * (onPath.length + at)) / count);
    const states = model.statesAt(k);
    const shares = elements.map((element) =>
      Float64Array.from(states.shares, (row) =>
        row.reduce((total, share, own) => total + (owners[own] === element ? share : 0), 0),
      ),
    );
    mesh.push({ k, energies: states.energies, weight: weights[at], shares });
  }

  const steps = size.map((own, axis) => (isPeriodic[axis] ? 1 / Math.max(own, 2) : 0));
  const gaps = await findGaps(
    { known: [...onPath, ...mesh], steps, solve: (k) => model.energiesAt(k), hold },
    electronCount,
  );
  const [deviation, repeats] = [request.width / WIDTHS_PER_DEVIATION, countRepeats(crystal)];
  return {
    ...path,
    ...gaps,
    bands: owners.map((_, band) => Float64Array.from(onPath, ({ energies }) => energies[band])),
    fermiLevel: findFermiLevel(gaps, mesh, electronCount, deviation),
    mesh: [...size],
    densityOfStates: smear(mesh, elements, deviation),
    warnings: [
      ...(gaps.gap > WIDE_GAP
        ? [
            "Extended Hückel's gaps can be several times too wide, and direct where they should not be.",
          ]
        : []),
      ...(repeats > 1
        ? [
            `The cell holds ${repeats} primitive ones, so its bands are folded, and an indirect gap can look direct.`,
          ]
        : []),
      ...(isPeriodic.includes(true)
        ? []
        : ['No orbitals overlap across the faces of the cell, so the bands are flat.']),
    ],
  };
}
