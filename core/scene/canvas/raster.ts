// A depth buffer and a picture in plain arrays, for what Canvas 2D cannot sort or draw.
import { clamp, mix, pointAt, type Vector } from '../../math/vector.js';
import type { Frame } from '../../runtime/painter.js';
import type { Projection, ScreenPoint } from '../camera.js';
import { channelsOf } from '../volume/color-ramp.js';

/** As in shaders/scene/wire.wgsl. */
const WIRE_FADE_RATE = 0.9;

/** Each vertex's x and y in pixels, and its depth. */
export type Projected = Float32Array;

export class Raster {
  readonly depths: Float32Array;
  /** Premultiplied red, green and blue to 255, and alpha to 1. */
  readonly colors: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly view: Projection,
  ) {
    this.depths = new Float32Array(width * height).fill(view.far);
    this.colors = new Float32Array(4 * width * height);
  }

  /** Lays a colour over what a pixel has. */
  blend(pixel: number, red: number, green: number, blue: number, alpha: number): void {
    const { colors } = this;
    const at = 4 * pixel;
    colors[at] += alpha * (red - colors[at]);
    colors[at + 1] += alpha * (green - colors[at + 1]);
    colors[at + 2] += alpha * (blue - colors[at + 2]);
    colors[at + 3] += alpha * (1 - colors[at + 3]);
  }

  /** Marks a ball's depths, so that it hides what is behind it. */
  coverBall({ x, y, depth, scale: pixels }: ScreenPoint, radius: number): void {
    if (depth <= this.view.near) return;
    const reach = Math.max(radius * pixels, 0.7);
    const endRow = Math.min(y + reach, this.height);
    const endColumn = Math.min(x + reach, this.width);
    for (let row = Math.max(Math.floor(y - reach), 0); row < endRow; row++) {
      for (let column = Math.max(Math.floor(x - reach), 0); column < endColumn; column++) {
        const rise = Math.sqrt(reach * reach - (column + 0.5 - x) ** 2 - (row + 0.5 - y) ** 2);
        const pixel = column + this.width * row;
        if (depth - rise / pixels < this.depths[pixel]) this.depths[pixel] = depth - rise / pixels;
      }
    }
  }

  /** Visits the pixels at which a triangle is the nearest so far, with the weights of its last two corners. */
  scanTriangle(
    points: Projected,
    [a, b, c]: Vector,
    visit: (pixel: number, weightB: number, weightC: number, isFront: boolean) => void,
  ): void {
    const [x, y, depth] = pointAt(points, a);
    const [toBx, toBy, toBz] = [
      points[3 * b] - x,
      points[3 * b + 1] - y,
      points[3 * b + 2] - depth,
    ];
    const [toCx, toCy, toCz] = [
      points[3 * c] - x,
      points[3 * c + 1] - y,
      points[3 * c + 2] - depth,
    ];
    if (depth + Math.min(0, toBz, toCz) <= this.view.near) return;
    const area = toBx * toCy - toBy * toCx;
    const lastRow = Math.min(y + Math.max(0, toBy, toCy) - 0.5, this.height - 1);
    const lastColumn = Math.min(x + Math.max(0, toBx, toCx) - 0.5, this.width - 1);
    const firstColumn = Math.max(Math.ceil(x + Math.min(0, toBx, toCx) - 0.5), 0);
    for (
      let row = Math.max(Math.ceil(y + Math.min(0, toBy, toCy) - 0.5), 0);
      row <= lastRow;
      row++
    ) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const weightB = ((column + 0.5 - x) * toCy - (row + 0.5 - y) * toCx) / area;
        const weightC = ((row + 0.5 - y) * toBx - (column + 0.5 - x) * toBy) / area;
        const pixel = column + this.width * row;
        const own = depth + weightB * toBz + weightC * toCz;
        if (!(weightB >= 0 && weightC >= 0 && weightB + weightC <= 1 && own < this.depths[pixel]))
          continue;
        this.depths[pixel] = own;
        // The screen's y runs downwards, which turns anticlockwise into a negative area.
        visit(pixel, weightB, weightC, area < 0);
      }
    }
  }

  /** A line that fades with depth, and hides nothing. */
  drawWire(points: Projected, from: number, to: number, color: number, opacity: number): void {
    const { near, fogStart, fogEnd } = this.view;
    const [start, end] = [pointAt(points, from), pointAt(points, to)];
    if (Math.min(start[2], end[2]) <= near) return;
    const span = Math.max(Math.abs(end[0] - start[0]), Math.abs(end[1] - start[1]));
    const steps = Math.min(Math.ceil(span), this.width + this.height);
    const fade = 1 - clamp((WIRE_FADE_RATE * (start[2] - fogStart)) / (fogEnd - fogStart), 0, 1);
    const [red, green, blue] = channelsOf(color);
    for (let step = 0; step < steps; step++) {
      const [x, y, depth] = mix(start, end, (step + 0.5) / steps);
      const pixel = Math.floor(x) + this.width * Math.floor(y);
      if (x >= 0 && x < this.width && depth < this.depths[pixel])
        this.blend(pixel, red, green, blue, opacity * fade * Math.min(span / steps, 1));
    }
  }

  /** Stretched over the whole of the context's canvas. */
  drawOn(context: CanvasRenderingContext2D, frame: Frame): void {
    const { width, height, colors } = this;
    const image = new ImageData(width, height);
    for (let at = 0; at < colors.length; at += 4) {
      for (let channel = 0; channel < 3; channel++)
        image.data[at + channel] = colors[at + channel] / colors[at + 3];
      image.data[at + 3] = 255 * colors[at + 3];
    }
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    context.globalAlpha = 1;
    context.drawImage(canvas, 0, 0, frame.width, frame.height);
  }
}
