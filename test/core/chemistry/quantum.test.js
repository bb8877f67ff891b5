import { expect } from '@open-wc/testing';
import {
  calculate,
  createSimulation,
  electronicGrid,
  electronicStructure,
  excitations,
  fromSmiles,
  optimize,
  readVolume,
  Structure,
  vibrations,
  Volume,
  writeVolume,
} from '../../../core/index.ts';
import { largestDifference } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const METHODS = ['eht', 'pm3', 'gfn0', 'gfn1', 'gfn2'];
const BOHR = 0.529177;
const THIAL = {
  elements: [16, 6, 1, 1],
  positions: [0, 0.1, 1.6, 0, 0, 0, 0.9, 0.2, -0.6, -0.9, -0.3, -0.5],
};
const HYDROGEN = { elements: [1, 1], positions: [0, 0, 0, 0, 0, 0.74] };
const METHYL = {
  elements: [6, 1, 1, 1],
  positions: [0, 0, 0, 1.08, 0, 0, -0.54, 0.935, 0, -0.54, -0.935, 0],
};

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const messageOf = async (promise) => (await rejection(promise)).message;

describe('quantum methods', () => {
  for (const method of METHODS)
    for (const multiplicity of [1, 3])
      it(`gives ${method} a gradient that is the slope of its energy, with multiplicity ${multiplicity}`, async () => {
        const direction = THIAL.positions.map((_, at) => Math.sin(3 * at + 1));
        const [back, here, forth] = await Promise.all(
          [-1e-4, 0, 1e-4].map((step) =>
            calculate(
              Structure.from({
                ...THIAL,
                positions: THIAL.positions.map((value, at) => value + step * direction[at]),
              }),
              { method, multiplicity },
            ),
          ),
        );
        expect(total(here.gradient.map((slope, at) => slope * direction[at]))).to.be.closeTo(
          (forth.energy - back.energy) / 2e-4,
          2e-3,
        );
      });

  it('refuses an impossible spin, a lacking element and too many functions', async () => {
    expect(
      await messageOf(calculate(Structure.from(THIAL), { method: 'gfn2', multiplicity: 2 })),
    ).to.include('cannot have a multiplicity of 2');
    expect(
      await messageOf(
        calculate(Structure.from({ elements: [26], positions: [0, 0, 0] }), { method: 'pm3' }),
      ),
    ).to.include('no parameters here for Fe');
    const elements = new Array(400).fill(18);
    const positions = elements.flatMap((_, atom) => [4 * atom, 0, 0]);
    expect(
      (await rejection(calculate(Structure.from({ elements, positions }), { method: 'gfn2' })))
        .code,
    ).to.equal('too-large');
  });

  it('gives no number where the SCF does not converge', async () => {
    // Nor does xtb's, for this hafnium radical.
    const reach = 1.5;
    const positions = [
      0,
      0,
      0,
      reach + 1,
      0.1,
      0.2,
      -0.4 * (reach + 0.35),
      0.9 * (reach + 0.35),
      0.1,
    ];
    expect(
      await messageOf(
        calculate(Structure.from({ elements: [72, 17, 1], positions }), { method: 'gfn2' }),
      ),
    ).to.include('did not converge');
  });

  it("warns of a narrow gap among a radical's beta levels, after an optimisation too", async () => {
    const hydroxyl = await fromSmiles('[OH]');
    const found = await calculate(hydroxyl, { method: 'gfn2' });
    expect(found.gap).to.be.above(1);
    for (const { warnings } of [found, await optimize(hydroxyl, { method: 'gfn2' })])
      expect(warnings.join()).to.include('The gap is only 0.00 eV');
  });

  it('reports progress, and stops when it is cancelled', async () => {
    const controller = new AbortController();
    const onProgress = (fraction) => fraction > 0 && controller.abort();
    const error = await rejection(
      vibrations(await fromSmiles('CCCCCCCCO'), {
        method: 'gfn2',
        signal: controller.signal,
        onProgress,
      }),
    );
    expect(error.name).to.equal('AbortError');
  });

  it('keeps the energy of a run', async () => {
    const simulation = await createSimulation({
      structure: await fromSmiles('CO'),
      method: 'gfn2',
      timeStep: 0.25,
      integrator: 'verlet',
      seed: 1,
    });
    const states = [];
    for (let round = 0; round < 4; round++) {
      await simulation.step(20);
      states.push(await simulation.state());
    }
    simulation.dispose();
    const spreadOf = (values) => Math.max(...values) - Math.min(...values);
    const kinetics = states.map(({ kinetic }) => kinetic);
    expect(spreadOf(states.map(({ kinetic, potential }) => kinetic + potential))).to.be.below(
      0.05 * spreadOf(kinetics),
    );
  });
});

describe('electronicStructure', () => {
  for (const method of METHODS)
    it(`accounts for every electron and state of ${method}`, async () => {
      const structure = Structure.from(THIAL);
      const found = await electronicStructure(structure, { method });
      for (const charges of Object.values(found.charges))
        expect(total(charges)).to.be.closeTo(0, 1e-8);
      const own = { pm3: 'lowdin', eht: 'mulliken', gfn1: 'mulliken', gfn2: 'mulliken' }[method];
      if (own)
        expect(
          largestDifference(found.charges[own], (await calculate(structure, { method })).charges),
        ).to.be.below(1e-6);
      const { energies, total: states, byElement, byShell } = found.densityOfStates;
      const area = total(
        states
          .slice(1)
          .map((value, at) => ((value + states[at]) / 2) * (energies[at + 1] - energies[at])),
      );
      expect(area / (2 * found.orbitalEnergies.length)).to.be.closeTo(1, 0.002);
      for (const parts of [byElement, byShell])
        expect(
          largestDifference(
            states,
            states.map((_, at) => total(Object.values(parts).map((curve) => curve[at]))),
          ),
        ).to.be.below(1e-8);
    });

  it('finds the Lewis structure of acetamide', async () => {
    const { bondOrbitals } = await electronicStructure(await fromSmiles('CC(=O)N'));
    const on = (...atoms) =>
      bondOrbitals.filter((orbital) => String(orbital.atoms) === String(atoms));
    expect(
      [bondOrbitals, on(2), on(3), on(1, 2), on(1, 3)].map(({ length }) => length),
    ).to.deep.equal([12, 2, 1, 2, 1]);
    // The nitrogen's pair is shared with the carbonyl group, which leans to its oxygen.
    expect(on(3)[0].occupancy).to.be.within(1.6, 1.85);
    for (const { hybrids } of on(1, 2)) expect(hybrids[1].share).to.be.above(0.55);
  });

  it('gives H₂ one bond, and a radical its spin', async () => {
    const [{ wiberg, mayer }] = (
      await electronicStructure(Structure.from(HYDROGEN), { method: 'eht' })
    ).bondOrders;
    expect(largestDifference([wiberg, mayer], [1, 1])).to.be.below(1e-9);
    const { spinPopulations, bondOrbitals } = await electronicStructure(Structure.from(METHYL));
    expect(spinPopulations[0]).to.be.closeTo(1, 1e-6);
    expect(
      bondOrbitals.filter(({ kind }) => kind === 'lone pair').map(({ spin }) => spin),
    ).to.deep.equal(['alpha']);
  });

  it('ranks the sites that chemists know, and like atoms alike', async () => {
    const sitesOf = async (smiles) =>
      (await electronicStructure(await fromSmiles(smiles))).reactivity.sites;
    expect((await sitesOf('CC(C)=O')).nucleophile[0].atom).to.equal(1);
    expect(
      (await sitesOf('[nH]1cccc1')).electrophile.slice(0, 2).map(({ atom }) => atom),
    ).to.have.members([1, 4]);
    for (const { fukui } of (await sitesOf('c1ccccc1')).electrophile.slice(0, 6))
      expect(fukui).to.be.closeTo(1 / 6, 0.003);
  });

  it('refuses a force field', async () => {
    expect(
      await messageOf(electronicStructure(Structure.from(THIAL), { method: 'uff' })),
    ).to.include('gfn2');
  });
});

describe('electronicGrid', () => {
  const integral = ({ values }, spacing, power = 1) =>
    values.reduce((sum, value) => sum + value ** power, 0) * (spacing / BOHR) ** 3;

  for (const method of ['eht', 'pm3', 'gfn1', 'gfn2'])
    it(`gives ${method} orbitals of norm 1, and a density that holds the electrons`, async () => {
      const gridOf = async (options) =>
        (await electronicGrid(Structure.from(THIAL), { method, spacing: 0.2, ...options })).volume;
      expect(integral(await gridOf({ orbital: 'homo-1' }), 0.2, 2)).to.be.closeTo(1, 0.003);
      expect(integral(await gridOf({ field: 'density' }), 0.2)).to.be.closeTo(12, 0.03);
    });

  it("gives a potential that obeys Poisson's equation, and far off is that of the dipole", async () => {
    const structure = Structure.from(THIAL);
    const around = async (field, origin, spacing) =>
      (
        await electronicGrid(structure, {
          field,
          grid: Volume.from({ dims: [3, 3, 3], values: new Float32Array(27), origin, spacing }),
        })
      ).volume.values;
    const [potential, density] = await Promise.all(
      ['potential', 'density'].map((field) => around(field, [0.5, 0.4, 1], 0.05)),
    );
    const laplacian =
      (total([4, 10, 12, 14, 16, 22].map((at) => potential[at])) - 6 * potential[13]) /
      (0.05 / BOHR) ** 2;
    expect(laplacian / 627.5095 / (4 * Math.PI * density[13])).to.be.closeTo(1, 0.01);
    const { dipole } = await calculate(structure, { method: 'gfn2' });
    const [[above], [below]] = await Promise.all(
      [25.8, -24.2].map((z) => around('potential', [0, 0, z], 1)),
    );
    expect((above - below) / 2 / ((332.06 * dipole[2]) / 4.8032 / 25 ** 2)).to.be.closeTo(1, 0.03);
  });

  it('keeps a solution for the next grid only while the molecule is the same', async () => {
    const titleOf = async (structure, options) =>
      (await electronicGrid(structure, { spacing: 1, ...options })).volume.title;
    const structure = Structure.from(THIAL);
    const titles = [];
    for (const options of [
      {},
      { orbital: 'lumo' },
      { method: 'pm3' },
      { method: 'pm3', multiplicity: 3 },
      {},
    ]) {
      titles.push(await titleOf(structure, options));
      expect(titles.at(-1)).to.equal(await titleOf(Structure.from(THIAL), options));
    }
    structure.positions[2] += 0.2;
    expect(await titleOf(structure)).not.to.equal(titles[0]);
  });

  it('is saved as a cube with its atoms', async () => {
    const { volume } = await electronicGrid(Structure.from(METHYL), { field: 'spin-density' });
    expect(integral(volume, 0.25)).to.be.closeTo(1, 0.01);
    const read = await readVolume(await writeVolume(volume, 'cube'));
    expect(read.structure.atomCount).to.equal(4);
    expect(largestDifference(read.values, volume.values)).to.be.below(1e-5);
  });

  it('names the orbitals that there are', async () => {
    for (const orbital of ['homo-1', 'lumo+1', 2, 'sumo'])
      expect(await messageOf(electronicGrid(Structure.from(HYDROGEN), { orbital }))).to.include(
        'from HOMO to LUMO',
      );
  });
});

describe('excitations', () => {
  it("gives H₂ the closed form of one configuration's energy and strength", async () => {
    const { transitions, gap } = await excitations(Structure.from(HYDROGEN), {
      method: 'eht',
      maxEnergy: 50,
    });
    const [distance, hardness, zeta] = [0.74 / BOHR, 0.47259288, 1.3];
    const overlap = Math.exp(-zeta * distance) * (1 + zeta * distance + (zeta * distance) ** 2 / 3);
    const energy =
      gap / 27.211386 + hardness - (distance ** 1.42 + hardness ** -1.42) ** (-1 / 1.42);
    expect(transitions[0].energy / 27.211386).to.be.closeTo(energy, 1e-5);
    expect(transitions[0].oscillatorStrength).to.be.closeTo(
      ((4 / 3) * energy * (distance / 2) ** 2) / (1 - overlap ** 2),
      2e-3,
    );
  });

  it("forbids formaldehyde's first transition, and ties it to the frontier", async () => {
    const [{ oscillatorStrength, orbitals }] = (await excitations(await fromSmiles('C=O')))
      .transitions;
    expect(oscillatorStrength).to.be.below(1e-6);
    expect(orbitals[0]).to.include({ from: 5, to: 6, label: 'HOMO → LUMO' });
  });

  it('refuses an open shell, and PM3', async () => {
    expect(await messageOf(excitations(Structure.from(THIAL), { method: 'pm3' }))).to.include(
      'PM3',
    );
    expect(await messageOf(excitations(Structure.from(METHYL)))).to.include('closed shell');
  });
});
