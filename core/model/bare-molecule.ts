import { LabtagsError, quote } from '../runtime/errors.js';
import { MAX_COORDINATE_ANGSTROM } from '../runtime/limits.js';
import { checkAtomCount } from './atom-limit.js';
import { BondList } from './bond-list.js';
import {
  indexRange,
  NONE,
  type AtomColumns,
  type Bonds,
  type ModelData,
  type StructureData,
} from './columns.js';
import { addCovalentContacts, CROWDED_WARNING } from './covalent-contacts.js';
import { atomicNumberOf, ELEMENT_SYMBOLS } from './elements.js';
import { blankTextColumn } from './text-column.js';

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

function checkSizes({ elements, positions }: StructureParts): void {
  const count = elements.length;
  if (count === 0) refuse('A structure needs at least one atom.');
  checkAtomCount(count);
  if (positions.length !== 3 * count) {
    refuse(`${count} atoms need ${3 * count} coordinates, but ${positions.length} were given.`);
  }
}

/** Atoms named for their elements. */
function plainAtoms(elements: Uint8Array, positions: Float64Array): AtomColumns {
  const count = elements.length;
  // A library has many thousands of molecules, and a buffer costs far more than a view of one.
  const buffer = new ArrayBuffer(38 * count);
  const wordColumn = (place: number): Uint32Array =>
    new Uint32Array(buffer, 4 * place * count, count);
  const [names, residueNames] = [wordColumn(4), wordColumn(5).fill(1)];
  const serials = new Int32Array(buffer, 32 * count, count);
  const symbols = [''];
  for (let atom = 0; atom < count; atom++) {
    const symbol = ELEMENT_SYMBOLS[elements[atom]];
    const code = symbols.indexOf(symbol);
    names[atom] = code >= 0 ? code : symbols.push(symbol) - 1;
    serials[atom] = atom + 1;
  }
  return {
    count,
    elements,
    positions,
    names: { codes: names, values: symbols },
    residueNames: { codes: residueNames, values: ['', 'UNL'] },
    altLocs: { codes: wordColumn(6), values: [''] },
    serials,
    occupancies: new Float64Array(buffer, 0, count).fill(1),
    bFactors: new Float64Array(buffer, 8 * count, count).fill(NaN),
    formalCharges: new Int8Array(buffer, 36 * count, count),
    hetero: new Uint8Array(buffer, 37 * count, count).fill(1),
    residues: wordColumn(7),
    anisotropy: null,
  };
}

/** One unnamed ligand residue, or none if there are no atoms. */
export function moleculeModel(
  elements: Uint8Array,
  positions: Float64Array,
  bonds: Bonds,
): ModelData {
  const count = Math.min(elements.length, 1);
  const unlinked = (): Int32Array => new Int32Array(count).fill(NONE);
  const blank = blankTextColumn(count);
  return {
    atoms: plainAtoms(elements, positions),
    residues: {
      count,
      atomOffsets: new Uint32Array(count + 1).fill(elements.length, 1),
      atomIndices: indexRange(elements.length),
      numbers: new Int32Array(count).fill(1),
      insertionCodes: blank,
      chainIds: blank,
      segmentIds: blank,
      subchainIds: blank,
    },
    bonds,
    polymer: {
      kinds: new Uint8Array(count),
      traceAtoms: unlinked(),
      next: unlinked(),
      resumesAt: unlinked(),
    },
    secondaryStructure: '-'.repeat(count),
    cell: null,
  };
}

/** `moleculeModel`, with bonds from distances. */
export function bondedByDistance(
  elements: Uint8Array,
  positions: Float64Array,
  warnings: string[],
): ModelData {
  const bonds = new BondList(elements.length);
  if (!addCovalentContacts(bonds, { elements, positions }) && !warnings.includes(CROWDED_WARNING))
    warnings.push(CROWDED_WARNING);
  return moleculeModel(elements, positions, bonds.toBonds());
}

export function bareMolecule(parts: StructureParts): StructureData {
  const { charge } = parts;
  if (!Number.isInteger(charge ?? 0))
    refuse(`The charge must be a whole number, not ${String(charge)}.`);
  checkSizes(parts);
  return moleculeData(parts);
}

export const noAtoms = (): StructureData => moleculeData({ elements: [], positions: [] });

function moleculeData(parts: StructureParts): StructureData {
  const warnings: string[] = [];
  const model = bondedByDistance(
    Uint8Array.from(parts.elements, toAtomicNumber),
    Float64Array.from(parts.positions, toCoordinate),
    warnings,
  );
  return {
    models: [model],
    cell: null,
    spaceGroup: null,
    charge: parts.charge,
    hasPlddt: false,
    properties: {},
    warnings,
  };
}
