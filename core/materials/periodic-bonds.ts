// Bonds by distance, within a cell and across its faces, and how ligands are bound to metals.
import { IDENTITY } from '../math/transform.js';
import { add, distanceBetween, scale, subtract, type Vector } from '../math/vector.js';
import { coexist, type ModelData } from '../model/columns.js';
import { longestCovalentBond, SHORTEST_BOND_ANGSTROM } from '../model/covalent-contacts.js';
import { LONGEST_METAL_BOND_ANGSTROM } from '../model/crystal-bonds.js';
import { HYDROGEN, isMetal } from '../model/elements.js';
import { crystalOf, findContacts, type Contact, type Crystal } from './crystal.js';

/** An atom in one cell of the crystal. */
export interface Image {
  atom: number;
  shift: Vector;
}

export interface Link extends Image {
  bond: number;
}

export interface Coordination {
  metal: number;
  /** The ligand's atoms that are bonded to the metal and, in a chain or ring, to each other. */
  atoms: number[];
  /** Their count: the η of η⁵-cyclopentadienyl. */
  hapticity: number;
}

export const keyOf = ({ atom, shift }: Image): string => `${atom} ${shift.join(' ')}`;

/** By the viewer's rules: covalent radii, no bonds between a salt's cations, and one partner for a hydrogen. */
export function findPeriodicBonds(crystal: Crystal): Contact[] {
  const { elements, altLocs } = crystal;
  const isAlloy = elements.every(isMetal);
  const reach = Math.max(...[...new Set(elements)].map((own) => longestCovalentBond(own, own)));
  const near = findContacts(crystal, reach).filter(({ first, second, distance }) => {
    if (altLocs && !coexist({ altLocs }, first, second)) return false;
    const [a, b] = [elements[first], elements[second]];
    if (!a || !b || distance < SHORTEST_BOND_ANGSTROM || distance > longestCovalentBond(a, b))
      return false;
    return isAlloy || !isMetal(a) || !isMetal(b) || distance < LONGEST_METAL_BOND_ANGSTROM;
  });
  const hydrogensOf = ({ first, second }: Contact): number[] =>
    [first, second].filter((atom) => elements[atom] === HYDROGEN);
  const isLastResort = (contact: Contact): boolean =>
    hydrogensOf(contact).length > 1 ||
    isMetal(elements[contact.first]) ||
    isMetal(elements[contact.second]);
  const rankOf = (contact: Contact): number =>
    contact.distance + (isLastResort(contact) ? reach : 0);
  const best = new Map<number, Contact>();
  for (const contact of near)
    for (const hydrogen of hydrogensOf(contact))
      if (rankOf(contact) <= rankOf(best.get(hydrogen) ?? contact)) best.set(hydrogen, contact);
  return near.filter((contact) => hydrogensOf(contact).every((atom) => best.get(atom) === contact));
}

export function linksOf(bonds: Contact[], atomCount: number): Link[][] {
  const links = Array.from({ length: atomCount }, (): Link[] => []);
  for (const [bond, { first, second, shift }] of bonds.entries()) {
    links[first].push({ atom: second, shift, bond });
    links[second].push({ atom: first, shift: subtract([0, 0, 0], shift), bond });
  }
  return links;
}

/** The images that are bonded to one. */
export const linksFrom = (links: Link[][], from: Image): Link[] =>
  links[from.atom].map((link) => ({ ...link, shift: add(link.shift, from.shift) }));

/** A cell so large that a molecule meets none of its images. */
function inVacuum({ atoms: { elements, positions, altLocs } }: ModelData): Crystal {
  const side = elements.reduce(
    (most, _, atom) => Math.max(most, distanceBetween(positions, 0, atom)),
    0,
  );
  const [a, b, c] = IDENTITY.rotation.map((axis) => scale(axis, 2 * side + 20));
  return { elements, positions, altLocs, lattice: [a, b, c] };
}

export function findHapticities(model: ModelData): Coordination[] {
  const crystal = model.cell ? crystalOf(model) : inVacuum(model);
  const { elements } = crystal;
  const links = linksOf(findPeriodicBonds(crystal), elements.length);
  return links.flatMap((own, metal) => {
    if (!isMetal(elements[metal])) return [];
    const donors = new Map(
      own.filter(({ atom }) => !isMetal(elements[atom])).map((link) => [keyOf(link), link]),
    );
    const found: Coordination[] = [];
    for (const [key, start] of donors) {
      const group = [start];
      donors.delete(key);
      for (const member of group)
        group.push(...linksFrom(links, member).filter((link) => donors.delete(keyOf(link))));
      const atoms = group.map(({ atom }) => atom).sort((a, b) => a - b);
      found.push({ metal, atoms, hapticity: atoms.length });
    }
    return found;
  });
}
