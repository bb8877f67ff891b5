"""Prints what MDTraj makes of a DCD file's last frame. Arguments: the file and its prmtop.gz."""

import gzip
import json
import sys
import tempfile

import mdtraj

with tempfile.NamedTemporaryFile(suffix=".prmtop") as topology:
    topology.write(gzip.open(sys.argv[2]).read())
    topology.flush()
    trajectory = mdtraj.load(sys.argv[1], top=topology.name)
cell = [*(10 * trajectory.unitcell_lengths[-1]).tolist(), *trajectory.unitcell_angles[-1].tolist()]
print(json.dumps({"frames": len(trajectory), "cell": cell, "positions": (10 * trajectory.xyz[-1]).ravel().tolist()}))
