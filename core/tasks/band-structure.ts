// Bands, and the sums over the Brillouin zone that they are made of.
import type { FoundBands } from '../materials/bands.js';
import { sumBlocks, type CellBlock, type ComplexMatrix } from '../materials/bloch-sum.js';
import type { SpecialPoint } from '../materials/k-path.js';
import { createMesh, type KMesh, type KMeshOptions } from '../materials/k-points.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import type { ChartData } from '../plot/series.js';
import type { QuantumSettings } from '../quantum/model.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { wholeCellOf } from './crystals.js';
import { quantumSettingsOf } from './molecule-request.js';
import { checkList, checkNumbers } from './number-lists.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import { runTask } from './run-task.js';

export interface BandOptions
  extends Pick<QuantumSettings, 'huckelConstant' | 'weighted'>, ProgressOptions {
  /** Its corners. The usual one for the cell's shape if not given. */
  path?: readonly { label: string; k: readonly number[] }[];
  /** About how many the path has; 120 if not given. */
  points?: number;
  /** The counts of a Γ-centred mesh, for the density of states and the Fermi level. */
  mesh?: readonly number[];
  /** Of each level's Gaussian at half height; 0.4 eV if not given. */
  width?: number;
  /** Of one cell; 0 if not given. */
  charge?: number;
}

export interface BandStructure extends FoundBands {
  /** These two have energies from the Fermi level. */
  chart: ChartData;
  densityChart: ChartData;
}

const KINDS = {
  path: 'other',
  points: 'other',
  mesh: 'other',
  width: 'other',
  charge: 'other',
  huckelConstant: 'other',
  weighted: 'flag',
  ...PROGRESS_KINDS,
} as const;

/** Monkhorst and Pack's k-points, in fractions of the reciprocal cell. */
export function kMesh(size: readonly number[], options: KMeshOptions = {}): KMesh {
  return createMesh(
    size,
    checkOptions(options, { gammaCentered: 'flag', timeReversal: 'flag' }, 'kMesh'),
  );
}

/** Σ exp(2πi k·R) M(R), over the blocks between a cell and those at whole-number shifts R. */
export function blochSum(
  blocks: readonly CellBlock<readonly ArrayLike<number>[]>[],
  k: readonly number[],
): ComplexMatrix {
  let size: number | undefined;
  const checked = checkList(blocks, 'The blocks').map((block) => {
    const { shift, matrix } = Object(block) as Partial<CellBlock>;
    const rows = checkList(matrix, "A block's matrix", size, size);
    size = rows.length;
    return {
      shift: checkNumbers(shift, "a block's shift", 3, 3),
      matrix: rows.map((row) => Float64Array.from(checkNumbers(row, "a block's row", size, size))),
    };
  });
  return sumBlocks(checked, checkNumbers(k, 'k', 3, 3));
}

function readCorner(given: unknown): SpecialPoint {
  const { label, k } = Object(given) as Partial<SpecialPoint>;
  if (typeof label !== 'string') return refuseValue('Each corner of the path', given, '{label, k}');
  const [a, b, c] = checkNumbers(k, `k of ${label}`, 3, 3);
  return { label, k: [a, b, c] };
}

function chartBands({ bands, distances, specialPoints, fermiLevel }: FoundBands): ChartData {
  const isFilled = (band: Float64Array): boolean =>
    band.some((energy) => energy < fermiLevel - 1e-3);
  // A gap after each band lets several share a colour and a label.
  const join = (label: string, own: Float64Array[]) => ({
    type: 'path' as const,
    label,
    x: Float64Array.from(own.flatMap(() => [...distances, distances[distances.length - 1]])),
    y: Float64Array.from(
      own.flatMap((band) => [...band.map((energy) => energy - fermiLevel), NaN]),
    ),
    xUnit: '1/Å',
    yUnit: 'eV',
  });
  return {
    title: 'Bands by extended Hückel',
    xLabel: 'Wave vector',
    yLabel: 'Energy from the Fermi level',
    series: [
      join('Occupied', bands.filter(isFilled)),
      join(
        'Empty',
        bands.filter((band) => !isFilled(band)),
      ),
    ],
    annotations: specialPoints.map(({ label, index }) => ({ x: distances[index], text: label })),
  };
}

function chartDensity({
  densityOfStates: { energies, total, byElement },
  fermiLevel,
}: FoundBands): ChartData {
  const x = energies.map((energy) => energy - fermiLevel);
  const parts = Object.entries(byElement);
  return {
    title: 'Density of states by extended Hückel',
    xLabel: 'Energy from the Fermi level',
    yLabel: 'States in a cell',
    series: [['Total', total] as const, ...(parts.length > 1 ? parts : [])].map(([label, y]) => ({
      label,
      x,
      y,
      xUnit: 'eV',
      yUnit: '1/eV',
    })),
  };
}

/** By extended Hückel theory, with no spin. */
export async function bandStructure(
  structure: Structure,
  options: BandOptions = {},
): Promise<BandStructure> {
  const checked = checkOptions(options, KINDS, 'bandStructure');
  const { path, points = 120, mesh, width = 0.4, charge = 0, signal, onProgress } = checked;
  const request = {
    model: wholeCellOf(structure).firstModel,
    ...quantumSettingsOf(structure, checked),
    path: path && checkList(path, 'The path', 2, 100).map(readCorner),
    pointCount: checkInteger(points, 'The count of points', 2, 10_000),
    mesh: mesh && checkNumbers(mesh, 'mesh', 3, 3),
    width: checkRange(width, 'The width', 0.01, 5),
    charge: checkInteger(charge, 'The charge'),
  };
  const found = await runTask('findBands', request, { signal, onProgress });
  return { ...found, chart: chartBands(found), densityChart: chartDensity(found) };
}
