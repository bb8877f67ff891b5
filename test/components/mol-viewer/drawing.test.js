import { expect } from '@open-wc/testing';
import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { buildAssembly, readStructure, writeStructure } from '../../../core/index.ts';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { pdb } from '../../support/pdb.js';
import { centerOf, isBlue, isRed, Picture } from '../../support/pixels.js';
import { sampleUrl } from '../../support/server.js';
import { eventually, recordEvents } from '../../support/waiting.js';

const atom = (name, at, number = 1) => ({ record: 'HETATM', residue: 'LIG', name, at, number });
const isGreen = ([red, green, blue]) => green > 1.5 * red && green > 1.5 * blue;
const luminance = ([red, green, blue]) => red + green + blue;

const BACKENDS = {
  webgpu: () => undefined,
  canvas2d: (window) => delete window.Navigator.prototype.gpu,
};

async function show(backend, text, properties = {}) {
  const page = await openHostPage({ prepare: BACKENDS[backend] });
  const viewer = page.add('mol-viewer', properties);
  if (text) await viewer.load(text);
  await viewer.renderComplete;
  expect([viewer.status, viewer.backend]).to.deep.equal(['ready', backend]);
  return viewer;
}

async function pictureOf(viewer) {
  await viewer.renderComplete;
  return Picture.of(viewer);
}

afterEach(async () => {
  await resetMouse();
  expect(closeHostPages()).to.deep.equal([]);
});

for (const backend of Object.keys(BACKENDS)) {
  describe(`<mol-viewer> on ${backend}`, () => {
    const NEAR_AND_FAR = pdb(atom('O1', [-3, 0, 6], 1), atom('N1', [3, 0, -6], 2));
    const faceOn = (viewer, settings) =>
      viewer.restoreView({
        format: 'labtags-view',
        version: 1,
        camera: {
          center: [0, 0, 0],
          axes: [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
          ],
          extent: [8, 6],
          slab: null,
        },
        settings: { representation: 'spacefill', ...settings },
      });

    it('draws near and far at one scale when orthographic', async () => {
      const viewer = await show(
        backend,
        NEAR_AND_FAR.replaceAll('N1', 'O2').replace(/ N( *\n)/, ' O$1'),
      );
      const spans = async (projection) => {
        await faceOn(viewer, { projection });
        const row = (await pictureOf(viewer)).ink.filter(([, y]) => y === 120).map(([x]) => x);
        return [row.filter((x) => x < 160), row.filter((x) => x >= 160)];
      };
      const [near, far] = await spans('perspective');
      expect(near.length).to.be.above(1.3 * far.length);
      for (const [side, span] of (await spans('orthographic')).entries()) {
        expect(span.length).to.be.closeTo(2 * 20 * 1.52, 2);
        expect((span[0] + span.at(-1)) / 2).to.be.closeTo(side ? 220 : 100, 1);
      }
    });

    it('clips in front and behind, for the eye and for the pointer', async () => {
      const viewer = await show(backend, NEAR_AND_FAR);
      await faceOn(viewer, { clip: 9, projection: 'orthographic' });
      expect((await pictureOf(viewer)).inkShare).to.be.above(0.05);
      viewer.clip = 4;
      expect((await pictureOf(viewer)).inkShare).to.equal(0);
      const picks = recordEvents(viewer, 'pick');
      for (const x of [100, 220]) await sendMouse({ type: 'click', position: [x, 120] });
      expect(picks.map(({ detail }) => detail)).to.deep.equal([null, null]);
    });

    it('draws the copies of an assembly as it would the atoms themselves', async () => {
      const structure = await readStructure(new URL(sampleUrl('1a8o.cif.gz')));
      const viewer = await show(backend, null, { src: sampleUrl('1a8o.cif.gz'), colorBy: '#48f' });
      const [view, copied] = [viewer.saveView(), await pictureOf(viewer)];
      await viewer.load(await writeStructure(buildAssembly(structure), 'mmcif'));
      await viewer.restoreView(view);
      expect(copied.inkShare).to.be.above(0.05);
      expect((await pictureOf(viewer)).shareDifferingFrom(copied)).to.be.below(0.004);
    });

    it('draws labels and measurements, also in a saved picture', async () => {
      const viewer = await show(backend, NEAR_AND_FAR);
      const inkBetween = async (settings) => {
        await faceOn(viewer, { projection: 'orthographic', ...settings });
        return (await Picture.fromBlob(await viewer.toBlob())).ink.filter(
          ([x]) => Math.abs(x - 160) < 20,
        ).length;
      };
      expect(await inkBetween({})).to.equal(0);
      expect(await inkBetween({ labels: [{ select: 'all', text: '<b>' }] })).to.be.above(30);
      expect(await inkBetween({ measurements: [[0, 1]] })).to.be.above(60);
    });

    it('draws each representation differently, spacefill the fullest and lines the thinnest', async () => {
      const viewer = await show(backend, null, { src: sampleUrl('1a8o.cif.gz') });
      const shares = [];
      for (const representation of ['line', 'stick', 'spacefill', 'ball-stick', 'cartoon']) {
        viewer.representation = representation;
        shares.push((await pictureOf(viewer)).inkShare);
      }
      expect(shares.slice(0, 3)).to.deep.equal(shares.slice(0, 3).toSorted((a, b) => a - b));
      expect(new Set(shares).size).to.equal(5);
      expect(Math.min(...shares)).to.be.above(0.03);
    });

    it('never draws a mirror image', async () => {
      // Seen from the carbon's side of their plane, O → N → Cl runs anticlockwise.
      const corners = [
        atom('O', [3, 0, 0]),
        atom('N', [-1.5, 2.2, 0]),
        { ...atom('CL', [-1.5, -2.2, 0]), element: 'CL' },
      ];
      const viewer = await show(backend, pdb(corners, atom('C', [0, 0, 0.5])));
      const changes = recordEvents(viewer, 'viewchange');
      for (const yaw of [0, 180]) {
        viewer.rotateBy(yaw, 0);
        const picture = await pictureOf(viewer);
        const [[x0, y0], [x1, y1], [x2, y2]] = [isRed, isBlue, isGreen].map((test) =>
          centerOf(picture.find(test)),
        );
        const isAnticlockwise = (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0) < 0;
        expect(isAnticlockwise).to.equal(changes.at(-1).detail.axes[2][2] > 0);
      }
    });

    it('shows, and picks, the nearer of two atoms in line', async () => {
      const viewer = await show(backend, pdb(atom('O', [-3, 0, 0]), atom('N', [3, 0, 0])), {
        representation: 'spacefill',
      });
      const isOxygenLeft = centerOf((await pictureOf(viewer)).find(isRed))[0] < 160;
      const picks = recordEvents(viewer, 'pick');
      // Turning to the right brings what was on the left to the front.
      for (const [yaw, isOxygenInFront] of [
        [90, isOxygenLeft],
        [180, !isOxygenLeft],
      ]) {
        viewer.rotateBy(yaw, 0);
        expect((isOxygenInFront ? isRed : isBlue)((await pictureOf(viewer)).at(160, 130))).to.equal(
          true,
        );
        await sendMouse({ type: 'click', position: [160, 120 + yaw / 10] });
        expect(picks.at(-1).detail.element).to.equal(isOxygenInFront ? 'O' : 'N');
      }
    });

    it('picks a cartoon exactly where it is drawn', async () => {
      const layers = [
        { select: 'chain A', colorBy: '#f00' },
        { select: 'chain B', colorBy: '#00f' },
      ];
      const viewer = await show(backend, null, { src: sampleUrl('1hpv.pdb.gz'), layers });
      const picture = await pictureOf(viewer);
      const stage = viewer.shadowRoot.querySelector('canvas');
      let chain;
      viewer.addEventListener('hover', ({ detail }) => (chain = detail?.chainId));
      const shareNamed = (test, wanted) => {
        const reach = wanted ? 1 : 5;
        const isInside = (_, x, y) =>
          x % 3 === 0 &&
          y % 3 === 0 &&
          [
            [0, 0],
            [-reach, 0],
            [reach, 0],
            [0, -reach],
            [0, reach],
          ].every(([dx, dy]) => test(picture.at(x + dx, y + dy)));
        const places = picture.find(isInside);
        const named = places.filter(([x, y]) => {
          stage.dispatchEvent(
            new PointerEvent('pointermove', { clientX: x + 0.5, clientY: y + 0.5, bubbles: true }),
          );
          return chain === wanted;
        });
        return named.length / places.length;
      };
      expect(shareNamed(isRed, 'A')).to.be.above(0.95);
      expect(shareNamed(isBlue, 'B')).to.be.above(0.95);
      expect(shareNamed((color) => luminance(color) === 765, undefined)).to.be.above(0.98);
    });

    it('shades a sphere, and fades what is farther towards the background', async () => {
      const viewer = await show(backend, pdb(atom('O', [-12, 0, 0]), atom('O', [12, 0, 0], 2)), {
        representation: 'spacefill',
      });
      viewer.rotateBy(50, 0);
      const picture = await pictureOf(viewer);
      const [near, far] = [(x) => x < 160, (x) => x > 160].map((isOnSide) =>
        centerOf(picture.ink.filter(([x]) => isOnSide(x))),
      );
      expect(luminance(picture.at(...far))).to.be.above(luminance(picture.at(...near)) + 60);
      expect(luminance(picture.at(near[0] - 4, near[1] - 5))).to.be.above(
        luminance(picture.at(near[0] + 8, near[1] + 8)) + 40,
      );
    });

    it('lets a translucent layer show what is inside', async () => {
      const layers = (opacity) => [
        { representation: 'ball-stick', colorBy: '#f00' },
        { representation: 'spacefill', colorBy: '#00f', opacity },
      ];
      const viewer = await show(backend, pdb(atom('O', [0, 0, 0])), { layers: layers(1) });
      expect(isBlue((await pictureOf(viewer)).at(160, 120))).to.equal(true);
      viewer.layers = layers(0.2);
      const picture = await pictureOf(viewer);
      expect(isRed(picture.at(160, 120))).to.equal(true);
      expect(picture.at(160, 160)[2] - picture.at(160, 160)[0]).to.be.within(20, 70);
    });

    it('gives the picture on screen as a PNG, at any scale and while hidden', async () => {
      const viewer = await show(backend, null, { src: sampleUrl('1a8o.cif.gz') });
      const blob = await viewer.toBlob();
      expect(blob.type).to.equal('image/png');
      const onScreen = await pictureOf(viewer);
      expect((await Picture.fromBlob(blob)).shareDifferingFrom(onScreen)).to.be.below(0.005);
      expect(await Picture.fromBlob(await viewer.toBlob({ scale: 2 }))).to.include({
        width: 640,
        height: 480,
      });
      viewer.hidden = true;
      expect((await Picture.fromBlob(await viewer.toBlob())).inkShare).to.be.closeTo(
        onScreen.inkShare,
        0.03,
      );
    });
  });
}

describe('<mol-viewer> on webgpu alone', () => {
  it('cuts two overlapping spheres along their true seam', async () => {
    const viewer = await show('webgpu', pdb(atom('O', [-0.6, 0, 0]), atom('O', [0.6, 0, 0], 2)), {
      layers: [
        { representation: 'spacefill', select: 'resi 1', colorBy: '#f00' },
        { representation: 'spacefill', select: 'resi 2', colorBy: '#00f' },
      ],
    });
    const picture = await pictureOf(viewer);
    expect(picture.find(isRed).length / picture.find(isBlue).length).to.be.closeTo(1, 0.05);
    for (const y of [90, 120, 150])
      expect(isRed(picture.at(157, y))).not.to.equal(isRed(picture.at(162, y)));
  });

  it('smooths edges at rest', async () => {
    const viewer = await show('webgpu', pdb(atom('O', [0, 0, 0])), { representation: 'spacefill' });
    viewer.style.setProperty('--labtags-background', 'transparent');
    const picture = await Picture.fromBlob(await viewer.toBlob());
    expect(picture.find(([, , , alpha]) => alpha > 0 && alpha < 255).length).to.be.above(100);
  });

  it('darkens a crevice, but not an open surface', async () => {
    const ring = [0, 1, 2, 3, 4, 5].map((step) =>
      atom('C', [3 * Math.cos(step * 1.047), 3 * Math.sin(step * 1.047), 0], 2),
    );
    const layers = (opacity) => [
      { representation: 'spacefill', select: 'resi 1' },
      { representation: 'spacefill', select: 'resi 2', opacity },
    ];
    const viewer = await show('webgpu', pdb(atom('O', [0, 0, 0]), ring), { layers: layers(0) });
    const open = await pictureOf(viewer);
    viewer.layers = layers(1);
    const enclosed = await pictureOf(viewer);
    const places = enclosed.find((color, x, y) => isRed(color) && isRed(open.at(x, y)));
    const losses = places.map((place) => open.at(...place)[0] - enclosed.at(...place)[0]);
    expect(Math.max(...losses)).to.be.above(20);
    expect(Math.min(...losses)).to.be.within(-2, 2);
  });

  it('finishes a full picture by itself once the view comes to rest', async () => {
    const viewer = await show('webgpu', null, {
      src: sampleUrl('1hpv.pdb.gz'),
      representation: 'spacefill',
    });
    viewer.rotateBy(30, 0);
    const full = await Picture.fromBlob(await viewer.toBlob());
    await eventually(async () => (await Picture.of(viewer)).shareDifferingFrom(full) < 0.005);
  });
});

describe('<mol-viewer> outlines', () => {
  it('ring an atom in a dark line', async () => {
    const viewer = await show('webgpu', pdb(atom('H1', [0, 0, 0])), {
      representation: 'spacefill',
    });
    const darkCount = async () =>
      (await pictureOf(viewer)).find((color) => luminance(color) < 180).length;
    expect(await darkCount()).to.equal(0);
    viewer.outline = true;
    expect(await darkCount()).to.be.above(150);
  });
});
