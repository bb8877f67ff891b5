import type { AtomRecord } from '../../../core/model/atom.js';
import type { Structure } from '../../../core/model/structure.js';

export const KEY_HINT = 'Arrow keys turn it; plus and minus zoom.';

/** As in `CA · HIS 87 · chain A`. */
export function atomLabel(atom: AtomRecord, hasPlddt: boolean): string {
  const parts = [
    atom.altLoc ? `${atom.name} (${atom.altLoc})` : atom.name,
    `${atom.residueName} ${atom.residueNumber}${atom.insertionCode}`,
  ];
  if (atom.chainId) parts.push(`chain ${atom.chainId}`);
  if (hasPlddt) parts.push(`pLDDT ${atom.bFactor}`);
  return parts.join(' · ');
}

export function describeStructure(structure: Structure): string {
  const { id = 'Molecular structure' }: Partial<Record<string, string>> = structure.properties;
  const counted = (count: number, noun: string): string =>
    `${count} ${noun}${count === 1 ? '' : 's'}`;
  const size = `${counted(structure.atomCount, 'atom')} in ${counted(structure.chainIds.length, 'chain')}`;
  return `${structure.title || id}: ${size}. ${KEY_HINT}`;
}
