import { expect } from '@open-wc/testing';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { Picture } from '../../support/pixels.js';
import { sampleUrl } from '../../support/server.js';
import { BACKENDS, change, xyz } from '../../support/viewers.js';

afterEach(() => expect(closeHostPages()).to.deep.equal([]));

describe('<md-runner method="reaxff">', () => {
  for (const [backend, pageOptions] of Object.entries(BACKENDS))
    it(`draws a bond as it forms and breaks, on ${backend}`, async () => {
      const runner = (await openHostPage(pageOptions)).add('md-runner', {
        method: 'reaxff',
        parameters: sampleUrl('cho.ffield'),
        integrator: 'verlet',
        temperature: 0,
        minimize: 0,
        timeStep: 0.05,
        snapshotInterval: 50,
        representation: 'stick',
        projection: 'orthographic',
      });
      // With no friction, two atoms fall together and fly apart again.
      await runner.load(xyz('O -1 0 0', 'O 1 0 0'));
      const isJoined = async () => {
        await runner.renderComplete;
        const picture = await Picture.fromBlob(await runner.toBlob());
        const [x, y] = [picture.width / 2, picture.height / 2];
        return [
          runner.structure.bonds.count,
          picture.at(x, y).join() !== picture.background.join(),
        ];
      };
      expect(await isJoined()).to.deep.equal([0, false]);
      await runner.step(1200);
      const counts = [];
      for (let frame = 0; frame < runner.snapshotCount; frame++) {
        runner.frame = frame;
        await runner.updateComplete;
        counts.push(runner.structure.bonds.count);
      }
      expect(counts.join('')).to.match(/^0+1+0+$/);
      const formed = counts.indexOf(1);
      await change(runner, { frame: formed });
      expect(await isJoined()).to.deep.equal([1, true]);
      await change(runner, { frame: counts.indexOf(0, formed) });
      expect(await isJoined()).to.deep.equal([0, false]);
      expect(runner.error).to.equal(null);
    });

  it('keeps the orders of a molecule that has not reacted, and asks for its file', async () => {
    const runner = (await openHostPage()).add('md-runner', {
      smiles: 'C=O',
      method: 'reaxff',
      seed: 1,
    });
    await runner.renderComplete;
    expect(runner.error.message).to.include('needs an ffield file');
    await change(runner, { parameters: sampleUrl('cho.ffield') });
    await runner.step(20);
    expect([runner.error, [...runner.structure.bonds.orders].sort()]).to.deep.equal([
      null,
      [1, 1, 2],
    ]);
    await change(runner, { method: 'uff' });
    expect([runner.error, runner.status]).to.deep.equal([null, 'ready']);
  });
});
