// The triangles for each of a cube's 256 patterns of corners (Lorensen and Cline, SIGGRAPH 1987).
// They are derived here by one rule for a face, so that two cubes always agree on the face that they share.

/** Corner c lies at (c & 1, c >> 1 & 1, c >> 2). Each face lists its corners anticlockwise, seen from outside. */
const FACES = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

/** An edge is 3 times its lower corner, plus its axis. */
const edgeBetween = (first: number, second: number): number =>
  3 * Math.min(first, second) + Math.log2(first ^ second);

const FACE_EDGES = FACES.map((corners) =>
  corners.map((corner, place) => edgeBetween(corner, corners[(place + 1) % 4])),
);

/** The surface's outline on the faces, as the edge that follows each. Inside corners that only share a diagonal stay apart. */
function traceOutline(pattern: number): Map<number, number> {
  const next = new Map<number, number>();
  for (const [face, corners] of FACES.entries()) {
    const isInside = (place: number): boolean => ((pattern >> corners[place % 4]) & 1) === 1;
    for (let entry = 0; entry < 4; entry++) {
      if (isInside(entry) || !isInside(entry + 1)) continue;
      let exit = entry + 1;
      while (isInside(exit + 1)) exit++;
      next.set(FACE_EDGES[face][entry], FACE_EDGES[face][exit % 4]);
    }
  }
  return next;
}

/** No cut may lie in a face, where the next cube could make the same one. Null if there is no such way. */
function triangulate(loop: number[]): number[] | null {
  if (loop.length < 3) return [];
  const [first, last] = [loop[0], loop[loop.length - 1]];
  const liesInFace = (a: number, b: number): boolean =>
    FACE_EDGES.some((edges) => edges.includes(a) && edges.includes(b));
  for (let apex = 1; apex < loop.length - 1; apex++) {
    if (
      (apex > 1 && liesInFace(first, loop[apex])) ||
      (apex < loop.length - 2 && liesInFace(loop[apex], last))
    )
      continue;
    const [before, after] = [triangulate(loop.slice(0, apex + 1)), triangulate(loop.slice(apex))];
    if (before && after) return [first, loop[apex], last, ...before, ...after];
  }
  return null;
}

function trianglesOf(pattern: number): number[] {
  const next = traceOutline(pattern);
  const edges: number[] = [];
  for (const start of next.keys()) {
    const loop: number[] = [];
    for (
      let edge = start, following = next.get(edge);
      following !== undefined;
      edge = following, following = next.get(edge)
    ) {
      loop.push(edge);
      next.delete(edge);
    }
    edges.push(...(triangulate(loop) ?? []));
  }
  return edges;
}

/** By pattern, in which bit c says that corner c is inside: three edges a triangle, anticlockwise from outside. */
export const CUBE_CASES: readonly (readonly number[])[] = Array.from(
  { length: 256 },
  (_, pattern) => trianglesOf(pattern),
);
