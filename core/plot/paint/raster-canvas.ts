import type { Raster } from '../drawing.js';

export function toCanvas({ pixels, width, height }: Raster): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
}
