// The weights file of docs/learning.md. Users keep these files: a change here needs a new version, and a way to open the old.
import type { Rows } from '../math/matrix.js';
import { HARTREE_EV, HARTREE_KCAL } from '../quantum/units.js';
import { LabtagsError, messageOf, oneOf } from '../runtime/errors.js';
import {
  readEnvironment,
  type Environment,
  type EnvironmentSettings,
} from './environment-settings.js';

const FORMAT = 'labtags-network';
const VERSION = 1;
const REQUIRED = ['version', 'unit', 'activation', 'environment', 'networks'];
const CELU_ALPHA = 0.1;
const KCAL_PER_UNIT = { 'kcal/mol': 1, hartree: HARTREE_KCAL, ev: HARTREE_KCAL / HARTREE_EV };

type Activation = (input: number) => [value: number, slope: number];

const ACTIVATIONS = {
  celu: (input) =>
    input > 0
      ? [input, 1]
      : [CELU_ALPHA * Math.expm1(input / CELU_ALPHA), Math.exp(input / CELU_ALPHA)],
  tanh: (input) => [Math.tanh(input), 1 - Math.tanh(input) ** 2],
  gaussian: (input) => [Math.exp(-input * input), -2 * input * Math.exp(-input * input)],
} satisfies Record<string, Activation>;

export interface Layer {
  /** A row for each output. */
  weights: Rows;
  biases: Float64Array;
}

export interface Weights {
  environment: Environment;
  activate: Activation;
  kcalPerUnit: number;
  /** In the order of the environment's elements. */
  networks: { selfEnergy: number; layers: Layer[] }[];
}

const membersOf = (value: unknown): Partial<Record<string, unknown>> =>
  typeof value === 'object' && value !== null ? value : {};

const namesOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table) as (keyof Table & string)[];

function refuse(message: string): never {
  throw new LabtagsError('mismatch', message);
}

function readNumbers(given: unknown, count: number, what: string, reason: string): Float64Array {
  if (!Array.isArray(given) || !given.every(Number.isFinite))
    return refuse(`${what} must be a list of numbers.`);
  if (given.length !== count) refuse(`${what} has ${given.length} numbers, but ${reason}.`);
  return Float64Array.from(given as number[]);
}

function readNetwork(
  given: unknown,
  symbol: string,
  vectorLength: number,
): Weights['networks'][number] {
  const { selfEnergy = 0, layers } = membersOf(given);
  if (!Array.isArray(layers) || layers.length === 0) refuse(`networks.${symbol} has no layers.`);
  if (typeof selfEnergy !== 'number') refuse(`networks.${symbol}.selfEnergy must be a number.`);
  let inputCount = vectorLength;
  const read = layers.map((layer, index) => {
    const { weights, biases } = membersOf(layer);
    const name = `networks.${symbol}.layers[${index}]`;
    if (!Array.isArray(weights) || weights.length === 0)
      refuse(`${name}.weights must be a list with a row for each output.`);
    const source = `${index === 0 ? 'the environment vector' : 'the layer before'} has ${inputCount}`;
    const rows = weights.map((row, at) =>
      readNumbers(row, inputCount, `${name}.weights[${at}]`, source),
    );
    inputCount = rows.length;
    const reason = `the layer has ${rows.length} outputs`;
    return { weights: rows, biases: readNumbers(biases, rows.length, `${name}.biases`, reason) };
  });
  if (inputCount !== 1)
    refuse(`The last layer of networks.${symbol} has ${inputCount} outputs, where an energy is 1.`);
  return { selfEnergy, layers: read };
}

function parse(text: string): Partial<Record<string, unknown>> {
  try {
    return membersOf(JSON.parse(text));
  } catch (thrown) {
    throw new LabtagsError(
      'parse',
      `A weights file is JSON, and this is not (${messageOf(thrown)}).`,
    );
  }
}

export function readWeights(text: string): Weights {
  const file = parse(text);
  const { format, version, unit, activation, networks } = file;
  if (format !== FORMAT)
    throw new LabtagsError('wrong-format', `A weights file must have "format": "${FORMAT}".`);
  const missing = REQUIRED.find((name) => file[name] === undefined);
  if (missing) refuse(`The weights file has no "${missing}".`);
  if (version !== VERSION)
    throw new LabtagsError(
      'unsupported',
      `The weights file has version ${JSON.stringify(version)}, and this release reads ${VERSION}.`,
    );
  const environment = readEnvironment(
    membersOf(file.environment) as unknown as EnvironmentSettings,
  );
  return {
    environment,
    activate: ACTIVATIONS[oneOf(activation, namesOf(ACTIVATIONS), 'activation')],
    kcalPerUnit: KCAL_PER_UNIT[oneOf(unit, namesOf(KCAL_PER_UNIT), 'unit')],
    networks: environment.elements.map((symbol) =>
      readNetwork(membersOf(networks)[symbol], symbol, environment.length),
    ),
  };
}
