// What an MDL molfile says of a molecule beyond its elements, charges and bonds.

/** Rarely set. Each has the meaning of its field in BIOVIA's "CTfile Formats". */
export interface AtomNote {
  /** Of an atom that is no element, such as `R#` or `*`. */
  symbol?: string;
  alias?: string;
  /** 1 is a singlet, 2 a doublet and 3 a triplet. */
  radical?: number;
  parity?: number;
  valence?: number;
  mapNumber?: number;
  rGroup?: number;
}

export interface SGroup {
  /** Such as `SUP` for an abbreviation, `SRU` for a repeating unit or `DAT` for data. */
  type: string;
  atoms: number[];
  /** Those that cross its edge, or for data those that it is about. */
  bonds: number[];
  /** Of a multiple group: the atoms that are drawn. */
  parentAtoms: number[];
  /** Each as x1, y1, x2, y2. */
  brackets: number[][];
  bondVectors: { bond: number; x: number; y: number }[];
  attachments: { atom: number; leavingAtom: number | null; id: string }[];
  /** The index of the group that holds it. */
  parent: number | null;
  /** By their V3000 keywords: LABEL, MULT, CONNECT, FIELDNAME, FIELDDATA and so on. */
  fields: Record<string, string>;
}

export interface StereoGroup {
  type: 'abs' | 'or' | 'and';
  atoms: number[];
}

/** A V3000 collection that is not about stereocentres, such as a highlight. */
export interface Collection {
  name: string;
  atoms: number[];
  bonds: number[];
}

export interface MolfileNotes {
  comment: string;
  isChiral: boolean;
  sgroups: SGroup[];
  stereoGroups: StereoGroup[];
  collections: Collection[];
}

export const emptySGroup = (type: string): SGroup => ({
  type,
  atoms: [],
  bonds: [],
  parentAtoms: [],
  brackets: [],
  bondVectors: [],
  attachments: [],
  parent: null,
  fields: {},
});

/** The two maps give each atom's and bond's new index, or a negative one. What is lost is left out. */
export function renumberNotes(
  notes: MolfileNotes,
  newAtoms: Int32Array,
  newBonds: Int32Array,
): MolfileNotes {
  const kept = (indices: number[], map: Int32Array): number[] =>
    indices.map((index) => map[index]).filter((index) => index >= 0);
  const sgroups = notes.sgroups.filter(
    ({ atoms }) => atoms.length === 0 || kept(atoms, newAtoms).length > 0,
  );
  const renumberGroup = (group: SGroup): SGroup => {
    const parent = group.parent === null ? -1 : sgroups.indexOf(notes.sgroups[group.parent]);
    return {
      ...structuredClone(group),
      atoms: kept(group.atoms, newAtoms),
      bonds: kept(group.bonds, newBonds),
      parentAtoms: kept(group.parentAtoms, newAtoms),
      bondVectors: group.bondVectors
        .map((vector) => ({ ...vector, bond: newBonds[vector.bond] }))
        .filter(({ bond }) => bond >= 0),
      attachments: group.attachments
        .map(({ atom, leavingAtom, id }) => ({
          atom: newAtoms[atom],
          leavingAtom: kept(leavingAtom === null ? [] : [leavingAtom], newAtoms).at(0) ?? null,
          id,
        }))
        .filter(({ atom }) => atom >= 0),
      parent: parent < 0 ? null : parent,
    };
  };
  return {
    ...notes,
    sgroups: sgroups.map(renumberGroup),
    stereoGroups: notes.stereoGroups
      .map(({ type, atoms }) => ({ type, atoms: kept(atoms, newAtoms) }))
      .filter(({ atoms }) => atoms.length > 0),
    collections: notes.collections
      .map(({ name, atoms, bonds }) => ({
        name,
        atoms: kept(atoms, newAtoms),
        bonds: kept(bonds, newBonds),
      }))
      .filter(({ atoms, bonds }) => atoms.length + bonds.length > 0),
  };
}
