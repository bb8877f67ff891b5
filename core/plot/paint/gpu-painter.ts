import code from '../../../shaders/plot/quads.wgsl?raw';
import type { Gpu } from '../../runtime/device.js';
import { PLAIN_THEME, type Frame, type GpuPainter } from '../../runtime/painter.js';
import {
  heightOf,
  overlap,
  toDevicePixels,
  widthOf,
  type Box,
  type Drawing,
  type Raster,
  type RenderStep,
  type Residence,
  type Shape,
  type Text,
} from '../drawing.js';
import { blendedTarget } from './blending.js';
import { createImageTexture, LabelAtlas, type Sprite } from './label-atlas.js';
import { Quads } from './quads.js';
import { originOf } from './text-origin.js';

/** As many as 16-bit indices can reach. */
const QUADS_PER_DRAW = 16_000;

function quadPipeline(gpu: Gpu): GPURenderPipeline {
  return gpu.cached('plot quads', () => {
    const module = gpu.device.createShaderModule({ code });
    return gpu.device.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: blendedTarget(gpu) },
    });
  });
}

function quadIndices(): Uint16Array<ArrayBuffer> {
  const corners = [0, 1, 2, 2, 1, 3];
  return new Uint16Array(6 * QUADS_PER_DRAW).map(
    (_, at) => 4 * Math.floor(at / 6) + corners[at % 6],
  );
}

/** Has the driver compile the shaders now, while the data is still on its way. */
export function rehearse(gpu: Gpu): void {
  gpu.cached('plot rehearsal', () => {
    const texture = gpu.device.createTexture({
      size: [2, 2],
      format: gpu.canvasFormat,
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    const dots: Shape = { kind: 'dots', dots: [{ x: 1, y: 1, radius: 1, color: [0, 0, 0, 1] }] };
    const painter = new GpuPlotPainter(gpu, () => ({
      width: 2,
      height: 2,
      background: [0, 0, 0, 0],
      layers: [{ shapes: [dots] }],
    }));
    const encoder = gpu.device.createCommandEncoder();
    painter.paint(encoder, texture.createView(), {
      width: 2,
      height: 2,
      pixelRatio: 1,
      theme: PLAIN_THEME,
      isDraft: false,
    });
    gpu.device.queue.submit([encoder.finish()]);
    painter.dispose();
    texture.destroy();
  });
}

/** Paints a drawing with WebGPU. All but clouds of points goes through one buffer and one pipeline. */
export class GpuPlotPainter implements GpuPainter {
  readonly backend = 'webgpu';
  readonly hasDrafts = false;
  readonly #gpu: Gpu;
  readonly #draw: (frame: Frame) => Drawing;
  readonly #quads = new Quads();
  readonly #atlas: LabelAtlas;
  readonly #indices;
  readonly #residences = new Map<object, Residence>();
  readonly #images: (GPUTexture | undefined)[] = [];
  #records: GPUBuffer | undefined;

  constructor(gpu: Gpu, draw: (frame: Frame) => Drawing) {
    this.#gpu = gpu;
    this.#draw = draw;
    this.#atlas = new LabelAtlas(gpu);
    this.#indices = gpu.lease('plot quad indices', () =>
      gpu.upload(quadIndices(), GPUBufferUsage.INDEX),
    );
  }

  paint(encoder: GPUCommandEncoder, target: GPUTextureView, frame: Frame): void {
    const drawing = this.#draw(frame);
    const steps = this.#record(drawing, encoder, frame);
    const [red, green, blue, alpha] = drawing.background;
    const clearValue = [red * alpha, green * alpha, blue * alpha, alpha];
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target, clearValue, loadOp: 'clear', storeOp: 'store' }],
    });
    this.#uploadQuads();
    pass.setIndexBuffer(this.#indices.value, 'uint16');
    for (const step of steps) step(pass);
    pass.end();
  }

  dispose(): void {
    this.#indices.release();
    for (const resource of [
      this.#atlas,
      this.#records,
      ...this.#images,
      ...this.#residences.values(),
    ])
      resource?.destroy();
  }

  #record({ layers }: Drawing, encoder: GPUCommandEncoder, frame: Frame): RenderStep[] {
    const { pixelRatio } = frame;
    const quads = this.#quads;
    const texts = layers.flatMap(({ shapes }) => shapes.filter((shape) => shape.kind === 'text'));
    const sprites = this.#atlas.place(texts, pixelRatio);
    const whole = { left: 0, top: 0, right: frame.width, bottom: frame.height };
    const steps: RenderStep[] = [];
    const unused = new Set(this.#residences.keys());
    let [flushedCount, imageCount] = [1, 0];
    const flush = (texture = this.#atlas.texture): void => {
      if (quads.count > flushedCount)
        steps.push(this.#drawQuads(flushedCount, quads.count, texture));
      flushedCount = quads.count;
    };
    const add = (shape: Shape): void => {
      if (shape.kind === 'lines') quads.addLines(shape);
      else if (shape.kind === 'boxes') quads.addBoxes(shape);
      else if (shape.kind === 'strips') quads.addStrips(shape);
      else if (shape.kind === 'dots') quads.addDots(shape);
      else if (shape.kind === 'text') this.#addText(shape, sprites.get(shape), pixelRatio);
      else if (shape.kind === 'raster') {
        flush();
        quads.addImage(toDevicePixels(shape.box, pixelRatio), {
          left: 0,
          top: 0,
          right: shape.width,
          bottom: shape.height,
        });
        flush(this.#uploadImage(shape, imageCount++));
      } else {
        flush();
        const kept = this.#residences.get(shape.owner) ?? shape.settle(this.#gpu);
        this.#residences.set(shape.owner, kept);
        unused.delete(shape.owner);
        steps.push(shape.record(kept, encoder, frame));
      }
    };

    quads.begin(frame);
    for (const { clip, shapes } of layers) {
      const scissor: Box = clip ? overlap(toDevicePixels(clip, pixelRatio), whole) : whole;
      if (widthOf(scissor) <= 0 || heightOf(scissor) <= 0) continue;
      steps.push((pass) =>
        pass.setScissorRect(scissor.left, scissor.top, widthOf(scissor), heightOf(scissor)),
      );
      for (const shape of shapes) add(shape);
      flush();
    }
    for (const owner of unused) {
      this.#residences.get(owner)?.destroy();
      this.#residences.delete(owner);
    }
    return steps;
  }

  #addText(text: Text, sprite: Sprite | undefined, pixelRatio: number): void {
    if (!sprite) return;
    const { x, y } = originOf(text, pixelRatio);
    const { box, left, top } = sprite;
    this.#quads.addImage(
      { left: x + box.left, top: y + box.top, right: x + box.right, bottom: y + box.bottom },
      { left, top, right: left + widthOf(box), bottom: top + heightOf(box) },
    );
  }

  #drawQuads(from: number, to: number, texture: GPUTexture): RenderStep {
    const pipeline = quadPipeline(this.#gpu);
    return (pass) => {
      if (!this.#records) return;
      const entries = [
        { binding: 0, resource: texture.createView() },
        { binding: 1, resource: { buffer: this.#records } },
      ];
      pass.setPipeline(pipeline);
      pass.setBindGroup(
        0,
        this.#gpu.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
      );
      for (let first = from; first < to; first += QUADS_PER_DRAW)
        pass.drawIndexed(6 * Math.min(to - first, QUADS_PER_DRAW), 1, 0, 4 * first);
    };
  }

  #uploadImage({ pixels, width, height }: Raster, slot: number): GPUTexture {
    let texture = this.#images[slot];
    if (!texture || texture.width < width || texture.height < height) {
      texture?.destroy();
      texture = this.#images[slot] = createImageTexture(this.#gpu, width, height);
    }
    this.#gpu.device.queue.writeTexture({ texture }, pixels, { bytesPerRow: 4 * width }, [
      width,
      height,
    ]);
    return texture;
  }

  #uploadQuads(): void {
    const { device } = this.#gpu;
    const { records } = this.#quads;
    if (!this.#records || this.#records.size < records.byteLength) {
      this.#records?.destroy();
      this.#records = device.createBuffer({
        size: records.buffer.byteLength,
        usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST,
      });
    }
    device.queue.writeBuffer(this.#records, 0, records);
  }
}
