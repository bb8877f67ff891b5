import { expect } from '@open-wc/testing';
import { BUSY_TAGS, EVERY_TAG, stageOf } from '../../support/all-tags.js';
import { BUNDLE, closeHostPages, openHostPage } from '../../support/host-page.js';
import { sampleUrl, SERVER } from '../../support/server.js';

const ENGLISH = await (await fetch(`${SERVER}/dist/strings.json`)).json();
/** Every phrase in brackets, so that what is left outside them shows. */
const BRACKETED = Object.fromEntries(
  Object.entries(ENGLISH).map(([key, text]) => [key, `⟦${text}⟧`]),
);
/** Formats, units, symbols, and what the files themselves say. */
const UNTRANSLATED = /\b(mmCIF|kcal\/mol|Gasteiger|Absorbance at pH|JCAMP-DX|\w+.xTB.*)/g;

async function openPage() {
  const page = await openHostPage();
  const { setStrings } = await page.window.eval(`import(${JSON.stringify(BUNDLE)})`);
  return { ...page, setStrings };
}

function wordsOf(tag) {
  const elements = [...tag.shadowRoot.querySelectorAll('*')].filter(
    (element) => element !== stageOf(tag) && !element.closest('.legend[role="group"] > *'),
  );
  return elements.flatMap((element) => [
    element.ariaLabel,
    element.title,
    ...[...element.childNodes]
      .filter(({ nodeType }) => nodeType === Node.TEXT_NODE)
      .map(({ data }) => data),
  ]);
}

describe('setStrings', () => {
  afterEach(() => expect(closeHostPages()).to.deep.equal([]));

  for (const [tagName, properties] of [...Object.entries(EVERY_TAG), ...BUSY_TAGS]) {
    it(`leaves no English in <${tagName} ${Object.keys(properties).join(' ')}> that is already in the page`, async () => {
      const { add, setStrings } = await openPage();
      const tag = add(tagName, { ...properties, controls: true });
      await tag.renderComplete;
      setStrings(BRACKETED);
      await tag.renderComplete;
      const left = wordsOf(tag).map((text) =>
        (text ?? '').replace(/⟦.*⟧/, '').replace(UNTRANSLATED, ''),
      );
      expect(left.filter((text) => /[a-z]{3}/.test(text))).to.deep.equal([]);
      expect(stageOf(tag).ariaLabel).to.contain('⟦');
    });
  }

  it('reaches what is painted, and a tag that was out of the page at the time', async () => {
    const { add, setStrings, document } = await openPage();
    const plot = add('spectrum-plot', EVERY_TAG['spectrum-plot']);
    const svg = async () => (await plot.toBlob({ type: 'image/svg+xml' })).text();
    await plot.renderComplete;
    plot.remove();
    setStrings({ Wavenumber: 'Wellenzahl' });
    document.body.append(plot);
    expect(await svg()).to.contain('>Wellenzahl (cm⁻¹)<');
    setStrings(null);
    expect(await svg()).to.contain('>Wavenumber (cm⁻¹)<');
  });

  it('takes a function for plurals, and shows markup as text', async () => {
    const { add, setStrings } = await openPage();
    setStrings({
      '{count} atoms': ({ count }) => `${count} ${count < 5 ? 'atomy' : 'atomów'}`,
      'error: not-found': '<b>Brak</b> ({message})',
    });
    const viewer = add('mol-viewer');
    await viewer.load('2\n\nH 0 0 0\nH 0.74 0 0\n');
    await viewer.renderComplete;
    expect(stageOf(viewer).ariaLabel).to.contain('2 atomy');
    viewer.src = sampleUrl('absent');
    await viewer.renderComplete;
    expect(viewer.shadowRoot.querySelector('[part="error"]').textContent.trim()).to.equal(
      `<b>Brak</b> (${viewer.error.message})`,
    );
  });
});
