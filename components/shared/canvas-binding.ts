import type { Gpu } from '../../core/runtime/device.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { FrameContext } from '../../core/runtime/frame-scheduler.js';
import type { Frame, Painter } from '../../core/runtime/painter.js';

function required<Context>(context: Context | null): Context {
  if (context) return context;
  throw new LabtagsError('graphics', 'The browser would not give a drawing context.');
}

/** A canvas set up for one back end. A canvas can never change back end, so then it is replaced. */
export class CanvasBinding {
  readonly canvas = document.createElement('canvas');
  readonly gpu: Gpu | null;
  #gpuContext: GPUCanvasContext | undefined;

  constructor(gpu: Gpu | null) {
    this.gpu = gpu;
  }

  paint(painter: Painter, frame: Frame, context: FrameContext): void {
    const { canvas, gpu } = this;
    // Assigning a size clears the canvas, even if it is the same one.
    if (canvas.width !== frame.width) canvas.width = frame.width;
    if (canvas.height !== frame.height) canvas.height = frame.height;

    if (painter.backend === 'canvas2d') {
      painter.paint(required(canvas.getContext('2d')), frame);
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
    }
  }

  /** Gives back the canvas's memory without waiting for garbage collection. */
  clear(): void {
    this.#gpuContext?.unconfigure();
    this.#gpuContext = undefined;
    this.canvas.width = this.canvas.height = 1;
  }
}
