import type { AtomRecord } from '../../core/model/records.js';
import type { Structure } from '../../core/model/structure.js';
import type { ColorScheme, Representation } from '../../core/scene/looks.js';

export const REPRESENTATION_LABELS: Record<Representation, string> = {
  auto: 'Auto style',
  cartoon: 'Cartoon',
  'ball-stick': 'Ball and stick',
  stick: 'Sticks',
  line: 'Lines',
  spacefill: 'Spacefill',
};

export const COLOR_SCHEME_LABELS: Record<ColorScheme, string> = {
  auto: 'Auto colour',
  element: 'Element',
  chain: 'Chain',
  'residue-index': 'Residue index',
  'secondary-structure': 'Secondary structure',
  'b-factor': 'B-factor',
  plddt: 'pLDDT',
};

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

export function describeStructure(structure: Structure | null): string {
  if (!structure) return 'Molecule viewer';
  const { id, title } = structure.properties as Partial<Record<string, string>>;
  const counted = (count: number, noun: string): string =>
    `${count} ${noun}${count === 1 ? '' : 's'}`;
  const size = `${counted(structure.atomCount, 'atom')} in ${counted(structure.chainIds.length, 'chain')}`;
  return `${title ?? id ?? 'Molecular structure'}: ${size}. Arrow keys turn it; plus and minus zoom.`;
}
