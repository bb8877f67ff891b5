"""Simulates map coefficients for samples/4cup.cif.gz, as if its ligand had yet to be modelled.

Needs Debian's python3-gemmi and python3-numpy: /usr/bin/python3 scripts/build-map-samples.py
"""

import gzip
import pathlib
import tempfile

import gemmi
import numpy

SAMPLES = pathlib.Path(__file__).parent.parent / "samples"
RESOLUTION_ANGSTROM = 2.3
LIGAND = "ZYB"
NOISE = 0.04


def structure_factors(structure):
    calculator = gemmi.DensityCalculatorX()
    calculator.d_min = RESOLUTION_ANGSTROM
    calculator.rate = 2.5
    calculator.set_grid_cell_and_spacegroup(structure)
    calculator.put_model_density_on_grid(structure[0])
    grid = gemmi.transform_map_to_f_phi(calculator.grid)
    data = grid.prepare_asu_data(dmin=RESOLUTION_ANGSTROM)
    return data.miller_array.copy(), data.value_array.copy()


structure = gemmi.read_structure(str(SAMPLES / "4cup.cif.gz"))
indices, whole = structure_factors(structure)
gemmi.Selection(f"({LIGAND})").remove_selected(structure)
_, partial = structure_factors(structure)

noise = numpy.random.default_rng(1).normal(1, NOISE, len(whole))
observed, calculated = numpy.abs(whole) * noise, numpy.abs(partial)
phases = numpy.degrees(numpy.angle(partial))

mtz = gemmi.Mtz(with_base=True)
mtz.title = "Simulated from 4CUP"
mtz.spacegroup = structure.find_spacegroup()
mtz.set_cell_for_all(structure.cell)
mtz.add_dataset("simulated")
columns = []
for amplitude, phase, values in [
    ("FWT", "PHWT", 2 * observed - calculated),
    ("DELFWT", "PHDELWT", observed - calculated),
]:
    mtz.add_column(amplitude, "F")
    mtz.add_column(phase, "P")
    # Whole numbers pack into less.
    columns += [numpy.abs(values).round(), (phases + 180 * (values < 0)).round() % 360]
mtz.set_data(numpy.column_stack([indices, *columns]).astype(numpy.float32))

with tempfile.NamedTemporaryFile() as file:
    mtz.write_to_file(file.name)
    (SAMPLES / "simulated-4cup.mtz.gz").write_bytes(gzip.compress(file.read(), mtime=0))
