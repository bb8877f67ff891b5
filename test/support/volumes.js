/** What `Volume.from` takes, for a function of x, y and z in Å on a cube of voxels around the origin. */
export function gridOf(valueAt, side = 24, spacing = 0.5) {
  const start = (-spacing * (side - 1)) / 2;
  const values = Array.from({ length: side ** 3 }, (_, voxel) =>
    valueAt(
      ...[1, side, side ** 2].map(
        (stride) => start + spacing * (Math.floor(voxel / stride) % side),
      ),
    ),
  );
  return { values, dims: [side, side, side], spacing, origin: [start, start, start] };
}

/** It is 1 at the origin, and 0.5 at 2 Å. */
export const blob = (x, y, z) => 2 ** (-(x * x + y * y + z * z) / 4);

/** Positive where x is. */
export const lobes = (x, y, z) => x * blob(x, y, z);

/** Map coefficients as mmCIF, in a cube of 10 Å. */
export const reflections = (group, rows, names = 'pdbx_FWT pdbx_PHWT') =>
  [
    'data_sf',
    ...[
      'length_a 10',
      'length_b 10',
      'length_c 10',
      'angle_alpha 90',
      'angle_beta 90',
      'angle_gamma 90',
    ].map((item) => `_cell.${item}`),
    `_symmetry.space_group_name_H-M '${group}'`,
    'loop_',
    ...`index_h index_k index_l ${names}`.split(' ').map((item) => `_refln.${item}`),
    ...rows,
    '',
  ].join('\n');
