// The columns that PDB, PDBQT and PQR share.
import { pointAt } from '../../math/vector.js';
import {
  inSameChain,
  isPolymerKind,
  kindOf,
  NONE,
  type AtomColumns,
  type ModelData,
} from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { textAt } from '../../model/text-column.js';
import { distinctNames, fixed, padded } from './fields.js';
import type { Frame, WriteContext } from './write-context.js';

const CHAIN_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** Decimal while that fits, and then Grosse-Kunstleve's hybrid-36. Null past the end of that. */
export function hybrid36(value: number, width: number): string | null {
  const leadingPlace = 36 ** (width - 1);
  const excess = value - 10 ** width;
  if (excess < 0) return String(value).length > width ? null : padded(value, width);
  if (excess >= 52 * leadingPlace) return null;
  const digits = ((excess % (26 * leadingPlace)) + 10 * leadingPlace).toString(36);
  return excess < 26 * leadingPlace ? digits.toUpperCase() : digits;
}

/** Gives each chain id that is too long a letter that is free. */
export function shortChainIds(frames: Frame[], context: WriteContext): (id: string) => string {
  const ids = new Set(
    frames.flatMap(({ model: { residues } }) =>
      Array.from(new Set(residues.chainIds.codes), (code) => residues.chainIds.values[code]),
    ),
  );
  const free = Array.from(CHAIN_LETTERS).filter((letter) => !ids.has(letter));
  const long = [...ids].filter((id) => !/^[!-~]?$/.test(id));
  if (long.length > free.length) context.refuse(`${ids.size} chains`, 'mmCIF can.');
  const letters = new Map(long.map((id, index) => [id, free[index]]));
  if (long.length > 0)
    context.warnings.add(
      `A chain id has one character in ${context.format}, so these were renamed: ${Array.from(letters, (pair) => pair.join(' to ')).join(', ')}.`,
    );
  return (id) => letters.get(id) ?? id;
}

/** The model's own serials if they count up, and else from 1. */
export function usableSerials({ serials }: AtomColumns, highest: number): Int32Array {
  const countsUp = serials.every(
    (serial, atom) => serial > (atom === 0 ? 0 : serials[atom - 1]) && serial <= highest,
  );
  return countsUp ? serials : serials.map((_, atom) => atom + 1);
}

export class PdbColumns {
  readonly #model: ModelData;
  readonly #context: WriteContext;
  readonly #names: string[];
  readonly #shorten: (id: string) => string;

  constructor(model: ModelData, shorten: (id: string) => string, context: WriteContext) {
    this.#model = model;
    this.#context = context;
    this.#names = distinctNames(model, 4);
    this.#shorten = shorten;
  }

  chainId(residue: number): string {
    return this.#shorten(textAt(this.#model.residues.chainIds, residue)).padEnd(1);
  }

  /** Five columns: the number and the insertion code. */
  residueNumber(residue: number): string {
    const { numbers, insertionCodes } = this.#model.residues;
    const code = this.#context.fit(textAt(insertionCodes, residue), 1, 'the insertion code');
    if (/\d/.test(code)) this.#context.refuse(`the insertion code ${code}`, 'mmCIF can.');
    return (
      (hybrid36(numbers[residue], 4) ??
        this.#context.refuse(`the residue number ${numbers[residue]}`, 'mmCIF can.')) +
      code.padEnd(1)
    );
  }

  /** Four columns. An element of one letter leaves the first blank. */
  name(atom: number): string {
    const name = this.#context.fit(this.#names[atom], 4, 'the atom name');
    const startsEarly =
      name.length === 4 ||
      ELEMENT_SYMBOLS[this.#model.atoms.elements[atom]].length === 2 ||
      /^\d/.test(name);
    return (startsEarly ? name : ` ${name}`).padEnd(4);
  }

  /** Columns 7 to 27. */
  identity(atom: number, serial: number): string {
    const { atoms } = this.#model;
    const residue = atoms.residues[atom];
    const altLoc = this.#context
      .fit(textAt(atoms.altLocs, atom), 1, 'the alternate location')
      .padEnd(1);
    const compound = this.#context
      .fit(textAt(atoms.residueNames, atom), 4, 'the residue name')
      .padStart(3)
      .padEnd(4);
    return `${hybrid36(serial, 5) ?? ''} ${this.name(atom)}${altLoc}${compound}${this.chainId(residue)}${this.residueNumber(residue)}`;
  }

  /** Columns 1 to 66. */
  atom(atom: number, serial: number): string {
    const { hetero, positions, occupancies, bFactors } = this.#model.atoms;
    const coordinates = pointAt(positions, atom).map((value) =>
      this.#context.column(value, 8, 3, 'the coordinate'),
    );
    const measured = [occupancies[atom], bFactors[atom]].map((value) => {
      const decimals = fixed(value, 2).length > 6 ? 0 : 2;
      return Number.isNaN(value)
        ? ' '.repeat(6)
        : this.#context.column(value, 6, decimals, 'the B-factor or occupancy');
    });
    return `${hetero[atom] ? 'HETATM' : 'ATOM  '}${this.identity(atom, serial)}   ${coordinates.join('')}${measured.join('')}`;
  }
}

/** Flags the atoms that a TER follows: each polymer's last, and any that the next residue could not be told from. */
export function chainEnds(model: ModelData): Uint8Array {
  const { atoms, residues, polymer } = model;
  const isPolymer = (residue: number): boolean => isPolymerKind(kindOf(polymer, residue));
  const ends = new Uint8Array(atoms.count);
  let last = NONE;
  for (let residue = residues.count - 1; residue >= 0; residue--) {
    const next = residue + 1;
    const hasTwin =
      next < residues.count &&
      inSameChain(model, residue, next) &&
      residues.numbers[next] === residues.numbers[residue] &&
      residues.insertionCodes.codes[next] === residues.insertionCodes.codes[residue];
    const endsPolymer = isPolymer(residue) && (last === NONE || !inSameChain(model, residue, last));
    if (hasTwin || endsPolymer) ends[residues.atomIndices[residues.atomOffsets[next] - 1]] = 1;
    if (isPolymer(residue)) last = residue;
  }
  return ends;
}

export const inModel = (lines: string[], index: number, count: number): string[] =>
  count > 1 ? [`MODEL ${padded(index + 1, 8)}`, ...lines, 'ENDMDL'] : lines;
