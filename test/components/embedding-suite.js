import { expect } from '@open-wc/testing';
import {
  emulateMedia,
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
} from '@web/test-runner-commands';
import { BUNDLE, closeHostPages, openHostPage as openBarePage } from '../support/host-page.js';
import { centerOf, isRed, Picture } from '../support/pixels.js';
import { sampleUrl, SERVER, slowRequests } from '../support/server.js';
import { eventually, pause, recordEvents } from '../support/waiting.js';

/** Longer than any timer that a tag sets for itself after a change. */
const QUIET_MS = 500;
const LEAST_INK = 0.02;

const partOf = (tag, name) => tag.shadowRoot.querySelector(`[part~="${name}"]`);

async function expectDrawn(tag) {
  await tag.renderComplete;
  expect(tag.status, tag.error?.message).to.equal('ready');
  const picture = await Picture.of(tag);
  expect(picture.inkShare).to.be.above(LEAST_INK);
  return picture;
}

/**
 * What must hold for any tag in someone else's page.
 *
 * - `properties`: what every such tag needs besides its file
 * - `scriptPermissions`: what its documented `script-src` adds
 * - `samples`: two files in samples/, each with the `size` that `sizeOf(tag)` then gives
 * - `move(tag)`: changes the view
 * - `prepareView(tag)`: makes room to zoom out, if there is none at first
 * - `spanOf(detail)`: how much is in view, from a `viewchange`
 * - `target`: a file's `text` with one red mark, and the `label` that a pick gives that mark, and any `properties` needed
 * - `withMarkup(markup, tag)`: such a file whose title and label hold the markup
 */
export function describeEmbedding({
  tagName,
  properties = {},
  scriptPermissions = '',
  samples: [first, second],
  sizeOf,
  move,
  prepareView = () => undefined,
  spanOf,
  target,
  withMarkup,
}) {
  const src = sampleUrl(first.name);

  async function openHostPage(options) {
    const page = await openBarePage(options);
    const add = (name, own, placing) =>
      page.add(name, name === tagName ? { ...properties, ...own } : own, placing);
    return { ...page, add };
  }

  async function openWithTag(options) {
    const page = await openHostPage(options);
    const tag = page.add(tagName, { src });
    await tag.renderComplete;
    return { ...page, tag };
  }

  describe(`<${tagName}> in someone else's page`, () => {
    afterEach(async () => {
      await resetMouse();
      expect(closeHostPages()).to.deep.equal([]);
    });

    describe('the GPU', () => {
      it('draws 40 tags on one device, and those off screen only once seen', async () => {
        const { add, spies } = await openHostPage();
        const style = 'display: block; width: 240px; height: 180px';
        const tags = Array.from({ length: 40 }, () => add(tagName, { src }, { style }));
        await Promise.all(tags.map((tag) => tag.renderComplete));
        expect(tags.map((tag) => tag.backend)).to.deep.equal(tags.map(() => 'webgpu'));
        expect(tags.filter((tag) => partOf(tag, 'canvas'))).to.deep.equal(tags.slice(0, 4));

        for (const tag of tags) {
          tag.scrollIntoView();
          await expectDrawn(tag);
        }
        expect(spies.devices).to.have.length(1);
      });

      it('submits once a frame for all the tags that changed, and not for one off screen', async () => {
        const { add, spies } = await openHostPage();
        const tags = [add(tagName, { src }), add(tagName, { src })];
        const below = add(tagName, { src }, { style: 'display: block; margin-top: 3000px' });
        await Promise.all([...tags, below].map((tag) => tag.renderComplete));
        spies.submits = 0;
        move(below);
        await below.renderComplete;
        expect(spies.submits).to.equal(0);
        tags.forEach(move);
        await Promise.all(tags.map((tag) => tag.renderComplete));
        expect(spies.submits).to.equal(1);
      });

      it('does no work while nothing changes', async () => {
        const { tag, spies } = await openWithTag();
        move(tag);
        await tag.renderComplete;
        Object.assign(spies, { submits: 0, frames: 0 });
        await pause(QUIET_MS);
        await tag.renderComplete;
        expect(spies).to.include({ submits: 0, frames: 0 });
      });

      it('redraws the same view on a new device when the device is lost', async () => {
        const { tag, spies } = await openWithTag();
        move(tag);
        const before = await expectDrawn(tag);
        spies.submits = 0;
        spies.devices[0].destroy();
        await eventually(() => spies.devices.length === 2 && spies.submits > 0);
        expect((await expectDrawn(tag)).shareDifferingFrom(before)).to.equal(0);
        expect(tag.backend).to.equal('webgpu');
      });

      it('turns to Canvas 2D when a lost device cannot be replaced', async () => {
        const { tag, spies, window } = await openWithTag();
        window.GPU.prototype.requestAdapter = () => Promise.resolve(null);
        spies.devices[0].destroy();
        await eventually(() => tag.backend === 'canvas2d');
        await expectDrawn(tag);
      });

      it('turns to Canvas 2D when every device is lost as soon as it draws', async () => {
        const prepare = (window) => {
          const { createCommandEncoder } = window.GPUDevice.prototype;
          window.GPUDevice.prototype.createCommandEncoder = function () {
            this.destroy();
            return createCommandEncoder.call(this);
          };
        };
        const { tag } = await openWithTag({ prepare });
        await eventually(() => tag.backend === 'canvas2d');
        await expectDrawn(tag);
      });

      const failures = {
        'navigator.gpu is missing': (window) => delete window.Navigator.prototype.gpu,
        'there is no adapter': (window) =>
          (window.GPU.prototype.requestAdapter = () => Promise.resolve(null)),
        'the device is refused': (window) =>
          (window.GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error('No'))),
      };
      for (const [situation, prepare] of Object.entries(failures)) {
        it(`draws and moves through Canvas 2D when ${situation}`, async () => {
          const { tag } = await openWithTag({ prepare });
          expect(tag.backend).to.equal('canvas2d');
          const before = await expectDrawn(tag);
          move(tag);
          expect((await expectDrawn(tag)).shareDifferingFrom(before)).to.be.above(LEAST_INK);
        });
      }
    });

    describe('loading', () => {
      it('shows the last src set and aborts the others', async () => {
        const { add } = await openHostPage();
        const requests = slowRequests();
        const tag = add(tagName);
        const loads = recordEvents(tag, 'load');
        for (const count of [1, 2]) {
          tag.src = requests.url(first.name, 20_000 + count);
          await eventually(async () => (await requests.outcomes()).length === count);
        }
        tag.src = requests.url(second.name, 0);
        await tag.renderComplete;
        expect(sizeOf(tag)).to.equal(second.size);
        expect(loads).to.have.length(1);
        expect(await requests.outcomes()).to.deep.equal(['aborted', 'aborted', 'sent']);
      });

      const occasions = {
        'it is seen': (tag) => tag.scrollIntoView(),
        'a script awaits renderComplete': (tag) => tag.renderComplete,
        'a script reads its status': (tag) => tag.status,
        'a script listens for load': (tag) => tag.addEventListener('load', () => undefined),
      };
      for (const [occasion, bringAbout] of Object.entries(occasions)) {
        it(`fetches nothing for a tag off screen until ${occasion}`, async () => {
          const { add, spies } = await openHostPage();
          const requests = slowRequests();
          const tag = add(
            tagName,
            { src: requests.url(first.name, 0) },
            { style: 'margin-top: 3000px' },
          );
          await pause(QUIET_MS);
          expect([await requests.outcomes(), spies.workers, spies.submits]).to.deep.equal([
            [],
            0,
            0,
          ]);
          await bringAbout(tag);
          await eventually(() => tag.getAttribute('status') === 'ready');
        });
      }

      it('takes properties that were set before the tag was defined', async () => {
        const { document } = await openHostPage({
          body: `<${tagName}></${tagName}>`,
          prepare: (window) =>
            Object.assign(window.document.querySelector(tagName), {
              ...properties,
              src,
              theme: 'dark',
            }),
        });
        const { background } = await expectDrawn(document.querySelector(tagName));
        expect(background[0]).to.be.below(50);
      });

      it('shows why a file failed, fires error, and loads the next one', async () => {
        const { add } = await openHostPage();
        const tag = add(tagName);
        const errors = recordEvents(tag, 'error');
        const codes = {
          'samples/absent': 'not-found',
          empty: 'empty',
          html: 'wrong-format',
          dropped: 'network',
          huge: 'too-large',
        };
        for (const [path, code] of Object.entries(codes)) {
          tag.src = `${SERVER}/${path}`;
          await tag.renderComplete;
          expect(tag.error.code).to.equal(code);
          expect(tag.getAttribute('status')).to.equal('error');
          expect(partOf(tag, 'error').textContent.trim()).to.equal(tag.error.message);
          expect(errors.splice(0).map((event) => event.error)).to.deep.equal([tag.error]);
        }
        tag.src = src;
        await expectDrawn(tag);
        expect(tag.error).to.equal(null);
        expect(partOf(tag, 'error')).to.equal(null);
      });

      it('shows markup in a title, a label or a file name as text', async () => {
        const { add, window } = await openHostPage();
        const markup = '<img/src=x/onerror=alert(1)>';
        const tag = add(tagName, { controls: true });
        await tag.load(new window.File(['nonsense'], markup));
        await tag.renderComplete;
        expect(partOf(tag, 'error').textContent).to.contain(markup);
        expect(tag.shadowRoot.querySelector('img')).to.equal(null);

        await tag.load(withMarkup(markup, tag));
        await tag.renderComplete;
        await sendMouse({ type: 'move', position: [160, 120] });
        expect(partOf(tag, 'tooltip').textContent).to.contain(markup);
        expect(tag.shadowRoot.querySelector('[role="application"]').ariaLabel).to.contain(markup);
        expect(tag.shadowRoot.querySelector('img')).to.equal(null);
      });
    });

    describe('coming and going', () => {
      it('leaves nothing behind after 50 mounts', async () => {
        const { add, spies } = await openHostPage();
        const references = [];
        const cycle = async (count) => {
          for (let round = 0; round < count; round++) {
            const tag = add(tagName, { src }, { style: 'width: 80px; height: 60px' });
            await tag.renderComplete;
            expect(spies.live.size).to.be.above(0);
            references.push(new WeakRef(tag));
            tag.remove();
          }
          await pause(QUIET_MS);
          return executeServerCommand('heap-bytes');
        };
        const heapAfterTen = await cycle(10);
        const heapAfterFifty = await cycle(40);
        expect([spies.live.size, spies.observers.size, spies.listeners.length]).to.deep.equal([
          0, 0, 0,
        ]);
        // The engine may hold on to the very last one for a while.
        expect(references.slice(0, -1).filter((reference) => reference.deref())).to.have.length(0);
        expect(heapAfterFifty - heapAfterTen).to.be.below(1e6);
      });

      it('keeps its data and view when moved, or removed and put back', async () => {
        const { tag, document, add } = await openWithTag();
        const loads = recordEvents(tag, 'load');
        move(tag);
        const before = await expectDrawn(tag);
        add('div').append(tag);
        expect((await expectDrawn(tag)).shareDifferingFrom(before)).to.equal(0);
        tag.remove();
        await pause(QUIET_MS);
        document.body.prepend(tag);
        expect((await expectDrawn(tag)).shareDifferingFrom(before)).to.equal(0);
        expect(loads).to.have.length(0);
      });

      it('can be removed while loading, and loads if it comes back', async () => {
        const { add, frame, document } = await openHostPage();
        const requests = slowRequests();
        const tag = add(tagName, { src: requests.url(first.name, 1500) });
        const errors = recordEvents(tag, 'error');
        await eventually(async () => (await requests.outcomes()).length === 1);
        tag.remove();
        await tag.renderComplete;
        frame.style.width = '500px';
        await eventually(async () => (await requests.outcomes())[0] === 'aborted');
        document.body.append(tag);
        await expectDrawn(tag);
        expect(errors).to.have.length(0);
      });

      it('loads while hidden, and draws at the right size when shown', async () => {
        const { add, spies } = await openHostPage();
        const parent = add('div', { hidden: true });
        const tag = add(tagName, { src }, { parent, style: 'width: 100%; height: 100%' });
        await tag.renderComplete;
        expect([tag.status, spies.submits]).to.deep.equal(['ready', 0]);
        parent.hidden = false;
        await expectDrawn(tag);
        expect(partOf(tag, 'canvas')).to.include({ width: 320, height: 240 });
      });
    });

    describe('size', () => {
      const layouts = [
        ['no size', '', '', [640, 480]],
        ['a width alone', '', 'width: 200px', [200, 150]],
        ['a height alone', '', 'height: 150px', [200, 150]],
        ['a narrow parent', 'width: 320px', '', [320, 240]],
        ['a percentage of no height', 'width: 320px', 'width: 100%; height: 100%', [320, 240]],
        ['a flex row', 'display: flex; width: 300px; height: 100px', 'flex: 1', [300, 100]],
        [
          'a flex column',
          'display: flex; flex-direction: column; width: 300px; height: 100px',
          'flex: 1',
          [300, 100],
        ],
        [
          'a grid cell',
          'display: grid; grid-template-columns: 1fr 1fr; width: 400px',
          '',
          [200, 150],
        ],
      ];
      it('has a box like an image in any layout', async () => {
        const { add } = await openHostPage();
        for (const [name, parentStyle, style, size] of layouts) {
          const parent = add('div', {}, { style: parentStyle });
          const tag = add(tagName, {}, { parent, style });
          await tag.renderComplete;
          expect([tag.offsetWidth, tag.offsetHeight], name).to.deep.equal(size);
        }
      });

      it('follows its parent and the pixel ratio by itself', async () => {
        const { add, frame } = await openHostPage();
        const parent = add('div');
        const tag = add(tagName, { src }, { parent, style: 'width: 100%; height: 100%' });
        await tag.renderComplete;
        const canvas = partOf(tag, 'canvas');
        parent.style.width = '200px';
        await eventually(() => canvas.width === 200);
        try {
          await executeServerCommand('pixel-ratio', 2);
          frame.style.width = '781px';
          await eventually(() => canvas.width === 400 && canvas.height === 480, 'a sharper canvas');
        } finally {
          await executeServerCommand('pixel-ratio', 1);
        }
      });
    });

    describe('input', () => {
      it('picks and labels what is under the pointer inside a scaled parent and a shadow root', async () => {
        const { add } = await openHostPage();
        const host = add(
          'div',
          {},
          { style: 'margin: 40px 90px; transform: scale(0.5); transform-origin: 0 0' },
        );
        const tag = add(tagName, target.properties, {
          parent: host.attachShadow({ mode: 'open' }),
          style: 'width: 600px; height: 480px',
        });
        await tag.load(target.text);
        const [x, y] = centerOf((await expectDrawn(tag)).find(isRed));
        const position = [Math.round(x + 90), Math.round(y + 40)];
        const picks = recordEvents(tag, 'pick');
        await sendMouse({ type: 'click', position });
        expect(picks.map(({ detail }) => detail.label)).to.deep.equal([target.label]);

        const { left, right, top, bottom } = partOf(tag, 'tooltip').getBoundingClientRect();
        expect(Math.min(Math.abs(left - position[0]), Math.abs(right - position[0]))).to.be.below(
          10,
        );
        expect(Math.min(Math.abs(top - position[1]), Math.abs(bottom - position[1]))).to.be.below(
          10,
        );
      });

      async function openScrollingPage() {
        const page = await openWithTag();
        prepareView(page.tag);
        page.document.body.style.height = '3000px';
        await sendMouse({ type: 'move', position: [20, 170] });
        return { ...page, changes: recordEvents(page.tag, 'viewchange') };
      }

      it('lets a plain wheel scroll the page', async () => {
        const { window, changes } = await openScrollingPage();
        await executeServerCommand('wheel', 30);
        await eventually(() => window.scrollY > 0);
        expect(changes).to.have.length(0);
      });

      const invitations = {
        'once focused': (tag) => tag.focus(),
        'with Ctrl': () => sendKeys({ down: 'Control' }),
        'with capture-scroll': (tag) => tag.setAttribute('capture-scroll', ''),
      };
      for (const [situation, invite] of Object.entries(invitations)) {
        it(`zooms by the wheel ${situation}`, async () => {
          const { tag, window, changes } = await openScrollingPage();
          await invite(tag);
          await executeServerCommand('wheel', 30);
          await sendKeys({ up: 'Control' });
          await eventually(() => changes.length > 0);
          expect(window.scrollY).to.equal(0);
        });
      }

      it('lets a vertical swipe scroll the page, and zooms by a pinch', async () => {
        const { tag, window, changes } = await openScrollingPage();
        const pinch = [60, 50, 40, 30].map((reach) => [
          [160 - reach, 120],
          [160 + reach, 120],
        ]);
        await executeServerCommand('touch', pinch);
        await tag.renderComplete;
        expect(spanOf(changes.at(-1).detail)).to.be.above(1.6 * spanOf(changes[0].detail));

        await executeServerCommand(
          'touch',
          [220, 190, 160, 130, 100].map((y) => [[160, y]]),
        );
        await eventually(() => window.scrollY > 0);
      });
    });

    describe('the script', () => {
      it('reads in a worker though it comes from another origin', async () => {
        const { tag, spies, window } = await openWithTag();
        await expectDrawn(tag);
        expect(spies.workers).to.be.above(0);
        const fetchedByPage = window.performance
          .getEntriesByType('resource')
          .map(({ name }) => name);
        expect(fetchedByPage.filter((name) => name.includes('/read-'))).to.deep.equal([]);
      });

      it('works on the main thread where there are no workers', async () => {
        await expectDrawn((await openWithTag({ prepare: (window) => delete window.Worker })).tag);
      });

      const policy = (text) => ({
        head: `<meta http-equiv="Content-Security-Policy" content="${text}">`,
      });
      const STRICT = `default-src 'none'; script-src ${SERVER} ${scriptPermissions}; connect-src ${SERVER}`;

      it('breaks no rule of the documented CSP', async () => {
        const { tag, spies } = await openWithTag(policy(`${STRICT}; worker-src ${SERVER} blob:`));
        tag.controls = true;
        await sendMouse({ type: 'click', position: [160, 120] });
        await expectDrawn(tag);
        expect(spies.workers).to.be.above(0);
      });

      it('still works under a CSP that forbids workers', async () => {
        const { tag, spies } = await openWithTag(policy(STRICT));
        await expectDrawn(tag);
        expect([...new Set(spies.faults.splice(0))]).to.deep.equal(['CSP: worker-src']);
      });

      it('can be loaded twice', async () => {
        const { addScript, add } = await openHostPage();
        await addScript(`${BUNDLE}?again`);
        await expectDrawn(add(tagName, { src }));
      });
    });

    describe('the theme', () => {
      const brightness = async (tag) => (await Picture.of(tag)).background[1];

      it("follows the page's color-scheme by itself, unless told otherwise", async () => {
        const { tag, document } = await openWithTag();
        expect(await brightness(tag)).to.equal(255);
        document.body.style.colorScheme = 'dark';
        await eventually(async () => (await brightness(tag)) < 50);
        tag.theme = 'light';
        await tag.renderComplete;
        expect(await brightness(tag)).to.equal(255);
      });

      it("follows the reader's preference only in a page that does", async () => {
        const { tag, document } = await openWithTag();
        try {
          await emulateMedia({ colorScheme: 'dark' });
          await tag.renderComplete;
          expect(await brightness(tag)).to.equal(255);
          document.body.style.colorScheme = 'light dark';
          await eventually(async () => (await brightness(tag)) < 50);
        } finally {
          await emulateMedia({ colorScheme: 'light' });
        }
        await eventually(async () => (await brightness(tag)) === 255);
      });

      it('takes any CSS colour as --labtags-background, or lets the page through', async () => {
        const { tag, document } = await openWithTag();
        tag.style.setProperty('--labtags-background', 'hwb(120 0% 0%)');
        await eventually(async () => String((await Picture.of(tag)).background) === '0,255,0,255');
        document.body.style.background = 'rgb(0 0 255)';
        tag.style.setProperty('--labtags-background', 'transparent');
        expect((await expectDrawn(tag)).background).to.deep.equal([0, 0, 255, 255]);
      });
    });
  });
}
