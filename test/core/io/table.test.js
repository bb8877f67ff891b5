import { expect } from '@open-wc/testing';
import { parseTable } from '../../../core/io/table/parse-table.ts';
import { readTable } from '../../../core/index.ts';
import { rejection } from '../../support/waiting.js';

const read = (content, settings = {}) =>
  parseTable({ content, name: '', format: undefined, settings }, () => Promise.resolve());

const plain = ({ columns }) =>
  Object.fromEntries(columns.map(({ name, values }) => [name, [...values]]));
const day = (text) => Date.parse(`${text}Z`);
const bytes = (...parts) =>
  Uint8Array.from(
    parts.flatMap((part) =>
      typeof part === 'string' ? [...new TextEncoder().encode(part)] : part,
    ),
  );

describe('readTable', () => {
  it('gives typed columns from a worker', async () => {
    const table = await readTable('when,level,site\n2024-03-01,1.5,Ayr\n2024-03-02,,NA\n');
    expect(table).to.deep.equal({
      rowCount: 2,
      warnings: [],
      columns: [
        { name: 'when', type: 'time', values: Float64Array.of(1709251200000, 1709337600000) },
        { name: 'level', type: 'number', values: Float64Array.of(1.5, NaN) },
        { name: 'site', type: 'text', values: ['Ayr', null] },
      ],
    });
  });

  describe('one table, as people save it', () => {
    const CLEAN = { t: [1, 2, 3], v: [0.5, -1250.25, 7] };
    const forms = {
      'tabs and CRLF': 't\tv\r\n1\t.5\r\n2\t-1250.25\r\n3\t7\r\n',
      'semicolons and decimal commas': 't;v\n1;0,5\n2;-1.250,25\n3;7',
      'a sep= line': 'sep=|\nt|v\n1|0.5\n2|-1250.25\n3|7',
      'aligned by spaces': '  t      v \n  1    0.5\n  2  -1250.25  \n  3\t7\n',
      'spaces and decimal commas': 't v\n1 0,5\n2 -1250,25\n3 7\n',
      'quotes and thousands': '"t", "v"\n"1", "0.5"\n"2", "-1,250.25"\n"3", "7"',
      'an accounting format': 't,v\n1,$0.50\n2,"($1,250.25)"\n3,$7.00',
      'typographic signs': 't;v\n1;０,５\n2;−1\u202f250,25\n3;+7',
      'a trailing minus': 't,v\n1,0.5\n2,1250.25-\n3,7E0',
      'titles, blank rows and a note':
        'Run 4,\n,\n\nt,v\n1,0.5\n,\n2,-1250.25\n3,7\n\nSource: us,\n',
      comments: '# by "Ann, Bo\n# x,y\nt,v\n1,0.5\n# pause\n2,-1250.25\n3,7',
      'a header in a comment': '# t v\n1 0.5\n2 -1250.25\n3 7',
      "an instrument's settings": 'Operator,Ann\nPoints,3\nGain,2\n\nt,v\n1,0.5\n2,-1250.25\n3,7',
      'a row of units': 't,v\ns,mV\n1,0.5\n2,-1250.25\n3,7',
      'a row of dashes for units': 't,v\n,-\n1,0.5\n2,-1250.25\n3,7',
      'a row of totals': 't,v\n1,0.5\n2,-1250.25\n3,7\nTotal,-1242.75',
      'margins of empty columns': ',t,v,\n,1,0.5,\n,2,-1250.25,\n,3,7,',
      'the header again': 't,v\n1,0.5\nt,v\n2,-1250.25\n3,7',
      'JSON records': '[{"t":1,"v":0.5},{"v":-1250.25,"t":2},{"t":3,"v":"7"}]',
      'JSON columns': '{"t":[1,2,3],"v":[0.5,-1250.25,7]}',
      'JSON Lines': '{"t":1,"v":0.5}\n{"t":2,"v":-1250.25}\n\n{"t":3,"v":7}\n',
      'JSON rows': '[["t","v"],[1,0.5],[2,-1250.25],[3,7]]',
      "pandas' default JSON": '{"t":{"0":1,"1":2,"2":3},"v":{"0":0.5,"1":-1250.25,"2":7}}',
      "pandas' split JSON":
        '{"columns":["t","v"],"index":[0,1,2],"data":[[1,0.5],[2,-1250.25],[3,7]]}',
      'JSON in a wrapper':
        '{"ok":true,"result":{"rows":[{"t":1,"v":0.5},{"t":2,"v":-1250.25},{"t":3,"v":7}]}}',
      'JSON by hand': '// ours\n{"t":[1,2,3,],\n"v":[0.5,-1250.25,7], /* mV */ }',
    };
    for (const [form, text] of Object.entries(forms)) {
      it(`reads it with ${form}`, async () => expect(plain(await read(text))).to.deep.equal(CLEAN));
    }
  });

  describe('the header', () => {
    const cases = {
      none: ['1,2\n3,4', { 'Column 1': [1, 3], 'Column 2': [2, 4] }],
      'years as names': [
        'land,2019,2020\nChad,5,7\nPeru,1,9',
        { land: ['Chad', 'Peru'], 2019: [5, 1], 2020: [7, 9] },
      ],
      'numbers beside a word': [
        'x,1,5\n0,4,4\n1,6,6\n2,1,1',
        { x: [0, 1, 2], 1: [4, 6, 1], 5: [4, 6, 1] },
      ],
      "R's row labels": [
        '"v"\t"w"\n"a"\t1\t3\n"b"\t2\t4',
        { '': ['a', 'b'], v: [1, 2], w: [3, 4] },
      ],
      'one column with decimal commas': ['v\n1,5\n2\n3,25', { v: [1.5, 2, 3.25] }],
      'one column of words': ['city\nNew York\nSan Juan', { city: ['New York', 'San Juan'] }],
      'a # for a name': [
        '#,tint\n1,#ff0000\n2,#00ff00',
        { '#': [1, 2], tint: ['#ff0000', '#00ff00'] },
      ],
      'a stray in the first row': [
        't,v\noops,1\n2,2\n3,3\n4,4',
        { t: [NaN, 2, 3, 4], v: [1, 2, 3, 4] },
      ],
      'no rows': ['t,v\n', { t: [], v: [] }],
    };
    for (const [name, [text, expected]] of Object.entries(cases)) {
      it(`copes with ${name}`, async () => expect(plain(await read(text))).to.deep.equal(expected));
    }

    it('keeps the title and the units', async () => {
      const { title, columns } = await read('Cooling\nt,v,share\n[s],(°C),\n1,2,5%\n2,3,6%');
      expect([title, ...columns.map(({ unit }) => unit)]).to.deep.equal([
        'Cooling',
        's',
        '°C',
        '%',
      ]);
    });

    it('keeps a row named Total that is no sum', async () => {
      expect((await read('firm,v\nBP,5\nShell,6\nTotal,4')).rowCount).to.equal(3);
    });
  });

  describe('cells', () => {
    it('reads delimiters, quotes and line breaks within quotes', async () => {
      const table = await read('a,b\n"x, ""y""\nz",1\n5" pipe,2\n"6" pipe,3');
      expect(plain(table).a).to.deep.equal(['x, "y"\nz', '5" pipe', '"6" pipe']);
    });

    it('takes marks for no value as missing, without a warning', async () => {
      const marks = [
        '',
        'NA',
        'n/a',
        'NaN',
        'null',
        '-',
        "'-",
        '?',
        '#N/A',
        '#DIV/0!',
        '#WERT!',
        'Err:502',
      ];
      const table = await read(`t,v\n0,1\n${marks.map((mark) => `1,${mark}`).join('\n')}`);
      expect(plain(table).v).to.deep.equal([1, ...marks.map(() => NaN)]);
      expect(table.warnings).to.deep.equal([]);
    });

    it('keeps words that only look like such marks', async () => {
      const { e } = plain(await read('e,v\nNa,1\nNone,2\n-,3\nK,4\nNA,5'));
      expect(e).to.deep.equal(['Na', 'None', '-', 'K', null]);
    });

    it('takes a very long cell for no number', async () => {
      expect(plain(await read(`t,v\n1,1\n2,2\n3,1${' '.repeat(500_000)}%`)).v).to.deep.equal([
        1,
        2,
        NaN,
      ]);
    });

    it('counts stray cells, and names the first', async () => {
      const table = await read('t,v\n1,1\n2,about 2\n3,3\n4,inf');
      expect(plain(table).v).to.deep.equal([1, NaN, 3, Infinity]);
      expect(table.warnings.join()).to.match(/"v", 1 cell .*"about 2" at line 3/);
    });

    it("reads Python's bare NaN, but not within a string", async () => {
      const table = await read('[{"s":"a NaN, ]","v":NaN},{"s":"//b","v":-Infinity}]');
      expect(plain(table)).to.deep.equal({ s: ['a NaN, ]', '//b'], v: [NaN, -Infinity] });
    });

    it('lets one column settle the decimal mark of another', async () => {
      expect(plain(await read('a;b\n1.250;0,5\n2.500;1,5')).a).to.deep.equal([1250, 2500]);
    });

    it('says so where 1,234 can be read both ways, and takes an option', async () => {
      const text = 'a\tb\n1\t1,234\n2\t2,345';
      expect((await read(text)).warnings.join()).to.contain('If it is 1234, set decimal="point"');
      const told = await read(text, { decimal: 'point' });
      expect([plain(told).b, told.warnings]).to.deep.equal([[1234, 2345], []]);
    });

    it('takes points for thousands where smaller numbers have no fraction', async () => {
      const { n } = plain(await read('k;n\na;1.200\nb;2.481\nc;332\nd;1.734\ne;1.770\nf;3.348'));
      expect(n).to.deep.equal([1200, 2481, 332, 1734, 1770, 3348]);
    });
  });

  describe('dates', () => {
    const timesOf = async (cells, settings) => {
      const table = await read(`date;v\n${cells.map((cell) => `${cell};1`).join('\n')}`, settings);
      return { ...table, times: plain(table).date };
    };
    const spellings = {
      '2024-03-25T00:00': [
        '2024-03-25',
        '2024/3/25',
        '25.03.2024',
        '25/03/2024',
        '3/25/2024',
        '3/25/24',
        '25-Mar-24',
        '25MAR2024',
        'March 25th, 2024',
        'Mon, 25 Mar 2024',
        '25. März 2024',
        '25 de marzo de 2024',
        '20240325',
        '2024年3月25日',
      ],
      '2024-03-25T14:05:09': [
        '2024-03-25 14:05:09',
        '2024-03-25T16:05:09+02:00',
        '2024-03-25T09:05:09-0500',
        '3/25/2024 2:05:09 PM',
        'Mon Mar 25 14:05:09 2024',
        '20240325T140509Z',
      ],
      '2024-03-25T00:30:00.125': ['2024-03-25T00:30:00.125Z', '25/03/2024 12:30:00,125 am'],
      '2024-04-01T00:00': ['2024-04', '04/2024', 'April 2024', 'Apr-24', '2024-Q2', 'Q2 2024'],
    };
    for (const [time, cells] of Object.entries(spellings)) {
      for (const cell of cells) {
        it(`reads ${cell}`, async () =>
          expect((await timesOf([cell])).times).to.deep.equal([day(time)]));
      }
    }

    it('keeps ambiguous dates as text, says so, and takes an option', async () => {
      const cells = ['01/02/2024', '01/03/2024', '01/04/2024', '01/05/2024'];
      const open = await timesOf(cells);
      expect(open.times).to.deep.equal(cells);
      expect(open.warnings.join()).to.match(/"01\/02\/2024" at line 2 is ambiguous.*date-order/);
      expect((await timesOf(cells, { dateOrder: 'dmy' })).times[0]).to.equal(
        day('2024-02-01T00:00'),
      );
      expect((await timesOf(cells, { dateOrder: 'mdy' })).times[0]).to.equal(
        day('2024-01-02T00:00'),
      );
    });

    it('does not pick a side in a column that mixes both orders', async () => {
      const { columns, warnings } = await timesOf(['25/03/2024', '03/26/2024', '01/04/2024']);
      expect(columns[0].type).to.equal('text');
      expect(warnings.join()).to.contain('some dates have the day first');
    });

    it('settles the order by even spacing, and says so', async () => {
      const months = await timesOf(['01/11/2023', '01/12/2023', '01/01/2024', '01/02/2024']);
      expect(months.times[0]).to.equal(day('2023-11-01T00:00'));
      expect(months.warnings.join()).to.contain('day/month/year');
      const hours = await timesOf([
        '1/1/2024 22:00',
        '1/1/2024 23:00',
        '1/2/2024 0:00',
        '1/2/2024 1:00',
      ]);
      expect(hours.times[3]).to.equal(day('2024-01-02T01:00'));
      const short = await timesOf([
        '24-01-27',
        '24-01-28',
        '24-01-29',
        '24-01-30',
        '24-01-31',
        '24-02-01',
      ]);
      expect(short.times[5]).to.equal(day('2024-02-01T00:00'));
    });

    it('keeps a run of two-digit years in one piece', async () => {
      const yearsOf = async (years) =>
        (await timesOf(years.map((year) => `25/01/${year}`))).times.map((time) =>
          new Date(time).getUTCFullYear(),
        );
      expect(await yearsOf(['65', '99', '00', '16'])).to.deep.equal([1965, 1999, 2000, 2016]);
      expect(await yearsOf(['44', '48', '52', '05'])).to.deep.equal([1944, 1948, 1952, 2005]);
    });

    it('does not roll a day that the calendar lacks into the next month', async () => {
      const { times } = await timesOf(['2023-02-27', '2023-02-28', '2023-02-29']);
      expect(times[2]).to.be.NaN;
    });
  });

  describe('encodings', () => {
    const words = {
      'windows-1252': ['Größe', [0x47, 0x72, 0xf6, 0xdf, 0x65]],
      'windows-1251': ['Масса', [0xcc, 0xe0, 0xf1, 0xf1, 0xe0]],
      shift_jis: ['データ', [0x83, 0x66, 0x81, 0x5b, 0x83, 0x5e]],
      gbk: ['温度', [0xce, 0xc2, 0xb6, 0xc8]],
      'euc-kr': ['온도', [0xbf, 0xc2, 0xb5, 0xb5]],
    };
    for (const [encoding, [word, codes]] of Object.entries(words)) {
      it(`recognises ${encoding}, and says that it guessed`, async () => {
        const { columns, warnings } = await read(bytes('t,', codes, '\n1,2'));
        expect(columns[1].name).to.equal(word);
        expect(warnings.join()).to.contain(encoding);
      });
    }

    it('takes a named encoding', async () => {
      const { columns } = await read(bytes('t,', [0xe8, 0x61, 0x73], '\n1,2'), {
        encoding: 'windows-1250',
      });
      expect(columns[1].name).to.equal('čas');
    });

    it('keeps UTF-8 that has one bad byte', async () => {
      const { columns } = await read(bytes('é,üñ,', [0xff], '\n1,2,3'));
      expect(columns.map(({ name }) => name)).to.deep.equal(['é', 'üñ', '\ufffd']);
    });
  });

  describe('faults', () => {
    const faults = {
      'an unquoted delimiter': ['a,b\n1,2\n3,4,5\n6,7', 'parse', 3],
      'a quote never closed': ['a,b\n1,2\n3,"four', 'truncated', 3],
      'cut-off JSON': ['[{"a":1},\n{"a":', 'truncated', 2],
      'a bad JSON line': ['{"a":1}\n{"a":2}\n{a:3}\n', 'parse', 3],
      'columns of two lengths': ['{"a":[1,2],"b":[1]}', 'parse', undefined],
      'a web page': ['\n<!doctype html><title>Sign in</title>', 'wrong-format', 2],
      'an address for the text': ['prices.csv', 'wrong-format', 1],
    };
    for (const [fault, [text, code, line]] of Object.entries(faults)) {
      it(`refuses ${fault}`, async () =>
        expect(await rejection(read(text))).to.include({ code, line }));
    }

    it('warns of a last row that is cut short', async () => {
      const { warnings } = await read('a,b,c\n1,2,3\n4,5,6\n7,8');
      expect(warnings.join()).to.match(/line 4\. The file may be cut off/);
    });
  });
});
