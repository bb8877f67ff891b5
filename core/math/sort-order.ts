/** The indices of the finite values, by rising value; equal ones keep their order. */
export function sortOrder(values: ArrayLike<number>): Uint32Array {
  const order = new Uint32Array(values.length);
  let count = 0;
  let [rises, falls] = [true, true];
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index])) continue;
    if (count > 0) {
      rises &&= values[index] >= values[order[count - 1]];
      falls &&= values[index] < values[order[count - 1]];
    }
    order[count++] = index;
  }
  const finite = order.subarray(0, count);
  if (rises) return finite;
  return falls ? finite.reverse() : finite.sort((a, b) => values[a] - values[b] || a - b);
}
