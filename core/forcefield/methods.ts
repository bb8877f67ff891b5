// The methods by name, each loaded on first use, and what is done with any of them.
import type { Molecule } from '../chemistry/molecule.js';
import { toPlacedMolecule, type MoleculeRequest } from '../chemistry/placed-molecule.js';
import { largestPart, minimizeLbfgs, type Sample } from '../math/lbfgs.js';
import { sum } from '../math/sum.js';
import { readLevel, type Level } from '../quantum/level-of-theory.js';
import type { QuantumSettings } from '../quantum/model.js';
import { QUANTUM_MODELS, type QuantumMethod } from '../quantum/models.js';
import type { Checkpoint } from '../runtime/progress.js';
import { isFileMethod, METHOD_NAMES, type FileMethod } from './method-names.js';
import type { Calculator, MolecularPotential } from './molecular-terms.js';

const FORCE_FIELDS = {
  uff: async () => (await import('./uff/uff.js')).createUff,
  mmff94: async () => (await import('./mmff94/mmff94.js')).createMmff94,
};
export type ForceFieldMethod = keyof typeof FORCE_FIELDS;
export type Method = ForceFieldMethod | FileMethod | QuantumMethod;

export interface MethodRequest extends MoleculeRequest, QuantumSettings {
  method: Method;
  /** The text of a file, for a method that takes one. */
  parameters?: string;
}

const LONGEST_STEP_ANGSTROM = 0.3;

export interface DescentLimits {
  /** For the largest component of the gradient. */
  tolerance: number;
  maxIterations: number;
}

export const checkLevel = (given: { method?: unknown; basis?: unknown }): Level =>
  readLevel(given, Object.keys(METHOD_NAMES) as Method[], 'method');

export const isQuantum = (method: Method): method is QuantumMethod => method in QUANTUM_MODELS;

/** The others keep no list of bonds, so their bonds can break and form. */
export const isForceField = (method: Method): method is ForceFieldMethod => method in FORCE_FIELDS;

export const createForceField = async (
  method: ForceFieldMethod,
  molecule: Molecule,
): Promise<MolecularPotential> => (await FORCE_FIELDS[method]())(molecule);

/** `checkpoint` is told of each iteration of an SCF. */
export async function openPotential(
  request: MethodRequest,
  checkpoint?: Checkpoint,
): Promise<MolecularPotential> {
  const { method } = request;
  if (isFileMethod(method))
    return (await import('./file-methods.js')).openFileMethod(method, request);
  if (isForceField(method)) return createForceField(method, toPlacedMolecule(request));
  const { QuantumPotential } = await import('../quantum/quantum-potential.js');
  return QuantumPotential.create({ ...request, method }, checkpoint);
}

export const calculatorOf =
  (potential: MolecularPotential): Calculator =>
  (positions, forces) =>
    potential.evaluate({ positions, box: null }, forces, true);

export async function sampleOf(calculator: Calculator, point: Float64Array): Promise<Sample> {
  const forces = new Float64Array(point.length);
  const terms = await calculator(point, forces);
  return { point, value: sum(Object.values(terms)), gradient: forces.map((force) => -force) };
}

/** To the nearest minimum, or as near as the limits let it. */
export async function descend(
  calculator: Calculator,
  start: Float64Array,
  { tolerance, maxIterations }: DescentLimits,
  checkpoint: Checkpoint,
): Promise<Sample & { iterations: number }> {
  const sample = (point: Float64Array): Promise<Sample> => sampleOf(calculator, point);
  const isConverged = ({ gradient }: Sample): boolean => largestPart(gradient) <= tolerance;
  const { best, iterations } = await minimizeLbfgs(
    { sample, isConverged, longestStep: LONGEST_STEP_ANGSTROM, maxIterations },
    await sample(start.slice()),
    checkpoint,
  );
  return { ...best, iterations };
}
