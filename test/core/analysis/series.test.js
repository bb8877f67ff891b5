import { expect } from '@open-wc/testing';
import {
  calculateStats,
  downsampleLTTB,
  formatScientific,
  formatValue,
  formatWithPrefix,
  getBestPrefix,
  integrate,
  movingAverage,
  subtractBaseline,
  validateData,
} from '../../../core/index.ts';

describe('calculateStats', () => {
  it('leaves out what is missing or infinite', () => {
    expect(calculateStats([9, null, 2, 4, NaN, 4, 4, 5, 5, Infinity, 7])).to.deep.equal({
      count: 8,
      missing: 3,
      min: 2,
      max: 9,
      sum: 40,
      mean: 5,
      median: 4.5,
      standardDeviation: Math.sqrt(32 / 7),
    });
  });

  it('keeps a small spread on a large offset, and a small term among large ones', () => {
    expect(calculateStats([1e12 + 1, 1e12 + 2, 1e12 + 3]).standardDeviation).to.equal(1);
    expect(calculateStats([1e20, 1, -1e20]).sum).to.equal(1);
  });

  it('gives NaN, not zero, for what it cannot know', () => {
    expect(calculateStats([])).to.deep.include({ count: 0, mean: NaN, min: NaN, median: NaN });
    expect(calculateStats([3]).standardDeviation).to.be.NaN;
  });
});

describe('movingAverage', () => {
  it('centres its window, shortens it at the ends, and keeps gaps', () => {
    expect([...movingAverage([1, 2, 6, null, 8, 4], 3)]).to.deep.equal([1.5, 3, 4, NaN, 6, 6]);
    expect([...movingAverage([2, 4, 8], 2)]).to.deep.equal([2, 3, 6]);
    expect([...movingAverage([2, 4], 1e9)]).to.deep.equal([3, 3]);
  });

  it('recovers after a huge value has left the window', () => {
    expect(movingAverage([1e20, 1, 1, 1, 1], 3)[3]).to.equal(1);
  });

  it('refuses a window that is no count', () => {
    expect(() => movingAverage([1], 0)).to.throw('window');
  });
});

describe('downsampleLTTB', () => {
  it('keeps the ends and the largest triangle of each bucket', () => {
    const { x, y } = downsampleLTTB([0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 5, 1, 0, 0, -4, 0], 4);
    expect([[...x], [...y]]).to.deep.equal([
      [0, 2, 6, 7],
      [0, 5, -4, 0],
    ]);
  });

  it('returns the finite points when there are few enough', () => {
    expect([...downsampleLTTB([0, 1, 2], [5, null, 7], 10).x]).to.deep.equal([0, 2]);
  });
});

describe('integrate', () => {
  const [x, y] = [
    [0, 1, 3],
    [0, 2, 2],
  ];

  it('sums trapezoids, and interpolates the ends of a range', () => {
    expect(integrate(x, y)).to.equal(5);
    expect(integrate(x, y, [0.5, 2])).to.equal(2.75);
    expect(integrate(x, y, [7, 9])).to.equal(0);
  });

  it('gives the same area for a falling axis or range', () => {
    expect(integrate(x.toReversed(), y.toReversed(), [2, 0.5])).to.equal(2.75);
  });

  it('does not bridge a gap', () => {
    expect(integrate([0, 1, 2, 3, 4], [1, 1, null, 1, 1])).to.equal(2);
  });

  it('refuses columns of two lengths', () => {
    expect(() => integrate([0, 1], [1])).to.throw('x has 2 values, but y has 1');
  });
});

describe('subtractBaseline', () => {
  it('takes off the line through the ends, on an uneven axis', () => {
    expect([...subtractBaseline([0, 1, 3, 4], [1, 8, NaN, 9])]).to.deep.equal([0, 5, NaN, 0]);
  });

  it('takes anchors between samples, and refuses one outside', () => {
    const [x, y] = [
      [0, 2, 4, 6],
      [0, 2, 4, 16],
    ];
    expect([...subtractBaseline(x, y, { anchors: [1, 3] })]).to.deep.equal([0, 0, 0, 10]);
    expect(() => subtractBaseline(x, y, { anchors: [1, 7] })).to.throw('7 is outside');
  });
});

describe('validateData', () => {
  it('tells what stops a chart from what it tolerates', () => {
    expect(validateData([1, 2], Float32Array.of(3, 4))).to.deep.equal({
      valid: true,
      errors: [],
      warnings: [],
    });
    const tolerated = validateData([1, 3, 2], [null, Infinity, 1]);
    expect([tolerated.valid, tolerated.warnings.length]).to.deep.equal([true, 3]);
    expect(validateData([1, 2], ['a']).errors).to.have.length(2);
    expect(validateData(null, []).valid).to.equal(false);
  });
});

describe('number formats', () => {
  it('picks SI prefixes', () => {
    const symbols = [0, 999.9999999999999, 1000, -0.001, 1e-6, 1e40, NaN].map(
      (value) => getBestPrefix(value).symbol,
    );
    expect(symbols).to.deep.equal(['', '', 'k', 'm', 'µ', 'Q', '']);
    expect(getBestPrefix(2e-9).factor).to.equal(1e-9);
  });

  it('rounds before it picks the prefix', () => {
    expect(formatWithPrefix(0.00047, 'F')).to.equal('470 µF');
    expect(formatWithPrefix(999_999)).to.equal('1M');
    expect(formatWithPrefix(-12_345, 'Hz', 4)).to.equal('-12.35 kHz');
  });

  it('writes plain and scientific numbers', () => {
    expect(
      [0.1 + 0.2, 12_345_678, 1.5e-7, 2e12, NaN].map((value) => formatValue(value)),
    ).to.deep.equal(['0.3', '12345678', '1.5e-7', '2e12', 'NaN']);
    expect(formatValue(3.14159, 'rad', 3)).to.equal('3.14 rad');
    expect([formatScientific(12_345), formatScientific(-0.002, 2)]).to.deep.equal([
      '1.23e4',
      '-2.0e-3',
    ]);
  });
});
