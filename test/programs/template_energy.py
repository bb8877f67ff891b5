"""Prints OpenMM's energy in a vacuum, in kcal/mol, for a PDB file under one of its own force fields."""

import sys

import openmm
from openmm import app, unit

path, force_field = sys.argv[1:]
entry = app.PDBFile(path)
system = app.ForceField("amber14/protein.ff14SB.xml", f"amber14/{force_field}.xml").createSystem(entry.topology)
context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatformByName("Reference"))
context.setPositions(entry.positions)
print(context.getState(getEnergy=True).getPotentialEnergy().value_in_unit(unit.kilocalorie_per_mole))
