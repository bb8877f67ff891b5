import { distanceBetween } from '../math/vector.js';
import type { BondList } from '../model/bond-list.js';
import { atomsOf, coexist, type AtomColumns, type AtomTable } from '../model/columns.js';
import { longestCovalentBond } from '../model/covalent-contacts.js';
import { HYDROGEN } from '../model/elements.js';
import {
  isNucleotideName,
  isStandardResidueName,
  modernAtomName,
  parentResidueName,
} from '../model/nomenclature.js';
import type { BondTemplate } from '../model/structure-file.js';
import { textAt } from '../model/text-column.js';
import { appendTo } from './addresses.js';
import BUNDLED from './component-bonds.json';

/** Poor geometry keeps its bonds; a molecule split across a periodic box does not. */
const LONGEST_BOND_ANGSTROM = 3;
/** A ligand is taken for the template's compound if this share of the bonds has a normal length. */
const LEAST_NORMAL_SHARE = 0.8;
const ORDER_SYMBOLS = '-=#';
/** A residue larger than any compound is a whole molecule under one name. */
const MOST_TEMPLATE_ATOMS = 2000;

/** A template laid over one list of atom names. Atoms are given by their place in that list. */
interface Match {
  bonds: { first: number; second: number; order: number }[];
  covered: number[];
  isStandard: boolean;
}

function bundledTemplate(compound: string): BondTemplate {
  if (!Object.hasOwn(BUNDLED, compound)) return [];
  return BUNDLED[compound as keyof typeof BUNDLED].split(' ').map((bond) => {
    const [first, symbol, second] = bond.split(/([-=#])/);
    return [first, second, ORDER_SYMBOLS.indexOf(symbol) + 1];
  });
}

function matchTemplates(
  atoms: AtomColumns,
  members: Uint32Array,
  fileTemplates: Map<string, BondTemplate>,
): Match {
  const compounds = Array.from(members, (atom) => textAt(atoms.residueNames, atom));
  const isStandard = isStandardResidueName(compounds[0]);
  const placesByName = new Map<string, number[]>();
  for (const [place, atom] of members.entries()) {
    if (atoms.elements[atom] === HYDROGEN) continue;
    const written = textAt(atoms.names, atom);
    const name = isStandard ? modernAtomName(written) : written;
    // Programs that name atoms by element alone repeat names, and then no template applies.
    const isRepeat = placesByName.get(name)?.some((other) => coexist(atoms, atom, members[other]));
    if (isRepeat) return { bonds: [], covered: [], isStandard };
    appendTo(placesByName, name, place);
  }

  const bonds: Match['bonds'] = [];
  // Under microheterogeneity there are two compounds, and each bonds its own atoms and the shared ones.
  for (const compound of new Set(compounds)) {
    // To CHARMM, GUA is a nucleotide; to the wwPDB it is glutaric acid.
    const isNamesake = isNucleotideName(compound) && !placesByName.has("C1'");
    const template =
      fileTemplates.get(compound) ??
      (isNamesake ? [] : bundledTemplate(parentResidueName(compound)));
    for (const [firstName, secondName, order] of template) {
      for (const first of placesByName.get(firstName) ?? []) {
        for (const second of placesByName.get(secondName) ?? []) {
          const isOurs = compounds[first] === compound || compounds[second] === compound;
          if (isOurs && first !== second && coexist(atoms, members[first], members[second])) {
            bonds.push({ first, second, order });
          }
        }
      }
    }
  }
  return {
    bonds,
    covered: [...new Set(bonds.flatMap(({ first, second }) => [first, second]))],
    isStandard,
  };
}

/** Equal for residues with the same atoms in the same order, of which a structure has few kinds. */
function layoutKey({ names, residueNames, altLocs }: AtomColumns, members: Uint32Array): string {
  let key = String(residueNames.codes[members[0]]);
  for (const atom of members) {
    const altLoc = altLocs.codes[atom];
    key +=
      altLoc === 0
        ? ` ${names.codes[atom]}`
        : ` ${names.codes[atom]}/${altLoc}/${residueNames.codes[atom]}`;
  }
  return key;
}

/**
 * Adds the bonds that residues' templates list, the file's own templates before the bundled ones.
 * Returns a flag for each atom whose bonds within its residue are thereby settled.
 */
export function addTemplateBonds(
  bonds: BondList,
  table: AtomTable,
  fileTemplates: Map<string, BondTemplate>,
): Uint8Array {
  const { atoms } = table;
  const { elements, positions } = atoms;
  const matches = new Map<string, Match>();
  const settled = new Uint8Array(atoms.count);
  const hasNormalLength = (a: number, b: number): boolean =>
    distanceBetween(positions, a, b) <= longestCovalentBond(elements[a], elements[b]);

  for (let residue = 0; residue < table.residues.count; residue++) {
    const members = atomsOf(table, residue);
    if (members.length === 1 || members.length > MOST_TEMPLATE_ATOMS) continue;
    const key = layoutKey(atoms, members);
    const match = matches.get(key) ?? matchTemplates(atoms, members, fileTemplates);
    matches.set(key, match);

    // A user's own ligand can share its three letters with an unrelated compound.
    if (!match.isStandard) {
      const normal = match.bonds.filter(({ first, second }) =>
        hasNormalLength(members[first], members[second]),
      );
      if (normal.length < LEAST_NORMAL_SHARE * match.bonds.length) continue;
    }
    for (const { first, second, order } of match.bonds) {
      const isTooLong =
        distanceBetween(positions, members[first], members[second]) > LONGEST_BOND_ANGSTROM;
      if (!isTooLong) bonds.add(members[first], members[second], order);
    }
    for (const place of match.covered) settled[members[place]] = 1;
  }
  return settled;
}
