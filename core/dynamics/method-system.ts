// A molecule under a method of its own, such as MMFF94, in the form that the engines run.
import type { Molecule } from '../chemistry/molecule.js';
import { toPlacedMolecule, type MoleculeRequest } from '../chemistry/placed-molecule.js';
import type { Topology } from '../forcefield/amber/read-prmtop.js';
import { addBondedForces } from '../forcefield/bonded.js';
import { usualBornParameters } from '../forcefield/born-parameters.js';
import { addSolvationForces } from '../forcefield/generalized-born.js';
import { checkMethod, createPotential, type Method } from '../forcefield/methods.js';
import type { Calculator, EnergyTerms, MolecularPotential } from '../forcefield/molecular-terms.js';
import { sumEnergy, type Energy, type Potential } from '../forcefield/potential.js';
import { packLists, packTerms, type MolecularSystem } from '../forcefield/system.js';
import { coordinatesOf } from '../io/structure-coordinates.js';
import ATOMIC_WEIGHTS from '../model/atomic-weights.json';
import { withOneModel, type ModelData, type StructureData } from '../model/columns.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import MASSES from '../model/isotope-masses.json';
import { LabtagsError } from '../runtime/errors.js';
import { createSetup, type LoadedSystem } from './create-setup.js';
import type { Setup } from './engine.js';
import type { Settings } from './options.js';

export interface MethodRequest extends MoleculeRequest {
  method: Method;
}

function massesOf({ atoms: { elements, isotopes } }: ModelData): Float64Array {
  return Float64Array.from(elements, (element, atom) => {
    const known: Partial<Record<number, number>> = MASSES.isotopes[element];
    const massNumber = isotopes?.[atom] ?? 0;
    const mass = massNumber ? (known[massNumber] ?? massNumber) : ATOMIC_WEIGHTS[element];
    if (mass) return mass;
    throw new LabtagsError(
      'unsupported',
      `The mass of ${ELEMENT_SYMBOLS[element]} is not in the table.`,
    );
  });
}

/** The method gives all the forces. The system's bonds have no stiffness, and serve only to join and constrain the atoms. */
function topologyOf(molecule: Molecule, potential: MolecularPotential): Topology {
  const { model, elements, atoms } = molecule;
  const none = packTerms([]);
  const system: MolecularSystem = {
    atomCount: atoms.length,
    elements,
    masses: massesOf(model),
    charges: potential.charges ?? new Float64Array(atoms.length),
    types: new Uint32Array(atoms.length),
    typeCount: 1,
    lennardJones: new Float64Array(2),
    ...usualBornParameters(
      elements,
      atoms.map((atom) => molecule.bonded(atom)),
    ),
    exclusions: packLists(atoms.map((atom) => [...molecule.bondsAway(atom, 3).keys()].slice(1))),
    bonds: packTerms(
      potential.bonds.map(({ ends, restLength }) => ({
        atoms: [...ends],
        parameters: [0, restLength],
      })),
    ),
    ...{
      angles: none,
      torsions: none,
      scaledPairs: none,
      cmaps: none,
      restraints: none,
      virtualSites: none,
    },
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

export async function loadMethodSystem(
  data: StructureData,
  asked: Method,
  settings: Settings,
): Promise<LoadedSystem> {
  const method = checkMethod(asked);
  const request = { model: data.models[0], charge: data.charge, method };
  const solvent = settings.solvent ?? 'vacuum';
  const molecule = toPlacedMolecule(request);
  const potential = await createPotential(method, molecule);
  if (solvent === 'explicit' || (solvent === 'implicit' && !potential.charges))
    throw new LabtagsError(
      'unsupported',
      `The method ${method} runs ${potential.charges ? 'in a vacuum or in implicit solvent' : 'only in a vacuum, since it has no charges'}.`,
    );
  const { model } = molecule;
  const coordinates = coordinatesOf(model.atoms, null);
  const loaded = createSetup(topologyOf(molecule, potential), coordinates, {
    ...settings,
    solvent,
  });
  // The structure keeps its own bonds, with their orders.
  const atoms = { ...model.atoms, partialCharges: potential.charges };
  const warnings = [...data.warnings, ...loaded.structure.warnings];
  return {
    ...loaded,
    setup: { ...loaded.setup, method: request },
    structure: {
      ...withOneModel(data, { ...model, atoms, cell: null }),
      spaceGroup: null,
      warnings,
    },
  };
}

/** The method's forces, with the setup's restraints and solvent. */
export function potentialOfMethod(
  { system, solvent }: Setup,
  calculator: Calculator,
): Potential<Promise<Energy>> {
  return {
    async evaluate({ positions }, forces) {
      const {
        bond,
        angle,
        stretchBend = 0,
        torsion,
        outOfPlane,
        vanDerWaals,
        electrostatic = 0,
      } = (await calculator(positions, forces)) as Partial<EnergyTerms>;
      const solvation = solvent === 'implicit' ? addSolvationForces(system, positions, forces) : 0;
      return sumEnergy(
        addBondedForces(system, positions, forces),
        { bond, angle, torsion, nonbonded: vanDerWaals, solvation },
        { angle: stretchBend, torsion: outOfPlane, nonbonded: electrostatic },
      );
    },
  };
}
