"""Builds the Amber files in samples/, and OpenMM's answers for the small ones.

Run it with /usr/bin/python3, after installing Debian's python3-simtk, libopenmm-plugins and
python3-parmed.
"""

import gzip
import json
import math
import random
import tempfile
from pathlib import Path

import openmm
import parmed
import parmed.tools
from openmm import app, unit

PROJECT = Path(__file__).parent.parent
FORCE_FIELD = "amber14/protein.ff14SB.xml"
TERMS = {
    "HarmonicBondForce": "bond",
    "HarmonicAngleForce": "angle",
    "PeriodicTorsionForce": "torsion",
    "CMAPTorsionForce": "cmap",
    "NonbondedForce": "nonbonded",
    "GBSAOBCForce": "solvation",
}


def villin(first_residue=0):
    """The villin headpiece that comes with OpenMM, from one residue to its end."""
    source = app.PDBFile(str(Path(app.__file__).parent / "data/test.pdb"))
    model = app.Modeller(source.topology, source.positions)
    model.delete(list(model.topology.chains())[1:])
    model.delete([r for r in model.topology.residues() if r.index < first_residue or r.name in ("HOH", "Cl")])
    model.addHydrogens(app.ForceField(FORCE_FIELD))
    model.topology.setPeriodicBoxVectors(None)
    return model


def relax(model, field, steps):
    """A short run, so that the sample starts from a liquid and not from a lattice with holes."""
    is_periodic = model.topology.getPeriodicBoxVectors() is not None
    method = app.PME if is_periodic else app.NoCutoff
    system = field.createSystem(model.topology, nonbondedMethod=method, nonbondedCutoff=0.9, constraints=app.HBonds)
    if is_periodic:
        system.addForce(openmm.MonteCarloBarostat(1, 300, 10))
    run = app.Simulation(model.topology, system, openmm.LangevinMiddleIntegrator(300, 5, 0.002))
    run.context.setPositions(model.positions)
    run.minimizeEnergy(maxIterations=100)
    run.step(steps)
    state = run.context.getState(getPositions=True, getVelocities=True)
    if is_periodic:
        model.topology.setPeriodicBoxVectors(state.getPeriodicBoxVectors())
    return state


def add_made_up_cmap(topology):
    """ff14SB has none, so this lopsided map only exercises the term."""
    angles = [math.radians(-180 + 15 * step) for step in range(24)]
    grid = [math.sin(phi + 0.4) * math.cos(2 * psi) + 0.5 * math.sin(phi - psi) for phi in angles for psi in angles]
    numbers = [{atom.name: atom.idx + 1 for atom in residue.atoms} for residue in topology.residues]
    terms = [
        [before["C"], own["N"], own["CA"], own["C"], after["N"], 1]
        for before, own, after in zip(numbers, numbers[1:], numbers[2:])
    ]
    topology.add_flag("CMAP_COUNT", "2I8", data=[len(terms), 1])
    topology.add_flag("CMAP_RESOLUTION", "20I4", data=[24])
    topology.add_flag("CMAP_PARAMETER_01", "8F9.5", data=grid)
    topology.add_flag("CMAP_INDEX", "6I8", data=[number for term in terms for number in term])


def bond_as_amber_does(structure):
    """Four-site water gets a bond between its hydrogens in place of its angle, and one to its site."""
    waters = [residue.atoms for residue in structure.residues if len(residue.atoms) == 4]
    if not waters:
        return
    across, to_site = parmed.BondType(553, 1.5139), parmed.BondType(553, 0.125)
    structure.bond_types.extend([across, to_site])
    structure.bond_types.claim()
    for oxygen, first, second, site in waters:
        site.name, site.type = "EPW", "EP"
        structure.bonds.extend([parmed.Bond(first, second, type=across), parmed.Bond(oxygen, site, type=to_site)])
    for index in reversed(range(len(structure.angles))):
        if len(structure.angles[index].atom2.residue.atoms) == 4:
            structure.angles.pop(index).delete()


def save(name, model, water, steps, folder, has_cmap=False, has_velocities=False):
    field = app.ForceField(FORCE_FIELD, f"amber14/{water}.xml")
    state = relax(model, field, steps)
    system = field.createSystem(model.topology, rigidWater=False)
    structure = parmed.openmm.load_topology(model.topology, system, xyz=state.getPositions())
    bond_as_amber_does(structure)
    if model.topology.getPeriodicBoxVectors() is not None:
        structure.box_vectors = state.getPeriodicBoxVectors()
    topology = parmed.amber.AmberParm.from_structure(structure)
    parmed.tools.changeRadii(topology, "mbondi2").execute()
    topology.parm_data["TITLE"] = [name[at : at + 4] for at in range(0, len(name), 4)]
    if has_cmap:
        add_made_up_cmap(topology)
        structure.write_pdb(str(PROJECT / f"samples/{name}.pdb"))
    parmed.amber.AmberFormat.write_parm(topology, str(folder / f"{name}.prmtop"))
    if has_velocities:
        topology.velocities = state.getVelocities().value_in_unit(unit.angstrom / unit.picosecond)
        topology.write_rst7(str(PROJECT / f"samples/{name}.ncrst"), netcdf=True)
    topology.write_rst7(str(folder / f"{name}.rst7"), netcdf=False)
    for extension in ("prmtop", "rst7"):
        content = (folder / f"{name}.{extension}").read_bytes()
        (PROJECT / f"samples/{name}.{extension}.gz").write_bytes(gzip.compress(content, mtime=0))


def background_energy(system, context):
    """Of the uniform charge that neutralises a box, which OpenMM 7.7 leaves out."""
    force = next(force for force in system.getForces() if isinstance(force, openmm.NonbondedForce))
    charge = sum(force.getParticleParameters(atom)[0]._value for atom in range(force.getNumParticles()))
    alpha = force.getPMEParametersInContext(context)[0] / 10
    volume = context.getState().getPeriodicBoxVolume().value_in_unit(unit.angstrom**3)
    return -332.063713 * math.pi * charge**2 / (2 * volume * alpha**2)


def answer(name, solvent, folder):
    topology = app.AmberPrmtopFile(str(folder / f"{name}.prmtop"))
    coordinates = app.AmberInpcrdFile(str(folder / f"{name}.rst7"))
    settings = {
        "vacuum": {},
        "implicit": {"implicitSolvent": app.OBC2},
        "explicit": {"nonbondedMethod": app.PME, "nonbondedCutoff": 0.9, "ewaldErrorTolerance": 1e-6},
    }[solvent]
    system = topology.createSystem(rigidWater=False, removeCMMotion=False, **settings)
    for group, force in enumerate(system.getForces()):
        force.setForceGroup(group)
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatformByName("Reference"))
    if solvent == "explicit":
        context.setPeriodicBoxVectors(*coordinates.boxVectors)
    context.setPositions(coordinates.positions)
    context.computeVirtualSites()
    energy = dict.fromkeys(TERMS.values(), 0)
    for group, force in enumerate(system.getForces()):
        part = context.getState(getEnergy=True, groups={group}).getPotentialEnergy()
        energy[TERMS[type(force).__name__]] = round(part.value_in_unit(unit.kilocalorie_per_mole), 6)
    if solvent == "explicit":
        energy["nonbonded"] = round(energy["nonbonded"] + background_energy(system, context), 6)
    forces = context.getState(getForces=True).getForces().value_in_unit(unit.kilocalorie_per_mole / unit.angstrom)
    flat = [0 if system.isVirtualSite(atom) else round(value, 5) for atom, force in enumerate(forces) for value in force]
    return {"name": name, "solvent": solvent, "energy": energy, "forces": flat}


def solvated(model, water, **box):
    model.addSolvent(app.ForceField(FORCE_FIELD, f"amber14/{water}.xml"), model=water, **box)
    return model


def main(folder):
    random.seed(1)
    side = 2.7
    octahedron = [
        openmm.Vec3(side, 0, 0),
        openmm.Vec3(side / 3, side * math.sqrt(8) / 3, 0),
        openmm.Vec3(-side / 3 * 0.99, side * math.sqrt(2) / 3 * 0.99, side * math.sqrt(6) / 3),
    ]
    water = solvated(app.Modeller(app.Topology(), []), "tip3p", boxSize=openmm.Vec3(2.1, 2.1, 2.1))
    save("water", water, "tip3p", 3000, folder, has_velocities=True)
    save("peptide", villin(31), "tip3p", 0, folder, has_cmap=True)
    save("peptide-water", solvated(villin(31), "tip4pew", boxVectors=octahedron, neutralize=False), "tip4pew", 2000, folder)
    save("villin", villin(), "tip3p", 0, folder)
    save("villin-water", solvated(villin(), "tip3p", boxSize=openmm.Vec3(4.2, 4.2, 4.2)), "tip3p", 2000, folder)
    cases = [("peptide", "vacuum"), ("peptide", "implicit"), ("water", "explicit"), ("peptide-water", "explicit")]
    answers = json.dumps([answer(name, solvent, folder) for name, solvent in cases])
    (PROJECT / "samples/openmm-answers.json.gz").write_bytes(gzip.compress(answers.encode(), mtime=0))


with tempfile.TemporaryDirectory() as temporary:
    main(Path(temporary))
