import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readTable } from '../../dist/lib/core.js';
import { readCases, referenceUrl } from './cases.js';

function summarize({ name, type, values }) {
  const present = [...values].filter((value) => value !== null && !Number.isNaN(value));
  const extreme = (pick) => (type === 'text' ? null : present.reduce((a, b) => pick(a, b)));
  return {
    name,
    type,
    missing: values.length - present.length,
    min: extreme(Math.min),
    max: extreme(Math.max),
  };
}

describe('reference tables', () => {
  for (const { file, expect } of readCases('tables')) {
    it(`reads ${file} as Python and pandas do`, async () => {
      const { rowCount, columns } = await readTable(referenceUrl(`tables/${file}`));
      assert.deepEqual({ rows: rowCount, columns: columns.map(summarize) }, expect);
    });
  }
});
