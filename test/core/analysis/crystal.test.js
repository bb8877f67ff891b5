import { expect } from '@open-wc/testing';
import {
  applyNcs,
  buildAssembly,
  fillCell,
  findSpaceGroup,
  formula,
  readStructure,
  symmetryMates,
  validate,
} from '../../../core/index.ts';
import { crystalCif, DIMER, ROCK_SALT, waterXyz } from '../../support/formats.js';
import { pdb } from '../../support/pdb.js';

const rounded = ({ positions }) =>
  Array.from(positions, (value) => Math.round(1e3 * value) / 1e3 + 0);
const named = (name) => `_symmetry_space_group_name_H-M '${name}'`;
const cellOf = (alpha, beta, gamma) => ({ a: 9, b: 9, c: 9, alpha, beta, gamma });

describe('space groups', () => {
  it('all have the order of their class times that of their lattice', () => {
    // The last group of each run of classes with one order (International Tables A).
    const lastByOrder = [
      [1, 1],
      [9, 2],
      [46, 4],
      [74, 8],
      [82, 4],
      [122, 8],
      [142, 16],
      [146, 3],
      [161, 6],
      [167, 12],
      [174, 6],
      [190, 12],
      [194, 24],
      [199, 12],
      [220, 24],
      [230, 48],
    ];
    for (let number = 1; number <= 230; number++) {
      const { name, operations } = findSpaceGroup(number);
      const points = { P: 1, A: 2, C: 2, I: 2, R: 3, F: 4 }[name[0]];
      expect(operations.length, name).to.equal(
        points * lastByOrder.find(([last]) => number <= last)[1],
      );
      expect(findSpaceGroup(name).number).to.equal(number);
    }
  });

  it('go by the names that files use', () => {
    const names = {
      'P 21': 'P 1 21 1',
      'P2(1)/n': 'P 1 21/n 1',
      P212121: 'P 21 21 21',
      'H 3 2': 'R 3 2:H',
      'R 3 c {hexagonal axes}': 'R 3 c:H',
      Fm3m: 'F m -3 m',
      Cmce: 'C m c a',
      'F d -3 m Z': 'F d -3 m:2',
      'Hall: P 4 2': 'P 4 2 2',
      'P 42': 'P 42',
      '-P 2ybc': 'P 1 21/c 1',
    };
    for (const [written, name] of Object.entries(names))
      expect(findSpaceGroup(written).name, written).to.equal(name);
    expect(() => findSpaceGroup('I 2 3a')).to.throw(/no known space group/);
  });

  it('take their axes from the cell', () => {
    expect(
      [cellOf(70, 70, 70), cellOf(90, 90, 120)].map((cell) => findSpaceGroup('R 3', cell).name),
    ).to.deep.equal(['R 3:R', 'R 3:H']);
    expect(findSpaceGroup('P 21', cellOf(90, 90, 101)).name).to.equal('P 1 1 21');
  });

  it('have screws of the right hand', () => {
    const quarterTurn = (name) =>
      findSpaceGroup(name).operations.find(({ rotation }) => rotation[1][0] === 1).translation;
    expect(['P 41', 'P 43'].map(quarterTurn)).to.deep.equal([
      [0, 0, 0.25],
      [0, 0, 0.75],
    ]);
  });

  it('are checked against the cell by validate', async () => {
    const stretched = await readStructure(ROCK_SALT.replace('_c 5.64', '_c 6.2'));
    expect(validate(stretched).map(({ code }) => code)).to.deep.equal(['space-group']);
  });
});

describe('fillCell', () => {
  it('merges the copies of a site on a symmetry element', async () => {
    const salt = await readStructure(ROCK_SALT);
    expect(formula(fillCell(salt))).to.equal('Cl4Na4');
    const block = fillCell(salt, [2, 1, 3]);
    expect([block.atomCount, block.cell.a, block.spaceGroup]).to.deep.equal([48, 11.28, 'P 1']);
  });

  it('joins a molecule that lies across a face', async () => {
    const nitrogen = fillCell(
      await readStructure(
        crystalCif({ cell: [10, 10, 10], group: named('P -1'), sites: ['N1 0.055 0 0'] }),
      ),
    );
    expect([rounded(nitrogen), nitrogen.bonds.count]).to.deep.equal([[0.55, 0, 0, -0.55, 0, 0], 1]);
  });

  it("prefers the file's own operations, and warns of an origin that it had to guess", async () => {
    const silicon = (group, site) =>
      readStructure(crystalCif({ cell: [5.43, 5.43, 5.43], group, sites: [`Si1 ${site}`] }));
    expect(fillCell(await silicon(named('F d -3 m :2'), '0.125 0.125 0.125'))).to.deep.include({
      atomCount: 8,
      warnings: [],
    });
    expect(fillCell(await silicon(named('F d -3 m'), '0 0 0')).warnings[0]).to.match(/two origins/);
    expect(
      fillCell(
        await silicon(
          `${named('F d -3 m')}\nloop_\n_symmetry_equiv_pos_as_xyz\nx,y,z\n'1/2+X, 0.5-y, z'`,
          '0 0 0',
        ),
      ).atomCount,
    ).to.equal(2);
  });

  it('refuses what has no cell, and a block past the limit', async () => {
    const [water, salt] = await Promise.all([readStructure(waterXyz()), readStructure(ROCK_SALT)]);
    expect(() => fillCell(water)).to.throw(/no unit cell/);
    expect(() => fillCell(salt, [1e3, 1e3, 1e3])).to.throw(/limit/);
    expect(() => fillCell(salt, [0, 1, 1])).to.throw(/whole numbers/);
  });
});

describe('copies of a macromolecule', () => {
  it('make an assembly of only its chains, wherever the structure has been moved', async () => {
    const dimer = await readStructure(DIMER);
    const assembly = buildAssembly(dimer, 1);
    expect([assembly.chainIds, rounded(assembly), assembly.cell]).to.deep.equal([
      ['A', 'A-2'],
      [4, 0, 0, -4, 0, 0],
      null,
    ]);
    expect(rounded(buildAssembly(dimer.transformed({ translation: [10, 0, 0] })))).to.deep.equal([
      14, 0, 0, 6, 0, 0,
    ]);
    expect(() => buildAssembly(dimer, 2)).to.throw(/no assembly "2". The file has 1/);
  });

  it('add only the MTRIX copies that are not given, and only once', async () => {
    const matrix = (serial, shift, flag) =>
      ['1.0 0.0 0.0', '0.0 1.0 0.0', '0.0 0.0 1.0'].map(
        (row, axis) => `MTRIX${axis + 1}   ${serial}  ${row} ${shift}.0`.padEnd(59) + flag,
      );
    const whole = applyNcs(await readStructure(pdb(matrix(1, 5, '1'), matrix(2, 9, ' '), {})));
    expect([rounded(whole), applyNcs(whole).atomCount]).to.deep.equal([[0, 0, 0, 9, 9, 9], 2]);
  });

  it('are mates if they come within the distance', async () => {
    const atom = (await readStructure(DIMER)).filter('chain A');
    expect(symmetryMates(atom, 12)).to.deep.equal([]);
    const mates = symmetryMates(atom, 13);
    expect(mates.map(({ operation, structure }) => [operation, rounded(structure)])).to.deep.equal([
      ['-x,y-1/2,-z', [-4, -10, 0]],
      ['-x,y+1/2,-z', [-4, 10, 0]],
    ]);
  });
});
