import { createSimulation } from '../../dist/lib/core.js';
import { integers, reals, restart, texts } from '../../test/support/amber.js';
import { filesOf } from './systems.js';

/** TIP3P (Jorgensen et al. 1983), as Amber has it. */
function topologyOf(count) {
  const each = (valuesOf) =>
    Array.from({ length: count }, (_, water) => valuesOf(3 * water)).flat();
  const pointers = [3 * count, 2, 3 * count, 0, 0, 0, 0, 0, 0, 0, 4 * count, count, 0, 0, 0, 2];
  const unused = [
    'BONDS_WITHOUT_HYDROGEN',
    ...['FORCE_CONSTANT', 'EQUIL_VALUE'].map((name) => `ANGLE_${name}`),
    ...['FORCE_CONSTANT', 'PERIODICITY', 'PHASE'].map((name) => `DIHEDRAL_${name}`),
    ...['ANGLES', 'DIHEDRALS'].flatMap((kind) => [
      `${kind}_INC_HYDROGEN`,
      `${kind}_WITHOUT_HYDROGEN`,
    ]),
  ];
  return [
    integers('POINTERS', [...pointers, ...new Array(31 - pointers.length).fill(0)]),
    texts(
      'ATOM_NAME',
      each(() => ['O', 'H1', 'H2']),
    ),
    reals(
      'CHARGE',
      each(() => [-0.834, 0.417, 0.417].map((charge) => 18.2223 * charge)),
    ),
    reals(
      'MASS',
      each(() => [16, 1.008, 1.008]),
    ),
    integers(
      'ATOM_TYPE_INDEX',
      each(() => [1, 2, 2]),
    ),
    integers('NONBONDED_PARM_INDEX', [1, 2, 2, 3]),
    reals('LENNARD_JONES_ACOEF', [581935.564, 0, 0]),
    reals('LENNARD_JONES_BCOEF', [594.825035, 0, 0]),
    texts(
      'RESIDUE_LABEL',
      each(() => 'WAT'),
    ),
    integers(
      'RESIDUE_POINTER',
      each((oxygen) => oxygen + 1),
    ),
    reals('BOND_FORCE_CONSTANT', [553, 553]),
    reals('BOND_EQUIL_VALUE', [0.9572, 1.5136]),
    integers(
      'BONDS_INC_HYDROGEN',
      each((oxygen) =>
        [
          [0, 1, 1],
          [0, 2, 1],
          [1, 2, 2],
        ].flatMap(([a, b, type]) => [3 * (oxygen + a), 3 * (oxygen + b), type]),
      ),
    ),
    integers(
      'NUMBER_EXCLUDED_ATOMS',
      each(() => [2, 1, 1]),
    ),
    integers(
      'EXCLUDED_ATOMS_LIST',
      each((oxygen) => [oxygen + 2, oxygen + 3, oxygen + 3, 0]),
    ),
    ...unused.map((flag) => integers(flag, [])),
  ].join('\n');
}

/** The reference box of water, repeated so many times along each edge. */
export async function tiledWater(copies) {
  const unit = await createSimulation({ ...filesOf('water-tip3p'), backend: 'reference' });
  const { positions, cell } = unit.structure;
  unit.dispose();
  const tiles = Array.from({ length: copies[0] * copies[1] * copies[2] }, (_, tile) => {
    const place = [
      tile % copies[0],
      Math.floor(tile / copies[0]) % copies[1],
      Math.floor(tile / (copies[0] * copies[1])),
    ];
    return Array.from(positions, (value, at) => value + cell.a * place[at % 3]);
  }).flat();
  return {
    topology: topologyOf(tiles.length / 9),
    coordinates: restart(tiles, [...copies.map((count) => count * cell.a), 90, 90, 90]),
  };
}
