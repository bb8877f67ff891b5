// ReaxFF against PuReMD.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { calculate, Structure } from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { assertClose } from './assert-close.js';
import { referenceUrl } from './cases.js';

const { cases } = JSON.parse(readFileSync(referenceUrl('chemistry/reaxff.json'), 'utf8'));
const parameters = [readFileSync(inProject('samples/cho.ffield'))];
const TERMS = {
  bond: 'bond',
  over_under: 'coordination',
  lone_pair: 'lonePair',
  angle_penalty: 'angle',
  coalition: 'coalition',
  hydrogen_bond: 'hydrogenBond',
  torsion: 'torsion',
  conjugation: 'conjugation',
  vdw: 'vanDerWaals',
  coulomb: 'coulomb',
  polarization: 'polarization',
};

describe('ReaxFF', () => {
  assert.ok(cases.length > 0);
  for (const wanted of cases)
    it(`gives PuReMD's terms, charges and forces for ${wanted.name}`, async (test) => {
      const found = await calculate(Structure.from(wanted), { method: 'reaxff', parameters });
      test.diagnostic(`The energy is off by ${(found.energy - wanted.energy).toExponential(1)}.`);
      assertClose([found.energy], [wanted.energy], 0.001);
      assertClose(
        Object.values(TERMS).map((name) => found.terms[name]),
        Object.keys(TERMS).map((name) => wanted.terms[name]),
        0.001,
      );
      assertClose(found.charges, wanted.charges, 1e-5);
      assertClose(
        found.gradient.map((slope) => -slope),
        wanted.forces_numerical,
        0.01,
      );
    });
});
