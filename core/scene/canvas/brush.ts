import type { ScreenPoint } from '../camera.js';
import { mixColors } from '../colors.js';

const SPRITE_SIDE_PX = 64;
/** Below this radius, shading cannot be seen and a flat dot is several times faster. */
const SMALLEST_SHADED_RADIUS_PX = 2;
const MAX_SPRITES = 2000;
const FOG_STEPS = 16;
const BLACK = 0x000000;
const WHITE = 0xffffff;

/** Draws shaded balls, rods and ribbon pieces in Canvas 2D. `fog` runs from 0 to 1. */
export class Brush {
  readonly fogColor: number;
  readonly #sprites = new Map<number, HTMLCanvasElement>();

  constructor(fogColor: number) {
    this.fogColor = fogColor;
  }

  ball(
    context: CanvasRenderingContext2D,
    { x, y }: ScreenPoint,
    radius: number,
    color: number,
    fog: number,
  ): void {
    if (radius < SMALLEST_SHADED_RADIUS_PX) {
      context.fillStyle = this.#style(color, -0.1, fog);
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else {
      context.drawImage(this.#sprite(color, fog), x - radius, y - radius, 2 * radius, 2 * radius);
    }
  }

  /** A dark stroke under a narrower light one reads as round. */
  rod(
    context: CanvasRenderingContext2D,
    from: ScreenPoint,
    to: ScreenPoint,
    radius: number,
    color: number,
    fog: number,
  ): void {
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    if (radius >= 1.2) {
      context.lineCap = 'butt';
      context.lineWidth = 2 * radius;
      context.strokeStyle = this.#style(color, -0.35, fog);
      context.stroke();
    }
    context.lineCap = 'round';
    context.lineWidth = (radius >= 1.2 ? 1.3 : 2) * radius;
    context.strokeStyle = this.#style(color, 0, fog);
    context.stroke();
  }

  /** `facing` is 1 for a face turned to the light and 0 for one seen edge on. */
  plate(
    context: CanvasRenderingContext2D,
    corners: ScreenPoint[],
    thickness: number,
    facing: number,
    color: number,
    fog: number,
  ): void {
    context.beginPath();
    for (const { x, y } of corners) context.lineTo(x, y);
    context.closePath();
    context.fillStyle = context.strokeStyle = this.#style(color, 0.55 * facing - 0.48, fog);
    context.lineJoin = 'round';
    context.lineWidth = thickness;
    context.fill();
    context.stroke();
  }

  /** `light` below 0 darkens and above 0 whitens. */
  #style(color: number, light: number, fog: number): string {
    const lit = mixColors(color, light < 0 ? BLACK : WHITE, Math.abs(light));
    return `#${mixColors(lit, this.fogColor, fog).toString(16).padStart(6, '0')}`;
  }

  #sprite(exactColor: number, exactFog: number): HTMLCanvasElement {
    // Rounding lets the thousands of colours of a ramp share a few hundred sprites.
    const color = (exactColor & 0xf8f8f8) | 0x040404;
    const fogStep = Math.round(exactFog * FOG_STEPS);
    const key = color * (FOG_STEPS + 1) + fogStep;
    let sprite = this.#sprites.get(key);
    if (sprite) return sprite;

    if (this.#sprites.size === MAX_SPRITES) this.#sprites.clear();
    sprite = document.createElement('canvas');
    sprite.width = sprite.height = SPRITE_SIDE_PX;
    this.#sprites.set(key, sprite);
    const context = sprite.getContext('2d');
    if (!context) return sprite;
    const radius = SPRITE_SIDE_PX / 2;
    const gradient = context.createRadialGradient(
      0.75 * radius,
      0.65 * radius,
      0,
      radius,
      radius,
      radius,
    );
    for (const [stop, light] of [
      [0, 0.45],
      [0.3, 0.03],
      [0.75, -0.18],
      [1, -0.55],
    ]) {
      gradient.addColorStop(stop, this.#style(color, light, fogStep / FOG_STEPS));
    }
    context.fillStyle = gradient;
    context.arc(radius, radius, radius, 0, 2 * Math.PI);
    context.fill();
    return sprite;
  }
}
