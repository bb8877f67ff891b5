// Extended Hückel theory for a crystal (Whangbo and Hoffmann, J. Am. Chem. Soc. 100, 6093, 1978).
import { diagonalize } from '../math/diagonalize.js';
import { largestPart } from '../math/lbfgs.js';
import {
  fillRows,
  identityRows,
  inBasis,
  inverseCholesky,
  joinRows,
  times,
  timesTransposed,
  zeroRows,
  type Rows,
} from '../math/matrix.js';
import { scale, subtract, type Vector } from '../math/vector.js';
import { SlaterBasis } from '../quantum/basis/slater-basis.js';
import { Geometry } from '../quantum/geometry.js';
import { describeHuckel, huckelFactors, type HuckelAtom } from '../quantum/huckel/huckel.js';
import type { QuantumSettings } from '../quantum/model.js';
import { BOHR_ANGSTROM, HARTREE_EV } from '../quantum/units.js';
import { LabtagsError } from '../runtime/errors.js';
import { sumBlocks, type CellBlock, type ComplexMatrix } from './bloch-sum.js';
import { findContacts, offsetOf, type Crystal } from './crystal.js';

const MOST_FUNCTIONS = 300;
/** Pairs are summed until their overlaps are below this. */
const NEGLIGIBLE_OVERLAP = 1e-8;
/** With no greater overlap across a pair of faces, the bands are flat that way. */
const DISPERSING_OVERLAP = 1e-4;
const LEAST_PIVOT = 1e-6;

/** A Hermitian matrix as a real one of twice the size, which has each of its eigenvalues twice. */
function doubled({ real, imaginary }: ComplexMatrix): Rows {
  const { length } = real;
  return fillRows(2 * length, 2 * length, (row, column) => {
    const [i, j] = [row % length, column % length];
    if (row < length === column < length) return real[i][j];
    return row < length ? -imaginary[i][j] : imaginary[i][j];
  });
}

const isFirstOfTwo = (_: unknown, state: number): boolean => state % 2 === 0;

/** The block between two atoms, the second at an offset in Å. */
function createOverlapper(): (first: HuckelAtom, second: HuckelAtom, offset: Vector) => Rows {
  const bases = new Map<string, SlaterBasis>();
  return (first, second, offset) => {
    const key = `${first.element} ${second.element}`;
    const basis = bases.get(key) ?? new SlaterBasis([first.shells, second.shells]);
    bases.set(key, basis);
    const geometry = new Geometry(Float64Array.of(0, 0, 0, ...scale(offset, 1 / BOHR_ANGSTROM)));
    const { length } = first.levels;
    return basis
      .overlaps(geometry)
      .overlap.slice(0, length)
      .map((row) => row.subarray(length));
  };
}

function listOverlaps(crystal: Crystal, atoms: HuckelAtom[], size: number): CellBlock[] {
  const overlapOf = createOverlapper();
  const reaches = new Map<number, number>();
  for (const atom of atoms) {
    let reach = reaches.get(atom.element) ?? 4;
    while (largestPart(joinRows(overlapOf(atom, atom, [0, 0, reach]))) > NEGLIGIBLE_OVERLAP)
      reach += 0.5;
    reaches.set(atom.element, reach);
  }
  let next = 0;
  const starts = atoms.map(({ levels }) => (next += levels.length) - levels.length);
  const blocks = new Map([['0,0,0', { shift: [0, 0, 0] as Vector, matrix: identityRows(size) }]]);
  const matrixAt = (shift: Vector): Rows => {
    const block = blocks.get(shift.join()) ?? { shift, matrix: zeroRows(size) };
    blocks.set(shift.join(), block);
    return block.matrix;
  };
  for (const contact of findContacts(crystal, Math.max(...reaches.values()))) {
    const { first, second, shift } = contact;
    const [forwards, backwards] = [matrixAt(shift), matrixAt(subtract([0, 0, 0], shift))];
    for (const [row, values] of overlapOf(
      atoms[first],
      atoms[second],
      offsetOf(crystal, contact),
    ).entries())
      for (const [column, value] of values.entries()) {
        forwards[starts[first] + row][starts[second] + column] = value;
        backwards[starts[second] + column][starts[first] + row] = value;
      }
  }
  return [...blocks.values()];
}

export class HuckelCrystal {
  readonly electronCount: number;
  /** For each function, its atom's atomic number. */
  readonly elements: number[];
  /** For each edge, whether the bands disperse along it. */
  readonly isPeriodic: boolean[];
  readonly #overlaps: CellBlock[];
  /** In eV: the Hamiltonian over the overlap, and what sets its diagonal right. */
  readonly #factors: Rows;
  readonly #levels: number[];

  constructor(crystal: Crystal, settings: QuantumSettings) {
    const atoms = describeHuckel(crystal.elements);
    this.#levels = atoms.flatMap(({ levels }) => levels.map((level) => level * HARTREE_EV));
    const { length } = this.#levels;
    if (length > MOST_FUNCTIONS)
      throw new LabtagsError(
        'too-large',
        `The cell has ${length} orbitals, and the limit for bands is ${MOST_FUNCTIONS}.`,
      );
    this.electronCount = atoms.reduce((count, { electrons }) => count + electrons, 0);
    this.elements = atoms.flatMap(({ element, levels }) => levels.map(() => element));
    this.#factors = huckelFactors(this.#levels, settings);
    this.#overlaps = listOverlaps(crystal, atoms, length);
    const strong = this.#overlaps.filter(
      ({ matrix }) => largestPart(joinRows(matrix)) > DISPERSING_OVERLAP,
    );
    this.isPeriodic = [0, 1, 2].map((axis) => strong.some(({ shift }) => shift[axis] !== 0));
  }

  /** Of one k-point, in units of what the eigensolver takes for each orbital cubed. */
  get cost(): number {
    const { length } = this.#levels;
    return length ** 3 + this.#overlaps.length * (2 + length ** 2 / 20);
  }

  /** In eV, rising. */
  energiesAt(k: readonly number[]): Float64Array {
    return diagonalize(this.#matricesAt(k).hamiltonian, false).values.filter(isFirstOfTwo);
  }

  /** The same, and for each state Mulliken's share of each function. */
  statesAt(k: readonly number[]): { energies: Float64Array; shares: Rows } {
    const { length } = this.#levels;
    const { overlap, orthogonalizer, hamiltonian } = this.#matricesAt(k);
    const { values, vectors } = diagonalize(hamiltonian);
    const states = times(vectors, orthogonalizer);
    const gross = timesTransposed(states, overlap).map((row, state) =>
      row.map((value, at) => value * states[state][at]),
    );
    const shares = fillRows(length, length, (band, at) =>
      [2 * band, 2 * band + 1].reduce(
        (total, state) => total + (gross[state][at] + gross[state][at + length]) / 2,
        0,
      ),
    );
    return { energies: values.filter(isFirstOfTwo), shares };
  }

  /** The Hamiltonian is in the orthogonal basis. */
  #matricesAt(k: readonly number[]): Record<'overlap' | 'orthogonalizer' | 'hamiltonian', Rows> {
    const { length } = this.#levels;
    const overlap = doubled(sumBlocks(this.#overlaps, k));
    const hamiltonian = overlap.map((row, i) => {
      const factors = this.#factors[i % length];
      const own = row.map((value, j) => value * factors[j % length]);
      // A function meets itself in its own cell with no Hückel constant.
      own[i] += this.#levels[i % length] - factors[i % length];
      return own;
    });
    const orthogonalizer = inverseCholesky(overlap, LEAST_PIVOT);
    if (!orthogonalizer)
      throw new LabtagsError(
        'unstable',
        `The orbitals overlap so much that they are not independent at k = ${k.map((part) => part.toFixed(3)).join(', ')}. Extended Hückel's usual exponents do not suit so dense a solid.`,
      );
    return { overlap, orthogonalizer, hamiltonian: inBasis(orthogonalizer, hamiltonian) };
  }
}
