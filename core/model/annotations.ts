// What files say of a structure beyond its atoms and bonds.
import type { Transform } from '../math/transform.js';

/** Copies of some subchains: mmCIF's `label_asym_id`s, or a PDB file's chains. */
export interface CopyRule {
  /** Null for all atoms. */
  readonly subchainIds: readonly string[] | null;
  readonly transforms: readonly Transform[];
}

export interface AssemblyData {
  readonly id: string;
  readonly description: string;
  readonly rules: readonly CopyRule[];
}

export interface NcsOperator extends Transform {
  /** True if the file already has the copy that this makes. */
  readonly isGiven: boolean;
}

/** The residues of the sample, whether or not they were located. */
export interface DepositedSequence {
  readonly chainId: string;
  readonly residueNames: readonly string[];
}

export interface DatabaseReference {
  readonly chainId: string;
  /** Such as `UNP` for UniProt. */
  readonly database: string;
  readonly accession: string;
  readonly name: string;
  /** The first and last residue, in the structure's numbering and in the database's. NaN if not given. */
  readonly range: readonly [number, number];
  readonly databaseRange: readonly [number, number];
}

export interface Excitation {
  /** In eV. */
  readonly energy: number;
  readonly oscillatorStrength: number;
  /** 1 for a singlet and 3 for a triplet; null where the program does not say. */
  readonly multiplicity: number | null;
}

/** The results in a quantum chemistry program's output. */
export interface Calculation {
  /** Of the last SCF. */
  readonly scfEnergyHartree: number | null;
  /** The last that the program calls final, with any dispersion, correlation or excitation in it. */
  readonly finalEnergyHartree: number | null;
  /** In cm⁻¹, without rotations and translations. An imaginary one is negative. */
  readonly frequencies: readonly number[];
  /** In km/mol, one for each frequency; NaN where none is given. */
  readonly irIntensities: readonly number[];
  /** Lowest first. */
  readonly excitations: readonly Excitation[];
}

/** Atoms that move together in docking. All but a root turn about a bond to their parent. */
export interface TorsionBranch {
  /** The parent's atom, then this branch's. Null for a root. */
  readonly axis: readonly [number, number] | null;
  readonly atoms: number[];
  readonly branches: TorsionBranch[];
}

export interface TorsionTree {
  readonly root: TorsionBranch;
  /** As after BEGIN_RES, for a flexible side chain; null for a ligand. */
  readonly residue: string | null;
  /** TORSDOF. */
  degreesOfFreedom: number | null;
}

/** All of these are about the whole file, and not one model. */
export interface EntryNotes {
  title?: string;
  multiplicity?: number;
  assemblies?: AssemblyData[];
  ncsOperators?: NcsOperator[];
  /** The crystal's operations as the file lists them, such as `-x,y+1/2,-z`. */
  symmetryOperations?: string[];
  hallSymbol?: string;
  /** The file lists helices or sheets, so they were not computed. */
  listsSecondaryStructure?: boolean;
  /** The atoms are a small-molecule crystal's sites, some of which may lie on symmetry elements. */
  hasCrystalSites?: boolean;
  sequences?: DepositedSequence[];
  databaseReferences?: DatabaseReference[];
  calculation?: Calculation;
}
