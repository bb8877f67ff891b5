import { expect } from '@open-wc/testing';
import { LabtagsError, Structure } from '../../../core/index.ts';
import { bondsOf } from '../../support/pdb.js';

describe('Structure.from', () => {
  const positions = [0, 0, 0, 0.96, 0, 0, -0.24, 0.93, 0];

  it('takes symbols or numbers, and infers bonds', () => {
    const water = Structure.from({ elements: ['o', 1, 'H'], positions, charge: 1 });
    expect(water).to.include({
      atomCount: 3,
      residueCount: 1,
      modelCount: 1,
      charge: 1,
      cell: null,
    });
    expect(water.elements).to.deep.equal(Uint8Array.of(8, 1, 1));
    expect(water.positions).to.deep.equal(Float64Array.from(positions));
    expect(bondsOf(water)).to.deep.equal(['O-H', 'O-H']);
  });

  it('bonds the two atoms of H₂', () => {
    expect(
      bondsOf(Structure.from({ elements: [1, 1], positions: [0, 0, 0, 0.74, 0, 0] })),
    ).to.deep.equal(['H-H']);
  });

  const mistakes = {
    'at least one atom': { elements: [], positions: [] },
    '2 atoms need 6 coordinates, but 9': { elements: [1, 1], positions },
    'Atom 1 has the unknown element "Qq"': { elements: ['O', 'Qq', 'H'], positions },
    'unknown element "300"': { elements: [300], positions: [0, 0, 0] },
    'unusable coordinate NaN': { elements: [1], positions: [0, NaN, 0] },
    'whole number': { elements: [1], positions: [0, 0, 0], charge: 0.5 },
    'limit of 5 million': { elements: new Uint8Array(5_000_001), positions },
  };
  for (const [words, parts] of Object.entries(mistakes)) {
    it(`refuses with "${words}"`, () => {
      expect(() => Structure.from(parts)).to.throw(LabtagsError, words);
    });
  }

  it('refuses an index that is out of range', () => {
    const atom = Structure.from({ elements: [2], positions: [0, 0, 0] });
    for (const method of ['atom', 'residue', 'model'])
      expect(() => atom[method](1)).to.throw(LabtagsError, `no ${method} 1`);
  });
});
