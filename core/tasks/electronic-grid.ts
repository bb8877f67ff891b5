import { checkSize } from '../chemistry/placed-molecule.js';
import { applyTransform, centroidOf } from '../math/transform.js';
import { scale, subtract } from '../math/vector.js';
import { indexRange, formalChargeOf, withOneModel, type ModelData } from '../model/columns.js';
import { indicesOfVoxel } from '../model/grid.js';
import type { Structure } from '../model/structure.js';
import { checkDimensions } from '../model/volume-data.js';
import { Volume } from '../model/volume.js';
import { TERM_STRIDE } from '../quantum/fields/gaussian-field.js';
import { nameLevel } from '../quantum/level-of-theory.js';
import type { QuantumMolecule } from '../quantum/quantum-potential.js';
import { BOHR_ANGSTROM } from '../quantum/units.js';
import { oneOf } from '../runtime/errors.js';
import { stage } from '../runtime/progress.js';
import { quantumRequestOf, type QuantumOptions } from './electronic-structure.js';
import type { FieldRequest, SolvedMolecule } from './electronic-tasks.js';
import type { GridOptions } from './grid-backend.js';
import { asOptions } from './molecule-request.js';
import { chooseGrid, type GridChoice, type PotentialGrid } from './potentials.js';
import { runTask } from './run-task.js';
import { sumAtPoints } from './sum-at-points.js';

const USUAL_PADDING_ANGSTROM = 3.5;
/** The potential is smooth, and costs the most. */
const USUAL_SPACINGS = { orbital: 0.2, density: 0.25, 'spin-density': 0.25, potential: 0.5 };
/** A term costs about as much as this many point charges. */
const TERM_COST = 8;
const SOLVING_SHARE = 0.2;

export interface ElectronicGridOptions extends QuantumOptions, GridOptions, GridChoice {
  /** `orbital` if not given. */
  field?: FieldRequest['field'];
  /** Such as `homo`, `lumo+1` or an index from 0; `homo` if not given. */
  orbital?: string | number;
  /** Whose orbital it is; `alpha` if not given. */
  spin?: 'alpha' | 'beta';
}

/** A density and its potential, or one orbital after another, then take one SCF. */
const latestSolutions = new WeakMap<ModelData, { subject: string; solved: SolvedMolecule }>();

/** All that a solution depends on, since a model can be edited in place. */
function describeSubject({ model, ...settings }: QuantumMolecule): string {
  const { elements, positions } = model.atoms;
  return JSON.stringify([settings, formalChargeOf(model), elements.join(), positions.join()]);
}

/**
 * An orbital in bohr^−3/2, a density in e/bohr³ or the potential in kcal/(mol e), of the first model.
 * The volume has the atoms with it, so that it can be saved as a cube file.
 */
export async function electronicGrid(
  structure: Structure,
  options: ElectronicGridOptions = {},
): Promise<PotentialGrid> {
  const {
    orbital = 'homo',
    spin = 'alpha',
    signal,
    onProgress = () => undefined,
  } = asOptions(options);
  const request = quantumRequestOf(structure, options);
  const kind = oneOf(
    options.field ?? 'orbital',
    Object.keys(USUAL_SPACINGS) as FieldRequest['field'][],
    'field',
  );
  checkSize(request.model);
  const { positions, count } = request.model.atoms;
  const atoms = indexRange(count);
  const { spacing = USUAL_SPACINGS[kind], padding = USUAL_PADDING_ANGSTROM, grid } = options;
  const { dims, frame } = chooseGrid(positions, atoms, { spacing, padding, grid });
  const voxelCount = checkDimensions(dims);
  const subject = describeSubject(request);
  const latest = latestSolutions.get(request.model);
  const origin = scale(centroidOf(positions, atoms), 1 / BOHR_ANGSTROM);
  const { field, title, solved } = await runTask(
    'findField',
    {
      ...request,
      field: kind,
      orbital,
      spin: Number(oneOf(spin, ['alpha', 'beta'], 'spin') === 'beta'),
      origin,
      solved: latest?.subject === subject ? latest.solved : undefined,
    },
    { signal, onProgress: stage(onProgress, 0, SOLVING_SHARE) },
  );
  latestSolutions.set(request.model, { subject, solved });
  const warnings = [...solved.warnings];
  const { values, ...report } = await sumAtPoints(
    {
      cost: (TERM_COST * field.terms.length) / TERM_STRIDE,
      inWorker: (points) =>
        runTask('sumGaussianField', { ...field, points }, { signal, transfer: [points.buffer] }),
      onGpu: async (workspace, mostPoints) =>
        (await import('../quantum/fields/gpu-gaussian-field.js')).prepareGaussianField(
          workspace,
          field,
          mostPoints,
        ),
    },
    voxelCount,
    (voxel) =>
      subtract(
        scale(applyTransform(frame, indicesOfVoxel(dims, voxel)), 1 / BOHR_ANGSTROM),
        origin,
      ),
    { ...options, onProgress: stage(onProgress, SOLVING_SHARE, 1) },
  );
  const file = {
    dims,
    frame,
    values,
    kind: kind === 'potential' ? kind : undefined,
    title: `${title}, by ${nameLevel(request)}`,
    structure: withOneModel(structure.data, request.model),
    warnings,
  };
  const data = await runTask('describeGrid', file, { signal, transfer: [values.buffer] });
  return { ...report, warnings: [...report.warnings, ...warnings], volume: Volume.wrap(data) };
}
