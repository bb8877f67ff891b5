import { expect } from '@open-wc/testing';
import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { readSpectra, writeSpectra } from '../../../core/index.ts';
import {
  column,
  dragMouse,
  locatorOf,
  mountPlot,
  moveTo,
  pictureOf,
  svgOf,
  textsOf,
  tooltipOf,
} from '../../support/charts.js';
import { centerOf, isBlue, isRed, Picture } from '../../support/pixels.js';
import { abif, gaussian, TRACE_TAGS } from '../../support/spectra.js';
import { recordEvents } from '../../support/waiting.js';

const mount = (properties, attributes) => mountPlot('spectrum-plot', properties, attributes);
const csvOf = async (plot, table) => (await plot.toBlob({ type: 'text/csv', table })).text();

function curve(from, to, valueAt, rest) {
  const x = column(1001, (index) => from + ((to - from) * index) / 1000);
  return { x, y: x.map(valueAt), ...rest };
}

const IR = curve(4000, 500, (x) => 100 * 10 ** -gaussian(x, 1725, 60), {
  kind: 'ir',
  xUnit: '1/CM',
  yUnit: 'TRANSMITTANCE',
});
const UV = curve(200, 700, (x) => gaussian(x, 300, 30), {
  kind: 'uvvis',
  xUnit: 'NANOMETERS',
  yUnit: 'ABSORBANCE',
});
const NMR = curve(4000, 0, (x) => gaussian(x, 2800, 20) + 3 * gaussian(x, 800, 20), {
  kind: 'nmr',
  xUnit: 'HZ',
  metadata: { '.OBSERVE FREQUENCY': '400' },
});
NMR.ppm = NMR.x.map((hertz) => hertz / 400);
const MS = { kind: 'ms', isSticks: true, x: [15, 43, 58], y: [2, 100, 30] };

/** The x of each piece of text in the SVG export. */
async function placesOf(plot) {
  return Object.fromEntries(
    [...(await svgOf(plot)).querySelectorAll('text')].map((text) => [
      text.textContent,
      Number(text.getAttribute('x')),
    ]),
  );
}

async function change(plot, properties) {
  await Object.assign(plot, properties).renderComplete;
  expect(plot.error).to.equal(null);
}

describe('<spectrum-plot>', () => {
  afterEach(() => resetMouse());

  describe('follows each field', () => {
    const fields = {
      'infrared, falling': [IR, 'Wavenumber (cm⁻¹)', ['3000', '1000'], [{ x: 1725, y: 10 }]],
      'UV-Vis, rising': [UV, 'Wavelength (nm)', ['400', '600'], [{ x: 300, y: 1 }]],
      'NMR, in falling ppm': [
        NMR,
        'δ (ppm)',
        ['8', '4'],
        [
          { x: 2, y: 3 },
          { x: 7, y: 1 },
        ],
      ],
      'Raman, rising': [
        { ...UV, kind: 'raman', xUnit: null, yUnit: null },
        'Raman shift (cm⁻¹)',
        ['400', '600'],
        [{ x: 300, y: 1 }],
      ],
      'mass, as labelled sticks': [
        MS,
        'm/z',
        ['43', '58'],
        [
          { x: 43, y: 100 },
          { x: 58, y: 30 },
        ],
      ],
    };
    for (const [field, [spectra, title, [left, right], peaks]] of Object.entries(fields)) {
      it(field, async () => {
        const plot = await mount({ spectra });
        const places = await placesOf(plot);
        expect(places).to.have.property(title);
        expect(places[left]).to.be.below(places[right]);
        expect(plot.peaks).to.deep.equal(peaks);
      });
    }

    it('a trace, with each base in its colour over its peak', async () => {
      const plot = await mount({ legend: 'none' });
      await plot.load(abif(TRACE_TAGS));
      const [picture, locate, places] = [
        await pictureOf(plot),
        await locatorOf(plot),
        await placesOf(plot),
      ];
      const tops = (test) =>
        picture.find(
          (color, _, y) => y > locate(0, 900)[1] - 3 && y < locate(0, 700)[1] && test(color),
        );
      expect(centerOf(tops(isRed))[0]).to.be.closeTo(locate(34, 0)[0], 2);
      expect(centerOf(tops(isBlue))[0]).to.be.closeTo(places.C, 2);
      await moveTo(locate(22, 850));
      expect(tooltipOf(plot)).to.match(/^Base 2: A, quality 40 A 900/);
    });

    it('unless it is told the kind or the direction', async () => {
      const plot = await mount({ spectra: { x: IR.x, y: IR.y }, kind: 'ir', xDirection: 'rising' });
      const places = await placesOf(plot);
      expect([places['1000'] < places['3000'], 'Wavenumber (cm⁻¹)' in places]).to.deep.equal([
        true,
        true,
      ]);
    });
  });

  describe('converts', () => {
    it('between transmittance and absorbance, whether a fraction or a percentage', async () => {
      for (const y of [IR.y, IR.y.map((value) => value / 100)]) {
        const [peak] = (await mount({ spectra: { ...IR, y }, yUnit: 'absorbance' })).peaks;
        expect(peak.y).to.be.closeTo(1, 1e-12);
      }
      expect((await mount({ spectra: UV, yUnit: 'T' })).peaks).to.deep.equal([{ x: 300, y: 10 }]);
    });

    it('x, and takes the view and the integrals along', async () => {
      const plot = await mount({ spectra: UV, xRange: [250, 400], integrals: [[250, 400]] });
      await change(plot, { xUnit: 'cm-1' });
      expect(plot.peaks[0].x).to.be.closeTo(1e7 / 300, 1e-6);
      expect([plot.xRange, [plot.integrals[0].from, plot.integrals[0].to]]).to.deep.equal([
        [25_000, 40_000],
        [25_000, 40_000],
      ]);
      await change(plot, { xUnit: 'eV', xRange: [3, 5] });
      expect(plot.xRange).to.deep.equal([3, 5]);
    });

    it('NMR to hertz, and to a reference that it is given', async () => {
      const plot = await mount({ spectra: NMR, reference: [7, 7.25] });
      expect(plot.peaks.map(({ x }) => x)).to.deep.equal([2.25, 7.25]);
      await change(plot, { xUnit: 'Hz' });
      expect(plot.peaks[0].x).to.equal(900);
    });

    const refusals = {
      'cannot be shown in nm': [NMR, { xUnit: 'nm' }],
      laser: [{ ...IR, kind: 'raman' }, { xUnit: 'nm' }],
      'cannot be shown as absorbance': [MS, { yUnit: 'absorbance' }],
      'Unknown x-unit': [UV, { xUnit: 'furlong' }],
    };
    for (const [words, [spectra, properties]] of Object.entries(refusals)) {
      it(`nothing that has no meaning: ${words}`, async () =>
        expect((await mount({ spectra, ...properties })).error.message).to.contain(words));
    }
  });

  describe('with several spectra', () => {
    const series = [1, 2, 3].map((scale) => ({
      ...UV,
      title: `Run ${scale}`,
      y: UV.y.map((value) => scale * value),
    }));

    it("overlays a file's blocks, and shows those that are chosen", async () => {
      const plot = await mount();
      await plot.load(await writeSpectra(series));
      expect(await textsOf(plot)).to.include.members(['Run 1', 'Run 2', 'Run 3']);
      await change(plot, { block: 2 });
      expect([
        plot.spectra.length,
        plot.peaks[0].y,
        (await textsOf(plot)).includes('Run 1'),
      ]).to.deep.equal([3, 3, false]);
      await Object.assign(plot, { block: 7 }).renderComplete;
      expect(plot.error.message).to.contain('from 0 to 2');
    });

    it('overlays columns that spell one unit in their own ways', async () => {
      const plot = await mount();
      await plot.load('nm,Absorbance at 20 C,Absorbance at 40 C\n400,1,2\n410,2,3\n420,1,1');
      expect(await textsOf(plot)).to.include.members(['Absorbance at 20 C', 'Absorbance at 40 C']);
    });

    it('brings each to the units of the first, and normalises them', async () => {
      const other = {
        ...UV,
        title: 'b',
        xUnit: 'um',
        x: UV.x.map((nm) => nm / 1000),
        yUnit: '%T',
        y: UV.y.map((value) => 100 * 10 ** (-2 * value)),
      };
      const plot = await mount({ spectra: [{ ...UV, title: 'a' }, other] });
      expect(plot.yRange[1]).to.be.closeTo(2.1, 1e-9);
      await change(plot, { normalized: true });
      expect(plot.yRange[1]).to.be.closeTo(1.05, 1e-9);
    });

    it('stacks them in lanes, and still reads true values', async () => {
      const plot = await mount({
        spectra: series.slice(0, 2),
        stacked: true,
        legend: 'none',
        peakLabels: 'none',
      });
      const picture = await pictureOf(plot);
      const isFirst = ([red, , blue]) => blue > red + 80;
      expect(Math.max(...picture.find(isFirst).map(([, y]) => y))).to.be.below(
        Math.min(...picture.find(isRed).map(([, y]) => y)),
      );
      await moveTo([(await locatorOf(plot))(300, 0)[0], 60]);
      expect(tooltipOf(plot)).to.match(/Run 1 (1|0\.9\d+) Run 2 (2|1\.9\d+)$/);
    });
  });

  describe('peaks', () => {
    it('have labels that do not collide, and more of them once zoomed', async () => {
      const x = column(400, (index) => 50 + index);
      const plot = await mount({
        spectra: { ...MS, x, y: x.map((mass) => 60 + 40 * Math.sin(mass * mass)) },
        xLabel: ' ',
      });
      const labelBoxes = async () => {
        const host = document.body.appendChild(document.createElement('div'));
        host.append(document.importNode((await svgOf(plot)).documentElement, true));
        const boxes = [...host.querySelectorAll('g[clip-path] text')].map((text) =>
          text.getBoundingClientRect(),
        );
        host.remove();
        return boxes;
      };
      const boxes = await labelBoxes();
      expect(boxes.length).to.be.within(8, 80);
      const touches = (a, b) =>
        a !== b &&
        a.left < b.right &&
        b.left < a.right &&
        a.top < b.bottom - 1 &&
        b.top < a.bottom - 1;
      expect(boxes.filter((box) => boxes.some((other) => touches(box, other)))).to.deep.equal([]);
      plot.xRange = [100.5, 108.5];
      expect(await labelBoxes()).to.have.length(8);
    });

    it("can be the page's own, or stand alone as sticks that broaden", async () => {
      expect(await textsOf(await mount({ spectra: UV, peaks: [{ x: 315, y: 0.5 }] }))).to.include(
        '315',
      );
      const plot = await mount({
        peaks: [
          { x: 10, y: 1 },
          { x: 12, y: 1 },
        ],
      });
      expect(plot.peaks).to.have.length(2);
      await change(plot, { broaden: 'lorentzian', lineWidth: 4 });
      expect(plot.peaks.map(({ x }) => Math.round(10 * x))).to.deep.equal([110]);
    });

    it('are found after the baseline and the smoothing', async () => {
      const tilted = {
        ...UV,
        y: UV.y.map((value, index) => value + index / 500 + (index % 2) * 0.02),
      };
      const plot = await mount({ spectra: tilted, baseline: 'linear', smooth: 11 });
      expect(plot.peaks).to.have.length(1);
      expect(plot.peaks[0].y).to.be.closeTo(1.01, 0.01);
    });
  });

  describe('integrals', () => {
    it('are added by a drag and removed by a click, with areas relative to the first', async () => {
      const plot = await mount({ spectra: NMR, dragMode: 'integrate' });
      const changes = recordEvents(plot, 'integralschange');
      const falling = await locatorOf(plot);
      const at = (shift) => [falling(10 - shift, 0)[0], 150];
      await dragMouse(at(7.5), at(6.5));
      await dragMouse(at(1.5), at(2.5));
      expect(plot.xRange).to.deep.equal([0, 10]);
      expect(plot.integrals[0].area).to.be.closeTo(
        0.05 * Math.sqrt(Math.PI / (4 * Math.LN2)),
        1e-9,
      );
      expect(changes[1].detail.map(({ relative }) => relative.toFixed(6))).to.deep.equal([
        '1.000000',
        '3.000000',
      ]);
      expect(await textsOf(plot)).to.include.members(['1.00', '3.00']);
      await sendMouse({ type: 'click', position: at(7).map(Math.round) });
      expect(plot.integrals.map(({ relative }) => relative)).to.deep.equal([1]);
    });

    it('scale to one that has a value, and draw a step as tall as each area', async () => {
      const plot = await mount(
        { spectra: NMR },
        `integrals='[[6.5, 7.5], {"from": 1.5, "to": 2.5, "value": 6}]'`,
      );
      expect(plot.integrals[0].relative).to.be.closeTo(2, 1e-9);
      const steps = (await svgOf(plot))
        .querySelector('g[clip-path] path[stroke="#d55e00"]')
        .getAttribute('d')
        .split('M')
        .slice(1);
      const rises = steps
        .map((path) => path.split(' ').map(Number))
        .map((numbers) => numbers.at(-1) - numbers[1]);
      expect(rises[1] / rises[0]).to.be.closeTo(3, 0.01);
    });

    it('of a transmittance are of its absorbance, and of sticks their sum', async () => {
      expect(
        (await mount({ spectra: IR, integrals: [[1400, 2000]] })).integrals[0].area,
      ).to.be.closeTo(60 * Math.sqrt(Math.PI / (4 * Math.LN2)), 1e-6);
      expect((await mount({ spectra: MS, integrals: [[40, 60]] })).integrals[0].area).to.equal(130);
    });
  });

  it('exports its tables, its picture and its spectra', async () => {
    const plot = await mount({
      spectra: { ...MS, title: '=cmd' },
      integrals: [
        [40, 50],
        [50, 60],
      ],
    });
    expect(await csvOf(plot, 'peaks')).to.equal('m/z,Intensity\r\n43,100\r\n58,30\r\n');
    expect(await csvOf(plot, 'integrals')).to.equal(
      'From,To,Area,Relative\r\n40,50,100,1\r\n50,60,30,0.3\r\n',
    );
    expect(await csvOf(plot)).to.match(/^m\/z,'=cmd\r\n15,2\r\n/);
    expect(
      (await Picture.fromBlob(await plot.toBlob())).shareDifferingFrom(await pictureOf(plot)),
    ).to.equal(0);
    expect([
      ...(await readSpectra(await plot.toBlob({ type: 'chemical/x-jcamp-dx' })))[0].y,
    ]).to.deep.equal(MS.y);
  });

  it('changes units from its toolbar', async () => {
    const plot = await mount({ spectra: UV, controls: true });
    const menu = plot.shadowRoot.querySelector('select[aria-label="Unit of x"]');
    menu.value = 'eV';
    menu.dispatchEvent(new Event('change'));
    expect(await textsOf(plot)).to.include('Energy (eV)');
  });
});
