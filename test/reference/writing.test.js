import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readStructures, writeStructure } from '../../dist/lib/core.js';
import { assertSame, KEPT_ASPECTS, readAll } from '../support/structures.js';
import { referenceUrl, structureCases } from './cases.js';

const OWN_FORMATS = {
  bcif: ['mmcif'],
  pdb: ['pdb', 'mmcif'],
  mmcif: ['mmcif', 'pdb'],
  cif: [],
  orca: [],
};
/** Past this, only a file's own format is tried. */
const MOST_CONVERTED_ATOMS = 20_000;
/** Half the last digit that each format has. */
const PRECISIONS = {
  pdb: 5e-4,
  mmcif: 5e-7,
  sdf: 5e-5,
  mol2: 5e-5,
  xyz: 5e-9,
  pdbqt: 5e-4,
  gro: 5e-3,
};

/** An aspect may differ only if the writer has said so. */
const EXCUSES = {
  sequences: /the sequence of/,
  cell: /cells of later models/,
  properties: /the id "/,
  element: /has no elements/,
};

async function writeAndRead(records, format, options) {
  const warnings = [];
  const text = await writeStructure(records, format, {
    ...options,
    onWarning: (warning) => warnings.push(warning),
  });
  const isOwed = (name) => !EXCUSES[name]?.test(warnings.join());
  return { copies: await readAll(readStructures(text)), isOwed };
}

for (const { file, format: source, expect } of structureCases) {
  describe(file, () => {
    const readRecords = () => readAll(readStructures(referenceUrl(`formats/${file}`)));
    const isSmall = expect.atoms <= MOST_CONVERTED_ATOMS;

    for (const format of (OWN_FORMATS[source] ?? [source]).slice(0, isSmall ? 2 : 1)) {
      for (const version of format === 'sdf' ? [undefined, 'V3000'] : [undefined]) {
        it(`reads back equal from ${version ?? format}`, async () => {
          const records = await readRecords();
          const { copies, isOwed } = await writeAndRead(records, format, { version, decimals: 7 });
          assert.equal(copies.length, records.length);
          for (const [index, copy] of copies.entries())
            assertSame(records[index], copy, KEPT_ASPECTS[format].filter(isOwed));
        });
      }
    }

    if (!isSmall) return;
    it('keeps its atoms in every other format', async () => {
      const model = (await readRecords())[0].model(0);
      for (const [format, precision] of Object.entries(PRECISIONS)) {
        const { copies, isOwed } = await writeAndRead(model, format);
        assertSame(model, copies[0], ['element', 'positions'].filter(isOwed), 1.001 * precision);
      }
    });
  });
}
