import { expect } from '@open-wc/testing';
import {
  calculate,
  environmentVectors,
  fromSmiles,
  optimize,
  Structure,
} from '../../../core/index.ts';
import { fitWaterNetwork, water } from '../../../stories/fit-network.ts';
import { expectClose, expectRefusals, jolted, numericalGradient } from '../../support/answers.js';
import { distance, rms, simulate } from '../../support/simulations.js';
import { SMALL_WEIGHTS } from '../../support/weights.js';

const ELEMENTS = ['H', 'O', 'Fe'];
const CLUSTER = Structure.from({
  elements: ['Fe', 'O', 'H', 'H', 'O', 'O'],
  positions: jolted([0, 0, 0, 2, 0, 0, 2.6, 0.8, 0, 2.6, -0.8, 0, -1.7, 0, 0, 0, 0, 4.6], 0.05),
});
const wave = (count, phase) => Array.from({ length: count }, (_, at) => Math.sin(phase + 1.7 * at));
const layer = (outputs, inputs, phase) => ({
  weights: wave(outputs, phase).map((own) => wave(inputs, 9 * own)),
  biases: wave(outputs, phase + 1),
});
const weightsOf = (changes) => ({
  format: 'labtags-network',
  version: 1,
  unit: 'eV',
  activation: 'celu',
  environment: { elements: ELEMENTS },
  networks: Object.fromEntries(
    ELEMENTS.map((symbol, at) => [
      symbol,
      { selfEnergy: -at, layers: [layer(5, 240, at), layer(3, 5, at), layer(1, 3, at)] },
    ]),
  ),
  ...changes,
});
const byNetwork = (structure, weights) =>
  calculate(structure, { method: 'network', parameters: [JSON.stringify(weights)] });

describe('environment vectors', () => {
  it("are the sums of ANI's paper, term by term", async () => {
    const { positions } = CLUSTER;
    const species = CLUSTER.atoms().map(({ element }) => ELEMENTS.indexOf(element));
    const cut = (r, cutoff) => (r < cutoff ? (1 + Math.cos((Math.PI * r) / cutoff)) / 2 : 0);
    const PAIRS = ['00', '01', '02', '11', '12', '22'];
    const vectors = await environmentVectors(CLUSTER, { elements: ELEMENTS });
    for (const [i, vector] of vectors.entries()) {
      const wanted = new Array(240).fill(0);
      const others = [...species.keys()].filter((atom) => atom !== i);
      for (const j of others) {
        const a = distance(positions, i, j);
        for (let shell = 0; shell < 16; shell++)
          wanted[16 * species[j] + shell] +=
            0.25 * Math.exp(-16 * (a - 0.9 - 0.26875 * shell) ** 2) * cut(a, 5.2);
        for (const k of others.filter((atom) => atom > j)) {
          const b = distance(positions, i, k);
          const angle = Math.acos(
            (0.95 * (a * a + b * b - distance(positions, j, k) ** 2)) / (2 * a * b),
          );
          const start = 48 + 32 * PAIRS.indexOf([species[j], species[k]].sort().join(''));
          for (let term = 0; term < 32; term++)
            wanted[start + term] +=
              2 ** -31 *
              (1 + Math.cos(angle - (Math.PI * (2 * (term % 8) + 1)) / 16)) ** 32 *
              Math.exp(-8 * ((a + b) / 2 - 0.9 - 0.65 * Math.floor(term / 8)) ** 2) *
              cut(a, 3.5) *
              cut(b, 3.5);
        }
      }
      expectClose(vector, wanted, 1e-12);
    }
  });

  it("have ANI-1x's length for its four elements", async () => {
    const [vector] = await environmentVectors(await fromSmiles('CN'), {
      elements: ['H', 'C', 'N', 'O'],
    });
    expect(vector.length).to.equal(384);
  });

  it('refuse by name', () =>
    expectRefusals([
      [() => environmentVectors(CLUSTER, { elements: ['H', 'O'] }), 'has Fe, which is not among'],
      [
        () =>
          environmentVectors(CLUSTER, {
            elements: ELEMENTS,
            angleSections: 128,
            angularShifts: new Array(30).fill(1),
          }),
        'the limit is 20000',
      ],
      [() => environmentVectors(CLUSTER, {}), 'elements must be'],
      [() => environmentVectors(CLUSTER, { elements: ['H', 'h'] }), 'all different'],
      [() => environmentVectors(CLUSTER, { elements: ELEMENTS, radialCutoff: -1 }), 'radialCutoff'],
      [() => environmentVectors(CLUSTER, { elements: ELEMENTS, cutoff: 5 }), 'no setting "cutoff"'],
    ]));
});

describe('a network potential', () => {
  for (const activation of ['celu', 'tanh', 'gaussian'])
    it(`has the gradient of its energy with ${activation}`, async () => {
      const at = (positions) =>
        byNetwork(
          Structure.from({ elements: CLUSTER.elements, positions }),
          weightsOf({ activation }),
        );
      const { gradient, terms } = await at(CLUSTER.positions);
      expect(rms([...gradient])).to.be.above(0.1);
      expectClose(
        gradient,
        await numericalGradient(async (own) => (await at(own)).energy, CLUSTER.positions),
        1e-5,
      );
      expect(terms.atoms).to.be.closeTo(-5 * 23.060548, 1e-5);
    });

  it('follows GFN2 away from the energies that it was fitted to, and can be run', async () => {
    const network = { method: 'network', parameters: [await fitWaterNetwork()] };
    for (const shape of [
      [0.96, 0.96, 104],
      [0.88, 1.1, 95],
      [1.15, 1.02, 120],
    ]) {
      const [found, wanted] = await Promise.all(
        [network, { method: 'gfn2' }].map((own) => calculate(water(...shape), own)),
      );
      expect(found.energy).to.be.closeTo(wanted.energy, 0.05);
      expectClose(found.gradient, wanted.gradient, 1);
    }
    const [found, wanted] = await Promise.all(
      [network, { method: 'gfn2' }].map((own) => optimize(water(1, 1, 100), own)),
    );
    expect(distance(found.positions, 0, 1)).to.be.closeTo(distance(wanted.positions, 0, 1), 0.001);
    const simulation = await simulate({ structure: found, ...network });
    await simulation.step(400);
    expect(distance((await simulation.state()).positions, 0, 1)).to.be.within(0.85, 1.1);
  });

  it('opens a file of version 1', async () => {
    const hydroxyl = Structure.from({ elements: ['O', 'H'], positions: [0, 0, 0, 1, 0, 0] });
    const radial = (1 + Math.cos(Math.PI / 5.2)) / 8;
    const wanted = -12 + 3 * Math.tanh(0.1 + 0.5 * radial) + 3 * Math.tanh(0.1 - radial);
    expect((await byNetwork(hydroxyl, SMALL_WEIGHTS)).energy).to.be.closeTo(wanted, 1e-12);
  });

  it('refuses a file of the wrong shape by name', () => {
    const withIron = (...layers) =>
      byNetwork(CLUSTER, weightsOf({ networks: { ...weightsOf().networks, Fe: { layers } } }));
    return expectRefusals([
      [
        () => withIron(layer(1, 239, 0)),
        'networks.Fe.layers[0].weights[0] has 239 numbers, but the environment vector has 240',
      ],
      [() => withIron(layer(4, 240, 0), layer(1, 5, 0)), 'the layer before has 4'],
      [() => withIron({ ...layer(1, 240, 0), biases: [] }), 'layers[0].biases has 0 numbers'],
      [() => withIron(layer(2, 240, 0)), 'has 2 outputs'],
      [() => withIron({ weights: [[null]], biases: [0] }), 'list of numbers'],
      [() => withIron(), 'networks.Fe has no layers'],
      [() => byNetwork(CLUSTER, weightsOf({ version: 2 })), 'version 2'],
      [() => byNetwork(CLUSTER, weightsOf({ unit: undefined })), 'has no "unit"'],
      [() => byNetwork(CLUSTER, {}), 'labtags-network'],
      [() => calculate(CLUSTER, { method: 'network', parameters: ['{"format":'] }), 'is JSON'],
      [() => calculate(CLUSTER, { method: 'network' }), 'needs a weights file'],
    ]);
  });
});
