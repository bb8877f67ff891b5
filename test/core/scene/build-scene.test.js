import { expect } from '@open-wc/testing';
import { readStructure, Structure } from '../../../core/index.ts';
import { dot, length, subtract, vectorAt } from '../../../core/math/vector.ts';
import { buildScene } from '../../../core/scene/build-scene.ts';
import { createColoring, HIGHLIGHT_COLOR } from '../../../core/scene/colors.ts';
import { SECTION, SHAPE_LAYOUTS } from '../../../core/scene/geometry.ts';
import { toLayers } from '../../../core/scene/looks.ts';
import { atomsOf, pdb, withoutLines } from '../../support/pdb.js';
import { sampleText } from '../../support/server.js';

const read = async (name) => readStructure(await sampleText(name));

/** Every shape as `{kind, atom, color, floats}`. */
async function shapesOf(structure, looks = {}) {
  const request = {
    model: structure.firstModel,
    hasPlddt: structure.data.hasPlddt,
    layers: toLayers(looks),
    highlight: looks.highlight ?? '',
  };
  const { batches } = await buildScene(request, () => Promise.resolve());
  return batches.flatMap(({ kind, count, shapes, colors, atoms }) => {
    const { floats, ends } = SHAPE_LAYOUTS[kind];
    return Array.from({ length: count }, (_, index) => ({
      kind,
      atom: structure.atom(atoms[index * ends]),
      color: colors[index * ends],
      floats: shapes.subarray(index * floats, (index + 1) * floats),
    }));
  });
}

const ofKind = (shapes, wanted) => shapes.filter(({ kind }) => kind === wanted);
const distinct = (shapes, valueOf) => [...new Set(shapes.map(valueOf))];

describe('the auto representation', () => {
  it('is a cartoon with ligands as atoms and no water', async () => {
    const shapes = await shapesOf(await read('1hpv.pdb.gz'));
    expect(distinct(ofKind(shapes, 'sweep'), ({ atom }) => atom.residueIndex)).to.have.length(198);
    expect(distinct(ofKind(shapes, 'sphere'), ({ atom }) => atom.residueName)).to.deep.equal([
      '478',
    ]);
    expect(distinct(ofKind(shapes, 'sweep'), ({ color }) => color)).to.have.length(2);
  });

  it('is ball and stick for a tripeptide, and shows water if there is nothing else', async () => {
    const tripeptide = await readStructure(
      withoutLines(await sampleText('1hpv.pdb.gz'), /^(?!ATOM.{17}A {3}[123] )/),
    );
    expect(distinct(await shapesOf(tripeptide), ({ kind }) => kind)).to.deep.equal([
      'sphere',
      'capsule',
    ]);
    expect(await shapesOf(await readStructure(pdb({ name: 'O', residue: 'HOH' })))).to.have.length(
      1,
    );
  });

  it('colours a predicted model by pLDDT', async () => {
    const scores = [95, 80, 60, 30, 30, 30, 30, 30];
    const trace = scores.map((bFactor, index) => ({
      number: index + 1,
      bFactor,
      at: [3.8 * index, 0, 0],
    }));
    const model = await readStructure(
      pdb('TITLE     ALPHAFOLD MONOMER V2.0 PREDICTION FOR X', trace),
    );
    expect(distinct(await shapesOf(model), ({ color }) => color)).to.deep.equal([
      0x0053d6, 0x65cbf3, 0xffdb13, 0xff7d45,
    ]);
  });
});

describe('the cartoon', () => {
  let structure;
  let sections;
  before(async () => {
    structure = await read('3mht.pdb.gz');
    sections = ofKind(await shapesOf(structure), 'sweep');
  });

  it('has finite, right-angled frames that stay near their residues', () => {
    for (const { floats, atom } of sections) {
      const [side, up] = [vectorAt(floats, SECTION.side), vectorAt(floats, SECTION.up)];
      expect(
        Math.abs(dot(side, up)) + Math.abs(length(side) - 1) + Math.abs(length(up) - 1),
      ).to.be.below(1e-4);
      expect(length(subtract(vectorAt(floats, SECTION.center), atom.position))).to.be.below(
        atom.name === 'CA' ? 2.7 : 5,
      );
    }
  });

  it('winds an ideal helix round a cylinder, with its face towards the axis', async () => {
    const RADIUS = 2.3;
    const trace = Array.from({ length: 14 }, (_, index) => {
      const angle = (index * 100 * Math.PI) / 180;
      return {
        number: index + 1,
        at: [RADIUS * Math.cos(angle), RADIUS * Math.sin(angle), 1.5 * index],
      };
    });
    const inner = (await shapesOf(await readStructure(pdb(trace)))).filter(
      ({ atom }) => atom.index > 3 && atom.index < 10,
    );
    expect(inner.length).to.be.above(30);
    for (const { floats } of inner) {
      const radial = [floats[0], floats[1], 0];
      expect(length(radial)).to.be.closeTo(RADIUS, 0.02);
      expect(Math.abs(dot(vectorAt(floats, SECTION.up), radial)) / RADIUS).to.be.above(0.98);
      expect(floats[SECTION.halfWidth]).to.be.above(1);
    }
  });

  it("puts an arrowhead on each strand's last residue and nowhere else", () => {
    const heads = distinct(
      sections.filter(({ floats, atom }) => atom.name === 'CA' && floats[SECTION.halfWidth] > 1.6),
      ({ atom }) => atom.residueIndex,
    );
    const strands = [...structure.firstModel.secondaryStructure.matchAll(/EE+/g)];
    expect(strands).not.to.be.empty;
    expect(heads).to.deep.equal(strands.map((strand) => strand.index + strand[0].length - 1));
  });

  it('gives every nucleotide a base', () => {
    const plates = sections.filter(({ atom }) => /^N[19]$/.test(atom.name));
    expect(distinct(plates, ({ atom }) => atom.residueIndex)).to.have.length(
      structure.select("nucleic and name C1'").length,
    );
  });

  it('draws dashes over a missing loop, and none over a stretch that is only not selected', async () => {
    const chain = withoutLines(await sampleText('1hpv.pdb.gz'), /^(?!ATOM.{17}A)/);
    const dashes = ofKind(
      await shapesOf(await readStructure(withoutLines(chain, /^.{22} {2}4[0-4]/))),
      'capsule',
    );
    expect(distinct(dashes, ({ atom }) => atom.residueNumber)).to.deep.equal([39, 45]);
    expect(
      ofKind(
        await shapesOf(await readStructure(chain), { layers: [{ select: 'not resi 40-44' }] }),
        'capsule',
      ),
    ).to.be.empty;
  });
});

describe('atoms and bonds', () => {
  const carbonyl = () =>
    readStructure(
      pdb(
        { name: 'C', residue: 'ALA' },
        { name: 'O', residue: 'ALA', at: [1.2, 0, 0] },
        { name: 'CA', residue: 'ALA', at: [-0.8, 0.9, 0.9] },
      ),
    );

  it('show a double bond as two strands in the plane of its neighbour', async () => {
    const capsules = ofKind(
      await shapesOf(await carbonyl(), { representation: 'ball-stick' }),
      'capsule',
    );
    const strands = capsules.filter(({ floats }) => floats[4] > 1);
    expect([capsules.length, strands.length]).to.deep.equal([3, 2]);
    for (const { floats } of strands)
      expect(floats[1]).to.be.closeTo(floats[2], 1e-6).and.not.equal(0);
  });

  it('have van der Waals radii in spacefill', async () => {
    const radii = (await shapesOf(await carbonyl(), { representation: 'spacefill' })).map(
      ({ floats }) => floats[3],
    );
    expect(radii).to.deep.equal([1.7, 1.55, 1.7].map(Math.fround));
  });

  it('do not lose an unbonded atom among sticks or lines', async () => {
    const ion = Structure.from({ elements: ['Na'], positions: [0, 0, 0] });
    for (const representation of ['stick', 'line'])
      expect(await shapesOf(ion, { representation })).to.have.length(1);
  });
});

describe('colours', () => {
  const [red, blue] = [(color) => color >> 16, (color) => color & 255];

  it('run from blue to red along each chain, and with the B-factor', async () => {
    const structure = await read('1hpv.pdb.gz');
    const rainbow = createColoring(structure.firstModel, 'residue-index');
    const [startA, endA, startB, endB] = [...structure.select('name CA and resi 1 99')].map(
      rainbow,
    );
    expect([startB, endB]).to.deep.equal([startA, endA]);
    const heat = createColoring(structure.firstModel, 'b-factor');
    const byBFactor = atomsOf(structure).sort((a, b) => a.bFactor - b.bFactor);
    const [cold, hot] = [0, -1].map((place) => heat(byBFactor.at(place).index));
    for (const color of [startA, cold]) expect(blue(color)).to.be.above(2 * red(color));
    for (const color of [endA, hot]) expect(red(color)).to.be.above(2 * blue(color));
  });

  it('are one for each class of secondary structure', async () => {
    const structure = await read('3mht.pdb.gz');
    const colorOf = createColoring(structure.firstModel, 'secondary-structure');
    const colors = ['helix', 'sheet', 'loop', 'nucleic'].flatMap((query) =>
      distinct([...structure.select(query)], colorOf),
    );
    expect([colors.length, new Set(colors).size]).to.deep.equal([4, 4]);
  });

  it('pick out a highlight, and show its side chain', async () => {
    const shapes = await shapesOf(await read('1hpv.pdb.gz'), { highlight: 'resi 25' });
    const lit = shapes.filter(({ color }) => color === HIGHLIGHT_COLOR);
    expect(distinct(lit, ({ atom }) => atom.residueNumber)).to.deep.equal([25]);
    expect(distinct(lit, ({ kind }) => kind)).to.have.members(['sweep', 'capsule']);
  });
});
