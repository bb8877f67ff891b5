import type { BondList } from '../model/bond-list.js';
import { atomsOf, coexist, type AtomTable } from '../model/columns.js';
import { isStandardResidueName, modernAtomName, parentResidueName } from '../model/nomenclature.js';
import type { BondTemplate } from '../model/structure-file.js';
import { distanceBetween } from '../math/vector.js';
import { COVALENT_RADII, HYDROGEN } from '../model/elements.js';
import BUNDLED from './component-bonds.json';

/** Poor geometry keeps its bonds; a molecule split across a periodic box does not. */
const TOLERANCE_ANGSTROM = 0.8;
const ORDER_SYMBOLS = '-=#';

/** For each atom name, its partners' names and the orders. Both directions are listed. */
type PartnerTable = Map<string, Map<string, number>>;

function bundledTemplate(compound: string): BondTemplate | undefined {
  if (!Object.hasOwn(BUNDLED, compound)) return undefined;
  return BUNDLED[compound as keyof typeof BUNDLED].split(' ').map((bond) => {
    const [first, symbol, second] = bond.split(/([-=#])/);
    return [first, second, ORDER_SYMBOLS.indexOf(symbol) + 1];
  });
}

function toPartnerTable(template: BondTemplate): PartnerTable {
  const table: PartnerTable = new Map();
  const link = (from: string, to: string, order: number): void => {
    table.set(from, (table.get(from) ?? new Map<string, number>()).set(to, order));
  };
  for (const [first, second, order] of template) {
    link(first, second, order);
    link(second, first, order);
  }
  return table;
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
  const { names, residueNames, elements, positions } = atoms;
  const modernNames = names.values.map(modernAtomName);
  const partnerTables = residueNames.values.map((compound) =>
    toPartnerTable(
      fileTemplates.get(compound) ?? bundledTemplate(parentResidueName(compound)) ?? [],
    ),
  );
  const isStandard = residueNames.values.map(isStandardResidueName);
  const settled = new Uint8Array(atoms.count);

  for (let residue = 0; residue < table.residues.count; residue++) {
    const members = atomsOf(table, residue);
    const atomsByName = new Map<string, number[]>();
    const found: [first: number, second: number, order: number][] = [];
    let fits = true;

    for (const atom of members) {
      const compound = residueNames.codes[atom];
      const name = (isStandard[compound] ? modernNames : names.values)[names.codes[atom]];
      const partners = partnerTables[compound].get(name);
      if (!partners || elements[atom] === HYDROGEN) continue;
      settled[atom] = 1;
      for (const [partnerName, order] of partners) {
        for (const partner of atomsByName.get(partnerName) ?? []) {
          if (!coexist(atoms, atom, partner)) continue;
          const longest =
            COVALENT_RADII[elements[atom]] + COVALENT_RADII[elements[partner]] + TOLERANCE_ANGSTROM;
          if (distanceBetween(positions, atom, partner) <= longest)
            found.push([atom, partner, order]);
          else fits = false;
        }
      }
      const namesakes = atomsByName.get(name) ?? [];
      // Programs that name atoms by element alone repeat names; no template can then apply.
      if (namesakes.some((namesake) => coexist(atoms, atom, namesake))) fits = false;
      else atomsByName.set(name, [...namesakes, atom]);
    }

    // A user's own ligand can share its three letters with an unrelated compound.
    if (fits || isStandard[residueNames.codes[members[0]]]) {
      for (const [first, second, order] of found) bonds.add(first, second, order);
    }
    if (!fits) for (const atom of members) settled[atom] = 0;
  }
  return settled;
}
