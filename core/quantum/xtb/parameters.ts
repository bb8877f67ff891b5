// What the tables of the three GFN methods have in common, in hartree and bohr.

export interface XtbShell {
  n: number;
  l: number;
  /** 0 for hydrogen's second s. */
  isValence: number;
  gaussians: number;
  zeta: number;
  level: number;
  occupation: number;
  /** What the level falls by. */
  perNeighbor: number;
  /** Of the square root of a distance over the two radii. */
  polynomial: number;
}

export interface XtbElement<Shell extends XtbShell = XtbShell> {
  repulsionExponent: number;
  repulsionCharge: number;
  electronegativity: number;
  radius: number;
  shells: Shell[];
}

export interface XtbTable<Element extends XtbElement> {
  /** From hydrogen to radon. */
  elements: Element[];
  /** By the two atomic numbers, the higher first, where it is not 1. */
  pairScales: Partial<Record<string, number>>;
}
