import { addScaled, dot, mix, vectorAt } from '../../math/vector.js';
import type { CanvasPainter, Frame } from '../../runtime/painter.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { chooseLevels, visibleCopies } from '../arrange-copies.js';
import { fogAt, fogColorOf, LINE_RADIUS_CSS_PX } from '../atmosphere.js';
import { createToScreen, type Projection, type ScreenPoint } from '../camera.js';
import { SECTION, SHAPE_LAYOUTS, type Batch, type ShapeKind, type Shapes } from '../geometry.js';
import { Brush } from './brush.js';
import {
  orderByDepth,
  SHAPES_PER_CHECKPOINT,
  type PlacedBatch,
  type PlacedShape,
} from './depth-order.js';

/** A draft of a larger scene draws an even sample of its shapes. */
const MOST_DRAFT_SHAPES = 12_000;
const COPIES_BUDGET = 300_000;

interface Stage {
  context: CanvasRenderingContext2D;
  brush: Brush;
  leastRadiusPx: number;
}

function paintSphere(stage: Stage, { batch, index, point }: PlacedShape, fog: number): void {
  const radius = Math.max(batch.shapes[4 * index + 3] * point.scale, stage.leastRadiusPx);
  stage.brush.ball(stage.context, point, radius, batch.colors[index], fog);
}

function paintCapsule(
  stage: Stage,
  { toScreen, batch, index, point }: PlacedShape,
  fog: number,
): void {
  const { context, brush } = stage;
  const { shapes, colors } = batch;
  const end = vectorAt(shapes, 8 * index + 4);
  const middle = toScreen(mix(vectorAt(shapes, 8 * index), end, 0.5));
  const radius = Math.max(shapes[8 * index + 3] * middle.scale, stage.leastRadiusPx);
  brush.rod(context, point, middle, radius, colors[2 * index], fog);
  brush.rod(context, middle, toScreen(end), radius, colors[2 * index + 1], fog);
}

function paintSweep(
  stage: Stage,
  { toScreen, projection, batch, index, point }: PlacedShape,
  fog: number,
): void {
  const { context, brush } = stage;
  const { shapes, colors } = batch;
  const here = index * SHAPE_LAYOUTS.sweep.floats;
  const next = here + SHAPE_LAYOUTS.sweep.floats;
  const halfThickness = shapes[here + SECTION.halfThickness];
  const radius = Math.max(halfThickness * point.scale, stage.leastRadiusPx);
  if (shapes[here + SECTION.halfWidth] === halfThickness) {
    brush.rod(context, point, toScreen(vectorAt(shapes, next)), radius, colors[index], fog);
    return;
  }
  // The stroke around the plate makes up the rest of the width.
  const edge = (section: number, sign: number): ScreenPoint => {
    const reach = Math.max(shapes[section + SECTION.halfWidth] - halfThickness / 2, 0);
    return toScreen(
      addScaled(vectorAt(shapes, section), vectorAt(shapes, section + SECTION.side), sign * reach),
    );
  };
  const facing = Math.abs(dot(vectorAt(shapes, here + SECTION.up), projection.axes[2]));
  brush.plate(
    context,
    [edge(here, 1), edge(next, 1), edge(next, -1), edge(here, -1)],
    radius,
    facing,
    colors[index],
    fog,
  );
}

function placeBatches(
  { batches, copied = [] }: Shapes,
  view: Projection,
  frame: Frame,
): PlacedBatch[] {
  const place = (some: readonly Batch[], projection: Projection): PlacedBatch[] =>
    some.map((batch) => ({ batch, projection, toScreen: createToScreen(projection, frame) }));
  const copies = visibleCopies(copied, view);
  const levels = chooseLevels(
    copies,
    frame.height / frame.pixelRatio,
    frame.isDraft ? MOST_DRAFT_SHAPES : COPIES_BUDGET,
  );
  return [
    ...place(batches, view),
    ...copies.flatMap(({ projection }, index) => place(levels[index].batches, projection)),
  ];
}

const PAINTERS = { sphere: paintSphere, capsule: paintCapsule, sweep: paintSweep };

/** Draws the same shapes as the GPU does, back to front, for browsers without WebGPU. */
export class CanvasScenePainter implements CanvasPainter {
  readonly backend = 'canvas2d';
  readonly #shapes: Shapes;
  readonly #project: (aspect: number) => Projection;
  #brush: Brush | undefined;

  constructor(shapes: Shapes, project: (aspect: number) => Projection) {
    this.#shapes = shapes;
    this.#project = project;
  }

  async paint(
    context: CanvasRenderingContext2D,
    frame: Frame,
    checkpoint: Checkpoint,
  ): Promise<void> {
    const projection = this.#project(frame.width / frame.height);
    const fogColor = fogColorOf(frame.theme).reduce(
      (packed, channel) => (packed << 8) | Math.round(255 * channel),
      0,
    );
    if (this.#brush?.fogColor !== fogColor) this.#brush = new Brush(fogColor);
    const stage = {
      context,
      brush: this.#brush,
      leastRadiusPx: LINE_RADIUS_CSS_PX * frame.pixelRatio,
    };

    const batches = placeBatches(this.#shapes, projection, frame);
    const { volumes = [] } = this.#shapes;
    const rasters =
      volumes.length > 0 || batches.some(({ batch }) => batch.triangles)
        ? await (
            await import('./raster-layer.js')
          ).drawRasters(batches, volumes, projection, frame, checkpoint)
        : [];
    const shapes = await orderByDepth(
      batches.filter(({ batch }) => !batch.triangles),
      projection,
      frame,
      checkpoint,
    );
    const [red, green, blue, alpha] = frame.theme.background;
    context.globalAlpha = 1;
    context.clearRect(0, 0, frame.width, frame.height);
    context.fillStyle = `rgb(${255 * red} ${255 * green} ${255 * blue} / ${alpha})`;
    context.fillRect(0, 0, frame.width, frame.height);

    const stride = frame.isDraft ? Math.ceil(shapes.length / MOST_DRAFT_SHAPES) : 1;
    for (let place = 0; place < shapes.length; place += stride) {
      if (place % SHAPES_PER_CHECKPOINT === 0) await checkpoint(place / shapes.length);
      const shape = shapes[place];
      context.globalAlpha = shape.batch.opacity;
      PAINTERS[shape.batch.kind as ShapeKind](stage, shape, fogAt(projection, shape.point.depth));
    }
    for (const raster of rasters) raster.drawOn(context, frame);
  }

  dispose(): void {
    this.#brush = undefined;
  }
}
