"""Prints OpenMM's milliseconds a step. Arguments: prmtop.gz, rst7.gz, threads, steps, and whether to run the mesh."""

import gzip
import json
import sys
import tempfile
import time

import openmm
from openmm import app

WARM_UP_STEPS = 10


def read(path, reader):
    with tempfile.NamedTemporaryFile() as file:
        file.write(gzip.open(path).read())
        file.flush()
        return reader(file.name)


topology = read(sys.argv[1], app.AmberPrmtopFile)
coordinates = read(sys.argv[2], app.AmberInpcrdFile)
threads, steps, has_mesh = sys.argv[3], int(sys.argv[4]), sys.argv[5] == "true"

system = topology.createSystem(
    nonbondedMethod=app.PME, nonbondedCutoff=0.9, ewaldErrorTolerance=5e-4, constraints=app.HBonds
)
system.setDefaultPeriodicBoxVectors(*coordinates.boxVectors)
integrator = openmm.LangevinMiddleIntegrator(310, 1, 0.002)
if not has_mesh:
    next(f for f in system.getForces() if isinstance(f, openmm.NonbondedForce)).setReciprocalSpaceForceGroup(1)
    integrator.setIntegrationForceGroups({0})
context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName("CPU"), {"Threads": threads})
context.setPositions(coordinates.positions)
context.setVelocitiesToTemperature(310, 1)
integrator.step(WARM_UP_STEPS)
start = time.perf_counter()
integrator.step(steps)
print(json.dumps(1000 * (time.perf_counter() - start) / steps))
