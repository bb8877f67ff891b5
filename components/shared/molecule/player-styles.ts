export const PLAYER_STYLES = `
  .player {
    position: absolute;
    inset: auto 8px 8px;
    display: flex;
    flex-wrap: wrap-reverse;
    align-items: center;
    gap: 4px 8px;
    pointer-events: none;
  }

  .player > * {
    display: flex;
    align-items: center;
    box-sizing: border-box;
    border-radius: 6px;
    background: var(--panel);
  }

  .transport {
    max-width: 100%;
    padding: 2px;
    border: var(--border);
    pointer-events: auto;
  }

  /* A row of its own keeps the slider still while the readout's width changes. */
  .transport:has(input) {
    width: 100%;
    padding-inline-end: 8px;
  }

  .transport input[type='range'] {
    flex: 1;
    min-width: 2em;
    margin-inline: 6px;
    accent-color: var(--accent);
  }

  .transport label {
    white-space: nowrap;
  }

  .transport input[type='number'] {
    width: 4em;
    border: var(--border);
    border-radius: 4px;
    background: none;
    color: inherit;
    font: inherit;
  }

  .readout {
    flex-wrap: wrap;
    column-gap: 0.9em;
    padding: 2px 6px;
    font-size: 0.92em;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .note {
    max-width: 100%;
    margin-inline-end: 50%;
    flex: none;
    padding: 2px 6px;
    font-size: 0.92em;
    overflow-wrap: anywhere;
  }

  .transport output {
    min-width: 0;
    overflow: hidden;
    font-size: 0.92em;
    font-variant-numeric: tabular-nums;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .spring {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    stroke: var(--accent);
    stroke-width: 2.5;
    stroke-dasharray: 1 5;
    pointer-events: none;
  }
`;
