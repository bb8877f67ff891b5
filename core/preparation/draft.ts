// A structure while it is being repaired, and the report of what is done to it.
import type { Template } from '../forcefield/parameters/parameter-set.js';
import { partnersIn } from '../forcefield/system.js';
import type { PlacedAtom, ResidueIdentity } from './parts.js';

export interface ReportEntry {
  kind:
    | 'alternate-location'
    | 'replaced'
    | 'built'
    | 'hydrogens'
    | 'protonation'
    | 'disulfide'
    | 'chain-break'
    | 'terminus'
    | 'left-out'
    | 'ligand'
    | 'solvent';
  /** As in `A:423 LYS`. */
  residues: string[];
  /** The names of the atoms that were built or left out, where it is about some. */
  atoms?: string[];
  message: string;
}

export interface DraftResidue {
  /** Its index in the structure that was given. */
  source: number;
  identity: ResidueIdentity;
  /** For the report. */
  label: string;
  kind: 'protein' | 'nucleic' | 'water' | 'ion' | 'ligand';
  /** By name, and in order. */
  atoms: Map<string, PlacedAtom>;
  /** The bonds to other residues, by the name of its own atom. */
  links: Map<string, { residue: DraftResidue; name: string }>;
}

export function link(
  first: DraftResidue,
  firstName: string,
  second: DraftResidue,
  secondName: string,
): void {
  first.links.set(firstName, { residue: second, name: secondName });
  second.links.set(secondName, { residue: first, name: firstName });
}

/** A template's graph, by the names of its atoms. */
export function neighborsIn({ names, bonds }: Template): Map<string, string[]> {
  return new Map(
    partnersIn(bonds, names.length).map((partners, atom) => [
      names[atom],
      partners.map((other) => names[other]),
    ]),
  );
}

/** Where the atoms that are bonded to one are, as far as they have been placed. */
export function placedNeighbors(
  residue: DraftResidue,
  graph: Map<string, string[]>,
  name: string,
): PlacedAtom[] {
  const linked = residue.links.get(name);
  const within = (graph.get(name) ?? []).map((other) => residue.atoms.get(other));
  return [...within, linked?.residue.atoms.get(linked.name)].filter((atom) => atom !== undefined);
}
