// What `controls` adds. It loads on first use, and is handed Lit's `html` so as to have no Lit of its own.
import type { html as litHtml, TemplateResult } from 'lit';
import { messageOf } from '../../core/runtime/errors.js';
import type { Phrase } from '../../core/runtime/phrases.js';
import { translate, translateText } from '../../core/runtime/strings.js';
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
  style:
    'M4 9.5a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4M11 2a3 3 0 1 0 0 6 3 3 0 0 0 0-6M5.6 10.2 8.9 7.1',
  color: 'M8 2C6 5 3.8 7 3.8 9.8a4.2 4.2 0 0 0 8.4 0C12.2 7 10 5 8 2',
  assembly: 'M2.5 2.5h4.2v4.2H2.5zM9.3 2.5h4.2v4.2H9.3zM2.5 9.3h4.2v4.2H2.5zM9.3 9.3h4.2v4.2H9.3z',
  volume: 'M8 1.8l5.5 3v6.4l-5.5 3-5.5-3V4.8zM2.5 4.8 8 7.8l5.5-3M8 7.8v6.4',
  enlarge: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  download: 'M8 2.5v8M4.5 7.5 8 11l3.5-3.5M3 13.5h10',
  measure: 'M1.8 10.8l9-9 3.4 3.4-9 9zM5 7.6l1.4 1.4M7.8 4.8l1.4 1.4',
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

  /* An icon, under a menu that cannot be seen. */
  .icon-menu {
    position: relative;
    box-sizing: border-box;
    width: 28px;
    padding: 6px;
    border-radius: 4px;
  }

  .icon-menu:hover,
  .icon-menu[data-is-on] {
    background: rgb(128 128 128 / 0.25);
  }

  @media (forced-colors: active) {
  .icon-menu[data-is-on] {
    outline: 1px solid Highlight;
  }
}

.icon-menu:has(:focus-visible) {
    outline: auto;
  }

  .icon-menu select {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
  }

  .frame {
    container-type: inline-size;
  }

  /* Where there is room, the menus of looks say what they are set to. */
  @container (min-width: 540px) {
    .icon-menu.worded {
      display: contents;
    }

    .icon-menu.worded svg {
      display: none;
    }

    .icon-menu.worded select {
      position: static;
      width: auto;
      opacity: 1;
    }
  }

  button.worded {
    width: auto;
    padding-block: 0;
    font-size: 0.85em;
  }
`;

function chooseFiles(onChoose: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => onChoose([...(input.files ?? [])]));
  input.click();
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Safari reads the URL after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export type Toolbar = ReturnType<typeof createToolbar>;

export function createToolbar(
  tag: LabtagsElement,
  html: typeof litHtml,
  openFiles: (files: File[]) => void,
) {
  const showMessage = (text: string): void => tag.showMessage(text);
  adoptStyles(tag, STYLES);

  const drawIcon = (icon: keyof typeof ICONS): TemplateResult =>
    html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[icon]}></path></svg>`;

  const textButton = (text: string, label: Phrase, onClick: () => void): TemplateResult =>
    html`<button
      type="button"
      class="worded"
      part="button"
      title=${translate(label)}
      aria-label=${translate(label)}
      @click=${onClick}
    >
      ${text}
    </button>`;

  /** `choices` maps each value to its label. */
  const menu = <Value extends string>(
    phrase: Phrase,
    choices: Partial<Record<Value, string>>,
    current: string,
    onChoose: (value: Value, select: HTMLSelectElement) => void,
  ): TemplateResult => {
    const label = translate(phrase);
    const handleChange = ({ target }: Event): void =>
      onChoose((target as HTMLSelectElement).value as Value, target as HTMLSelectElement);
    return html`<select part="menu" title=${label} aria-label=${label} @change=${handleChange}>
      ${Object.entries<string | undefined>(choices).map(
        ([value, text = '']) =>
          html`<option value=${value} .selected=${value === current}>
            ${translateText(text)}
          </option>`,
      )}
    </select>`;
  };

  const iconMenu = (
    icon: keyof typeof ICONS,
    isOn: boolean,
    select: TemplateResult,
  ): TemplateResult =>
    html`<span class="icon-menu" ?data-is-on=${isOn}>${drawIcon(icon)}${select} </span>`;

  const lookMenu = (icon: keyof typeof ICONS, select: TemplateResult): TemplateResult =>
    html`<span class="icon-menu worded">${drawIcon(icon)}${select}</span>`;

  const toggleFullScreen = (): void => {
    (tag.matches(':fullscreen') ? document.exitFullscreen() : tag.requestFullscreen()).catch(
      (error: unknown) => showMessage(messageOf(error)),
    );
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
    iconMenu,
    lookMenu,
    textButton,
    save,
    download,
    showMessage,

    moleculeTools: (viewer: MoleculeElement, ownTools: unknown): unknown[] => [
      lookMenu(
        'style',
        menu(
          'Style',
          REPRESENTATION_LABELS,
          viewer.representation,
          (value) => (viewer.representation = value),
        ),
      ),
      lookMenu(
        'color',
        menu('Colour', COLOR_SCHEME_LABELS, viewer.colorBy, (value) => (viewer.colorBy = value)),
      ),
      ownTools,
    ],
    exportButtons: (): TemplateResult[] => [
      textButton('CSV', 'Save data as CSV', () => save({ type: 'text/csv' }, 'csv')),
      textButton('SVG', 'Save as SVG', () => save({ type: 'image/svg+xml' }, 'svg')),
    ],
    /** `tools` are the tag's own. */
    render: (tools: unknown[]): TemplateResult =>
      html`<div class="toolbar" part="toolbar" role="group" aria-label=${translate('Controls')}>
        ${tools} ${tag.renderButton(ICONS.reset, 'Reset view', () => tag.resetView())}
        ${document.fullscreenEnabled ? tag.renderButton(ICONS.enlarge, 'Full screen', toggleFullScreen) : null}
        ${tag.renderButton(ICONS.picture, 'Save picture', savePicture)}
        ${tag.renderButton(ICONS.open, 'Open file', () => chooseFiles(openFiles))}
      </div>`,
  };
}
