// Turns blocks so that their joints meet.
import { sum } from '../math/sum.js';
import { multiply, multiplyMatrices, transpose, type Matrix } from '../math/transform.js';
import { bestFit } from '../math/best-fit.js';
import {
  add,
  addScaled,
  angleDegrees,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';
import type { Block, Joint } from './building-blocks.js';

/** Fits that are within this of the best are as good as it. */
const ALIKE_DEGREES = 3;
const SPIN_COUNT = 72;
/** In Å. Atoms of different blocks that are nearer than this push a linker round. */
const CROWDED = 3;

/** Rows that are an orthonormal frame, with the first along `axis`. */
function frameAlong(axis: Vector, hint?: Vector): Matrix {
  const first = normalize(axis);
  const second = perpendicular(first, hint);
  return [first, second, cross(first, second)];
}

const turnBetween = (from: Matrix, to: Matrix): Matrix => multiplyMatrices(transpose(to), from);

export function moveBlock(block: Block, turn: Matrix, to: Vector): Block {
  return {
    ...block,
    points: block.points.map((point) => add(multiply(turn, point), to)),
    joints: block.joints.map(({ atom, direction, normal }) => ({
      atom,
      direction: multiply(turn, direction),
      normal: normal && multiply(turn, normal),
    })),
  };
}

export const jointAlong = ({ joints }: Block, direction: Vector): Joint =>
  joints.reduce((best, joint) =>
    dot(joint.direction, direction) > dot(best.direction, direction) ? joint : best,
  );

/** Every best way of turning a node so that it has a joint along each direction, and how far off the worst joint then is. */
export function fitNode(
  node: Block,
  directions: Vector[],
): { turns: Matrix[]; misfitDegrees: number } {
  const across = directions.reduce((best, other) =>
    Math.abs(dot(other, directions[0])) < Math.abs(dot(best, directions[0])) ? other : best,
  );
  const symmetric = (vectors: Vector[]): Float64Array =>
    Float64Array.from([...vectors, ...vectors.map((vector) => scale(vector, -1))].flat());
  const fits = node.joints.flatMap((first) =>
    node.joints
      .filter((second) => second !== first)
      .map((second) => {
        const rough = turnBetween(
          frameAlong(first.direction, second.direction),
          frameAlong(directions[0], across),
        );
        const turned = moveBlock(node, rough, [0, 0, 0]);
        const matched = directions.map((direction) => jointAlong(turned, direction).direction);
        const { rotation } = bestFit(symmetric(matched), symmetric(directions));
        const errors = matched.map((own, at) =>
          angleDegrees(multiply(rotation, own), directions[at]),
        );
        const misfit = new Set(matched).size < directions.length ? 180 : Math.max(...errors);
        return { turn: multiplyMatrices(rotation, rough), misfit };
      }),
  );
  const misfitDegrees = Math.min(...fits.map(({ misfit }) => misfit));
  const turns = fits
    .filter(({ misfit }) => misfit <= misfitDegrees + ALIKE_DEGREES)
    .map(({ turn }) => turn);
  return { turns, misfitDegrees };
}

/** From 0 for parallel planes to 1 for perpendicular ones; null unless both joints are flat. */
export const twistBetween = (first: Joint, second: Joint): number | null =>
  first.normal && second.normal && 1 - dot(first.normal, second.normal) ** 2;

/** Where the atoms that a linker bonds to would lie. */
export const socketsOf = ({ points, joints }: Block, bondLengths: number[]): Vector[] =>
  joints.map(({ atom, direction }, end) => addScaled(points[atom], direction, bondLengths[end]));

/** Lays a linker between two nodes' atoms, spun to lie in their planes and clear of the `obstacles`. */
export function placeLinker(
  linker: Block,
  sockets: Vector[],
  ends: { point: Vector; joint: Joint }[],
  obstacles: Vector[],
): Block {
  const own = frameAlong(subtract(sockets[1], sockets[0]));
  const [axis, side, up] = frameAlong(subtract(ends[1].point, ends[0].point));
  const middleOf = (first: Vector, second: Vector): Vector => scale(add(first, second), 0.5);
  const choices = Array.from({ length: SPIN_COUNT }, (_, count) => {
    const angle = (2 * Math.PI * count) / SPIN_COUNT;
    const turn = turnBetween(
      own,
      frameAlong(axis, addScaled(scale(side, Math.cos(angle)), up, Math.sin(angle))),
    );
    const center = subtract(
      middleOf(ends[0].point, ends[1].point),
      multiply(turn, middleOf(sockets[0], sockets[1])),
    );
    const placed = moveBlock(linker, turn, center);
    const twist = sum(ends.map(({ joint }, end) => twistBetween(joint, placed.joints[end]) ?? 0));
    const crowding = sum(
      placed.points.flatMap((point) =>
        obstacles.map((other) => Math.max(CROWDED - length(subtract(point, other)), 0) ** 4),
      ),
    );
    return { placed, cost: twist + crowding };
  });
  return choices.reduce((best, choice) => (choice.cost < best.cost - 1e-9 ? choice : best)).placed;
}
