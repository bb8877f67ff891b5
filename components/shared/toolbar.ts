// What `controls` adds. It loads on first use, and is handed Lit's `html` so as to have no Lit of its own.
import type { html as litHtml, TemplateResult } from 'lit';
import { messageOf } from '../../core/runtime/errors.js';
import type { LabtagsElement } from './labtags-element.js';
import { adoptStyles } from './late-styles.js';
import { COLOR_SCHEME_LABELS, REPRESENTATION_LABELS } from './molecule/labels.js';
import type { MoleculeElement } from './molecule/molecule-element.js';
import type { PictureOptions } from './picture.js';

const SAVED_PICTURE_SCALE = 2;
const SAVED_PICTURE_MOST_PX = 4096;

/** Outlines on a 16 by 16 grid. */
const ICONS = {
  open: 'M2 12.5v-9h4l1.5 2H14v7z',
  reset: 'M3 8a5 5 0 1 0 1.7-3.8L3 5.8M3 2.5v3.3h3.3',
  picture: 'M2 5h3l1-1.8h4L11 5h3v8H2zM8 6.7a2.1 2.1 0 1 0 0 4.2 2.1 2.1 0 0 0 0-4.2',
};

const STYLES = `
  .toolbar {
    top: 8px;
    inset-inline-end: 8px;
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    max-width: calc(100% - 16px);
    padding: 2px;
  }

  select {
    max-width: 8em;
    field-sizing: content;
    text-overflow: ellipsis;
  }

  button.worded {
    width: auto;
    padding-block: 0;
    font-size: 0.85em;
  }
`;

export interface ToolbarHost {
  tag: LabtagsElement;
  html: typeof litHtml;
  openFiles: (files: File[]) => void;
  showMessage: (text: string) => void;
}

function chooseFiles(onChoose: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => onChoose([...(input.files ?? [])]));
  input.click();
}

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Safari reads the URL after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export type Toolbar = ReturnType<typeof createToolbar>;

export function createToolbar({ tag, html, openFiles, showMessage }: ToolbarHost) {
  adoptStyles(tag, STYLES);

  const iconButton = (
    icon: keyof typeof ICONS,
    label: string,
    onClick: () => void,
  ): TemplateResult =>
    html`<button type="button" part="button" title=${label} aria-label=${label} @click=${onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[icon]}></path></svg>
    </button>`;

  const textButton = (text: string, label: string, onClick: () => void): TemplateResult =>
    html`<button
      type="button"
      class="worded"
      part="button"
      title=${label}
      aria-label=${label}
      @click=${onClick}
    >
      ${text}
    </button>`;

  /** `choices` maps each value to its label. */
  const menu = <Value extends string>(
    label: string,
    choices: Partial<Record<Value, string>>,
    current: string,
    onChoose: (value: Value, select: HTMLSelectElement) => void,
  ): TemplateResult => {
    const handleChange = ({ target }: Event): void =>
      onChoose((target as HTMLSelectElement).value as Value, target as HTMLSelectElement);
    return html`<select part="menu" title=${label} aria-label=${label} @change=${handleChange}>
      ${Object.entries<string | undefined>(choices).map(
        ([value, text]) =>
          html`<option value=${value} .selected=${value === current}>${text}</option>`,
      )}
    </select>`;
  };

  /** Offers what `toBlob` gives as a download. */
  const save = (options: PictureOptions, extension: string): void => {
    tag.toBlob(options).then(
      (blob) => download(blob, `${tag.localName}.${extension}`),
      (error: unknown) => showMessage(messageOf(error)),
    );
  };

  const savePicture = (): void =>
    save(
      {
        scale: Math.min(
          SAVED_PICTURE_SCALE,
          SAVED_PICTURE_MOST_PX / Math.max(tag.clientWidth, tag.clientHeight),
        ),
      },
      'png',
    );

  return {
    menu,
    textButton,
    save,
    resetButton: (onClick: () => void): TemplateResult =>
      iconButton('reset', 'Reset view', onClick),
    lookMenus: (viewer: MoleculeElement): TemplateResult[] => [
      menu(
        'Style',
        REPRESENTATION_LABELS,
        viewer.representation,
        (value) => (viewer.representation = value),
      ),
      menu('Colour', COLOR_SCHEME_LABELS, viewer.colorBy, (value) => (viewer.colorBy = value)),
    ],
    exportButtons: (): TemplateResult[] => [
      textButton('CSV', 'Save data as CSV', () => save({ type: 'text/csv' }, 'csv')),
      textButton('SVG', 'Save as SVG', () => save({ type: 'image/svg+xml' }, 'svg')),
    ],
    /** `tools` are the tag's own. */
    render: (tools: unknown[]): TemplateResult =>
      html`<div class="toolbar" part="toolbar" role="group" aria-label="Controls">
        ${tools} ${iconButton('picture', 'Save picture', savePicture)}
        ${iconButton('open', 'Open file', () => chooseFiles(openFiles))}
      </div>`,
  };
}
