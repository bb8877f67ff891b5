import { pointAt, type Vector } from '../../math/vector.js';
import { backboneRuns } from '../../model/backbone-runs.js';
import {
  kindOf,
  NONE,
  residueName,
  type AtomTable,
  type PolymerColumns,
} from '../../model/columns.js';
import { createAtomFinder } from '../../model/nomenclature.js';

/** An amino acid with all four backbone atoms, in its first alternate location. */
export interface Peptide {
  residue: number;
  /** Peptides with the same number here are joined without a break. */
  stretch: number;
  isProline: boolean;
  nitrogen: Vector;
  alphaCarbon: Vector;
  carbon: Vector;
  oxygen: Vector;
}

export function listPeptides(table: AtomTable, polymer: PolymerColumns): Peptide[] {
  const findAtom = createAtomFinder(table);
  const peptides: Peptide[] = [];
  let stretch = 0;
  for (const run of backboneRuns(polymer)) {
    if (kindOf(polymer, run[0]) !== 'protein') continue;
    stretch++;
    for (const residue of run) {
      const atoms = ['N', 'CA', 'C', 'O'].map((name) => findAtom(residue, name));
      if (atoms.includes(NONE)) {
        stretch++;
        continue;
      }
      const [nitrogen, alphaCarbon, carbon, oxygen] = atoms.map((atom) =>
        pointAt(table.atoms.positions, atom),
      );
      const isProline = residueName(table, residue) === 'PRO';
      peptides.push({ residue, stretch, isProline, nitrogen, alphaCarbon, carbon, oxygen });
    }
  }
  return peptides;
}

/** Whether the peptides from `first` to `last` all exist and are joined. */
export function isUnbroken(peptides: Peptide[], first: number, last: number): boolean {
  return first >= 0 && last < peptides.length && peptides[first].stretch === peptides[last].stretch;
}
