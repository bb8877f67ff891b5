import { readStructure } from '../../core/index.ts';

/** `edges` are a, b and c, flat. */
export function crystal(edges, elements, positions) {
  const atoms = Array.from(elements, (element, atom) =>
    [element, ...positions.slice(3 * atom, 3 * atom + 3)].join(' '),
  );
  const text = `${atoms.length}\nLattice="${edges.join(' ')}"\n${atoms.join('\n')}\n`;
  return readStructure(text, { format: 'xyz' });
}

export const box = (a, b = a, c = a) => [a, 0, 0, 0, b, 0, 0, 0, c];

export const symbolsOf = (structure) => structure.atoms().map(({ element }) => element);

export function honeycomb(side, elements, lean = -0.5) {
  const height = (side * Math.sqrt(3)) / 2;
  const edges = [side, 0, 0, lean * side, height, 0, 0, 0, 20];
  return crystal(edges, elements, [0, 0, 0, side / 2, height / 3, 0]);
}

export const faceCentered = (side) => [0, 1, 1, 1, 0, 1, 1, 1, 0].map((part) => (part * side) / 2);

export const DIAMOND_CIF = `data_diamond
_cell_length_a 3.567
_cell_length_b 3.567
_cell_length_c 3.567
_cell_angle_alpha 90
_cell_angle_beta 90
_cell_angle_gamma 90
_symmetry_space_group_name_H-M 'F -4 3 m'
loop_
_atom_site_label
_atom_site_fract_x
_atom_site_fract_y
_atom_site_fract_z
C1 0 0 0
C2 0.25 0.25 0.25
`;
