// Every limit that the manual states, and arguments of the wrong kind.
import { expect } from '@open-wc/testing';
import * as core from '../../../core/index.ts';
import { rejection } from '../../support/waiting.js';

const { Structure } = core;
const WATER = Structure.from({
  elements: [8, 1, 1],
  positions: [0, 0, 0, 0.96, 0, 0, -0.24, 0.93, 0],
});

/** Atoms on a cubic lattice, too far apart to bond. */
function gasOf(element, count) {
  const side = Math.ceil(Math.cbrt(count));
  const placeOf = (atom) => [
    atom % side,
    Math.floor(atom / side) % side,
    Math.floor(atom / side ** 2),
  ];
  const elements = new Array(count).fill(element);
  return Structure.from({
    elements,
    positions: elements.flatMap((_, atom) => placeOf(atom).map((step) => 4 * step)),
  });
}

function itRefuses(name, code, words, call) {
  it(`refuses ${name}`, async () => {
    const error = await rejection((async () => call())());
    expect([error.name, error.code]).to.deep.equal(['LabtagsError', code]);
    expect(error.message).to.include(words);
  });
}

describe('the limits of chemistry', () => {
  const chain = (count) => 'C'.repeat(count);
  for (const [name, words, call] of [
    ['a long SMILES', '5000 characters', () => core.toSmiles(chain(5001))],
    ['a long batch', 'limit is 100000', () => core.fromSmilesBatch(new Array(100_001).fill('C'))],
    ['many heavy atoms', 'is 1000', () => core.descriptors(chain(1001))],
    ['many heavy atoms in a structure', 'is 1000', () => core.predictPka(gasOf(10, 1001))],
    ['many atoms', 'is 20000', () => core.calculate(gasOf(2, 20_001), { method: 'uff' })],
    ['many atoms in a graph', 'is 20000', () => core.matchSmarts(gasOf(2, 20_001), 'C')],
    ['many matches', 'over 100000 matches', () => core.matchSmarts(chain(100), 'C.C.C')],
    [
      'many outcomes',
      'over 1000 ways',
      () => core.react('[C:1].[C:2]>>[C:1][C:2]', [chain(32), chain(32)]),
    ],
    ['a large shape', '1000 atoms', () => core.shapeDescriptors(gasOf(2, 1001))],
    ['many vibrations', 'is 300', () => core.vibrations(gasOf(2, 301), { method: 'uff' })],
    ['many basis functions', 'limit is 1200', () => core.electronicStructure(gasOf(18, 134))],
    [
      'many configurations',
      'limit is 1500',
      async () =>
        core.excitations(await core.fromSmiles(chain(16)), { method: 'eht', maxEnergy: 50 }),
    ],
    ['a large molecule for NMR', 'limit is 500', () => core.predictNmr(gasOf(2, 501))],
    ['a large molecule for HOSE codes', 'limit is 500', () => core.hoseCodes(chain(170))],
    // Iron has no PM3 parameters, so this error shows that the grid is checked before the SCF.
    [
      'a grid of too many voxels',
      '512³',
      () => core.electronicGrid(gasOf(26, 1), { method: 'pm3', spacing: 0.02, padding: 20 }),
    ],
    [
      'too many pairs of a charge and a point',
      '5e+11',
      () =>
        core.electrostaticPotential(gasOf(2, 8000), {
          charges: new Array(8000).fill(1),
          spacing: 0.2,
        }),
    ],
  ])
    itRefuses(name, 'too-large', words, call);

  for (const [name, words, call] of [
    ['many points', '1 to 500', () => core.embedDistances(501, [])],
    ['many conformers for NMR', '0 to 1000', () => core.predictNmr(WATER, { conformers: 1001 })],
    ['a wide fingerprint', '0 to 10', () => core.fingerprint('C', { radius: 11 })],
    [
      'atoms that nearly touch',
      '0.20 Å apart',
      () =>
        core.calculate(Structure.from({ elements: [1, 1], positions: [0, 0, 0, 0, 0, 0.2] }), {
          method: 'gfn2',
        }),
    ],
  ])
    itRefuses(name, 'invalid-argument', words, call);
});

describe('bad arguments', () => {
  const OF_STRUCTURES = [
    'calculate',
    'optimize',
    'vibrations',
    'electronicStructure',
    'excitations',
    'electronicGrid',
    'electrostaticPotential',
    'gasteigerCharges',
    'perceiveBondOrders',
    'solvationEnergy',
    'shapeDescriptors',
    'predictNmr',
  ];
  const OF_MOLECULES = [
    'to3D',
    'generateConformers',
    'toSmiles',
    'fingerprint',
    'descriptors',
    'stereochemistry',
    'aromaticity',
    'predictPka',
    'graphFeatures',
    'hoseCodes',
  ];
  for (const name of [...OF_STRUCTURES, ...OF_MOLECULES]) {
    itRefuses(`a null structure for ${name}`, 'invalid-argument', 'Structure', () =>
      core[name](null, { method: 'gfn2' }),
    );
    itRefuses(
      `a method in place of the options of ${name}`,
      'invalid-argument',
      'The options',
      () => core[name](WATER, 'pm3'),
    );
  }

  for (const [name, words, call] of [
    ['null options', 'The options', () => core.fromSmiles('C', null)],
    ['no method', 'Use one of: uff', () => core.optimize(WATER)],
    ['a misspelt method', '"gfn-2"', () => core.vibrations(WATER, { method: 'gfn-2' })],
    ['a misspelt field', '"densty"', () => core.electronicGrid(WATER, { field: 'densty' })],
    ['text for relax', 'relax', () => core.fromSmiles('C', { relax: 'false' })],
    ['text for relax in a batch', 'relax', () => core.fromSmilesBatch(['C'], { relax: 'false' })],
    [
      'text for optimize',
      'optimize',
      () => core.vibrations(WATER, { method: 'uff', optimize: 'false' }),
    ],
    [
      'text for weighted',
      'weighted',
      () => core.calculate(WATER, { method: 'eht', weighted: 'false' }),
    ],
    ['text for chirality', 'chirality', () => core.matchSmarts('C', 'C', { chirality: 'false' })],
    [
      'a multiplicity of NaN',
      'multiplicity',
      () => core.calculate(WATER, { method: 'pm3', multiplicity: NaN }),
    ],
    [
      'a temperature of NaN',
      'temperature',
      () => core.vibrations(WATER, { method: 'uff', temperature: NaN }),
    ],
    ['null radii', 'each radius', () => core.solvationEnergy(WATER, { radii: null })],
    ['null weights', 'each weight', () => core.shapeDescriptors(WATER, { weights: null })],
    ['a SMILES for a helix', 'Structure', () => core.helicity('CCCC', [0, 1, 2, 3])],
    ['a dihedral with no atoms', 'list of indices', () => core.setDihedral(WATER, undefined, 0)],
    [
      'text for the points of a bound',
      'no point',
      () => core.embedDistances(2, [{ points: '01' }]),
    ],
  ])
    itRefuses(name, 'invalid-argument', words, call);
});
