import { atomsOf, kindOf, residueName, type ModelData, type ResidueKind } from './columns.js';
import { ELEMENT_SYMBOLS } from './elements.js';
import { textAt } from './text-column.js';

/** A copy of one atom's row, with its place in the hierarchy. Absent text is `''`. */
export interface AtomRecord {
  index: number;
  name: string;
  /** The element's symbol; `X` for a virtual site or an unknown atom. */
  element: string;
  position: [x: number, y: number, z: number];
  serial: number;
  altLoc: string;
  occupancy: number;
  /** In Å², or pLDDT in a predicted model; NaN where the file has none. */
  bFactor: number;
  /** U11, U22, U33, U12, U13, U23 in Å². */
  anisotropy: number[] | null;
  formalCharge: number;
  hetero: boolean;
  residueIndex: number;
  residueName: string;
  residueNumber: number;
  insertionCode: string;
  chainId: string;
}

/** A copy of one residue's row. Absent text is `''`. */
export interface ResidueRecord {
  index: number;
  name: string;
  number: number;
  insertionCode: string;
  chainId: string;
  segmentId: string;
  kind: ResidueKind;
  /** A DSSP letter, `-` for none: the file's own assignment where it has one. */
  secondaryStructure: string;
  atoms: Uint32Array;
}

export function atomRecord({ atoms, residues }: ModelData, index: number): AtomRecord {
  const residue = atoms.residues[index];
  const [x, y, z] = atoms.positions.subarray(3 * index, 3 * index + 3);
  const anisotropy = atoms.anisotropy?.subarray(6 * index, 6 * index + 6);
  return {
    index,
    name: textAt(atoms.names, index),
    element: ELEMENT_SYMBOLS[atoms.elements[index]],
    position: [x, y, z],
    serial: atoms.serials[index],
    altLoc: textAt(atoms.altLocs, index),
    occupancy: atoms.occupancies[index],
    bFactor: atoms.bFactors[index],
    anisotropy: anisotropy && !Number.isNaN(anisotropy[0]) ? [...anisotropy] : null,
    formalCharge: atoms.formalCharges[index],
    hetero: atoms.hetero[index] === 1,
    residueIndex: residue,
    residueName: textAt(atoms.residueNames, index),
    residueNumber: residues.numbers[residue],
    insertionCode: textAt(residues.insertionCodes, residue),
    chainId: textAt(residues.chainIds, residue),
  };
}

export function residueRecord(model: ModelData, index: number): ResidueRecord {
  const { residues } = model;
  return {
    index,
    name: residueName(model, index),
    number: residues.numbers[index],
    insertionCode: textAt(residues.insertionCodes, index),
    chainId: textAt(residues.chainIds, index),
    segmentId: textAt(residues.segmentIds, index),
    kind: kindOf(model.polymer, index),
    secondaryStructure: model.secondaryStructure[index],
    atoms: atomsOf(model, index).slice(),
  };
}
