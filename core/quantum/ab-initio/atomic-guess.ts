// A first density: that of the free atoms, each made round (Van Lenthe et al., J. Comput. Chem. 27, 926, 2006).
import {
  addMultiple,
  addRows,
  fillRows,
  sumOuterProducts,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import { createBasis, widthOf, type Basis, type Shell } from '../basis/shells.js';
import { integrateCore, Nuclei } from '../integrals/one-electron.js';
import { RepulsionTable, USUAL_THRESHOLD } from '../integrals/repulsion-table.js';
import { screenPairs } from '../integrals/screened-pairs.js';
import { createDiagonalizer } from '../orbitals.js';

/** The l of each shell, in the order that they fill. */
const FILLING_ORDER = [0, 0, 1, 0, 1, 0, 2, 1, 0, 2, 1];
const ITERATIONS = 12;
const MIXING = 0.5;

/** By l: the electrons in each orbital of each shell. */
function occupationsOf(element: number): number[][] {
  const byL: number[][] = [[], [], []];
  let left = element;
  for (const l of FILLING_ORDER) {
    const electrons = Math.min(left, 2 * widthOf({ l }));
    byL[l].push(electrons / widthOf({ l }));
    left -= electrons;
  }
  return byL;
}

/** Each direction of an l has the same radial orbitals, so the first one stands for all. */
function roundDensityOf(fock: Rows, overlap: Rows, { shells, size }: Basis, element: number): Rows {
  const density = zeroRows(size);
  for (const [l, occupations] of occupationsOf(element).entries()) {
    const starts = shells.filter((shell) => shell.l === l).map(({ start }) => start);
    const blockOf = (matrix: Rows): Rows =>
      fillRows(starts.length, starts.length, (row, column) => matrix[starts[row]][starts[column]]);
    const { coefficients } = createDiagonalizer(blockOf(overlap))(blockOf(fock));
    const radial = sumOuterProducts(
      coefficients,
      starts.map((_, at) => occupations.at(at) ?? 0),
    );
    for (const [row, values] of radial.entries())
      for (const [column, value] of values.entries())
        for (let m = 0; m < widthOf({ l }); m++)
          density[starts[row] + m][starts[column] + m] = value;
  }
  return density;
}

async function solveAtom(element: number, shells: Shell[]): Promise<Rows> {
  const basis = createBasis([shells]);
  const origin = new Float64Array(3);
  const screened = screenPairs(basis, origin);
  const nuclei = new Nuclei(origin, Float64Array.of(element));
  const { overlap, kinetic, nuclearAttraction } = integrateCore(screened.pairs, basis.size, nuclei);
  const core = addRows(kinetic, nuclearAttraction, 1);
  const table = new RepulsionTable(basis.size);
  await table.fill(screened, USUAL_THRESHOLD, () => Promise.resolve());

  const density = roundDensityOf(core, overlap, basis, element);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const fock = addRows(
      addRows(core, table.coulomb(density), 1),
      table.exchange(density, 1),
      -0.5,
    );
    const change = addRows(roundDensityOf(fock, overlap, basis, element), density, -1);
    for (const [at, row] of density.entries()) addMultiple(row, change[at], MIXING);
  }
  return density;
}

export async function guessDensity(basis: Basis, elements: Uint8Array): Promise<Rows> {
  const density = zeroRows(basis.size);
  const ofElements = new Map<number, Rows>();
  for (const [atom, element] of elements.entries()) {
    const shells = basis.shells.filter((shell) => shell.atom === atom);
    const own = ofElements.get(element) ?? (await solveAtom(element, shells));
    ofElements.set(element, own);
    const start = basis.atomStarts[atom];
    for (const [at, row] of own.entries()) density[start + at].set(row, start);
  }
  return density;
}
