// Whole molecules that no template matches, under GAFF.
import { bondGraph, fragmentsOf } from '../../analysis/bond-graph.js';
import { perceiveChemistry } from '../../analysis/valences/perceive-chemistry.js';
import { Molecule } from '../../chemistry/molecule.js';
import type { ModelData } from '../../model/columns.js';
import { impliedHydrogens } from '../../model/valence.js';
import { LabtagsError } from '../../runtime/errors.js';
import { describeResidue } from '../parameters/explain-mismatch.js';
import type { ParameterSet } from '../parameters/parameter-set.js';
import { typeLigand, type TypedLigand } from './type-ligand.js';

const REMEDY = 'Give a MOL2 file with its types and charges, and a .frcmod as the parameters.';

function describeModel(set: ParameterSet, { hasOwnCharges, borrowedCount }: TypedLigand): string {
  const charges = hasOwnCharges
    ? "its file's charges"
    : "MMFF94's bond-increment charges, which are rougher than AM1-BCC's";
  const borrowed =
    borrowedCount > 0
      ? ` MMFF94 also gave the ${borrowedCount} kinds of term that were missing.`
      : '';
  return `automatically for ${set.masses.has('ns') ? 'GAFF2' : 'GAFF'}, with ${charges}.${borrowed}`;
}

export class FreeLigands {
  readonly #set: ParameterSet;
  /** By their graphs and charges, so that the copies in a liquid are typed once. */
  readonly #known = new Map<string, { typed: TypedLigand; label: string; count: number }>();

  /** The set gains the terms that the ligands need. */
  constructor(set: ParameterSet) {
    this.#set = set;
  }

  get warnings(): string[] {
    return Array.from(
      this.#known.values(),
      ({ typed, label, count }) =>
        `${label}${count > 1 ? ` and ${count - 1} like it were` : ' was'} typed ${describeModel(this.#set, typed)}`,
    );
  }

  /** For the model of one residue. Null unless it is one molecule with all its hydrogens. */
  type(own: ModelData): TypedLigand | null {
    const { elements, formalCharges, partialCharges } = own.atoms;
    const key = [elements, formalCharges, partialCharges, own.bonds.atoms, own.bonds.orders].join(
      ';',
    );
    const known = this.#known.get(key);
    if (known) {
      known.count++;
      return known.typed;
    }
    const { model } = perceiveChemistry(own);
    if (fragmentsOf(bondGraph(model)).length > 1 || impliedHydrogens(model).some(Boolean))
      return null;
    const label = describeResidue(own, 0);
    try {
      const typed = typeLigand(new Molecule(model), this.#set);
      this.#known.set(key, { typed, label, count: 1 });
      return typed;
    } catch (thrown) {
      if (!(thrown instanceof LabtagsError)) throw thrown;
      throw new LabtagsError(
        'unsupported',
        `${label} has no template, and cannot be typed. ${thrown.message} ${REMEDY}`,
      );
    }
  }
}
