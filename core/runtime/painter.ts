import type { Checkpoint } from './progress.js';

/** Red, green, blue and alpha from 0 to 1, in sRGB, not premultiplied. */
export type Rgba = readonly [number, number, number, number];

export interface Theme {
  readonly isDark: boolean;
  /** The reader has forced their own colours, or asked for more contrast. */
  readonly isHighContrast?: boolean;
  readonly background: Rgba;
  readonly text: Rgba;
  readonly fontFamily: string;
  /** In CSS pixels. */
  readonly fontSize: number;
  /** The page's own colours for plots, where it has set any. */
  readonly grid?: Rgba;
  readonly rising?: Rgba;
  readonly falling?: Rgba;
  readonly palette: readonly (Rgba | undefined)[];
}

/** For what is drawn outside any page. */
export const PLAIN_THEME: Theme = {
  isDark: false,
  background: [1, 1, 1, 1],
  text: [0, 0, 0, 1],
  fontFamily: 'system-ui, sans-serif',
  fontSize: 13,
  palette: [],
};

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

interface PainterBase {
  /** False if a draft would be the same as a full frame. */
  readonly hasDrafts?: boolean;
  dispose(): void;
}

export interface GpuPainter extends PainterBase {
  readonly backend: 'webgpu';
  paint(encoder: GPUCommandEncoder, target: GPUTextureView, frame: Frame): void;
}

export interface CanvasPainter extends PainterBase {
  readonly backend: 'canvas2d';
  /** Canvas 2D draws on the page's thread, so a long frame awaits `checkpoint` as it goes. */
  paint(context: CanvasRenderingContext2D, frame: Frame, checkpoint: Checkpoint): Promise<void>;
}

/** Draws one tag's content. New content, or a new device, means a new painter. */
export type Painter = GpuPainter | CanvasPainter;

export type Backend = Painter['backend'];
