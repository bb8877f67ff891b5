import { edgesOfGraph } from '../chemistry/graph-model.js';
import { checkOneLocation } from '../chemistry/molecule.js';
import type { MoleculeRequest } from '../chemistry/placed-molecule.js';
import { withGraph } from '../chemistry/rdkit/graph.js';
import type { GraphSource } from '../chemistry/rdkit/read-input.js';
import type { ModelData } from '../model/columns.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import type { QuantumMolecule } from '../quantum/quantum-potential.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, withHold, type Checkpoint } from '../runtime/progress.js';
import { findCouplings, type Coupling } from '../spectroscopy/nmr/couplings.js';
import { hoseCodeOf, type ShiftEntry } from '../spectroscopy/nmr/hose-codes.js';
import { findSignals, type NmrSignal } from '../spectroscopy/nmr/multiplets.js';
import { findShifts, type Shifts } from '../spectroscopy/nmr/shifts.js';
import { embedMolecule, embedMore, type Embedded, type RatedConformer } from './conformer-tasks.js';

const MOST_ATOMS = 500;
/** Of the progress, where there is a method. */
const SHIELDING_SHARE = 0.9;

export interface NmrRequest extends MoleculeRequest {
  /** Null for the fitted model. */
  quantum: Omit<QuantumMolecule, keyof MoleculeRequest> | null;
  table: ShiftEntry[];
  leastSpheres: number;
  conformers: number;
  frequency: number;
}

export interface FoundNmr extends Shifts {
  /** Isotropic, in ppm, for each atom. Only a method gives them. */
  shieldings?: Float64Array;
  couplings: Coupling[];
  /** Of every nucleus, each from high shifts to low. */
  signals: NmrSignal[];
}

function checkNmrSize(count: number): void {
  if (count > MOST_ATOMS)
    throw new LabtagsError(
      'too-large',
      `The molecule has ${count} atoms with its hydrogens, and the limit is ${MOST_ATOMS}.`,
    );
}

async function sampleConformers(
  { model, energy, method }: Embedded,
  count: number,
  checkpoint: Checkpoint,
): Promise<RatedConformer[]> {
  const seeds = Array.from({ length: count - 1 }, (_, seed) => seed + 1);
  return [
    { positions: model.atoms.positions, energy },
    ...(await embedMore({ model, method, seeds }, checkpoint)),
  ];
}

/** `model` is a new one, if the request's lacks hydrogens. */
export async function findNmr(
  request: NmrRequest,
  checkpoint: Checkpoint,
): Promise<FoundNmr & { model: ModelData | null }> {
  const { report, hold } = withHold(checkpoint);
  checkNmrSize(request.model.atoms.count);
  checkOneLocation(request.model);
  const { quantum } = request;
  const { columns, indices, modelled, warnings } = await withGraph(request, (graph) => {
    const view = graph.withHydrogens();
    checkNmrSize(view.columns.elements.length);
    return {
      columns: view.columns,
      indices: view.indices,
      modelled: findShifts(view, request.table, request.leastSpheres),
      warnings: [...graph.warnings],
    };
  });
  const isWhole = [columns.elements, indices].every(
    ({ length }) => length === request.model.atoms.count,
  );
  const embed = (): Promise<Embedded> =>
    embedMolecule({ source: request, seed: 0, relax: true }, hold);
  const completed = isWhole && !(quantum && request.model.isFlat) ? null : await embed();
  const model = completed?.model ?? null;
  let found: Shifts = modelled;
  let shownShifts = found.shifts;
  if (quantum) {
    const { calculateShifts, averageAlike } =
      await import('../spectroscopy/nmr/calculated-shifts.js');
    const molecule = { ...quantum, model: model ?? request.model, charge: request.charge };
    found = await calculateShifts(molecule, stage(report, 0, SHIELDING_SHARE));
    shownShifts = averageAlike(columns, found.shifts);
  }
  found.warnings.unshift(...warnings);
  const sampling = stage(report, quantum ? SHIELDING_SHARE : 0, 1);
  let couplings: Coupling[] = [];
  try {
    const conformers =
      request.conformers > 0
        ? await sampleConformers(completed ?? (await embed()), request.conformers, sampling)
        : [];
    const reference = model ?? request.model;
    if (conformers.length > 0)
      couplings = findCouplings(
        columns,
        reference.isFlat ? conformers[0].positions : reference.atoms.positions,
        conformers,
      );
  } catch (thrown) {
    if (
      !(thrown instanceof LabtagsError) ||
      !['invalid-argument', 'unsupported'].includes(thrown.code)
    )
      throw thrown;
    found.warnings.push(`There are no couplings, for want of conformers. ${thrown.message}`);
  }
  if (
    request.conformers > 0 &&
    columns.elements.some((element) => ['F', 'P'].includes(ELEMENT_SYMBOLS[element]))
  )
    found.warnings.push('Couplings to fluorine and phosphorus are left out.');
  return {
    ...found,
    couplings,
    signals: findSignals(columns, { ...found, shifts: shownShifts }, couplings, request.frequency),
    model,
  };
}

export const findHoseCodes = ({
  source,
  spheres,
}: {
  source: GraphSource;
  spheres: number;
}): Promise<string[]> =>
  withGraph(source, (graph) => {
    const { columns } = graph.withHydrogens();
    checkNmrSize(columns.elements.length);
    const edges = edgesOfGraph(columns);
    return edges.map((_, atom) => hoseCodeOf(columns, edges, atom, spheres));
  });
