import { expect } from '@open-wc/testing';
import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { DIMER } from '../../support/formats.js';
import { closeHostPages } from '../../support/host-page.js';
import { pdb } from '../../support/pdb.js';
import { centerOf, isBlue, isRed, Picture } from '../../support/pixels.js';
import { sampleUrl } from '../../support/server.js';
import { BACKENDS, change, find, lookDownZ, openViewer, xyz } from '../../support/viewers.js';
import { gridOf } from '../../support/volumes.js';
import { eventually, recordEvents } from '../../support/waiting.js';

const PAIR = xyz('N -2 0 0', 'O 2 0 0');
const IONS =
  'ATOM      1  C1  LIG     1      -2.000   0.000   0.000  4.0000 1.7000\nATOM      2  C2  LIG     1       2.000   0.000   0.000 -4.0000 1.7000\n';

afterEach(async () => {
  await resetMouse();
  expect(closeHostPages()).to.deep.equal([]);
});

for (const [backend, pageOptions] of Object.entries(BACKENDS)) {
  describe(`<mol-viewer>'s surfaces on ${backend}`, () => {
    async function open(text, properties) {
      const { viewer } = await openViewer(properties, text, pageOptions);
      await lookDownZ(viewer);
      expect([viewer.backend, viewer.error]).to.deep.equal([backend, null]);
      return viewer;
    }

    it('bridge the gap between atoms, in their colours, and are picked as them', async () => {
      const viewer = await open(PAIR, { representation: 'surface' });
      const picture = await Picture.of(viewer);
      expect([isBlue(picture.at(120, 120)), isRed(picture.at(200, 120))]).to.deep.equal([
        true,
        true,
      ]);
      expect(picture.at(158, 120)).not.to.deep.equal(picture.background);
      const picks = recordEvents(viewer, 'pick');
      for (const x of [152, 168, 280]) await sendMouse({ type: 'click', position: [x, 120] });
      expect(picks.map(({ detail }) => detail?.name)).to.deep.equal(['N', 'O', undefined]);
    });

    it('have the radius of their kind', async () => {
      const viewer = await open(xyz('C 0 0 0'), {});
      for (const [representation, radius] of [
        ['surface', 1.7],
        ['accessible-surface', 3.1],
        ['gaussian-surface', 1.7],
      ]) {
        await change(viewer, { representation });
        expect(Math.sqrt((await Picture.of(viewer)).ink.length / Math.PI) / 20).to.be.closeTo(
          radius,
          0.06,
        );
      }
    });

    it('are blue where the potential is positive and red where it is negative, with a legend', async () => {
      const viewer = await open(IONS, { colorBy: 'potential' });
      const picture = await Picture.of(viewer);
      expect([
        isBlue(picture.at(100, 120)),
        isRed(picture.at(220, 120)),
        viewer.warnings,
      ]).to.deep.equal([true, true, []]);
      expect(find(viewer, '[part=legend]').ariaLabel).to.equal(
        'Colours from −10 to 10 kcal/(mol e)',
      );
      await change(viewer, { colorRange: '-1000 1000' });
      expect(isBlue((await Picture.of(viewer)).at(100, 120))).to.equal(false);
    });

    it('take their colours from a volume, which is then not drawn', async () => {
      const volume = gridOf((x, y) => y);
      const viewer = await open(PAIR, {
        representation: 'surface',
        colorBy: 'volume',
        volume,
        colorMap: '#f00 #00f',
        colorRange: [-0.1, 0.1],
      });
      const picture = await Picture.of(viewer);
      expect([isBlue(picture.at(120, 105)), isRed(picture.at(120, 135))]).to.deep.equal([
        true,
        true,
      ]);
      expect(viewer.shown.volumes[0].style).to.equal('none');
    });

    it('show what is inside them when translucent', async () => {
      const layers = [
        { representation: 'accessible-surface', colorBy: '#fff', opacity: 0.2 },
        { representation: 'spacefill' },
      ];
      const picture = await Picture.of(await open(PAIR, { layers }));
      expect(centerOf(picture.find(isRed))[0]).to.be.closeTo(200, 4);
    });
  });
}

describe("<mol-viewer>'s surfaces", () => {
  it('are drawn for each copy of an assembly', async () => {
    const { viewer } = await openViewer({ representation: 'surface' }, DIMER);
    await lookDownZ(viewer);
    const picture = await Picture.of(viewer);
    expect([80, 160, 240].map((x) => isRed(picture.at(x, 120)))).to.deep.equal([true, false, true]);
  });

  it('are of the alternate location that is shown', async () => {
    const atom = { record: 'HETATM', name: 'O1', residue: 'LIG' };
    const text = pdb(
      { ...atom, altLoc: 'A', at: [-4, 0, 0] },
      { ...atom, altLoc: 'B', at: [4, 0, 0] },
    );
    for (const [altloc, x] of [
      [null, 80],
      ['B', 240],
    ]) {
      const { viewer } = await openViewer({ representation: 'surface', altloc }, text);
      await lookDownZ(viewer);
      expect(centerOf((await Picture.fromBlob(await viewer.toBlob())).ink)[0]).to.be.closeTo(x, 2);
    }
  });

  it('show their progress, and can be cancelled, which keeps the last picture', async () => {
    const { viewer } = await openViewer({ src: sampleUrl('1tii.pdb.gz') });
    const before = await Picture.of(viewer);
    viewer.representation = 'surface';
    await eventually(() => find(viewer, '[part=progress] button'));
    find(viewer, '[part=progress] button').click();
    await viewer.renderComplete;
    expect([viewer.status, find(viewer, '[part=progress]')]).to.deep.equal(['ready', null]);
    expect((await Picture.of(viewer)).shareDifferingFrom(before)).to.equal(0);
  });

  it('say what a potential or a colour lacks', async () => {
    const { viewer } = await openViewer({ colorBy: 'potential' }, PAIR);
    expect([viewer.warnings.join(), find(viewer, '[part=legend]')]).to.satisfy(
      ([text, legend]) => /no charges/.test(text) && !legend,
    );
    await change(viewer, { representation: 'stick' });
    expect(viewer.warnings).to.deep.equal(['Only a surface can be coloured by potential.']);
    await change(viewer, { colorBy: 'volume' });
    expect(viewer.warnings).to.deep.equal(['There is no volume to colour by.']);
    await change(viewer, {
      src: sampleUrl('1a8o.cif.gz'),
      representation: 'auto',
      colorBy: 'potential',
    });
    expect(viewer.warnings.join()).to.match(/no partial charges/);
  });

  it("follow a run in <md-runner>, coloured by the topology's charges", async () => {
    const { add } = await openViewer({});
    const runner = add('md-runner', {
      topology: sampleUrl('peptide.prmtop.gz'),
      src: sampleUrl('peptide.rst7.gz'),
      colorBy: 'potential',
      seed: 1,
    });
    await runner.renderComplete;
    const before = await Picture.fromBlob(await runner.toBlob());
    await runner.step(500);
    await runner.renderComplete;
    const after = await Picture.fromBlob(await runner.toBlob());
    expect([runner.error, runner.warnings, find(runner, '[part=legend]') !== null]).to.deep.equal([
      null,
      [],
      true,
    ]);
    expect(before.inkShare).to.be.above(0.1);
    expect(after.shareDifferingFrom(before)).to.be.above(0.03);
  });
});
