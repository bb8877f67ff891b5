// UFF's atom types (Rappé et al., J. Am. Chem. Soc. 114, 10024, 1992), chosen as RDKit chooses them.
import { SP2, type Bonding } from '../../chemistry/hybridization.js';
import type { Molecule } from '../../chemistry/molecule.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { ELEMENT_SYMBOLS, isMetal, PHOSPHORUS } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import TABLE from './table.json';

export interface UffType {
  label: string;
  /** In Å and radians. */
  radius: number;
  angle: number;
  contactDistance: number;
  wellDepth: number;
  effectiveCharge: number;
  sp3Barrier: number;
  sp2Barrier: number;
  electronegativity: number;
}

const ROWS: Record<string, number[]> = TABLE;
/** The third character of a label, by the count of hybrid orbitals. */
const GEOMETRIES = ['', '', '1', '2', '3', '5', '6'];

/** But for the special ones, such as a bridging hydrogen's. */
export function labelsOf(element: number): string[] {
  const symbol = ELEMENT_SYMBOLS[element].replace('Lr', 'Lw').padEnd(2, '_');
  return Object.keys(ROWS).filter(
    (label) => label.startsWith(symbol) && !/[bqz]$/.test(label.slice(2)),
  );
}

export function uffTypeOf(label: string): UffType {
  const [
    radius,
    degrees,
    contactDistance,
    wellDepth,
    ,
    effectiveCharge,
    sp3Barrier,
    sp2Barrier,
    electronegativity,
  ] = ROWS[label];
  return {
    label,
    radius,
    angle: degrees / DEGREES_PER_RADIAN,
    contactDistance,
    wellDepth,
    effectiveCharge,
    sp3Barrier,
    sp2Barrier,
    electronegativity,
  };
}

function chooseLabel(
  molecule: Molecule,
  atom: number,
  { orbitals, isConjugated }: Bonding,
): string | undefined {
  const labels = labelsOf(molecule.elements[atom]);
  if (labels.length === 1 || molecule.degree(atom) === 0) return labels.at(0);
  const isResonant =
    orbitals[atom] === SP2 && molecule.neighbors[atom].some(({ bond }) => isConjugated[bond]);
  const shape = isMetal(molecule.elements[atom])
    ? GEOMETRIES[molecule.degree(atom) > 4 ? 6 : 4]
    : GEOMETRIES[orbitals[atom]];
  const wanted = [isResonant && 'R', shape, molecule.elements[atom] === PHOSPHORUS && '3'];
  const fitting = wanted
    .map((geometry) => labels.filter((label) => label[2] === geometry))
    .find(({ length }) => length > 0);
  return fitting?.find((label) => label.endsWith(`+${molecule.valence(atom)}`)) ?? fitting?.at(-1);
}

export function assignUffTypes(molecule: Molecule, bonding: Bonding): UffType[] {
  return molecule.atoms.map((atom) => {
    const label = chooseLabel(molecule, atom, bonding);
    const degree = molecule.degree(atom);
    // The third character says how many bonds the type's angle can arrange.
    const mostBonds = { '1': 2, '2': 3, R: 3, '3': 4, '4': 4, '6': 6 }[label?.[2] ?? ''] ?? 1;
    if (!label || degree > mostBonds)
      throw new LabtagsError(
        'unsupported',
        `UFF has no type for ${molecule.describe(atom)} with ${degree} bonds.`,
      );
    return uffTypeOf(label);
  });
}
