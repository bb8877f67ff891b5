// The charges from which a structure's potential is worked out.
import { oneConformation } from '../model/alternates.js';
import { kindOfAtom, type ModelData } from '../model/columns.js';
import { textAt } from '../model/text-column.js';

/** Each group's charge at pH 7, shared among its equivalent atoms. Names that state a neutral form are not here. */
const GROUP_CHARGES: Partial<Record<string, Partial<Record<string, number>>>> = {
  ASP: { OD1: -0.5, OD2: -0.5 },
  GLU: { OE1: -0.5, OE2: -0.5 },
  LYS: { NZ: 1 },
  ARG: { NH1: 0.5, NH2: 0.5 },
  HIP: { ND1: 0.5, NE2: 0.5 },
  HSP: { ND1: 0.5, NE2: 0.5 },
};
const PHOSPHATE_OXYGENS = ['OP1', 'OP2', 'O1P', 'O2P'];
const FORMAL_WARNING =
  'The file has no partial charges, so the potential is only that of formal charges and of ionised groups at pH 7.';

export interface AtomCharges {
  /** In e. Atoms of later alternate locations have none. */
  charges: Float64Array;
  warnings: string[];
}

function formalCharges(model: ModelData): Float64Array {
  const { atoms } = model;
  const chargedInFile = new Set(
    atoms.residues.filter((_, atom) => atoms.formalCharges[atom] !== 0),
  );
  return Float64Array.from(atoms.formalCharges, (stated, atom) => {
    if (chargedInFile.has(atoms.residues[atom])) return stated;
    const [kind, name] = [kindOfAtom(model, atom), textAt(atoms.names, atom)];
    if (kind === 'nucleic') return PHOSPHATE_OXYGENS.includes(name) ? -0.5 : 0;
    return kind === 'protein' ? (GROUP_CHARGES[textAt(atoms.residueNames, atom)]?.[name] ?? 0) : 0;
  });
}

/** The file's partial charges, or failing those the formal ones. */
export function chargesOf(model: ModelData): AtomCharges {
  const { partialCharges } = model.atoms;
  const isPartial = partialCharges?.some(Boolean) === true;
  const isPresent = oneConformation(model);
  const charges = isPartial ? partialCharges : formalCharges(model);
  return {
    charges: charges.map((charge, atom) => (isPresent[atom] && charge) || 0),
    warnings: isPartial ? [] : [FORMAL_WARNING],
  };
}
