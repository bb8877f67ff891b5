// The names of CIF's items that come in sets, in the order in which we hold their values.

export const CELL_ITEMS = [
  'length_a',
  'length_b',
  'length_c',
  'angle_alpha',
  'angle_beta',
  'angle_gamma',
];

export const TENSOR_ITEMS = ['[1][1]', '[2][2]', '[3][3]', '[1][2]', '[1][3]', '[2][3]'];

export const MATRIX_ITEMS = [1, 2, 3].flatMap((row) => [
  ...[1, 2, 3].map((column) => `matrix[${row}][${column}]`),
  `vector[${row}]`,
]);
