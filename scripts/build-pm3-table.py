"""Writes PM3's parameters, as Debian's mopac prints them.

/usr/bin/python3 scripts/build-pm3-table.py
"""

import json
import pathlib
import re
import subprocess
import tempfile

# Those of Stewart's papers of 1989 and 1991, and lithium (Anders et al., 1993).
SYMBOLS = "H Li Be C N O F Mg Al Si P S Cl Zn Ga Ge As Se Br Cd In Sn Sb Te I Hg Tl Pb Bi".split()


def read_element(symbol):
    with tempfile.TemporaryDirectory() as folder:
        job = pathlib.Path(folder, "job.mop")
        job.write_text(f"PM3 1SCF HCORE GEO-OK\n\n\n{symbol} 0 0 0 0 0 0\n{symbol} 2.5 0 0 0 0 0\n")
        subprocess.run(["mopac", job], capture_output=True, check=True)
        text = job.with_suffix(".out").read_text().split("PARAMETER VALUES USED")[1]
    rows = re.findall(r"^ +(\d+) +([A-Z]\w+) +(-?\d+\.\d{8}) ", text, re.M)
    values = {name: float(value) for _, name, value in rows}
    listed = lambda *names: [values.get(name, 0) for name in names]
    return rows[0][0], {
        "coreCharge": values["CORE"],
        "levels": listed("USS", "UPP"),
        "zetas": listed("ZS", "ZP"),
        "resonances": listed("BETAS", "BETAP"),
        "alpha": values["ALP"],
        "repulsions": listed("GSS", "GSP", "GPP", "GP2", "HSP"),
        "separations": [values.get("DD2", 0), round(values.get("DD3", 0) / 2**0.5, 8)],
        "radii": listed("PO1", "PO2", "PO3"),
        "heat": values["EHEAT"],
        "isolatedEnergy": values["EISOL"],
        "gaussians": [listed(f"FN1{k}", f"FN2{k}", f"FN3{k}") for k in range(1, 5) if f"FN1{k}" in values],
    }


path = pathlib.Path(__file__).parent.parent / "core/quantum/pm3/table.json"
path.write_text(json.dumps(dict(map(read_element, SYMBOLS)), separators=(",", ":")) + "\n")
