import { LabtagsError, quote } from '../runtime/errors.js';
import { MAX_COORDINATE_ANGSTROM } from '../runtime/limits.js';
import { checkAtomCount } from './atom-limit.js';
import { BondList } from './bond-list.js';
import { indexRange, NONE, type AtomColumns, type StructureData } from './columns.js';
import { addCovalentContacts, CROWDED_WARNING } from './covalent-contacts.js';
import { atomicNumberOf, ELEMENT_SYMBOLS } from './elements.js';
import { blankTextColumn, textColumnFrom } from './text-column.js';

export interface StructureParts {
  /** Atomic numbers or symbols. */
  elements: ArrayLike<number | string>;
  /** Flat x, y, z in Å. */
  positions: ArrayLike<number>;
  /** The net charge in e; 0 if not given. */
  charge?: number;
}

function refuse(message: string): never {
  throw new LabtagsError('invalid-argument', message);
}

function toAtomicNumber(element: number | string, index: number): number {
  const number = typeof element === 'string' ? atomicNumberOf(element) : element;
  if (number !== undefined && number in ELEMENT_SYMBOLS) return number;
  return refuse(`Atom ${index} has the unknown element ${quote(String(element))}.`);
}

function toCoordinate(value: number, index: number): number {
  if (typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE_ANGSTROM) return value;
  return refuse(`Atom ${Math.floor(index / 3)} has the unusable coordinate ${String(value)}.`);
}

function toAtomColumns(parts: StructureParts): AtomColumns {
  const count = parts.elements.length;
  if (count === 0) refuse('A structure needs at least one atom.');
  checkAtomCount(count);
  if (parts.positions.length !== 3 * count) {
    refuse(
      `${count} atoms need ${3 * count} coordinates, but ${parts.positions.length} were given.`,
    );
  }
  const elements = Uint8Array.from(parts.elements, toAtomicNumber);
  return {
    count,
    elements,
    positions: Float64Array.from(parts.positions, toCoordinate),
    names: textColumnFrom(Array.from(elements, (element) => ELEMENT_SYMBOLS[element])),
    residueNames: { codes: new Uint32Array(count).fill(1), values: ['', 'UNL'] },
    altLocs: blankTextColumn(count),
    serials: Int32Array.from(elements, (_, index) => index + 1),
    occupancies: new Float64Array(count).fill(1),
    bFactors: new Float64Array(count).fill(NaN),
    formalCharges: new Int8Array(count),
    hetero: new Uint8Array(count).fill(1),
    residues: new Uint32Array(count),
    anisotropy: null,
  };
}

/** One unnamed ligand residue, bonded by distance. */
export function bareMolecule(parts: StructureParts): StructureData {
  const { charge = 0 } = parts;
  if (!Number.isInteger(charge)) refuse(`The charge must be a whole number, not ${charge}.`);
  const atoms = toAtomColumns(parts);
  const bonds = new BondList(atoms.count);
  const warnings = addCovalentContacts(bonds, atoms) ? [] : [CROWDED_WARNING];
  const model = {
    atoms,
    residues: {
      count: 1,
      atomOffsets: Uint32Array.of(0, atoms.count),
      atomIndices: indexRange(atoms.count),
      numbers: Int32Array.of(1),
      insertionCodes: blankTextColumn(1),
      chainIds: blankTextColumn(1),
      segmentIds: blankTextColumn(1),
    },
    bonds: bonds.toBonds(),
    polymer: {
      kinds: new Uint8Array(1),
      traceAtoms: Int32Array.of(NONE),
      next: Int32Array.of(NONE),
      resumesAt: Int32Array.of(NONE),
    },
    secondaryStructure: '-',
    cell: null,
  };
  return {
    models: [model],
    cell: null,
    spaceGroup: null,
    charge,
    hasPlddt: false,
    properties: {},
    warnings,
  };
}
