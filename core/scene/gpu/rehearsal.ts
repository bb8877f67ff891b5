import { IDENTITY } from '../../math/transform.js';
import type { Gpu } from '../../runtime/device.js';
import { runFrame } from '../../runtime/frame-scheduler.js';
import { PLAIN_THEME, type Frame } from '../../runtime/painter.js';
import { initialView, project } from '../camera.js';
import { SHAPE_LAYOUTS, type Batch, type Framing, type ShapeKind } from '../geometry.js';
import { GpuScenePainter } from './scene-painter.js';

const FRAME: Frame = {
  width: 2,
  height: 2,
  pixelRatio: 1,
  theme: PLAIN_THEME,
  isDraft: false,
};
const FRAMING: Framing = {
  center: [0, 0, 0],
  radius: 1,
  extent: [1, 1],
  axes: IDENTITY.rotation,
};

function blankBatch(kind: ShapeKind): Batch {
  const { floats, ends } = SHAPE_LAYOUTS[kind];
  const perEnd = new Uint32Array(2 * ends);
  return {
    kind,
    opacity: 1,
    count: 2,
    shapes: new Float32Array(2 * floats),
    colors: perEnd,
    atoms: perEnd,
  };
}

async function drawBlankScene(gpu: Gpu): Promise<void> {
  const batches = (['sweep', 'capsule'] as const).map(blankBatch);
  const painter = await GpuScenePainter.create(gpu, { batches }, () =>
    project(initialView(FRAMING), FRAMING, 1),
  );
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const target = gpu.device.createTexture({
    size: [FRAME.width, FRAME.height],
    format: gpu.canvasFormat,
    usage,
  });
  runFrame([(context) => painter.paint(context.encoder(gpu), target.createView(), FRAME)]);
  painter.dispose();
  target.destroy();
}

/**
 * Draws four pixels with every pipeline, once a device. Drivers finish compiling a shader only at
 * its first draw, and this lets them do so while the file is still being read.
 */
export function rehearse(gpu: Gpu): void {
  // Whatever fails here fails again, and is reported, when the real scene is drawn.
  void gpu.cached('scene rehearsal', () => drawBlankScene(gpu).catch(() => undefined));
}
