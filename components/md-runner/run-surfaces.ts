import type { html as litHtml } from 'lit';
import { withOneModel } from '../../core/model/columns.js';
import { Structure } from '../../core/model/structure.js';
import type { LabtagsError } from '../../core/runtime/errors.js';
import type { MovingShapes } from '../../core/scene/moving-shapes.js';
import type { Pose } from '../../core/scene/pose.js';
import { writeSurface } from '../../core/scene/representations/surface.js';
import { runTask } from '../../core/tasks/run-task.js';
import { LatestJob } from '../shared/latest-job.js';
import { colorByFields } from '../shared/molecule/field-colors.js';
import { renderLegend, type Legend } from '../shared/molecule/legend.js';
import type { MdRunner } from './md-runner.js';

/** A run's molecular surfaces. They are made in a worker, so while the atoms move they lag a little. */
export class RunSurfaces {
  #legends: Legend[] = [];
  warnings: string[] = [];
  readonly #pose: Pose;
  readonly #shapes: MovingShapes;
  readonly #tag: MdRunner;
  readonly #job: LatestJob;
  /** The pose's version that the last surfaces were made for. */
  #version = -1;
  #round: Promise<boolean> | undefined;

  constructor(tag: MdRunner, pose: Pose, shapes: MovingShapes) {
    this.#tag = tag;
    this.#pose = pose;
    this.#shapes = shapes;
    this.#job = new LatestJob((error) => {
      if (error) tag.report(error);
      else tag.surface.viewChanged();
    });
  }

  get error(): LabtagsError | null {
    return this.#job.error;
  }

  /** Starts on those of the present pose, unless they are made or others are being made. */
  follow(): void {
    if (!this.#job.isRunning && this.#version !== this.#pose.version)
      this.#round = this.#job.start((signal) => this.build(signal));
  }

  async catchUp(): Promise<void> {
    await this.#round;
    this.follow();
    await this.#round;
  }

  stop(): void {
    if (this.#job.isRunning) this.#version = -1;
    this.#job.abort();
  }

  async build(signal: AbortSignal): Promise<void> {
    const pose = this.#pose;
    pose.refresh();
    this.#version = pose.version;
    const { data, firstModel } = pose.structure;
    const model = {
      ...firstModel,
      atoms: { ...firstModel.atoms, positions: firstModel.atoms.positions.slice() },
    };
    const surfaces = await Promise.all(
      this.#shapes.surfaceGroups.map(({ parts: [part], opacity }) =>
        writeSurface(model, part, opacity, (request) =>
          runTask('buildSurface', request, { signal }),
        ),
      ),
    );
    const plain = {
      batches: surfaces.flatMap(({ batches }) => batches),
      warnings: surfaces.flatMap(({ warnings }) => warnings),
    };
    const { scene, legends } = await colorByFields(
      plain,
      [Structure.wrap(withOneModel(data, model))],
      {},
      { signal },
    );
    signal.throwIfAborted();
    this.#legends = legends;
    this.warnings = scene.warnings;
    this.#shapes.setSurfaces(scene.batches);
  }

  renderLegends(html: typeof litHtml): unknown[] {
    return this.#legends.map((legend) => renderLegend(html, this.#tag, legend));
  }
}
