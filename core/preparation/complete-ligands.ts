// A ligand's bonds and hydrogens, from its file or else from its own geometry.
import { bondGraph, fragmentsOf, type Edge } from '../analysis/bond-graph.js';
import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import { pointAt } from '../math/vector.js';
import { solidAtoms } from '../model/alternates.js';
import { indicesOf, type ModelData } from '../model/columns.js';
import { CARBON, ELEMENT_SYMBOLS, HYDROGEN, NITROGEN, OXYGEN } from '../model/elements.js';
import { gatherModel } from '../model/gather.js';
import { impliedHydrogens } from '../model/valence.js';
import { placeHydrogens, type Bearer } from './add-hydrogens.js';
import type { ReportEntry } from './draft.js';
import type { NearbyAtoms } from './nearby-atoms.js';
import { takeApart, type Part, type PlacedAtom, type ResidueIdentity } from './parts.js';

/** The PDB's names for the ions that are not in their usual state, by symbol and charge. */
const ION_NAMES: Partial<Record<string, string>> = { Fe2: 'FE2', Cu1: 'CU1' };

export interface LigandAtoms {
  /** Of the ligand's atoms alone. */
  model: ModelData;
  identity: ResidueIdentity;
  /** For the report. */
  label: string;
}

/** A copy with only the atoms that are real, and in their first location. */
export function realAtomsOf(model: ModelData): ModelData {
  return gatherModel(model, [{ atoms: indicesOf(solidAtoms(model)) }]);
}

function describeShape(
  { atoms, bonds }: ModelData,
  graph: Edge[][],
  center: number,
  count: number,
): Omit<Bearer, 'atom'> {
  const hasMultipleBond = (atom: number): boolean =>
    graph[atom].some(({ bond }) => bonds.orders[bond] > 1);
  const neighbors = graph[center].map((edge) => edge.atom);
  const beyond =
    neighbors.length === 1 ? graph[neighbors[0]].find((edge) => edge.atom !== center) : undefined;
  const [element, degree] = [atoms.elements[center], neighbors.length + count];
  const isConjugated =
    hasMultipleBond(center) || (element === NITROGEN && neighbors.some(hasMultipleBond));
  return {
    count,
    neighbors: neighbors.map((other) => pointAt(atoms.positions, other)),
    beyond: beyond && pointAt(atoms.positions, beyond.atom),
    isTrigonal: isConjugated && degree <= 3 && !(element === CARBON && degree === 2),
  };
}

/** A salt's ions and waters are named as their templates are. */
function nameOfFragment(atoms: PlacedAtom[]): string | undefined {
  const [{ element, formalCharge = 0 }] = atoms;
  const symbol = ELEMENT_SYMBOLS[element];
  if (atoms.length === 1) return ION_NAMES[`${symbol}${formalCharge}`] ?? symbol.toUpperCase();
  const heavy = atoms.filter((atom) => atom.element !== HYDROGEN);
  return atoms.length === 3 && heavy.length === 1 && heavy[0].element === OXYGEN
    ? 'HOH'
    : undefined;
}

/** A part for each of its molecules, with all their hydrogens. */
export function completeLigand(
  { model: given, identity, label }: LigandAtoms,
  nearby: NearbyAtoms,
  report: ReportEntry[],
): Part[] {
  const { model, isGuessed } = perceiveChemistry(given);
  const graph = bondGraph(model);
  const { atoms, bonds } = takeApart(model);
  let addedCount = 0;
  const hydrogens = Array.from(impliedHydrogens(model), (count, bearer) => {
    if (count === 0) return [];
    const names = Array.from({ length: count }, () => `H${atoms.length + ++addedCount}`);
    const shape = describeShape(model, graph, bearer, count);
    const added = placeHydrogens({ ...shape, atom: atoms[bearer] }, names, nearby);
    bonds[bearer].push(...added.map((atom) => ({ ends: [atoms[bearer], atom], order: 1 })));
    return added;
  });
  const message = `${label} was given ${addedCount} hydrogens, whatever the pH${isGuessed ? ', by bond orders that were judged from its geometry' : ''}.`;
  if (addedCount > 0) report.push({ kind: 'hydrogens', residues: [label], message });

  return fragmentsOf(graph).map((fragment, place) => {
    const members = fragment.toSorted((a, b) => a - b);
    const own = [...members.map((at) => atoms[at]), ...members.flatMap((at) => hydrogens[at])];
    return {
      identity: {
        ...identity,
        residueName: nameOfFragment(own) ?? identity.residueName,
        residueNumber: identity.residueNumber + place,
      },
      atoms: own,
      bonds: members.flatMap((at) => bonds[at]),
    };
  });
}
