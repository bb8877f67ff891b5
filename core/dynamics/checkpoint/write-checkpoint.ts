import { encode } from '@msgpack/msgpack';
import { listOf, type Terms } from '../../forcefield/system.js';
import { formalChargeOf, indicesOf, type ModelData } from '../../model/columns.js';
import { textAt } from '../../model/text-column.js';
import { identityOf } from '../../preparation/parts.js';
import type { SimulationOptions } from '../options.js';
import type { RunRecord } from '../run-record.js';
import { VERSION, type SavedAtoms, type SavedResidue, type SavedRun } from './format.js';
import { SIGNATURE } from './signature.js';

function saveAtoms({ model: { atoms }, origin: { topology } }: RunRecord): SavedAtoms {
  const { system, typeNames } = topology;
  return {
    names: Array.from(atoms.elements, (_, atom) => textAt(atoms.names, atom)),
    elements: [...system.elements],
    formalCharges: [...atoms.formalCharges],
    typeNames,
    masses: [...system.masses],
    charges: [...system.charges],
    types: [...system.types],
    bornRadii: [...system.bornRadii],
    bornScales: [...system.bornScales],
    exclusions: Array.from(system.types, (_, atom) => [...listOf(system.exclusions, atom)]),
  };
}

function saveResidues(model: ModelData): SavedResidue[] {
  const saved: SavedResidue[] = [];
  for (const [atom, residue] of model.atoms.residues.entries()) {
    if (residue !== model.atoms.residues[atom - 1]) {
      const { residueName: name, residueNumber: number, ...address } = identityOf(model, residue);
      saved.push({ name, number, ...address, atomCount: 0 });
    }
    saved[saved.length - 1].atomCount++;
  }
  return saved;
}

function saveOptions({
  setup: { settings, solvent },
  conditions,
  backend,
  threads,
}: RunRecord): SimulationOptions {
  return {
    solvent,
    cutoff: settings.cutoff,
    ewaldTolerance: settings.ewaldTolerance,
    dispersionCorrection: settings.dispersionCorrection,
    constraints: settings.constraints,
    hydrogenMass: settings.hydrogenMass,
    integrator: settings.integrator,
    friction: settings.friction,
    barostat: settings.barostat,
    removeDrift: settings.removeDrift,
    restraintStrength: settings.restraintStrength,
    seed: settings.seed,
    temperature: conditions.temperature,
    pressure: conditions.pressure,
    backend,
    threads,
  };
}

function saveRun(record: RunRecord): SavedRun {
  const { model, origin, setup, state } = record;
  const { system, title } = origin.topology;
  const saveTerms = ({ atoms, parameters }: Terms) => ({
    atoms: [...atoms],
    parameters: [...parameters],
  });
  const { step, positions, velocities, box } = state.phase;
  return {
    title,
    warnings: [...record.warnings],
    atoms: saveAtoms(record),
    residues: saveResidues(model),
    bonds: {
      atoms: [...model.bonds.atoms],
      orders: [...model.bonds.orders],
      kinds: model.bonds.kinds ? [...model.bonds.kinds] : null,
    },
    terms: {
      bonds: saveTerms(system.bonds),
      angles: saveTerms(system.angles),
      torsions: saveTerms(system.torsions),
      cmaps: saveTerms(system.cmaps),
      scaledPairs: saveTerms(system.scaledPairs),
      virtualSites: saveTerms(system.virtualSites),
    },
    lennardJones: [...system.lennardJones],
    cmapPatches: [...system.cmapPatches],
    method: setup.method
      ? {
          name: setup.method.method,
          basis: setup.method.basis ?? null,
          parameters: setup.method.parameters ?? null,
          charge: setup.method.charge ?? formalChargeOf(model),
          multiplicity: setup.method.multiplicity ?? null,
        }
      : null,
    start: { positions: [...model.atoms.positions], cell: origin.cell },
    frozen: [...indicesOf(origin.isFrozen)],
    restrained: [...indicesOf(origin.isRestrained)],
    options: saveOptions(record),
    timeStepPs: setup.settings.timeStepPs,
    pull: record.conditions.pull,
    state: {
      step,
      positions: [...positions],
      velocities: [...velocities],
      box,
      volumeMoves: state.volumeMoves,
      energy: state.energy,
    },
  };
}

/** Gzip's checksum also shows any damage. */
export async function writeCheckpoint(record: RunRecord): Promise<Uint8Array<ArrayBuffer>> {
  const packed = new Blob([encode(saveRun(record))])
    .stream()
    .pipeThrough(new CompressionStream('gzip'));
  const file = new Blob([`${SIGNATURE}${VERSION}\n`, await new Response(packed).blob()]);
  return new Uint8Array(await file.arrayBuffer());
}
