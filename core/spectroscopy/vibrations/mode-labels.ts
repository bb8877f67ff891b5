// Names each mode for the kind of internal coordinate that holds most of its strain.
import { bondGraph, ringBondsOf } from '../../analysis/bond-graph.js';
import {
  listInternalCoordinates,
  type InternalCoordinate,
} from '../../forcefield/model-hessian.js';
import type { ModelData } from '../../model/columns.js';
import { CARBON, ELEMENT_SYMBOLS, HYDROGEN, NITROGEN } from '../../model/elements.js';

const BOND_MARKS = ['–', '–', '=', '≡', '≣'];
/** Of the largest share of one coordinate in the mode's leading kind. */
const LEAST_NAMED_SHARE = 0.25;

export interface ModeLabel {
  /** As in `C=O stretch`. */
  label: string;
  /** Those that make the motion that is named. */
  atoms: number[];
}

function createNamer(model: ModelData): (coordinate: InternalCoordinate) => string {
  const { elements } = model.atoms;
  const graph = bondGraph(model);
  const isRingBond = ringBondsOf(graph, model.bonds.count);
  const bondOf = (first: number, second: number): number =>
    graph[first].find(({ atom }) => atom === second)?.bond ?? -1;
  const isUnsaturated = (atom: number): boolean =>
    graph[atom].some(({ bond }) => model.bonds.orders[bond] > 1);
  const rankOf = (atom: number): number =>
    ({ [CARBON]: 0, [NITROGEN]: 2, [HYDROGEN]: 4 })[elements[atom]] ??
    (elements[atom] > 10 ? 1 : 3);
  const nameBond = (...ends: number[]): string =>
    ends
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map((atom) => ELEMENT_SYMBOLS[elements[atom]])
      .join(BOND_MARKS[model.bonds.orders[bondOf(ends[0], ends[1])] ?? 1]);
  const isInRing = (atoms: number[]): boolean =>
    atoms.slice(1).every((atom, place) => isRingBond[bondOf(atoms[place], atom)]);

  return ({ kind, atoms }) => {
    const hydrogen = atoms.find((atom) => elements[atom] === HYDROGEN);
    const toHydrogen =
      hydrogen !== undefined &&
      graph[hydrogen].length > 0 &&
      nameBond(hydrogen, graph[hydrogen][0].atom);
    if (kind === 'stretch')
      return isInRing(atoms) && atoms.every(isUnsaturated)
        ? 'ring stretch'
        : `${nameBond(...atoms)} stretch`;
    if (kind === 'bend') {
      const symbols = atoms.map((atom) => ELEMENT_SYMBOLS[elements[atom]]);
      return `${toHydrogen || (isInRing(atoms) ? 'ring' : (symbols[0] > symbols[2] ? symbols.reverse() : symbols).join('–'))} bend`;
    }
    if (kind === 'wag' || atoms.slice(1, 3).every(isUnsaturated))
      return toHydrogen ? `${toHydrogen} out-of-plane bend` : 'out-of-plane bend';
    return 'torsion';
  };
}

/** The model needs its bonds' orders. */
export function labelModes(
  model: ModelData,
  positions: Float64Array,
  modes: Float64Array[],
): ModeLabel[] {
  const nameOf = createNamer(model);
  const coordinates = listInternalCoordinates(model.atoms.elements, positions).map((own) => ({
    ...own,
    label: nameOf(own),
  }));
  return modes.map((mode) => {
    const strains = coordinates.map(({ atoms, slopes, stiffness, label }) => {
      const change = slopes.reduce(
        (sum, slope, at) => sum + slope * mode[3 * atoms[Math.floor(at / 3)] + (at % 3)],
        0,
      );
      return { label, atoms, strain: stiffness * change * change };
    });
    const totals = new Map<string, number>();
    for (const { label, strain } of strains) totals.set(label, (totals.get(label) ?? 0) + strain);
    // A straight angle is among no coordinates, so its bending strains none.
    const [label] = [...totals].reduce((best, own) => (own[1] > best[1] ? own : best), ['bend', 1]);
    const named = strains.filter((own) => own.label === label);
    const least = LEAST_NAMED_SHARE * Math.max(...named.map(({ strain }) => strain));
    return {
      label,
      atoms: [
        ...new Set(named.flatMap(({ atoms, strain }) => (strain >= least ? atoms : []))),
      ].sort((a, b) => a - b),
    };
  });
}
