import { oneConformation } from '../model/alternates.js';
import { atomsOf, NONE, type ModelData } from '../model/columns.js';

/** The atoms of one alternate location, and a model whose backbone passes through them. */
export function showOneLocation(
  model: ModelData,
  altLoc: string,
): { model: ModelData; drawable: Uint8Array } {
  const drawable = oneConformation(model, altLoc);
  const { codes } = model.atoms.names;
  const traceAtoms = model.polymer.traceAtoms.map((trace, residue) =>
    trace === NONE
      ? NONE
      : (atomsOf(model, residue).find(
          (atom) => drawable[atom] === 1 && codes[atom] === codes[trace],
        ) ?? trace),
  );
  return { model: { ...model, polymer: { ...model.polymer, traceAtoms } }, drawable };
}
