import { expect } from '@open-wc/testing';
import { LabtagsError, readStructure, setDatabaseUrl } from '../../../core/index.ts';
import { atomLine, pdb } from '../../support/pdb.js';
import {
  gzip,
  sampleBytes,
  sampleText,
  sampleUrl,
  SERVER,
  slowRequests,
} from '../../support/server.js';
import { rejection } from '../../support/waiting.js';

const utf8 = (text) => new TextEncoder().encode(text);
const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const utf16le = (text) =>
  new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
const utf16be = (text) => utf16le(text).map((_, index, bytes) => bytes[index ^ 1]);

describe('sources', () => {
  const NAME = '1a8o.cif.gz';
  const sources = {
    text: () => sampleText(NAME),
    bytes: () => sampleBytes(NAME),
    'an ArrayBuffer': async () => (await sampleBytes(NAME)).buffer,
    'a File with a misleading name': async () => new File([await sampleBytes(NAME)], 'MODEL.PDB'),
    'a Response': () => fetch(sampleUrl(NAME)),
    'a URL': () => new URL(sampleUrl(NAME)),
    'a .gz that the browser has already unpacked': () => new URL(`${SERVER}/encoded/${NAME}`),
    'gzip inside gzip': async () => gzip(await sampleBytes(NAME)),
  };
  for (const [kind, make] of Object.entries(sources)) {
    it(`may be ${kind}`, async () => {
      expect((await readStructure(await make())).atomCount).to.equal(644);
    });
  }

  it("leave the caller's bytes intact", async () => {
    const bytes = await sampleBytes(NAME);
    const copy = bytes.slice();
    await readStructure(bytes);
    expect(bytes).to.deep.equal(copy);
  });

  it('report progress that rises to 1', async () => {
    const fractions = [];
    await readStructure(new URL(sampleUrl('1tii.pdb.gz')), {
      onProgress: (fraction) => fractions.push(fraction),
    });
    expect(fractions).to.deep.equal(fractions.toSorted((a, b) => a - b));
    expect([fractions[0] < 1, fractions.at(-1)]).to.deep.equal([true, 1]);
  });

  it('can be cancelled while downloading', async () => {
    const url = new URL(slowRequests().url(NAME, 30_000));
    const error = await rejection(readStructure(url, { signal: AbortSignal.timeout(50) }));
    expect(error.name).to.equal('TimeoutError');
  });

  it('can be cancelled while being read, and the next is read normally', async () => {
    const controller = new AbortController();
    const fractions = [];
    const onProgress = (fraction) => fractions.push(fraction) === 2 && controller.abort();
    const large = `${atomLine()}\n`.repeat(400_000);
    const error = await rejection(readStructure(large, { signal: controller.signal, onProgress }));
    expect([error.name, fractions.length]).to.deep.equal(['AbortError', 2]);
    expect((await readStructure(pdb({}))).atomCount).to.equal(1);
  });
});

describe('a file as people really save it', () => {
  const variants = {
    'CRLF line ends': (text) => text.replaceAll('\n', '\r\n'),
    'CR line ends': (text) => text.replaceAll('\n', '\r'),
    'a byte-order mark': (text) => utf8(`\ufeff${text}`),
    'UTF-16 LE': (text) => utf16le(`\ufeff${text}`),
    'UTF-16 BE with no mark': utf16be,
    'Latin-1': latin1,
    'trimmed lines and no last newline': (text) => text.replace(/ +$/gm, '').trimEnd(),
    'blank lines around it': (text) => `\n\n${text}\n\n`,
  };
  for (const name of ['1tii.pdb.gz', '1a8o.cif.gz']) {
    for (const [variant, change] of Object.entries(variants)) {
      it(`gives the clean result for ${name} with ${variant}`, async () => {
        const text = (await sampleText(name)).replace(/(\nTITLE {5}|_struct\.title +')\w/, '$1Å');
        const [clean, changed] = await Promise.all([
          readStructure(text),
          readStructure(change(text)),
        ]);
        expect(changed.properties.title[0]).to.equal('Å');
        expect(changed.data).to.deep.equal(clean.data);
      });
    }
  }
});

describe('a source that is refused', () => {
  const cases = [
    ['nothing', () => '', 'empty', 'empty'],
    ['white space in gzip', () => gzip(' \n'), 'empty', 'empty'],
    ['a missing file', () => new URL(`${SERVER}/samples/absent.pdb`), 'not-found', 'absent.pdb'],
    ["a server's failure", () => new URL(`${SERVER}/status/503`), 'network', '503'],
    ['a failed Response', () => fetch(`${SERVER}/status/403`), 'network', '403'],
    [
      'an HTML page',
      () => new URL(`${SERVER}/html/1crn.pdb`),
      'wrong-format',
      'Line 2: The file is an HTML page titled "Sign in"',
    ],
    ['JSON', () => '{"error": "rate limit"}', 'wrong-format', 'JSON'],
    ['other text', () => '>sp|P69905\nMVLSPADK', 'wrong-format', '>sp|P69905'],
    ['a zip archive', () => latin1('PK\x03\x04rest'), 'wrong-format', 'zip'],
    [
      'an address given as text',
      () => 'https://example.org/1crn.pdb',
      'wrong-format',
      'pass a URL object',
    ],
    [
      'cut-off gzip',
      async () => (await sampleBytes('1tii.pdb.gz')).slice(0, 50_000),
      'truncated',
      'gzip',
    ],
    ['a gzip bomb', () => gzip(new Uint8Array(1e8)), 'too-large', 'expands more than 100 times'],
    ['a download that announces too much', () => new URL(`${SERVER}/huge`), 'too-large', '550 MB'],
    ['too many atoms', () => 'HETATM\n'.repeat(5_000_002), 'too-large', '5 million'],
    ['a number', () => 7, 'invalid-argument', 'A source must be'],
  ];
  for (const [what, make, code, words] of cases) {
    it(`is named for being ${what}`, async () => {
      const error = await rejection(readStructure(await make()));
      expect(error).to.be.instanceOf(LabtagsError).and.include({ code });
      expect(error.message).to.contain(words);
    });
  }

  it('obeys the format option, and lists the formats for an unknown one', async () => {
    expect((await rejection(readStructure(pdb({}), { format: 'mmcif' }))).code).to.equal('parse');
    expect((await rejection(readStructure(pdb({}), { format: 'docx' }))).message).to.contain(
      'mmcif',
    );
  });

  it('is always a LabtagsError, whichever bytes are damaged', async () => {
    let seed = 1;
    const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    for (const name of ['1hpv.pdb.gz', '1a8o.cif.gz']) {
      const clean = utf8(await sampleText(name));
      const codes = new Set();
      for (let round = 0; round < 40; round++) {
        const damaged = clean.slice();
        for (let hit = 0; hit < 5; hit++) damaged[random(damaged.length)] = random(128);
        codes.add(
          await readStructure(damaged).then(
            () => 'read',
            ({ code }) => code,
          ),
        );
      }
      expect(['read', 'parse', 'truncated', 'wrong-format']).to.include.members([...codes]);
    }
  });
});

describe('database entries', () => {
  before(() => {
    setDatabaseUrl('rcsb', `${SERVER}/rcsb/`);
    setDatabaseUrl('alphafold', `${SERVER}/alphafold`);
  });

  for (const source of [
    'rcsb:1a8o',
    'RCSB:1A8O',
    'rcsb://1a8o',
    'rcsb:pdb_00001a8o',
    'alphafold:p12497',
    'alphafold:AF-P12497-F1',
  ]) {
    it(`are fetched for ${source}`, async () => {
      expect((await readStructure(new URL(source))).atomCount).to.equal(644);
    });
  }

  const failures = [
    ['rcsb:9zzz', 'not-found', 'RCSB PDB has no entry 9zzz'],
    ['alphafold:Q00000', 'not-found', 'AlphaFold DB has no entry Q00000'],
    ['rcsb:../secret', 'invalid-argument', 'not an id'],
    ['alphafold:', 'invalid-argument', 'UniProt'],
  ];
  for (const [source, code, words] of failures) {
    it(`say what is wrong with ${source}`, async () => {
      const error = await rejection(readStructure(new URL(source)));
      expect(error.code).to.equal(code);
      expect(error.message).to.contain(words);
    });
  }
});
