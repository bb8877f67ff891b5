import type { Transform } from '../math/transform.js';
import type { EntryNotes, TorsionTree } from './annotations.js';
import type { AtomNote, MolfileNotes } from './molfile-notes.js';
import { textAt, type TextColumn } from './text-column.js';

/** Lengths in Å, angles in degrees. */
export interface UnitCell {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
}

export interface Bonds {
  readonly count: number;
  /** Two atom indices a bond. */
  readonly atoms: Uint32Array;
  /** 1 to 4, with aromatic rings in a Kekulé form. A bond whose order nothing states has 1. */
  readonly orders: Uint8Array;
  /** What the file calls each bond: a molfile's type from 4 (aromatic) to 10, 11 for MOL2's amide, or 0. */
  readonly kinds?: Uint8Array;
  /** A molfile's stereo code, from the bond's first atom: 1 is up, 6 down, and 3 or 4 either. */
  readonly wedges?: Uint8Array;
}

/** A B-factor over its mean square displacement. */
export const B_PER_U = 8 * Math.PI ** 2;

/** In either sign, as in a molfile. */
export const LARGEST_FORMAL_CHARGE = 15;

export const BOND_KINDS = { aromatic: 4, coordinate: 9, hydrogen: 10, amide: 11 } as const;

export interface AtomColumns {
  readonly count: number;
  readonly elements: Uint8Array;
  readonly positions: Float64Array;
  readonly names: TextColumn;
  /** Kept per atom because the conformers of one residue can be different compounds. */
  readonly residueNames: TextColumn;
  readonly altLocs: TextColumn;
  readonly serials: Int32Array;
  readonly occupancies: Float64Array;
  readonly bFactors: Float64Array;
  readonly formalCharges: Int8Array;
  readonly hetero: Uint8Array;
  readonly residues: Uint32Array;
  /** U11, U22, U33, U12, U13, U23 an atom in Å², NaN where the file has none. */
  readonly anisotropy: Float64Array | null;
  partialCharges?: Float64Array;
  radii?: Float64Array;
  /** Mass numbers; 0 for the natural mixture. */
  isotopes?: Uint16Array;
  /** In Å/ps. */
  velocities?: Float64Array;
  /** In the scheme that the model names. */
  types?: TextColumn;
  notes?: (AtomNote | undefined)[];
}

export interface ResidueColumns {
  readonly count: number;
  /** A residue's atoms need not be adjacent in the file, so they are listed. */
  readonly atomOffsets: Uint32Array;
  readonly atomIndices: Uint32Array;
  readonly numbers: Int32Array;
  readonly insertionCodes: TextColumn;
  readonly chainIds: TextColumn;
  readonly segmentIds: TextColumn;
  /** What assemblies refer to: mmCIF's `label_asym_id`, or else the chain id as it was read. */
  readonly subchainIds: TextColumn;
}

export const RESIDUE_KINDS = ['ligand', 'protein', 'nucleic', 'water', 'ion'] as const;
export type ResidueKind = (typeof RESIDUE_KINDS)[number];

export const NONE = -1;

/** What is worked out about each residue, as opposed to read. */
export interface PolymerColumns {
  /** Indices into `RESIDUE_KINDS`. */
  readonly kinds: Uint8Array;
  /** The atom that a backbone trace passes through, or `NONE`. */
  readonly traceAtoms: Int32Array;
  /** The residue bonded next along the backbone, or `NONE`. */
  readonly next: Int32Array;
  /** The residue at which the chain resumes after a missing stretch, or `NONE`. */
  readonly resumesAt: Int32Array;
}

export interface AtomTable {
  readonly atoms: AtomColumns;
  readonly residues: ResidueColumns;
}

/** What some formats say of one model. */
export interface ModelNotes {
  /** Takes fractional coordinates to Å, where the cell does not lie in the standard way. */
  cellFrame?: Transform;
  title?: string;
  properties?: Record<string, string>;
  typeScheme?: 'mol2' | 'autodock';
  /** The coordinates are a 2D drawing. */
  isFlat?: boolean;
  /** Atoms have the hydrogens that their valence calls for, whether or not those are listed. */
  impliesHydrogens?: boolean;
  molfile?: MolfileNotes;
  torsionTrees?: readonly TorsionTree[];
}

export interface PatternAtoms {
  pattern: string;
  atoms: number[];
}

export interface ModelData extends AtomTable, ModelNotes {
  /** Of the SMARTS that a tag's selections name. RDKit cannot be waited for while one is evaluated. */
  patternAtoms?: PatternAtoms[];
  readonly bonds: Bonds;
  readonly polymer: PolymerColumns;
  /** A DSSP letter a residue, `-` for none. */
  readonly secondaryStructure: string;
  readonly cell: UnitCell | null;
}

/** All that a `Structure` holds, as plain data that can cross to and from a worker. */
export interface StructureData extends EntryNotes {
  readonly models: readonly ModelData[];
  readonly cell: UnitCell | null;
  readonly spaceGroup: string | null;
  /** Overrides the sum of the formal charges. */
  readonly charge?: number;
  /** True for a predicted model whose B-factor column holds pLDDT. */
  readonly hasPlddt: boolean;
  readonly properties: Record<string, string>;
  readonly warnings: readonly string[];
}

export function atomsOf({ residues }: AtomTable, residue: number): Uint32Array {
  const { atomOffsets, atomIndices } = residues;
  return atomIndices.subarray(atomOffsets[residue], atomOffsets[residue + 1]);
}

export function residueName({ atoms, residues }: AtomTable, residue: number): string {
  return textAt(atoms.residueNames, residues.atomIndices[residues.atomOffsets[residue]]);
}

export function kindOf(polymer: Pick<PolymerColumns, 'kinds'>, residue: number): ResidueKind {
  return RESIDUE_KINDS[polymer.kinds[residue]];
}

export function kindOfAtom({ polymer, atoms }: ModelData, atom: number): ResidueKind {
  return kindOf(polymer, atoms.residues[atom]);
}

export function isPolymerKind(kind: ResidueKind): boolean {
  return kind === 'protein' || kind === 'nucleic';
}

export const hasTrace = ({ polymer }: ModelData): boolean =>
  polymer.traceAtoms.some((atom) => atom !== NONE);

export const formalChargeOf = ({ atoms }: AtomTable): number =>
  atoms.formalCharges.reduce((sum, charge) => sum + charge, 0);

/** Whether it names a space group other than P 1. */
export const namesSymmetry = ({ spaceGroup }: StructureData): boolean =>
  !/^(P ?1)?$/.test(spaceGroup ?? '');

export const withOneModel = (data: StructureData, model: ModelData): StructureData => ({
  ...data,
  models: [model],
  cell: model.cell,
});

export function inSameChain({ residues }: AtomTable, first: number, second: number): boolean {
  const { chainIds, segmentIds } = residues;
  return (
    chainIds.codes[first] === chainIds.codes[second] &&
    segmentIds.codes[first] === segmentIds.codes[second]
  );
}

/** Atoms of different alternate locations never exist together. */
export function coexist(
  { altLocs }: Pick<AtomColumns, 'altLocs'>,
  first: number,
  second: number,
): boolean {
  const { codes } = altLocs;
  return codes[first] === 0 || codes[second] === 0 || codes[first] === codes[second];
}

export function indexRange(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

/** The indices at which `mask` is not zero. */
export function indicesOf(mask: Uint8Array): Uint32Array {
  const indices = new Uint32Array(mask.length);
  let count = 0;
  for (let index = 0; index < mask.length; index++) {
    if (mask[index]) indices[count++] = index;
  }
  return indices.slice(0, count);
}

/** A smaller molecule is part of the solvent, and no centre for the picture. */
export const FEWEST_SOLUTE_ATOMS = 12;
