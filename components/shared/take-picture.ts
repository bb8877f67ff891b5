import { acquireGpu, type Gpu } from '../../core/runtime/device.js';
import { LabtagsError, oneOf } from '../../core/runtime/errors.js';
import { runFrame } from '../../core/runtime/frame-scheduler.js';
import type { Painter, Theme } from '../../core/runtime/painter.js';
import { CanvasBinding } from './canvas-binding.js';

import { pictureSize, type PictureOptions } from './picture.js';

const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;

/** Draws a full frame on a canvas of its own, so the tag need not be on screen. */
export async function takePicture(
  host: HTMLElement,
  createPainter: (gpu: Gpu | null) => Promise<Painter | null>,
  theme: Theme,
  { type = 'image/png', scale = 1 }: PictureOptions,
): Promise<Blob> {
  const imageType = oneOf(type, IMAGE_TYPES, 'picture type');
  const size = pictureSize(host, scale);
  const binding = new CanvasBinding(await acquireGpu());
  const painter = await createPainter(binding.gpu);
  if (!painter) throw new LabtagsError('empty', 'There is nothing to take a picture of.');
  try {
    let painted = Promise.resolve();
    runFrame([
      (context) => {
        painted = binding.paint(painter, { ...size, theme, isDraft: false }, context);
      },
    ]);
    await painted;
    const blob = await new Promise<Blob | null>((resolve) =>
      binding.canvas.toBlob(resolve, imageType),
    );
    if (!blob) throw new LabtagsError('graphics', 'The browser could not encode the picture.');
    return blob;
  } finally {
    painter.dispose();
    binding.clear();
  }
}
