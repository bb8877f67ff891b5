import { expect } from '@open-wc/testing';
import { executeServerCommand, resetMouse, sendMouse } from '@web/test-runner-commands';
import {
  column,
  mountPlot,
  moveTo,
  pictureOf,
  RED,
  svgOf,
  textsOf,
  tooltipOf,
} from '../../support/charts.js';
import { centerOf, isBlue, isRed, Picture } from '../../support/pixels.js';
import { eventually, recordEvents } from '../../support/waiting.js';

const mount = (properties, attributes) => mountPlot('ternary-plot', properties, attributes);
const csvOf = async (plot) =>
  (await (await plot.toBlob({ type: 'text/csv' })).text()).trim().split('\r\n');
const pairsOf = (path) =>
  path
    .trim()
    .split(' ')
    .map(Number)
    .flatMap((value, at, all) => (at % 2 ? [] : [[value, all[at + 1]]]));

async function plotOf(text, attributes) {
  const plot = await mount({}, attributes);
  await plot.load(text);
  await plot.renderComplete;
  return plot;
}

/** The outline and the ticks, from the exported picture. */
async function axesOf(plot) {
  const strokes = [...(await svgOf(plot)).querySelectorAll('path')].map((path) =>
    path.getAttribute('d').split('M').slice(1).map(pairsOf),
  );
  const [corners, ...ticks] = strokes.findLast(
    (paths) => paths.length > 12 && paths[0].length === 4,
  );
  const locate = (...shares) =>
    [0, 1].map((axis) =>
      shares.reduce((sum, share, corner) => sum + share * corners[corner][axis], 0),
    );
  return { corners, ticks, locate };
}

function expectNear(actual, expected, tolerance = 1) {
  for (const [at, value] of expected.entries())
    expect(actual[at], `${actual} against ${expected}`).to.be.closeTo(value, tolerance);
}

describe('<ternary-plot>', () => {
  afterEach(() => resetMouse());

  describe('places', () => {
    const forms = {
      fractions: { a: [0.5], b: [0.2], c: [0.3] },
      percentages: { a: [50], b: [20], c: [30] },
      counts: { a: [35], b: [14], c: [21] },
      'two fractions': { a: [0.5], c: [0.3] },
      'two percentages': { b: [20], c: [30] },
    };
    for (const [form, amounts] of Object.entries(forms)) {
      it(`a point from ${form}`, async () => {
        const plot = await mount({ series: [{ ...amounts, color: RED }] });
        const { corners, locate } = await axesOf(plot);
        expect([corners[0][1] < corners[1][1], corners[1][0] < corners[2][0]]).to.deep.equal([
          true,
          true,
        ]);
        expectNear(centerOf((await pictureOf(plot)).find(isRed)), locate(0.5, 0.2, 0.3));
      });
    }

    it('points on the corners and edges', async () => {
      const plot = await mount({
        series: [{ a: [1, 0, 0, 0.3], b: [0, 1, 0, 0], c: [0, 0, 1, 0.7], color: RED }],
      });
      expect((await svgOf(plot)).querySelectorAll('circle')).to.have.length(4);
    });

    it('no negative, empty or all-zero row, and counts them', async () => {
      const plot = await plotOf('a,b,c\n1,1,2\n-1,5,5\n3,-2,1\n0,0,0\n7,,1');
      expect(plot.warnings).to.deep.equal([
        '4 rows are left out: 2 with a negative value, 1 all zero, 1 with a missing value.',
      ]);
      expect(await csvOf(plot)).to.deep.equal(['series,a,b,c', 'Series 1,0.25,0.25,0.5']);
    });
  });

  describe('chooses columns', () => {
    const tables = {
      'past row numbers of any name': ['n,p,q,r\n1,5,5,1\n2,6,1,3\n3,2,2,9', '', 'p,q,r'],
      'that make a whole': ['depth,p,q,pH,r\n12,50,20,7,30\n40,10,10,6,80', '', 'p,q,r'],
      'in the order named, in any case': ['p,q,r\n5,5,1\n6,1,3', 'a="R" b=" p" c="q"', 'r,p,q'],
      'and infers a third': ['p,q\n50,20\n10,10', '', 'p,q,Remainder'],
      'and infers one beside two that are named, unless a column fits': [
        'p,q,pH\n50,20,7\n10,10,6',
        'a="p" b="q"',
        'p,q,Remainder',
      ],
      'by name for soil': ['Sand,Silt,Clay\n50,20,30\n10,10,80', 'preset="usda"', 'Clay,Sand,Silt'],
    };
    for (const [name, [text, attributes, titles]] of Object.entries(tables)) {
      it(name, async () =>
        expect((await csvOf(await plotOf(text, attributes)))[0]).to.equal(`series,${titles}`),
      );
    }

    it('and says why it cannot', async () => {
      expect((await plotOf('p,q,r\n5,5,1', 'a="s"')).error.message).to.contain(
        'The columns are "p", "q", "r"',
      );
      expect((await plotOf('p,q\n500,20\n300,10')).error.message).to.contain('more than 100');
      expect((await mount({ series: [{ a: [1], b: [1, 2], c: [1] }] })).error.message).to.contain(
        'differ in length',
      );
    });
  });

  it('makes a series with a legend entry for each category, sized on one scale', async () => {
    const plot = await plotOf(
      'k,p,q,r,w\nx,1,1,8,1\nx,1,8,1,2\ny,8,1,1,2\ny,3,3,3,9',
      'color-by="k" size-by="w"',
    );
    expect(
      [...plot.shadowRoot.querySelectorAll('[part="legend-item"]')].map(
        (button) => button.textContent,
      ),
    ).to.deep.equal(['x', 'y']);
    const radii = [...(await svgOf(plot)).querySelectorAll('circle')]
      .slice(0, 4)
      .map((circle) => Number(circle.getAttribute('r')));
    expect([radii[0], radii[1] === radii[2], radii[3]]).to.deep.equal([2, true, 12]);
  });

  for (const [direction, edgeOfA] of Object.entries({ clockwise: 1, counterclockwise: 2 })) {
    it(`has ticks that run ${direction}, each parallel to its grid lines`, async () => {
      const { corners, ticks, locate } = await axesOf(
        await mount({ series: [], direction, divisions: 4 }),
      );
      expect(ticks).to.have.length(15);
      for (const [index, [from, to]] of ticks.entries()) {
        const [first, second] = [1, 2].map((turn) => corners[(Math.floor(index / 5) + turn) % 3]);
        expect(
          (to[0] - from[0]) * (second[1] - first[1]) - (to[1] - from[1]) * (second[0] - first[0]),
        ).to.be.closeTo(0, 5);
      }
      expectNear(ticks[1][0], locate(...[0.25, 0, 0].with(edgeOfA, 0.75)), 0.05);
    });
  }

  it('fills the contours of a linear field in straight bands', async () => {
    const a = column(300, (row) => (row < 3 ? [1, 0, 0][row] : ((row * 0.618) % 1) * 0.5));
    const b = column(300, (row) => (row < 3 ? [0, 1, 0][row] : ((row * 0.755) % 1) * 0.5));
    const plot = await mount({
      series: [
        { a, b, value: a, levels: [0, 0.35, 1], colorMap: ['#0000ff', '#0000ff', RED, RED] },
      ],
      divisions: 4,
    });
    const { locate } = await axesOf(plot);
    const picture = await pictureOf(plot);
    for (const share of [0.1, 0.3, 0.55]) {
      expect([
        isBlue(picture.at(...locate(0.335, share, 0.665 - share))),
        isRed(picture.at(...locate(0.365, share, 0.635 - share))),
      ]).to.deep.equal([true, true]);
    }
  });

  it('draws a line, and a bent region with its name inside it', async () => {
    const region = {
      label: 'Nook',
      color: RED,
      a: [0, 6, 1, 0],
      b: [0, 0, 1, 6],
      c: [10, 4, 8, 4],
    };
    const plot = await mount({
      series: [{ type: 'line', a: [0.8, 0.2], b: [0.1, 0.7], color: '#0000ff', lineWidth: 3 }],
      regions: [region],
    });
    const [{ locate }, picture] = [await axesOf(plot), await pictureOf(plot)];
    const isTinted = (...shares) =>
      picture.at(...locate(...shares))[0] > picture.at(...locate(...shares))[1] + 20;
    expect([
      isTinted(0.33, 0.03, 0.64),
      isTinted(0.23, 0.23, 0.54),
      isBlue(picture.at(...locate(0.5, 0.4, 0.1))),
    ]).to.deep.equal([true, false, true]);
    expect(await textsOf(plot)).to.include('Nook');
  });

  it('tells the three shares and the soil class under the pointer', async () => {
    const plot = await plotOf('site,sand,silt,clay\nAyr,40,42,18\nEly,90,5,5', 'preset="usda"');
    const picks = recordEvents(plot, 'pick');
    const { locate } = await axesOf(plot);
    await sendMouse({ type: 'click', position: locate(0.19, 0.4, 0.41).map(Math.round) });
    expect(tooltipOf(plot)).to.equal('Ayr · Loam clay 18.0% sand 40.0% silt 42.0%');
    expect(picks[0].detail).to.include({ seriesIndex: 0, index: 0 });
    expectNear(
      ['a', 'b', 'c'].map((name) => picks[0].detail[name]),
      [0.18, 0.4, 0.42],
      1e-12,
    );
    await moveTo(locate(0.7, 0.15, 0.15));
    expect(tooltipOf(plot)).to.match(/^Clay clay (69|70)\.\d%/);
  });

  describe('zooms', () => {
    const series = [{ a: [0.6, 0.45], b: [0.2, 0.5], c: [0.2, 0.05], color: RED }];

    it('into a sub-triangle, which hides what is outside it and renumbers its ticks', async () => {
      const plot = await mount({ series }, 'minima="[0.4, 0.1, 0.1]"');
      const red = (await pictureOf(plot)).find(isRed);
      expectNear(centerOf(red), (await axesOf(plot)).locate(0.5, 0.25, 0.25));
      expect(await textsOf(plot))
        .to.include.members(['40', '80'])
        .and.not.include('90');
      plot.resetView();
      expect(plot.minima).to.deep.equal([0, 0, 0]);
    });

    it('about the pointer, along with a tag of the same sync name', async () => {
      const other = await mount({ series, sync: 't' });
      const plot = await mount({ series, sync: 't', captureScroll: true });
      const changes = recordEvents(plot, 'viewchange');
      await moveTo((await axesOf(plot)).locate(0.6, 0.2, 0.2));
      await executeServerCommand('wheel', -Math.log(2) / 0.0015);
      await eventually(() => changes.length > 0);
      expectNear(changes[0].detail.minima, [0.3, 0.1, 0.1], 0.005);
      expect(other.minima).to.deep.equal(plot.minima);
    });

    it('to no triangle that cannot be, and recovers', async () => {
      const plot = await mount({ series, minima: [0.6, 0.6, 0] });
      expect(plot.error.message).to.contain('sum to less than 1');
      await Object.assign(plot, { minima: [0.1, 0, 0] }).renderComplete;
      expect([plot.status, plot.minima]).to.deep.equal(['ready', [0.1, 0, 0]]);
    });
  });

  it('exports what is on screen, with its LaTeX', async () => {
    const plot = await mount({
      series: [
        {
          type: 'density',
          a: column(99, Math.cos).map(Math.abs),
          b: column(99, () => 1),
          c: column(99, () => 1),
        },
      ],
      aLabel: '$\\alpha$',
    });
    expect(
      (await Picture.fromBlob(await plot.toBlob())).shareDifferingFrom(await pictureOf(plot)),
    ).to.equal(0);
    expect(await textsOf(plot)).to.include.members(['α', 'Relative density']);
  });
});
