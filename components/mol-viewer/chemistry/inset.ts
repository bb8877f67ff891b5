import type { html as litHtml, TemplateResult } from 'lit';
import type { Drawing } from '../../../core/chemistry/rdkit/read-drawing.js';
import { translate } from '../../../core/runtime/strings.js';
import { adoptStyles } from '../../shared/late-styles.js';

const SVG = 'http://www.w3.org/2000/svg';
/** RDKit draws a bond about 28 units long. */
const PIXELS_PER_UNIT = 0.8;

const STYLES = `
  .inset {
    position: absolute;
    top: 8px;
    inset-inline-start: 8px;
    box-sizing: border-box;
    max-width: 38%;
    max-height: 38%;
    display: flex;
    padding: 6px;
    border: var(--border);
    border-radius: 6px;
    background: var(--panel);
    pointer-events: none;
  }

  :host([controls]) .inset {
    top: 52px;
  }

  .inset svg {
    min-width: 0;
    height: auto;
    stroke-linejoin: round;
  }
`;

/** The structural formula. Its element is made once, and kept from one render to the next. */
export class Inset {
  readonly #picture = document.createElementNS(SVG, 'svg');
  readonly #smiles: string;

  constructor({ width, height, strokes }: Drawing, smiles: string) {
    this.#smiles = smiles;
    this.#picture.setAttribute('viewBox', `0 0 ${width} ${height}`);
    this.#picture.style.width = `${PIXELS_PER_UNIT * width}px`;
    for (const { path, color, isFilled } of strokes) {
      const element = document.createElementNS(SVG, 'path');
      element.setAttribute('d', path);
      // Mixed with the colour of text, an element's colour shows in both themes.
      const paint = color ? `color-mix(in oklab, ${color} 65%, currentColor)` : 'currentColor';
      Object.assign(element.style, {
        fill: isFilled ? paint : 'none',
        stroke: paint,
        strokeWidth: isFilled ? '0.4' : '1.6',
      });
      this.#picture.append(element);
    }
  }

  render(html: typeof litHtml, tag: HTMLElement): TemplateResult {
    adoptStyles(tag, STYLES);
    return html`<div
      class="inset"
      part="inset"
      role="img"
      aria-label=${translate('Structural formula of {smiles}', { smiles: this.#smiles })}
    >
      ${this.#picture}
    </div>`;
  }
}
