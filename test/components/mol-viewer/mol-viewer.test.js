import { expect, fixture, html } from '@open-wc/testing';
import {
  emulateMedia,
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
} from '@web/test-runner-commands';
import '../../../components/index.ts';
import { LabtagsError, setDatabaseUrl, Structure } from '../../../core/index.ts';
import { pdb } from '../../support/pdb.js';
import { centerOf, isRed, Picture } from '../../support/pixels.js';
import { sampleBytes, sampleUrl, SERVER, slowRequests } from '../../support/server.js';
import { eventually, pause, recordEvents, rejection } from '../../support/waiting.js';

const CAPSID = sampleUrl('1a8o.cif.gz');
const PROTEASE = sampleUrl('1hpv.pdb.gz');
const OXYGEN = pdb({
  record: 'HETATM',
  name: 'O1',
  residue: 'LIG',
  chain: 'B',
  number: 7,
  insertionCode: 'A',
});

async function mount(properties = {}) {
  const viewer = await fixture(html`<mol-viewer style="width: 320px; height: 240px"></mol-viewer>`);
  await Object.assign(viewer, properties).renderComplete;
  return viewer;
}

const find = (viewer, selector) => viewer.shadowRoot.querySelector(selector);
const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);

/** The view as the next `viewchange` would report it. */
function viewOf(viewer) {
  const changes = recordEvents(viewer, 'viewchange');
  viewer.rotateBy(0, 0);
  return changes[0].detail;
}

async function drag([fromX, fromY], [toX, toY], button = 'left') {
  await sendMouse({ type: 'move', position: [fromX, fromY] });
  await sendMouse({ type: 'down', button });
  await sendMouse({ type: 'move', position: [toX, toY] });
  await sendMouse({ type: 'up', button });
}

before(() => (document.body.style.margin = '0'));
afterEach(() => resetMouse());

describe('<mol-viewer> loading', () => {
  it('goes from empty through loading to ready, with events that do not bubble', async () => {
    const viewer = await mount();
    expect([viewer.getAttribute('status'), viewer.backend]).to.deep.equal(['empty', 'webgpu']);
    const [loads, progress, bubbled] = [
      recordEvents(viewer, 'load'),
      recordEvents(viewer, 'progress'),
      recordEvents(document.body, 'progress'),
    ];
    viewer.setAttribute('src', CAPSID);
    expect(viewer.getAttribute('status')).to.equal('loading');
    await viewer.renderComplete;
    expect([viewer.getAttribute('status'), viewer.structure.atomCount]).to.deep.equal([
      'ready',
      644,
    ]);
    expect([loads.length, progress.at(-1).loaded, bubbled.length]).to.deep.equal([1, 1, 0]);

    viewer.removeAttribute('src');
    await viewer.renderComplete;
    expect([viewer.status, viewer.structure, (await Picture.of(viewer)).inkShare]).to.deep.equal([
      'empty',
      null,
      0,
    ]);
  });

  it('takes a database entry', async () => {
    setDatabaseUrl('rcsb', `${SERVER}/rcsb`);
    expect((await mount({ src: 'rcsb:4cup' })).structure.properties.id).to.equal('4CUP');
  });

  it('reads an indented inline file, and follows changes to it', async () => {
    const viewer = await mount();
    const script = Object.assign(document.createElement('script'), { type: 'text/plain' });
    script.textContent =
      '\n    data_x\n    _struct.title\n    ;Inline\n    ;\n    loop_ _atom_site.type_symbol _atom_site.Cartn_x _atom_site.Cartn_y _atom_site.Cartn_z\n    N 0 0 0\n  ';
    viewer.append(script);
    await viewer.renderComplete;
    expect(viewer.structure.properties.title).to.equal('Inline');
    script.textContent = OXYGEN;
    await eventually(() => viewer.structure.elements[0] === 8);
  });

  it('shows whichever of src, load() and structure came last', async () => {
    const viewer = await mount();
    viewer.src = CAPSID;
    expect(await viewer.load(OXYGEN)).to.equal(true);
    await viewer.renderComplete;
    expect(viewer.structure.atomCount).to.equal(1);

    const superseded = viewer.load(OXYGEN);
    viewer.src = CAPSID;
    await viewer.renderComplete;
    expect([await superseded, viewer.structure.atomCount]).to.deep.equal([false, 644]);

    viewer.src = PROTEASE;
    viewer.structure = Structure.from({ elements: ['N', 'N'], positions: [0, 0, 0, 1.1, 0, 0] });
    await viewer.renderComplete;
    expect([viewer.status, viewer.structure.atomCount]).to.deep.equal(['ready', 2]);
  });

  it('refuses, as a structure, anything else', async () => {
    expect((await mount({ structure: { atomCount: 1 } })).error.code).to.equal('invalid-argument');
  });

  it('loads before it is in the page', async () => {
    const viewer = document.createElement('mol-viewer');
    await viewer.load(OXYGEN);
    await viewer.renderComplete;
    expect(viewer.status).to.equal('ready');
  });

  it('shows a progress bar whose button cancels, keeping what was there', async () => {
    const viewer = await mount({ src: CAPSID });
    const requests = slowRequests();
    viewer.src = requests.url('1hpv.pdb.gz', 30_000);
    await eventually(() => find(viewer, 'progress')?.checkVisibility({ visibilityProperty: true }));
    find(viewer, '[aria-label="Cancel loading"]').click();
    await viewer.renderComplete;
    expect([viewer.status, viewer.structure.atomCount, find(viewer, 'progress')]).to.deep.equal([
      'ready',
      644,
      null,
    ]);
    await eventually(async () => (await requests.outcomes())[0] === 'aborted');
  });

  it("obeys load()'s signal", async () => {
    const viewer = await mount();
    const url = new URL(slowRequests().url('1hpv.pdb.gz', 30_000));
    expect(await viewer.load(url, { signal: AbortSignal.timeout(50) })).to.equal(false);
    expect([viewer.status, viewer.error]).to.deep.equal(['empty', null]);
  });

  it('names the line of a bad file, and keeps the last structure under the message', async () => {
    const viewer = await mount({ src: CAPSID });
    const errors = recordEvents(viewer, 'error');
    expect(await viewer.load(new File([OXYGEN, 'ATOM      2  CA'], 'cut.pdb'))).to.equal(false);
    expect(errors[0]).to.include({ lineno: 2, bubbles: false, detail: viewer.error });
    expect(viewer.error).to.be.instanceOf(LabtagsError).and.include({ code: 'truncated', line: 2 });
    expect(viewer.error.message).to.contain('cut.pdb').and.contain('Line 2');
    expect([viewer.status, viewer.structure.atomCount]).to.deep.equal(['error', 644]);
  });

  it('reads again when the format changes', async () => {
    const viewer = await mount({ src: PROTEASE, format: 'mmcif' });
    expect(viewer.status).to.equal('error');
    viewer.format = 'pdb';
    await viewer.renderComplete;
    expect(viewer.status).to.equal('ready');
  });
});

describe('<mol-viewer> looks', () => {
  const mistakes = [
    ['representation', 'ribbons', 'Use one of: auto, cartoon'],
    ['color-by', 'mood', 'residue-index'],
    ['layers', '[{select: protein}]', 'JSON array'],
    ['layers', '[{"colour": "chain"}]', 'unknown key "colour"'],
    ['layers', '[{"opacity": 2}]', 'from 0 to 1'],
    ['highlight', 'resi', 'a value after "resi"'],
  ];
  for (const [attribute, value, words] of mistakes) {
    it(`refuse ${attribute}='${value}', and recover when it is removed`, async () => {
      const viewer = await mount({ src: CAPSID });
      const errors = recordEvents(viewer, 'error');
      viewer.setAttribute(attribute, value);
      await viewer.renderComplete;
      expect([viewer.status, errors.length]).to.deep.equal(['error', 1]);
      expect(viewer.error.message).to.contain(words);
      viewer.removeAttribute(attribute);
      await viewer.renderComplete;
      expect(viewer.status).to.equal('ready');
    });
  }

  it('change the picture but not the view', async () => {
    const viewer = await mount({ src: PROTEASE });
    viewer.rotateBy(40, 10);
    await viewer.renderComplete;
    const [view, before] = [viewOf(viewer), await Picture.of(viewer)];
    viewer.setAttribute('color-by', 'secondary-structure');
    await viewer.renderComplete;
    expect((await Picture.of(viewer)).shareDifferingFrom(before)).to.be.above(0.05);
    expect(dot(viewOf(viewer).axes[2], view.axes[2])).to.be.closeTo(1, 1e-9);
  });

  it('warn of a selection that matches nothing, and of B-factors coloured as pLDDT', async () => {
    const viewer = await mount({ src: CAPSID, highlight: 'chain Z', colorBy: 'plddt' });
    expect(viewer.warnings.join()).to.contain('"chain Z" matches no atom').and.contain('pLDDT');
  });

  it("take layers that are a framework's proxies", async () => {
    const viewer = await mount({
      src: CAPSID,
      layers: new Proxy([new Proxy({ select: 'helix' }, {})], {}),
    });
    expect(viewer.status).to.equal('ready');
  });
});

describe('<mol-viewer> camera', () => {
  it('turns by the degrees asked', async () => {
    const viewer = await mount({ src: CAPSID });
    const before = viewOf(viewer).axes;
    viewer.rotateBy(30, 0);
    const after = viewOf(viewer).axes;
    expect(dot(before[2], after[0])).to.be.closeTo(0.5, 1e-9);
    expect(dot(before[1], after[1])).to.be.closeTo(1, 1e-9);
    expect(() => viewer.rotateBy(NaN, 0)).to.throw(LabtagsError);
  });

  it('turns with a drag or a finger, without picking', async () => {
    const viewer = await mount({ src: CAPSID });
    const picks = recordEvents(viewer, 'pick');
    const start = viewOf(viewer).axes;
    await drag([100, 100], [100, 140]);
    const dragged = viewOf(viewer).axes;
    expect(dot(start[2], dragged[1])).to.be.below(-0.5);
    await executeServerCommand(
      'touch',
      [100, 120, 140].map((x) => [[x, 100]]),
    );
    expect(dot(dragged[2], viewOf(viewer).axes[0])).to.be.above(0.3);
    expect(picks).to.be.empty;
  });

  it('keeps the molecule under the pointer in a right drag', async () => {
    const viewer = await mount();
    await viewer.load(OXYGEN);
    await drag([160, 120], [220, 90], 'right');
    await viewer.renderComplete;
    const [x, y] = centerOf((await Picture.of(viewer)).find(isRed));
    expect(Math.hypot(x - 220, y - 90)).to.be.below(3);
  });

  it('works by keyboard', async () => {
    const viewer = await mount({ src: CAPSID });
    const start = viewOf(viewer);
    viewer.focus();
    for (const press of ['ArrowRight', '+', 'Shift+ArrowUp']) await sendKeys({ press });
    const moved = viewOf(viewer);
    expect(dot(start.axes[2], moved.axes[0])).to.be.above(0.1);
    expect(moved.extent[1]).to.be.below(start.extent[1]);
    expect(moved.center).not.to.deep.equal(start.center);
    await sendKeys({ press: 'Home' });
    expect(viewOf(viewer)).to.deep.include({ center: start.center, extent: start.extent });
  });

  it('zooms to a selection and back', async () => {
    const viewer = await mount({ src: PROTEASE });
    const whole = viewOf(viewer);
    const [sulfur] = viewer.structure.select('ligand and element S');
    viewer.zoomTo(`index ${sulfur}`);
    const close = viewOf(viewer);
    for (const [axis, value] of viewer.structure.atom(sulfur).position.entries())
      expect(close.center[axis]).to.be.closeTo(value, 1e-6);
    expect(close.extent[1]).to.be.below(whole.extent[1] / 3);
    expect(() => viewer.zoomTo('chain Z')).to.throw(LabtagsError, 'matches no atom');
    viewer.zoomTo();
    expect(viewOf(viewer).extent).to.deep.equal(whole.extent);
  });

  it('closes in on a double-clicked residue, and backs out on the background', async () => {
    const viewer = await mount({ src: CAPSID, representation: 'spacefill' });
    const doubleClick = (clientX, clientY) =>
      find(viewer, 'canvas').dispatchEvent(
        new MouseEvent('dblclick', { clientX, clientY, bubbles: true }),
      );
    const [, whole] = viewOf(viewer).extent;
    doubleClick(160, 120);
    expect(viewOf(viewer).extent[1]).to.be.below(whole / 2);
    doubleClick(-5000, 0);
    expect(viewOf(viewer).extent[1]).to.equal(whole);
  });

  it('is shared by tags with one sync name, each keeping its own molecule in view', async () => {
    const [leader, follower, loner] = [
      await mount({ src: CAPSID, sync: 'a' }),
      await mount({ src: PROTEASE, sync: 'a' }),
      await mount({ src: CAPSID }),
    ];
    const [led, followed, alone] = [leader, follower, loner].map((viewer) =>
      recordEvents(viewer, 'viewchange'),
    );
    leader.rotateBy(70, 20);
    expect([followed.length, alone.length]).to.deep.equal([1, 0]);
    expect(followed[0].detail.axes).to.deep.equal(led[0].detail.axes);
    await follower.renderComplete;
    expect((await Picture.of(follower)).inkShare).to.be.above(0.05);
  });

  it('spins until told to stop, but not for a reader who prefers reduced motion', async () => {
    const viewer = await mount({ src: CAPSID });
    const changes = recordEvents(viewer, 'viewchange');
    const isStill = async () => {
      await viewer.renderComplete;
      changes.length = 0;
      await pause(400);
      return changes.length === 0;
    };
    viewer.spin = true;
    await eventually(() => changes.length > 3);
    viewer.spin = false;
    expect(await isStill()).to.equal(true);
    await emulateMedia({ reducedMotion: 'reduce' });
    viewer.spin = true;
    expect(await isStill()).to.equal(true);
    await emulateMedia({ reducedMotion: 'no-preference' });
  });
});

describe('<mol-viewer> picking', () => {
  it('names the atom, residue and chain on hover and on pick, and null for the background', async () => {
    const viewer = await mount();
    await viewer.load(OXYGEN);
    const [hovers, picks] = [recordEvents(document, 'hover'), recordEvents(document, 'pick')];
    await sendMouse({ type: 'click', position: [160, 120] });
    await sendMouse({ type: 'move', position: [162, 121] });
    const label = 'O1 · LIG 7A · chain B';
    expect(picks[0].detail).to.include({
      index: 0,
      name: 'O1',
      residueName: 'LIG',
      residueNumber: 7,
      chainId: 'B',
      label,
    });
    expect([
      find(viewer, '.tooltip').textContent,
      find(viewer, '[aria-live]').textContent,
    ]).to.deep.equal([label, label]);

    await sendMouse({ type: 'click', position: [20, 20] });
    for (const events of [hovers, picks])
      expect(events.map(({ detail }) => detail?.name)).to.deep.equal(['O1', undefined]);
    expect(find(viewer, '.tooltip').hidden).to.equal(true);
  });
});

describe('<mol-viewer controls>', () => {
  async function drop(viewer) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await sampleBytes('1hpv.pdb.gz')], '1hpv.pdb.gz'));
    find(viewer, '[role="application"]').dispatchEvent(
      new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
    );
    await viewer.renderComplete;
  }

  it('takes a dropped file, which a tag without controls does not', async () => {
    const viewer = await mount();
    await drop(viewer);
    expect(viewer.status).to.equal('empty');
    viewer.controls = true;
    await drop(viewer);
    expect(viewer.structure.atomCount).to.equal(1631);
  });

  it('resets the view and saves a picture at twice the size', async () => {
    const viewer = await mount({ src: CAPSID, controls: true });
    const whole = viewOf(viewer).extent;
    viewer.zoomTo('index 0');
    find(viewer, '[aria-label="Reset view"]').click();
    expect(viewOf(viewer).extent).to.deep.equal(whole);

    const link = await new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        delete HTMLAnchorElement.prototype.click;
        resolve(this);
      };
      find(viewer, '[aria-label="Save picture"]').click();
    });
    const picture = await Picture.fromBlob(await (await fetch(link.href)).blob());
    expect([link.download, picture.width]).to.deep.equal(['mol-viewer.png', 640]);
    expect(picture.inkShare).to.be.above(0.05);
  });

  it('has an accessible toolbar that fits a phone and sets the looks', async () => {
    const viewer = await mount({ src: CAPSID, controls: true, representation: 'stick' });
    const { left, right, height } = find(viewer, '[part="toolbar"]').getBoundingClientRect();
    expect([left >= 0, right <= 320, height < 40]).to.deep.equal([true, true, true]);
    const menu = find(viewer, '[aria-label="Style"]');
    expect(menu.value).to.equal('stick');
    menu.value = 'spacefill';
    menu.dispatchEvent(new Event('change'));
    expect(viewer.representation).to.equal('spacefill');
    await expect(viewer).to.be.accessible();
  });
});

describe('<mol-viewer>.toBlob', () => {
  it('refuses what it cannot give', async () => {
    expect((await rejection((await mount()).toBlob())).code).to.equal('empty');
    const viewer = await mount({ src: CAPSID });
    const refusals = [{ type: 'image/svg+xml' }, { scale: 0 }, { scale: 100 }].map((options) =>
      rejection(viewer.toBlob(options)),
    );
    expect((await Promise.all(refusals)).map(({ code }) => code)).to.deep.equal([
      'invalid-argument',
      'invalid-argument',
      'too-large',
    ]);
  });
});
