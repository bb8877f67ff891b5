// A model taken apart into residues that can be changed, added and removed, and put together again.
import { bondGraph } from '../analysis/bond-graph.js';
import { tracePolymers } from '../analysis/polymer.js';
import { assignSecondaryStructure } from '../analysis/secondary-structure.js';
import { amberTypesOf } from '../forcefield/parameters/own-types.js';
import { AtomSite } from '../io/atom-site.js';
import { AtomTableBuilder } from '../io/atom-table-builder.js';
import { pointAt, type Vector } from '../math/vector.js';
import { BondList } from '../model/bond-list.js';
import {
  atomsOf,
  isPolymerKind,
  kindOf,
  residueName,
  type ModelData,
  type UnitCell,
} from '../model/columns.js';
import { textAt, textColumnFrom } from '../model/text-column.js';

export type ResidueIdentity = Pick<
  AtomSite,
  'residueName' | 'residueNumber' | 'insertionCode' | 'chainId' | 'segmentId' | 'hetero'
>;

export interface PlacedAtom {
  name: string;
  element: number;
  position: Vector;
  formalCharge?: number;
  /** These two are a ligand's own, from its file. */
  partialCharge?: number;
  amberType?: string;
}

export interface PlacedBond {
  /** It is left out if either is in no part. */
  ends: (PlacedAtom | undefined)[];
  order: number;
}

export interface Part {
  identity: ResidueIdentity;
  atoms: PlacedAtom[];
  /** They may reach into other parts, and be listed there too. */
  bonds: PlacedBond[];
}

export function identityOf(model: ModelData, residue: number): ResidueIdentity {
  const { numbers, insertionCodes, chainIds, segmentIds } = model.residues;
  return {
    residueName: residueName(model, residue),
    residueNumber: numbers[residue],
    insertionCode: textAt(insertionCodes, residue),
    chainId: textAt(chainIds, residue),
    segmentId: textAt(segmentIds, residue),
    hetero: !isPolymerKind(kindOf(model.polymer, residue)),
  };
}

/** The atoms in the model's order, and the bonds of each. */
export function takeApart(model: ModelData): { atoms: PlacedAtom[]; bonds: PlacedBond[][] } {
  const { names, elements, positions, formalCharges, partialCharges } = model.atoms;
  const types = amberTypesOf(model);
  const atoms = Array.from(elements, (element, atom) => ({
    name: textAt(names, atom),
    element,
    position: pointAt(positions, atom),
    formalCharge: formalCharges[atom],
    partialCharge: partialCharges?.[atom],
    amberType: types && textAt(types, atom),
  }));
  const bonds = bondGraph(model).map((edges, own) =>
    edges.map(({ atom, bond }) => ({
      ends: [atoms[own], atoms[atom]],
      order: model.bonds.orders[bond],
    })),
  );
  return { atoms, bonds };
}

/** One for each residue. */
export function partsOf(model: ModelData): Part[] {
  const { atoms, bonds } = takeApart(model);
  return Array.from({ length: model.residues.count }, (_, residue) => {
    const members = [...atomsOf(model, residue)];
    return {
      identity: identityOf(model, residue),
      atoms: members.map((atom) => atoms[atom]),
      bonds: members.flatMap((atom) => bonds[atom]),
    };
  });
}

export function assemble(parts: Part[], cell: UnitCell | null): ModelData {
  const builder = new AtomTableBuilder();
  const site = Object.assign(new AtomSite(), { occupancy: 1 });
  const indices = new Map<PlacedAtom | undefined, number>();
  for (const { identity, atoms } of parts) {
    builder.endResidue();
    Object.assign(site, identity, { subchainId: identity.chainId });
    for (const atom of atoms) {
      const { name, element, position, formalCharge = 0 } = atom;
      const [x, y, z] = position;
      indices.set(atom, builder.count);
      builder.add(
        Object.assign(site, { name, element, x, y, z, formalCharge, serial: builder.count + 1 }),
      );
    }
  }
  const table = builder.finish(() => undefined);
  const all = parts.flatMap(({ atoms }) => atoms);
  if (all.some(({ partialCharge }) => partialCharge))
    table.atoms.partialCharges = Float64Array.from(all, ({ partialCharge = 0 }) => partialCharge);
  if (all.some(({ amberType }) => amberType))
    table.atoms.types = textColumnFrom(all.map(({ amberType = '' }) => amberType));

  const list = new BondList(all.length);
  for (const { ends, order } of parts.flatMap((part) => part.bonds)) {
    const [first, second] = ends.map((atom) => indices.get(atom));
    if (first !== undefined && second !== undefined) list.add(first, second, order);
  }
  const bonds = list.toBonds();
  const polymer = tracePolymers(table, bonds);
  const secondaryStructure = assignSecondaryStructure(table, polymer, []);
  return { ...table, bonds, polymer, secondaryStructure, cell };
}
