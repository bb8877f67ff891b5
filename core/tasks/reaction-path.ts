// Paths of least energy, between two structures or two points of a caller's own potential.
import { checkStructure } from '../chemistry/check-structure.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { ChartData } from '../plot/series.js';
import { nameLevel } from '../quantum/level-of-theory.js';
import type { GrownString, StringSettings } from '../reactions/growing-string.js';
import type { Potential } from '../reactions/plain-landscape.js';
import { LabtagsError } from '../runtime/errors.js';
import { createCheckpoint, withHold, type ProgressOptions } from '../runtime/progress.js';
import { calculationOf, type CalculateOptions } from './calculate.js';
import { asOptions, METHOD_KINDS } from './molecule-request.js';
import { checkNumbers } from './number-lists.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import type { FoundState } from './reaction-task.js';
import { runTask } from './run-task.js';
import type { Vibrations } from './vibrations.js';

const MOST_COORDINATES = 300;
const STRING_KINDS = { nodes: 'other', tolerance: 'other', maxIterations: 'other' } as const;

export interface StringOptions extends ProgressOptions {
  /** With both ends; 15 if not given. */
  nodes?: number;
  /** For the largest part of a saddle's gradient: 0.01 kcal/mol/Å, or for a potential a millionth of the path's steepest. */
  tolerance?: number;
  /** The most sweeps over the string, each time that it is relaxed; 100 if not given. */
  maxIterations?: number;
}

export interface ReactionPathOptions extends Omit<CalculateOptions, 'backend'>, StringOptions {
  /** False keeps the product's hydrogens as they are numbered. */
  matchHydrogens?: boolean;
}

export interface StringPath extends GrownString {
  chart: ChartData;
}

export interface ReactionPath extends Pick<
  StringPath,
  'energies' | 'distances' | 'converged' | 'warnings' | 'chart'
> {
  /** A model for each node. */
  structure: Structure;
  /** The ends, once optimised. */
  reactant: Vibrations;
  product: Vibrations;
  /** The path's highest point, with its node's `index`; null unless that is a saddle. */
  transitionState: (Vibrations & { index: number }) | null;
  /** In kcal/mol, with no zero-point energy; NaN without a transition state. */
  barrier: number;
  reverseBarrier: number;
}

const readSettings = ({
  nodes = 15,
  tolerance,
  maxIterations = 100,
}: StringOptions): StringSettings => ({
  nodeCount: checkInteger(nodes, 'The count of nodes', 5, 200),
  tolerance:
    tolerance === undefined ? undefined : checkRange(tolerance, 'The tolerance', 1e-12, 1e6),
  maxIterations: checkInteger(maxIterations, 'The most iterations', 1, 10_000),
});

function checkSameAtoms({ elements: first }: Structure, { elements: second }: Structure): void {
  const rule = 'The two ends must list the same atoms in the same order';
  if (first.length !== second.length)
    throw new LabtagsError(
      'mismatch',
      `${rule}, but the reactant has ${first.length} and the product ${second.length}.`,
    );
  const atom = first.findIndex((element, at) => element !== second[at]);
  if (atom >= 0)
    throw new LabtagsError(
      'mismatch',
      `${rule}, but atom ${atom} is ${ELEMENT_SYMBOLS[first[atom]]} in the reactant and ${ELEMENT_SYMBOLS[second[atom]]} in the product.`,
    );
  if (3 * first.length > MOST_COORDINATES)
    throw new LabtagsError(
      'too-large',
      `The structure has ${first.length} atoms, and the limit for a path is ${MOST_COORDINATES / 3}.`,
    );
}

/** By the growing string method. The potential is called on this thread. */
export async function growingString(
  potential: Potential,
  start: ArrayLike<number>,
  end: ArrayLike<number>,
  options: StringOptions = {},
): Promise<StringPath> {
  const checked = checkOptions(options, { ...STRING_KINDS, ...PROGRESS_KINDS }, 'growingString');
  if (typeof potential !== 'function') refuseValue('The potential', potential, 'a function');
  const from = checkNumbers(start, "the start's coordinates", 1, MOST_COORDINATES);
  const to = checkNumbers(end, "the end's coordinates", from.length, from.length);
  if (from.every((value, at) => value === to[at]))
    refuseValue('The end', end, 'another point than the start');
  const [{ growString }, { plainLandscape }] = await Promise.all([
    import('../reactions/growing-string.js'),
    import('../reactions/plain-landscape.js'),
  ]);
  const { report, hold } = withHold(createCheckpoint(checked, true));
  const ends = [from, to].map((point) => Float64Array.from(point));
  const path = await growString(
    plainLandscape(potential, ends, hold),
    ends,
    readSettings(checked),
    report,
  );
  checked.onProgress?.(1);
  const series = [{ label: 'Energy', x: path.distances, y: path.energies }];
  return { ...path, chart: { xLabel: 'Distance along the path', yLabel: 'Energy', series } };
}

/** Optimises both ends, joins them by the growing string method, and refines the transition state. */
export async function reactionPath(
  reactant: Structure,
  product: Structure,
  options: ReactionPathOptions,
): Promise<ReactionPath> {
  const kinds = {
    ...METHOD_KINDS,
    ...STRING_KINDS,
    parameters: 'other',
    matchHydrogens: 'flag',
  } as const;
  const checked = checkOptions(asOptions(options), kinds, 'reactionPath');
  checkSameAtoms(checkStructure(reactant), checkStructure(product));
  if (checked.charge === undefined && reactant.charge !== product.charge)
    throw new LabtagsError(
      'mismatch',
      `The reactant has a charge of ${reactant.charge}, and the product of ${product.charge}.`,
    );
  const request = {
    ...(await calculationOf(reactant, checked)),
    product: product.firstModel,
    matchesHydrogens: checked.matchHydrogens ?? true,
    settings: readSettings({ tolerance: 0.01, ...checked }),
  };
  const { signal, onProgress } = checked;
  const { data, ends, top, ...path } = await runTask('findReactionPath', request, {
    signal,
    onProgress,
  });
  const toVibrations = ({ data: own, ...found }: FoundState): Vibrations => ({
    ...found,
    structure: Structure.wrap(own),
  });
  const [first, last] = ends.map(toVibrations);
  const transitionState = top && { ...toVibrations(top), index: top.index };
  const y = path.energies.map((energy) => energy - first.energy);
  return {
    ...path,
    structure: Structure.wrap(data),
    reactant: first,
    product: last,
    transitionState,
    barrier: (top?.energy ?? NaN) - first.energy,
    reverseBarrier: (top?.energy ?? NaN) - last.energy,
    chart: {
      title: `Reaction path by ${nameLevel(request)}${path.converged ? '' : ', not converged'}`,
      xLabel: 'Distance along the path',
      yLabel: 'Energy above the reactant',
      series: [{ label: 'Energy', x: path.distances, y, xUnit: 'Å', yUnit: 'kcal/mol' }],
    },
  };
}
