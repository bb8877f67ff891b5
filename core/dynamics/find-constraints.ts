import { packTerms, unpackTerms, type MolecularSystem, type Term } from '../forcefield/system.js';
import type { Water } from '../forcefield/water.js';
import { HYDROGEN } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ConstraintSet } from './engine.js';

/** The GPU solves each atom's bonds in one thread, with room for this many. */
const MOST_HYDROGENS = 4;

export const NO_CONSTRAINTS: ConstraintSet = {
  waters: packTerms([]),
  bonds: packTerms([]),
  groupStarts: new Uint32Array(1),
};

/** Outside water: each bond to a hydrogen that has no other, turned so that the hydrogen is second. */
export function bondsToHydrogen(
  { atomCount, bonds, elements }: MolecularSystem,
  waters: Water[],
): Term[] {
  const inWater = new Set(waters.flatMap(({ atoms }) => atoms));
  const bondCounts = new Uint8Array(atomCount);
  for (const atom of bonds.atoms) bondCounts[atom]++;
  const isLeaf = (atom: number): boolean => elements[atom] === HYDROGEN && bondCounts[atom] === 1;
  return unpackTerms(bonds)
    .filter(({ atoms }) => atoms.some(isLeaf) && !inWater.has(atoms[0]))
    .map(({ atoms, parameters }) => ({
      atoms: isLeaf(atoms[1]) ? atoms : atoms.toReversed(),
      parameters: [parameters[1]],
    }))
    .sort((first, second) => first.atoms[0] - second.atoms[0]);
}

/** Heavier hydrogens allow a longer step (Hopkins et al., J. Chem. Theory Comput. 11, 1864, 2015). */
export function repartitionMasses(
  masses: Float64Array,
  bonds: Term[],
  hydrogenMass: number,
): Float64Array {
  const changed = masses.slice();
  for (const {
    atoms: [heavy, hydrogen],
  } of bonds) {
    changed[heavy] -= hydrogenMass - masses[hydrogen];
    changed[hydrogen] = hydrogenMass;
    if (changed[heavy] < 1)
      throw new LabtagsError(
        'invalid-argument',
        `A hydrogenMass of ${hydrogenMass} leaves atom ${heavy} with under 1 amu.`,
      );
  }
  return changed;
}

/** The constraints, and the system without the terms that they replace. */
export function constrainHydrogens(
  system: MolecularSystem,
  waters: Water[],
  bonds: Term[],
  inverseMasses: Float64Array,
): { system: MolecularSystem; constraints: ConstraintSet } {
  const fixed = bonds.filter(
    ({ atoms }, at) => at < MOST_HYDROGENS || atoms[0] !== bonds[at - MOST_HYDROGENS].atoms[0],
  );
  const waterHydrogens = new Set(waters.flatMap(({ atoms }) => atoms.slice(1)));
  const fixedHydrogens = new Set(fixed.map(({ atoms }) => atoms[1]));
  const without = (kind: 'bonds' | 'angles', ...sets: Set<number>[]) =>
    packTerms(
      unpackTerms(system[kind]).filter(
        ({ atoms }) => !sets.some((set) => atoms.some((atom) => set.has(atom))),
      ),
    );

  const canMove = ({ atoms }: { atoms: number[] }): boolean =>
    atoms.some((atom) => inverseMasses[atom] > 0);
  const moving = fixed.filter(canMove);
  const starts = [...moving.keys()].filter(
    (at) => at === 0 || moving[at].atoms[0] !== moving[at - 1].atoms[0],
  );
  return {
    system: {
      ...system,
      bonds: without('bonds', waterHydrogens, fixedHydrogens),
      angles: without('angles', waterHydrogens),
    },
    constraints: {
      waters: packTerms(
        waters.filter(canMove).map(({ atoms, oxygenHydrogen, hydrogenHydrogen }) => ({
          atoms,
          parameters: [oxygenHydrogen, hydrogenHydrogen],
        })),
      ),
      bonds: packTerms(moving),
      groupStarts: Uint32Array.from([...starts, moving.length]),
    },
  };
}
