"""Answers from ASE, scikit-learn and TorchANI, as JSON. The arguments are a function's name and a JSON file of its input."""
import json
import sys


def meshes(sizes):
    from ase.dft.kpoints import monkhorst_pack
    from ase.calculators.calculator import kpts2ndarray

    return [
        [monkhorst_pack(size).tolist(), kpts2ndarray({"size": size, "gamma": True}).tolist()]
        for size in sizes
    ]


def special_points(cells):
    from ase.cell import Cell

    paths = [Cell(cell).bandpath(npoints=0) for cell in cells]
    return [{label: k.tolist() for label, k in path.special_points.items()} for path in paths]


def trees(given):
    from sklearn import ensemble

    rows, fresh, values, flags = (given[name] for name in ["rows", "fresh", "values", "flags"])
    regressor = ensemble.GradientBoostingRegressor(min_samples_leaf=10).fit(rows, values)
    classifier = ensemble.GradientBoostingClassifier(min_samples_leaf=10).fit(rows, flags)
    forest = ensemble.RandomForestRegressor(300, max_features=2, random_state=0).fit(rows, values)
    return {
        "boosted": regressor.predict(rows).tolist(),
        "chances": classifier.predict_proba(rows)[:, 1].tolist(),
        "forest": forest.predict(fresh).tolist(),
    }


def environments(given):
    import torch
    from torchani import AEVComputer

    positions = torch.tensor(given["positions"], dtype=torch.float64).reshape(1, -1, 3)
    return AEVComputer.like_1x().double()(torch.tensor([given["species"]]), positions)[0].tolist()


with open(sys.argv[2]) as file:
    print(json.dumps(globals()[sys.argv[1]](json.load(file))))
