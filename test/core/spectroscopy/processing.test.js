import { expect } from '@open-wc/testing';
import {
  broaden,
  findPeaks,
  integrate,
  savitzkyGolay,
  subtractBaseline,
} from '../../../core/index.ts';
import { fft } from '../../../core/math/fft.ts';
import { transformFid } from '../../../core/spectroscopy/fid.ts';
import { lightConverter } from '../../../core/spectroscopy/units.ts';
import { gaussian } from '../../support/spectra.js';

const column = (length, valueAt) => Float64Array.from({ length }, (_, index) => valueAt(index));
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function createNoise() {
  let state = 7;
  const uniform = () => (state = (state * 16807) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

describe('fft', () => {
  it('agrees with the plain sum', () => {
    const [real, imaginary] = [column(32, createNoise()), column(32, Math.sin)];
    const turn = (k, n) => (-2 * Math.PI * k * n) / 32;
    const expected = column(32, (k) =>
      real.reduce(
        (sum, value, n) => sum + value * Math.sin(turn(k, n)) + imaginary[n] * Math.cos(turn(k, n)),
        0,
      ),
    );
    fft(real, imaginary);
    expect(largest(imaginary.map((value, k) => value - expected[k]))).to.be.below(1e-12);
  });
});

describe('findPeaks', () => {
  it('measures prominence, takes the middle of a plateau, and leaves out the ends', () => {
    const y = [9, 1, 5, 3, 8, 8, 8, 0, NaN, 2, 0, 7];
    expect(
      findPeaks([...y.keys()], y).map(({ index, prominence }) => [index, prominence]),
    ).to.deep.equal([
      [2, 2],
      [5, 7],
      [9, 2],
    ]);
    expect(findPeaks([...y.keys()], y, { threshold: 0.5 })).to.have.length(1);
    expect(findPeaks([0, 1, 2], [5, 1, 4], { minima: true })[0]).to.deep.equal({
      index: 1,
      x: 1,
      y: 1,
      prominence: 3,
    });
  });

  it('finds none in noise, and the weak one that stands over it', () => {
    const noise = createNoise();
    const x = column(5000, (index) => index);
    expect(findPeaks(x, x.map(noise))).to.deep.equal([]);
    const found = findPeaks(
      x,
      x.map((at) => noise() + 12 * gaussian(at, 3000, 10)),
    );
    expect(found.map((peak) => Math.round(peak.x / 20))).to.deep.equal([150]);
  });
});

describe('savitzkyGolay', () => {
  it('has the published weights, and keeps a cubic as it is', () => {
    const weights = savitzkyGolay(
      column(13, (index) => (index === 6 ? 21 : 0)),
      7,
    ).slice(3, 10);
    expect([...weights].map(Math.round)).to.deep.equal([-2, 3, 6, 7, 6, 3, -2]);
    const cubic = column(20, (at) => at ** 3 - 5 * at * at);
    expect(largest(savitzkyGolay(cubic, 9).map((value, at) => value - cubic[at]))).to.be.below(
      1e-9,
    );
  });

  it('keeps gaps, and refuses an even window', () => {
    expect([...savitzkyGolay([1, null, 3], 3)]).to.deep.equal([1, NaN, 3]);
    expect(() => savitzkyGolay([1], 4)).to.throw('odd');
  });
});

describe('an automatic baseline', () => {
  for (const count of [500, 50_000]) {
    it(`takes a curved background from under the peaks of ${count} points`, () => {
      const noise = createNoise();
      const x = column(count, (index) => (1000 * index) / count);
      const peaks = x.map((at) => 100 * gaussian(at, 300, 15) + 60 * gaussian(at, 700, 40));
      const corrected = subtractBaseline(
        x,
        x.map((at, index) => peaks[index] + 50 + 40 * Math.sin(at / 300) + 0.2 * noise()),
        { method: 'auto' },
      );
      expect(largest(corrected.map((value, index) => value - peaks[index]))).to.be.below(2);
    });
  }
});

describe('broaden', () => {
  const areas = { gaussian: Math.sqrt(Math.PI / (4 * Math.LN2)), lorentzian: Math.atan(20) };
  for (const [shape, area] of Object.entries(areas)) {
    it(`gives a ${shape} of the stick's height, and the width asked for`, () => {
      const { x, y } = broaden([100], [3], { shape, width: 2 });
      expect([y[x.indexOf(100)], Number(y[x.indexOf(101)].toFixed(12))]).to.deep.equal([3, 1.5]);
      expect(integrate(x, y) / (3 * 2 * area)).to.be.closeTo(1, 0.002);
    });
  }
});

describe('units of light', () => {
  it('agree with CODATA', () => {
    expect(lightConverter('eV', 'nm')(1)).to.be.closeTo(1239.841984, 1e-6);
    expect(lightConverter('eV', 'cm-1')(1)).to.be.closeTo(8065.543937, 1e-6);
    expect([
      lightConverter('cm-1', 'um')(1000),
      lightConverter('um', 'nm')(2.5),
      lightConverter('nm', 'cm-1')(500),
    ]).to.deep.equal([10, 2500, 20_000]);
    expect(lightConverter('nm', 'THz')(1000)).to.be.closeTo(299.792458, 1e-9);
  });
});

describe('an FID', () => {
  const [FREQUENCY, WIDTH_HZ, POINTS] = [400, 4000, 8192];
  const SIGNALS = [
    [8.1, 1],
    [4.4, 2],
    [1.2, 3],
  ];

  /** Sampled `lateBy` points after the pulse, or before it through a digital filter; the carrier is at 5 ppm. */
  function fidOf({ turn = 0, lateBy = 0, imaginaryLag = 0, metadata }) {
    const part = (wave, lag) =>
      column(POINTS, (point) => {
        const time = (point + lateBy + lag) / WIDTH_HZ;
        // A filter passes through half of the step at the pulse.
        const gate = lateBy < 0 ? (1 + Math.sign(time)) / 2 : 1;
        return (
          gate *
          SIGNALS.reduce(
            (sum, [ppm, size]) =>
              sum +
              size * wave(2 * Math.PI * (ppm - 5) * FREQUENCY * time + turn) * Math.exp(-4 * time),
            0,
          )
        );
      });
    return {
      kind: 'nmr',
      x: column(POINTS, (point) => point / WIDTH_HZ),
      y: part(Math.cos, 0),
      imaginary: part(Math.sin, imaginaryLag),
      metadata: { '.OBSERVE FREQUENCY': String(FREQUENCY), ...metadata },
    };
  }

  const cases = {
    'with a turned phase': { turn: 2.3, metadata: { $OFFSET: '10' } },
    'that starts late': {
      turn: -1,
      lateBy: 0.3,
      metadata: { '.SHIFT REFERENCE': 'INTERNAL, TMS, 1, 10' },
    },
    "behind Bruker's digital filter": {
      turn: 0.5,
      lateBy: -68,
      metadata: { $GRPDLY: '68', $O1: '2000', $BF1: '400' },
    },
    'behind an older filter, known by its firmware': {
      lateBy: -73,
      metadata: { $GRPDLY: '-1', $DSPFVS: '11', $DECIM: '64', $OFFSET: '10' },
    },
    'whose parts were sampled in turn': {
      turn: 1,
      imaginaryLag: 0.5,
      metadata: { '.ACQUISITION MODE': 'SEQUENTIAL', $OFFSET: '10' },
    },
  };
  for (const [name, settings] of Object.entries(cases)) {
    it(`${name} gives absorption lines at their shifts, with their areas`, () => {
      const { ppm, y, isReferenced } = transformFid(fidOf(settings));
      expect(findPeaks(ppm, y).map((peak) => peak.x.toFixed(3))).to.deep.equal([
        '8.100',
        '4.400',
        '1.200',
      ]);
      const areas = SIGNALS.map(([shift]) => integrate(ppm, y, [shift - 0.05, shift + 0.05]));
      expect(areas.map((area) => (area / areas[0]).toFixed(1))).to.deep.equal([
        '1.0',
        '2.0',
        '3.0',
      ]);
      expect(Math.min(...y) / Math.max(...y)).to.be.above(-0.005);
      expect(isReferenced).to.equal(true);
    });
  }

  it('with no reference counts from its rightmost signal, and says so', () => {
    const { ppm, y, isReferenced } = transformFid(fidOf({}));
    expect([
      isReferenced,
      ...findPeaks(ppm, y).map((peak) => Math.abs(peak.x).toFixed(2)),
    ]).to.deep.equal([false, '6.90', '3.20', '0.00']);
  });
});
