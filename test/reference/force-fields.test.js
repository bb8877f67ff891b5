import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { calculate, gasteigerCharges, readStructure, readStructures } from '../../dist/lib/core.js';
import { assertClose } from './assert-close.js';
import { referenceUrl } from './cases.js';

const ENERGY_TOLERANCE = 0.01;
const GRADIENT_TOLERANCE = 0.01;
const CHARGE_TOLERANCE = 1e-3;

const readAnswers = (name) =>
  JSON.parse(readFileSync(referenceUrl(`chemistry/${name}.json`), 'utf8'));

it('gives the energies of the MMFF94 validation suite', async (test) => {
  const { cases } = readAnswers('mmff94_suite');
  const misses = [];
  let count = 0;
  for await (const structure of readStructures(referenceUrl('chemistry/MMFF94_dative.sdf.gz'))) {
    const expected = cases[count++];
    const { energy, charges } = await calculate(structure, { method: 'mmff94' });
    assertClose(charges, expected.charges, CHARGE_TOLERANCE);
    if (!(Math.abs(energy - expected.energy) <= ENERGY_TOLERANCE)) misses.push(expected.name);
  }
  test.diagnostic(`${count - misses.length} of ${count}; missed: ${misses.join(', ') || 'none'}`);
  assert.equal(count, cases.length);
  assert.ok(misses.length <= 0.01 * count);
});

describe("RDKit's energies, gradients and charges", () => {
  const { cases, uff_only: uffOnly } = readAnswers('forcefields');
  for (const expected of [...cases, ...uffOnly]) {
    it(expected.name, async () => {
      const structure = await readStructure(expected.molblock);
      for (const method of ['uff', 'mmff94']) {
        if (!expected[method]) {
          await assert.rejects(calculate(structure, { method }), { code: 'unsupported' });
          continue;
        }
        const { energy, gradient, charges } = await calculate(structure, { method });
        // RDKit types two of porphine's neutral nitrogens as anions, and so gives it a charge of -2.
        if (method === 'mmff94' && expected.name === 'porphine') {
          const netOf = (values) => values.reduce((sum, value) => sum + value);
          assertClose([netOf(expected.mmff94.charges), netOf(charges)], [-2, 0], CHARGE_TOLERANCE);
          continue;
        }
        assertClose([energy], [expected[method].energy], ENERGY_TOLERANCE);
        assertClose(gradient, expected[method].gradient, GRADIENT_TOLERANCE);
      }
      for (const iterations of expected.gasteiger ? [6, 12] : [])
        assertClose(
          await gasteigerCharges(structure, { iterations }),
          expected.gasteiger[`iterations_${iterations}`],
          CHARGE_TOLERANCE,
        );
    });
  }
});
