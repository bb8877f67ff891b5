import { css, unsafeCSS } from 'lit';

/** In the order that theme.ts reads them back. */
const COLORS = [
  'text, CanvasText',
  ...['grid', 'rising', 'falling'].map((name) => `${name}, transparent`),
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((number) => `color-${number}, transparent`),
];
/** A list of shadows resolves many colours at once, and starts a transition when any changes. */
const SHADOWS = COLORS.map((color) => `0 0 color-mix(in srgb, var(--labtags-${color}) 100%, red)`);

export const plotStyles = css`
  .theme-probe {
    box-shadow: ${unsafeCSS(SHADOWS.join())};
  }

  .guides {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }

  .guides:empty {
    display: none;
  }

  .legend button {
    position: absolute;
    overflow: hidden;
    padding: 0;
    background: none;
    color: transparent;
    forced-color-adjust: none;
  }

  .legend button:hover {
    background: rgb(128 128 128 / 0.15);
  }

  .reading {
    display: grid;
    grid-template-columns: auto auto auto;
    align-items: center;
    font-size: 0.92em;
    font-variant-numeric: tabular-nums;
  }

  .reading .title {
    grid-column: 1 / -1;
  }

  .reading .title,
  .reading .nearest {
    font-weight: 600;
  }

  .reading .swatch {
    width: 8px;
    height: 8px;
    margin-inline-end: 6px;
    forced-color-adjust: none;
    border-radius: 2px;
  }

  .reading .name:not(:empty) {
    margin-inline-end: 10px;
  }

  .reading .value {
    text-align: end;
  }
`;
