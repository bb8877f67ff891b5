import type { Topology } from '../../forcefield/amber/read-prmtop.js';
import { checkLevel } from '../../forcefield/methods.js';
import {
  packLists,
  packTerms,
  TERM_SHAPES,
  type MolecularSystem,
  type Terms,
} from '../../forcefield/system.js';
import { pointAt } from '../../math/vector.js';
import type { ModelData } from '../../model/columns.js';
import { assemble } from '../../preparation/parts.js';
import { createSetup, type LoadedSystem } from '../create-setup.js';
import { readSettings, type SimulationOptions } from '../options.js';
import type { SavedRun } from './format.js';

/** The options that a restored run may change. */
export type Overrides = Pick<SimulationOptions, 'temperature' | 'pressure' | 'backend' | 'threads'>;

function restoreModel({ atoms, residues, bonds, start }: SavedRun): ModelData {
  const placed = atoms.names.map((name, atom) => ({
    name,
    element: atoms.elements[atom],
    position: pointAt(start.positions, atom),
    formalCharge: atoms.formalCharges[atom],
    partialCharge: atoms.charges[atom],
  }));
  let end = 0;
  const parts = residues.map(({ name, number, atomCount, ...address }) => ({
    identity: { ...address, residueName: name, residueNumber: number },
    atoms: placed.slice(end, (end += atomCount)),
    bonds: [],
  }));
  // A method's sums follow the order of the bonds.
  return {
    ...assemble(parts, null),
    bonds: {
      count: bonds.orders.length,
      atoms: Uint32Array.from(bonds.atoms),
      orders: Uint8Array.from(bonds.orders),
      ...(bonds.kinds && { kinds: Uint8Array.from(bonds.kinds) }),
    },
  };
}

function restoreSystem({ atoms, terms, lennardJones, cmapPatches }: SavedRun): MolecularSystem {
  const restore = (kind: keyof typeof terms): Terms => ({
    count: terms[kind].atoms.length / TERM_SHAPES[kind][0],
    atoms: Uint32Array.from(terms[kind].atoms),
    parameters: Float64Array.from(terms[kind].parameters),
  });
  return {
    atomCount: atoms.names.length,
    elements: Uint8Array.from(atoms.elements),
    masses: Float64Array.from(atoms.masses),
    charges: Float64Array.from(atoms.charges),
    types: Uint32Array.from(atoms.types),
    typeCount: Math.sqrt(lennardJones.length / 2),
    lennardJones: Float64Array.from(lennardJones),
    exclusions: packLists(atoms.exclusions),
    cmapPatches: Float64Array.from(cmapPatches),
    bornRadii: Float64Array.from(atoms.bornRadii),
    bornScales: Float64Array.from(atoms.bornScales),
    bonds: restore('bonds'),
    angles: restore('angles'),
    torsions: restore('torsions'),
    cmaps: restore('cmaps'),
    scaledPairs: restore('scaledPairs'),
    virtualSites: restore('virtualSites'),
    restraints: packTerms([]),
  };
}

export function restoreRun(saved: SavedRun, overrides: Overrides): LoadedSystem {
  const { title, atoms, start, state, method, timeStepPs } = saved;
  const options = { ...saved.options, ...overrides };
  const settings = { ...readSettings(options), timeStepPs, pressure: options.pressure ?? null };
  const model = restoreModel(saved);
  const topology: Topology = {
    system: restoreSystem(saved),
    table: model,
    typeNames: atoms.typeNames,
    bonds: model.bonds,
    title,
    cell: null,
    warnings: [],
  };
  const [isFrozen, isRestrained] = [saved.frozen, saved.restrained].map((members) => {
    const mask = new Uint8Array(atoms.names.length);
    for (const atom of members) mask[atom] = 1;
    return mask;
  });
  const coordinates = { positions: model.atoms.positions, velocities: null, cell: start.cell };
  const loaded = createSetup(topology, coordinates, settings, { isFrozen, isRestrained });
  const [own] = loaded.structure.models;
  const { step, box, volumeMoves, energy } = state;
  const [positions, velocities] = [state.positions, state.velocities].map((values) =>
    Float64Array.from(values),
  );
  return {
    ...loaded,
    setup: {
      ...loaded.setup,
      ...(method && {
        method: {
          ...checkLevel({ method: method.name, basis: method.basis }),
          parameters: method.parameters ?? undefined,
          charge: method.charge,
          multiplicity: method.multiplicity ?? undefined,
          model,
        },
      }),
    },
    state: { phase: { step, positions, velocities, box }, volumeMoves, energy },
    structure: {
      ...loaded.structure,
      models: [{ ...own, bonds: model.bonds }],
      warnings: saved.warnings,
    },
    isRestart: true,
    pull: saved.pull,
  };
}
