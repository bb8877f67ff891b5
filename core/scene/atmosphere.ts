import { clamp } from '../math/vector.js';
import type { Theme } from '../runtime/painter.js';
import type { Projection } from './camera.js';

/** How much of the fog's colour the farthest atoms take. */
export const FOG_STRENGTH = 0.55;
export const LINE_RADIUS_CSS_PX = 0.7;

/** The background, or where that lets the page through, the page's likely colour. */
export function fogColorOf({ background: [red, green, blue, alpha], isDark }: Theme): number[] {
  const page = isDark ? 0.07 : 1;
  return [red, green, blue].map((channel) => channel * alpha + page * (1 - alpha));
}

/** The twin of `fogAt` in shaders/scene/frame.wgsl. */
export function fogAt({ fogStart, fogEnd }: Projection, depth: number): number {
  return FOG_STRENGTH * clamp((depth - fogStart) / (fogEnd - fogStart), 0, 1);
}
