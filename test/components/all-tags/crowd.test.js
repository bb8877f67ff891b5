import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { EVERY_TAG } from '../../support/all-tags.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { sampleUrl } from '../../support/server.js';
import { pause } from '../../support/waiting.js';

const KINDS = Object.entries({ ...EVERY_TAG, 'mol-viewer': { src: sampleUrl('peptide.pdb') } });
/** Longer than any timer that a tag sets for itself after a change. */
const QUIET_MS = 500;
const MOST_GROWTH_BYTES = 1e6;

it('leaves nothing behind when 30 tags of all kinds are mounted and removed 50 times', async function () {
  this.timeout(450_000);
  const { add, spies } = await openHostPage();
  const references = [];
  const cycle = async (count) => {
    for (let round = 0; round < count; round++) {
      const tags = Array.from({ length: 30 }, (_, index) => {
        const [tagName, properties] = KINDS[index % KINDS.length];
        return add(tagName, { ...properties, sync: 'crowd' }, { style: 'width: 64px' });
      });
      await Promise.all(tags.map((tag) => tag.renderComplete));
      expect(tags.filter((tag) => tag.shadowRoot.querySelector('canvas.painted'))).to.have.length(
        30,
      );
      for (const tag of tags.splice(0)) {
        references.push(new WeakRef(tag));
        tag.remove();
      }
    }
    await pause(QUIET_MS);
    return executeServerCommand('heap-bytes');
  };
  const heapAfterTen = await cycle(10);
  const heapAfterFifty = await cycle(40);
  expect([
    spies.devices.length,
    spies.live.size,
    spies.observers.size,
    spies.listeners.length,
  ]).to.deep.equal([1, 0, 0, 0]);
  // The engine may hold on to one of the last round for a while.
  expect(references.slice(0, -30).filter((reference) => reference.deref())).to.have.length(0);
  expect(heapAfterFifty - heapAfterTen).to.be.below(MOST_GROWTH_BYTES);
  expect(closeHostPages()).to.deep.equal([]);
});
