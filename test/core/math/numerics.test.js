import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { boxOfCell, cellOfBox, nearestImage, volumeOf } from '../../../core/math/box.ts';
import { fitPolynomial } from '../../../core/math/chebyshev.ts';
import { erf, erfQuotientSlope } from '../../../core/math/erf.ts';
import { fft } from '../../../core/math/fft.ts';
import { minimizeLbfgs } from '../../../core/math/lbfgs.ts';
import { fillNormals, RandomStream } from '../../../core/math/random.ts';
import { deviation, mean } from '../../support/simulations.js';

describe('erf', () => {
  it("has Abramowitz and Stegun's values", () => {
    const table = {
      0.1: 0.112462916018285,
      1: 0.842700792949715,
      2: 0.995322265018953,
      4: 0.999999984582742,
      9: 1,
    };
    for (const [x, value] of Object.entries(table)) expect(erf(-x)).to.be.closeTo(-value, 2e-15);
  });

  it('has the slope of its quotient', () => {
    for (const x of [0.2, 1.5, 5.9, 7])
      expect(erfQuotientSlope(x)).to.be.closeTo(
        (erf(x - 1e-5) / (x - 1e-5) - erf(x + 1e-5) / (x + 1e-5)) / (2e-5 * x),
        1e-8,
      );
  });
});

describe('a transform of a grid with odd factors', () => {
  it('finds the one wave that is in it', () => {
    const [dimensions, wave] = [
      [6, 7, 20],
      [1, 5, 3],
    ];
    const angles = Float64Array.from({ length: 840 }, (_, at) => {
      const place = [Math.floor(at / 140), Math.floor(at / 20) % 7, at % 20];
      return place.reduce(
        (sum, index, axis) => sum + (2 * Math.PI * index * wave[axis]) / dimensions[axis],
        0,
      );
    });
    const [real, imaginary] = [angles.map(Math.cos), angles.map(Math.sin)];
    fft(real, imaginary, dimensions);
    real[(1 * 7 + 5) * 20 + 3] -= 840;
    expect(Math.hypot(...real, ...imaginary)).to.be.below(1e-10);
  });
});

describe('fitPolynomial', () => {
  it('recovers a polynomial', () => {
    const fitted = fitPolynomial((t) => 2 - t + 5 * t ** 4, 5);
    expect(Array.from(fitted, (value) => Math.round(value * 1e9) / 1e9 + 0)).to.deep.equal([
      2, -1, 0, 0, 5, 0,
    ]);
  });
});

describe('a box', () => {
  it("keeps a truncated octahedron's cell", () => {
    const cell = [40, 40, 40, 109.471219, 109.471219, 109.471219];
    for (const [at, value] of cellOfBox(boxOfCell(cell)).entries())
      expect(value).to.be.closeTo(cell[at], 1e-9);
    expect(volumeOf(boxOfCell(cell)) / 40 ** 3).to.be.closeTo(4 / 27 ** 0.5, 1e-7);
  });

  it('is none if its angles enclose nothing', () =>
    expect(boxOfCell([9, 9, 9, 150, 150, 150])).to.equal(null));

  it('gives the shortest image of any offset', () => {
    const box = boxOfCell([30, 31, 32, 70, 105, 60]);
    const coordinate = fc.double({ min: -40, max: 40, noNaN: true });
    const steps = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
    const shifts = steps.flatMap((i) =>
      steps.flatMap((j) =>
        steps.map((k) =>
          [0, 1, 2].map((axis) => i * box[0][axis] + j * box[1][axis] + k * box[2][axis]),
        ),
      ),
    );
    fc.assert(
      fc.property(fc.tuple(coordinate, coordinate, coordinate), (offset) => {
        const shortest = Math.min(
          ...shifts.map((shift) => Math.hypot(...offset.map((value, axis) => value + shift[axis]))),
        );
        expect(Math.hypot(...nearestImage(offset, box))).to.be.closeTo(shortest, 1e-9);
      }),
    );
  });
});

describe('random numbers', () => {
  const normalsAt = (step, seed) => {
    const normals = new Float64Array(300_000);
    fillNormals(normals, step, seed);
    return normals;
  };

  it('are normal, and unrelated across axes, atoms, steps and seeds', () => {
    const normals = normalsAt(0, 0);
    const moments = [1, 2, 4].map((power) => mean(normals.map((value) => value ** power)));
    for (const [at, expected] of [0, 1, 3].entries())
      expect(moments[at]).to.be.closeTo(expected, 0.01 * (expected + 1));
    for (const other of [
      normals.subarray(1),
      normals.subarray(3),
      normalsAt(1, 0),
      normalsAt(0, 1),
    ])
      expect(mean(other.map((value, at) => value * normals[at]))).to.be.closeTo(0, 0.007);
  });

  for (const count of [1, 2, 150]) {
    it(`sum ${count} squares with the right mean and spread`, () => {
      const sums = Array.from({ length: 50_000 }, (_, step) =>
        new RandomStream(step, 3).chiSquare(count),
      );
      expect(mean(sums) / count).to.be.closeTo(1, 0.02);
      expect(deviation(sums) / Math.sqrt(2 * count)).to.be.closeTo(1, 0.03);
    });
  }
});

describe('L-BFGS', () => {
  it("finds the bottom of Rosenbrock's valley in few iterations", async () => {
    const sample = (point) => {
      const [x, y] = point;
      const gradient = Float64Array.of(-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x));
      return Promise.resolve({ point, value: (1 - x) ** 2 + 100 * (y - x * x) ** 2, gradient });
    };
    const problem = {
      sample,
      longestStep: 0.5,
      maxIterations: 100,
      isConverged: ({ gradient }) => Math.hypot(...gradient) < 1e-8,
    };
    const { best, iterations } = await minimizeLbfgs(
      problem,
      await sample(Float64Array.of(-1.2, 1)),
      () => Promise.resolve(),
    );
    expect(Math.hypot(best.point[0] - 1, best.point[1] - 1)).to.be.below(1e-7);
    expect(iterations).to.be.below(100);
  });
});
