import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import {
  butina,
  exactMass,
  findRings,
  formula,
  molecularWeight,
  readStructure,
  rmsd,
  rmsdMatrix,
  rotatableBonds,
  sasa,
  Structure,
  superpose,
} from '../../../core/index.ts';
import { graphMolfile, waterXyz } from '../../support/formats.js';
import { sampleText } from '../../support/server.js';
import { rejection } from '../../support/waiting.js';

const graph = (...parts) => readStructure(graphMolfile(...parts));
const carbons = (positions) =>
  Structure.from({ elements: new Array(positions.length / 3).fill(6), positions });
const ASPIRIN = [
  'C C O O C C C C C C C O O',
  '1-2 2=3 2-4 4-5 5=6 6-7 7=8 8-9 9=10 10-5 10-11 11=12 11-13',
];

describe('composition', () => {
  it("counts a molfile's implied hydrogens", async () => {
    const aspirin = await graph(...ASPIRIN);
    expect(formula(aspirin)).to.equal('C9H8O4');
    expect(molecularWeight(aspirin)).to.be.closeTo(180.16, 0.005);
    expect(exactMass(aspirin)).to.be.closeTo(180.04226, 1e-5);
  });

  it("heeds isotopes and an ion's electrons", async () => {
    const ammonium = await graph('N', '', ['M  CHG  1   1   1', 'M  ISO  1   1  15']);
    expect(formula(ammonium)).to.equal('H4N');
    expect(exactMass(ammonium)).to.be.closeTo(15.0001089 + 4 * 1.00782503 - 0.00054858, 1e-6);
  });

  it('gives no mass for an R group', async () => {
    const generic = await graph('C R#', '1-2');
    expect(() => molecularWeight(generic)).to.throw(/"R#", which is no element/);
  });
});

describe('rings', () => {
  for (const [name, atomCount, bonds, sizes] of [
    ['a chain', 3, '1-2 2-3', []],
    ['naphthalene', 10, '1-2 2-3 3-4 4-5 5-6 6-1 5-7 7-8 8-9 9-10 10-6', [6, 6]],
    ['norbornane', 7, '1-2 2-3 3-4 4-5 5-6 6-1 1-7 7-4', [5, 5]],
    ['cubane', 8, '1-2 2-3 3-4 4-1 5-6 6-7 7-8 8-5 1-5 2-6 3-7 4-8', [4, 4, 4, 4, 4]],
    [
      'a spiro macrocycle',
      14,
      '1-2 2-3 3-1 3-4 4-5 5-6 6-7 7-8 8-9 9-10 10-11 11-12 12-13 13-14 14-3',
      [3, 12],
    ],
  ]) {
    it(`of ${name} are the smallest, each in order`, async () => {
      const rings = findRings(await graph('C '.repeat(atomCount).trim(), bonds));
      expect(rings.map(({ length }) => length)).to.deep.equal(sizes);
      const isBond = (first, second) =>
        [`${first + 1}-${second + 1}`, `${second + 1}-${first + 1}`].some((bond) =>
          bonds.split(' ').includes(bond),
        );
      for (const ring of rings)
        expect(ring.every((atom, place) => isBond(atom, ring.at(place - 1)))).to.equal(true);
    });
  }

  it('of a protein are those of its side chains, below a size', async () => {
    const protein = (await readStructure(await sampleText('1a8o.cif.gz'))).filter('protein');
    const expected = protein
      .residues()
      .reduce(
        (count, { name }) => count + ({ PRO: 1, HIS: 1, PHE: 1, TYR: 1, TRP: 2 }[name] ?? 0),
        0,
      );
    expect([
      findRings(protein, { largestSize: 8 }).length,
      findRings(protein).length,
    ]).to.deep.equal([expected, expected + 1]);
  });

  it('do not turn, nor do amides, ends or what adjoins a triple bond', async () => {
    expect(rotatableBonds(await graph(...ASPIRIN))).to.deep.equal([2, 3, 10]);
    expect(
      rotatableBonds(await graph('C C O N C C C N', '1-2 2=3 2-4 4-5 5-6 6-7 7#8')),
    ).to.deep.equal([3, 4]);
  });
});

describe('sasa', () => {
  it('is that of two spheres less their caps', async () => {
    const { total, perAtom } = await sasa(carbons([0, 0, 0, 1, 2, 2]), { points: 20_000 });
    const each = 2 * Math.PI * 3.1 * (3.1 + 1.5);
    expect(perAtom[0]).to.be.closeTo(each, 0.05);
    expect(total).to.be.closeTo(2 * each, 0.1);
  });

  it('takes other radii and a selection, and counts coincident atoms once', async () => {
    const { perAtom } = await sasa(carbons([0, 0, 0, 0, 0, 0, 1, 0, 0]), {
      select: 'x < 0.5',
      probeRadius: 0,
      radii: { C: 1 },
    });
    expect([...perAtom]).to.deep.equal([4 * Math.PI, 0, 0]);
    expect(await rejection(sasa(carbons([0, 0, 0]), { probeRadius: -1 }))).to.include({
      code: 'invalid-argument',
    });
  });
});

describe('superposition', () => {
  it('undoes any turn and shift, even of a line', () => {
    const value = fc.integer({ min: -50, max: 50 });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(value, value, value), { minLength: 1 }),
        fc.nat(360),
        value,
        (points, degrees, shift) => {
          const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
          const target = carbons(points.flat());
          const mobile = target.transformed({
            rotation: [
              [0, 0, 1],
              [cosine, -sine, 0],
              [sine, cosine, 0],
            ],
            translation: [shift, 3, 0],
          });
          return rmsd(superpose(mobile, target).structure, target) < 1e-6;
        },
      ),
      { seed: 1 },
    );
  });

  it('never mirrors', () => {
    const corners = [0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4];
    expect(superpose(carbons(corners.map((value) => -value)), carbons(corners)).rmsd).to.be.above(
      0.5,
    );
  });

  it('pairs residues by sequence, whatever their numbers and chains', async () => {
    const whole = await readStructure(await sampleText('1a8o.cif.gz'));
    const part = whole.without('resi 151-160 or resi 190-193').renumbered().centered();
    part.chains()[0].id = 'Z';
    const { rmsd: deviation, pairCount } = superpose(part, whole);
    expect([pairCount, deviation < 1e-6]).to.deep.equal([56, true]);
    expect(rmsd(part, whole, { select: 'backbone', fit: true })).to.be.below(1e-6);
  });

  it('refuses structures that have nothing in common', async () => {
    const [protein, dna, water] = await Promise.all(
      [await sampleText('1a8o.cif.gz'), await sampleText('3mht.pdb.gz'), waterXyz()].map((text) =>
        readStructure(text),
      ),
    );
    expect(() => rmsd(protein, dna.filter('nucleic'))).to.throw(/related sequences/);
    expect(() => rmsd(water, carbons([0, 0, 0, 1, 0, 0, 2, 0, 0]))).to.throw(/same elements/);
  });

  it('gives a matrix that clusters', async () => {
    const frames = await readStructure(
      [0, 0.03, 0.06, 0.6, 0.63].map((stretch) => waterXyz(stretch)).join(''),
    );
    const matrix = await rmsdMatrix(frames);
    expect(matrix[3][0]).to.be.closeTo(0.6 / Math.sqrt(3), 1e-12);
    expect((await rmsdMatrix(frames.models(), { fit: true }))[3][0]).to.be.below(matrix[3][0]);
    expect(butina(matrix, 0.02)).to.deep.equal([
      [1, 0, 2],
      [4, 3],
    ]);
  });
});
