// The workers' side of kinetics.ts.
import { MassAction, type ElementaryStep, type Reaction } from '../reactions/mass-action.js';
import { readEquation, type Equation } from '../reactions/read-equation.js';
import { StiffSolver, type Tolerances } from '../reactions/stiff-solver.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';

const MOST_SPECIES = 300;
const MOST_VALUES = 20_000_000;
/** In s. The search for rest looks at each power of ten between them. */
const [FIRST_DECADE, LAST_DECADE] = [-15, 40];

export interface NetworkRequest {
  reactions: { equation: string; forward: number; reverse: number | undefined }[];
  initial: [string, number][];
  fixed: string[];
  tolerances: Tolerances;
}

export interface SteadyState {
  concentrations: Record<string, number>;
  /** Each reaction's, forward less reverse. */
  rates: Float64Array;
}

function openNetwork({ reactions, initial, fixed, tolerances }: NetworkRequest) {
  const equations = reactions.map(({ equation }) => readEquation(equation));
  const names = [
    ...new Set(equations.flatMap(({ sides }) => sides.flatMap((side) => [...side.keys()]))),
  ];
  if (names.length > MOST_SPECIES)
    throw new LabtagsError(
      'too-large',
      `The network has ${names.length} species, and the limit is ${MOST_SPECIES}.`,
    );
  const given = new Map(initial);
  const stranger = [...given.keys(), ...fixed].find((name) => !names.includes(name));
  if (stranger !== undefined)
    throw new LabtagsError(
      'invalid-argument',
      `No reaction has the species ${quote(stranger)}. They have ${names.slice(0, 20).join(', ')}.`,
    );

  const toStep = ([used, made]: Equation['sides'], rateConstant: number): ElementaryStep => ({
    rateConstant,
    orders: Array.from(used, ([name, order]) => [names.indexOf(name), order]),
    changes: [...new Set([...used.keys(), ...made.keys()])]
      .filter((name) => !fixed.includes(name))
      .map((name) => [names.indexOf(name), (made.get(name) ?? 0) - (used.get(name) ?? 0)]),
  });
  const steps = reactions.map(({ equation, forward, reverse }, index): Reaction => {
    const { sides, isReversible } = equations[index];
    if (isReversible !== (reverse !== undefined))
      throw new LabtagsError(
        'invalid-argument',
        `The equation ${quote(equation, 80)} ${isReversible ? 'goes both ways, and needs a' : 'goes one way, so write <=> to give it a'} reverse rate constant.`,
      );
    return {
      forward: toStep(sides, forward),
      reverse: reverse === undefined ? null : toStep([sides[1], sides[0]], reverse),
    };
  });
  const system = new MassAction(steps, names.length);
  const amounts = Float64Array.from(names, (name) => given.get(name) ?? 0);
  return { names, system, solver: new StiffSolver(system, amounts, tolerances) };
}

export async function integrateNetwork(
  request: NetworkRequest & { stops: number[]; keepsSteps: boolean },
  checkpoint: Checkpoint,
): Promise<{ times: Float64Array; columns: [string, Float64Array][] }> {
  const { names, solver } = openNetwork(request);
  const { stops, keepsSteps } = request;
  const rows: { time: number; amounts: Float64Array }[] = [];
  const keep = (): void => {
    if (rows.push({ time: solver.time, amounts: solver.amounts }) * names.length > MOST_VALUES)
      throw new LabtagsError(
        'too-large',
        `The result has more than ${MOST_VALUES} values. Ask for fewer times.`,
      );
  };
  for (const stop of stops) {
    while (solver.time < stop) {
      await checkpoint(solver.time / stops[stops.length - 1]);
      if (keepsSteps) keep();
      solver.advance(stop);
    }
    keep();
  }
  return {
    times: Float64Array.from(rows, ({ time }) => time),
    columns: names.map((name, species) => [
      name,
      Float64Array.from(rows, ({ amounts }) => amounts[species]),
    ]),
  };
}

/** It follows the network in time, so that of several states of rest it finds the one that is reached. */
export async function findSteadyState(
  request: NetworkRequest,
  checkpoint: Checkpoint,
): Promise<SteadyState> {
  const { names, system, solver } = openNetwork(request);
  for (let decade = FIRST_DECADE; !solver.isSteady; decade++) {
    if (decade > LAST_DECADE) {
      const slopes = system.slopes(solver.amounts).map(Math.abs);
      throw new LabtagsError(
        'unstable',
        `The search for a steady state has not converged: ${names[slopes.indexOf(Math.max(...slopes))]} is still changing. If it is a product that builds up, list it as fixed.`,
      );
    }
    while (solver.time < 10 ** decade) {
      await checkpoint((decade - FIRST_DECADE) / (LAST_DECADE - FIRST_DECADE));
      solver.advance(10 ** decade);
    }
  }
  return {
    concentrations: Object.fromEntries(
      names.map((name, species) => [name, solver.amounts[species]]),
    ),
    rates: system.netRates(solver.amounts),
  };
}
