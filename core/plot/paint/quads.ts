// Every shape as quads for shaders/plot/quads.wgsl, in device pixels.
import type { Frame } from '../../runtime/painter.js';
import { pack } from '../colors.js';
import {
  DASH,
  heightOf,
  isReal,
  overlap,
  toDevicePixels,
  widthOf,
  type Box,
  type Boxes,
  type Dots,
  type Lines,
  type Strips,
} from '../drawing.js';

/** Position, place within the shape, half length, radius, and colour. */
export const WORDS_PER_VERTEX = 7;
const WORDS_PER_QUAD = 4 * WORDS_PER_VERTEX;
/** In place of a radius. */
const [TEXTURED, SOLID] = [-1, 1];
/** Room for the edge to fade in. */
const FRINGE_PX = 0.5;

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
  #at = 0;
  #frame: Pick<Frame, 'width' | 'height' | 'pixelRatio'> = { width: 1, height: 1, pixelRatio: 1 };
  #halfLength = 0;
  #radius = 0;
  #color = 0;

  get vertices(): Float32Array<ArrayBuffer> {
    return this.#floats.subarray(0, this.#at);
  }

  begin(frame: Frame): void {
    this.#frame = frame;
    this.count = this.#at = 0;
  }

  addLines({ paths, color, width, isDashed }: Lines): void {
    const { pixelRatio } = this.#frame;
    const [radius, packed] = [(width * pixelRatio) / 2, pack(color)];
    for (const path of isDashed ? paths.flatMap((whole) => toDashes(whole, width)) : paths) {
      for (let at = 0; at + 3 < path.length; at += 2) {
        const x = path[at];
        let [from, to] = [path[at + 1], path[at + 3]];
        const toX = path[at + 2];
        // A decimated column runs up and down one line, which is painted once.
        for (; toX === x && path[at + 4] === x; at += 2) {
          [from, to] = [Math.min(from, to, path[at + 5]), Math.max(from, to, path[at + 5])];
        }
        this.#addCapsule(
          x * pixelRatio,
          from * pixelRatio,
          toX * pixelRatio,
          to * pixelRatio,
          radius,
          packed,
        );
      }
    }
  }

  addDots({ dots }: Dots): void {
    const { pixelRatio } = this.#frame;
    for (const dot of dots) {
      const [x, y] = [dot.x * pixelRatio, dot.y * pixelRatio];
      this.#addCapsule(x, y, x, y, dot.radius * pixelRatio, pack(dot.color));
    }
  }

  addBoxes({ boxes, color }: Boxes): void {
    const { width, height, pixelRatio } = this.#frame;
    for (const box of boxes) {
      const shown = overlap(toDevicePixels(box, pixelRatio), {
        left: 0,
        top: 0,
        right: width,
        bottom: height,
      });
      if (!isReal(shown)) continue;
      this.#startQuad(0, SOLID, pack(color));
      for (const y of [shown.top, shown.bottom])
        for (const x of [shown.left, shown.right]) this.#addVertex(x, y, 0, 0);
    }
  }

  addStrips({ strips, color }: Strips): void {
    const { pixelRatio } = this.#frame;
    for (const strip of strips) {
      for (let rung = 0; rung + 7 < strip.length; rung += 4) {
        if (
          strip[rung] === strip[rung + 4] &&
          strip[rung + 2] === strip[rung + 6] &&
          strip[rung] === strip[rung + 2]
        )
          continue;
        this.#startQuad(0, SOLID, pack(color));
        for (let at = rung; at < rung + 8; at += 2)
          this.#addVertex(strip[at] * pixelRatio, strip[at + 1] * pixelRatio, 0, 0);
      }
    }
  }

  /** Stretches a box of texels over a box of device pixels. */
  addImage(target: Box, texels: Box): void {
    this.#startQuad(0, TEXTURED, 0);
    for (const down of [0, 1]) {
      for (const across of [0, 1]) {
        this.#addVertex(
          target.left + across * widthOf(target),
          target.top + down * heightOf(target),
          texels.left + across * widthOf(texels),
          texels.top + down * heightOf(texels),
        );
      }
    }
  }

  /** A line with round ends; with no length, a disc. */
  #addCapsule(x0: number, y0: number, x1: number, y1: number, radius: number, color: number): void {
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [alongX, alongY] = length > 0 ? [(x1 - x0) / length, (y1 - y0) / length] : [1, 0];
    const reach = radius + FRINGE_PX;
    this.#startQuad(length / 2, radius, color);
    for (let corner = 0; corner < 4; corner++) {
      const along = (corner & 1 ? 1 : -1) * (length / 2 + reach);
      const across = corner & 2 ? reach : -reach;
      this.#addVertex(
        (x0 + x1) / 2 + along * alongX - across * alongY,
        (y0 + y1) / 2 + along * alongY + across * alongX,
        along,
        across,
      );
    }
  }

  #startQuad(halfLength: number, radius: number, color: number): void {
    if (this.#at + WORDS_PER_QUAD > this.#floats.length) {
      const grown = new Uint32Array(2 * this.#words.length);
      grown.set(this.#words);
      [this.#words, this.#floats] = [grown, new Float32Array(grown.buffer)];
    }
    this.#halfLength = halfLength;
    this.#radius = radius;
    this.#color = color;
    this.count++;
  }

  #addVertex(x: number, y: number, along: number, across: number): void {
    const [floats, at] = [this.#floats, this.#at];
    floats[at] = (2 * x) / this.#frame.width - 1;
    floats[at + 1] = 1 - (2 * y) / this.#frame.height;
    floats[at + 2] = along;
    floats[at + 3] = across;
    floats[at + 4] = this.#halfLength;
    floats[at + 5] = this.#radius;
    this.#words[at + 6] = this.#color;
    this.#at += WORDS_PER_VERTEX;
  }
}
