// Text and measuring lines, drawn over the finished picture.
import { centroidOf } from '../math/transform.js';
import type { Vector } from '../math/vector.js';
import type { Frame } from '../runtime/painter.js';
import { fogColorOf } from './atmosphere.js';
import { createToScreen, type Projection, type ScreenPoint } from './camera.js';

export interface Caption {
  text: string;
  /** One point for a label; the atoms in order for a measurement. */
  points: Vector[];
  isMeasurement: boolean;
}

const PADDING_CSS_PX = 3;
const MARK_RADIUS_CSS_PX = 5;
const PLATE_OPACITY = 0.78;

const cssColor = ([red, green, blue]: readonly number[], alpha = 1): string =>
  `rgb(${255 * red} ${255 * green} ${255 * blue} / ${alpha})`;

function drawGuide(
  context: CanvasRenderingContext2D,
  points: ScreenPoint[],
  { theme, pixelRatio }: Frame,
): void {
  for (const [color, width, dash] of [
    [cssColor(fogColorOf(theme), PLATE_OPACITY), 4, []],
    [cssColor(theme.text), 1.5, [5, 3]],
  ] as const) {
    context.strokeStyle = color;
    context.lineWidth = width * pixelRatio;
    context.setLineDash(dash.map((size) => size * pixelRatio));
    context.beginPath();
    for (const { x, y } of points) context.lineTo(x, y);
    context.stroke();
    context.setLineDash([]);
    for (const { x, y } of points) {
      context.beginPath();
      context.arc(x, y, MARK_RADIUS_CSS_PX * pixelRatio, 0, 2 * Math.PI);
      context.stroke();
    }
  }
}

/** A measurement's text goes on its middle bond, or inside its angle. Where labels would overlap, the nearer one stays. */
export function drawCaptions(
  context: CanvasRenderingContext2D,
  captions: readonly Caption[],
  projection: Projection,
  frame: Frame,
): void {
  const { theme, pixelRatio } = frame;
  const toScreen = createToScreen(projection, frame);
  const placed = captions
    .map((caption) => {
      const anchors = caption.points.length === 4 ? caption.points.slice(1, 3) : caption.points;
      return {
        ...caption,
        at: toScreen(centroidOf(anchors.flat())),
        ends: caption.points.map(toScreen),
      };
    })
    .filter(({ ends }) =>
      ends.every(({ depth }) => depth > projection.near && depth < projection.far),
    )
    .sort((a, b) => Number(b.isMeasurement) - Number(a.isMeasurement) || a.at.depth - b.at.depth);

  context.save();
  context.globalAlpha = 1;
  for (const { isMeasurement, ends } of placed) if (isMeasurement) drawGuide(context, ends, frame);
  context.font = `${0.92 * theme.fontSize * pixelRatio}px ${theme.fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  const taken: number[][] = [];
  const height = (theme.fontSize + PADDING_CSS_PX) * pixelRatio;
  for (const {
    text,
    at: { x, y },
    isMeasurement,
  } of placed) {
    const width = context.measureText(text).width + 2 * PADDING_CSS_PX * pixelRatio;
    const overlaps = ([otherX, otherY, otherWidth]: number[]): boolean =>
      Math.abs(x - otherX) < (width + otherWidth) / 2 && Math.abs(y - otherY) < height;
    if (text === '' || (!isMeasurement && taken.some(overlaps))) continue;
    taken.push([x, y, width]);
    context.fillStyle = cssColor(fogColorOf(theme), PLATE_OPACITY);
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, PADDING_CSS_PX * pixelRatio);
    context.fill();
    context.fillStyle = cssColor(theme.text);
    context.fillText(text, x, y + 0.5 * pixelRatio);
  }
  context.restore();
}
