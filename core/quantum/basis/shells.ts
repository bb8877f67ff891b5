import { sum } from '../../math/sum.js';
import FITS from './gaussian-fits.json';

export const SHELL_LETTERS = 'spd';

/** A contracted Gaussian with real harmonics: x, y, z for p, and xy, yz, z², xz, x² − y² for d. */
export interface ShellShape {
  n: number;
  l: number;
  exponents: number[];
  /** With each primitive's norm in them, as that of x or of xy. */
  coefficients: number[];
}

export interface Shell extends ShellShape {
  atom: number;
  /** The place of its first function. */
  start: number;
}

export interface Basis {
  shells: Shell[];
  size: number;
  /** For each function. */
  atoms: Uint32Array;
  /** Each atom's first function, and one more. */
  atomStarts: number[];
}

export const widthOf = ({ l }: { l: number }): number => 2 * l + 1;

/** The place after a shell's last function. */
export const endOf = (shell: Shell): number => shell.start + widthOf(shell);

export const primitiveNorm = (l: number, exponent: number): number =>
  ((2 * exponent) / Math.PI) ** 0.75 * (4 * exponent) ** (l / 2);

/** Stewart's least-squares fit to a Slater function (J. Chem. Phys. 52, 431, 1970). */
export function fitSlater(n: number, l: number, zeta: number, count: number): ShellShape {
  const [scaled, weights] = (FITS as Record<string, number[][]>)[
    `${n}${SHELL_LETTERS[l]} ${count}`
  ];
  const exponents = scaled.map((exponent) => exponent * zeta * zeta);
  return {
    n,
    l,
    exponents,
    coefficients: weights.map((weight, at) => weight * primitiveNorm(l, exponents[at])),
  };
}

/** Of two shapes with the same l, on one atom. */
export function radialOverlap(first: ShellShape, second: ShellShape): number {
  const terms = first.exponents.flatMap((own, at) =>
    second.exponents.map(
      (other, place) =>
        (first.coefficients[at] * second.coefficients[place] * (Math.PI / (own + other)) ** 1.5) /
        (2 * (own + other)) ** first.l,
    ),
  );
  return sum(terms);
}

/** Their normalised sum. It has the first one's n and l. */
export function combineShapes(shapes: ShellShape[], weights: number[]): ShellShape {
  const combined = {
    ...shapes[0],
    exponents: shapes.flatMap(({ exponents }) => exponents),
    coefficients: shapes.flatMap(({ coefficients }, at) =>
      coefficients.map((value) => value * weights[at]),
    ),
  };
  const norm = Math.sqrt(radialOverlap(combined, combined));
  return { ...combined, coefficients: combined.coefficients.map((value) => value / norm) };
}

export function createBasis(shapesOfAtoms: ShellShape[][]): Basis {
  const [shells, atoms, atomStarts]: [Shell[], number[], number[]] = [[], [], []];
  for (const [atom, shapes] of shapesOfAtoms.entries()) {
    atomStarts.push(atoms.length);
    for (const { n, l, exponents, coefficients } of shapes) {
      shells.push({ n, l, exponents, coefficients, atom, start: atoms.length });
      atoms.push(...new Array<number>(widthOf({ l })).fill(atom));
    }
  }
  return {
    shells,
    size: atoms.length,
    atoms: Uint32Array.from(atoms),
    atomStarts: [...atomStarts, atoms.length],
  };
}
