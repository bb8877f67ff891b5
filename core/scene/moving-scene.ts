import type { DevicePositions } from '../dynamics/simulation.js';
import type { Gpu } from '../runtime/device.js';
import type { CanvasPainter, GpuPainter, Painter } from '../runtime/painter.js';
import type { Batch } from './geometry.js';
import { GpuScenePainter } from './gpu/scene-painter.js';
import { ShapePlacer } from './gpu/shape-placer.js';
import type { MovingShapes } from './moving-shapes.js';
import type { Hit } from './pick.js';
import type { Pose } from './pose.js';
import { Scene } from './scene.js';

const REACH_MARGIN_ANGSTROM = 2;

/** Brings a GPU painter's buffers up to the pose before each frame. */
class MovingPainter implements GpuPainter {
  readonly backend = 'webgpu';
  readonly #painter: GpuScenePainter;
  readonly #shapes: MovingShapes;
  readonly #pose: Pose;
  readonly #onDispose: () => void;
  #surfaces: readonly Batch[] = [];
  #placer: ShapePlacer | undefined;
  readonly #versions = { onAtoms: -1, written: -1 };

  constructor(
    readonly gpu: Gpu,
    painter: GpuScenePainter,
    shapes: MovingShapes,
    pose: Pose,
    onDispose: () => void,
  ) {
    this.#painter = painter;
    this.#shapes = shapes;
    this.#pose = pose;
    this.#onDispose = onDispose;
  }

  placeFrom(positions: GPUBuffer): void {
    this.#placer ??= new ShapePlacer(
      this.gpu,
      this.#pose,
      this.#shapes.indicesOf(true).map((index) => this.#painter.batches[index]),
    );
    this.#placer.place(positions);
    this.#versions.onAtoms = this.#pose.version;
  }

  paint(...frame: Parameters<GpuPainter['paint']>): void {
    const [shapes, { version }] = [this.#shapes, this.#pose];
    const upload = (isOnAtoms: boolean): void => {
      for (const index of shapes.indicesOf(isOnAtoms))
        this.#painter.replace(index, shapes.batches[index]);
    };
    if (this.#versions.onAtoms !== version) {
      shapes.moveToAtoms();
      upload(true);
    }
    if (this.#versions.written !== version) {
      shapes.rewrite();
      upload(false);
    }
    if (this.#surfaces !== shapes.surfaces)
      for (const [place, batch] of shapes.surfaces.entries())
        this.#painter.replace(shapes.batches.length - shapes.surfaces.length + place, batch);
    this.#surfaces = shapes.surfaces;
    this.#versions.onAtoms = this.#versions.written = version;
    this.#painter.paint(...frame);
  }

  dispose(): void {
    this.#placer?.dispose();
    this.#painter.dispose();
    this.#onDispose();
  }
}

/** A scene that follows a pose. Shapes are brought up to date only when they are drawn or picked. */
export class MovingScene extends Scene {
  readonly #shapes: MovingShapes;
  readonly #pose: Pose;
  readonly #painters = new Set<MovingPainter>();

  constructor(shapes: MovingShapes, pose: Pose) {
    super(shapes);
    this.#shapes = shapes;
    this.#pose = pose;
  }

  /** To be called as soon as the pose is set to positions that are on the GPU. */
  placeFrom({ gpu, positions }: DevicePositions): void {
    for (const painter of this.#painters) if (painter.gpu === gpu) painter.placeFrom(positions);
  }

  override async createPainter(gpu: Gpu | null): Promise<Painter> {
    if (!gpu) {
      const { CanvasScenePainter } = await import('./canvas/scene-painter.js');
      const painter = new CanvasScenePainter(this.#shapes, this.projectionFor);
      const paint: CanvasPainter['paint'] = (...frame) => {
        this.#catchUp();
        return painter.paint(...frame);
      };
      return { backend: 'canvas2d', paint, dispose: () => painter.dispose() };
    }
    const inner = await GpuScenePainter.create(gpu, this.#shapes, this.projectionFor);
    const painter: MovingPainter = new MovingPainter(gpu, inner, this.#shapes, this.#pose, () =>
      this.#painters.delete(painter),
    );
    this.#painters.add(painter);
    return painter;
  }

  override pick(...place: Parameters<Scene['pick']>): Hit | null {
    this.#catchUp();
    return super.pick(...place);
  }

  /** Atoms may have left the sphere that the first view was fitted to, and must not be cut off. */
  protected override get reach(): number {
    this.#pose.refresh();
    const { center } = this.#shapes.framing;
    const { positions } = this.#pose.structure;
    let farthest = 0;
    for (let at = 0; at < positions.length; at += 3)
      farthest = Math.max(
        farthest,
        (positions[at] - center[0]) ** 2 +
          (positions[at + 1] - center[1]) ** 2 +
          (positions[at + 2] - center[2]) ** 2,
      );
    return Math.sqrt(farthest) + REACH_MARGIN_ANGSTROM;
  }

  #catchUp(): void {
    this.#shapes.moveToAtoms();
    this.#shapes.rewrite();
  }
}
