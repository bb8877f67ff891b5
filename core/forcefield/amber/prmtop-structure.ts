import { Prmtop } from '../../io/amber/prmtop.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import { BondList } from '../../model/bond-list.js';
import { HYDROGEN } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { partnersIn } from '../system.js';
import { readAtomTable } from './prmtop-atoms.js';
import { readCounts, readTerms } from './prmtop-terms.js';

/** A topology's atoms and bonds, whatever its force field, with every position zero. */
export function readPrmtopStructure(text: string): StructureFile {
  const file = new Prmtop(text);
  const counts = readCounts(file);
  checkAtomCount(counts.atoms);
  const masses = file.numbers('MASS', counts.atoms);
  const pairs = readTerms(file, counts, 'BOND', []).map(({ atoms }) => atoms);
  const table = readAtomTable(file, counts, masses, partnersIn(pairs, counts.atoms));
  const { elements } = table.atoms;
  const bonds = new BondList(counts.atoms);
  // The bonds between a water's hydrogens, and to virtual sites, are only devices.
  for (const ends of pairs)
    if (ends.every((atom) => masses[atom] > 0) && ends.some((atom) => elements[atom] !== HYDROGEN))
      bonds.add(ends[0], ends[1]);
  return { ...emptyStructureFile(), models: [{ ...table, bonds: bonds.toBonds(), cell: null }] };
}
