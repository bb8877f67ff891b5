import { expect } from '@open-wc/testing';
import {
  buildFramework,
  calculate,
  fillCell,
  formula,
  fromSmiles,
  hapticity,
  periodicBonds,
  readStructure,
  relaxCrystal,
  Structure,
  writeStructure,
} from '../../../core/index.ts';
import {
  expectCancels,
  expectClose,
  expectRatio,
  expectRefusals,
  jolted,
  numericalGradient,
} from '../../support/answers.js';
import {
  box,
  crystal,
  DIAMOND_CIF,
  faceCentered,
  honeycomb,
  symbolsOf,
} from '../../support/crystals.js';

const PHENYLENE = '*c1ccc(*)cc1';
const MOF_5 = { net: 'pcu', node: 'Zn4O', linker: PHENYLENE };
const atom = (element, geometry) => ({ element, geometry });
const asItIs = (structure) => relaxCrystal(structure, { maxIterations: 0 });

async function degreesOf(structure) {
  const degrees = Array.from(structure.elements, () => 0);
  for (const end of (await periodicBonds(structure)).atoms) degrees[end]++;
  return [...new Set(symbolsOf(structure).map((symbol, own) => symbol + degrees[own]))]
    .sort()
    .join(' ');
}

describe('frameworks', () => {
  it('gives MOF-5 its formula, and its measured cell within 3%', async () => {
    const built = await buildFramework(MOF_5);
    expect([formula(built), built.warnings]).to.deep.equal(['C192H96O104Zn32', []]);
    expect(await degreesOf(built)).to.equal('C3 H1 O2 O4 Zn4');
    const { structure, converged, warnings, stress } = await relaxCrystal(built);
    expect([converged, warnings]).to.deep.equal([true, []]);
    const { a, b, c, ...angles } = structure.cell;
    // The measured edge of IRMOF-1, as it is also called.
    for (const edge of [a, b, c]) expectRatio(edge, 25.832, 0.03);
    expectClose(Object.values(angles), [90, 90, 90], 0.01);
    expectClose(stress, [0, 0, 0, 0, 0, 0], 5);

    const saved = await readStructure(
      await writeStructure(structure, 'mmcif', { onWarning: () => undefined }),
    );
    expect((await periodicBonds(saved)).count).to.equal((await periodicBonds(built)).count);
  });

  for (const [options, wanted, degrees] of [
    [{ net: 'dia', node: atom('C', 'tetrahedral') }, 'C8', 'C4'],
    [{ net: 'hcb', node: atom('C', 'trigonal') }, 'C2', 'C3'],
    [
      { net: 'dia', node: atom('O', 'tetrahedral'), linker: atom('Cu', 'linear') },
      'Cu16O8',
      'Cu2 O4',
    ],
    [
      { net: 'dia', node: atom('Zn', 'tetrahedral'), linker: '[*:1]C#[N+][*:2]' },
      'C16N16Zn8',
      'C2 N2 Zn4',
    ],
    [{ net: 'sql', node: atom('Pt', 'square-planar'), linker: '*C#CC#C*' }, 'C8Pt', 'C2 Pt4'],
    [
      { net: 'sql', node: atom('Cu', 'paddle-wheel'), linker: PHENYLENE },
      'C16H8Cu2O8',
      'C3 Cu5 H1 O2',
    ],
    [
      { net: 'pcu', node: atom('Fe', 'octahedral'), linker: '*[n+]1cc[n+](*)cc1' },
      'C12H12FeN6',
      'C3 Fe6 H1 N3',
    ],
    [{ net: 'hcb', node: '*c1nc(*)nc(*)n1', linker: PHENYLENE }, 'C24H12N6', 'C3 H1 N2'],
  ])
    it(`builds ${wanted} on ${options.net}, and its bonds outlast relaxing`, async () => {
      const built = await buildFramework(options);
      expect([formula(built), built.warnings, await degreesOf(built)]).to.deep.equal([
        wanted,
        [],
        degrees,
      ]);
      const relaxed = await relaxCrystal(built);
      expect([relaxed.converged, await degreesOf(relaxed.structure)]).to.deep.equal([
        true,
        degrees,
      ]);
    });

  it('takes a structure with an atom X at each joint', async () => {
    const linker = Structure.from({
      elements: [0, 6, 6, 0],
      positions: [-1, 0, 0, 0, 0, 0, 1.2, 0, 0, 2.2, 0, 0],
    });
    expect(
      formula(await buildFramework({ net: 'dia', node: atom('C', 'tetrahedral'), linker })),
    ).to.equal('C40');
  });

  it('repeats a cell, with the same energy for each', async () => {
    const options = { net: 'hcb', node: '*c1nc(*)nc(*)n1', linker: PHENYLENE, layerSpacing: 3.6 };
    const [one, six] = [
      await buildFramework(options),
      await buildFramework({ ...options, supercell: [2, 1, 3] }),
    ];
    expectClose([six.cell.a, six.cell.b, six.cell.c], [2 * one.cell.a, one.cell.b, 10.8], 1e-9);
    expectRatio((await asItIs(six)).energy, 6 * (await asItIs(one)).energy, 1e-9);
    const { shifts, count } = await periodicBonds(six);
    const within = Array.from({ length: count }, (_, bond) =>
      shifts.subarray(3 * bond, 3 * bond + 3).every((cells) => cells === 0),
    );
    expect(six.bonds.count).to.equal(within.filter(Boolean).length);
  });

  it('warns of a linker that does not fit', async () => {
    const { warnings } = await buildFramework({ ...MOF_5, linker: '*c1cccc(*)c1' });
    expect(warnings[0]).to.match(/bent by (59|6\d)°/);
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => buildFramework({ ...MOF_5, net: 'fcu' }), 'pcu, dia, sql, hcb'],
      [
        () => buildFramework({ ...MOF_5, net: 'dia' }),
        'tetrahedral node with 4 joints, and this one has 6',
      ],
      [() => buildFramework({ net: 'dia', node: atom('Pt', 'square-planar') }), 'another shape'],
      [
        () => buildFramework({ ...MOF_5, linker: '*c1ccccc1' }),
        'needs 2 joints, and this one has 1',
      ],
      [() => buildFramework({ ...MOF_5, linker: 'c1ccccc1' }), 'a * at each joint'],
      [() => buildFramework({ net: 'dia', node: atom('Qq', 'tetrahedral') }), "The node's element"],
      [() => buildFramework({ ...MOF_5, supercell: [0, 1, 1] }), 'supercell'],
      [() => buildFramework({ ...MOF_5, supercell: [40, 40, 40] }), 'limit'],
      [() => buildFramework({ ...MOF_5, layerSpacing: 4 }), 'no layers'],
      [() => buildFramework({ net: 'pcu' }), 'The node must be'],
    ]));
});

describe('periodic UFF', () => {
  for (const smiles of [
    'c1ccccc1',
    'CCO',
    'NC(N)=O',
    'CC#N',
    'c1ccncc1',
    'C=CC=C',
    'c1cc[nH]c1',
    'CC(=O)OC',
    'Oc1ccccc1',
    'C1CC1',
    'CC=O',
    'c1ccsc1',
    'CSC',
    'ClC=C',
    'CS(C)(=O)=O',
    'CB(O)O',
    'C[Si](C)(C)C',
  ])
    it(`is UFF itself for ${smiles} across the corner of a large cell`, async () => {
      const molecule = await fromSmiles(smiles);
      const wanted = await calculate(molecule, { method: 'uff' });
      const wrapped = molecule.positions.map((value) => (value + 40) % 40);
      const found = await asItIs(await crystal(box(40), symbolsOf(molecule), wrapped));
      expect(found.energy).to.be.closeTo(wanted.energy, 1e-8);
      expectClose(found.gradient, wanted.gradient, 1e-7);
    });

  it('has the gradient and the stress of its energy, in a cell smaller than its terms', async () => {
    const edges = jolted(faceCentered(3.6), 0.04);
    const positions = jolted([0, 0, 0, 0.9, 0.9, 0.9], 0.03);
    const energyOf = async (own, points) =>
      (await asItIs(await crystal(own, ['C', 'C'], points))).energy;
    const { gradient, stress } = await asItIs(await crystal(edges, ['C', 'C'], positions));
    expectClose(
      gradient,
      await numericalGradient((points) => energyOf(edges, points), positions),
      1e-4,
    );

    const strained = (values, [xx, yy, zz, yz, xz, xy]) =>
      values.map((_, at) => {
        const [x, y, z] = values.slice(at - (at % 3));
        return [x + xx * x + xy * y + xz * z, y + yy * y + yz * z, z + zz * z][at % 3];
      });
    const slopes = await numericalGradient(
      (strain) => energyOf(strained(edges, strain), strained(positions, strain)),
      [0, 0, 0, 0, 0, 0],
      1e-6,
    );
    const [a, b, c] = [0, 3, 6].map((at) => edges.slice(at, at + 3));
    const volume = Math.abs(
      [0, 1, 2].reduce(
        (sum, i) =>
          sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ),
    );
    expectClose(
      stress,
      slopes.map((slope) => (69_476.95 * slope) / volume),
      1,
    );
  });

  it('fills a cell that has symmetry, and gives diamond and graphite their cells within 3%', async () => {
    const diamond = await readStructure(DIAMOND_CIF);
    const { structure } = await relaxCrystal(diamond);
    expect(structure.atomCount).to.equal(8);
    expectRatio(structure.cell.a, 3.567, 0.03);
    expect((await relaxCrystal(diamond, { fixedCell: true })).structure.cell.a).to.be.closeTo(
      3.567,
      1e-12,
    );
    const { cell } = (
      await relaxCrystal(await buildFramework({ net: 'hcb', node: atom('C', 'trigonal') }))
    ).structure;
    expectRatio(cell.a, 2.461, 0.03);
    expectRatio(cell.c, 3.354, 0.03);
  });

  it('says when it has not converged, has bent a type, or misses hydrogens', async () => {
    const sheet = await buildFramework({
      net: 'sql',
      node: atom('Cu', 'square-planar'),
      linker: '*C#C*',
    });
    const { converged, warnings } = await relaxCrystal(sheet, { maxIterations: 1 });
    expect(converged).to.equal(false);
    expect(warnings.join()).to.include('no square planar Cu').and.include('has not converged');
    const bare = await crystal(box(9), ['C', 'C', 'O'], [0, 0, 0, 1.5, 0, 0, 2, 1.3, 0]);
    expect((await asItIs(bare)).warnings.join()).to.include('lacks hydrogens');
  });

  it('warns of an inorganic solid, whose cell it gets wrong', async () => {
    const built = await buildFramework({ net: 'dia', node: atom('Si', 'tetrahedral') });
    expect((await relaxCrystal(built)).warnings.join()).to.include('has no carbon');
  });

  it('warns of hydrogen bonds, and of a cell that it changes much', async () => {
    const water = await fromSmiles('O');
    const { warnings } = await relaxCrystal(
      await crystal(box(5), symbolsOf(water), water.positions),
    );
    expect(warnings.join())
      .to.include('no hydrogen bonds')
      .and.include('An edge of the cell changed');
  });

  it('reports progress, and can be cancelled', async () => {
    const built = await buildFramework(MOF_5);
    await expectCancels((options) => relaxCrystal(built, { ...options, tolerance: 1e-8 }));
  });

  it('refuses by name', () =>
    expectRefusals([
      [async () => relaxCrystal(await fromSmiles('C')), 'no unit cell'],
      [
        async () => relaxCrystal(await crystal(faceCentered(3.6), ['Cu'], [0, 0, 0])),
        'atom 0 (Cu) with 12 bonds',
      ],
      [
        async () => relaxCrystal(await crystal(box(5), ['C', 'C'], [0, 0, 0, 5, 0, 0])),
        'listed only once',
      ],
      [
        async () =>
          relaxCrystal(
            await readStructure(
              DIAMOND_CIF.replace('_z\n', '_z\n_atom_site_occupancy\n')
                .replace('0 0 0', '0 0 0 1')
                .replace(/0.25\n/, '0.25 0.5\n'),
            ),
          ),
        'disordered',
      ],
      [
        async () => relaxCrystal(fillCell(await readStructure(DIAMOND_CIF), [9, 9, 9])),
        'limit for this is 5000',
      ],
    ]));
});

describe('bonds across faces', () => {
  it('joins an atom to several images of another, and to its own', async () => {
    const sheet = await periodicBonds(await honeycomb(2.46, ['C', 'C']));
    expect([...sheet.atoms]).to.deep.equal([0, 1, 0, 1, 0, 1]);
    expectClose(sheet.lengths, [1.42, 1.42, 1.42], 1e-3);
    expect([0, 3, 6].map((at) => sheet.shifts.slice(at, at + 3).join())).to.have.members([
      '0,0,0',
      '-1,0,0',
      '-1,-1,0',
    ]);
    const chain = await periodicBonds(await crystal(box(9, 1.3, 9), ['C'], [20, -7, 3]));
    expect([[...chain.atoms], [...chain.shifts]]).to.deep.equal([
      [0, 0],
      [0, 1, 0],
    ]);
  });
});

describe('hapticity', () => {
  const ring = (count, radius, z) =>
    Array.from({ length: count }, (_, at) => (2 * Math.PI * at) / count).flatMap((angle) => [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
      z,
    ]);
  const elements = ['Mn', ...'CCCCCCO'];
  const positions = [0, 0, 0, ...ring(5, 1.21, 1.77), 0, 0, -1.8, 0, 0, -2.95];
  const wanted = [
    { metal: 0, atoms: [1, 2, 3, 4, 5], hapticity: 5 },
    { metal: 0, atoms: [6], hapticity: 1 },
  ];

  it('tells a ring from a carbonyl, in a molecule and across the corner of a cell', async () => {
    expect(await hapticity(Structure.from({ elements, positions }))).to.have.deep.members(wanted);
    const wrapped = positions.map((value) => (value + 10) % 10);
    expect(await hapticity(await crystal(box(10), elements, wrapped))).to.have.deep.members(wanted);
  });

  it("takes an entry as it is, and does not join an atom's alternate locations", async () => {
    const entry = await readStructure(
      [
        'CRYST1   40.000   40.000   40.000  90.00  90.00  90.00 P 21 21 21    4',
        'HETATM    1 ZN    ZN A   1       5.000   5.000   5.000  1.00  0.00          ZN',
        'HETATM    2  O  AHOH A   2       7.000   5.600   5.000  0.50  0.00           O',
        'HETATM    3  O  BHOH A   2       7.000   4.400   5.000  0.50  0.00           O',
        'END',
      ].join('\n'),
    );
    expect((await hapticity(entry)).map(({ atoms }) => atoms)).to.have.deep.members([[1], [2]]);
  });

  it('counts donors that are not bonded to each other one by one', async () => {
    const found = await hapticity(await buildFramework(MOF_5));
    expect([found.length, found.every((own) => own.hapticity === 1)]).to.deep.equal([128, true]);
  });
});
