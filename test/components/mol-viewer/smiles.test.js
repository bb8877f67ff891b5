import { expect } from '@open-wc/testing';
import { closeHostPages } from '../../support/host-page.js';
import { sampleUrl } from '../../support/server.js';
import { change, openViewer } from '../../support/viewers.js';

afterEach(() => expect(closeHostPages()).to.deep.equal([]));

describe('<mol-viewer smiles>', () => {
  it('follows the attribute, and is empty without it', async () => {
    const { viewer } = await openViewer({ smiles: 'CCO' });
    expect(viewer.structure.atomCount).to.equal(9);
    await change(viewer, { smiles: 'c1ccccc1' });
    expect(viewer.structure.atomCount).to.equal(12);
    await change(viewer, { smiles: null });
    expect([viewer.structure, viewer.error]).to.deep.equal([null, null]);
  });

  it('names what is wrong with a string, and recovers', async () => {
    const { viewer } = await openViewer({ smiles: 'C1CC' });
    expect(viewer.error.message).to.include('unclosed ring');
    await change(viewer, { smiles: 'C1CC1' });
    expect([viewer.structure.atomCount, viewer.error]).to.deep.equal([9, null]);
  });

  it('gives way to a src for as long as there is one', async () => {
    const { viewer } = await openViewer({ smiles: 'O', src: sampleUrl('peptide.pdb') });
    expect(viewer.structure.atomCount).to.be.above(3);
    await change(viewer, { src: null });
    expect(viewer.structure.atomCount).to.equal(3);
  });
});
