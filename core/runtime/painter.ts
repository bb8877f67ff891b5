import type { Checkpoint } from './progress.js';

/** Red, green, blue and alpha from 0 to 1, in sRGB, not premultiplied. */
export type Rgba = readonly [number, number, number, number];

export interface Theme {
  readonly isDark: boolean;
  readonly background: Rgba;
}

export interface Frame {
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  /** Device pixels a CSS pixel. */
  readonly pixelRatio: number;
  readonly theme: Theme;
  /** The view is moving and full frames are too slow here: leave out what costs most. */
  readonly isDraft: boolean;
}

export interface GpuPainter {
  readonly backend: 'webgpu';
  paint(encoder: GPUCommandEncoder, target: GPUTextureView, frame: Frame): void;
  dispose(): void;
}

export interface CanvasPainter {
  readonly backend: 'canvas2d';
  /** Canvas 2D draws on the page's thread, so a long frame awaits `checkpoint` as it goes. */
  paint(context: CanvasRenderingContext2D, frame: Frame, checkpoint: Checkpoint): Promise<void>;
  dispose(): void;
}

/** Draws one tag's content. New content, or a new device, means a new painter. */
export type Painter = GpuPainter | CanvasPainter;

export type Backend = Painter['backend'];
