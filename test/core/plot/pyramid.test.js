import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { Scale } from '../../../core/plot/axes/scale.ts';
import { Pyramid } from '../../../core/plot/data/pyramid.ts';
import { SeriesData } from '../../../core/plot/data/series-data.ts';
import { traceLine } from '../../../core/plot/marks/decimate.ts';

/** Long runs of gaps and of values, so that whole nodes of each are met. */
const columns = fc
  .array(
    fc.tuple(fc.integer({ min: 1, max: 1500 }), fc.constantFrom(NaN, Infinity, 1, 1, -1, 40)),
    { minLength: 1, maxLength: 12 },
  )
  .map((runs) =>
    Float64Array.from(
      runs.flatMap(([length, scale], run) =>
        Array.from({ length }, (_, at) => scale * (1.5 + Math.sin(run + at * at))),
      ),
    ),
  );

const share = fc.double({ min: 0, max: 1, noNaN: true });

describe('Pyramid', () => {
  it('agrees with a plain scan over any range, however it was built up', () => {
    const property = fc.property(
      columns,
      share,
      share,
      share,
      fc.boolean(),
      (values, a, b, firstPart, isLog) => {
        const [from, to] = [Math.min(a, b), Math.max(a, b)].map((at) =>
          Math.floor(at * values.length),
        );
        const pyramid = new Pyramid(values, isLog);
        pyramid.indexUpTo(Math.floor(firstPart * values.length));
        pyramid.indexUpTo(values.length);

        const isValue = (value) => Number.isFinite(value) && (!isLog || value > 0);
        const part = [...values.subarray(from, to)];
        const present = part.filter(isValue);
        const orEnd = (index) => (index < 0 ? to : from + index);
        expect(pyramid.summarize(from, to)).to.deep.equal({
          min: Math.min(...present),
          max: Math.max(...present),
          gaps: part.length - present.length,
        });
        expect(pyramid.findFirst('value', from, to)).to.equal(orEnd(part.findIndex(isValue)));
        expect(pyramid.findFirst('gap', from, to)).to.equal(
          orEnd(part.findIndex((value) => !isValue(value))),
        );
        expect(pyramid.findLastValue(from, to)).to.equal(from + part.findLastIndex(isValue));
      },
    );
    fc.assert(property, { numRuns: 300, seed: 1 });
  });

  /** Counts how many samples are read. */
  function watched(values) {
    const reads = { count: 0 };
    const proxy = new Proxy(values, {
      get(target, key) {
        if (key !== 'length') reads.count++;
        return target[key];
      },
    });
    return [proxy, reads];
  }

  it('reads only the tail when it grows, and only the edges of a range', () => {
    const [values, reads] = watched(new Float64Array(100_100));
    const pyramid = new Pyramid(values, false);
    pyramid.indexUpTo(100_000);
    reads.count = 0;
    pyramid.indexUpTo(100_100);
    expect(reads.count).to.be.within(64, 164);
    reads.count = 0;
    pyramid.summarize(7, 100_090);
    expect(reads.count).to.be.below(128);
  });
});

describe('SeriesData', () => {
  it('holds the latest rows in order of x, through any appends', () => {
    const batches = fc.array(
      fc.array(fc.integer({ min: -3, max: 9 }), { minLength: 1, maxLength: 200 }),
      { maxLength: 12 },
    );
    const property = fc.property(batches, fc.integer({ min: 1, max: 700 }), (stepLists, most) => {
      const data = new SeriesData({ x: new Float64Array(), y: new Float64Array() }, true);
      let [rows, x, index] = [[], 0, 0];
      for (const steps of stepLists) {
        const added = steps.map((step) => ({ x: (x += step), y: Math.sin(index), index: index++ }));
        data.append({
          x: Float64Array.from(added, (row) => row.x),
          y: Float64Array.from(added, (row) => row.y),
        });
        data.keepLast(most);
        rows = [...rows, ...added].sort((a, b) => a.x - b.x).slice(-most);
        const held = rows.map((_, at) => ({
          x: data.columns.x[data.start + at],
          y: data.columns.y[data.start + at],
          index: data.indexOf(data.start + at),
        }));
        expect(held).to.deep.equal(rows);
        expect(data.pyramid('y', false).summarize(data.start, data.end).max).to.equal(
          Math.max(...rows.map((row) => row.y)),
        );
      }
    });
    fc.assert(property, { numRuns: 100, seed: 1 });
  });

  it("leaves the page's arrays alone, and stays within one and a half times the data", () => {
    const given = {
      x: Float64Array.from({ length: 10_000 }, (_, row) => row),
      y: new Float64Array(10_000),
    };
    const data = new SeriesData({ ...given }, true);
    for (let batch = 0; batch < 100; batch++) {
      data.append({
        x: new Float64Array(500).fill(10_000 + batch),
        y: new Float64Array(500).fill(1),
      });
      data.keepLast(10_000);
      expect(data.columns.y.length).to.be.at.most(15_000);
    }
    expect(given.y.every((value) => value === 0)).to.equal(true);
  });
});

describe('traceLine', () => {
  const trace = (y, x) => {
    const data = new SeriesData({ x: Float64Array.from(y, (_, row) => row), y }, true);
    return traceLine(data, data.pyramid('y', false), {
      x,
      y: new Scale('linear', [0, 1], 0, 1),
      pixelRatio: 1,
    });
  };

  it('reaches exactly the extremes of the samples in every pixel column, either way round', () => {
    const property = fc.property(columns, fc.boolean(), (y, isReversed) => {
      const x = new Scale('linear', [-0.3, y.length + 0.123], ...(isReversed ? [97, 0] : [0, 97]));
      const extremes = (points) => {
        const byColumn = {};
        for (const [pixel, value] of points.filter((point) => Number.isFinite(point[1]))) {
          const [min, max] = byColumn[Math.floor(pixel)] ?? [value, value];
          byColumn[Math.floor(pixel)] = [Math.min(min, value), Math.max(max, value)];
        }
        return byColumn;
      };
      const drawn = trace(y, x).flat();
      expect(
        extremes(drawn.flatMap((pixel, at) => (at % 2 ? [] : [[pixel, drawn[at + 1]]]))),
      ).to.deep.equal(extremes([...y].map((value, row) => [x.toPixel(row), value])));
    });
    fc.assert(property, { numRuns: 200, seed: 1 });
  });

  it('does not join the two sides of a gap that is narrower than a pixel', () => {
    const y = new Float64Array(100_000).fill(1, 50_500);
    y[50_499] = NaN;
    const paths = trace(y, new Scale('linear', [0, 100_000], 0, 100));
    expect(paths.map((path) => [...new Set(path.filter((_, at) => at % 2))])).to.deep.equal([
      [0],
      [1],
    ]);
    expect(paths.flat().length).to.be.below(1000);
  });
});
