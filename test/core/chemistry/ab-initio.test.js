import { expect } from '@open-wc/testing';
import {
  boys,
  calculate,
  cisd,
  createSimulation,
  electronicGrid,
  electronicStructure,
  excitations,
  fromSmiles,
  gaussianIntegrals,
  optimize,
  predictNmr,
  schwarzBounds,
  Structure,
  vibrations,
  writeCheckpoint,
} from '../../../core/index.ts';
import { largestDifference } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const BOHR = 0.529177210903;
const HARTREE = 627.509474063;
const WATER = { elements: [8, 1, 1], positions: [0, 0.1, 0, 0.96, 0, 0.1, -0.3, 0.95, 0.2] };
const BROMIDE = { elements: [35, 1], positions: [0, 0.1, 0, 0.5, 0.9, 1.1] };
const water = Structure.from(WATER);
const hydrogenAt = (bohrs) =>
  Structure.from({ elements: [1, 1], positions: [0, 0, 0, 0, 0, bohrs * BOHR] });

const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe('Gaussian integrals', () => {
  it("gives Boys's function as its integral does", () => {
    const steps = 20_000;
    for (const order of [0, 3, 12])
      for (const x of [0, 1e-9, 0.7, 19, 41, 300]) {
        const integrand = (t) => t ** (2 * order) * Math.exp(-x * t * t);
        const panels = Array.from({ length: steps }, (_, at) =>
          total([0, 0.5, 1].map((own, side) => [1, 4, 1][side] * integrand((at + own) / steps))),
        );
        expect(boys(order, x) / (total(panels) / (6 * steps))).to.be.closeTo(1, 1e-11);
      }
    expect(() => boys(1.5, 1)).to.throw(/order/);
    expect(() => boys(1, -1)).to.throw(/-1/);
  });

  // Szabo and Ostlund, "Modern Quantum Chemistry", section 3.5.2.
  it("gives the textbook's values for H₂ in STO-3G", async () => {
    const { overlap, kinetic, nuclearAttraction, repulsion, functions } = await gaussianIntegrals(
      hydrogenAt(1.4),
      { basis: 'sto-3g' },
    );
    expect(functions).to.deep.equal([0, 1].map((atom) => ({ atom, name: '1s' })));
    const found = [
      overlap[1],
      kinetic[0],
      kinetic[1],
      kinetic[0] + nuclearAttraction[0],
      repulsion(0, 0, 0, 0),
      repulsion(0, 0, 1, 1),
      repulsion(1, 0, 0, 0),
      repulsion(1, 0, 1, 0),
    ];
    const printed = [0.6593, 0.76, 0.2365, -1.1204, 0.7746, 0.5697, 0.4441, 0.297];
    expect(largestDifference(found, printed)).to.be.below(1e-4);
    expect(() => repulsion(0, 0, 0, 2)).to.throw(/basis function/);
  });

  it("keeps within Schwarz's bounds, and leaves out only what is under the threshold", async () => {
    const basis = 'sto-3g';
    const structure = Structure.from(BROMIDE);
    const bounds = await schwarzBounds(structure, { basis });
    const { size, repulsion, packedRepulsion } = await gaussianIntegrals(structure, { basis });
    const pairs = [...bounds.keys()].map((at) => [Math.floor(at / size), at % size]);
    let excess = -Infinity;
    for (const [bra, ab] of pairs.entries()) {
      expect(bounds[bra] ** 2).to.be.closeTo(repulsion(...ab, ...ab), 1e-10);
      for (const [ket, cd] of pairs.entries())
        excess = Math.max(excess, Math.abs(repulsion(...ab, ...cd)) - bounds[bra] * bounds[ket]);
    }
    expect(excess).to.be.below(1e-10);
    const coarse = await gaussianIntegrals(structure, { basis, threshold: 1e-5 });
    expect(largestDifference(coarse.packedRepulsion, packedRepulsion)).to.be.within(1e-9, 1e-4);
  });
});

describe('Hartree-Fock and DFT', () => {
  for (const [method, molecule] of [
    ['hf/6-31g', WATER],
    ['hf-3c', BROMIDE],
    ['svwn/3-21g', WATER],
    ['pbe/sto-3g', WATER],
    ['pbe/sto-3g', BROMIDE],
  ])
    it(`gives ${method} a gradient that is the slope of its energy, for ${molecule.elements}`, async () => {
      const direction = molecule.positions.map((_, at) => Math.sin(3 * at + 1));
      const [back, here, forth] = await Promise.all(
        [-2e-4, 0, 2e-4].map((step) =>
          calculate(
            Structure.from({
              ...molecule,
              positions: molecule.positions.map((value, at) => value + step * direction[at]),
            }),
            { method },
          ),
        ),
      );
      expect(total(here.gradient.map((slope, at) => slope * direction[at]))).to.be.closeTo(
        (forth.energy - back.energy) / 4e-4,
        2e-3,
      );
    });

  it('gives the same energy without the gradient', async () => {
    for (const method of ['hf-3c', 'gfn2', 'uff']) {
      const whole = await calculate(water, { method });
      const { energy, gradient } = await calculate(water, { method, gradient: false });
      expect([energy, gradient.length]).to.deep.equal([whole.energy, 0]);
    }
  });

  // Szabo and Ostlund, chapters 3 and 4.
  it("finds the textbook's water, and its full CI of H₂", async () => {
    const options = { method: 'hf', basis: 'sto-3g' };
    const { positions } = (await optimize(water, options)).firstModel.atoms;
    const length = Math.hypot(...[0, 1, 2].map((axis) => positions[axis] - positions[3 + axis]));
    expect(length / BOHR).to.be.closeTo(1.871, 2e-3);
    const found = await cisd(hydrogenAt(1.4), { basis: 'sto-3g' });
    expect(found.hartreeFockEnergy / HARTREE).to.be.closeTo(-1.1167, 1e-4);
    expect(found.correlationEnergy / HARTREE).to.be.closeTo(-0.02056, 1e-5);
    expect(found.warnings).to.deep.equal([]);
    expect((await cisd(hydrogenAt(5), { basis: 'sto-3g' })).warnings).to.have.length(1);
  });

  // Hehre, Radom, Schleyer and Pople, "Ab Initio Molecular Orbital Theory".
  it("gives water's STO-3G frequencies", async () => {
    const { frequencies } = await vibrations(water, { method: 'hf/sto-3g' });
    expect(largestDifference(frequencies, [2170, 4140, 4391])).to.be.below(2);
  });

  it('gives H₂ the excitations that its integrals do', async () => {
    const [structure, basis] = [hydrogenAt(1.4), 'sto-3g'];
    const { overlap, repulsion } = await gaussianIntegrals(structure, { basis });
    const exchange = (repulsion(0, 0, 0, 0) - repulsion(0, 0, 1, 1)) / (2 * (1 - overlap[1] ** 2));
    const [[singlet], [triplet]] = await Promise.all(
      ['singlet', 'triplet'].map(
        async (spin) => (await excitations(structure, { method: 'hf', basis, spin })).transitions,
      ),
    );
    expect((singlet.energy - triplet.energy) / 27.211386).to.be.closeTo(2 * exchange, 1e-6);
    expect(triplet.oscillatorStrength).to.equal(0);
  });

  for (const method of ['hf/3-21g', 'pbe/sto-3g'])
    it(`gives ${method} shieldings that do not depend on the origin`, async () => {
      const moved = {
        ...WATER,
        positions: WATER.positions.map((value, at) => value + 9 + (at % 3)),
      };
      const [here, there] = await Promise.all(
        [WATER, moved].map((own) => predictNmr(Structure.from(own), { method, conformers: 0 })),
      );
      expect(here.shieldings[0]).to.be.within(250, 400);
      expect(largestDifference(here.shieldings, there.shieldings)).to.be.below(0.01);
      expect(here.sources).to.deep.equal([null, 'giao', 'giao']);
    });

  it('counts every electron in its populations and grids', async () => {
    const method = 'hf/3-21g';
    const { charges, bondOrbitals, bondOrders } = await electronicStructure(water, { method });
    for (const own of Object.values(charges)) {
      expect(total(own)).to.be.closeTo(0, 1e-6);
      expect(own[0]).to.be.within(-1.1, -0.3);
    }
    expect(bondOrbitals.map(({ kind }) => kind).filter((kind) => kind === 'core')).to.have.length(
      1,
    );
    expect(total(bondOrbitals.map(({ occupancy }) => occupancy))).to.be.closeTo(10, 0.02);
    expect(bondOrders[0].mayer).to.be.within(0.7, 1);
    const { volume } = await electronicGrid(water, { method, orbital: 'homo', spacing: 0.1 });
    expect(total(volume.values.map((value) => value ** 2)) * (0.1 / BOHR) ** 3).to.be.closeTo(
      1,
      0.01,
    );
  });

  it('runs dynamics, and resumes them in the same basis', async () => {
    const run = await createSimulation({ structure: water, method: 'hf', basis: 'sto-3g' });
    await run.step(3);
    const resumed = await createSimulation({ checkpoint: await writeCheckpoint(run) });
    const { energy } = await calculate(water, { method: 'hf/sto-3g' });
    expect((await resumed.evaluate()).energy.total).to.be.closeTo(energy, 10);
    run.dispose();
    resumed.dispose();
  });

  it('warns of a transition metal', async () => {
    const zinc = Structure.from({ elements: [30], positions: [0, 0, 0] });
    const [ofZinc, ofWater] = await Promise.all(
      [zinc, water].map((own) => calculate(own, { method: 'hf/minix' })),
    );
    expect([ofZinc.warnings.join().includes('several solutions'), ofWater.warnings]).to.deep.equal([
      true,
      [],
    ]);
  });

  it('refuses by name what it cannot do', async () => {
    const atom = (element) => Structure.from({ elements: [element], positions: [0, 0, 0] });
    const argons = (count) =>
      Structure.from({
        elements: new Array(count).fill(18),
        positions: Array.from({ length: 3 * count }, (_, at) => 2 * at),
      });
    for (const [work, code, words] of [
      [() => calculate(atom(7), { method: 'hf' }), 'unsupported', 'open shell'],
      [() => calculate(water, { method: 'pbe', multiplicity: 3 }), 'unsupported', 'open shell'],
      [() => calculate(water, { method: 'hf', charge: 1 }), 'unsupported', 'open shell'],
      [() => calculate(atom(26), { method: 'hf' }), 'unsupported', 'here for Fe'],
      [() => calculate(atom(80), { method: 'hf-3c' }), 'unsupported', 'here for Hg'],
      [() => calculate(argons(12), { method: 'hf' }), 'too-large', 'limit is 150'],
      [() => cisd(argons(6)), 'too-large', '70'],
      [() => calculate(water, { method: 'hf', basis: 'cc-pvdz' }), 'invalid-argument', '6-31g'],
      [() => calculate(water, { method: 'hf-3c', basis: '6-31g' }), 'invalid-argument', 'minix'],
      [() => calculate(water, { method: 'gfn2', basis: '6-31g' }), 'invalid-argument', 'no basis'],
      [() => calculate(water, { method: 'hf', basisSet: 'minix' }), 'invalid-argument', 'basisSet'],
      [() => excitations(water, { method: 'pbe', spin: 'triplet' }), 'unsupported', 'Triplets'],
    ]) {
      const error = await rejection(work());
      expect(error.message).to.include(words);
      expect(error.code, words).to.equal(code);
    }
  });

  for (const [name, start] of Object.entries({
    DFT: (structure, options) => calculate(structure, { method: 'pbe', ...options }),
    CIS: (structure, options) => excitations(structure, { method: 'hf', ...options }),
    CISD: cisd,
    GIAO: (structure, options) => predictNmr(structure, { method: 'hf', ...options }),
  }))
    it(`reports the progress of ${name}, and can be cancelled`, async () => {
      const controller = new AbortController();
      const fractions = [];
      const error = await rejection(
        start(await fromSmiles('c1ccccc1'), {
          signal: controller.signal,
          onProgress(fraction) {
            if (fraction > 0 && fractions.push(fraction) === 2) controller.abort();
          },
        }),
      );
      expect(error).to.equal(controller.signal.reason);
      expect(fractions[1]).to.be.within(fractions[0], 0.99);
    });
});
