import type { PropertyDeclarations } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import { acquireGpu } from '../../core/runtime/device.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { Looks } from '../../core/scene/looks.js';
import { readFile } from '../../core/tasks/read-file.js';
import { warmUpTasks } from '../../core/tasks/run-task.js';
import type { ListenerMethod } from '../shared/events.js';
import type { MolViewerEventMap } from '../shared/molecule/events.js';
import { MoleculeElement } from '../shared/molecule/molecule-element.js';
import type { InteractionHost, SceneInteraction } from '../shared/molecule/scene-interaction.js';

/**
 * Shows a protein, a nucleic acid or a small molecule from a PDB or mmCIF file.
 *
 * @tagname mol-viewer
 */
export class MolViewer extends MoleculeElement {
  static override properties: PropertyDeclarations = {
    structure: { attribute: false, noAccessor: true },
  };

  /** @ignore */
  declare addEventListener: ListenerMethod<MolViewer, MolViewerEventMap, AddEventListenerOptions>;
  /** @ignore */
  declare removeEventListener: ListenerMethod<MolViewer, MolViewerEventMap, EventListenerOptions>;

  /** What is shown. Setting it replaces the file. */
  get structure(): Structure | null {
    return this.subject;
  }

  set structure(structure: Structure | null | undefined) {
    if ((structure ?? null) === this.subject) return;
    if (structure) {
      void this.loader.replace(() => this.#show(structure));
    } else {
      this.clear();
      this.loader.cancel();
    }
  }

  /** @internal */
  protected async open(
    source: Source,
    options: ReadOptions & { signal: AbortSignal },
  ): Promise<void> {
    warmUpTasks(['readStructure', 'buildScene']);
    const [data, engine] = await Promise.all([
      readFile('readStructure', source, options),
      this.#loadEngine(),
    ]);
    options.signal.throwIfAborted();
    await this.#show(engine.Structure.wrap(data));
  }

  /** @internal */
  protected async createInteraction(
    host: InteractionHost,
    structure: Structure,
    looks: Looks,
    signal: AbortSignal,
  ): Promise<SceneInteraction> {
    const { createScene, SceneInteraction } = await this.#loadEngine();
    return new SceneInteraction(host, structure, await createScene(structure, looks, signal));
  }

  async #loadEngine() {
    const [engine, gpu] = await Promise.all([import('./engine.js'), acquireGpu()]);
    if (gpu && this.surface.isVisible) engine.rehearse(gpu);
    return engine;
  }

  async #show(structure: Structure): Promise<void> {
    if (!Object.hasOwn(structure, 'firstModel')) {
      throw new LabtagsError(
        'invalid-argument',
        'The structure must come from readStructure or Structure.from.',
      );
    }
    await this.show(structure);
  }
}
