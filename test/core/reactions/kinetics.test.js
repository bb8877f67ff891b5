import { expect } from '@open-wc/testing';
import {
  arrhenius,
  rateConstants,
  solveKinetics,
  steadyState,
  Structure,
} from '../../../core/index.ts';
import { expectCancels, expectClose, expectRatio, expectRefusals } from '../../support/answers.js';

const R = 0.00198720425864;
const [PLANCK, BOLTZMANN, LIGHT, AVOGADRO, AMU] = [
  6.62607015e-34, 1.380649e-23, 2.99792458e10, 6.02214076e23, 1.6605390666e-27,
];
const halfQuanta = (wavenumber, temperature) =>
  (PLANCK * LIGHT * wavenumber) / (2 * BOLTZMANN * temperature);
const STEP = {
  reactant: { energy: -3, frequencies: [400, 1000] },
  transitionState: { energy: 12, frequencies: [-500, 800] },
  product: { energy: -8, frequencies: [300, 1500] },
};
const gas = (elements, positions, rest) => ({
  structure: Structure.from({ elements, positions }),
  energy: 0,
  ...rest,
});
const collision = (frequencies) => ({
  reactant: [gas(['F'], [0, 0, 0]), gas(['P'], [0, 0, 0])],
  transitionState: gas(['F', 'P'], [0, 0, 0, 3, 0, 0], { energy: 5, frequencies }),
});
const step = (equation, forward, reverse) => ({ equation, forward, reverse });

describe('transition-state theory', () => {
  it("gives Eyring's rate from energies alone", async () => {
    const { forward, reverse } = await rateConstants(
      { reactant: { energy: 0 }, transitionState: { energy: 20 } },
      { temperature: 300 },
    );
    expectRatio(forward, ((BOLTZMANN * 300) / PLANCK) * Math.exp(-20 / (R * 300)), 1e-9);
    expect(reverse).to.be.NaN;
  });

  it("has the closed forms of harmonic oscillators both ways, and Wigner's factor", async () => {
    const states = ({ energy, frequencies }) =>
      frequencies
        .filter((own) => own > 0)
        .reduce(
          (product, own) => product / (2 * Math.sinh(halfQuanta(own, 500))),
          Math.exp(-energy / (R * 500)),
        );
    const [start, top, end] = Object.values(STEP).map(states);
    const attempts = ((BOLTZMANN * 500) / PLANCK) * (1 + halfQuanta(500, 500) ** 2 / 6);
    const rates = await rateConstants(STEP, { temperature: 500, tunneling: true });
    expectRatio(rates.forward, (attempts * top) / start, 1e-9);
    expectRatio(rates.reverse, (attempts * top) / end, 1e-9);
    expectRatio(rates.equilibriumConstant, end / start, 1e-9);
    expect(
      (await rateConstants(STEP, { temperature: 100, tunneling: true })).warnings[0],
    ).to.include('underestimates');
  });

  it('is collision theory for two atoms', async () => {
    const { forward } = await rateConstants(collision([-100]));
    const reduced = (AMU * 18.998 * 30.974) / (18.998 + 30.974);
    const speed = Math.sqrt((8 * BOLTZMANN * 298.15) / (Math.PI * reduced));
    expectRatio(
      forward,
      1000 * AVOGADRO * Math.PI * 3e-10 ** 2 * speed * Math.exp(-5 / (R * 298.15)),
      1e-4,
    );
  });

  it("never counts a gas's translations and rotations twice", async () => {
    expect(await rateConstants(collision([0, -0, 0, 0, 0, -100]))).to.deep.equal(
      await rateConstants(collision([-100])),
    );
    expect((await rateConstants(collision(undefined))).activationFreeEnergy).to.equal(5);
    await expectRefusals([
      [
        () => rateConstants(collision([-100, 0.01, 0.02, 0.04, 3.1, 3.2])),
        'has 6 frequencies, but its structure has 1',
      ],
    ]);
  });

  it("fits Arrhenius's line, which for soft modes has Vineyard's prefactor", async () => {
    const soft = {
      reactant: { energy: 0, frequencies: [20, 30] },
      transitionState: { energy: 15, frequencies: [-50, 10] },
      product: { energy: 4, frequencies: [10, 40] },
    };
    const { forward, reverse, rates, chart } = await arrhenius(soft, {
      temperatures: [2000, 3000, 4000],
    });
    expectClose([forward.activationEnergy, reverse.activationEnergy], [15, 11], 1e-3);
    expectRatio(forward.prefactor, 60 * LIGHT, 1e-3);
    expectRatio(reverse.prefactor, 40 * LIGHT, 1e-3);
    expectClose(
      [chart.series[1].x[0], chart.series[1].y[0]],
      [0.5, Math.log10(rates[0].reverse)],
      1e-9,
    );
    expect(
      (await arrhenius(STEP, { temperatures: [2, 3] })).forward.activationEnergy,
    ).to.be.closeTo(15 - 300 / 349.755, 0.01);
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => rateConstants(STEP, { temperature: -300 }), 'The temperature'],
      [() => arrhenius(STEP, { temperatures: [300, -1] }), 'The temperature'],
      [() => arrhenius(STEP, { temperatures: [300, 300] }), 'not all the same'],
      [
        () => rateConstants({ ...STEP, transitionState: STEP.product }),
        'The transition state has 0 imaginary',
      ],
      [
        () => rateConstants({ ...STEP, reactant: STEP.transitionState }),
        'The reactant has 1 imaginary',
      ],
      [() => rateConstants({ ...STEP, transitionState: null }), 'The transition state must be'],
      [
        () => rateConstants({ ...STEP, transitionState: { energy: 12 } }),
        'frequencies for every state',
      ],
      [
        () =>
          rateConstants(
            { reactant: { energy: 0 }, transitionState: { energy: 9 } },
            { tunneling: true },
          ),
        'imaginary frequency',
      ],
      [
        () =>
          rateConstants({
            ...STEP,
            transitionState: collision([-100]).transitionState,
          }),
        'the same atoms',
      ],
    ]));
});

describe('a reaction network', () => {
  const ROBERTSON = {
    reactions: [step('A -> B', 0.04), step('2B -> B + C', 3e7), step('B + C -> A + C', 1e4)],
    initial: { A: 1 },
  };

  it("solves Robertson's problem", async () => {
    const { A, B, C } = (
      await solveKinetics(ROBERTSON, { times: [40, 1e11], absoluteTolerance: 1e-20 })
    ).concentrations;
    // From SciPy's Radau, at a relative tolerance of 1e-11.
    const wanted = [
      0.7158270687, 2.083340149701e-8, 9.185534765e-6, 8.333360770334e-14, 0.2841637457,
      0.9999999791665,
    ];
    for (const [at, value] of [...A, ...B, ...C].entries()) expectRatio(value, wanted[at], 1e-6);
    const { times, concentrations } = await solveKinetics(ROBERTSON, { endTime: 1e11 });
    expect([times[0], times.at(-1), times.length < 3000]).to.deep.equal([0, 1e11, true]);
    expectClose(
      times.map((_, at) => concentrations.A[at] + concentrations.B[at] + concentrations.C[at]),
      times.map(() => 1),
      1e-12,
    );
  });

  it('has the closed forms of consecutive, second-order and zeroth-order steps', async () => {
    const reactions = [
      step('A → 1-butene', 2),
      step('1-butene -> 0', 0.5),
      step('2 H+ -> H2++', 3),
      step(' -> __proto__', 0.1),
    ];
    const times = [0, 0.3, 4];
    const { concentrations } = await solveKinetics(
      { reactions, initial: { A: 1, 'H+': 2 } },
      { times },
    );
    expectClose(
      concentrations['1-butene'],
      times.map((t) => (2 / 1.5) * (Math.exp(-0.5 * t) - Math.exp(-2 * t))),
      1e-6,
    );
    expectClose(
      concentrations['H+'],
      times.map((t) => 2 / (1 + 12 * t)),
      1e-6,
    );
    expectClose(new Map(Object.entries(concentrations)).get('__proto__'), [0, 0.03, 0.4], 1e-12);
  });

  it("comes to rest at Langmuir's coverages, with a flow through", async () => {
    const { concentrations, rates } = await steadyState({
      reactions: [
        step('A + * <=> A*', 1e8, 3e7),
        step('A* -> B + *', 1e3),
        step('P + * <=> P*', 1e-3, 1e-4),
      ],
      initial: { A: 0.5, P: 0.2, '*': 1 },
      fixed: ['A', 'B', 'P'],
    });
    const ratio = 5e7 / (3e7 + 1e3);
    const free = 1 / (1 + ratio + 2);
    expectClose(
      ['*', 'A*', 'P*'].map((name) => concentrations[name]),
      [free, ratio * free, 2 * free],
      1e-7,
    );
    expectRatio(rates[1], 1e3 * ratio * free, 1e-6);
  });

  it('does not take a long plateau for rest', async () => {
    const reactions = [step('A <=> B', 1e12, 2e12), step('B <=> C', 1e-9, 1e-9)];
    expectClose(
      Object.values((await steadyState({ reactions, initial: { A: 1 } })).concentrations),
      [0.5, 0.25, 0.25],
      1e-6,
    );
  });

  it('finds, of two states of rest, the one that its start leads to', async () => {
    const reactions = [step('2X <=> 3X', 6, 1), step('0 <=> X', 6, 11)];
    for (const [X, wanted] of [
      [1.9, 1],
      [2.1, 3],
    ])
      expect((await steadyState({ reactions, initial: { X } })).concentrations.X).to.be.closeTo(
        wanted,
        1e-6,
      );
  });

  it('says that it has not converged where there is no rest, and can be cancelled', async () => {
    const cycle = {
      reactions: [step('X -> 2X', 1), step('X + Y -> 2Y', 1), step('Y -> 0', 1)],
      initial: { X: 2, Y: 1 },
    };
    await expectRefusals([
      [() => steadyState(cycle), 'may oscillate'],
      [
        () => steadyState({ reactions: [step('A -> B', 1)], initial: { A: 1 }, fixed: ['A'] }),
        'B is still changing',
      ],
      [
        () =>
          solveKinetics({ reactions: [step('2X -> 3X', 1)], initial: { X: 1 } }, { endTime: 2 }),
        'stalled at 1.00 s',
      ],
    ]);
    await expectCancels((options) => solveKinetics(cycle, { ...options, endTime: 2000 }));
  });

  it('refuses by name', () => {
    const solve = (reaction, rest, options = { endTime: 1 }) =>
      solveKinetics({ reactions: [reaction], initial: { A: 1 }, ...rest }, options);
    return expectRefusals([
      [() => solve(step('A -> B', -1)), 'The forward rate constant of A -> B'],
      [() => solve(step('A <=> B', 1)), 'needs a reverse'],
      [() => solve(step('A -> B', 1, 1)), 'write <=>'],
      [() => solve(step('A+B -> C', 1)), 'Put spaces'],
      [() => solve(step('A + 0.5 B -> C', 1)), '"0.5 B"'],
      [() => solve(step('A + 0.5B -> C', 1)), '"0.5B"'],
      [
        () =>
          solve(null, {
            reactions: Array.from({ length: 300 }, (_, at) => step(`A -> B${at}`, 1)),
          }),
        '301 species',
      ],
      [() => solve(step('A = B', 1)), 'one arrow'],
      [() => solve(step('a -> B', 1)), 'No reaction has the species "A"'],
      [() => solve(step('A -> B', 1), { initial: { A: -1 } }), 'The initial amount of A'],
      [() => solve(step('A -> B', 1), {}, { times: [2, 1] }), 'rising'],
      [() => solve(step('A -> B', 1), {}, {}), 'endTime'],
    ]);
  });
});
