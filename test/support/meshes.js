const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const dot = (first, second) => first.reduce((sum, value, axis) => sum + value * second[axis], 0);

/** In a watertight mesh, every edge is walked once in each direction. */
export function countUnpairedEdges({ vertices, indices }) {
  const walks = new Map();
  for (const [corner, from] of indices.entries()) {
    const to = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    walks.set(from * vertices.length + to, [
      ...(walks.get(from * vertices.length + to) ?? []),
      to * vertices.length + from,
    ]);
  }
  return [...walks.values()].filter((reverses) => reverses.length !== 1 || !walks.has(reverses[0]))
    .length;
}

/** The volume is negative if the triangles face inwards. */
export function measureMesh({ vertices, indices }) {
  const totals = { area: 0, volume: 0 };
  for (let corner = 0; corner < indices.length; corner += 3) {
    const [a, b, c] = Array.from(indices.subarray(corner, corner + 3), (vertex) => [
      ...vertices.subarray(3 * vertex, 3 * vertex + 3),
    ]);
    const normal = cross(...[b, c].map((point) => point.map((value, axis) => value - a[axis])));
    totals.area += Math.hypot(...normal) / 2;
    totals.volume += dot(a, normal) / 6;
  }
  return totals;
}
