// Rough shifts by class: the middle of each range that the textbooks give, and about half its width.
// Pretsch, Bühlmann and Badertscher (2009); Mason (ed.), Multinuclear NMR (1987).
import type { GraphView } from '../../chemistry/rdkit/graph.js';
import type { Estimate } from './shift-network.js';

/** The nucleus is a pattern's first atom. The first that matches counts. */
// prettier-ignore
const CLASSES: [smarts: string, shift: number, uncertainty: number][] = [
  // ¹³C and ¹H against TMS, for common carbons that the model does not know.
  ['[CH4]', -4, 3], ['[#1][CH4]', 0.2, 0.1], ['[CH2]=O', 195, 5], ['[#1][CH2]=O', 9.6, 0.3], ['[CH3][Si]', 0, 4], ['[#1][CH3][Si]', 0.1, 0.2],
  // ¹H against TMS. These exchange, and move with the solvent.
  ['[#1]O[C,S,P]=O', 11, 2], ['[#1]Oc', 6.5, 2.5], ['[#1]ON', 9, 2], ['[#1]O', 2.5, 2],
  ['[#1][#7+]', 8, 2], ['[#1]n', 9.5, 2.5], ['[#1]N[C,S]=[O,S]', 7, 1.5], ['[#1]Nc', 4, 1], ['[#1][NX3]', 1.5, 1],
  ['[#1]Sc', 3.4, 0.5], ['[#1]S', 1.4, 0.5], ['[#1][Si]', 4, 0.7],
  // ¹⁹F against CFCl₃.
  ['FC(F)(F)C=O', -76, 4], ['FC(F)(F)S(=O)=O', -76, 4], ['FC(F)(F)C(F)F', -82, 4], ['FC(F)(F)[#6,O]', -63, 8],
  ['F[CX4;H0,H1](F)[#6]', -112, 15], ['F[CH2,CH3]', -225, 25], ['F[CH1X4;!$(C(F)F)]', -180, 20], ['FC([#6])([#6])[#6]', -140, 15],
  ['Fc(n)', -68, 10], ['Fc(cF)cF', -158, 8], ['FccF', -139, 8], ['Fc', -115, 10], ['FC=C', -110, 35], ['FC=O', 30, 20],
  ['FS(=O)=O', 60, 10], ['F[B-]', -145, 10], ['F[P-]', -72, 3], ['[F-]', -122, 15],
  // ³¹P against 85% H₃PO₄.
  ['[PX6]F', -144, 2], ['[PX4](=S)(O)(O)O', 65, 10], ['[PX4](~[OX1])(O)(O)O', -3, 12], ['[PX4](~[OX1])(O)(O)[#6]', 25, 10],
  ['[PX4](~[OX1])([#6])([#6])[#6,O]', 38, 15], ['[PX4](~[OX1])N', 15, 15], ['[PX4+]([#6])([#6])([#6])[#6]', 27, 8],
  ['[PX3]([O,N])([O,N])[O,N]', 135, 15], ['[PX3]Cl', 160, 60], ['[PH2X3][#6]', -135, 25], ['[PH1X3]([#6])[#6]', -60, 30], ['[PX3]([#6])([#6])[#6]', -15, 35],
  // ¹⁵N against liquid ammonia.
  ['[N+](=O)[O-]', 375, 15], ['[NX1]#C', 248, 15], ['[NX2](=[NX2][#6])[#6]', 520, 30], ['[NX2](=C)O', 355, 25], ['[NX2]=[CX3]', 310, 50],
  ['[nX2;r6]', 300, 30], ['[nX2;r5]', 270, 50], ['[nX3+]', 200, 30], ['[nX3]', 155, 30], ['[NX3]C=O', 115, 20], ['[NX3]S(=O)=O', 100, 15],
  ['[NX3]c', 65, 20], ['[NX4+;!$(N~[!#6;!#1])]', 45, 20], ['[NX3;!$(N~[!#6;!#1])]', 35, 25],
  // ³⁵Cl and ⁷⁹Br against their ions in water. Bromine on carbon is too broad to be seen.
  ['[Cl-]', 0, 40], ['[Cl](~O)(~O)(~O)~O', 1003, 10], ['[Cl](~O)(~O)~O', 1050, 20],
  ['Cl[CX4](Cl)Cl', 450, 150], ['Cl[CX4]Cl', 300, 150], ['Cl[CX4]', 200, 200],
  ['[Br-]', 0, 80], ['[Br](~O)(~O)(~O)~O', 2476, 20],
  // ¹⁹⁵Pt against PtCl₆²⁻.
  ['[PtX6](Br)(Br)(Br)(Br)(Br)Br', -1870, 100], ['[PtX6](Cl)(Cl)(Cl)Cl', -100, 300], ['[PtX6](~O)~O', 1100, 800],
  ['[PtX4]~P', -4300, 700], ['[PtX4]~S', -3200, 500], ['[PtX4](~[#7])(~[#7])(~[#7])~[#7]', -2650, 300], ['[PtX4](~[#7])(~[#7])(Cl)Cl', -2150, 200],
  ['[PtX4](~[#7])(~[#7])(~O)~O', -1750, 300], ['[PtX4](Cl)(Cl)(Cl)Cl', -1620, 100],
  // ²⁰⁷Pb against PbMe₄.
  ['[Pb](c)(c)(c)c', -170, 40], ['[Pb]([#6])([#6])([#6])[#6]', 20, 100], ['[PbX4](C)(C)C', 400, 200], ['[PbX4](O)(O)(O)O', -1870, 300], ['[PbX0+2]', -2900, 1000],
];

export function typicalShifts({ match }: GraphView): Map<number, Estimate> {
  const found = new Map<number, Estimate>();
  for (const [smarts, shift, uncertainty] of CLASSES)
    for (const [atom] of match(smarts, { unique: false }))
      if (!found.has(atom)) found.set(atom, { shift, uncertainty });
  return found;
}
