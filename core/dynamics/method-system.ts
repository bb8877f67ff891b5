// A molecule under a method of its own, such as MMFF94, in the form that the engines run.
import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import type { Topology } from '../forcefield/amber/read-prmtop.js';
import { addBondedForces } from '../forcefield/bonded.js';
import { usualBornParameters } from '../forcefield/born-parameters.js';
import { addSolvationForces } from '../forcefield/generalized-born.js';
import { checkLevel, isForceField, openPotential } from '../forcefield/methods.js';
import type { Calculator, MolecularPotential } from '../forcefield/molecular-terms.js';
import { sumEnergy, type Energy, type Potential } from '../forcefield/potential.js';
import { packLists, packTerms, partnersIn, type MolecularSystem } from '../forcefield/system.js';
import { coordinatesOf } from '../io/structure-coordinates.js';
import { sum } from '../math/sum.js';
import { massesOf } from '../model/atom-masses.js';
import { withOneModel, type ModelData, type StructureData } from '../model/columns.js';
import type { QuantumSettings } from '../quantum/model.js';
import { LabtagsError } from '../runtime/errors.js';
import { createSetup, type LoadedSystem } from './create-setup.js';
import type { Setup } from './engine.js';
import type { Settings } from './options.js';

/** Its names are yet to be checked. */
export interface AskedMethod extends Omit<QuantumSettings, 'basis'> {
  method: string;
  basis?: string | null;
  parameters?: string;
}

/** The method gives all the forces. The system's bonds have no stiffness, and serve only to join and constrain the atoms. */
function topologyOf(model: ModelData, potential: MolecularPotential): Topology {
  const { elements, count } = model.atoms;
  const bonded = partnersIn(
    potential.bonds.map(({ ends }) => [...ends]),
    count,
  );
  const none = packTerms([]);
  const system: MolecularSystem = {
    atomCount: count,
    elements,
    masses: massesOf(model),
    charges: potential.charges ?? new Float64Array(count),
    types: new Uint32Array(count),
    typeCount: 1,
    lennardJones: new Float64Array(2),
    ...usualBornParameters(elements, bonded),
    exclusions: packLists(
      bonded.map((near, atom) =>
        [...new Set([...near, ...near.flatMap((own) => bonded[own])])].filter(
          (other) => other !== atom,
        ),
      ),
    ),
    bonds: packTerms(
      potential.bonds.map(({ ends, restLength }) => ({
        atoms: [...ends],
        parameters: [0, restLength],
      })),
    ),
    angles: none,
    torsions: none,
    scaledPairs: none,
    cmaps: none,
    restraints: none,
    virtualSites: none,
    cmapPatches: new Float64Array(),
  };
  return {
    system,
    table: model,
    typeNames: [],
    title: '',
    cell: null,
    warnings: potential.warnings ?? [],
  };
}

/** The potential is for the back end to go on with, and shares no array with what is loaded. */
export async function loadMethodSystem(
  data: StructureData,
  asked: AskedMethod,
  settings: Settings,
): Promise<{ loaded: LoadedSystem; potential: MolecularPotential }> {
  const { method, basis } = checkLevel(asked);
  const request = { ...asked, model: data.models[0], charge: data.charge, method, basis };
  const solvent = settings.solvent ?? 'vacuum';
  const potential = await openPotential(request);
  if (solvent === 'explicit' || (solvent === 'implicit' && !potential.charges))
    throw new LabtagsError(
      'unsupported',
      `The method ${method} runs ${potential.charges ? 'in a vacuum or in implicit solvent' : 'only in a vacuum, since it has no fixed charges'}.`,
    );
  const { model } = isForceField(method)
    ? perceiveChemistry(request.model, request.charge)
    : request;
  const coordinates = coordinatesOf(model.atoms, null);
  const plain = createSetup(topologyOf(model, potential), coordinates, {
    ...settings,
    solvent,
  });
  // The structure keeps its own bonds, with their orders.
  const atoms = { ...model.atoms, partialCharges: potential.charges };
  const warnings = [...data.warnings, ...plain.structure.warnings];
  const loaded = {
    ...plain,
    setup: { ...plain.setup, method: request },
    structure: {
      ...withOneModel(data, { ...model, atoms, cell: null }),
      spaceGroup: null,
      warnings,
    },
  };
  // A worker gives up the arrays that it returns.
  return { loaded: structuredClone(loaded), potential };
}

/** The method's forces, with the setup's restraints and solvent. */
export function potentialOfMethod(
  { system, solvent }: Setup,
  calculator: Calculator,
): Potential<Promise<Energy>> {
  return {
    async evaluate({ positions }, forces) {
      const {
        bond = 0,
        angle = 0,
        stretchBend = 0,
        torsion = 0,
        outOfPlane = 0,
        ...others
      } = await calculator(positions, forces);
      const solvation = solvent === 'implicit' ? addSolvationForces(system, positions, forces) : 0;
      return sumEnergy(
        addBondedForces(system, positions, forces),
        { bond, angle, torsion, nonbonded: sum(Object.values(others)), solvation },
        { angle: stretchBend, torsion: outOfPlane },
      );
    },
  };
}
