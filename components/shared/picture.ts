import { LabtagsError } from '../../core/runtime/errors.js';
import { MAX_CANVAS_SIDE_PX } from '../../core/runtime/limits.js';
import { canvasSizeFor, type CanvasSize } from './viewport.js';

/** The tag's default box, for one that has none because it is hidden. */
const FALLBACK_SIZE = { width: 640, height: 480 };

export interface PictureOptions {
  /** `image/png` if not given. SVG, and the data as CSV, are for the 2D tags, JCAMP-DX for spectra, and DCD for a run. */
  type?:
    | 'image/png'
    | 'image/jpeg'
    | 'image/webp'
    | 'image/svg+xml'
    | 'text/csv'
    | 'chemical/x-jcamp-dx'
    | 'chemical/x-dcd';
  /** Which of a spectrum's tables a CSV holds; `data` if not given. */
  table?: 'data' | 'peaks' | 'integrals';
  /** Pixels of the picture for each CSS pixel of the tag; 1 if not given. */
  scale?: number;
}

/** In CSS pixels. */
export function boxOf({ clientWidth: width, clientHeight: height }: HTMLElement) {
  return width > 0 && height > 0 ? { width, height } : FALLBACK_SIZE;
}

/** The size of a picture of a tag. Throws if the scale gives none, or too large a one. */
export function pictureSize(host: HTMLElement, scale: number): CanvasSize {
  const box = boxOf(host);
  const size = canvasSizeFor(box.width, box.height, scale);
  if (!(size.width >= 1 && size.height >= 1)) {
    throw new LabtagsError('invalid-argument', `A scale of ${scale} gives no picture.`);
  }
  if (size.pixelRatio < scale) {
    throw new LabtagsError(
      'too-large',
      `At a scale of ${scale}, a side is over the limit of ${MAX_CANVAS_SIDE_PX} pixels.`,
    );
  }
  return size;
}
