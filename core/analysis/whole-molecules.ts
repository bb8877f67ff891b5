// A simulation's frame as it is best looked at: each molecule whole, and near the largest.
import { boxOfCell, nearestImage } from '../math/box.js';
import { centroidOf, invert, multiply, type Transform } from '../math/transform.js';
import { add, pointAt, subtract, vectorAt, type Vector } from '../math/vector.js';
import { atomsOf, FEWEST_SOLUTE_ATOMS, NONE, type ModelData } from '../model/columns.js';
import { UNKNOWN_ELEMENT } from '../model/elements.js';
import { cellNumbers } from '../model/unit-cell.js';
import { bondGraph, fragmentsOf } from './bond-graph.js';

/** Moves atoms by whole cells, in place. Returns the centre of the largest molecule, or null if all is solvent. */
export function gatherMolecules(model: ModelData, frame: Transform): Vector | null {
  const { positions, residues, elements } = model.atoms;
  const toFractional = invert(frame).rotation;
  const box = model.cellFrame || !model.cell ? null : boxOfCell(cellNumbers(model.cell));
  const shortest = (offset: Vector): Vector =>
    box
      ? nearestImage(offset, box)
      : subtract(
          offset,
          multiply(frame.rotation, vectorAt(multiply(toFractional, offset).map(Math.round), 0)),
        );

  const graph = bondGraph(model);
  // A virtual site has no bond, and goes with its residue.
  for (const [atom, element] of elements.entries()) {
    const [first] = element === UNKNOWN_ELEMENT ? atomsOf(model, residues[atom]) : [atom];
    if (first === atom) continue;
    graph[first].push({ atom, bond: NONE });
    graph[atom].push({ atom: first, bond: NONE });
  }
  const molecules = fragmentsOf(graph);
  const isPlaced = new Uint8Array(elements.length);
  for (const member of molecules.flat()) {
    isPlaced[member] = 1;
    const from = pointAt(positions, member);
    for (const { atom } of graph[member]) {
      if (isPlaced[atom]) continue;
      isPlaced[atom] = 1;
      positions.set(add(from, shortest(subtract(pointAt(positions, atom), from))), 3 * atom);
    }
  }

  const solute = molecules.reduce((largest, molecule) =>
    molecule.length > largest.length ? molecule : largest,
  );
  if (solute.length < FEWEST_SOLUTE_ATOMS) return null;
  const center = centroidOf(positions, solute);
  for (const molecule of molecules) {
    const offset = subtract(centroidOf(positions, molecule), center);
    const shift = subtract(shortest(offset), offset);
    for (const atom of molecule) positions.set(add(pointAt(positions, atom), shift), 3 * atom);
  }
  return center;
}
