import { atomsOf, residueName, type AtomTable, type ModelData } from '../../model/columns.js';
import {
  isStandardResidueName,
  modernAtomName,
  parentResidueName,
} from '../../model/nomenclature.js';
import { textAt } from '../../model/text-column.js';
import type { Template } from './parameter-set.js';

const MOST_NAMED = 8;

/** As in `A:423 LYS`. */
export function describeResidue(table: AtomTable, residue: number): string {
  const { chainIds, numbers, insertionCodes } = table.residues;
  const chain = textAt(chainIds, residue);
  return `${chain && `${chain}:`}${numbers[residue]}${textAt(insertionCodes, residue)} ${residueName(table, residue)}`;
}

const listed = (names: string[]): string =>
  `${names.slice(0, MOST_NAMED).join(', ')}${names.length > MOST_NAMED ? ' and more' : ''}`;

/** Names the template that a residue is nearest to, how the two differ, and what to do. */
export function explainMismatch(
  model: ModelData,
  residue: number,
  templates: Map<string, Template>,
): string {
  const written = residueName(model, residue);
  const names = Array.from(atomsOf(model, residue), (atom) =>
    modernAtomName(textAt(model.atoms.names, atom)),
  );
  const nearest = [...templates]
    .map(([name, template]) => {
      const lacking = template.names.filter((own) => !names.includes(own));
      const extra = names.filter((own) => !template.names.includes(own));
      const isKin = parentResidueName(name) === parentResidueName(written);
      return {
        name,
        lacking,
        extra,
        distance: lacking.length + 2 * extra.length + (isKin ? 0 : 1000),
      };
    })
    .reduce((best, next) => (next.distance < best.distance ? next : best));
  const differences = [
    nearest.lacking.length > 0 && `lacks ${listed(nearest.lacking)}`,
    nearest.extra.length > 0 && `also has ${listed(nearest.extra)}`,
  ].filter(Boolean);
  const remedy = isStandardResidueName(written)
    ? 'Use prepare to repair it.'
    : 'Give a .lib and a .frcmod for it as the parameters; or use prepare, which replaces it, removes it, or with keepLigands completes it.';
  return `No template matches ${describeResidue(model, residue)}. Beside the nearest, ${nearest.name}, it ${differences.join(' and ') || 'is bonded otherwise'}. ${remedy}`;
}
