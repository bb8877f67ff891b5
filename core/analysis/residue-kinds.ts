import {
  atomsOf,
  kindOf,
  NONE,
  RESIDUE_KINDS,
  residueName,
  type AtomTable,
  type Bonds,
  type ResidueKind,
} from '../model/columns.js';
import { CARBON, HYDROGEN, NITROGEN, OXYGEN, PHOSPHORUS } from '../model/elements.js';
import {
  isAminoAcidName,
  isNucleotideName,
  isWaterName,
  modernAtomName,
  type AtomFinder,
} from '../model/nomenclature.js';

/** A bond that continues a backbone: from a carbonyl to a nitrogen, or from O3' to a phosphorus. */
export interface BackboneLink {
  from: number;
  to: number;
  kind: 'protein' | 'nucleic';
}

/** One end must have its standard name; the other may be in a residue that names atoms its own way. */
export function findBackboneLinks({ atoms }: AtomTable, bonds: Bonds): BackboneLink[] {
  const { elements, residues, names } = atoms;
  const modernNames = names.values.map(modernAtomName);
  const links: BackboneLink[] = [];

  const consider = (tail: number, head: number): void => {
    const tailName = modernNames[names.codes[tail]];
    const headName = modernNames[names.codes[head]];
    const [from, to] = [residues[tail], residues[head]];
    const isNext = to === from + 1;
    const isLink = (standardTail: string, standardHead: string): boolean =>
      isNext
        ? tailName === standardTail || headName === standardHead
        : tailName === standardTail && headName === standardHead;

    if (elements[tail] === CARBON && elements[head] === NITROGEN && isLink('C', 'N')) {
      links.push({ from, to, kind: 'protein' });
    } else if (elements[tail] === OXYGEN && elements[head] === PHOSPHORUS && isLink("O3'", 'P')) {
      links.push({ from, to, kind: 'nucleic' });
    }
  };

  for (let bond = 0; bond < bonds.count; bond++) {
    const first = bonds.atoms[2 * bond];
    const second = bonds.atoms[2 * bond + 1];
    if (residues[first] === residues[second]) continue;
    consider(first, second);
    consider(second, first);
  }
  return links;
}

function kindByItself(table: AtomTable, residue: number, findAtom: AtomFinder): ResidueKind {
  const { elements, names, hetero } = table.atoms;
  const members = atomsOf(table, residue);
  const [first] = members;
  const name = residueName(table, residue);
  const has = (atomName: string): boolean => findAtom(residue, atomName) !== NONE;

  if (isWaterName(name)) return 'water';
  // A free amino acid or nucleotide bound as a ligand is written as HETATM.
  if (!hetero[first]) {
    if (isAminoAcidName(name) && (name !== 'UNK' || has('CA'))) return 'protein';
    if (isNucleotideName(name) && (has('P') || has("C3'"))) return 'nucleic';
  }
  if (members.every((atom) => names.codes[atom] === names.codes[first])) {
    if (has('CA') && elements[first] === CARBON) return 'protein';
    const isLoneAtom = members.length === 1 || table.atoms.altLocs.codes[first] !== 0;
    const canBeIon = ![0, HYDROGEN, CARBON, NITROGEN, OXYGEN].includes(elements[first]);
    if (isLoneAtom && canBeIon) return 'ion';
  }
  return 'ligand';
}

/** Modified residues and caps are polymer because of what they are bonded to, whatever their name. */
export function classifyResidues(
  table: AtomTable,
  links: BackboneLink[],
  findAtom: AtomFinder,
): Uint8Array {
  const kinds = new Uint8Array(table.residues.count);
  const setKind = (residue: number, kind: ResidueKind): void => {
    kinds[residue] = RESIDUE_KINDS.indexOf(kind);
  };
  for (let residue = 0; residue < kinds.length; residue++) {
    setKind(residue, kindByItself(table, residue, findAtom));
  }

  const isMonomer = (residue: number, kind: BackboneLink['kind']): boolean =>
    kindOf({ kinds }, residue) === kind ||
    findAtom(residue, kind === 'protein' ? 'CA' : "C3'") !== NONE;
  for (const { from, to, kind } of links) {
    if (!isMonomer(from, kind) && !isMonomer(to, kind)) continue;
    for (const residue of [from, to]) {
      if (kindOf({ kinds }, residue) === 'ligand') setKind(residue, kind);
    }
  }
  return kinds;
}
