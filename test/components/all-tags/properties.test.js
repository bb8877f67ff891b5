// What frameworks hand to a tag in place of its attributes.
import { expect } from '@open-wc/testing';
import manifest from '../../../custom-elements.json';
import { EVERY_TAG } from '../../support/all-tags.js';
import { closeHostPages, openHostPage } from '../../support/host-page.js';

const TAGS = manifest.modules.flatMap(({ declarations }) => declarations);

describe('properties as frameworks set them', () => {
  afterEach(() => expect(closeHostPages()).to.deep.equal([]));

  for (const { tagName, attributes } of TAGS) {
    const named = (form) => attributes.filter(({ textForm }) => textForm === form);

    it(`reads text as <${tagName}>'s attributes would`, async () => {
      const tag = (await openHostPage()).document.createElement(tagName);
      for (const { name, fieldName } of named('flag')) {
        tag[fieldName] = '';
        expect(tag[fieldName], name).to.equal(true);
        tag.setAttribute(name, 'false');
        expect(tag[fieldName], name).to.equal(false);
      }
      for (const { name, fieldName } of named('number')) {
        tag[fieldName] = '3';
        expect(tag[fieldName], name).to.equal(3);
        tag.setAttribute(name, '');
        expect(tag[fieldName] === null || tag[fieldName] === true, name).to.equal(true);
      }
    });

    for (const unset of [null, undefined, ''])
      it(`takes ${JSON.stringify(unset)} as unset for each attribute of <${tagName}>`, async () => {
        const blanks = attributes
          .filter(
            ({ textForm, name }) => unset !== '' || (textForm !== 'flag' && name !== 'follow'),
          )
          .map(({ fieldName }) => [fieldName, unset]);
        const tag = (await openHostPage()).add(tagName, {
          ...Object.fromEntries(blanks),
          ...EVERY_TAG[tagName],
        });
        await tag.renderComplete;
        expect([tag.error?.message, tag.status]).to.deep.equal([undefined, 'ready']);
      });
  }

  it('reads JSON that is given as text', async () => {
    const { add } = await openHostPage();
    const chart = add('gpu-chart', { series: '[{"y": [1, 3, 2]}]', xRange: '[0, 1]' });
    await chart.renderComplete;
    expect([[...chart.series[0].y], [...chart.xRange]]).to.deep.equal([
      [1, 3, 2],
      [0, 1],
    ]);
  });
});
