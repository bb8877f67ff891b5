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
