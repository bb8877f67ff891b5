// Every shape as quads for shaders/plot/quads.wgsl, in device pixels.
import { LabtagsError } from '../../runtime/errors.js';
import type { Frame } from '../../runtime/painter.js';
import { pack } from '../colors.js';
import {
  DASH,
  isReal,
  overlap,
  toDevicePixels,
  type Box,
  type Boxes,
  type Dots,
  type Lines,
  type Strips,
} from '../drawing.js';

const WORDS_PER_QUAD = 10;
/** In place of a radius. */
const [IMAGE, FILL] = [-1, -2];
/** WebGPU's default limit for a binding is 128 MiB. */
const MOST_QUADS = 3_000_000;

/** From an x and y to another. */
type Segment = [number, number, number, number];

/**
 * A decimated column runs up and down one line, which is painted once. The step from one such column
 * to the next is left out where the two already touch.
 */
function toSegments(path: number[], columnWidth: number): Segment[] {
  const segments: Segment[] = [];
  for (let at = 0; at + 3 < path.length; at += 2) {
    const x = path[at];
    if (path[at + 2] !== x) {
      segments.push([x, path[at + 1], path[at + 2], path[at + 3]]);
      continue;
    }
    let [top, bottom] = [path[at + 1], path[at + 1]];
    for (; path[at + 2] === x; at += 2) {
      top = Math.min(top, path[at + 3]);
      bottom = Math.max(bottom, path[at + 3]);
    }
    at -= 2;
    const before = segments.at(-2);
    const isColumnBefore =
      before && before[0] === before[2] && Math.abs(before[0] - x) < 1.01 * columnWidth;
    if (isColumnBefore && before[1] <= bottom && before[3] >= top) segments.pop();
    segments.push([x, top, x, bottom]);
  }
  return segments;
}

function toDashes(path: number[], width: number): number[][] {
  const [on, period] = [DASH.on * width, (DASH.on + DASH.off) * width];
  const dashes: number[][] = [];
  let passed = 0;
  for (let at = 0; at + 3 < path.length; at += 2) {
    const [x, y, dx, dy] = [
      path[at],
      path[at + 1],
      path[at + 2] - path[at],
      path[at + 3] - path[at + 1],
    ];
    const length = Math.hypot(dx, dy);
    for (let start = -(passed % period); start < length; start += period) {
      const [from, to] = [Math.max(start, 0) / length, Math.min(start + on, length) / length];
      if (from < to) dashes.push([x + from * dx, y + from * dy, x + to * dx, y + to * dy]);
    }
    passed += length;
  }
  return dashes;
}

export class Quads {
  count = 0;
  #floats = new Float32Array(1024 * WORDS_PER_QUAD);
  #words = new Uint32Array(this.#floats.buffer);
  #frame: Box = { left: 0, top: 0, right: 1, bottom: 1 };
  #pixelRatio = 1;

  get records(): Float32Array<ArrayBuffer> {
    return this.#floats.subarray(0, WORDS_PER_QUAD * this.count);
  }

  begin({ width, height, pixelRatio }: Frame): void {
    this.#frame = { left: 0, top: 0, right: width, bottom: height };
    this.#pixelRatio = pixelRatio;
    this.count = 0;
    this.#add([width, height], 1, 0, 0);
  }

  addLines({ paths, color, width, isDashed }: Lines): void {
    const ratio = this.#pixelRatio;
    const packed = pack(color);
    for (const path of isDashed ? paths.flatMap((whole) => toDashes(whole, width)) : paths) {
      for (const segment of toSegments(path, 1 / ratio))
        this.#add(segment, ratio, (ratio * width) / 2, packed);
    }
  }

  /** A disc is a capsule of no length. */
  addDots({ dots }: Dots): void {
    const ratio = this.#pixelRatio;
    for (const { x, y, radius, color } of dots)
      this.#add([x, y, x, y], ratio, ratio * radius, pack(color));
  }

  addBoxes({ boxes, color }: Boxes): void {
    for (const box of boxes) {
      const shown = overlap(toDevicePixels(box, this.#pixelRatio), this.#frame);
      const { left, top, right, bottom } = shown;
      if (isReal(shown))
        this.#add([left, top, right, top, left, bottom, right, bottom], 1, FILL, pack(color));
    }
  }

  addStrips({ strips, color }: Strips): void {
    for (const strip of strips) {
      for (let at = 0; at + 7 < strip.length; at += 4) {
        const rungs = strip.slice(at, at + 8);
        const hasWidth = [2, 4, 6].some((x) => rungs[x] !== rungs[0]);
        if (hasWidth) this.#add(rungs, this.#pixelRatio, FILL, pack(color));
      }
    }
  }

  /** Stretches a box of texels over a box of device pixels. */
  addImage(target: Box, texels: Box): void {
    this.#add(
      [target, texels].flatMap(({ left, top, right, bottom }) => [left, top, right, bottom]),
      1,
      IMAGE,
      0,
    );
  }

  #add(coordinates: number[], scale: number, radius: number, color: number): void {
    const at = WORDS_PER_QUAD * this.count++;
    if (this.count > MOST_QUADS)
      throw new LabtagsError(
        'too-large',
        `The plot has more than ${MOST_QUADS / 1e6} million separate strokes.`,
      );
    if (at === this.#floats.length) {
      const grown = new Uint32Array(WORDS_PER_QUAD * Math.min(2 * this.count, MOST_QUADS));
      grown.set(this.#words);
      [this.#words, this.#floats] = [grown, new Float32Array(grown.buffer)];
    }
    for (let index = 0; index < coordinates.length; index++)
      this.#floats[at + index] = scale * coordinates[index];
    this.#floats[at + 8] = radius;
    this.#words[at + 9] = color;
  }
}
