// What the three GROMACS files must agree on.
import { distinctNames } from '../../io/write/fields.js';
import { centroidOf } from '../../math/transform.js';
import { length, pointAt, subtract } from '../../math/vector.js';
import { textAt } from '../../model/text-column.js';
import { plainWord, type ExportedSystem } from './exported-system.js';

const NAME_WIDTH = 5;
const SPARE_ANGSTROM = 10;

export function gromacsNames({ model }: ExportedSystem): {
  names: string[];
  residueNames: string[];
} {
  const names = distinctNames(model, NAME_WIDTH).map((name) => plainWord(name, NAME_WIDTH) || 'X');
  const residueNames = names.map(
    (_, atom) => plainWord(textAt(model.atoms.residueNames, atom), NAME_WIDTH) || 'UNL',
  );
  return { names, residueNames };
}

/** GROMACS runs only in a box, with a cutoff. For a system with neither, this one takes in every pair. In Å. */
export function openCutoffOf({ positions, system }: ExportedSystem): number {
  const center = centroidOf(positions);
  let radius = 0;
  for (let atom = 0; atom < system.atomCount; atom++)
    radius = Math.max(radius, length(subtract(pointAt(positions, atom), center)));
  return Math.ceil(2 * radius + SPARE_ANGSTROM);
}

/** Short, and with all the digits that matter. */
export const written = (value: number): string => String(Number(value.toPrecision(10)));
