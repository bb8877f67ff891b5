import type { Phrase } from '../../../core/runtime/phrases.js';
import type { ColorScheme, Representation } from '../../../core/scene/looks.js';

export const REPRESENTATION_LABELS: Record<Representation, Phrase> = {
  auto: 'Auto style',
  cartoon: 'Cartoon',
  'ball-stick': 'Ball and stick',
  stick: 'Sticks',
  line: 'Lines',
  spacefill: 'Spacefill',
  surface: 'Surface',
  'accessible-surface': 'Accessible surface',
  'gaussian-surface': 'Gaussian surface',
};

export const COLOR_SCHEME_LABELS: Record<ColorScheme, Phrase> = {
  auto: 'Auto colour',
  element: 'Element',
  chain: 'Chain',
  'residue-index': 'Residue index',
  'secondary-structure': 'Secondary structure',
  'b-factor': 'B-factor',
  plddt: 'pLDDT',
  hydrophobicity: 'Hydrophobicity',
  'partial-charge': 'Partial charge',
  potential: 'Potential',
  volume: 'Volume',
};
