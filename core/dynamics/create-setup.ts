// Turns a topology, its coordinates and the settings into what an engine runs.
import { tracePolymers } from '../analysis/polymer.js';
import { assignSecondaryStructure } from '../analysis/secondary-structure.js';
import type { Topology } from '../forcefield/amber/read-prmtop.js';
import { planEwald, type Ewald } from '../forcefield/ewald.js';
import { RADIUS_OFFSET } from '../forcefield/generalized-born.js';
import type { Solvent } from '../forcefield/reference-potential.js';
import { packTerms, unpackTerms } from '../forcefield/system.js';
import { findWaters, type Water } from '../forcefield/water.js';
import type { Coordinates } from '../io/structure-coordinates.js';
import { boxOfCell, cellOfBox, type Box } from '../math/box.js';
import { pointAt } from '../math/vector.js';
import { BondList } from '../model/bond-list.js';
import { indicesOf, type ModelData, type StructureData } from '../model/columns.js';
import { describeAtom } from '../model/describe-atom.js';
import { HYDROGEN } from '../model/elements.js';
import { selectAtoms } from '../model/selection/evaluate.js';
import { toUnitCell } from '../model/unit-cell.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import { checkCutoff, FIRST_VOLUME_MOVES } from './barostat.js';
import { checkAtoms, checkBondLengths } from './check-coordinates.js';
import type { RunState } from './driver.js';
import type { Pull, Setup } from './engine.js';
import {
  constrainHydrogens,
  hydrogenBonds,
  NO_CONSTRAINTS,
  repartitionMasses,
} from './find-constraints.js';
import { bondedAtoms, findMolecules, makeWhole, moleculesIn } from './molecules.js';
import type { Settings } from './options.js';
import type { HeldAtoms, Origin } from './run-record.js';
import { drawVelocities } from './velocities.js';

const USUAL_CUTOFF = 9;
/** Without a box there is no cutoff, and the work grows as the square. */
const MOST_ATOMS_WITHOUT_BOX = 50_000;
const MOST_GRID_POINTS = 256 ** 3;

export interface LoadedSystem {
  setup: Setup;
  state: RunState;
  structure: StructureData;
  /** Whether the velocities are the file's. */
  isRestart: boolean;
  origin: Origin;
  /** Of a checkpoint. */
  pull?: Pull | null;
}

const refusal = (message: string): LabtagsError => new LabtagsError('invalid-argument', message);

function findCell(
  topology: Topology,
  coordinates: Coordinates,
  warnings: string[],
): number[] | null {
  const cell = coordinates.cell ?? topology.cell;
  if (!cell) return null;
  if (!coordinates.cell) warnings.push("The coordinates have no box, so the topology's is used.");
  const angles = cell.length === 6 ? cell.slice(3) : (topology.cell?.slice(3) ?? [90, 90, 90]);
  const whole = [...cell.slice(0, 3), ...angles];
  if (boxOfCell(whole)) return whole;
  throw new LabtagsError('parse', `The lengths and angles ${cell.join(', ')} do not make a box.`);
}

function planExplicit({ system }: Topology, box: Box | null, settings: Settings): Ewald {
  if (!box)
    throw refusal(
      'Explicit solvent needs a box, and neither the coordinates nor the topology has one.',
    );
  const cutoff = settings.cutoff ?? USUAL_CUTOFF;
  checkCutoff(cutoff, box, 'Use a shorter cutoff, or a larger box.');
  const ewald = planEwald(system, box, { ...settings, cutoff });
  if (ewald.grid.reduce((product, size) => product * size) <= MOST_GRID_POINTS) return ewald;
  throw new LabtagsError(
    'too-large',
    `PME would need a grid of ${ewald.grid.join(' by ')}, and the limit is 256³ points. Raise ewaldTolerance or the cutoff.`,
  );
}

function checkOpenSystem(
  { system, table }: Topology,
  solvent: Solvent,
  settings: Settings,
  warnings: string[],
): void {
  if (system.atomCount > MOST_ATOMS_WITHOUT_BOX)
    throw new LabtagsError(
      'too-large',
      `${system.atomCount} atoms are more than the ${MOST_ATOMS_WITHOUT_BOX} that can be simulated without a box.`,
    );
  if (settings.pressure !== null) throw refusal('A pressure needs explicit solvent in a box.');
  if (settings.cutoff !== null)
    warnings.push('The cutoff is for explicit solvent only; here all pairs are counted.');
  const small = system.bornRadii.findIndex((radius) => radius <= RADIUS_OFFSET);
  if (solvent === 'implicit' && small >= 0)
    throw refusal(
      `Implicit solvent needs a radius for each atom, but ${describeAtom(table, small)} has ${system.bornRadii[small]} Å.`,
    );
}

function createModel(
  { system, table: named, bonds: stated }: Topology,
  positions: Float64Array,
  box: Box | null,
): ModelData {
  const table = { ...named, atoms: { ...named.atoms, positions } };
  const list = new BondList(system.atomCount);
  // Amber's bond between the hydrogens of a water is only a device.
  const isDevice = (atoms: number[]): boolean =>
    atoms.every(
      (atom) =>
        system.elements[atom] === HYDROGEN &&
        system.exclusions.starts[atom + 1] - system.exclusions.starts[atom] > 1,
    );
  for (const { atoms } of unpackTerms(system.bonds))
    if (!isDevice(atoms)) list.add(atoms[0], atoms[1]);
  for (const [bond, order] of stated?.orders.entries() ?? []) {
    const [first, second] = stated?.atoms.subarray(2 * bond) ?? [];
    if (order > 1 && list.has(first, second)) list.add(first, second, order);
  }
  const bonds = list.toBonds();
  const polymer = tracePolymers(table, bonds);
  const secondaryStructure = assignSecondaryStructure(table, polymer, []);
  return { ...table, bonds, polymer, secondaryStructure, cell: box && toUnitCell(cellOfBox(box)) };
}

function select(model: ModelData, query: string): Uint8Array {
  if (!query) return new Uint8Array(model.atoms.count);
  const mask = selectAtoms(model, query);
  if (mask.includes(1)) return mask;
  throw new LabtagsError('selection', `The selection ${quote(query, 80)} matches no atom.`);
}

/** Masses, constraints, and what is frozen or restrained. */
function planMotion(
  topology: Topology,
  model: ModelData,
  waters: Water[],
  settings: Settings,
  { isFrozen, isRestrained }: HeldAtoms,
) {
  const isRigid = settings.constraints === 'hbonds';
  for (const { atoms } of isRigid ? waters : [])
    if (atoms.some((atom) => isFrozen[atom])) for (const atom of atoms) isFrozen[atom] = 1;

  const bonds = hydrogenBonds(topology.system, waters);
  const { hydrogenMass, restraintStrength } = settings;
  const masses = hydrogenMass
    ? repartitionMasses(topology.system.masses, bonds, hydrogenMass)
    : topology.system.masses;
  const inverseMasses = masses.map((mass, atom) => (mass > 0 && !isFrozen[atom] ? 1 / mass : 0));
  const restraints = Array.from(indicesOf(isRestrained))
    .filter((atom) => inverseMasses[atom] > 0)
    .map((atom) => ({
      atoms: [atom],
      parameters: [restraintStrength, ...pointAt(model.atoms.positions, atom)],
    }));
  const flexible = { ...topology.system, masses, restraints: packTerms(restraints) };
  const { system, constraints } = isRigid
    ? constrainHydrogens(flexible, waters, bonds, inverseMasses)
    : { system: flexible, constraints: NO_CONSTRAINTS };

  const isHeld = isFrozen.map((frozen, atom) => frozen | isRestrained[atom]);
  const freedom =
    3 * inverseMasses.filter(Boolean).length -
    3 * constraints.waters.count -
    constraints.bonds.count;
  const removesDrift = settings.removeDrift && !isHeld.includes(1) && freedom > 3;
  return {
    isHeld,
    motion: {
      system,
      constraints,
      inverseMasses,
      removesDrift,
      degreesOfFreedom: freedom - (removesDrift ? 3 : 0),
    },
  };
}

/** `givenHeld` takes the place of the settings' selections. */
export function createSetup(
  topology: Topology,
  coordinates: Coordinates,
  settings: Settings,
  givenHeld?: HeldAtoms,
): LoadedSystem {
  const { system: given, title } = topology;
  const warnings = [...topology.warnings];
  checkAtoms(topology, coordinates);
  const waters = findWaters({
    ...given,
    bonds: unpackTerms(given.bonds),
    angles: unpackTerms(given.angles),
  });
  // A crystal's cell around a dry protein is no box to simulate in.
  const isSolvated = topology.cell !== null || (coordinates.cell !== null && waters.length > 0);
  const solvent = settings.solvent ?? (isSolvated ? 'explicit' : 'implicit');
  const cell = solvent === 'explicit' ? findCell(topology, coordinates, warnings) : null;
  const box = cell && boxOfCell(cell);
  const ewald = solvent === 'explicit' ? planExplicit(topology, box, settings) : null;
  if (!ewald) checkOpenSystem(topology, solvent, settings, warnings);
  if (solvent === 'implicit' && waters.length > 0)
    warnings.push(
      `The ${waters.length} waters of the topology are kept, within the implicit solvent.`,
    );

  const positions = coordinates.positions.slice();
  const bonded = bondedAtoms(given);
  const molecules = findMolecules(bonded);
  const movedCount = box ? makeWhole(positions, box, molecules, bonded) : 0;
  if (movedCount > 0)
    warnings.push(
      `${movedCount} atoms were brought across the box, to make their molecules whole.`,
    );
  checkBondLengths(topology, positions, warnings);

  const model = createModel(topology, positions, box);
  const held = givenHeld ?? {
    isFrozen: select(model, settings.frozen),
    isRestrained: select(model, settings.restrained),
  };
  const { isHeld, motion } = planMotion(topology, model, waters, settings, held);
  const isPinned = Uint8Array.from(moleculesIn(molecules), (atoms) =>
    Number(atoms.some((atom) => isHeld[atom])),
  );
  const setup: Setup = { ...motion, solvent, ewald, settings, molecules, isPinned };

  const isRestart = coordinates.velocities?.some(Boolean) ?? false;
  // An atom keeps its kinetic energy if its mass was changed.
  const velocities =
    (isRestart ? coordinates.velocities : null)?.map((velocity, at) => {
      const atom = Math.floor(at / 3);
      return velocity * Math.sqrt(given.masses[atom] * setup.inverseMasses[atom]);
    }) ?? drawVelocities(setup, positions);
  return {
    setup,
    isRestart,
    origin: { topology, cell, ...held },
    state: {
      phase: { step: 0, positions, velocities, box },
      volumeMoves: FIRST_VOLUME_MOVES,
      energy: null,
    },
    structure: {
      models: [model],
      cell: model.cell,
      spaceGroup: null,
      hasPlddt: false,
      properties: title ? { title } : {},
      warnings,
    },
  };
}
