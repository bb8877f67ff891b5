// Rate and equilibrium constants from the states of one step.
import { massesOf } from '../model/atom-masses.js';
import { checkInteger, checkNumber, refuseValue } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import type { ChartData } from '../plot/series.js';
import {
  barrierQuanta,
  findRateConstants,
  fitArrhenius,
  logarithmOfRate,
  type ArrheniusFit,
  type RateConstants,
  type State,
  type Step,
} from '../reactions/rate-theory.js';
import { LabtagsError } from '../runtime/errors.js';
import { toRigidBody, type RigidBody } from '../spectroscopy/vibrations/rigid-body.js';
import { checkStructure } from '../chemistry/check-structure.js';
import { checkTemperature } from './conditions.js';
import { checkList, checkNumbers, evenlySpaced } from './number-lists.js';
import { checkOptions } from './option-kinds.js';

/** In cm⁻¹. A smaller imaginary frequency is the noise of a flat torsion. */
const NOISE_WAVENUMBER = -20;
/** Beyond this h ν / k T, Wigner's factor is above 2, and its series no longer holds. */
const MOST_QUANTA = Math.sqrt(24);

/** What `vibrations` gives will do. */
export interface ReactionState {
  /** In kcal/mol, with no zero-point energy. */
  energy: number;
  /** In cm⁻¹. An imaginary one is negative. */
  frequencies?: ArrayLike<number>;
  /** Makes it a gas, which moves and turns. Without one it only vibrates, as on a surface. */
  structure?: Structure;
  multiplicity?: number;
}

/** What `reactionPath` gives will do. A list is of separate molecules. */
export interface ReactionStep {
  reactant: ReactionState | readonly ReactionState[];
  transitionState: ReactionState | null;
  product?: ReactionState | readonly ReactionState[];
}

export interface RateOptions {
  /** In K; 298.15 if not given. */
  temperature?: number;
  /** Includes Wigner's factor. */
  tunneling?: boolean;
}

export interface ArrheniusOptions extends Pick<RateOptions, 'tunneling'> {
  /** In K; from 250 to 1,000 if not given. */
  temperatures?: ArrayLike<number>;
}

export interface Arrhenius {
  /** For each temperature. */
  rates: RateConstants[];
  forward: ArrheniusFit;
  /** Null without a product. */
  reverse: ArrheniusFit | null;
  chart: ChartData;
  warnings: string[];
}

/** Programs list a gas's translations and rotations as zeros, or as small numbers that would pass for vibrations. */
function vibrationsOf(body: RigidBody, wavenumbers: number[], what: string): number[] {
  const count = 3 * body.masses.length - 3 - body.rotations.length;
  const found = [wavenumbers, wavenumbers.filter((wavenumber) => wavenumber !== 0)].find(
    ({ length }) => length === count,
  );
  if (found) return found;
  throw new LabtagsError(
    'mismatch',
    `${what} has ${wavenumbers.length} frequencies, but its structure has ${count} vibrations. Give each of them, and no translation or rotation.`,
  );
}

function readState(
  given: unknown,
  what: string,
  imaginaryCount: number,
  warnings: Set<string>,
): State {
  if (typeof given !== 'object' || !given) return refuseValue(what, given, '{energy, frequencies}');
  const { energy, frequencies, structure, multiplicity = 1 } = given as ReactionState;
  const body = structure
    ? toRigidBody(massesOf(checkStructure(structure).firstModel), structure.positions)
    : null;
  const listed = checkNumbers(frequencies ?? [], `${what}'s frequencies`, 0);
  const wavenumbers = body && frequencies ? vibrationsOf(body, listed, what) : listed;
  const found = wavenumbers.filter((wavenumber) => wavenumber < NOISE_WAVENUMBER).length;
  if (frequencies && found !== imaginaryCount)
    throw new LabtagsError(
      'invalid-argument',
      `${what} has ${found} imaginary frequencies, and must have ${imaginaryCount}.`,
    );
  if (wavenumbers.some((wavenumber) => wavenumber >= NOISE_WAVENUMBER && wavenumber <= 0))
    warnings.add(`${what} has a flat motion, which is left out, so its entropy is too low.`);
  return {
    energy: checkNumber(energy, `${what}'s energy`),
    frequencies: Float64Array.from(wavenumbers),
    multiplicity: checkInteger(multiplicity, `${what}'s multiplicity`, 1, 100),
    body,
  };
}

function readStep(given: ReactionStep, warnings: Set<string>): Step {
  const { reactant, transitionState, product } = Object(given) as ReactionStep;
  const top = readState(transitionState, 'The transition state', 1, warnings);
  const all = [reactant, transitionState, product ?? []]
    .flat()
    .map((state) => Object(state) as ReactionState);
  // A zero-point energy on one side alone would shift the barrier by tens of kcal/mol.
  const lacksModes = ({ frequencies, structure }: ReactionState): boolean =>
    !frequencies && structure?.atomCount !== 1;
  const hasModes = all.some(({ frequencies }) => frequencies);
  if (hasModes && all.some(lacksModes))
    throw new LabtagsError('invalid-argument', 'Give frequencies for every state, or for none.');
  // A free energy has its motions and its spin in it already.
  const counted = (state: State): State =>
    hasModes ? state : { ...state, body: null, multiplicity: 1 };
  const massOf = (states: State[]): number =>
    states
      .flatMap(({ body }) => [...(body?.masses ?? [])])
      .reduce((total, mass) => total + mass, 0);
  const readSide = (side: unknown, what: string): State[] => {
    const states = checkList([side].flat(), what, 1, 3).map((state) =>
      readState(state, what, 0, warnings),
    );
    if (Math.abs(massOf(states) - massOf([top])) > 1e-3 && top.body)
      throw new LabtagsError(
        'mismatch',
        `${what} and the transition state must have the same atoms.`,
      );
    if (states.reduce((total, { energy }) => total + energy, 0) > top.energy)
      warnings.add(`${what} lies above the transition state, so the theory may not hold.`);
    return states.map(counted);
  };
  return {
    reactants: readSide(reactant, 'The reactant'),
    transitionState: counted(top),
    products: product ? readSide(product, 'The product') : null,
  };
}

function checkTunneling(step: Step, temperature: number, warnings: Set<string>): void {
  const quanta = barrierQuanta(step, temperature);
  if (!(quanta > 0))
    throw new LabtagsError(
      'invalid-argument',
      "Tunneling needs the transition state's imaginary frequency.",
    );
  if (quanta > MOST_QUANTA)
    warnings.add(
      `At ${temperature} K, Wigner's factor is above 2, where it underestimates tunnelling.`,
    );
}

export function findRates(
  reaction: ReactionStep,
  options: RateOptions,
): RateConstants & { warnings: string[] } {
  const checked = checkOptions(
    options,
    { temperature: 'other', tunneling: 'flag' },
    'rateConstants',
  );
  const [temperature, warnings] = [checkTemperature(checked.temperature), new Set<string>()];
  const step = readStep(reaction, warnings);
  if (checked.tunneling) checkTunneling(step, temperature, warnings);
  return {
    ...findRateConstants(step, temperature, checked.tunneling ?? false),
    warnings: [...warnings],
  };
}

export function sweepRates(reaction: ReactionStep, options: ArrheniusOptions): Arrhenius {
  const checked = checkOptions(options, { temperatures: 'other', tunneling: 'flag' }, 'arrhenius');
  const usual = evenlySpaced(1 / 1000, 1 / 250, 31).map((inverse) => 1 / inverse);
  const temperatures = checkNumbers(checked.temperatures ?? usual, 'temperatures', 2, 1000).map(
    (own) => checkTemperature(own),
  );
  if (new Set(temperatures).size < 2) refuseValue('temperatures', temperatures, 'not all the same');
  const warnings = new Set<string>();
  const step = readStep(reaction, warnings);
  if (checked.tunneling) checkTunneling(step, Math.min(...temperatures), warnings);
  const rates = temperatures.map((temperature) =>
    findRateConstants(step, temperature, checked.tunneling ?? false),
  );
  const directions = [step.reactants, step.products ?? []]
    .filter(({ length }) => length > 0)
    .map(({ length }, side) => ({
      label: `${side ? 'Reverse' : 'Forward'}, k in ${['1/s', 'L/mol/s', 'L²/mol²/s'][length - 1]}`,
      logarithms: rates.map((own) => logarithmOfRate(own, side === 1)),
    }));
  const fits = directions.map(({ logarithms }) => fitArrhenius(temperatures, logarithms));
  const x = Float64Array.from(temperatures, (temperature) => 1000 / temperature);
  return {
    rates,
    forward: fits[0],
    reverse: fits.at(1) ?? null,
    warnings: [...warnings],
    chart: {
      title: 'Rates by harmonic transition-state theory',
      xLabel: '1000 K / T',
      yLabel: 'log₁₀ k',
      series: directions.map(({ label, logarithms }) => ({
        label,
        x,
        y: Float64Array.from(logarithms, (own) => own / Math.LN10),
      })),
    },
  };
}
