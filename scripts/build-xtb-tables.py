"""Writes the tables of GFN0-, GFN1- and GFN2-xTB, of D3 and D4, and Stewart's Gaussian fits.

It needs Debian's xtb, libxtb6 (6.5.1) and cp2k-data. The library is asked for the numbers that it would use
itself, since some are not in its parameter files.

/usr/bin/python3 scripts/build-xtb-tables.py
"""

import ctypes
import json
import pathlib
import struct

import numpy

XTB = ctypes.CDLL("libxtb.so.6")
QUANTUM = pathlib.Path(__file__).parent.parent / "core/quantum"
ELEMENTS = range(86)
ELECTRONVOLTS = 27.21138505
LAST_LIGHT_ELEMENT = 36

# Where each array's descriptor lies in the library's TxTBData, in bytes.
OF_SHELL = {"n": 600, "l": 688, "isValence": 776, "gaussians": 864, "zeta": 952, "level": 1040, "occupation": 1128, "perNeighbor": 1216}
OF_ELEMENT = {"repulsionExponent": 120, "repulsionCharge": 184, "electronegativity": 1304, "radius": 1368}
EXTRAS_OF_SHELL = [{"perCharge": 1608}, {"hardness": 1848}, {"hardness": 1848, "thirdOrder": 2000}]
EXTRAS_OF_ELEMENT = [{"perChargeSquared": 1696}, {"thirdOrder": 1936}, {}]
IN_ELECTRONVOLTS = ["level", "perNeighbor", "perCharge", "perChargeSquared"]


def pointer_at(address):
    return struct.unpack("Q", ctypes.string_at(address, 8))[0]


def array_at(address):
    """Follows one of gfortran's array descriptors."""
    base, _, size, _, rank, kind = struct.unpack("QqQibb", ctypes.string_at(address, 30))
    bounds = [struct.unpack("qqq", ctypes.string_at(address + 40 + 24 * axis, 24)) for axis in range(rank)]
    shape = [upper - lower + 1 for _, lower, upper in reversed(bounds)]
    return numpy.frombuffer(ctypes.string_at(base, size * int(numpy.prod(shape))), "i4" if kind == 1 else "f8").reshape(shape)


def describe(values):
    """A descriptor of a vector of doubles."""
    return ctypes.create_string_buffer(struct.pack("QqQibbhqqqq", values.ctypes.data, -1, 8, 0, 1, 3, 0, 8, 1, 1, len(values)))


def constants(symbol):
    return list((ctypes.c_double * len(ELEMENTS)).in_dll(XTB, f"__{symbol}"))


def tidy(value, digits=11):
    if isinstance(value, dict):
        return {key: tidy(own, digits) for key, own in value.items()}
    if isinstance(value, (list, tuple, numpy.ndarray)):
        return [tidy(own, digits) for own in value]
    number = float(f"{value:.{digits}g}")
    return int(number) if number.is_integer() else number


def write(path, table):
    (QUANTUM / path).write_text(json.dumps(table, separators=(",", ":")) + "\n")


def load(level):
    for name in ("Environment", "Molecule", "Calculator"):
        getattr(XTB, f"xtb_new{name}").restype = ctypes.c_void_p
    environment, calculator = ctypes.c_void_p(XTB.xtb_newEnvironment()), ctypes.c_void_p(XTB.xtb_newCalculator())
    atoms = ctypes.byref(ctypes.c_int(2)), (ctypes.c_int * 2)(1, 1), (ctypes.c_double * 6)(0, 0, 0, 0, 0, 1.4)
    molecule = ctypes.c_void_p(XTB.xtb_newMolecule(environment, *atoms, None, None, None, None))
    getattr(XTB, f"xtb_loadGFN{level}xTB")(environment, molecule, calculator, f"/usr/share/xtb/param_gfn{level}-xtb.txt".encode())
    return pointer_at(pointer_at(calculator.value) + 40)


def columns_of(data, offsets):
    return {name: array_at(data + offset) / (ELECTRONVOLTS if name in IN_ELECTRONVOLTS else 1) for name, offset in offsets.items()}


def charge_model_2019():
    model = ctypes.create_string_buffer(1024)
    numbers = (ctypes.c_int * len(ELEMENTS))(*(element + 1 for element in ELEMENTS))
    getattr(XTB, "__xtb_chargemodel_MOD_new_charge_model_2019")(model, ctypes.byref(ctypes.c_int(len(ELEMENTS))), numbers)
    return numpy.transpose([array_at(ctypes.addressof(model) + 8 + 64 * place) for place in range(4)])


def read_method(level, data):
    shells = columns_of(data, {**OF_SHELL, **EXTRAS_OF_SHELL[level]})
    elements = columns_of(data, {**OF_ELEMENT, **EXTRAS_OF_ELEMENT[level]})
    if level == 0:
        elements["equilibration"] = numpy.transpose([array_at(data + offset) for offset in (2152, 1784, 2216, 2088)])
        elements["dispersionEquilibration"] = charge_model_2019()
    if level == 1:
        elements["halogenBond"] = array_at(pointer_at(data + 3032) + 16)
    if level == 2:
        offsets = {"valence": 40, "multipoleRadius": 104, "dipoleKernel": 168, "quadrupoleKernel": 232}
        elements.update(columns_of(pointer_at(data + 3024), offsets))
    counts, polynomials, pairs = (array_at(data + offset) for offset in (24, 1432, 1520))

    def read_shell(element, shell):
        own = {name: column[element][shell] for name, column in shells.items()}
        return {**own, "polynomial": polynomials[element][int(own["l"])] / 100}

    return tidy(
        {
            "elements": [
                {
                    **{name: column[element] for name, column in elements.items()},
                    "shells": [read_shell(element, shell) for shell in range(counts[element])],
                }
                for element in ELEMENTS
            ],
            "pairScales": {f"{high + 1} {low + 1}": pairs[high][low] for high in ELEMENTS for low in range(high + 1) if pairs[high][low] != 1},
        }
    )


def read_d4(data):
    counts, gaussians, neighbors, charges, polarizabilities = (array_at(data + offset) for offset in (2448, 2512, 2600, 2688, 2776))
    return [
        [
            {
                "neighbors": tidy(neighbors[element][own], 9),
                "charge": tidy(charges[element][own], 8),
                "gaussians": int(gaussians[element][own]),
                "polarizabilities": tidy(polarizabilities[element][own], 7),
            }
            for own in range(counts[element])
        ]
        for element in ELEMENTS
    ]


def read_d3():
    """Each element's reference coordination numbers, and its C6 with those of each element up to itself."""
    rows = numpy.array(pathlib.Path("/usr/share/cp2k/dftd3.dat").read_text().split()[2:], float).reshape(-1, 5)
    neighbors, coefficients = {}, {}
    for coefficient, first, second, *counts in rows:
        ends = [(int(code) % 100 - 1, int(code) // 100) for code in (first, second)]
        neighbors.update(zip(ends, counts))
        coefficients[ends[0], ends[1]] = coefficients[ends[1], ends[0]] = coefficient
    references = [sorted(end for end in neighbors if end[0] == element) for element in ELEMENTS]
    return [
        {
            "neighbors": [neighbors[end] for end in references[high]],
            "coefficients": [[coefficients[a, b] for a in references[high] for b in references[low]] for low in range(high + 1)],
        }
        for high in ELEMENTS
    ]


def read_fit(count, n, l):
    exponents, coefficients, status = numpy.zeros(6), numpy.zeros(6), ctypes.c_int()
    numbers = [ctypes.byref(ctypes.c_int(value)) for value in (count, n, l)]
    arguments = ctypes.byref(ctypes.c_double(1)), describe(exponents), describe(coefficients), ctypes.byref(ctypes.c_int(0))
    getattr(XTB, "__xtb_slater_MOD_slatertogauss")(*numbers, *arguments, ctypes.byref(status))
    assert status.value == 0
    return tidy([exponents[:count], coefficients[:count]])


fits = {(6, n, l) for n in range(1, 7) for l in range(min(n, 3)) if (n, l) != (6, 2)}
# Loading GFN0 overwrites the reference charges that GFN2 needs.
for level in (2, 1, 0):
    data = load(level)
    method = read_method(level, data)
    fits |= {(shell["gaussians"], shell["n"], shell["l"]) for element in method["elements"] for shell in element["shells"]}
    write(f"xtb/tables/gfn{level}.json", method)
    if level != 1:
        write(f"dispersion/tables/d4-{'gfn2' if level else 'eeq'}.json", read_d4(data))
write("basis/gaussian-fits.json", {f"{n}{'spd'[l]} {count}": read_fit(count, n, l) for count, n, l in sorted(fits)})
d3 = tidy(read_d3())
write("dispersion/tables/d3-light.json", d3[:LAST_LIGHT_ELEMENT])
write("dispersion/tables/d3-heavy.json", d3[LAST_LIGHT_ELEMENT:])
symbols = {
    "covalentRadii": "xtb_param_covalentradd3_MOD_covalentradd3",
    "electronegativities": "xtb_param_paulingen_MOD_paulingen",
    "multipoleRatios": "xtb_param_sqrtzr4r2_MOD_sqrtzr4r2",
    "hardnesses": "mctcpar_chemical_hardnesses_MOD_chemical_hardness",
    "effectiveCharges": "xtb_disp_dftd4param_MOD_zeff",
}
write("dispersion/tables/elements.json", tidy({name: constants(symbol) for name, symbol in symbols.items()}))
