import { bestFit, deviation } from '../math/best-fit.js';
import { IDENTITY, type Transform } from '../math/transform.js';
import type { ModelData } from '../model/columns.js';
import type { Structure } from '../model/structure.js';
import { pairAtoms, type PairingOptions } from './pair-atoms.js';

export interface Superposition {
  /** A copy of the mobile structure, moved onto the target. */
  structure: Structure;
  transform: Transform;
  /** In Å, over all paired atoms. */
  rmsd: number;
  pairCount: number;
}

export interface RmsdOptions extends PairingOptions {
  /** Superposes first. If not given, the atoms are compared where they are. */
  fit?: boolean;
}

export function fitModels(
  mobile: ModelData,
  target: ModelData,
  options: PairingOptions,
): Omit<Superposition, 'structure'> {
  const [from, to] = pairAtoms(mobile, target, options);
  const transform = bestFit(from, to);
  return { transform, rmsd: deviation(from, to, transform), pairCount: from.length / 3 };
}

/** The least-squares fit of one structure's first model onto another's. */
export function superpose(
  mobile: Structure,
  target: Structure,
  options: PairingOptions = {},
): Superposition {
  const fit = fitModels(mobile.firstModel, target.firstModel, options);
  return { ...fit, structure: mobile.transformed(fit.transform) };
}

/** In Å. Equivalent atoms, such as a carboxylate's oxygens, are not swapped. */
export function rmsd(first: Structure, second: Structure, options: RmsdOptions = {}): number {
  const [from, to] = pairAtoms(first.firstModel, second.firstModel, options);
  return deviation(from, to, options.fit ? bestFit(from, to) : IDENTITY);
}
