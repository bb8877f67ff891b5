import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { cartesianToTernary, ternaryToCartesian } from '../../../core/index.ts';
import { cutContours } from '../../../core/plot/ternary/contours.ts';
import { densityField, interpolateField, valueAt } from '../../../core/plot/ternary/field.ts';
import { areaOf, vertexOf } from '../../../core/plot/ternary/triangle.ts';
import { usdaRegions } from '../../../core/plot/ternary/usda.ts';

const WHOLE_AREA = Math.sqrt(3) / 4;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Spread evenly over the triangle, with its corners first. */
function evenShares(count) {
  const inside = Array.from({ length: count }, (_, index) =>
    [0.7548776662, 0.569840291].map((step) => ((index + 1) * step) % 1),
  ).map(([u, v]) => (u + v > 1 ? [1 - u, 1 - v] : [u, v]));
  return [[1, 0], [0, 1], [0, 0], ...inside].map(([a, b]) => [a, b, 1 - a - b]);
}

const placesOf = (shares) =>
  [0, 1].map((axis) => Float64Array.from(shares, (row) => vertexOf(row)[axis]));

describe('ternaryToCartesian', () => {
  it('puts a at the top, b at the left and c at the right, in any unit', () => {
    expect([
      ternaryToCartesian(7, 0, 0),
      ternaryToCartesian(0, 1, 0),
      ternaryToCartesian(0, 0, 100),
    ]).to.deep.equal([
      { x: 0.5, y: Math.sqrt(3) / 2 },
      { x: 0, y: 0 },
      { x: 1, y: 0 },
    ]);
    expect(ternaryToCartesian(0, 0, 0).x).to.be.NaN;
  });

  it('is undone by cartesianToTernary', () => {
    const amount = fc.double({ min: 1e-3, max: 1e6, noNaN: true });
    const property = fc.property(amount, amount, amount, (...amounts) => {
      const { x, y } = ternaryToCartesian(...amounts);
      for (const [at, share] of Object.values(cartesianToTernary(x, y)).entries())
        expect(share).to.be.closeTo(amounts[at] / sum(amounts), 1e-12);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('contours', () => {
  const linear = ([a, , c]) => 10 * a + 4 * c;
  const valueOf = ([x, y]) => linear(Object.values(cartesianToTernary(x, y)));

  for (const count of [30, 50_000]) {
    it(`of a linear field are straight, from ${count} scattered points`, () => {
      const shares = evenShares(count);
      const { segments, bands, levels } = cutContours(
        interpolateField(...placesOf(shares), Float64Array.from(shares, linear)),
        [0, 2, 4, 6, 8, 10],
      );
      expect(segments.length).to.be.above(20);
      for (const [from, to] of segments) {
        expect(valueOf(from) / 2).to.be.closeTo(Math.round(valueOf(from) / 2), 1e-9);
        expect(valueOf(to)).to.be.closeTo(valueOf(from), 1e-9);
      }
      for (const [band, pieces] of bands.entries())
        expect(
          pieces.flat().every((vertex) => Math.abs(valueOf(vertex) - levels[band] - 1) < 1 + 1e-6),
        ).to.equal(true);
    });
  }

  it('fill the hull once, even where the field is flat at a level', () => {
    const shares = evenShares(200);
    const values = Float64Array.from(shares, ([a]) => Math.round(3 * a));
    const { bands } = cutContours(interpolateField(...placesOf(shares), values), [0, 1, 2, 3]);
    expect(sum(bands.flat().map(areaOf))).to.be.closeTo(WHOLE_AREA, 1e-9);
  });

  it('of density show an even spread as even, up to the edges', () => {
    const field = densityField(...placesOf(evenShares(30_000)));
    for (const shares of [
      [1, 1, 1],
      [0, 1, 1],
      [0.98, 0.01, 0.01],
    ])
      expect(valueAt(field, vertexOf(shares))).to.be.above(0.9);
  });
});

describe("the USDA's classes", () => {
  /** The definitions in words, from the Soil Survey Manual. */
  function classOf(clay, sand, silt) {
    if (silt + 1.5 * clay < 15) return 'Sand';
    if (silt + 2 * clay < 30) return 'Loamy sand';
    if (clay >= 35 && sand > 45) return 'Sandy clay';
    if (clay >= 40) return silt >= 40 ? 'Silty clay' : 'Clay';
    if (clay >= 20 && silt < 28 && sand > 45) return 'Sandy clay loam';
    if (clay >= 27) return sand <= 20 ? 'Silty clay loam' : 'Clay loam';
    if (silt >= 50) return silt >= 80 && clay < 12 ? 'Silt' : 'Silt loam';
    return clay >= 7 && sand <= 52 ? 'Loam' : 'Sandy loam';
  }

  function encloses(polygon, [x, y]) {
    const crossings = polygon.filter(([x0, y0], at) => {
      const [x1, y1] = polygon[(at + 1) % polygon.length];
      return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
    });
    return crossings.length % 2 === 1;
  }

  for (const titles of [
    ['clay', 'sand', 'silt'],
    ['% Sand', 'SILT', 'Clay content'],
  ]) {
    it(`agree with their definitions, with corners ${titles.join(', ')}`, () => {
      const regions = usdaRegions(titles).map(({ label, a, b, c }) => ({
        label,
        polygon: a.map((_, at) => vertexOf([a[at], b[at], c[at]])),
      }));
      for (const shares of evenShares(3000).slice(3)) {
        const percent = (particle) =>
          100 * shares[titles.findIndex((title) => title.toLowerCase().includes(particle))];
        const found = regions
          .filter(({ polygon }) => encloses(polygon, vertexOf(shares)))
          .map(({ label }) => label);
        expect(found).to.deep.equal([classOf(...['clay', 'sand', 'silt'].map(percent))]);
      }
    });
  }
});
