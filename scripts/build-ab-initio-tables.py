"""Writes the Gaussian basis sets, and the constants of HF-3c's gCP and short-range terms.

It needs Debian's psi4-data, and conda-forge's simple-dftd3 (1.6.0), whose library is asked for its numbers.

/usr/bin/python3 scripts/build-ab-initio-tables.py PATH/TO/libs-dftd3.so
"""

import ctypes
import json
import pathlib
import struct
import sys

TABLES = pathlib.Path(__file__).parent.parent / "core/quantum/ab-initio/tables"
# The split-valence sets stop at calcium, since they define their d shells as Cartesian.
LAST_ELEMENTS = {"sto-3g": 53, "3-21g": 20, "6-31g": 20, "minix": 36}
# Where each array's address lies in the library's gcp_param, in bytes.
OFFSETS = {"missingEnergies": 0, "virtualCounts": 64, "exponents": 128}
RADII_OFFSET = 280
LAST_SHORT_RANGE_ELEMENT = 18


def write(name, table):
    TABLES.mkdir(exist_ok=True)
    (TABLES / f"{name}.json").write_text(json.dumps(table, separators=(",", ":")) + "\n")


def read_shells(block):
    """Each is its l, its exponents and its coefficients. An SP shell gives two."""
    lines = [line.split() for line in block.splitlines() if line.strip() and not line.startswith("!")][1:]
    shells = []
    while lines:
        letters, count = lines[0][0], int(lines[0][1])
        rows = [[float(word.replace("D", "E")) for word in line] for line in lines[1 : count + 1]]
        exponents, *columns = zip(*rows)
        shells += [["SPD".index(letter), exponents, column] for letter, column in zip(letters, columns)]
        lines = lines[count + 1 :]
    return sorted(shells, key=lambda shell: shell[0])


def read_corrections(count):
    library = ctypes.CDLL(sys.argv[1])
    for name in ("new_error", "new_structure", "load_gcp_param"):
        getattr(library, f"dftd3_{name}").restype = ctypes.c_void_p
    error = ctypes.c_void_p(library.dftd3_new_error())
    atoms = (ctypes.c_int * count)(*range(1, count + 1)), (ctypes.c_double * (3 * count))(*range(0, 9 * count, 3))
    molecule = ctypes.c_void_p(library.dftd3_new_structure(error, count, *atoms, None, None))
    parameters = library.dftd3_load_gcp_param(error, molecule, b"hf3c", None)

    def numbers_at(offset, length):
        (address,) = struct.unpack("Q", ctypes.string_at(parameters + offset, 8))
        return [float(f"{value:.8g}") for value in (ctypes.c_double * length).from_address(address)]

    radii = numbers_at(RADII_OFFSET, count * count)
    return {
        **{name: numbers_at(offset, count) for name, offset in OFFSETS.items()},
        "cutoffRadii": [radii[row * count : row * count + row + 1] for row in range(LAST_SHORT_RANGE_ELEMENT)],
    }


for basis, last in LAST_ELEMENTS.items():
    blocks = pathlib.Path(f"/usr/share/psi4/basis/{basis}.gbs").read_text().split("\n****")[1 : last + 1]
    write(basis, [read_shells(block) for block in blocks])
write("hf-3c", read_corrections(LAST_ELEMENTS["minix"]))
