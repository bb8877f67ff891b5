import type { html as litHtml, TemplateResult } from 'lit';
import { formatValue } from '../../../core/plot/number-format.js';
import { translate } from '../../../core/runtime/strings.js';
import { channelsOf, type ColorRamp } from '../../../core/scene/volume/color-ramp.js';
import { adoptStyles } from '../late-styles.js';

const STYLES = `
  .note.legend {
    display: grid;
    grid-template-columns: auto auto auto;
    justify-content: space-between;
    column-gap: 0.8em;
    min-width: 140px;
    padding-top: 5px;
    font-size: 0.85em;
    white-space: nowrap;
  }

  .legend i {
    grid-column: 1 / -1;
    min-width: 140px;
    height: 8px;
  forced-color-adjust: none;
    border: var(--border);
  }
`;

export interface Legend {
  ramp: ColorRamp;
  /** The units, where they are known. */
  title: string;
}

export const formatNumber = (value: number, digits = 3): string =>
  formatValue(value, '', digits).replace(/^-/, '−');

export const cssOfColor = (color: number): string => `rgb(${channelsOf(color).join(' ')})`;

export const gradientOf = ({ colors }: ColorRamp): string =>
  `linear-gradient(to right, ${colors.map(cssOfColor).join()})`;

export function renderLegend(
  html: typeof litHtml,
  tag: HTMLElement,
  { ramp, title }: Legend,
): TemplateResult {
  adoptStyles(tag, STYLES);
  const [low, high] = ramp.range.map((value) => formatNumber(value, 7));
  return html`<div
    class="note legend"
    part="legend"
    role="img"
    aria-label=${`${translate('Colours from {low} to {high}', { low, high })} ${title}`}
  >
    <i .style=${`background: ${gradientOf(ramp)}`}></i><span>${low}</span><span>${title}</span
    ><span>${high}</span>
  </div>`;
}
