"""Prints the parameters that ParmEd finds in all files but the last, and in the last."""

import json
import sys

from parmed.amber import AmberParameterSet


def describe(files):
    found = AmberParameterSet(*files)
    rounded = lambda *values: [round(value, 7) for value in values]
    return {
        "atoms": {name: rounded(own.mass, own.rmin or 0, own.epsilon or 0) for name, own in found.atom_types.items()},
        "bonds": {" ".join(key): rounded(own.k, own.req) for key, own in found.bond_types.items()},
        "angles": {" ".join(key): rounded(own.k, own.theteq) for key, own in found.angle_types.items()},
        "torsions": {
            " ".join(key): sorted(rounded(own.per, own.phi_k, own.phase, own.scee, own.scnb) for own in terms)
            for key, terms in found.dihedral_types.items()
        },
        "impropers": {
            " ".join(key): rounded(own.per, own.phi_k, own.phase) for key, own in found.improper_periodic_types.items()
        },
    }


print(json.dumps([describe(sys.argv[1:-1]), describe(sys.argv[-1:])]))
