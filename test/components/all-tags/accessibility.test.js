import { expect } from '@open-wc/testing';
import { emulateMedia, sendKeys } from '@web/test-runner-commands';
import axeSource from 'axe-core/axe.min.js?raw';
import { BUSY_TAGS, EVERY_TAG, spokenBy, stageOf } from '../../support/all-tags.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { Picture } from '../../support/pixels.js';
import { sampleUrl } from '../../support/server.js';
import { eventually, recordEvents } from '../../support/waiting.js';

const STANDARDS = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
const CONTROLS = 'button, select, input, [tabindex]';
const WATER = '3\n\nO 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n';

async function open(tagName, properties = EVERY_TAG[tagName], style = undefined) {
  const page = await openHostPage();
  const tag = page.add(tagName, properties, { style });
  await tag.renderComplete;
  return { ...page, tag };
}

/** Presses a key, and returns what is then said. */
async function pressAndListen(tag, key) {
  const before = spokenBy(tag);
  await sendKeys({ press: key });
  await eventually(() => spokenBy(tag) !== before, `something new to be said after ${key}`);
  return spokenBy(tag);
}

async function findViolations({ window, tag }) {
  if (!window.axe) window.eval(axeSource);
  const { violations, passes } = await window.axe.run(tag, {
    runOnly: window.Array.from(STANDARDS),
  });
  expect(passes.map(({ id }) => id)).to.include('aria-allowed-attr');
  // WCAG's rule on the size of targets excepts those whose places are the data.
  const isExcepted = (id, { html }) => id === 'target-size' && html.includes('"curve-point"');
  return [...violations].flatMap(({ id, nodes }) =>
    [...nodes]
      .filter((node) => !isExcepted(id, node))
      .map(({ failureSummary, html }) => `${id}: ${failureSummary} ${html}`),
  );
}

describe('accessibility', () => {
  afterEach(async () => {
    await emulateMedia({ forcedColors: 'none', reducedMotion: 'no-preference' });
    expect(closeHostPages()).to.deep.equal([]);
  });

  for (const [tagName, properties] of [...Object.entries(EVERY_TAG), ...BUSY_TAGS]) {
    it(`passes axe, fits 320 px and can be tabbed through: <${tagName} ${Object.keys(properties).join(' ')}>`, async () => {
      const page = await open(tagName, { ...properties, controls: true });
      const { tag } = page;
      expect(tag.error?.message).to.equal(undefined);
      for (const theme of ['light', 'dark']) {
        tag.theme = theme;
        await tag.updateComplete;
        expect(await findViolations(page)).to.deep.equal([]);
      }

      const controls = [...tag.shadowRoot.querySelectorAll(CONTROLS)].filter(
        (control) => !control.disabled && control.checkVisibility(),
      );
      for (const control of controls) {
        const { left, right, top, bottom } = control.getBoundingClientRect();
        expect(left >= 0 && right <= 320 && top >= 0 && bottom <= 240, control.outerHTML).to.equal(
          true,
        );
      }
      expect(tag.shadowRoot.querySelector('[part="toolbar"]').offsetHeight).to.be.below(70);

      const next = page.add('button');
      tag.focus();
      for (const control of controls) {
        expect(tag.shadowRoot.activeElement === control, control.outerHTML).to.equal(true);
        await sendKeys({ press: 'Tab' });
      }
      expect(page.document.activeElement === next).to.equal(true);
    });
  }

  for (const tagName of Object.keys(EVERY_TAG)) {
    describe(`<${tagName}>`, () => {
      it('passes axe when empty and when it has failed', async () => {
        const page = await open(tagName, {});
        expect(await findViolations(page)).to.deep.equal([]);
        await page.tag.load(new page.window.URL(sampleUrl('absent')));
        await page.tag.renderComplete;
        expect(page.tag.shadowRoot.querySelector('[role="alert"]').textContent).to.contain(
          'absent',
        );
        expect(await findViolations(page)).to.deep.equal([]);
      });

      it('steps to and fro through what it shows, and picks, by keyboard', async () => {
        const { tag } = await open(tagName);
        const [hovers, picks] = ['hover', 'pick'].map((type) => recordEvents(tag, type));
        tag.focus();
        const first = await pressAndListen(tag, 'n');
        await pressAndListen(tag, 'n');
        expect(await pressAndListen(tag, 'p')).to.equal(first);
        await sendKeys({ press: 'Enter' });
        expect(picks.map(({ detail }) => detail.index)).to.deep.equal([hovers[0].detail.index]);
        expect(spokenBy(tag)).to.equal(first);
        await sendKeys({ press: 'Escape' });
        expect(tag.shadowRoot.querySelector('[part="tooltip"]').hidden).to.equal(true);
      });

      it('picks where its steps lead, though the keys come before their code has loaded', async () => {
        const { tag, window } = await open(tagName);
        const [hovers, picks] = ['hover', 'pick'].map((type) => recordEvents(tag, type));
        for (const key of ['n', 'Enter', 'n', 'Enter'])
          stageOf(tag).dispatchEvent(new window.KeyboardEvent('keydown', { key, bubbles: true }));
        await eventually(() => picks.length === 2, 'two picks');
        const indicesOf = (events) => events.map(({ detail }) => detail?.index);
        expect(new Set(indicesOf(picks)).size).to.equal(2);
        expect(indicesOf(picks)).to.deep.equal(indicesOf(hovers));
      });

      it('zooms and moves by keyboard, and returns by Home or by resetView', async () => {
        const { tag } = await open(tagName);
        const changes = recordEvents(tag, 'viewchange');
        const view = () => JSON.stringify(changes.at(-1).detail);
        tag.focus();
        const views = [];
        for (const key of ['Home', '+', 'ArrowLeft', 'Home', '+']) {
          await sendKeys({ press: key });
          views.push(view());
        }
        tag.resetView();
        expect(new Set(views).size).to.equal(3);
        expect([views[3], view()]).to.deep.equal([views[0], views[0]]);
      });

      it('is called by its alt, and then by its own description', async () => {
        const { tag } = await open(tagName);
        const own = stageOf(tag).ariaLabel;
        tag.alt = 'Figure 2';
        await tag.renderComplete;
        expect(stageOf(tag).ariaLabel).to.equal('Figure 2');
        expect(stageOf(tag).ariaDescription).to.contain(own).and.to.contain('Arrow keys');
      });

      it("takes the reader's forced colours in place of the page's", async () => {
        const { tag } = await open(tagName, undefined, 'width: 320px; --labtags-background: #f0f');
        await emulateMedia({ forcedColors: 'active' });
        await eventually(
          async () => String((await Picture.of(tag)).background) === '255,255,255,255',
        );
        expect((await Picture.of(tag)).inkShare).to.be.above(0.02);
      });
    });
  }

  describe('descriptions', () => {
    const cases = [
      ['mol-viewer', undefined, /^HIV CAPSID.*: 644 atoms, 158 residues, 1 chain$/],
      ['mol-viewer', { smiles: 'CCO' }, /: 9 atoms, 2 C, 1 O, 6 H$/],
      ['md-runner', undefined, /^Simulation of .*\d+ atoms/],
      [
        'spectrum-plot',
        undefined,
        /^An ester, simulated\. IR spectrum\. Strongest peaks near 174\d cm⁻¹, 124\d cm⁻¹, 104\d cm⁻¹/,
      ],
      ['ternary-plot', undefined, /^Ternary plot of .*clay.*, with \d+ points$/],
    ];
    for (const [tagName, properties, expected] of cases)
      it(`says what <${tagName}> shows: ${expected}`, async () => {
        expect(stageOf((await open(tagName, properties)).tag).ariaLabel).to.match(expected);
      });

    it("gives a chart's own extremes, and not its axes', as rows come", async () => {
      const series = [{ type: 'bar', label: 'Yield', x: [2, 3, 4], y: [5, 7.5, 6] }];
      const { tag } = await open('gpu-chart', { series, xLabel: 'Day', yLabel: 'Mass' });
      expect(stageOf(tag).ariaLabel).to.equal('Bar chart of Yield by Day');
      expect(stageOf(tag).ariaDescription).to.contain('3 points. Day: 2 to 4. Mass: 5 to 7.5.');
      tag.appendData(0, { x: 5, y: 9 });
      await tag.renderComplete;
      expect(stageOf(tag).ariaDescription).to.contain('4 points. Day: 2 to 5. Mass: 5 to 9.');
    });

    it("gives a pie's shares, the largest first", async () => {
      const { tag } = await open('gpu-chart', {
        series: [{ type: 'pie', x: ['A', 'B'], y: [1, 3] }],
      });
      expect(stageOf(tag).ariaDescription).to.contain('B 75%, A 25%');
    });
  });

  describe('by keyboard alone', () => {
    const kinds = {
      line: { x: [1, 2, 3], y: [5, 9, 2] },
      bar: { x: ['a', 'b', 'c'], y: [5, 9, 2] },
      scatter: { x: [3, 1, 2], y: [5, 9, 2] },
      pie: { x: ['a', 'b', 'c'], y: [5, 9, 2] },
      heatmap: { z: [[5, 9, 2]] },
    };
    for (const [type, columns] of Object.entries(kinds))
      it(`reaches every datum of a ${type} chart`, async () => {
        const { tag } = await open('gpu-chart', { series: [{ type, ...columns }] });
        const hovers = recordEvents(tag, 'hover');
        tag.focus();
        for (let count = 0; count < 3; count++) await pressAndListen(tag, 'n');
        expect(hovers.map(({ detail }) => detail.index)).to.have.members([0, 1, 2]);
      });

    it('measures a distance', async () => {
      const { tag } = await open('mol-viewer', { measure: 'distance' });
      await tag.load(WATER);
      await tag.renderComplete;
      tag.focus();
      await pressAndListen(tag, 'n');
      await sendKeys({ press: 'Enter' });
      await pressAndListen(tag, 'n');
      expect(await pressAndListen(tag, 'Enter')).to.equal('0.96 Å');
    });

    it('steps by residues with Shift, and brings an atom that is out of sight into view', async () => {
      const { tag } = await open('mol-viewer', {
        src: sampleUrl('peptide.pdb'),
        representation: 'stick',
      });
      tag.zoomTo(`index ${tag.structure.atomCount - 1}`);
      const hovers = recordEvents(tag, 'hover');
      tag.focus();
      for (const key of ['n', 'Shift+N']) await pressAndListen(tag, key);
      const residues = hovers.flatMap(({ detail }) => detail?.residueIndex ?? []);
      expect(residues).to.deep.equal([0, 1]);
      const { left, top } = tag.shadowRoot.querySelector('.atom-ring').getBoundingClientRect();
      expect(left > -10 && left < 320 && top > -10 && top < 240).to.equal(true);
    });

    it("steps through a spectrum's peaks, and integrates from one to the next", async () => {
      const { tag } = await open(
        'spectrum-plot',
        { ...EVERY_TAG['spectrum-plot'], dragMode: 'integrate' },
        'width: 700px',
      );
      tag.focus();
      for (const key of ['n', 'Enter', 'n'])
        await (key === 'n' ? pressAndListen(tag, key) : sendKeys({ press: key }));
      expect(await pressAndListen(tag, 'Enter')).to.equal('Integrals: 1.00');
      const [to, from] = tag.peaks.map(({ x }) => x).reverse();
      expect(tag.integrals[0].from).to.be.closeTo(from, 0.01);
      expect(tag.integrals[0].to).to.be.closeTo(to, 0.01);
    });
  });

  it('starts nothing moving for a reader who prefers reduced motion, until they ask', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const { add } = await openHostPage();
    const runner = add('md-runner', { ...EVERY_TAG['md-runner'], autoplay: true, spin: true });
    const viewer = add('mol-viewer', { autoplay: true, spin: true });
    const turns = [runner, viewer].map((tag) => recordEvents(tag, 'viewchange'));
    await viewer.load(WATER + WATER);
    for (const tag of [runner, viewer]) {
      await tag.renderComplete;
      expect(tag.playing).to.equal(false);
      tag.focus();
      await sendKeys({ press: 'Space' });
      expect(tag.playing).to.equal(true);
    }
    expect(turns.flat()).to.have.length(0);
  });
});
