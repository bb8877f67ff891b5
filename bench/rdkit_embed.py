"""Prints the seconds that RDKit takes to embed the SMILES that are its arguments."""

import sys
import time

from rdkit import Chem, RDLogger
from rdkit.Chem import AllChem

RDLogger.DisableLog("rdApp.*")
parameters = AllChem.ETKDGv3()
parameters.randomSeed = 42
start = time.perf_counter()
for smiles in sys.argv[1:]:
    AllChem.EmbedMolecule(Chem.AddHs(Chem.MolFromSmiles(smiles)), parameters)
print(time.perf_counter() - start)
