import type { Structure } from '../model/structure.js';
import { assignDssp } from './dssp/assign.js';

/**
 * Runs DSSP on the first model, whatever the file says, and gives a letter for each residue:
 * H, G, I and P for α, 3₁₀, π and polyproline helices, E for a strand, B for a lone bridge, T for
 * a turn, S for a bend, and `-` for a loop or for anything but an amino acid with a whole backbone.
 */
export function dssp(structure: Structure): string {
  const model = structure.firstModel;
  return assignDssp(model, model.polymer)
    .map((code) => code ?? '-')
    .join('');
}
