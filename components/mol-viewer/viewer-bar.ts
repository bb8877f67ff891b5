// The bar along the bottom of the tag, and the tag's own part of the toolbar.
import type { html as litHtml, TemplateResult } from 'lit';
import type { Structure } from '../../core/model/structure.js';
import { messageOf } from '../../core/runtime/errors.js';
import type { Phrase } from '../../core/runtime/phrases.js';
import { translate } from '../../core/runtime/strings.js';
import { PLAYER_ICONS, renderPlayButton } from '../shared/molecule/player-buttons.js';
import type { Toolbar } from '../shared/toolbar.js';
import { addsCopies } from './display.js';
import type { ViewerFrameDetail } from './events.js';
import type { MolViewer } from './mol-viewer.js';
import type { Choices } from './reader-choices.js';
import type { ViewerInteraction } from './viewer-interaction.js';
import type { VolumeStyle } from './volumes/volume-layer.js';

const MEASURE_LABELS = {
  '': 'Do not measure',
  distance: 'Distance',
  angle: 'Angle',
  torsion: 'Torsion',
  clear: 'Clear measurements',
} satisfies Record<string, Phrase>;
const VOLUME_STYLE_LABELS: Record<VolumeStyle, Phrase> = {
  auto: 'Auto volume',
  solid: 'Solid',
  transparent: 'Transparent',
  wire: 'Wire',
  slice: 'Slice',
  volume: 'Volume',
  none: 'No volume',
};
const DOWNLOAD_LABELS = {
  '': 'Download as',
  pdb: 'PDB',
  cif: 'mmCIF',
  sdf: 'SDF',
  mol2: 'MOL2',
  xyz: 'XYZ',
  gro: 'GRO',
};

export interface BarState {
  shown: ViewerInteraction | null;
  recordCount: number;
  choose: (choices: Choices) => void;
}

const valueOf = ({ target }: Event): number => (target as HTMLInputElement).valueAsNumber;

function renderFrames(
  html: typeof litHtml,
  tag: MolViewer,
  { index, count, time }: ViewerFrameDetail,
  choose: BarState['choose'],
): TemplateResult {
  const text = `${index + 1} / ${count}${time === null ? '' : ` · ${Number(time.toPrecision(6))} ps`}`;
  const scrub = (event: Event): void => {
    tag.pause();
    choose({ frame: valueOf(event) });
  };
  // A width that suits the last frame keeps the slider still.
  const width = `${2 * String(count).length + (time === null ? 3 : 14)}ch`;
  return html`<div class="transport">
    ${renderPlayButton(tag)}
    <input
      type="range"
      aria-label=${translate('Frame')}
      aria-valuetext=${text}
      max=${count - 1}
      .value=${String(tag.frame ?? index)}
      @input=${scrub}
    />
    <output aria-live="off" .style=${`flex: 0 1 ${width}; text-align: end`}>${text}</output>
  </div>`;
}

/** How far above the first a conformer lies, if a force field has rated them. */
function describeEnergy(ensemble: Structure, index: number): string {
  const [lowest, own] = [0, index].map((model) => Number(ensemble.model(model).properties.energy));
  return Number.isNaN(own) ? '' : `+${(own - lowest).toFixed(2)} kcal/mol`;
}

/** A row that steps through some things. `detail` is of the one that is shown. */
function renderStepper(
  html: typeof litHtml,
  tag: MolViewer,
  thing: 'Record' | 'Conformer',
  { index, count, detail }: { index: number; count: number; detail: string | undefined },
  choose: (index: number) => void,
): TemplateResult {
  const show = (next: number): void => choose((next + count) % count);
  const text = [`${index + 1} / ${count}`, detail].filter(Boolean).join(' · ');
  const name = thing.toLowerCase() as Lowercase<typeof thing>;
  return html`<div class="transport">
    ${tag.renderButton(PLAYER_ICONS.previous, `Previous ${name}`, () => show(index - 1))}
    ${tag.renderButton(PLAYER_ICONS.next, `Next ${name}`, () => show(index + 1))}
    <input
      type="range"
      aria-label=${translate(thing)}
      aria-valuetext=${text}
      max=${count - 1}
      .value=${String(index)}
      @input=${(event: Event) => show(valueOf(event))}
    />
    <output aria-live="off" .style=${'flex: 0 1 max(45%, 12em)'}>${text}</output>
  </div>`;
}

function renderSteps(
  html: typeof litHtml,
  tag: MolViewer,
  { shown, recordCount, choose }: BarState,
): unknown[] {
  const rows = [];
  if (shown && shown.display.frame.count > 1) {
    const { frame } = shown.display;
    const { whole } = shown.composition;
    if (tag.conformers && !tag.autoplay && !tag.trajectory && frame.count === whole.modelCount)
      rows.push(
        renderStepper(
          html,
          tag,
          'Conformer',
          { ...frame, detail: describeEnergy(whole, frame.index) },
          (index) => choose({ frame: index }),
        ),
      );
    else if (tag.controls || tag.trajectory || tag.autoplay)
      rows.push(renderFrames(html, tag, frame, choose));
  }
  const detail = tag.error ? '' : tag.structure?.title;
  if (recordCount > 1 && tag.controls)
    rows.push(
      renderStepper(
        html,
        tag,
        'Record',
        { index: tag.record ?? 0, count: recordCount, detail },
        (record) => choose({ record }),
      ),
    );
  return rows;
}

export function renderViewerBar(
  html: typeof litHtml,
  tag: MolViewer,
  state: BarState,
): TemplateResult | undefined {
  const { shown, choose } = state;
  const chemistry = shown?.composition.chemistry;
  const fits =
    shown?.overlays.flatMap(({ name, rmsd, pairCount }) =>
      rmsd === null
        ? []
        : `${name}: ${translate('RMSD {rmsd} Å over {count} atoms', { rmsd: rmsd.toFixed(2), count: pairCount })}`,
    ) ?? [];
  const parts = [
    ...renderSteps(html, tag, state),
    chemistry?.renderLegend(html),
    ...(shown?.composition.fields?.renderBar(html, choose) ?? []),
    // The bar is laid out from the bottom up.
    ...[...(shown?.display.notes ?? []), ...fits, ...(chemistry?.warnings ?? [])]
      .reverse()
      .map((note) => html`<div class="note" part="note">${note}</div>`),
  ];
  return parts.some(Boolean)
    ? html`<div class="player" part="player" role="group" aria-label=${translate('What is shown')}>
        ${parts}
      </div>`
    : undefined;
}

async function downloadShown(
  tag: MolViewer,
  { display }: ViewerInteraction,
  format: string,
  toolbar: Toolbar,
): Promise<void> {
  const { writeStructure } = await import('../../core/tasks/write-structure.js');
  const warnings: string[] = [];
  const { structure } = display;
  const text = await writeStructure(structure, format, {
    onWarning: (warning) => warnings.push(warning),
  });
  const name =
    /^[\w-]{1,40}$/.exec(structure.title)?.[0] ??
    /^[\w-]+$/.exec(Object.hasOwn(structure.properties, 'id') ? structure.properties.id : '')?.[0];
  toolbar.download(new Blob([text]), `${name ?? 'structure'}.${format}`);
  if (warnings.length > 0) tag.showMessage(warnings.join(' '));
}

export function renderViewerTools(
  toolbar: Toolbar,
  tag: MolViewer,
  { shown, choose }: BarState,
): unknown[] {
  if (!shown) return [];
  const { menu, iconMenu, lookMenu } = toolbar;
  const { assemblies = [] } = shown.structure.data;
  const assemblyLabels = Object.fromEntries([
    ['none', 'No assembly'],
    ...assemblies.map(({ id }) => [id, `${translate('Assembly')} ${id}`] as const),
  ]);
  const chooseMeasure = (value: keyof typeof MEASURE_LABELS, select: HTMLSelectElement): void => {
    if (value === 'clear') tag.measurements = null;
    else tag.measure = value || null;
    select.value = tag.measure ?? '';
  };
  const download = (format: string, select: HTMLSelectElement): void => {
    select.value = '';
    if (format)
      downloadShown(tag, shown, format, toolbar).catch((error: unknown) =>
        tag.showMessage(messageOf(error)),
      );
  };
  const volumeStyle =
    shown.composition.fields?.shown().length && !tag.volumeLayers
      ? (tag.volumeStyle ?? 'auto')
      : null;
  return [
    volumeStyle &&
      lookMenu(
        'volume',
        menu('Volume', VOLUME_STYLE_LABELS, volumeStyle, (style) => (tag.volumeStyle = style)),
      ),
    assemblies.length > 1 || assemblies.some(addsCopies)
      ? lookMenu(
          'assembly',
          menu('Assembly', assemblyLabels, shown.display.assemblyId ?? 'none', (assembly) =>
            choose({ assembly }),
          ),
        )
      : null,
    iconMenu(
      'measure',
      Boolean(tag.measure),
      menu('Measure', MEASURE_LABELS, tag.measure ?? '', chooseMeasure),
    ),
    iconMenu('download', false, menu('Download', DOWNLOAD_LABELS, '', download)),
  ];
}
