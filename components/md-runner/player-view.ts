// The bar along the bottom of the tag, and the tag's own part of the toolbar.
import type { html as litHtml, TemplateResult } from 'lit';
import { messageOf } from '../../core/runtime/errors.js';
import type { Phrase } from '../../core/runtime/phrases.js';
import { translate } from '../../core/runtime/strings.js';
import type { Point } from '../shared/gestures.js';
import { PLAYER_ICONS, renderPlayButton } from '../shared/molecule/player-buttons.js';
import type { Toolbar } from '../shared/toolbar.js';
import type { MdRunner } from './md-runner.js';
import type { Run } from './run.js';

/** One step of 2 fs is too little to see. */
const STEPS_PER_CLICK = 10;
const WATER_LABELS = { auto: 'Auto water', show: 'Water', hide: 'No water' } satisfies Record<
  string,
  Phrase
>;

const DOWNLOAD_LABELS = {
  '': 'Download',
  checkpoint: 'Checkpoint',
  amber: 'Amber files',
  gromacs: 'GROMACS files',
} satisfies Record<string, Phrase>;

const written = (value: number, decimals: number): string =>
  value
    .toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
    .replace('-', '−');

/** A run elsewhere may tell only some of these. */
function readingsOf({ shown, simulation }: Run): [title: Phrase, text: string][] {
  const { step, time, potential, temperature, nsPerDay } = shown;
  const speed =
    nsPerDay === null ? '–' : written(nsPerDay, nsPerDay < 1 ? 2 : Number(nsPerDay < 100));
  const readings: [title: Phrase, text: string][] = [
    Number.isNaN(time)
      ? ['Step', translate('step {number}', { number: written(step, 0) })]
      : ['Time', `${written(time, time < 100 ? 2 : 1)} ps`],
    ['Potential energy', `${written(potential, Math.abs(potential) < 1000 ? 1 : 0)} kcal/mol`],
    ['Temperature', `${written(temperature, 0)} K`],
    (simulation ?? nsPerDay !== null)
      ? ['Speed', translate('{speed} ns/day', { speed })]
      : ['Source', translate('remote run')],
  ];
  return readings.filter(([, text]) => !text.includes('NaN'));
}

export function renderBar(
  html: typeof litHtml,
  tag: MdRunner,
  run: Run,
  spring: [Point, Point] | null,
  legends: unknown,
): TemplateResult {
  const inputOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;
  const setTemperature = (event: Event): void => {
    if (inputOf(event).reportValidity()) tag.temperature = inputOf(event).valueAsNumber;
  };
  const last = Math.max(run.snapshots.count - 1, 0);
  const controls = (): TemplateResult => html`
    ${tag.renderButton(PLAYER_ICONS.step, 'Step', () => void tag.step(STEPS_PER_CLICK))}
    ${tag.renderButton(PLAYER_ICONS.rewind, 'Reset the run', () => tag.reset())}
    <input
      type="range"
      aria-label=${translate('Snapshot')}
      aria-valuetext=${readingsOf(run)[0][1]}
      max=${last}
      .value=${String(tag.frame ?? last)}
      ?disabled=${run.snapshots.count === 0}
      @input=${(event: Event) => (tag.frame = inputOf(event).valueAsNumber)}
    />
    <label
      title=${translate('Thermostat')}
      ?hidden=${(run.simulation?.setup.settings.integrator ?? 'verlet') === 'verlet'}
    >
      <input
        type="number"
        required
        min="0"
        max="100000"
        step="any"
        aria-label=${translate('Thermostat in kelvin')}
        .value=${String(run.simulation?.temperature ?? 0)}
        @change=${setTemperature}
      />
      K
    </label>
  `;
  return html`
    ${spring && html`<svg class="spring" aria-hidden="true"><path d="M${spring[0].x} ${spring[0].y}L${spring[1].x} ${spring[1].y}"></path></svg>`}
    <div class="player" part="player" role="group" aria-label=${translate('Simulation')}>
      <div class="transport">${renderPlayButton(tag)} ${tag.controls ? controls() : null}</div>
      <div class="readout" part="readout">
        ${readingsOf(run).map(([title, text]) => html`<span role="group" aria-label=${translate(title)}>${text} </span>`)}
      </div>
      ${legends}
    </div>
  `;
}

export function renderTools(
  toolbar: Toolbar,
  tag: MdRunner,
  { simulation, pose }: Run,
): (TemplateResult | null)[] {
  const { menu, iconMenu, textButton, save, showMessage } = toolbar;
  const download = (choice: keyof typeof DOWNLOAD_LABELS, select: HTMLSelectElement): void => {
    select.value = '';
    if (!simulation || !choice) return;
    import('./save-run.js')
      .then(({ saveRun }) => saveRun(simulation, choice, toolbar))
      .catch((thrown: unknown) => showMessage(messageOf(thrown)));
  };
  return [
    pose.box && menu('Water', WATER_LABELS, tag.water || 'auto', (value) => (tag.water = value)),
    textButton('DCD', 'Save the snapshots as DCD', () => save({ type: 'chemical/x-dcd' }, 'dcd')),
    simulation && iconMenu('download', false, menu('Download', DOWNLOAD_LABELS, '', download)),
  ];
}
