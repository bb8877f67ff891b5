// Each atom's chemical shift, from the best source that knows it.
import { stepsFrom, type Edge } from '../../analysis/bond-graph.js';
import { edgesOfGraph } from '../../chemistry/graph-model.js';
import type { GraphView } from '../../chemistry/rdkit/graph.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { CARBON, HYDROGEN } from '../../model/elements.js';
import { createShiftLookup, hoseCodeOf, MOST_SPHERES, type ShiftEntry } from './hose-codes.js';
import { environmentsOf, toShiftGraph } from './shift-graph.js';
import { FITTED_ENVIRONMENTS, runShiftNetwork, type Estimate } from './shift-network.js';
import { standInFor, type Increments, type StandIn } from './stand-ins.js';
import { typicalShifts } from './typical-shifts.js';

/** In bonds, from a carbon. Nearer to a foreign atom there is no shift, and further off a rough one. */
const FOREIGN_REACH = 2;
const DOUBT_REACH = 4;
/** In ppm for ¹³C and ¹H: what a charge nearby may add to the error. */
const CHARGE_DOUBT = [4, 0.4];
/** The same, beside an atom with neighbours that no measured one had. */
const UNSEEN_DOUBT = [8, 0.5];
/** The share of an increment that is taken as its error. */
const INCREMENT_DOUBT = 0.25;

export type ShiftSource = 'model' | 'table' | 'rough' | 'giao';

export interface Shifts {
  /** In ppm, for each atom; NaN where there is none. */
  shifts: Float64Array;
  /** The mean error to expect, in ppm; NaN where it has not been measured. */
  uncertainties: Float64Array;
  /** The fitted model, the caller's table, only a typical value for such an atom, or a calculated shielding. */
  sources: (ShiftSource | null)[];
  warnings: string[];
}

type Sourced = Estimate & { source: ShiftSource };

/** Null for a carbon whose kind has no increments. */
function kindOfCarbon(
  { isAromatic, elements, bonds }: GraphColumns,
  edges: Edge[],
): keyof Increments | null {
  const multiple = edges.find(({ bond }) => bonds[bond].order > 1 || bonds[bond].isAromatic);
  if (!multiple) return 'alkyl';
  if (isAromatic[multiple.atom]) return 'aryl';
  return bonds[multiple.bond].order === 2 && elements[multiple.atom] === CARBON ? 'vinyl' : null;
}

/** For each carbon: its own shift, and its hydrogens'. */
function modelShifts({ columns, replaced, neutralized, foreign }: StandIn): (Sourced[] | null)[] {
  const edges = edgesOfGraph(columns);
  const graph = toShiftGraph(columns);
  const found = runShiftNetwork(graph).map((pair): Sourced[] | null =>
    pair.map((estimate) => ({ ...estimate, source: 'model' })),
  );
  const adjust = (atom: number, changes: number[], doubts: number[]): void => {
    found[atom] &&= found[atom].map(({ shift, uncertainty }, nucleus) => ({
      shift: shift + changes[nucleus],
      uncertainty: uncertainty + doubts[nucleus],
      source: 'rough',
    }));
  };
  for (const { carbon, increments } of replaced) {
    const kind = kindOfCarbon(columns, edges[carbon]);
    for (const [atom, steps] of stepsFrom(edges, carbon, kind === 'aryl' ? 3 : 2)) {
      if (kind === 'aryl' && !columns.isAromatic[atom]) continue;
      const changes = kind ? increments[kind].map((own) => own.at(steps) ?? 0) : null;
      if (changes)
        adjust(
          atom,
          changes,
          changes.map((change) => INCREMENT_DOUBT * Math.abs(change)),
        );
      else found[atom] = null;
    }
    // Heavy halogens on one carbon are far from additive.
    if (replaced.filter((own) => own.carbon === carbon).length > 1) found[carbon] = null;
  }
  for (const center of [...neutralized, ...foreign])
    for (const [atom, steps] of stepsFrom(edges, center, DOUBT_REACH))
      if (steps <= FOREIGN_REACH && foreign.includes(center)) found[atom] = null;
      else adjust(atom, [0, 0], CHARGE_DOUBT);
  for (const [center, environment] of environmentsOf(graph).entries()) {
    const isCutOff = edges[center].length === 0;
    if (columns.elements[center] === HYDROGEN || isCutOff || FITTED_ENVIRONMENTS.has(environment))
      continue;
    found[center] = null;
    for (const { atom } of edges[center]) adjust(atom, [0, 0], UNSEEN_DOUBT);
  }
  return found;
}

/** The view must list all its hydrogens. */
export function findShifts(view: GraphView, table: ShiftEntry[], leastSpheres: number): Shifts {
  const { elements } = view.columns;
  const edges = edgesOfGraph(view.columns);
  const [ofCarbons, typical] = [modelShifts(standInFor(view)), typicalShifts(view)];
  const lookUp = createShiftLookup(table, leastSpheres);
  const carbonOf = (atom: number): number | undefined =>
    [atom, ...(elements[atom] === HYDROGEN ? edges[atom].map((edge) => edge.atom) : [])].find(
      (own) => elements[own] === CARBON,
    );
  const found = edges.map((_, atom): Sourced | undefined => {
    const listed = table.length > 0 && lookUp(hoseCodeOf(view.columns, edges, atom, MOST_SPHERES));
    if (listed) return { ...listed, source: 'table' };
    const [carbon, usual] = [carbonOf(atom), typical.get(atom)];
    const modelled =
      carbon === undefined ? undefined : ofCarbons[carbon]?.[Number(carbon !== atom)];
    return modelled ?? (usual && { ...usual, source: 'rough' });
  });
  const countCarbons = (source?: ShiftSource): number =>
    found.filter((own, atom) => elements[atom] === CARBON && own?.source === source).length;
  const warnings = [
    countCarbons('rough') > 0 &&
      `Carbons near a group that the model does not know, such as an ion, a nitro group or a heavy halogen, have only rough shifts, as have their hydrogens (${countCarbons('rough')}).`,
    countCarbons() > 0 &&
      `Carbons that are unlike any that the model knows have no shift, nor have their hydrogens (${countCarbons()}).`,
  ];
  return {
    shifts: Float64Array.from(found, (own) => own?.shift ?? NaN),
    uncertainties: Float64Array.from(found, (own) => own?.uncertainty ?? NaN),
    sources: found.map((own) => own?.source ?? null),
    warnings: warnings.filter((warning) => warning !== false),
  };
}
