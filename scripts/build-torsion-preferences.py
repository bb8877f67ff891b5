"""Writes ETKDG's experimental torsion preferences, from Debian's librdkit1 and python3-rdkit.

/usr/bin/python3 scripts/build-torsion-preferences.py
"""

import json
import pathlib
import re

from rdkit import Chem

LIBRARY = pathlib.Path("/usr/lib/libRDKitForceFieldHelpers.so.1")
OUTPUT = pathlib.Path(__file__).parent.parent / "core/chemistry/conformers/torsion-preferences.json"
DOUBLE_BOND = "[*:1][X3,X2:2]=[X3,X2:3][*:4]"

rows = [line.decode().split() for line in re.findall(rb"\[[!-~]*:4\][!-~]*(?: +-?[\d.]+){12}", LIBRARY.read_bytes())]
# The library has the lists of versions 1 and 2, each ending on the double bond, and then those for rings.
ends = [place for place, row in enumerate(rows) if row[0] == DOUBLE_BOND]
chosen = rows[ends[0] + 1 : ends[1]] + [row for row in rows if "r{9-}" in row[0]]


def describe(row):
    """The pattern, its four atoms' places, the middle two's elements, and each signed barrier."""
    pattern = Chem.MolFromSmarts(row[0])
    atoms = sorted((atom for atom in pattern.GetAtoms() if atom.GetAtomMapNum()), key=lambda atom: atom.GetAtomMapNum())
    # Only a plain symbol says for sure which element an atom is.
    plain = [re.search(rf"\[([CNOScnos])(?:X\d|H\d?|;r\{{9-\}})*:{number}\]", row[0]) for number in (2, 3)]
    elements = [Chem.Atom(match[1].upper()).GetAtomicNum() if match else 0 for match in plain]
    barriers = [float(sign) * float(height) + 0 for sign, height in zip(row[1::2], row[2::2])]
    return [row[0], [atom.GetIdx() for atom in atoms], elements, barriers]


OUTPUT.write_text(json.dumps([describe(row) for row in chosen], separators=(",", ":")) + "\n")
