import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { openReferencePages } from './browser.js';
import { referenceUrl } from './cases.js';

// `corners` are the columns that belong at the top, the left and the right.
const CASES = [
  { file: 'skye-lavas.csv', attributes: '', corners: ['A', 'F', 'M'] },
  { file: 'skye-lavas.csv', attributes: 'a="F" b="A"', corners: ['F', 'A', 'M'] },
  { file: 'soil-texture.csv', attributes: '', corners: ['sand', 'silt', 'clay'] },
  { file: 'soil-texture.csv', attributes: 'preset="usda"', corners: ['clay', 'sand', 'silt'] },
  { file: 'montreal-2013.csv', attributes: '', corners: ['Coderre', 'Bergeron', 'Joly'] },
];

function sharesIn(file, names) {
  const [header, ...rows] = readFileSync(referenceUrl(`tables/${file}`), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replaceAll('"', '').split(','));
  return rows.map((row) => {
    const parts = names.map((name) => Number(row[header.indexOf(name)]));
    return parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
  });
}

/** The triangle's corners and the markers' centres, read off the exported picture. */
async function readPicture() {
  await customElements.whenDefined('ternary-plot');
  const blob = await document.querySelector('ternary-plot').toBlob({ type: 'image/svg+xml' });
  const svg = new DOMParser().parseFromString(await blob.text(), 'image/svg+xml');
  const axes = [...svg.querySelectorAll('path')]
    .map((path) => path.getAttribute('d').split('M').slice(1))
    .findLast((strokes) => strokes.length > 12 && strokes[0].match(/[\d.]+/g).length === 8);
  const numbers = axes[0].match(/[\d.]+/g).map(Number);
  return {
    corners: [0, 2, 4].map((at) => numbers.slice(at, at + 2)),
    markers: [...svg.querySelectorAll('circle')].map(({ cx, cy }) => [
      cx.baseVal.value,
      cy.baseVal.value,
    ]),
  };
}

describe('reference compositions', () => {
  let pages;
  before(async () => (pages = await openReferencePages()));
  after(() => pages.close());

  for (const { file, attributes, corners: names } of CASES) {
    it(`draws each row of ${file} in its place, with ${names[0]} at the top`, async () => {
      const html = `<script type="module" src="/dist/cdn/labtags.js"></script>
        <ternary-plot src="/files/tables/${file}" ${attributes}></ternary-plot>`;
      const page = await pages.open(html);
      const { corners, markers } = await page.evaluate(readPicture);
      const rows = sharesIn(file, names);
      assert.equal(markers.length, rows.length);
      for (const shares of rows) {
        const [x, y] = [0, 1].map((axis) =>
          shares.reduce((sum, share, corner) => sum + share * corners[corner][axis], 0),
        );
        const isThere = ([left, top]) => Math.hypot(left - x, top - y) < 0.1;
        assert.ok(markers.some(isThere), `No marker for ${shares}`);
      }
    });
  }
});
