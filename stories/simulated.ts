// Seeded, made-up data for the stories that have no file.

let state = 1;

/** Park and Miller's minimal standard generator. */
export const uniform = (): number => (state = (state * 16807) % 2147483647) / 2147483647;

export const normal = (): number =>
  Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

export function column(length: number, valueAt: (row: number) => number): Float64Array {
  return new Float64Array(length).map((_, row) => valueAt(row));
}

export function randomWalk(length: number, start = 0): Float64Array {
  let level = start;
  return column(length, () => (level += 2 * uniform() - 1));
}
