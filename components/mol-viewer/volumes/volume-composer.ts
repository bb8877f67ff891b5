import type { html as litHtml } from 'lit';
import type { CutGrid } from '../../../core/analysis/cut-grid.js';
import { IDENTITY } from '../../../core/math/transform.js';
import { cornersOf } from '../../../core/model/grid.js';
import type { Structure } from '../../../core/model/structure.js';
import type { Volume } from '../../../core/model/volume.js';
import { oneOf } from '../../../core/runtime/errors.js';
import type { BuiltScene } from '../../../core/scene/build-scene.js';
import { NO_VALUE_COLOR, NO_VOLUME_WARNING } from '../../../core/scene/colors.js';
import { toLayers } from '../../../core/scene/looks.js';
import { GRID_BACKENDS, type GridOptions } from '../../../core/tasks/grid-backend.js';
import type { LoadProgress } from '../../shared/loader.js';
import { Memo } from '../../shared/memo.js';
import {
  colorByFields,
  type ColoredScene,
  type FieldColorer,
} from '../../shared/molecule/field-colors.js';
import { renderLegend } from '../../shared/molecule/legend.js';
import type { Display } from '../display.js';
import type { MolViewer } from '../mol-viewer.js';
import type { Choices } from '../reader-choices.js';
import { isCalculated } from './calculated-volumes.js';
import { frameVolumes } from './frame-volumes.js';
import { LayerBuilder, type BuiltLayer } from './layer-builder.js';
import { colorByGrid, cutVolume } from './sample-volume.js';
import { settleLayers, type SettledLayer } from './settle-layers.js';
import { renderVolumeControls } from './volume-controls.js';
import type { VolumeFiles } from './volume-files.js';
import type { ShownVolume } from './volume-layer.js';

/** What volumes and fields add to a composition. */
export interface Fields {
  geometry: BuiltScene;
  shown(): ShownVolume[];
  /** Changes with what would make the present view a poor one. */
  arrangementKey: unknown;
  renderBar(html: typeof litHtml, choose: (choices: Choices) => void): unknown[];
}

/** Draws a viewer's volumes, and colours its model by a field. */
export class VolumeComposer {
  readonly #tag: MolViewer;
  readonly #builders: LayerBuilder[] = [];
  readonly #colorGrid = new Memo<CutGrid>();
  readonly #colored = new Memo<ColoredScene>();
  readonly #geometry = new Memo<BuiltScene>();

  constructor(tag: MolViewer) {
    this.#tag = tag;
  }

  async settle(
    files: VolumeFiles | null,
    structure: Structure,
    display: Display,
    progress: LoadProgress,
  ): Promise<SettledLayer[]> {
    await files?.calculate(this.#tag, display, this.#optionsFor(progress));
    const colorsAtoms = toLayers(this.#tag).some(({ colorBy }) => colorBy === 'volume');
    return files ? settleLayers(this.#tag, files, structure, colorsAtoms) : [];
  }

  /** `structures` are the scene's subjects. `atoms` is null if there are none to draw. */
  async compose(
    atoms: BuiltScene | null,
    structures: Structure[],
    layers: SettledLayer[],
    progress: LoadProgress,
  ): Promise<Fields> {
    const tag = this.#tag;
    const [structure] = structures;
    const options = this.#optionsFor(progress);
    const colored = atoms && (await this.#color(atoms, structures, layers.at(0)?.volume, options));
    const facing = (atoms?.framing.axes ?? IDENTITY.rotation)[2];
    const built: BuiltLayer[] = [];
    this.#builders.length = Math.min(this.#builders.length, layers.length);
    for (const [index, layer] of layers.entries()) {
      this.#builders[index] ??= new LayerBuilder();
      built.push(
        await this.#builders[index].build(
          layer,
          { structure, pocketAtoms: atoms?.pocketAtoms, facing },
          options,
        ),
      );
    }
    const warnings = [colored?.scene, ...layers, ...built].flatMap((part) => part?.warnings ?? []);
    const geometry = await this.#geometry.get([colored, ...built, warnings.join()], () =>
      Promise.resolve({
        ...colored?.scene,
        batches: [...(colored?.scene.batches ?? []), ...built.flatMap(({ batches }) => batches)],
        volumes: built.flatMap(({ volumes = [] }) => volumes),
        framing: frameVolumes(atoms, structure, layers, built),
        warnings,
      }),
    );
    return {
      geometry,
      shown: () =>
        layers.map(({ volume, style, values }, index) => ({
          volume,
          style,
          levels: [...values],
          backend: built[index].backend(),
        })),
      arrangementKey: atoms ? null : layers.slice(0, 1).map(({ volume }) => cornersOf(volume.data)),
      renderBar: (html, choose) => [
        ...layers.flatMap(({ given, volume, colorVolume }) => [
          isCalculated(given.src)
            ? html`<div class="note" part="note">${volume.title}</div>`
            : null,
          isCalculated(given.colorVolume)
            ? html`<div class="note" part="note">${colorVolume?.title}</div>`
            : null,
        ]),
        ...renderVolumeControls(html, tag, layers, built, choose),
        ...(colored?.legends ?? []).map((legend) => renderLegend(html, tag, legend)),
      ],
    };
  }

  #optionsFor(progress: LoadProgress): GridOptions & LoadProgress {
    return { backend: oneOf(this.#tag.compute || 'auto', GRID_BACKENDS, 'back end'), ...progress };
  }

  #color(
    atoms: BuiltScene,
    structures: Structure[],
    volume: Volume | undefined,
    options: GridOptions & { signal: AbortSignal },
  ): Promise<ColoredScene> {
    const { colorMap, colorRange } = this.#tag;
    const { signal } = options;
    const choice = { colorMap, colorRange };
    const byVolume: FieldColorer = async (pointLists) => {
      if (!volume)
        return {
          ramp: null,
          colors: pointLists.map((points) =>
            new Uint32Array(points.length / 3).fill(NO_VALUE_COLOR),
          ),
          warnings: [NO_VOLUME_WARNING],
        };
      const { center, radius } = atoms.framing;
      const around = volume.periodic
        ? { points: Float64Array.from(center), radius: radius + 3, isCarved: false }
        : null;
      const grid = await this.#colorGrid.get(
        [volume, JSON.stringify(around && [center, radius])],
        () => cutVolume(volume, around, signal),
      );
      return colorByGrid(pointLists, grid, volume, choice, signal);
    };
    return this.#colored.get([atoms, volume, JSON.stringify([choice, options.backend])], () =>
      colorByFields(atoms, structures, choice, options, byVolume),
    );
  }
}
