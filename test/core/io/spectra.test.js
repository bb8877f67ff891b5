import { expect } from '@open-wc/testing';
import { readSpectra, writeSpectra } from '../../../core/index.ts';
import { parseSpectra } from '../../../core/io/spectra/parse-spectra.ts';
import { gzip } from '../../support/server.js';
import { abif, jcamp, TRACE_TAGS } from '../../support/spectra.js';
import { rejection } from '../../support/waiting.js';

const read = (content, name = '') =>
  parseSpectra({ content, name, format: undefined, settings: {} }, () => Promise.resolve());
const readOne = async (content, name) => (await read(content, name))[0];
const pointsOf = ({ x, y }) => [[...x], [...y]];

describe('JCAMP-DX', () => {
  const HEADER = { FIRSTX: 1, LASTX: 10, NPOINTS: 10, YFACTOR: 0.5 };
  const even = (lines, header) => jcamp(`##XYDATA=(X++(Y..Y))\n${lines}`, { ...HEADER, ...header });
  const POINTS = [
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    [10, 20, 30, 30, 30, 55, 0, -12, -12, 5].map((y) => y / 2),
  ];

  const forms = {
    AFFN: '1 10 20 30 30 30\n6, 5.5E+01, 0, -12, -1.2e1, 5',
    PAC: '1+10+20+30+30+30\n6+55+0-12-12+5',
    SQZ: '1A0B0C0C0C0\n6E5@a2a2E',
    'SQZ with DUP': '1A0B0C0U\n6E5@a2TE',
    DIF: '1A0J0J0%%\n5C0K5n5j2%J7\n10E',
    'DIF with DUP': '1A0J0T%T\n5C0K5n5j2%J7 $$ a comment\n10E',
    'DIF with no check values': '1A0J0T%T\n6E5n5j2%J7',
  };
  for (const [form, lines] of Object.entries(forms)) {
    it(`reads ${form}`, async () => {
      const spectrum = await readOne(even(lines));
      expect([pointsOf(spectrum), spectrum.warnings]).to.deep.equal([POINTS, []]);
    });
  }

  it('reads labels however they are spelt, from a worker and through gzip', async () => {
    const text = even(forms.AFFN)
      .replace('##NPOINTS=', '  ##n_points = ')
      .replace('##YFACTOR=0.5', '##Y Factor=\t0,5')
      .replaceAll('\n', '\r');
    const [spectrum] = await readSpectra(await gzip(new TextEncoder().encode(text)));
    expect(pointsOf(spectrum)).to.deep.equal(POINTS);
    expect(spectrum).to.include({
      kind: 'ir',
      title: 'Sample',
      xUnit: '1/CM',
      yUnit: 'ABSORBANCE',
      isSticks: false,
    });
    expect(spectrum.metadata['DATA TYPE']).to.equal('INFRARED SPECTRUM');
  });

  it('takes ? for a missing value, and x from the lines where the header has none', async () => {
    const spectrum = await readOne(
      even('10 2 ?\n14 6 8', { FIRSTX: null, LASTX: null, NPOINTS: null }),
    );
    expect(pointsOf(spectrum)).to.deep.equal([
      [10, 12, 14, 16],
      [1, NaN, 3, 4],
    ]);
  });

  const slips = {
    'NPOINTS, but there are 10': { NPOINTS: 11 },
    FIRSTY: { FIRSTY: 99 },
    'does not agree': { XFACTOR: 10 },
  };
  for (const [words, header] of Object.entries(slips)) {
    it(`only warns of a wrong ${Object.keys(header)[0]}`, async () => {
      const spectrum = await readOne(even(forms.AFFN, header));
      expect(pointsOf(spectrum)).to.deep.equal(POINTS);
      expect(spectrum.warnings.join()).to.contain(words.replace('NPOINTS', '11 points'));
    });
  }

  const long = Array.from({ length: 20 }, (_, line) => `${1 + 5 * line} 1 2 3 4 5`);
  const longFile = (lines) => even(lines.join('\n'), { LASTX: 100, NPOINTS: 100 });
  const faults = {
    'a lost line': [longFile(long.toSpliced(7, 1)), 'parse', 18],
    'lost last lines': [longFile(long.slice(0, 15)), 'truncated', 25],
    'a cut within a line': [longFile(long).slice(0, -12), 'truncated', 30],
    'a word in the data': [longFile(long.with(3, '16 1 2 oops 4 5')), 'parse', 14],
    'a failed check': [even('1A0J0J1%%\n5C9K5n5j2%J7\n10E'), 'parse', 11],
    'a factor that is no number': [even(forms.AFFN, { YFACTOR: 'x' }), 'parse', 9],
    'half a pair': [jcamp('##XYPOINTS=(XY..XY)\n1,2; 3'), 'parse', 7],
    'a count that would fill memory': [even('1As999999999'), 'too-large', undefined],
    'no table': [jcamp('##ORIGIN=us'), 'wrong-format', undefined],
  };
  for (const [fault, [text, code, line]] of Object.entries(faults)) {
    it(`refuses ${fault}`, async () =>
      expect(await rejection(read(text))).to.include({ code, line }));
  }

  it('reads peak tables and assignments as sticks', async () => {
    const table = await readOne(
      jcamp('##PEAK TABLE=(XYW..XYW)\n15,2,1 43,100,1;\n58, 30, 2', {
        'DATA TYPE': 'MASS SPECTRUM',
      }),
    );
    expect([table.kind, table.isSticks, pointsOf(table)]).to.deep.equal([
      'ms',
      true,
      [
        [15, 43, 58],
        [2, 100, 30],
      ],
    ]);
    const assigned = await readOne(
      jcamp('##PEAK ASSIGNMENTS=(XYMA)\n(7.2, 2, D, <H-2 (ring)>)\n(1.1,,,\n<CH3>)'),
    );
    expect([pointsOf(assigned), assigned.assignments]).to.deep.equal([
      [
        [7.2, 1.1],
        [2, 1],
      ],
      ['H-2 (ring)', 'CH3'],
    ]);
  });

  it('reads the blocks of a LINK file, and knows when some are cut off', async () => {
    const head = `##TITLE=All\n##JCAMP-DX=5\n##DATA TYPE=LINK\n##BLOCKS=2\n${even(forms.AFFN, { TITLE: 'One' })}`;
    expect(
      (await read(`${head}${even(forms.SQZ, { TITLE: 'Two' })}##END=\n`)).map(({ title }) => title),
    ).to.deep.equal(['One', 'Two']);
    expect((await rejection(read(head))).code).to.equal('truncated');
  });

  describe('NMR', () => {
    const nmr = (header) =>
      readOne(
        even('400 1 2 3 4 5', {
          'DATA TYPE': 'NMR SPECTRUM',
          XUNITS: 'HZ',
          FIRSTX: 400,
          LASTX: 0,
          NPOINTS: 5,
          '.OBSERVE FREQUENCY': 100,
          ...header,
        }),
      );
    const references = {
      'no reference': [{}, 4],
      'a named point': [{ '.SHIFT REFERENCE': '(INTERNAL, CDCl3, 2, 7.25)', $OFFSET: 9 }, 8.25],
      "Bruker's offset, where the reference names no point": [
        { '.SHIFT REFERENCE': 'INTERNAL, TMS, 0, 0', $OFFSET: 9 },
        9,
      ],
    };
    for (const [name, [header, first]] of Object.entries(references)) {
      it(`gives ppm with ${name}`, async () =>
        expect([...(await nmr(header)).ppm]).to.deep.equal(
          [0, 1, 2, 3, 4].map((step) => first - step),
        ));
    }

    it('gives no ppm without a frequency', async () =>
      expect((await nmr({ '.OBSERVE FREQUENCY': '' })).ppm).to.equal(undefined));
  });

  describe('writing', () => {
    it('keeps every digit, gap and part', async () => {
      const spectra = [
        {
          kind: 'nmr',
          xUnit: 'HZ',
          x: [3, 2, 1],
          y: [0.1 + 0.2, NaN, -1e-300],
          imaginary: [1, 2, 3],
        },
        { kind: 'raman', x: [1, 2, 4.5], y: [1, 2, 3] },
        { kind: 'ms', isSticks: true, x: [1, 2, 3], y: [4, 5, 6] },
      ];
      const again = await readSpectra(await writeSpectra(spectra));
      expect(again.map(pointsOf)).to.deep.equal(spectra.map(pointsOf));
      expect(
        again.map(({ kind, isSticks, imaginary }) => [kind, isSticks, imaginary?.[2]]),
      ).to.deep.equal([
        ['nmr', false, 3],
        ['raman', false, undefined],
        ['ms', true, undefined],
      ]);
    });

    it('lets no text start a record, and keeps lines to 80 columns', async () => {
      const x = Array.from({ length: 99 }, (_, index) => index);
      const text = await writeSpectra({
        title: 'a\n##YFACTOR=9 $$',
        metadata: { 'x=1\n##END': '###END=' },
        x,
        y: x.map(Math.sin),
      });
      expect((await readSpectra(text))[0].y[1]).to.equal(Math.sin(1));
      expect(Math.max(...text.split('\n').map((line) => line.length))).to.be.at.most(80);
    });

    it('refuses what the format cannot hold', async () => {
      expect((await rejection(writeSpectra(await read(abif(TRACE_TAGS))))).message).to.contain(
        'sequencing trace',
      );
    });
  });
});

describe('text exports', () => {
  const POINTS = [
    [400.5, 401.5, 402.5, 403.5],
    [0.25, 1.125, -3, 1500],
  ];
  const rows = (separator, mark = '.') =>
    POINTS[0]
      .map((x, row) =>
        [x, POINTS[1][row]].map((value) => String(value).replace('.', mark)).join(separator),
      )
      .join('\n');
  const exports = {
    'bare columns': [rows('  '), 'other', null, null],
    'a header with units': [`"Wavelength (nm)","Abs"\n${rows(',')}\n`, 'uvvis', 'nm', 'Abs'],
    'decimal commas between spaces': [
      `Raman shift [cm-1]   Counts\n${rows(' ', ',')}`,
      'raman',
      'cm-1',
      'Counts',
    ],
    'semicolons, and a name that says what y is': [
      `1/cm;Transmittance (%)\n${rows(';', ',')}`,
      'ir',
      '1/cm',
      'Transmittance (%)',
    ],
    'settings above and below': [
      `TITLE,Film\nDATA TYPE,INFRARED SPECTRUM\nXUNITS,1/CM\nYUNITS,%T\nNPOINTS,4\nXYDATA\n${rows(',')}\n\n[Comments]\nGain,2\n1,2`,
      'ir',
      '1/CM',
      '%T',
    ],
    'a preamble of bare numbers': [`Scan\n12\n3 4 5\n#DATA\n${rows('\t')}`, 'other', null, null],
    'a point index': [
      `#Point,X(m/z),Y(Counts)\n${rows(',')
        .split('\n')
        .map((row, index) => `${index},${row}`)
        .join('\n')}`,
      'ms',
      'm/z',
      'Counts',
    ],
    "JCAMP's labels over plain columns": [
      `##TITLE=Quartz\n##FILETYPE=Raman Processed\n${rows(', ')}\n##END=`,
      'raman',
      null,
      null,
    ],
  };
  for (const [form, [text, kind, xUnit, yUnit]] of Object.entries(exports)) {
    it(`reads ${form}`, async () => {
      const spectra = await read(text);
      expect(spectra.map(pointsOf)).to.deep.equal([POINTS]);
      expect(spectra[0]).to.include({ kind, xUnit, yUnit });
    });
  }

  const TWO = [
    [
      [5, 6, 7],
      [1, 2, 3],
    ],
    [
      [5, 6, 7],
      [9, 8, 4],
    ],
  ];
  const layouts = {
    'columns beside remarks and an empty one':
      'id,nm,a,b,note,\nS1,5,1,9,"fine, 1",\nS2,6,2,8,,\nS3,7,3,4,redo,',
    'columns before their x': 'Absorbance a;Absorbance b;Wavelength (nm)\n1;9;5\n2;8;6\n3;4;7',
    'a column each': 'nm,a,b\n5,1,9\n6,2,8\n7,3,4',
    'an x for each': 'nm,Abs,nm,Abs\n5,1,5,9\n6,2,6,8\n7,3,7,4',
    'one under another, by time': '0\t5\t1\n0\t6\t2\n0\t7\t3\n30\t5\t9\n30\t6\t8\n30\t7\t4',
    'blocks with headings': 'First\n5 1\n6 2\n7 3\n\nSecond\n5 9\n6 8\n7 4',
    'library entries':
      'Name: A\nNum Peaks: 3\n5 1; 6 2;\n7 3;\n\nName: B\nNum Peaks: 3\n5 9 6 8 7 4',
  };
  for (const [layout, text] of Object.entries(layouts)) {
    it(`reads several spectra as ${layout}`, async () =>
      expect((await read(text)).map(pointsOf)).to.deep.equal(TWO));
  }

  it("takes a kind from the file's name, and tells centroids from a profile", async () => {
    expect((await readOne(rows(' '), 'quartz_raman.txt')).kind).to.equal('raman');
    expect((await readOne('m/z,I\n15,1\n43,9\n58,3')).isSticks).to.equal(true);
    expect((await readOne('m/z,I\n15.01,1\n15.02,9\n15.03,3')).isSticks).to.equal(false);
  });

  const lines = Array.from({ length: 40 }, (_, row) => `${100 + row}.0\t${row}.50`);
  const faults = {
    'a damaged line in the middle': [lines.with(20, '12#@ x'), 'parse', 21],
    'a damaged second line': [lines.with(1, '101.0\t1.5x0'), 'parse', 2],
    'a damaged line near the end': [lines.with(38, 'garbage'), 'parse', 39],
    'a cut within a line': [lines.with(39, '13'), 'truncated', 40],
    'fewer points than it states': [
      ['Number of Pixels in Spectrum: 50', ...lines],
      'truncated',
      41,
    ],
    prose: [['Dear all,', 'see 1 2 below'], 'wrong-format', 1],
  };
  for (const [fault, [text, code, line]] of Object.entries(faults)) {
    it(`refuses ${fault}`, async () =>
      expect(await rejection(read(text.join('\n')))).to.include({ code, line }));
  }

  it('warns of a last number that looks cut', async () => {
    expect((await readOne(lines.join('\n').slice(0, -4))).warnings.join()).to.contain(
      'may be cut off',
    );
  });
});

describe('AB1', () => {
  it('gives the channels, the calls and their qualities', async () => {
    const trace = await readOne(abif(TRACE_TAGS));
    expect(trace).to.include({ kind: 'trace', channelOrder: 'GATC', sequence: 'GATC' });
    expect([
      trace.channels[2][34],
      trace.y[10],
      ...trace.qualities,
      trace.peakPositions[3],
    ]).to.deep.equal([900, 900, 9, 40, 55, 30, 46]);
  });

  it('refuses a cut-off file, and one with a channel missing', async () => {
    expect((await rejection(read(abif(TRACE_TAGS).slice(0, 400)))).code).to.equal('truncated');
    expect((await rejection(read(abif({ ...TRACE_TAGS, DATA12: [1, 2, 3] })))).code).to.equal(
      'parse',
    );
  });
});
