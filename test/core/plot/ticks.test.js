import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { readOut, ticksOf } from '../../../core/plot/axes/axis.ts';
import { isDrawable } from '../../../core/plot/axes/ranges.ts';
import { splitMath } from '../../../core/plot/text/math-spans.ts';

const axis = (kind, format = 'auto') => ({ kind, format, zone: 'utc', names: [] });
const written = (ticks) =>
  ticks
    .filter(({ text }) => text)
    .map(({ text, exponent }) => (exponent ? `${text}^${exponent}` : text));
const at = (text) => Date.parse(`${text}Z`);

describe('ticks', () => {
  const cases = [
    ['linear', 'auto', [-0.1, 0.31], '−0.1 0.0 0.1 0.2 0.3'],
    ['linear', 'auto', [1990, 2031], '1990 2000 2010 2020 2030'],
    ['linear', 'auto', [0, 2e6], '0 0.5M 1.0M 1.5M 2.0M'],
    [
      'linear',
      'auto',
      [5_000_000, 5_000_002],
      '5,000,000.0 5,000,000.5 5,000,001.0 5,000,001.5 5,000,002.0',
    ],
    ['linear', 'auto', [0, 4e-7], '0 1×10^−7 2×10^−7 3×10^−7 4×10^−7'],
    ['linear', 'si', [0, 4e-7], '0 100n 200n 300n 400n'],
    ['linear', 'scientific', [1000, 1400], '1.0×10^3 1.1×10^3 1.2×10^3 1.3×10^3 1.4×10^3'],
    ['log', 'auto', [0.01, 100], '0.01 0.1 1 10 100'],
    ['log', 'auto', [1, 20], '1 2 5 10 20'],
    ['log', 'auto', [1e-20, 1], '10^−20 10^−15 10^−10 10^−5 10^0'],
    ['log', 'si', [100, 1e6], '100 1k 10k 100k 1M'],
    ['time', 'auto', [at('1958-03-01T00:00'), at('2001-01-01T00:00')], '1960 1970 1980 1990 2000'],
    ['time', 'auto', [at('2023-12-20T00:00'), at('2024-04-20T00:00')], 'Jan Feb Mar Apr'],
    ['time', 'auto', [at('2024-02-27T12:00'), at('2024-03-02T12:00')], '28 Feb 29 Feb 1 Mar 2 Mar'],
    [
      'time',
      'auto',
      [at('2024-01-01T23:00'), at('2024-01-02T01:00')],
      '23:00 23:30 00:00 00:30 01:00',
    ],
    [
      'time',
      'auto',
      [at('2024-01-01T10:00'), at('2024-01-01T10:00') + 2],
      '10:00:00.000 10:00:00.001 10:00:00.002',
    ],
  ];
  for (const [kind, format, range, expected] of cases) {
    it(`writes ${expected}`, () =>
      expect(written(ticksOf(axis(kind, format), range, 4)).join(' ')).to.equal(expected));
  }

  it('writes each tick as its own value, at any size and zoom', () => {
    const FACTORS = { k: 1e3, M: 1e6, G: 1e9, T: 1e12 };
    const read = ({ text, exponent }) => {
      const number = text.replace('−', '-').replaceAll(',', '');
      return exponent
        ? Number(`${parseFloat(number)}e${exponent.replace('−', '-')}`)
        : parseFloat(number) * (FACTORS[text.at(-1)] ?? 1);
    };
    const property = fc.property(
      fc.double({ min: -9, max: 9, noNaN: true }),
      fc.integer({ min: -40, max: 40 }),
      fc.double({ min: -12, max: 1, noNaN: true }),
      (mantissa, power, zoom) => {
        const range = [mantissa * 10 ** power, mantissa * 10 ** power + 10 ** (power + zoom)];
        fc.pre(isDrawable('linear', range));
        const ticks = ticksOf(axis('linear'), range, 5);
        expect(ticks.length).to.be.within(2, 9);
        for (const tick of ticks)
          expect(read(tick)).to.be.closeTo(tick.value, (range[1] - range[0]) / 500);
      },
    );
    fc.assert(property, { numRuns: 2000, seed: 1 });
  });
});

describe('readOut', () => {
  it('gives a value as a file wrote it, with more digits when the view needs them', () => {
    expect(readOut(axis('linear'), 127.489998)).to.equal('127.489998');
    expect(readOut(axis('linear'), Math.fround(0.1), 'V')).to.equal('0.1 V');
    expect(readOut(axis('linear'), 1_000_000.0001234, '', 0.001)).to.equal('1000000.0001234');
    expect(readOut(axis('time'), at('2024-03-05T14:05:09.125'))).to.equal(
      '5 Mar 2024 14:05:09.125 UTC',
    );
  });
});

describe('splitMath', () => {
  const formulas = (text) => splitMath(text).flatMap((span) => (span.isMath ? span.text : []));

  it('finds LaTeX between dollar signs', () => {
    expect(formulas('$x$ in $\\mu$m, $5^\\circ$')).to.deep.equal(['x', '\\mu', '5^\\circ']);
  });

  it('leaves money alone', () => {
    for (const text of [
      '$5 to $10',
      '$5-$10',
      'Cost ($) and price ($)',
      'US$/kg or AU$/kg',
      '\\$a\\$',
      '$',
    ])
      expect(formulas(text), text).to.deep.equal([]);
  });
});
