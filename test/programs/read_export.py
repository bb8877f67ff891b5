"""Prints OpenMM's energies, in kcal/mol, for the Amber and the GROMACS files in a folder."""

import json
import math
import os
import sys

import openmm
import parmed
from openmm import app, unit

folder, solvent = sys.argv[1:]
os.chdir(folder)
restart = app.AmberInpcrdFile("run.rst7")
PAIRS = {"nonbondedMethod": app.NoCutoff}
if solvent == "explicit":
    PAIRS = {"nonbondedMethod": app.PME, "nonbondedCutoff": 0.9 * unit.nanometer, "ewaldErrorTolerance": 1e-6}


def background_of(system, context):
    """OpenMM 7.7 leaves out the energy of a charged box with the charge that neutralises it."""
    pairs = next(force for force in system.getForces() if isinstance(force, openmm.NonbondedForce))
    charge = sum(pairs.getParticleParameters(atom)[0]._value for atom in range(system.getNumParticles()))
    alpha = pairs.getPMEParametersInContext(context)[0] / 10
    volume = context.getState().getPeriodicBoxVolume().value_in_unit(unit.angstrom**3)
    return -332.063713 * math.pi * charge**2 / (2 * volume * alpha**2)


def energy_of(system):
    for force in system.getForces():
        if isinstance(force, openmm.NonbondedForce):
            force.setUseDispersionCorrection(False)
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatformByName("Reference"))
    if restart.boxVectors is not None:
        context.setPeriodicBoxVectors(*restart.boxVectors)
    context.setPositions(restart.positions)
    context.computeVirtualSites()
    energy = context.getState(getEnergy=True).getPotentialEnergy().value_in_unit(unit.kilocalorie_per_mole)
    return energy + (background_of(system, context) if solvent == "explicit" else 0)


prmtop = app.AmberPrmtopFile("run.prmtop")
born = app.OBC2 if solvent == "implicit" else None
if "virtual_sites" in open("run.top").read():
    # OpenMM's own reader has none.
    gromacs = parmed.gromacs.GromacsTopologyFile("run.top", defines={"FLEXIBLE": 1}, xyz="run.gro")
else:
    gromacs = app.GromacsTopFile("run.top", periodicBoxVectors=restart.boxVectors)
print(
    json.dumps(
        {
            "amber": energy_of(prmtop.createSystem(rigidWater=False, implicitSolvent=born, **PAIRS)),
            "gromacs": energy_of(gromacs.createSystem(rigidWater=False, **PAIRS)),
            "constraints": prmtop.createSystem(constraints=app.HBonds, **PAIRS).getNumConstraints(),
            "parmedAtoms": len(parmed.load_file("run.prmtop", xyz="run.rst7").atoms),
        }
    )
)
