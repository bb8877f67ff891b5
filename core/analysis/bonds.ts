import { BondList } from '../model/bond-list.js';
import {
  atomsOf,
  coexist,
  inSameChain,
  NONE,
  residueName,
  type AtomTable,
  type Bonds,
} from '../model/columns.js';
import {
  addCovalentContacts,
  CROWDED_WARNING,
  type ContactRule,
} from '../model/covalent-contacts.js';
import { CARBON, HYDROGEN, isMetal } from '../model/elements.js';
import {
  createAtomFinder,
  isStandardResidueName,
  isWaterName,
  modernAtomName,
  parentResidueName,
} from '../model/nomenclature.js';
import type { StructureFile } from '../model/structure-file.js';
import { addTemplateBonds } from './bond-templates.js';
import { addListedBonds } from './listed-bonds.js';

/** With disulfides, the only contacts between two standard residues that are bonds and not clashes. */
const BACKBONE_LINKS = new Set(['C N', 'N C', "O3' P", "P O3'"]);
/** One atom of each such link is enough to find it. */
const LINK_ATOMS = new Set(['N', 'P', 'SG']);

/** Decides which close pairs are bonds, given that templates have `settled` some atoms. */
function createContactRule(table: AtomTable, settled: Uint8Array): ContactRule {
  const { atoms } = table;
  const { elements, residues, names, residueNames } = atoms;
  const isStandard = residueNames.values.map(isStandardResidueName);
  const isWater = residueNames.values.map(isWaterName);
  const modernNames = names.values.map(modernAtomName);

  const canLink = modernNames.map((name) => LINK_ATOMS.has(name));

  const isPassive = (atom: number): boolean =>
    settled[atom] === 1 && isStandard[residueNames.codes[atom]] && !canLink[names.codes[atom]];

  // A standard residue's carbons, but for its carbonyl, take another bond only on the file's word.
  const isSaturated = (atom: number): boolean =>
    isPassive(atom) && elements[atom] === CARBON && modernNames[names.codes[atom]] !== 'C';

  const permits = (a: number, b: number): boolean => {
    if (!coexist(atoms, a, b)) return false;
    if (residues[a] === residues[b]) return !(settled[a] && settled[b]);
    const compoundA = residueNames.codes[a];
    const compoundB = residueNames.codes[b];
    if (isWater[compoundA] || isWater[compoundB]) return false;
    // Coordination is a matter of judgement, so it is left to the file's own records.
    if (isMetal(elements[a]) || isMetal(elements[b])) return false;
    if (!isStandard[compoundA] || !isStandard[compoundB]) return !isSaturated(a) && !isSaturated(b);

    const link = `${modernNames[names.codes[a]]} ${modernNames[names.codes[b]]}`;
    // Superposed copies of a chain lie within bonding distance of each other all along.
    const mayFollow =
      Math.abs(residues[a] - residues[b]) === 1 || inSameChain(table, residues[a], residues[b]);
    return link === 'SG SG' || (mayFollow && BACKBONE_LINKS.has(link));
  };
  return { permits, isPassive };
}

/** The dictionary's histidine has ND1=CE1, which is wrong when only ND1 carries a hydrogen. */
function fixHistidineTautomers(bonds: BondList, table: AtomTable): void {
  const findAtom = createAtomFinder(table);
  for (let residue = 0; residue < table.residues.count; residue++) {
    if (parentResidueName(residueName(table, residue)) !== 'HIS') continue;
    const [delta, carbon, epsilon] = ['ND1', 'CE1', 'NE2'].map((name) => findAtom(residue, name));
    if ([delta, carbon, epsilon].includes(NONE)) continue;
    const isProtonated = (nitrogen: number): boolean =>
      atomsOf(table, residue).some(
        (atom) => table.atoms.elements[atom] === HYDROGEN && bonds.has(atom, nitrogen),
      );
    if (
      isProtonated(delta) &&
      !isProtonated(epsilon) &&
      bonds.has(delta, carbon) &&
      bonds.has(carbon, epsilon)
    ) {
      bonds.add(delta, carbon, 1);
      bonds.add(carbon, epsilon, 2);
    }
  }
}

/** Bonds from the file's records, residue templates and distances. Templates decide the orders. */
export function perceiveBonds(
  table: AtomTable,
  file: StructureFile,
  warn: (message: string) => void,
): Bonds {
  const bonds = new BondList(table.atoms.count);
  const unmatchedCount = addListedBonds(bonds, table, file.listedBonds);
  if (unmatchedCount > 0) {
    warn(
      `${unmatchedCount} listed bonds name atoms that are absent or far apart, and were left out.`,
    );
  }
  const settled = addTemplateBonds(bonds, table, file.templates);
  if (!addCovalentContacts(bonds, table.atoms, createContactRule(table, settled)))
    warn(CROWDED_WARNING);
  fixHistidineTautomers(bonds, table);
  return bonds.toBonds();
}
