import type { EntryNotes } from './annotations.js';
import type { AtomTable, Bonds, ModelNotes, PolymerColumns, UnitCell } from './columns.js';

export interface ResidueAddress {
  chainId: string;
  number: number;
  insertionCode: string;
}

export interface AtomAddress extends ResidueAddress {
  name: string;
  altLoc: string;
}

/** A bond that the file lists, between atoms given by serial number or by address. */
export interface ListedBond {
  first: number | AtomAddress;
  second: number | AtomAddress;
  order: number;
}

export interface SecondaryRange {
  start: ResidueAddress;
  end: ResidueAddress;
  /** A DSSP letter. */
  code: string;
}

/** A compound's bonds, each as two atom names and an order. */
export type BondTemplate = [first: string, second: string, order: number][];

/** Models with the same atoms share one `residues` object. */
export interface FileModel extends AtomTable, ModelNotes {
  /** All of them, where the format lists them or has no residues to go by. */
  bonds?: Bonds;
  /** Where the format has no chains. */
  polymer?: PolymerColumns;
  cell: UnitCell | null;
}

/** What a reader finds in a file, before bonds and chains are worked out. */
export interface StructureFile {
  notes: EntryNotes & { charge?: number };
  models: FileModel[];
  cell: UnitCell | null;
  spaceGroup: string | null;
  listedBonds: ListedBond[];
  templates: Map<string, BondTemplate>;
  secondaryRanges: SecondaryRange[];
  hasPlddt: boolean;
  properties: Record<string, string>;
  warnings: string[];
}

export function emptyStructureFile(): StructureFile {
  return {
    notes: {},
    models: [],
    cell: null,
    spaceGroup: null,
    listedBonds: [],
    templates: new Map(),
    secondaryRanges: [],
    hasPlddt: false,
    properties: {},
    warnings: [],
  };
}

export function residueKey({ chainId, number, insertionCode }: ResidueAddress): string {
  return `${chainId} ${number} ${insertionCode}`;
}
