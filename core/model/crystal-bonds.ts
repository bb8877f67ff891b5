import { distanceBetween } from '../math/vector.js';
import { BondList } from './bond-list.js';
import { coexist, type AtomColumns, type Bonds } from './columns.js';
import { addCovalentContacts, CROWDED_WARNING } from './covalent-contacts.js';
import { isMetal } from './elements.js';

/** Clusters have such bonds; the metals of oxides and halides are farther apart. */
export const LONGEST_METAL_BOND_ANGSTROM = 2.8;

type Sites = Pick<AtomColumns, 'elements' | 'positions' | 'altLocs'>;

/** By distance. The cations of a salt lie within their covalent radii of each other, but are not bonded. */
export function crystalBonds(sites: Sites, warnings: string[] = []): Bonds {
  const { elements, positions } = sites;
  const isAlloy = elements.every(isMetal);
  const permits = (first: number, second: number): boolean => {
    if (!coexist(sites, first, second)) return false;
    if (isAlloy || !isMetal(elements[first]) || !isMetal(elements[second])) return true;
    return distanceBetween(positions, first, second) < LONGEST_METAL_BOND_ANGSTROM;
  };
  const bonds = new BondList(elements.length);
  if (!addCovalentContacts(bonds, sites, { permits, isPassive: () => false }))
    warnings.push(CROWDED_WARNING);
  return bonds.toBonds();
}
