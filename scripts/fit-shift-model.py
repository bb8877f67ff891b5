"""Fits the network of core/spectroscopy/nmr/shift-network.ts. Run it by scripts/fit-shift-model.js.

Every twentieth molecule is held back, to scale the uncertainties.
"""

import json
import random
import sys

import torch
from torch import nn

WIDTH, ROUNDS, EPOCHS, BATCH = 48, 5, 90, 32
KINDS = ["chain", "ring", "double", "triple", "aromatic", "cis"]
# In ppm, for carbon and for hydrogen: an output of 0, and one of 1.
CENTERS, SPREADS = [100.0, 4.5], [50.0, 2.5]
WEIGHT_STEP = 1 / 1024

torch.set_num_threads(1)
torch.manual_seed(0)
random.seed(0)
with open(sys.argv[1]) as file:
    molecules = json.load(file)
TRAITS = sorted({trait for molecule in molecules for traits in molecule["traits"] for trait in traits})


def to_tensors(molecule):
    traits = [[own.count(trait) for trait in TRAITS] for own in molecule["traits"]]
    links = [(a, b, KINDS.index(kind)) for a, b, kind in molecule["links"]]
    shifts = [[float("nan") if shift is None else shift for shift in own] for own in molecule["shifts"]]
    return (
        torch.tensor(traits, dtype=torch.float),
        torch.tensor(links + [(b, a, kind) for a, b, kind in links], dtype=torch.long).view(-1, 3),
        (torch.tensor(shifts) - torch.tensor(CENTERS)) / torch.tensor(SPREADS),
    )


def join(graphs):
    start, links = 0, []
    for traits, own, _ in graphs:
        links.append(own + torch.tensor([start, start, 0]))
        start += len(traits)
    return torch.cat([graph[0] for graph in graphs]), torch.cat(links), torch.cat([graph[2] for graph in graphs])


class Round(nn.Module):
    def __init__(self):
        super().__init__()
        self.send, self.receive = nn.Linear(WIDTH, WIDTH), nn.Linear(WIDTH, WIDTH)
        self.mix, self.update = nn.Linear(2 * WIDTH, WIDTH), nn.Linear(WIDTH, WIDTH)
        self.kinds = nn.Parameter(0.3 * torch.randn(len(KINDS), WIDTH))

    def forward(self, states, links):
        senders, receivers, kinds = links.T
        messages = torch.relu(
            self.send(states).index_select(0, senders)
            + self.receive(states).index_select(0, receivers)
            + self.kinds.index_select(0, kinds)
        )
        heard = torch.zeros_like(states).index_add(0, receivers, messages)
        return states + self.update(torch.relu(self.mix(torch.cat([states, heard], 1))))


class Network(nn.Module):
    def __init__(self):
        super().__init__()
        self.embed = nn.Linear(len(TRAITS), WIDTH)
        self.rounds = nn.ModuleList(Round() for _ in range(ROUNDS))
        self.read, self.shifts = nn.Linear(WIDTH, WIDTH), nn.Linear(WIDTH, 2)
        self.doubt, self.errors = nn.Linear(WIDTH, WIDTH), nn.Linear(WIDTH, 2)

    def forward(self, traits, links):
        states = self.embed(traits)
        for own in self.rounds:
            states = own(states, links)
        return self.shifts(torch.relu(self.read(states))), self.errors(torch.relu(self.doubt(states.detach())))


def measure(network, batch):
    """For each nucleus, the absolute errors and the logarithms of those expected."""
    traits, links, shifts = batch
    found, expected = network(traits, links)
    known = ~shifts.isnan()
    errors = (found - shifts.nan_to_num()).abs()
    return [(errors[known[:, at], at], expected[known[:, at], at]) for at in range(2)]


def fit(network, graphs):
    optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 4e-3, total_steps=EPOCHS * len(range(0, len(graphs), BATCH)), pct_start=0.05)
    for _ in range(EPOCHS):
        random.shuffle(graphs)
        for start in range(0, len(graphs), BATCH):
            loss = 0
            for errors, expected in measure(network, join(graphs[start : start + BATCH])):
                # The absolute error shrugs off wrong assignments. The rest is Laplace's likelihood of that error.
                loss += (errors + 0.02 * (errors.detach() * (-expected).exp() + expected)).sum() / BATCH
            optimizer.zero_grad()
            loss.backward()
            nn.utils.clip_grad_norm_(network.parameters(), 5)
            optimizer.step()
            schedule.step()


def in_steps(weights):
    return (weights / WEIGHT_STEP).round().long().tolist()


def describe(layer):
    return {"weights": in_steps(layer.weight), "biases": in_steps(layer.bias)}


graphs = [to_tensors(molecule) for molecule in molecules]
network = Network()
fit(network, [graph for place, graph in enumerate(graphs) if place % 20])
with torch.no_grad():
    for nucleus, (errors, expected) in enumerate(measure(network, join(graphs[::20]))):
        network.errors.bias[nucleus] += (errors / expected.exp()).mean().log()
        print(f"Mean error of the held-back shifts: {errors.mean() * SPREADS[nucleus]:.3f} ppm", file=sys.stderr)

model = {name: describe(getattr(network, name)) for name in ["embed", "read", "shifts", "doubt", "errors"]}
model["rounds"] = [
    {**{name: describe(getattr(own, name)) for name in ["send", "receive", "mix", "update"]}, "kinds": in_steps(own.kinds)}
    for own in network.rounds
]
print(json.dumps({"traits": TRAITS, "kinds": KINDS, "centers": CENTERS, "spreads": SPREADS, "step": WEIGHT_STEP, **model}))
