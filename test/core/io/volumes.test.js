import { expect } from '@open-wc/testing';
import { readVolume, Volume, writeVolume } from '../../../core/index.ts';
import { gzip } from '../../support/server.js';
import { reflections } from '../../support/volumes.js';
import { rejection } from '../../support/waiting.js';

const BOHR = 0.529177210903;
const COUNTING = [...new Array(24).keys()];

/** `words` are by their place in the header; those from 10 to 15, 19 to 21 and 49 to 51 are real. */
function ccp4({ words = {}, type = 'Float32', values = COUNTING, isLittleEndian = true } = {}) {
  const width = Number(/\d+/.exec(type)[0]) / 8;
  const view = new DataView(new ArrayBuffer(1024 + width * values.length));
  const all = {
    0: 2,
    1: 3,
    2: 4,
    3: 2,
    7: 10,
    8: 10,
    9: 10,
    10: 10,
    11: 20,
    12: 30,
    13: 90,
    14: 90,
    15: 90,
    16: 1,
    17: 2,
    18: 3,
    ...words,
  };
  for (const [place, value] of Object.entries(all))
    view[/^(1[0-59]|2[01]|49|5[01])$/.test(place) ? 'setFloat32' : 'setInt32'](
      4 * place,
      value,
      isLittleEndian,
    );
  for (const [index, value] of values.entries())
    view[`set${type}`](1024 + width * index, value, isLittleEndian);
  return view.buffer;
}

const CUBE = `Café

   -1    1.0    0.0    0.0
    1    1.0    0.0    0.0
    2    0.0    1.0    0.0
    2    0.0    0.0    2.0
    8    8.0    0.0    0.0    1.0
    2    5    6
 1.0E+00-1.0E+00 2.0D+00 -2.0
 3.0 -3.0 4.00000-100 -4.0
`;

const DX = `# Potential
object 1 class gridpositions counts 2 1 2
origin 1 2 3
delta 0.5 0 0
delta 0 1 0
delta 0 0 2
object 2 class gridconnections counts 2 1 2
object 3 class array type double rank 0 items 4 data follows
1 2 3
4
attribute "dep" string "positions"
`;

describe('CCP4 and MRC maps', () => {
  it('are put in the order x, y, z, with their starts', async () => {
    const volume = await readVolume(ccp4({ words: { 16: 3, 17: 1, 18: 2, 4: -1, 5: 2, 6: 5 } }));
    expect([volume.dims, volume.origin, volume.periodic]).to.deep.equal([
      [3, 4, 2],
      [2, 10, -3],
      false,
    ]);
    expect([
      volume.sample(2, 10, 0),
      volume.sample(3, 10, -3),
      volume.sample(2, 12, -3),
      volume.sample(2.5, 11, -1.5),
    ]).to.deep.equal([1, 2, 6, 4.5]);
    expect(volume.sample(1.9, 10, 0)).to.be.NaN;
  });

  it('take ORIGIN before the starts', async () => {
    expect((await readVolume(ccp4({ words: { 4: 3, 49: 1.5, 51: -7 } }))).origin).to.deep.equal([
      1.5, 0, -7,
    ]);
  });

  for (const [name, options, stored, value] of [
    ['signed bytes', { words: { 3: 0 }, type: 'Int8' }, -100, -100],
    ['unsigned bytes', { words: { 3: 0, 20: 200 }, type: 'Uint8' }, 200, 200],
    ['signed words', { words: { 3: 1 }, type: 'Int16' }, -30_000, -30_000],
    ['unsigned words', { words: { 3: 6 }, type: 'Uint16' }, 60_000, 60_000],
    ['half precision', { words: { 3: 12 }, type: 'Uint16' }, 0xc248, -3.140625],
    ['the smallest half', { words: { 3: 12 }, type: 'Uint16' }, 1, 2 ** -24],
  ]) {
    it(`hold ${name}, in either byte order`, async () => {
      for (const isLittleEndian of [true, false])
        expect(
          (
            await readVolume(
              await gzip(ccp4({ ...options, isLittleEndian, values: new Array(24).fill(stored) })),
            )
          ).values[23],
        ).to.equal(value);
    });
  }

  it("repeat with a crystal's cell, but only where they have values", async () => {
    const volume = await readVolume(ccp4({ words: { 22: 19 } }));
    expect([volume.spaceGroup, volume.sample(-9, 22, 63), volume.sample(5, 0, 0)]).to.deep.equal([
      'P 21 21 21',
      9,
      NaN,
    ]);
  });

  for (const [fault, words, code] of [
    ['more data than the file has', { 0: 500, 1: 500, 2: 500 }, 'truncated'],
    ['an absurd grid', { 0: 2e9, 1: 2e9 }, 'too-large'],
    ['a negative size', { 2: -4 }, 'parse'],
    ['a negative extension', { 23: -1024 }, 'parse'],
    ['complex values', { 3: 4 }, 'unsupported'],
  ]) {
    it(`are refused for ${fault}`, async () =>
      expect(await rejection(readVolume(ccp4({ words })))).to.include({ code }));
  }
});

describe('text grids', () => {
  it("give a cube's orbital in Å, with its atoms, however Fortran wrote the numbers", async () => {
    const first = await readVolume(CUBE);
    expect([
      [...first.values],
      first.origin[0],
      first.structure.atom(0).position[2],
      first.title,
    ]).to.deep.equal([[1, 3, 2, 0], BOHR, BOHR, 'Café']);
    expect(first.warnings[0]).to.match(/"5, 6"/);
    expect([...(await readVolume(CUBE, { orbital: 6 })).values]).to.deep.equal([-1, -3, -2, -4]);
    expect(await rejection(readVolume(CUBE, { orbital: 1 }))).to.include({
      code: 'invalid-argument',
    });
    expect(
      (
        await readVolume(
          CUBE.replace('    1    1.0    0.0', '   -1    1.0    0.0').replace('Café\n\n', ''),
        )
      ).origin[0],
    ).to.equal(1);
  });

  it("give OpenDX's values", async () => {
    const volume = await readVolume(DX.replaceAll('\n', '\r\n'));
    expect([[...volume.values], volume.sample(1.25, 2, 4), volume.stats]).to.deep.equal([
      [1, 3, 2, 4],
      2.5,
      { min: 1, max: 4, mean: 2.5, rms: Math.sqrt(1.25) },
    ]);
  });

  for (const [fault, text, code] of [
    ['a cut', CUBE.slice(0, -6), 'truncated'],
    ['a value too many', `${CUBE} 5.0\n`, 'parse'],
    ['a word among the values', DX.replace('\n4\n', '\nx4\n'), 'parse'],
    [
      'a header that claims more than there is',
      CUBE.replace('    1    1.0    0.0    0.0\n    2', '  500    1.0    0.0    0.0\n 9000'),
      'truncated',
    ],
    ['axes in one plane', DX.replace('0 0 2', '1 1 0'), 'parse'],
    ['a web page', '<!doctype html><title>Sign in</title>', 'wrong-format'],
  ]) {
    it(`are refused for ${fault}`, async () =>
      expect(await rejection(readVolume(text))).to.include({ code }));
  }
});

describe('map coefficients', () => {
  it('give one wave for a reflection and its Friedel mate, in every cell', async () => {
    const volume = await readVolume(
      reflections('P 1', ['0 0 0 999 0', '0 -1 0 500 90', '0 0 2 ? ?', '9 9 9 0 0']),
    );
    for (const y of [0, 1.3, 2.5, -12.5])
      expect(volume.sample(3, y, 44)).to.be.closeTo(-Math.sin((2 * Math.PI * y) / 10), 0.005);
    expect(volume.reflectionCount).to.equal(4);
  });

  it("give a map with the crystal's symmetry", async () => {
    const volume = await readVolume(
      reflections('P 41', ['1 2 1 300 40', '2 1 3 200 -70', '9 9 9 0 0']),
    );
    expect(volume.stats.rms).to.be.closeTo(Math.sqrt(8 * (0.3 ** 2 + 0.2 ** 2)), 1e-6);
    expect(volume.sample(-2, 1, 5.5)).to.be.closeTo(volume.sample(1, 2, 3), 0.02);
    expect(Math.abs(volume.sample(2, -1, 5.5) - volume.sample(1, 2, 3))).to.be.above(0.1);
  });

  it('come from the columns that are asked for', async () => {
    const text = reflections(
      'P 1',
      ['1 0 0 500 0 250 0 125 0'],
      'pdbx_FWT pdbx_PHWT pdbx_DELFWT pdbx_DELPHWT F_calc phase_calc',
    );
    const peaks = [{}, { map: 'fo-fc' }, { columns: ['F_calc', 'phase_calc'] }].map(
      async (options) => (await readVolume(text, options)).stats.max,
    );
    expect(await Promise.all(peaks)).to.deep.equal([1, 0.5, 0.25]);
    expect(
      (await rejection(readVolume(reflections('P 1', ['1 0 0 5'], 'F_meas_au')))).message,
    ).to.match(/no coefficients.*f_meas_au/);
    expect(await rejection(readVolume(reflections('P 1', ['9999 9999 9999 5 0'])))).to.include({
      code: 'too-large',
    });
  });
});

describe('a volume from an array', () => {
  const parts = {
    values: COUNTING,
    dims: [2, 3, 4],
    origin: [0.3, -2, 5],
    spacing: [
      [1, 0, 0],
      [0.5, 2, 0],
      [0, 0, 3],
    ],
  };

  it('reads back from both formats, and stays periodic in CCP4', async () => {
    for (const format of ['ccp4', 'cube']) {
      const copy = await readVolume(
        await writeVolume(Volume.from({ ...parts, periodic: true }), format),
      );
      expect([[...copy.values], copy.dims, copy.periodic]).to.deep.equal([
        COUNTING,
        parts.dims,
        format === 'ccp4',
      ]);
      expect(copy.sample(1.3, 0, 8)).to.be.closeTo(8.5, 1e-4);
    }
  });

  it('is refused if it does not fit its grid, or its format', async () => {
    expect(() => Volume.from({ ...parts, dims: [2, 3, 5] })).to.throw(/needs 30 values/);
    expect(() => Volume.from({ ...parts, spacing: 0 })).to.throw(/no space/);
    const turned = Volume.from({
      ...parts,
      spacing: [
        [0, 1, 0],
        [-1, 0, 0],
        [0, 0, 1],
      ],
    });
    expect(await rejection(writeVolume(turned, 'ccp4'))).to.include({ code: 'unsupported' });
  });
});

describe('a gzipped map that is nearly all zeros', () => {
  it('opens, although it expands as a bomb would', async () => {
    const values = new Float32Array(200 ** 3);
    values[values.length - 1] = 7;
    const packed = await gzip(
      await writeVolume(Volume.from({ values, dims: [200, 200, 200] }), 'mrc'),
    );
    expect(packed.length).to.be.below(values.byteLength / 500);
    expect((await readVolume(packed)).stats.max).to.equal(7);
    expect(await rejection(readVolume(await gzip(values)))).to.include({ code: 'too-large' });
  });
});
