import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import startRdkit from '@rdkit/rdkit';
import { calculate, fromSmiles, writeStructure } from '../../dist/lib/core.js';
import { referenceUrl } from './cases.js';

const ENERGY_MARGIN = 5;

/** RDKit labels the centres and bonds of an SDF record, which has only our coordinates to go by. */
async function findWrongLabels(rdkit, structure, { cip_atoms: centers, cip_bonds: bonds }) {
  if (centers.length + bonds.length === 0) return [];
  const molecule = rdkit.get_mol(await writeStructure(structure, 'sdf'), '{"removeHs": false}');
  const found = JSON.parse(molecule.get_stereo_tags());
  molecule.delete();
  const has = (rows, atoms, label) =>
    rows.some((row) => row.at(-1) === `(${label})` && atoms.every((atom) => row.includes(atom)));
  return [
    ...centers.filter(({ atom, label }) => !has(found.CIP_atoms, [atom], label)),
    ...bonds.filter(({ atoms, label }) => !has(found.CIP_bonds, atoms, label)),
  ];
}

it('makes conformers with the right stereochemistry and a low energy', async (test) => {
  const rdkit = await startRdkit();
  const { cases } = JSON.parse(readFileSync(referenceUrl('chemistry/conformers.json'), 'utf8'));
  const [failed, wrong, high] = [[], [], []];
  for (const expected of cases.filter(({ embeds }) => embeds)) {
    const structure = await fromSmiles(expected.smiles).catch(
      (error) => void failed.push(`${expected.name}: ${error.message}`),
    );
    if (!structure) continue;
    assert.deepEqual(
      [structure.atomCount, structure.bonds.count, structure.charge],
      [expected.num_atoms, expected.num_bonds, expected.charge],
    );
    for (const label of await findWrongLabels(rdkit, structure, expected))
      wrong.push(`${expected.name}: ${JSON.stringify(label)}`);
    if (expected.mmff94_median === null) continue;
    const { energy } = await calculate(structure, { method: 'mmff94' }).catch(() => ({
      energy: Infinity,
    }));
    if (!(energy <= expected.mmff94_median + ENERGY_MARGIN))
      high.push(`${expected.name} +${(energy - expected.mmff94_median).toFixed(1)}`);
  }
  const [count, ratedCount] = [({ embeds }) => embeds, (own) => own.mmff94_median !== null].map(
    (accepts) => cases.filter(accepts).length,
  );
  test.diagnostic(`Embedded: ${count - failed.length} of ${count}. ${failed.join(' ')}`);
  test.diagnostic(
    `Within ${ENERGY_MARGIN} kcal/mol: ${ratedCount - high.length} of ${ratedCount}. ${high.join(', ')}`,
  );
  assert.deepEqual(wrong, []);
  assert.ok(failed.length <= 0.01 * count);
  assert.ok(high.length <= 0.1 * ratedCount);
});
