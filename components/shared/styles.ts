import { css } from 'lit';

export const styles = css`
  /* Size containment gives the tag a natural size and ratio that CSS overrides, as for an image. */
  :host {
    display: inline-block;
    position: relative;
    vertical-align: top;
    contain: size;
    contain-intrinsic-size: 640px 480px;
    aspect-ratio: 4 / 3;
    max-width: 100%;
    min-width: 0;
    min-height: 0;
  }

  :host([hidden]),
  [hidden] {
    display: none;
  }

  .frame {
    --background: var(--labtags-background, Canvas);
    --accent: var(--labtags-accent, #3b7ddd);
    --panel: var(--labtags-panel, Canvas);
    --border: 1px solid rgb(128 128 128 / 0.4);
    position: absolute;
    inset: 0;
    overflow: hidden;
    border-radius: inherit;
    color: var(--labtags-text, CanvasText);
    font: var(--labtags-font, 13px/1.35 system-ui, sans-serif);
    text-align: start;
  }

  .frame[data-theme='light'] {
    color-scheme: light;
  }

  .frame[data-theme='dark'] {
    color-scheme: dark;
  }

  .theme-probe {
    position: absolute;
    visibility: hidden;
    color: CanvasText;
    background-color: var(--background);
  }

  /* No event says that an inherited colour changed, but the start of its transition does. */
  .theme-probe::after {
    content: '';
    background-color: inherit;
    box-shadow: inherit;
    transition:
      color 1ms,
      background-color 1ms,
      box-shadow 1ms,
      font-size 1ms;
  }

  @supports (color: color-mix(in srgb, red, red)) {
    .theme-probe {
      background-color: color-mix(in srgb, var(--background), var(--background));
    }
  }

  .stage {
    position: absolute;
    inset: 0;
    outline: none;
    touch-action: pan-y;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
  }

  .stage:focus,
  .stage[data-captures-scroll] {
    touch-action: none;
  }

  .stage:focus-visible::after,
  .frame[data-is-drop-target]::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent);
    border-radius: inherit;
    pointer-events: none;
  }

  .stage:empty,
  canvas:not(.painted) {
    background: var(--background);
  }

  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }

  /* What was there before a failed load stays, but must not pass for the new file. */
  .frame[data-has-error] canvas.painted {
    opacity: 0.25;
  }

  .frame[data-has-error] {
    background: var(--background);
  }

  .tooltip,
  .error,
  .toolbar,
  .progress {
    position: absolute;
    box-sizing: border-box;
    border: var(--border);
    border-radius: 6px;
    background: var(--panel);
  }

  .tooltip {
    top: 0;
    left: 0;
    max-width: 100%;
    padding: 3px 7px;
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  .error,
  .progress {
    inset: 0;
    margin: auto;
    width: fit-content;
    height: fit-content;
    max-width: min(100% - 24px, 36em);
    max-height: calc(100% - 16px);
  }

  .error {
    padding: 10px 14px;
    border-inline-start: 4px solid var(--labtags-error, #d6453d);
    overflow: auto;
    overflow-wrap: anywhere;
  }

  /* A quick load shows no bar at all. */
  .progress {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 2px 2px 2px 12px;
    animation: appear 0s 600ms backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }

  progress {
    min-width: 0;
    accent-color: var(--accent);
  }

  button,
  select {
    height: 28px;
    border: 0;
    border-radius: 4px;
    background: var(--panel);
    color: inherit;
    font: inherit;
    cursor: pointer;
  }

  button {
    flex: none;
    width: 28px;
    padding: 6px;
  }

  button:hover {
    background: rgb(128 128 128 / 0.2);
  }

  svg {
    display: block;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.3;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .announcement {
    position: absolute;
    clip-path: inset(50%);
  }
`;
