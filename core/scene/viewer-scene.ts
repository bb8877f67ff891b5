import type { Gpu } from '../runtime/device.js';
import type { CanvasPainter, Frame, GpuPainter, Painter } from '../runtime/painter.js';
import { visibleCopies } from './arrange-copies.js';
import type { Projection } from './camera.js';
import { drawCaptions, type Caption } from './captions.js';
import type { SceneGeometry } from './geometry.js';
import { CaptionLayer } from './gpu/caption-layer.js';
import type { PickTarget } from './pick.js';
import { Scene } from './scene.js';

/** The painter of the present geometry, and those that it has replaced since the last frame. */
interface Slot {
  gpu: Gpu | null;
  painter: Painter;
  /** They are kept for one frame, so that their working textures pass to the new one. */
  stale: Painter[];
}

/** A scene with copies and captions, whose shapes can be exchanged under its painters as a trajectory plays. */
export class ViewerScene extends Scene {
  captions: readonly Caption[] = [];
  readonly #slots = new Set<Slot>();

  override async createPainter(gpu: Gpu | null): Promise<Painter> {
    let [geometry, painter] = [this.geometry, await super.createPainter(gpu)];
    while (geometry !== this.geometry) {
      painter.dispose();
      [geometry, painter] = [this.geometry, await super.createPainter(gpu)];
    }
    const slot: Slot = { gpu, painter, stale: [] };
    this.#slots.add(slot);
    const layer = gpu && new CaptionLayer(gpu);
    const dropStale = (): void => slot.stale.splice(0).forEach((old) => old.dispose());
    const dispose = (): void => {
      this.#slots.delete(slot);
      dropStale();
      slot.painter.dispose();
      layer?.dispose();
    };
    const captionsOn =
      (frame: Frame) =>
      (context: CanvasRenderingContext2D): void =>
        drawCaptions(context, this.captions, this.projectionFor(frame.width / frame.height), frame);

    if (!layer) {
      const paint: CanvasPainter['paint'] = async (context, frame, checkpoint) => {
        dropStale();
        await (slot.painter as CanvasPainter).paint(context, frame, checkpoint);
        captionsOn(frame)(context);
      };
      return { backend: 'canvas2d', paint, dispose };
    }
    const paint: GpuPainter['paint'] = (encoder, target, frame) => {
      (slot.painter as GpuPainter).paint(encoder, target, frame);
      if (this.captions.length > 0) layer.paint(encoder, target, frame, captionsOn(frame));
      dropStale();
    };
    return { backend: 'webgpu', paint, dispose };
  }

  /** Readies painters for other shapes. Resolves to what makes the change, all at once. */
  async prepare(geometry: SceneGeometry, signal: AbortSignal): Promise<() => void> {
    const slots = [...this.#slots];
    const painters = await Promise.all(slots.map(({ gpu }) => this.painterOf(geometry, gpu)));
    if (signal.aborted) for (const painter of painters) painter.dispose();
    signal.throwIfAborted();
    return () => {
      this.geometry = geometry;
      for (const [index, slot] of slots.entries()) {
        if (!this.#slots.has(slot)) {
          painters[index].dispose();
          continue;
        }
        // Only the last to have been drawn holds any textures.
        if (slot.stale.length > 0) slot.painter.dispose();
        else slot.stale.push(slot.painter);
        slot.painter = painters[index];
      }
    };
  }

  protected override pickTargets(view: Projection): PickTarget[] {
    const copies = visibleCopies(this.geometry.copied ?? [], view);
    return [
      ...super.pickTargets(view),
      ...copies.map(({ shapes, ...copy }) => ({
        ...copy,
        batches: shapes.levels[0].batches,
        bounds: shapes,
      })),
    ];
  }
}
