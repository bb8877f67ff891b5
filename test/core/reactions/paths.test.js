import { expect } from '@open-wc/testing';
import {
  fromSmiles,
  growingString,
  LabtagsError,
  rateConstants,
  reactionPath,
  setDihedral,
  Structure,
} from '../../../core/index.ts';
import { principalAxes } from '../../../core/math/principal-axes.ts';
import { dot } from '../../../core/math/vector.ts';
import { findReactionPath } from '../../../core/tasks/reaction-task.ts';
import {
  expectCancels,
  expectClose,
  expectRatio,
  expectRefusals,
  rowOfCarbons,
} from '../../support/answers.js';
import { rejection } from '../../support/waiting.js';

// Müller and Brown, Theor. Chim. Acta 53, 75 (1979): each term's height, its three curvatures and its centre.
const TERMS = [
  [-200, -1, 0, -10, 1, 0],
  [-100, -1, 0, -10, 0, 0.5],
  [-170, -6.5, 11, -6.5, -0.5, 1.5],
  [15, 0.7, 0.6, 0.7, -1, 1],
];
const ENDS = [
  [-0.558, 1.442],
  [0.623, 0.028],
];

function muellerBrown([x, y]) {
  const answer = { energy: 0, gradient: [0, 0] };
  for (const [height, a, b, c, x0, y0] of TERMS) {
    const [u, v] = [x - x0, y - y0];
    const term = height * Math.exp(a * u * u + b * u * v + c * v * v);
    answer.energy += term;
    answer.gradient[0] += term * (2 * a * u + b * v);
    answer.gradient[1] += term * (b * u + 2 * c * v);
  }
  return answer;
}

const along = (...xs) =>
  Structure.from({ elements: ['H', 'C', 'N'], positions: xs.flatMap((x) => [x, 0, 0]) });
const [HCN, HNC] = [along(-1.06, 0, 1.15), along(2.16, 0, 1.17)];
const imaginary = ({ frequencies }) => [...frequencies].filter((wavenumber) => wavenumber < 0);

describe('the growing string', () => {
  for (const nodes of [9, 15, 30])
    it(`finds both of Müller and Brown's saddles with ${nodes} nodes`, async () => {
      const { saddles, points, converged, warnings } = await growingString(muellerBrown, ...ENDS, {
        nodes,
      });
      expect([converged, warnings, points.length]).to.deep.equal([true, [], nodes]);
      expectClose(
        saddles.flatMap(({ point, energy }) => [...point, energy]),
        [-0.822, 0.624, -40.665, 0.212, 0.293, -72.249],
        1e-3,
      );
      expect(points[saddles[0].index]).to.deep.equal(saddles[0].point);
    });

  it('leaves a hilltop that symmetry has led it to', async () => {
    const twoPasses = async ([x, y]) => ({
      energy: (x * x - 1) ** 2 + y ** 4 + (0.6 * x * x - 0.1) * y * y,
      gradient: [4 * x * (x * x - 1) + 1.2 * x * y * y, 4 * y ** 3 + (1.2 * x * x - 0.2) * y],
    });
    const { saddles } = await growingString(twoPasses, [-1, 0], [1, 0]);
    expectClose(saddles[0].point.map(Math.abs), [0, Math.sqrt(0.05)], 1e-4);
  });

  it('says when it has not converged, or there is no barrier', async () => {
    const hurried = await growingString(muellerBrown, ...ENDS, { nodes: 40, maxIterations: 1 });
    expect(hurried.converged).to.equal(false);
    expect(hurried.warnings[0]).to.include('has not converged');
    const cusp = await growingString(
      ([x]) => ({ energy: -Math.abs(x), gradient: [x > 0 ? -1 : 1] }),
      [-1],
      [1.1],
    );
    expect([cusp.converged, cusp.saddles]).to.deep.equal([false, []]);
    const slope = await growingString(([x]) => ({ energy: x, gradient: [1] }), [0], [1]);
    expect(slope.warnings[0]).to.include('no barrier');
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => growingString(muellerBrown, [0, 0], [1]), "the end's coordinates"],
      [() => growingString(muellerBrown, [0, 0], [0, 0]), 'another point'],
      [() => growingString(muellerBrown, ...ENDS, { nodes: 2 }), 'count of nodes'],
      [() => growingString(() => ({ energy: 1 }), ...ENDS), 'a gradient of 2 numbers'],
      [() => growingString('gfn2', ...ENDS), 'a function'],
    ]));
});

describe('a reaction path', () => {
  it('takes HCN to HNC over a saddle with exactly one imaginary mode', async () => {
    const path = await reactionPath(HCN, HNC, { method: 'gfn2' });
    expect([path.converged, path.warnings, path.structure.modelCount]).to.deep.equal([
      true,
      [],
      15,
    ]);
    // test/programs has xtb confirm these.
    expectClose(imaginary(path.transitionState), [-1426], 2);
    expectClose([path.barrier, path.reverseBarrier], [73.23, 53.2], 0.01);
    expect(Math.max(...path.chart.series[0].y)).to.be.closeTo(path.barrier, 1e-5);
    const partnerOfHydrogen = (index) => path.structure.model(index).bonds.atoms[1];
    expect([partnerOfHydrogen(0), partnerOfHydrogen(14)]).to.deep.equal([1, 2]);
    const [, , out] = principalAxes(path.structure.positions, Uint32Array.of(0, 1, 2));
    const depths = path.transitionState.structure.atoms().map(({ position }) => dot(position, out));
    expectClose(depths, [0, 0, 0], 0.05);
    const { forward, reverse, equilibriumConstant } = await rateConstants(path, {
      temperature: 1000,
    });
    expectRatio(forward / reverse, equilibriumConstant, 1e-9);
  });

  it('turns ammonia inside out, though its distances are the same at both ends', async () => {
    const ammonia = await fromSmiles('N');
    const mirrored = Structure.from({
      elements: ammonia.elements,
      positions: ammonia.positions.map((value) => -value),
    });
    const { barrier, reverseBarrier, transitionState } = await reactionPath(ammonia, mirrored, {
      method: 'gfn2',
    });
    expect(barrier).to.be.closeTo(reverseBarrier, 1e-4);
    expect([
      imaginary(transitionState).length,
      transitionState.thermochemistry.symmetryNumber,
    ]).to.deep.equal([1, 6]);
  });

  it('matches the hydrogens of two SMILES', async () => {
    const ends = await Promise.all(['CC=O', 'C=CO'].map((smiles) => fromSmiles(smiles)));
    const { converged, product, transitionState } = await reactionPath(...ends, { method: 'gfn2' });
    const partnersOf = ({ bonds: { atoms } }) =>
      [3, 4, 5, 6].map((hydrogen) => atoms[atoms.indexOf(hydrogen) ^ 1]);
    expect(partnersOf(ends[0])).to.deep.equal([0, 0, 0, 1]);
    expect([
      partnersOf(product.structure)[3],
      converged,
      imaginary(transitionState).length,
    ]).to.deep.equal([1, true, 1]);
  });

  it('finds the saddle of methyl isocyanide, whose methyl the string has turned wrongly', async () => {
    const ends = await Promise.all(['C(#N)C', '[C-]#[N+]C'].map((smiles) => fromSmiles(smiles)));
    const { converged, transitionState } = await reactionPath(...ends, { method: 'gfn2' });
    expect([converged, imaginary(transitionState).length]).to.deep.equal([true, 1]);
  });

  it('turns butane from anti to gauche under a force field, keeping its bonds', async () => {
    const butane = await fromSmiles('CCCC');
    const [anti, gauche] = [180, 65].map((degrees) => setDihedral(butane, [0, 1, 2, 3], degrees));
    const { barrier, reverseBarrier, structure } = await reactionPath(anti, gauche, {
      method: 'mmff94',
    });
    expect(barrier).to.be.within(3.5, 4.5);
    expect(barrier - reverseBarrier).to.be.closeTo(0.78, 0.01);
    expect(structure.model(7).bonds.count).to.equal(13);
  });

  it('calls a failure between the ends a search that has not converged, but not a cancellation', async () => {
    const request = {
      method: 'gfn2',
      model: HCN.firstModel,
      product: HNC.firstModel,
      settings: { nodeCount: 9, tolerance: 0.01, maxIterations: 100 },
    };
    const stoppedBy = (reason) =>
      rejection(
        findReactionPath(request, async (fraction) => {
          if (fraction > 0.2) throw reason;
        }),
      );
    const failure = await stoppedBy(new LabtagsError('unstable', 'Two atoms are in one place.'));
    expect(failure.message).to.include('has not converged. Two atoms are in one place. Try');
    const cancellation = AbortSignal.abort().reason;
    expect(await stoppedBy(cancellation)).to.equal(cancellation);
  });

  it('reports progress, and can be cancelled', () =>
    expectCancels((options) => reactionPath(HCN, HNC, { method: 'hf', ...options })));

  it('refuses by name', () =>
    expectRefusals([
      [
        async () => reactionPath(HCN, await fromSmiles('C'), { method: 'gfn2' }),
        'the reactant has 3 and the product 5',
      ],
      [
        async () => reactionPath(HCN, await fromSmiles('C#N'), { method: 'gfn2' }),
        'atom 0 is H in the reactant and C in the product',
      ],
      [() => reactionPath(HCN, along(-1.1, 0, 1.2), { method: 'gfn2' }), 'the same structure'],
      [
        () => reactionPath(rowOfCarbons(101), rowOfCarbons(101), { method: 'gfn2' }),
        'the limit for a path is 100',
      ],
      [() => reactionPath(HCN, HNC, { method: 'uff' }), 'neither break nor make'],
      [
        () =>
          reactionPath(
            HCN,
            Structure.from({ elements: HNC.elements, positions: HNC.positions, charge: 1 }),
            { method: 'gfn2' },
          ),
        'a charge of 0',
      ],
    ]));
});
