"""Prints how many milliseconds RDKit takes for each of several passes over an SD file."""
import json
import sys
import time

from rdkit import Chem


def time_pass(sanitize):
    start = time.perf_counter()
    with open(sys.argv[1], "rb") as file:
        for molecule in Chem.ForwardSDMolSupplier(file, sanitize=sanitize, removeHs=False):
            molecule.GetNumAtoms()
    return 1000 * (time.perf_counter() - start)


print(json.dumps({str(sanitize): [time_pass(sanitize) for _ in range(int(sys.argv[2]))] for sanitize in (True, False)}))
