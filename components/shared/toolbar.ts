import { html, type TemplateResult } from 'lit';

/** Outlines on a 16 by 16 grid. */
const ICONS = {
  open: 'M2 12.5v-9h4l1.5 2H14v7z',
  reset: 'M3 8a5 5 0 1 0 1.7-3.8L3 5.8M3 2.5v3.3h3.3',
  picture: 'M2 5h3l1-1.8h4L11 5h3v8H2zM8 6.7a2.1 2.1 0 1 0 0 4.2 2.1 2.1 0 0 0 0-4.2',
  close: 'M4 4l8 8M12 4l-8 8',
};

export function iconButton(
  icon: keyof typeof ICONS,
  label: string,
  onClick: () => void,
): TemplateResult {
  return html`<button
    type="button"
    part="button"
    title=${label}
    aria-label=${label}
    @click=${onClick}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[icon]}></path></svg>
  </button>`;
}

export function textButton(text: string, label: string, onClick: () => void): TemplateResult {
  return html`<button
    type="button"
    class="worded"
    part="button"
    title=${label}
    aria-label=${label}
    @click=${onClick}
  >
    ${text}
  </button>`;
}

/** `choices` maps each value to its label. */
export function menu<Value extends string>(
  label: string,
  choices: Partial<Record<Value, string>>,
  current: string,
  onChoose: (value: Value, select: HTMLSelectElement) => void,
): TemplateResult {
  const handleChange = ({ target }: Event): void =>
    onChoose((target as HTMLSelectElement).value as Value, target as HTMLSelectElement);
  return html`<select part="menu" title=${label} aria-label=${label} @change=${handleChange}>
    ${Object.entries<string | undefined>(choices).map(
      ([value, text]) =>
        html`<option value=${value} .selected=${value === current}>${text}</option>`,
    )}
  </select>`;
}

export function chooseFile(onChoose: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => {
    const file = input.files?.item(0);
    if (file) onChoose(file);
  });
  input.click();
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Safari reads the URL after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
