import { clamp, vectorAt } from '../../math/vector.js';
import type { Frame } from '../../runtime/painter.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { Projection, ScreenPoint, ToScreen } from '../camera.js';
import { leadsOn, SHAPE_LAYOUTS, type Batch } from '../geometry.js';

/** The half side of a square that fits inside a ball of radius 1. */
const COVERING_SHARE = 0.68;
const DEPTH_BUCKETS = 8192;
const BUCKETS_PER_CHECKPOINT = 64;
export const SHAPES_PER_CHECKPOINT = 512;
/** A draft of a larger scene considers an even sample of its shapes. */
const MOST_DRAFT_CANDIDATES = 70_000;

/** A batch, and the view of the copy of it that is meant. */
export interface PlacedBatch {
  batch: Batch;
  projection: Projection;
  toScreen: ToScreen;
}

export interface PlacedShape extends PlacedBatch {
  index: number;
  /** Of its first point. */
  point: ScreenPoint;
}

/** Which pixels nearer balls already cover. */
class Coverage {
  readonly #width: number;
  readonly #height: number;
  readonly #covered: Uint8Array;

  constructor({ width, height }: Frame) {
    this.#width = width;
    this.#height = height;
    this.#covered = new Uint8Array(width * height);
  }

  /** Marks a ball's pixels, and returns whether any of them was still uncovered. */
  claim(center: ScreenPoint, radius: number): boolean {
    if (!this.#hasGap(center, radius)) return false;
    const { left, right, top, bottom } = this.#square(center, COVERING_SHARE * radius);
    for (let row = top; row < bottom; row++) {
      this.#covered.fill(1, row * this.#width + left, row * this.#width + right);
    }
    return true;
  }

  #hasGap(center: ScreenPoint, radius: number): boolean {
    const { left, right, top, bottom } = this.#square(center, radius);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        if (this.#covered[row * this.#width + column] === 0) return true;
      }
    }
    return false;
  }

  #square(
    { x, y }: ScreenPoint,
    reach: number,
  ): Record<'left' | 'right' | 'top' | 'bottom', number> {
    return {
      left: clamp(Math.round(x - reach), 0, this.#width),
      right: clamp(Math.round(x + reach), 0, this.#width),
      top: clamp(Math.round(y - reach), 0, this.#height),
      bottom: clamp(Math.round(y + reach), 0, this.#height),
    };
  }
}

/** The shapes between the near and far planes, farthest first, without the balls that others hide. */
export async function orderByDepth(
  batches: readonly PlacedBatch[],
  { near, far }: Projection,
  frame: Frame,
  checkpoint: Checkpoint,
): Promise<PlacedShape[]> {
  const total = batches.reduce((sum, { batch }) => sum + batch.count, 0);
  const stride = frame.isDraft ? Math.ceil(total / MOST_DRAFT_CANDIDATES) : 1;
  const buckets = Array.from({ length: DEPTH_BUCKETS }, (): PlacedShape[] => []);

  for (const { batch, projection, toScreen } of batches) {
    const { kind, shapes, count } = batch;
    const { floats } = SHAPE_LAYOUTS[kind];
    for (let index = 0; index < count; index += stride) {
      if (index % SHAPES_PER_CHECKPOINT === 0) await checkpoint(0);
      if (kind === 'sweep' && !leadsOn(batch, index)) continue;
      const point = toScreen(vectorAt(shapes, index * floats));
      const otherDepth =
        kind === 'capsule' ? toScreen(vectorAt(shapes, index * floats + 4)).depth : point.depth;
      if (Math.min(point.depth, otherDepth) <= near || point.depth >= far) continue;
      // A bond goes behind both its atoms.
      const depth =
        Math.max(point.depth, otherDepth) - (kind === 'sphere' ? shapes[index * floats + 3] : 0);
      const bucket = Math.floor(((depth - near) / (far - near)) * DEPTH_BUCKETS);
      buckets[clamp(bucket, 0, DEPTH_BUCKETS - 1)].push({
        batch,
        projection,
        toScreen,
        index,
        point,
      });
    }
  }

  const coverage = new Coverage(frame);
  const isSeen = ({ batch, index, point }: PlacedShape): boolean => {
    if (batch.kind !== 'sphere' || batch.opacity < 1) return true;
    const radius = batch.shapes[4 * index + 3] * point.scale;
    return coverage.claim(point, Math.max(radius, 1));
  };
  const seen: PlacedShape[] = [];
  for (const [index, bucket] of buckets.entries()) {
    if (index % BUCKETS_PER_CHECKPOINT === 0) await checkpoint(0);
    for (const shape of bucket) if (isSeen(shape)) seen.push(shape);
  }
  return seen.reverse();
}
