// The compute kernels that drawing uses.
import { UNITS_PER_ANGSTROM } from '../../core/dynamics/gpu/uniforms.js';
import { indexRange } from '../../core/model/columns.js';
import { Scale } from '../../core/plot/axes/scale.js';
import { SeriesData } from '../../core/plot/data/series-data.js';
import { DENSITY_CELL_PX, toDensity, type Cloud } from '../../core/plot/marks/cloud.js';
import { toResidentShape } from '../../core/plot/paint/gpu-cloud.js';
import { PLAIN_THEME } from '../../core/runtime/painter.js';
import { Workspace } from '../../core/runtime/workspace.js';
import { ShapePlacer } from '../../core/scene/gpu/shape-placer.js';
import { Pose } from '../../core/scene/pose.js';
import { requireGpu, type Outcome, type ValidationCase } from '../validation-case.js';
import { openSample } from './dynamics.js';

const CELLS = 64;
const POINT_COUNT = 200_000;

/** Molecules are thrown about a periodic box's lattice, and have to be brought back. */
const placingCase: ValidationCase = {
  name: 'peptide-water-placing',
  operation: 'shapes on atoms',
  isQuick: true,
  twin: 'cpu',
  backends: ['gpu'],
  unit: 'Å',
  tolerance: { largest: 1e-4, rms: 1e-5 },
  async prepare(backend, samples) {
    const simulation = await openSample('peptide-water', samples, { backend: 'reference' });
    const { positions, box } = await simulation.state();
    const pose = new Pose(simulation.structure, simulation.setup.molecules, { positions, box });
    simulation.dispose();
    const thrown = positions.map((value, at) => {
      const anchor = pose.anchors[Math.floor(at / 3)];
      return value + ((anchor % 5) - 2) * (box?.[anchor % 3][at % 3] ?? 0);
    });
    pose.set({ positions: thrown, box }, false);
    if (backend === 'cpu') {
      const run = (): Promise<Outcome> => {
        pose.refresh();
        return Promise.resolve({ backend, values: pose.structure.positions });
      };
      return { run };
    }
    const workspace = new Workspace(await requireGpu());
    const atoms = indexRange(simulation.atomCount).slice();
    const units = new Int32Array(4 * atoms.length).map((_, at) =>
      at % 4 < 3 ? Math.round(UNITS_PER_ANGSTROM * thrown[at - (at >> 2)]) : 0,
    );
    const shapes = workspace.allocate(units.byteLength);
    const placer = new ShapePlacer(workspace.gpu, pose, [{ atoms, buffers: [shapes] }]);
    return {
      async run() {
        placer.place(workspace.upload(units.buffer));
        const [bytes] = await workspace.run([], [shapes]);
        return { backend, values: new Float32Array(bytes).filter((_, at) => at % 4 < 3) };
      },
      dispose() {
        placer.dispose();
        workspace.free();
      },
    };
  },
};

/** Its points keep clear of the cells' edges, where rounding may put them on either side. */
function createCloud(): Cloud {
  const side = CELLS * DENSITY_CELL_PX;
  const column = (rate: number): Float64Array =>
    new Float64Array(POINT_COUNT).map(
      (_, row) => Math.floor(CELLS * (0.5 + 0.5 * Math.sin(rate * row) ** 3)) + 0.5,
    );
  const [x, y] = [
    new Scale('linear', [0, CELLS], 0, side),
    new Scale('linear', [0, CELLS], side, 0),
  ];
  return {
    data: new SeriesData({ x: column(1), y: column(Math.SQRT2) }, false),
    x,
    y,
    plot: { left: 0, top: 0, right: side, bottom: side },
    isDensity: true,
    ramp: [
      [0, 0, 0, 1],
      [1, 1, 1, 1],
    ],
    color: [0, 0, 0, 1],
    opacity: 1,
    radius: 1,
  };
}

/** Draws one pixel for each cell, and reads them back. */
async function drawCloud(workspace: Workspace, cloud: Cloud): Promise<Uint8Array> {
  const { gpu } = workspace;
  const size = [CELLS, CELLS];
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = gpu.device.createTexture({ size, format: gpu.canvasFormat, usage });
  const shape = toResidentShape(cloud);
  const kept = shape.settle(gpu);
  const encoder = gpu.device.createCommandEncoder();
  const frame = {
    width: CELLS,
    height: CELLS,
    pixelRatio: 1 / DENSITY_CELL_PX,
    theme: PLAIN_THEME,
    isDraft: false,
  };
  const draw = shape.record(kept, encoder, frame);
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  draw(pass);
  pass.end();
  const buffer = workspace.allocate(4 * CELLS * CELLS);
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * CELLS }, size);
  gpu.device.queue.submit([encoder.finish()]);
  kept.destroy();
  texture.destroy();
  return new Uint8Array((await workspace.run([], [buffer]))[0]);
}

const densityCase: ValidationCase = {
  name: 'scatter-density',
  operation: 'points in cells',
  isQuick: true,
  twin: 'cpu',
  backends: ['gpu'],
  unit: 'of 255 greys',
  tolerance: { largest: 1, rms: 0.2 },
  async prepare(backend) {
    const cloud = createCloud();
    if (backend === 'cpu')
      return { run: () => Promise.resolve({ backend, values: toDensity(cloud).pixels }) };
    const workspace = new Workspace(await requireGpu());
    return {
      run: async () => ({ backend, values: await drawCloud(workspace, cloud) }),
      dispose: () => workspace.free(),
    };
  },
};

export const DRAWING_CASES = [placingCase, densityCase];
