import { expect } from '@open-wc/testing';
import { LabtagsError, readStructure } from '../../../core/index.ts';
import { atomsOf, pdb } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';

describe('selections', () => {
  let structure;
  let atoms;
  before(async () => {
    structure = await readStructure(await sampleText('3mht.pdb.gz'));
    atoms = atomsOf(structure);
  });

  const isNear = (atom, others, distance) =>
    others.some(
      ({ position }) =>
        Math.hypot(...position.map((value, axis) => value - atom.position[axis])) <= distance,
    );
  const ligand = () => atoms.filter(({ residueName }) => residueName === 'SAH');
  const isDna = ({ residueName }) => /^D[ACGT]$/.test(residueName);

  const cases = {
    all: () => true,
    'chain A and resi 10-20 and name CA': (a) =>
      a.chainId === 'A' && a.residueNumber >= 10 && a.residueNumber <= 20 && a.name === 'CA',
    'resi 5+7,9 11 to 12': (a) => [5, 7, 9, 11, 12].includes(a.residueNumber),
    'RESNAME trp Tyr AND NOT name N CA C O': (a) =>
      /TRP|TYR/.test(a.residueName) && !/^(N|CA|C|O)$/.test(a.name),
    'name C? or name O*1': (a) => /^(C.|O.*1)$/.test(a.name),
    "name C1'": (a) => a.name === "C1'",
    'element S or element P and chain C': (a) =>
      a.element === 'S' || (a.element === 'P' && a.chainId === 'C'),
    '(element S | element P) & !chain C': (a) => /S|P/.test(a.element) && a.chainId !== 'C',
    'index 0-2 or serial 100': (a) => a.index <= 2 || a.serial === 100,
    'b>=40 and x < -10': (a) => a.bFactor >= 40 && a.position[0] < -10,
    nucleic: isDna,
    protein: (a) => !a.hetero && !isDna(a),
    ligand: (a) => a.residueName === 'SAH',
    water: (a) => a.residueName === 'HOH',
    'backbone and protein': (a) => !a.hetero && !isDna(a) && /^(N|CA|C|O|OXT)$/.test(a.name),
    'sidechain and nucleic': (a) => isDna(a) && !/['P]/.test(a.name),
    sheet: (a) => structure.residue(a.residueIndex).secondaryStructure === 'E',
    'within 5 of ligand': (a) => isNear(a, ligand(), 5),
    'within 4 of ligand and water': (a) => a.residueName === 'HOH' && isNear(a, ligand(), 4),
    'water within 4 of ligand': (a) => a.residueName === 'HOH' && isNear(a, ligand(), 4),
    'byres name SD and chain A': (a) => a.residueName === 'MET' || a.residueName === 'SAH',
  };
  for (const [query, isWanted] of Object.entries(cases)) {
    it(query, () => {
      const wanted = atoms.filter(isWanted).map(({ index }) => index);
      expect(wanted).not.to.be.empty;
      expect(structure.select(query)).to.deep.equal(Uint32Array.from(wanted));
    });
  }

  it('understand insertion codes, negative numbers, alternate locations and the case of chains', async () => {
    const rows = [
      { number: -3 },
      { number: 52 },
      { number: 52, insertionCode: 'A' },
      { number: 53, altLoc: 'B' },
      { chain: 'a' },
      { chain: ' ' },
    ];
    const small = await readStructure(
      pdb(rows.map((row, index) => ({ ...row, at: [5 * index, 0, 0] }))),
    );
    const answers = {
      'resi -5--1': [0],
      'resi 52': [1],
      'resi 52a': [2],
      'resi 50-52': [1, 2],
      'resi 52A-53': [2, 3],
      'altloc B': [3],
      'chain a': [4],
      'chain ""': [5],
      none: [],
    };
    for (const [query, indices] of Object.entries(answers))
      expect([...small.select(query)], query).to.deep.equal(indices);
  });

  const mistakes = {
    '': 'found the end',
    protien: '"protien"',
    'chain A resi 5': '"and" or "or"',
    '(chain A': '")"',
    'chain and water': 'a value after "chain"',
    'resi ten': 'not a number',
    'resi 20-10': 'backwards',
    'element Qq': 'not an element',
    'within -1 of ligand': 'a distance',
    [`${'not '.repeat(100)}all`]: 'nests',
  };
  for (const [query, words] of Object.entries(mistakes)) {
    it(`say what is wrong with "${query.slice(0, 24)}"`, () => {
      expect(() => structure.select(query))
        .to.throw(LabtagsError, words)
        .with.property('code', 'selection');
    });
  }
});
