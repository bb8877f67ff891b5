import { atomsOf, type ModelData } from '../model/columns.js';
import { gatherModel } from '../model/gather.js';

/** A model of each of these residues. Gathering costs as much as the whole model does, so it is halved again and again. */
export function separateResidues(model: ModelData, residues: number[]): ModelData[] {
  if (residues.length === 0) return [];
  const atoms = residues.flatMap((residue) => [...atomsOf(model, residue)]);
  const gathered = gatherModel(model, [{ atoms }]);
  if (residues.length === 1) return [gathered];
  const places = [...residues.keys()];
  const middle = places.length >> 1;
  return [places.slice(0, middle), places.slice(middle)].flatMap((half) =>
    separateResidues(gathered, half),
  );
}
