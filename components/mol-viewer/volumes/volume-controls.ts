// The sliders, the curve and the legend of each volume, in the bar along the bottom of the tag.
import type { html as litHtml, TemplateResult } from 'lit';
import { translate } from '../../../core/runtime/strings.js';
import { sigmaOf } from '../../../core/scene/volume/direct-field.js';
import { roundToSpan } from '../../../core/scene/volume/survey.js';
import { adoptStyles } from '../../shared/late-styles.js';
import { cssOfColor, renderLegend } from '../../shared/molecule/legend.js';
import type { MolViewer } from '../mol-viewer.js';
import type { Choices } from '../reader-choices.js';
import { renderCurveEditor } from './curve-editor.js';
import type { BuiltLayer } from './layer-builder.js';
import { describeLevel, writeLevel } from './levels.js';
import { propertiesFor, type Adjustable } from './read-layers.js';
import type { SettledLayer } from './settle-layers.js';

const SLIDER_STEPS = 200;
const AXES = ['x', 'y', 'z'];

const STYLES = `
  .volume-row {
    gap: 4px;
    padding-inline-start: 6px;
  }

  .volume-row i {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 50%;
  forced-color-adjust: none;
  }

  .volume-row output {
    flex: 0 1 18ch;
    text-align: end;
  }
`;

type Adjust = (key: Adjustable, value: unknown) => void;

/** What is shown lags behind a drag, and must not pull the thumb back. */
function positionOf(tag: MolViewer, name: string, place: number): string {
  const held = tag.shadowRoot?.querySelector<HTMLInputElement>('input:focus');
  return held?.ariaLabel === name && tag.presenter?.isCatchingUp
    ? held.value
    : String(Math.round(place));
}

function nameOf({ volume, given }: SettledLayer, count: number): string {
  if (volume.data.kind === 'difference') return translate('Difference level');
  return count > 1 && given.place !== null
    ? `${translate('Level')} ${given.place + 1}`
    : translate('Level');
}

/** The least and the greatest value of the slider, in the level's own units. It does not depend on the level. */
function rangeOfSlider({ level, survey, volume }: SettledLayer): number[] {
  const { mean, min } = volume.stats;
  const highest = Math.max(
    survey.range[1],
    survey.level + 0.5 * (survey.level - (survey.isSigned ? 0 : mean)),
  );
  const isFromMean = survey.isSigned || level.signs.length > 1;
  if (level.isSigma) {
    const top = Math.max(Math.ceil((highest - mean) / sigmaOf(volume.stats)), 5);
    return [top / 20, top];
  }
  const lowest = volume.cell ? mean : min;
  return [isFromMean ? highest / 100 : lowest, highest];
}

function renderLevel(
  html: typeof litHtml,
  tag: MolViewer,
  layer: SettledLayer,
  name: string,
  adjust: Adjust,
): TemplateResult {
  const { level, survey, volume, colors } = layer;
  const [low, high] = rangeOfSlider(layer);
  // The one level of a volume without lobes may be slid through zero.
  const isPlain = !survey.isSigned && !level.isSigma && level.signs.length === 1;
  const slide = ({ target }: Event): void => {
    const exact = low + ((high - low) * (target as HTMLInputElement).valueAsNumber) / SLIDER_STEPS;
    const size = roundToSpan(exact, (high - low) / 2);
    adjust('level', isPlain ? size : writeLevel({ ...level, size }, survey.isSigned));
  };
  const place = (SLIDER_STEPS * ((isPlain ? layer.values[0] : level.size) - low)) / (high - low);
  const text = describeLevel(level, volume.stats);
  const swatch = `background: linear-gradient(to right, ${cssOfColor(colors[0])} 50%, ${cssOfColor(colors.at(-1) ?? 0)} 50%)`;
  return html`<div class="transport volume-row">
    <i .style=${swatch}></i>
    <input
      type="range"
      aria-label=${name}
      title=${name}
      aria-valuetext=${text}
      max=${SLIDER_STEPS}
      .value=${positionOf(tag, name, place)}
      @input=${slide}
    />
    <output aria-live="off">${text}</output>
  </div>`;
}

function renderSlice(
  html: typeof litHtml,
  tag: MolViewer,
  { slice }: SettledLayer,
  axis: number,
  adjust: Adjust,
): TemplateResult {
  const choose = ({ target }: Event): void =>
    adjust('slice', `${(target as HTMLSelectElement).value} ${slice.position}`);
  const slide = ({ target }: Event): void =>
    adjust('slice', `${AXES[axis]} ${(target as HTMLInputElement).valueAsNumber / SLIDER_STEPS}`);
  return html`<div class="transport">
    <select part="menu" aria-label=${translate('Axis of the slice')} @change=${choose}>
      ${AXES.map((name, index) => html`<option .selected=${index === axis}>${name}</option>`)}
    </select>
    <input
      type="range"
      aria-label=${translate('Slice')}
      max=${SLIDER_STEPS}
      .value=${positionOf(tag, translate('Slice'), SLIDER_STEPS * slice.position)}
      @input=${slide}
    />
  </div>`;
}

export function renderVolumeControls(
  html: typeof litHtml,
  tag: MolViewer,
  layers: SettledLayer[],
  built: BuiltLayer[],
  choose: (choices: Choices) => void,
): unknown[] {
  adoptStyles(tag, STYLES);
  const rows = layers.flatMap((layer, index) => {
    const { ramp, axis = 0 } = built[index];
    const adjust: Adjust = (key, value) => {
      const properties = propertiesFor(tag, layer.given, key, value);
      // A page's own layers are not the reader's to forget.
      if (properties.volumeLayers) Object.assign(tag, properties);
      else choose(properties);
    };
    const legend = ramp ? renderLegend(html, tag, { ramp, title: '' }) : null;
    if (!tag.controls || layer.style === 'none') return [legend];
    if (layer.style === 'volume')
      return [renderCurveEditor(html, tag, layer, (curve) => adjust('opacityCurve', curve))];
    if (layer.style === 'slice') return [legend, renderSlice(html, tag, layer, axis, adjust)];
    return [legend, renderLevel(html, tag, layer, nameOf(layer, layers.length), adjust)];
  });
  // The bar is laid out from the bottom up.
  return rows.reverse();
}
