import { checkStructure } from '../chemistry/check-structure.js';
import { chargesOf, type AtomCharges } from '../forcefield/atom-charges.js';
import { gatherCharges, type ChargeSet, type Dielectric } from '../forcefield/coulomb-potential.js';
import { boundsOf, pointsOf } from '../math/bounds.js';
import { applyTransform } from '../math/transform.js';
import { subtract, type Vector } from '../math/vector.js';
import type { ModelData } from '../model/columns.js';
import { coverWithCubes, frameOfCubes, indicesOfVoxel, type GridLayout } from '../model/grid.js';
import { checkNumber, checkRange, refuseValue } from '../model/row-edits.js';
import { selectSome } from '../model/selection/evaluate.js';
import type { Structure } from '../model/structure.js';
import { checkDimensions } from '../model/volume-data.js';
import { checkVolume, Volume } from '../model/volume.js';
import { LabtagsError } from '../runtime/errors.js';
import type { GridOptions, GridReport } from './grid-backend.js';
import { asOptions } from './molecule-request.js';
import { runTask } from './run-task.js';
import { sumAtPoints, type PointSum } from './sum-at-points.js';

export interface GridChoice {
  /** In Å. */
  spacing?: number;
  /** How far the grid reaches beyond the atoms, in Å. */
  padding?: number;
  /** A volume whose grid is used, in place of `spacing` and `padding`. */
  grid?: Volume;
}

/** The spacing is 0.5 Å and the padding 6 Å, if not given. */
export interface PotentialOptions extends GridOptions, GridChoice {
  /** In e, for every atom. If not given, the file's partial charges, or failing those the formal ones. */
  charges?: ArrayLike<number>;
  /** The atoms that count; `all` if not given. */
  select?: string;
  /** A number, or `4r` for four times the distance in Å; 1 if not given. */
  dielectric?: Dielectric;
}

export interface PotentialGrid extends GridReport {
  /** In kcal/(mol e). */
  volume: Volume;
}

export function potentialsAt(
  charges: ChargeSet,
  pointCount: number,
  pointOf: (index: number) => Vector,
  options: GridOptions,
): Promise<GridReport & { values: Float32Array<ArrayBuffer> }> {
  const work: PointSum = {
    cost: charges.charges.length / 4,
    inWorker: (points) =>
      runTask(
        'sumPotentials',
        { ...charges, points },
        { signal: options.signal, transfer: [points.buffer] },
      ),
    onGpu: async (workspace, mostPoints) =>
      (await import('../forcefield/gpu-coulomb-potential.js')).preparePotentials(
        workspace,
        charges,
        mostPoints,
      ),
  };
  return sumAtPoints(
    work,
    pointCount,
    (point) => subtract(pointOf(point), charges.center),
    options,
  );
}

function readCharges(model: ModelData, given: PotentialOptions['charges']): AtomCharges {
  if (!given) return chargesOf(model);
  if (given.length !== model.atoms.count)
    refuseValue('The count of charges', given.length, `${model.atoms.count}, one for each atom`);
  return {
    charges: Float64Array.from(given, (charge) => checkNumber(charge, 'A charge')),
    warnings: [],
  };
}

export function chooseGrid(
  positions: Float64Array,
  members: Uint32Array,
  { grid, spacing = 0.5, padding = 6 }: GridChoice,
): GridLayout {
  if (grid) return checkVolume(grid).data;
  const { dims, origin } = coverWithCubes(
    boundsOf(pointsOf(positions, members), 3),
    checkRange(padding, 'The padding in Å', 0, 1000),
    checkRange(spacing, 'The spacing in Å', 0.02, 100),
  );
  return { dims, frame: frameOfCubes(spacing, origin) };
}

/** The potential of the first model's charges on a grid, by Coulomb's law. */
export async function electrostaticPotential(
  structure: Structure,
  options: PotentialOptions = {},
): Promise<PotentialGrid> {
  const { firstModel: model, positions } = checkStructure(structure);
  const { select = 'all', dielectric = 1, signal } = asOptions(options);
  if (dielectric !== '4r') checkRange(dielectric, 'A dielectric other than 4r', 1, 1000);
  const members = selectSome(model, select);
  const { charges, warnings } = readCharges(model, options.charges);
  const chosen = new Float64Array(charges.length);
  for (const atom of members) chosen[atom] = charges[atom];
  const chargeSet = gatherCharges(positions, chosen, dielectric);
  if (!chargeSet)
    throw new LabtagsError(
      'empty',
      'The atoms have no charges. Give them as charges, or read a file that has them, such as PQR or MOL2.',
    );

  const { dims, frame } = chooseGrid(positions, members, options);
  const pointOf = (voxel: number): Vector => applyTransform(frame, indicesOfVoxel(dims, voxel));
  const { values, ...report } = await potentialsAt(
    chargeSet,
    checkDimensions(dims),
    pointOf,
    options,
  );
  const file = {
    dims,
    frame,
    values,
    kind: 'potential' as const,
    title: 'Electrostatic potential in kcal/(mol e)',
    warnings,
  };
  const data = await runTask('describeGrid', file, { signal, transfer: [values.buffer] });
  return { ...report, warnings: [...report.warnings, ...warnings], volume: Volume.wrap(data) };
}
