import type { CanvasPainter, Frame } from '../../runtime/painter.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { toCss } from '../colors.js';
import {
  DASH,
  heightOf,
  outlineOfStrip,
  toDevicePixels,
  toPlain,
  widthOf,
  type Box,
  type Dot,
  type Drawing,
  type PlainShape,
} from '../drawing.js';
import { paintLabel, tracePath } from '../text/label.js';
import { toCanvas } from './raster-canvas.js';
import { originOf } from './text-origin.js';

const DOTS_PER_CHECKPOINT = 5000;

function rectangleOf(box: Box, pixelRatio: number): [number, number, number, number] {
  const device = toDevicePixels(box, pixelRatio);
  return [
    device.left / pixelRatio,
    device.top / pixelRatio,
    widthOf(device) / pixelRatio,
    heightOf(device) / pixelRatio,
  ];
}

function paintDots(context: CanvasRenderingContext2D, dots: Dot[]): void {
  for (const [index, { x, y, radius, color }] of dots.entries()) {
    if (index === 0 || color !== dots[index - 1].color) context.fillStyle = toCss(color);
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }
}

function paintShape(
  context: CanvasRenderingContext2D,
  shape: PlainShape,
  pixelRatio: number,
): void {
  context.beginPath();
  switch (shape.kind) {
    case 'lines':
      for (const path of shape.paths) tracePath(context, path);
      context.strokeStyle = toCss(shape.color);
      context.lineWidth = shape.width;
      context.lineCap = context.lineJoin = 'round';
      context.setLineDash(shape.isDashed ? [DASH.on * shape.width, DASH.off * shape.width] : []);
      context.stroke();
      break;
    case 'boxes':
      context.fillStyle = toCss(shape.color);
      for (const box of shape.boxes) context.fillRect(...rectangleOf(box, pixelRatio));
      break;
    case 'strips':
      for (const strip of shape.strips) tracePath(context, outlineOfStrip(strip));
      context.fillStyle = toCss(shape.color);
      context.fill();
      break;
    case 'dots':
      paintDots(context, shape.dots);
      break;
    case 'text': {
      const { x, y } = originOf(shape, pixelRatio);
      context.translate(x / pixelRatio, y / pixelRatio);
      context.rotate((shape.degrees * Math.PI) / 180);
      paintLabel(context, shape.label, shape.color);
      break;
    }
    case 'raster':
      context.imageSmoothingEnabled = false;
      context.drawImage(toCanvas(shape), ...rectangleOf(shape.box, pixelRatio));
      break;
  }
}

function inSlices(shape: PlainShape): PlainShape[] {
  if (shape.kind !== 'dots') return [shape];
  return Array.from({ length: Math.ceil(shape.dots.length / DOTS_PER_CHECKPOINT) }, (_, slice) => ({
    kind: 'dots',
    dots: shape.dots.slice(slice * DOTS_PER_CHECKPOINT, (slice + 1) * DOTS_PER_CHECKPOINT),
  }));
}

export class CanvasPlotPainter implements CanvasPainter {
  readonly backend = 'canvas2d';
  readonly hasDrafts = false;
  readonly #draw: (frame: Frame) => Drawing;

  constructor(draw: (frame: Frame) => Drawing) {
    this.#draw = draw;
  }

  async paint(
    context: CanvasRenderingContext2D,
    frame: Frame,
    checkpoint: Checkpoint,
  ): Promise<void> {
    const { background, layers } = this.#draw(frame);
    const { pixelRatio } = frame;
    context.clearRect(0, 0, frame.width, frame.height);
    context.fillStyle = toCss(background);
    context.fillRect(0, 0, frame.width, frame.height);
    for (const { clip, shapes } of layers) {
      for (const shape of shapes.flatMap((one) => inSlices(toPlain(one)))) {
        // No state is left on the context, where a later frame may take over at a checkpoint.
        context.save();
        context.scale(pixelRatio, pixelRatio);
        if (clip) {
          context.beginPath();
          context.rect(...rectangleOf(clip, pixelRatio));
          context.clip();
        }
        paintShape(context, shape, pixelRatio);
        context.restore();
        if (shape.kind === 'dots' && shape.dots.length === DOTS_PER_CHECKPOINT) await checkpoint(0);
      }
    }
  }

  dispose(): void {
    // It holds nothing but the way to get its drawing.
  }
}
