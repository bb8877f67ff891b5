import source from '../../../shaders/scene/captions.wgsl?raw';
import type { Gpu } from '../../runtime/device.js';
import type { Frame } from '../../runtime/painter.js';
import { overTarget } from './pipelines.js';

/** Puts what Canvas 2D draws over a WebGPU frame, so that a saved picture has it too. */
export class CaptionLayer {
  readonly #gpu: Gpu;
  readonly #canvas = document.createElement('canvas');
  #texture: GPUTexture | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  paint(
    encoder: GPUCommandEncoder,
    target: GPUTextureView,
    { width, height }: Frame,
    draw: (context: CanvasRenderingContext2D) => void,
  ): void {
    const { device } = this.#gpu;
    if (this.#texture?.width !== width || this.#texture.height !== height) {
      this.#texture?.destroy();
      const usage =
        GPUTextureUsage.TEXTURE_BINDING |
        GPUTextureUsage.COPY_DST |
        GPUTextureUsage.RENDER_ATTACHMENT;
      this.#texture = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
    }
    // Assigning a size also clears it.
    const context = Object.assign(this.#canvas, { width, height }).getContext('2d');
    if (!context) return;
    draw(context);
    device.queue.copyExternalImageToTexture(
      { source: this.#canvas },
      { texture: this.#texture, premultipliedAlpha: true },
      [width, height],
    );

    const pipeline = this.#gpu.cached('scene captions', () => {
      const module = device.createShaderModule({ code: source });
      const targets = [overTarget(this.#gpu)];
      return device.createRenderPipeline({
        label: 'scene captions',
        layout: 'auto',
        vertex: { module },
        fragment: { module, targets },
      });
    });
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target, loadOp: 'load', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: [{ binding: 0, resource: this.#texture.createView() }],
      }),
    );
    pass.draw(3);
    pass.end();
  }

  dispose(): void {
    this.#texture?.destroy();
    this.#canvas.width = this.#canvas.height = 1;
  }
}
