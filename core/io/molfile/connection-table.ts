import { checkAtomCount } from '../../model/atom-limit.js';
import { moleculeModel } from '../../model/bare-molecule.js';
import type { ModelData } from '../../model/columns.js';
import { atomicNumberOf, HYDROGEN, UNKNOWN_ELEMENT } from '../../model/elements.js';
import type { AtomNote, MolfileNotes } from '../../model/molfile-notes.js';
import { quote } from '../../runtime/errors.js';
import { BondTable, settleAromaticBonds } from '../bond-table.js';

const HYDROGEN_ISOTOPES: Partial<Record<string, number>> = { D: 2, T: 3 };
export const HIGHEST_BOND_TYPE = 10;

/** What the two versions of a molfile both come to. */
export class ConnectionTable {
  readonly elements: Uint8Array;
  readonly positions: Float64Array;
  readonly bonds = new BondTable();
  readonly molfile: MolfileNotes = {
    comment: '',
    isChiral: false,
    sgroups: [],
    stereoGroups: [],
    collections: [],
  };
  /** By atom, for the few that have one. */
  readonly charges = new Map<number, number>();
  readonly isotopes = new Map<number, number>();
  readonly notes = new Map<number, AtomNote>();
  /** The keywords of what the file has and a structure cannot hold. */
  readonly dropped = new Set<string>();

  constructor(atomCount: number) {
    checkAtomCount(atomCount);
    this.elements = new Uint8Array(atomCount);
    this.positions = new Float64Array(3 * atomCount);
  }

  setSymbol(atom: number, symbol: string): void {
    const element = atomicNumberOf(symbol);
    if (element !== undefined && element > HYDROGEN && symbol.length === 1) {
      this.elements[atom] = element;
      return;
    }
    const massNumber = symbol.length === 1 ? HYDROGEN_ISOTOPES[symbol] : undefined;
    if (massNumber) this.isotopes.set(atom, massNumber);
    this.elements[atom] = massNumber ? HYDROGEN : (element ?? UNKNOWN_ELEMENT);
    if (this.elements[atom] === UNKNOWN_ELEMENT) this.note(atom).symbol = symbol;
  }

  note(atom: number): AtomNote {
    const note = this.notes.get(atom) ?? {};
    this.notes.set(atom, note);
    return note;
  }

  toModel(warnings: string[]): ModelData {
    const model = moleculeModel(this.elements, this.positions, this.bonds.toBonds());
    const { atoms } = model;
    for (const [atom, charge] of this.charges) atoms.formalCharges[atom] = charge;
    for (const [atom, massNumber] of this.isotopes)
      (atoms.isotopes ??= new Uint16Array(atoms.count))[atom] = massNumber;
    for (const [atom, note] of this.notes) (atoms.notes ??= [])[atom] = note;
    settleAromaticBonds(atoms, model.bonds, warnings);

    const strange = [...this.notes.values()].find(
      ({ symbol }) => symbol && !/^(R\d*|R#|[*AQLX]|LP)$/.test(symbol),
    );
    if (strange)
      warnings.push(`${quote(strange.symbol ?? '')} is no element, so such atoms have X.`);
    if (this.dropped.size > 0)
      warnings.push(
        `These query or display features were not kept: ${[...this.dropped].join(', ')}.`,
      );
    model.molfile = this.molfile;
    model.impliesHydrogens = true;
    return model;
  }
}
