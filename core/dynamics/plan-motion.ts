// Masses, constraints, and what is frozen or restrained.
import { packTerms, type MolecularSystem } from '../forcefield/system.js';
import type { Water } from '../forcefield/water.js';
import { pointAt } from '../math/vector.js';
import { indicesOf } from '../model/columns.js';
import type { Setup } from './engine.js';
import {
  bondsToHydrogen,
  constrainHydrogens,
  NO_CONSTRAINTS,
  repartitionMasses,
} from './find-constraints.js';
import type { Settings } from './options.js';
import type { HeldAtoms } from './run-record.js';

type Motion = Pick<
  Setup,
  'system' | 'constraints' | 'inverseMasses' | 'removesDrift' | 'degreesOfFreedom'
>;

/** A rigid water with one frozen atom is marked in `isFrozen` whole. */
export function planMotion(
  given: MolecularSystem,
  positions: Float64Array,
  waters: Water[],
  settings: Settings,
  { isFrozen, isRestrained }: HeldAtoms,
): Motion {
  const { hydrogenMass, restraintStrength } = settings;
  const isRigid = settings.constraints === 'hbonds';
  for (const { atoms } of isRigid ? waters : [])
    if (atoms.some((atom) => isFrozen[atom])) for (const atom of atoms) isFrozen[atom] = 1;

  const bonds = bondsToHydrogen(given, waters);
  const masses = hydrogenMass ? repartitionMasses(given.masses, bonds, hydrogenMass) : given.masses;
  const inverseMasses = masses.map((mass, atom) => (mass > 0 && !isFrozen[atom] ? 1 / mass : 0));
  const restraints = Array.from(indicesOf(isRestrained))
    .filter((atom) => inverseMasses[atom] > 0)
    .map((atom) => ({
      atoms: [atom],
      parameters: [restraintStrength, ...pointAt(positions, atom)],
    }));
  const flexible = { ...given, masses, restraints: packTerms(restraints) };
  const { system, constraints } = isRigid
    ? constrainHydrogens(flexible, waters, bonds, inverseMasses)
    : { system: flexible, constraints: NO_CONSTRAINTS };

  const mobileCount = inverseMasses.filter(Boolean).length;
  const freedom = 3 * mobileCount - 3 * constraints.waters.count - constraints.bonds.count;
  const isAnyHeld = isFrozen.includes(1) || isRestrained.includes(1);
  const removesDrift = settings.removeDrift && !isAnyHeld && freedom > 3;
  return {
    system,
    constraints,
    inverseMasses,
    removesDrift,
    degreesOfFreedom: removesDrift ? freedom - 3 : freedom,
  };
}
