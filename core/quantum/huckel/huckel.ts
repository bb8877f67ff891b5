// Extended Hückel theory (Hoffmann, J. Chem. Phys. 39, 1397, 1963).
import { contract, fillRows, type Rows } from '../../math/matrix.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { SHELL_LETTERS } from '../basis/shells.js';
import { SlaterBasis } from '../basis/slater-basis.js';
import { createSlaterShell, type SlaterShell } from '../basis/slater-overlap.js';
import {
  countElectrons,
  parametersOf,
  type QuantumModel,
  type QuantumRequest,
  type QuantumSettings,
} from '../model.js';
import { chargesLeftBy, dipoleOfDensity, grossPopulations } from '../mulliken.js';
import { createDiagonalizer, densityOf, fillOrbitals } from '../orbitals.js';
import { BOHR_ANGSTROM, HARTREE_EV } from '../units.js';
import { HUCKEL_ELEMENTS, type HuckelShell } from './parameters.js';

const USUAL_CONSTANT = 1.75;
/** The exponents have always been used with a bohr of 0.5292 Å. */
const EXPONENT_SCALE = BOHR_ANGSTROM / 0.5292;
/** Just enough that degenerate levels share their electrons. */
const WARMTH = 1e-5;

function toSlater([name, , ...radial]: HuckelShell): SlaterShell {
  const [zetas, weights] =
    radial.length > 1 ? [radial.slice(0, 2), radial.slice(2)] : [radial, [1]];
  return createSlaterShell(
    Number(name[0]),
    SHELL_LETTERS.indexOf(name[1]),
    zetas.map((zeta) => zeta * EXPONENT_SCALE),
    weights,
  );
}

export interface HuckelAtom {
  element: number;
  electrons: number;
  shells: SlaterShell[];
  /** For each function, in hartree. */
  levels: number[];
}

export function describeHuckel(elements: Uint8Array): HuckelAtom[] {
  const rows = parametersOf(
    'Extended Hückel',
    elements,
    (element) => HUCKEL_ELEMENTS[ELEMENT_SYMBOLS[element]],
  );
  return rows.map(([electrons, ...own], atom) => {
    const shells = own.map(toSlater);
    const levels = own.flatMap(([, level], shell) =>
      new Array<number>(2 * shells[shell].l + 1).fill(level / HARTREE_EV),
    );
    return { element: elements[atom], electrons, shells, levels };
  });
}

/** The Hamiltonian over the overlap, between two functions. The weighted formula is that of Ammeter et al., J. Am. Chem. Soc. 100, 3686 (1978). */
export function huckelFactors(
  levels: number[],
  { huckelConstant = USUAL_CONSTANT, weighted = true }: QuantumSettings,
): Rows {
  return fillRows(levels.length, levels.length, (row, column) => {
    const total = levels[row] + levels[column];
    const contrast = weighted ? ((levels[row] - levels[column]) / total) ** 2 : 0;
    return ((huckelConstant + contrast + contrast ** 2 * (1 - huckelConstant)) * total) / 2;
  });
}

export function createHuckel(request: QuantumRequest): QuantumModel {
  const atoms = describeHuckel(request.elements);
  const coreCharges = Float64Array.from(atoms, ({ electrons }) => electrons);
  const slater = new SlaterBasis(atoms.map(({ shells }) => shells));
  const basis = slater.fitted;
  const counts = countElectrons(request, coreCharges, basis.size);
  const levels = atoms.flatMap((atom) => atom.levels);
  const factors = huckelFactors(levels, request);
  for (const [at, level] of levels.entries()) factors[at][at] = level;

  return {
    counts,
    solve(geometry) {
      const integrals = slater.overlaps(geometry);
      const { overlap } = integrals;
      const hamiltonian = fillRows(
        basis.size,
        basis.size,
        (row, column) => factors[row][column] * overlap[row][column],
      );
      const spins = fillOrbitals([hamiltonian], {
        diagonalize: createDiagonalizer(overlap),
        counts,
        warmth: WARMTH,
      });
      const [density, byEnergy] = [densityOf(spins), densityOf(spins, true)];
      const weights = fillRows(
        basis.size,
        basis.size,
        (row, column) => factors[row][column] * density[row][column] - byEnergy[row][column],
      );
      slater.addGradient(geometry, integrals, weights);
      return Promise.resolve({
        terms: { orbitals: contract(density, hamiltonian) },
        charges: chargesLeftBy(grossPopulations(density, overlap), basis, coreCharges),
        dipole: () => dipoleOfDensity(density, basis, geometry, coreCharges),
        wavefunction: () => ({
          basis,
          positions: geometry.positions,
          overlap,
          coreCharges,
          spins,
          counts,
        }),
      });
    },
  };
}
