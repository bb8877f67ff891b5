import type { Gpu } from '../../core/runtime/device.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { FrameContext } from '../../core/runtime/frame-scheduler.js';
import type { Frame, Painter } from '../../core/runtime/painter.js';
import { createCheckpoint } from '../../core/runtime/progress.js';

function required<Context>(context: Context | null): Context {
  if (context) return context;
  throw new LabtagsError('graphics', 'The browser would not give a drawing context.');
}

/** A canvas set up for one back end. A canvas can never change back end, so then it is replaced. */
export class CanvasBinding {
  readonly canvas = document.createElement('canvas');
  readonly gpu: Gpu | null;
  #gpuContext: GPUCanvasContext | undefined;
  #painting = new AbortController();

  constructor(gpu: Gpu | null) {
    this.gpu = gpu;
  }

  /** Resolves when the frame is finished, or given up for a later one. */
  async paint(painter: Painter, frame: Frame, context: FrameContext): Promise<void> {
    this.#painting.abort();
    this.#painting = new AbortController();
    const { signal } = this.#painting;
    const { canvas, gpu } = this;
    // Assigning a size clears the canvas, even if it is the same one.
    if (canvas.width !== frame.width) canvas.width = frame.width;
    if (canvas.height !== frame.height) canvas.height = frame.height;

    if (painter.backend === 'canvas2d') {
      // A draft is small enough to draw at once, and has to be whole when the browser shows it.
      const checkpoint = createCheckpoint({ signal }, !frame.isDraft);
      await painter
        .paint(required(canvas.getContext('2d')), frame, checkpoint)
        .catch((thrown: unknown) => {
          if (!signal.aborted) throw thrown;
        });
    } else if (gpu) {
      if (!this.#gpuContext) {
        this.#gpuContext = required(canvas.getContext('webgpu'));
        this.#gpuContext.configure({
          device: gpu.device,
          format: gpu.canvasFormat,
          alphaMode: 'premultiplied',
        });
      }
      painter.paint(context.encoder(gpu), this.#gpuContext.getCurrentTexture().createView(), frame);
      await context.finished;
    }
  }

  /** Gives back the canvas's memory without waiting for garbage collection. */
  clear(): void {
    this.#painting.abort();
    this.#gpuContext?.unconfigure();
    this.#gpuContext = undefined;
    this.canvas.width = this.canvas.height = 1;
  }
}
