// Rates of single steps, and networks of them.
import { checkRange, refuseValue } from '../model/row-edits.js';
import type { ChartData } from '../plot/series.js';
import type { RateConstants } from '../reactions/rate-theory.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { NetworkRequest, SteadyState } from './network-tasks.js';
import { checkList, checkNumbers } from './number-lists.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import type { Arrhenius, ArrheniusOptions, RateOptions, ReactionStep } from './rates.js';
import { runTask } from './run-task.js';

const MOST_REACTIONS = 5000;
const LARGEST = 1e100;
const KINDS = {
  relativeTolerance: 'other',
  absoluteTolerance: 'other',
  ...PROGRESS_KINDS,
} as const;

export interface ReactionNetwork {
  /** Elementary steps, as in `2 NO + O2 -> 2 NO2` or `CO + * <=> CO*`. Rate constants are per second. */
  reactions: readonly { equation: string; forward: number; reverse?: number }[];
  /** Concentrations or coverages. A species that is left out starts at 0. */
  initial: Record<string, number>;
  /** Species that keep their initial amounts, such as gases that flow past. */
  fixed?: readonly string[];
}

export interface NetworkOptions extends ProgressOptions {
  /** Of each step; 1e-7 if not given. */
  relativeTolerance?: number;
  /** Amounts below it are not resolved; 1e-14 of the largest initial one if not given. */
  absoluteTolerance?: number;
}

export interface KineticsOptions extends NetworkOptions {
  /** In s. Every step of the solver up to it is returned. */
  endTime?: number;
  /** In place of `endTime`, rising. */
  times?: ArrayLike<number>;
}

export interface Kinetics {
  times: Float64Array;
  concentrations: Record<string, Float64Array>;
  chart: ChartData;
}

/** By harmonic transition-state theory. */
export async function rateConstants(
  reaction: ReactionStep,
  options: RateOptions = {},
): Promise<RateConstants & { warnings: string[] }> {
  return (await import('./rates.js')).findRates(reaction, options);
}

/** The same over a range of temperatures, with Arrhenius's line through each direction. */
export async function arrhenius(
  reaction: ReactionStep,
  options: ArrheniusOptions = {},
): Promise<Arrhenius> {
  return (await import('./rates.js')).sweepRates(reaction, options);
}

function readNetwork(network: ReactionNetwork, options: NetworkOptions): NetworkRequest {
  const checked = checkOptions(
    network,
    { reactions: 'other', initial: 'other', fixed: 'other' },
    'A network',
  );
  const initial = Object.entries(Object(checked.initial) as object).map(
    ([name, amount]): [string, number] => [
      name,
      checkRange(amount, `The initial amount of ${name}`, 0, LARGEST),
    ],
  );
  const largest = Math.max(0, ...initial.map(([, amount]) => amount)) || 1;
  const { relativeTolerance = 1e-7, absoluteTolerance = 1e-14 * largest } = options;
  return {
    reactions: checkList(checked.reactions, 'reactions', 1, MOST_REACTIONS).map((given) => {
      const kinds = { equation: 'name', forward: 'other', reverse: 'other' } as const;
      const {
        equation = '',
        forward,
        reverse,
      } = checkOptions(given as Partial<NetworkRequest['reactions'][number]>, kinds, 'A reaction');
      const checkRate = (rate: unknown, way: string): number =>
        checkRange(rate, `The ${way} rate constant of ${equation}`, 0, LARGEST);
      return {
        equation,
        forward: checkRate(forward, 'forward'),
        reverse: reverse === undefined ? undefined : checkRate(reverse, 'reverse'),
      };
    }),
    initial,
    fixed: checkList(checked.fixed ?? [], 'fixed', 0).map(String),
    tolerances: {
      relative: checkRange(relativeTolerance, 'relativeTolerance', 1e-12, 0.1),
      absolute: checkRange(absoluteTolerance, 'absoluteTolerance', 1e-200, LARGEST),
    },
  };
}

/** The amounts over time, by mass action. The network may be stiff. */
export async function solveKinetics(
  network: ReactionNetwork,
  options: KineticsOptions,
): Promise<Kinetics> {
  const checked = checkOptions(
    options,
    { ...KINDS, endTime: 'other', times: 'other' },
    'solveKinetics',
  );
  const { endTime, signal, onProgress } = checked;
  if (checked.times && endTime !== undefined)
    refuseValue('endTime', endTime, 'left out where there are times');
  const stops = checked.times
    ? checkNumbers(checked.times, 'times', 1, 100_000)
    : [checkRange(endTime, 'endTime', 1e-30, 1e30)];
  if (stops.some((time, at) => time < 0 || time <= stops[at - 1]))
    refuseValue('times', stops, 'rising, from 0 or more');
  const request = { ...readNetwork(network, checked), stops, keepsSteps: !checked.times };
  const { times, columns } = await runTask('integrateNetwork', request, { signal, onProgress });
  const series = columns
    .filter(([label]) => !request.fixed.includes(label))
    .map(([label, y]) => ({ label, x: times, y, xUnit: 's' }));
  return {
    times,
    concentrations: Object.fromEntries(columns),
    chart: { xLabel: 'Time', yLabel: 'Amount', series },
  };
}

/** Where the network comes to rest from its initial amounts. It rejects if it never does. */
export async function steadyState(
  network: ReactionNetwork,
  options: NetworkOptions = {},
): Promise<SteadyState> {
  const { signal, onProgress, ...tolerances } = checkOptions(options, KINDS, 'steadyState');
  return runTask('findSteadyState', readNetwork(network, tolerances), { signal, onProgress });
}
