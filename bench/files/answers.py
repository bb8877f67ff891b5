"""Prints, as JSON, what gemmi and RDKit give for the quantities that labtags works out."""
import gzip
import itertools
import json
import sys

import gemmi
import numpy
from rdkit import Chem
from rdkit.Chem import Descriptors, rdMolDescriptors
from rdkit.ML.Cluster import Butina
from scipy.spatial import KDTree

# Veber's definition, with no bond beside a triple bond.
END = "[!#1;!$(*#*);$(*(~[!#1])~[!#1])]"
ROTATABLE = Chem.MolFromSmarts(f"{END}-&!@{END}")
AMIDE = Chem.MolFromSmarts("[#6;$([#6]=[O,S])]-[#7]")


def describe(molecule):
    def bonds(pattern):
        return {frozenset(match) for match in molecule.GetSubstructMatches(pattern, maxMatches=9999)}

    return {
        "formula": rdMolDescriptors.CalcMolFormula(molecule).split("+")[0].split("-")[0],
        "weight": Descriptors.MolWt(molecule),
        "exactMass": Descriptors.ExactMolWt(molecule),
        "rings": sorted(len(ring) for ring in Chem.GetSSSR(molecule)),
        "rotatable": len(bonds(ROTATABLE) - bonds(AMIDE)),
    }


def molecules(path):
    with (gzip.open if path.endswith(".gz") else open)(path, "rb") as file:
        return [describe(molecule) for molecule in Chem.ForwardSDMolSupplier(file, removeHs=False)]


def clusters(path, cutoff):
    models = gemmi.read_structure(path)
    traces = [[residue["CA"][0].pos for residue in model[0]] for model in models]
    distances = [gemmi.superpose_positions(traces[i], traces[j]).rmsd for i in range(len(traces)) for j in range(i)]
    return {"distances": distances, "clusters": Butina.ClusterData(distances, len(traces), cutoff, isDistData=True)}


def mates(path, distance):
    """By brute force, since gemmi's own search sees only the nearest image of each copy."""
    structure = gemmi.read_structure(path)
    own = numpy.array([site.atom.pos.tolist() for site in structure[0].all()])
    frame = numpy.array(structure.cell.orthogonalization_matrix.tolist())
    fractional = own @ numpy.linalg.inv(frame).T
    tree = KDTree(own)
    count = 0
    for operation in structure.find_spacegroup().operations():
        rotation, translation = as_fractions(operation)
        for shift in itertools.product(range(-3, 4), repeat=3):
            copy = (fractional @ numpy.transpose(rotation) + translation + shift) @ frame.T
            count += bool(tree.query(copy, distance_upper_bound=distance)[0].min() <= distance)
    return count - 1


def as_fractions(operation):
    rotation = [[value // operation.DEN for value in row] for row in operation.rot]
    return [rotation, [value / operation.DEN for value in operation.tran]]


request = json.loads(sys.argv[1])
print(json.dumps({
    "spaceGroups": [
        [group.number, group.xhm(), group.hall, [as_fractions(operation) for operation in group.operations()]]
        for group in gemmi.spacegroup_table()
    ],
    "molecules": [molecules(path) for path in request["molecules"]],
    "ensemble": clusters(*request["ensemble"]),
    "mates": [mates(path, 5) for path in request["crystals"]],
}))
