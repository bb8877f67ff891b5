import type { Point, Text } from '../drawing.js';

/** The device pixel at the start of a text's baseline. On a whole pixel, letters stay sharp. */
export function originOf({ label, x, y, align, drop, degrees }: Text, pixelRatio: number): Point {
  const [cosine, sine] = [Math.cos, Math.sin].map((ratio) => ratio((degrees * Math.PI) / 180));
  const back = -align * label.width;
  return {
    x: Math.round(pixelRatio * (x + back * cosine - drop * sine)),
    y: Math.round(pixelRatio * (y + back * sine + drop * cosine)),
  };
}
