"""Reads files with gemmi, RDKit or Open Babel, and prints what each found as JSON."""
import gzip
import json
import os
import sys

import gemmi
from openbabel import openbabel
from rdkit import Chem, RDLogger

RDLogger.DisableLog("rdApp.*")
openbabel.obErrorLog.StopLogging()


def with_gemmi(path, _):
    structure = gemmi.read_structure(path, merge_chain_parts=False)
    sites = list(structure[0].all())
    atoms = [[site.atom.element.atomic_number, *site.atom.pos.tolist()] for site in sites]
    labels = [
        [site.chain.name, str(site.residue.seqid), site.residue.name, site.atom.name,
         site.atom.altloc, round(site.atom.occ, 2), round(site.atom.b_iso, 2), site.atom.charge,
         round(site.atom.aniso.u12, 4)]
        for site in sites
    ]
    structure.setup_entities()
    copies = [
        sum(len(generator.operators) for generator in assembly.generators)
        for assembly in structure.assemblies
    ]
    cell = structure.cell.is_crystal() and [structure.cell.parameters, structure.spacegroup_hm]
    sequences = sorted({" ".join(map(gemmi.Entity.first_mon, entity.full_sequence)) for entity in structure.entities} - {""})
    return {"atoms": atoms, "whole": [labels, len(structure), cell, copies, len(structure.ncs), sequences]}


def describe(molecule):
    groups = [[group.GetProp("TYPE"), list(group.GetAtoms())] for group in Chem.GetMolSubstanceGroups(molecule)]
    fields = {name: molecule.GetProp(name) for name in molecule.GetPropNames()}
    return [Chem.MolToCXSmiles(molecule, Chem.SmilesWriteParams(), Chem.CXSmilesFields.CX_ENHANCEDSTEREO), groups, fields]


def with_rdkit(path, _):
    def records(sanitize):
        with (gzip.open if path.endswith(".gz") else open)(path, "rb") as file:
            return list(Chem.ForwardSDMolSupplier(file, sanitize=sanitize, removeHs=False))

    first = records(False)[0]
    positions = first.GetConformer().GetPositions().tolist()
    atoms = [[atom.GetAtomicNum(), *positions[atom.GetIdx()]] for atom in first.GetAtoms()]
    return {"atoms": atoms, "whole": [molecule and describe(molecule) for molecule in records(True)]}


def with_open_babel(path, file_format):
    conversion = openbabel.OBConversion()
    conversion.SetInAndOutFormats(file_format, "can")
    conversion.AddOption("n", conversion.OUTOPTIONS)
    if file_format != "mol2":
        conversion.AddOption("b", conversion.INOPTIONS)
    molecule = openbabel.OBMol()
    conversion.ReadFile(molecule, path)
    members = list(openbabel.OBMolAtomIter(molecule))
    atoms = [[atom.GetAtomicNum(), atom.x(), atom.y(), atom.z()] for atom in members]
    is_small = file_format == "mol2" and len(atoms) < 200
    return {"atoms": atoms, "whole": conversion.WriteString(molecule) if is_small else None}


READERS = {"pdb": with_gemmi, "mmcif": with_gemmi, "sdf": with_rdkit}


def read(path, file_format):
    try:
        return READERS.get(file_format, with_open_babel)(path, file_format)
    except Exception as error:
        return {"error": str(error)}


# Open Babel prints as it reads a PQR file.
output = os.fdopen(os.dup(1), "w")
os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
os.dup2(1, 2)
with open(sys.argv[1]) as listing, output:
    json.dump([read(*job) for job in json.load(listing)], output)
