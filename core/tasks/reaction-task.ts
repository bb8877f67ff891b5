import { checkPlaces } from '../chemistry/placed-molecule.js';
import { calculatorOf, isForceField, openPotential } from '../forcefield/methods.js';
import { bestFit, deviation } from '../math/best-fit.js';
import { bondedByDistance } from '../model/bare-molecule.js';
import { formalChargeOf, type ModelData, type StructureData } from '../model/columns.js';
import { copyModel } from '../model/edits.js';
import { HYDROGEN } from '../model/elements.js';
import { growString, type GrownString, type StringSettings } from '../reactions/growing-string.js';
import { minus, normOf } from '../reactions/landscape.js';
import { matchHydrogens } from '../reactions/match-hydrogens.js';
import { molecularLandscape } from '../reactions/molecular-landscape.js';
import { rollIntoView } from '../reactions/roll-path.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, withHold, type Checkpoint } from '../runtime/progress.js';
import type { CalculationRequest } from './calculation-tasks.js';
import { USUAL_CONDITIONS } from './conditions.js';
import { findVibrations, type FoundVibrations } from './vibration-task.js';

/** Ends that are nearer than this, over all their coordinates, are one minimum. */
const SAME_ANGSTROM = 0.05;
/** The same for ends that are not yet optimised, as a root mean square. */
const ALIKE_ANGSTROM = 0.1;

interface PathRequest extends CalculationRequest {
  product: ModelData;
  matchesHydrogens: boolean;
  settings: StringSettings;
}

export interface FoundState extends FoundVibrations {
  data: StructureData;
}

interface FoundPath extends Omit<GrownString, 'points' | 'saddles'> {
  data: StructureData;
  ends: FoundState[];
  top: (FoundState & { index: number }) | null;
}

const bondsOf = ({ bonds: { atoms, orders } }: ModelData): string =>
  Array.from(orders, (_, bond) =>
    atoms
      .slice(2 * bond, 2 * bond + 2)
      .sort()
      .join(),
  )
    .sort()
    .join(' ');

/** Where matching would leave nothing to do, as in an inversion, the numbering is the point. */
function placeProduct({ model, product, matchesHydrogens }: PathRequest): Float64Array {
  const { elements, isotopes, positions: start } = model.atoms;
  const given = product.atoms.positions;
  if (!matchesHydrogens) return given;
  const hydrogens = [...elements.keys()].filter(
    (atom) => elements[atom] === HYDROGEN && !isotopes?.[atom],
  );
  const matched = matchHydrogens(elements, hydrogens, [start, given]);
  return deviation(matched, start, bestFit(matched, start)) < ALIKE_ANGSTROM ? given : matched;
}

/** The method has failed somewhere between the ends, at a geometry that the caller never saw. */
function explainFailure(thrown: unknown): never {
  if (!(thrown instanceof LabtagsError)) throw thrown;
  throw new LabtagsError(
    'unstable',
    `The search for a path has not converged. ${thrown.message} Try ends whose conformations are more alike, or more nodes.`,
  );
}

export async function findReactionPath(
  request: PathRequest,
  checkpoint: Checkpoint,
): Promise<FoundPath> {
  const { method, model, product, settings } = request;
  const { elements, isotopes } = model.atoms;
  const keepsBonds = isForceField(method);
  if (keepsBonds && bondsOf(model) !== bondsOf(product))
    throw new LabtagsError(
      'unsupported',
      `The two ends have different bonds, and ${method} can neither break nor make one. Use a quantum method, such as gfn2, or reaxff.`,
    );
  checkPlaces(product);
  const charge = request.charge ?? formalChargeOf(model);
  const modelAt = (positions: Float64Array): ModelData => {
    const own = keepsBonds
      ? copyModel(model)
      : bondedByDistance(elements.slice(), positions.slice(), []);
    own.atoms.positions.set(positions);
    own.atoms.isotopes = isotopes?.slice();
    return own;
  };
  const dataOf = (points: Float64Array[]): StructureData => ({
    models: points.map(modelAt),
    cell: null,
    spaceGroup: null,
    charge,
    multiplicity: request.multiplicity,
    hasPlddt: false,
    properties: {},
    warnings: [],
  });
  const describe = async (
    own: ModelData,
    optimizes: boolean,
    report: Checkpoint,
  ): Promise<FoundState> => {
    const asked = { ...request, ...USUAL_CONDITIONS, model: own, charge, optimizes };
    const { positions, ...found } = await findVibrations(asked, report);
    return { ...found, data: dataOf([positions]) };
  };

  const ends = [
    await describe(model, true, stage(checkpoint, 0, 0.08)),
    await describe(modelAt(placeProduct(request)), true, stage(checkpoint, 0.08, 0.16)),
  ];
  const { report, hold } = withHold(stage(checkpoint, 0.16, 0.95));
  const calculator = calculatorOf(await openPotential(request, hold));
  const landscape = molecularLandscape(
    async (...sample) => hold().then(() => calculator(...sample)),
    elements,
  );
  const [start, end] = ends.map(({ data }) => data.models[0].atoms.positions.slice());
  if (normOf(minus(landscape.align(end, start), start)) < SAME_ANGSTROM)
    throw new LabtagsError(
      'invalid-argument',
      `The reactant and the product relax to the same structure under ${method}.`,
    );

  const { points, saddles, ...path } = await growString(
    landscape,
    [start, end],
    settings,
    report,
  ).catch(explainFailure);
  rollIntoView(points);
  const highest = saddles.find(({ energy }) => energy === Math.max(...path.energies));
  const top = highest
    ? {
        ...(await describe(modelAt(points[highest.index]), false, stage(checkpoint, 0.95, 1))),
        index: highest.index,
      }
    : null;
  const imaginaryCount = top?.frequencies.filter((wavenumber) => wavenumber < 0).length ?? 1;
  const warnings = [
    ...ends
      .flatMap(({ warnings: own }) => own)
      .filter((warning) => !warning.includes('intensities')),
    ...path.warnings,
    ...(imaginaryCount === 1
      ? []
      : [`The transition state has ${imaginaryCount} imaginary frequencies, and not one.`]),
    ...(top && saddles.length > 1
      ? [
          `The path has ${saddles.length} saddles, so it is no single step. The highest is its transition state.`,
        ]
      : []),
  ];
  return { ...path, data: dataOf(points), ends, top, warnings: [...new Set(warnings)] };
}
