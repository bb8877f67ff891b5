import type { AtomRecord } from '../../../core/model/atom.js';
import { ELEMENT_SYMBOLS } from '../../../core/model/elements.js';
import type { Structure } from '../../../core/model/structure.js';
import { translate } from '../../../core/runtime/strings.js';

/** A larger structure is told by its residues and chains, and not by its elements. */
const MOST_ATOMS_BY_ELEMENT = 300;

/** As in `CA · HIS 87 · chain A`. */
export function atomLabel(atom: AtomRecord, hasPlddt: boolean): string {
  const parts = [
    atom.altLoc ? `${atom.name} (${atom.altLoc})` : atom.name,
    `${atom.residueName} ${atom.residueNumber}${atom.insertionCode}`,
  ];
  if (atom.chainId) parts.push(translate('chain {id}', { id: atom.chainId }));
  if (hasPlddt) parts.push(`pLDDT ${atom.bFactor}`);
  return parts.join(' · ');
}

function countElements({ elements }: Structure): string {
  const counts = new Map<number, number>();
  for (const element of elements) counts.set(element, (counts.get(element) ?? 0) + 1);
  return Array.from(counts, ([element, count]) => `${count} ${ELEMENT_SYMBOLS[element]}`).join(
    ', ',
  );
}

export function describeStructure(structure: Structure): string {
  const properties: Partial<Record<string, string>> = structure.properties;
  const { title, atomCount, residueCount, chainIds } = structure;
  const atoms = translate(atomCount === 1 ? '1 atom' : '{count} atoms', { count: atomCount });
  const chains = translate(chainIds.length === 1 ? '1 chain' : '{count} chains', {
    count: chainIds.length,
  });
  const parts =
    residueCount > 1 || atomCount > MOST_ATOMS_BY_ELEMENT
      ? `${translate('{count} residues', { count: residueCount })}, ${chains}`
      : countElements(structure);
  return `${title || (properties.id ?? translate('Molecular structure'))}: ${atoms}, ${parts}`;
}
