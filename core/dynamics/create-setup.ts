// Turns a topology, its coordinates and the settings into what an engine runs.
import { tracePolymers } from '../analysis/polymer.js';
import { assignSecondaryStructure } from '../analysis/secondary-structure.js';
import type { Topology } from '../forcefield/amber/read-prmtop.js';
import { unpackTerms } from '../forcefield/system.js';
import { watersOf } from '../forcefield/water.js';
import type { Coordinates } from '../io/structure-coordinates.js';
import { cellOfBox, type Box } from '../math/box.js';
import { BondList } from '../model/bond-list.js';
import type { ModelData, StructureData } from '../model/columns.js';
import { HYDROGEN } from '../model/elements.js';
import { selectAtoms } from '../model/selection/evaluate.js';
import { toUnitCell } from '../model/unit-cell.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import { FIRST_VOLUME_MOVES } from './barostat.js';
import { checkAtoms, checkBondLengths } from './check-coordinates.js';
import type { RunState } from './driver.js';
import type { Pull, Setup } from './engine.js';
import { bondedAtoms, findMolecules, makeWhole, moleculesIn } from './molecules.js';
import type { Settings } from './options.js';
import { planMotion } from './plan-motion.js';
import { planSolvent } from './plan-solvent.js';
import type { HeldAtoms, Origin } from './run-record.js';
import { drawVelocities } from './velocities.js';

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
  const waters = watersOf(given);
  const { solvent, cell, box, ewald } = planSolvent(
    topology,
    coordinates,
    waters,
    settings,
    warnings,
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
  const motion = planMotion(given, positions, waters, settings, held);
  const isPinned = Uint8Array.from(moleculesIn(molecules), (atoms) =>
    Number(atoms.some((atom) => held.isFrozen[atom] || held.isRestrained[atom])),
  );
  const setup: Setup = { ...motion, solvent, ewald, settings, molecules, isPinned };

  const stated = coordinates.velocities;
  const isRestart = stated?.some(Boolean) === true;
  // An atom keeps its kinetic energy if its mass was changed.
  const keepEnergy = (velocity: number, at: number): number => {
    const atom = Math.floor(at / 3);
    return velocity * Math.sqrt(given.masses[atom] * setup.inverseMasses[atom]);
  };
  const velocities = isRestart ? stated.map(keepEnergy) : drawVelocities(setup, positions);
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
