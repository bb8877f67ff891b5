import { ELEMENT_SYMBOLS } from '../model/elements.js';

/** In Å (Bondi, J. Phys. Chem. 68, 441, 1964). */
const BONDI_RADII: Partial<Record<string, number>> = {
  H: 1.2,
  He: 1.4,
  Li: 1.82,
  C: 1.7,
  N: 1.55,
  O: 1.52,
  F: 1.47,
  Ne: 1.54,
  Na: 2.27,
  Mg: 1.73,
  Si: 2.1,
  P: 1.8,
  S: 1.8,
  Cl: 1.75,
  Ar: 1.88,
  K: 2.75,
  Ni: 1.63,
  Cu: 1.4,
  Zn: 1.39,
  Ga: 1.87,
  As: 1.85,
  Se: 1.9,
  Br: 1.85,
  Kr: 2.02,
  Pd: 1.63,
  Ag: 1.72,
  Cd: 1.58,
  In: 1.93,
  Sn: 2.17,
  Te: 2.06,
  I: 1.98,
  Xe: 2.16,
  Pt: 1.75,
  Au: 1.66,
  Hg: 1.55,
  Tl: 1.96,
  Pb: 2.02,
  U: 1.86,
};
const UNLISTED_RADIUS = 2;

export const bondiRadius = (element: number): number =>
  BONDI_RADII[ELEMENT_SYMBOLS[element]] ?? UNLISTED_RADIUS;
