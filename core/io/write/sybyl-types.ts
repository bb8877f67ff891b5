// Tripos's atom and bond types, from elements, charges and bond orders. Rings stay in their Kekulé form.
import { bondGraph, type Edge } from '../../analysis/bond-graph.js';
import { isAmideBond } from '../../analysis/rotatable-bonds.js';
import { BOND_KINDS, type AtomColumns, type ModelData } from '../../model/columns.js';
import {
  CARBON,
  ELEMENT_SYMBOLS,
  NITROGEN,
  OXYGEN,
  PHOSPHORUS,
  SULFUR,
  UNKNOWN_ELEMENT,
} from '../../model/elements.js';
import { textAt } from '../../model/text-column.js';

class SybylTyper {
  readonly #atoms: AtomColumns;
  readonly #orders: Uint8Array;
  readonly #graph: Edge[][];

  constructor(model: ModelData, orders: Uint8Array) {
    this.#atoms = model.atoms;
    this.#orders = orders;
    this.#graph = bondGraph(model);
  }

  isAmide(ends: number[]): boolean {
    return isAmideBond(this.#atoms.elements, this.#graph, ends, (bond) => this.#orders[bond] === 2);
  }

  typeOf(atom: number): string {
    const element = this.#atoms.elements[atom];
    const multiples = this.#extraOrders(atom);
    switch (element) {
      case UNKNOWN_ELEMENT:
        return 'Du';
      case CARBON:
        return `C.${Math.max(3 - multiples, 1)}`;
      case NITROGEN:
        return `N.${this.#nitrogenType(atom)}`;
      case OXYGEN:
        if (this.#isInOxyanion(atom)) return 'O.co2';
        return multiples > 0 ? 'O.2' : 'O.3';
      case SULFUR: {
        const oxygens = this.#terminalOxygens(atom).length;
        if (oxygens > 0 && this.#graph[atom].length > 2) return oxygens === 1 ? 'S.O' : 'S.O2';
        return multiples > 0 ? 'S.2' : 'S.3';
      }
      default:
        return element === PHOSPHORUS ? 'P.3' : ELEMENT_SYMBOLS[element];
    }
  }

  #extraOrders(atom: number): number {
    return this.#graph[atom].reduce((sum, { bond }) => sum + this.#orders[bond] - 1, 0);
  }

  #terminalOxygens(center: number): number[] {
    return this.#graph[center]
      .map(({ atom }) => atom)
      .filter((atom) => this.#atoms.elements[atom] === OXYGEN && this.#graph[atom].length === 1);
  }

  /** A carboxylate or a phosphate. */
  #isInOxyanion(oxygen: number): boolean {
    const { elements, formalCharges } = this.#atoms;
    const center = this.#graph[oxygen].at(0)?.atom ?? oxygen;
    const oxygens = this.#terminalOxygens(center);
    return (
      [CARBON, PHOSPHORUS].includes(elements[center]) &&
      oxygens.length > 1 &&
      oxygens.includes(oxygen) &&
      oxygens.some((atom) => formalCharges[atom] < 0)
    );
  }

  #nitrogenType(atom: number): string {
    const edges = this.#graph[atom];
    const multiples = this.#extraOrders(atom);
    if (multiples > 0 && edges.length > 2) return 'pl3';
    if (multiples > 0) return multiples === 1 ? '2' : '1';
    if (this.#atoms.formalCharges[atom] > 0 || edges.length === 4) return '4';
    if (edges.some((edge) => this.isAmide([atom, edge.atom]))) return 'am';
    return edges.some(
      (edge) => this.#atoms.elements[edge.atom] <= NITROGEN && this.#extraOrders(edge.atom) > 0,
    )
      ? 'pl3'
      : '3';
  }
}

/** A MOL2 file's own types are kept. */
export function sybylTypes(
  model: ModelData,
  orders: Uint8Array,
): { atomTypes: string[]; bondTypes: string[] } {
  const { atoms, bonds } = model;
  const own = model.typeScheme === 'mol2' ? atoms.types : undefined;
  const typer = new SybylTyper(model, orders);
  const atomTypes = Array.from(atoms.elements, (_, atom) =>
    own?.codes[atom] ? textAt(own, atom) : typer.typeOf(atom),
  );
  const bondTypes = Array.from(orders, (order, bond) => {
    const kind = own && bonds.kinds?.[bond];
    if (kind === BOND_KINDS.aromatic) return 'ar';
    const isAmide = own
      ? kind === BOND_KINDS.amide
      : order === 1 && typer.isAmide([...bonds.atoms.subarray(2 * bond, 2 * bond + 2)]);
    return isAmide ? 'am' : String(Math.min(order, 3));
  });
  return { atomTypes, bondTypes };
}
