// Makes a story's tag, and the HTML to copy, from its args.
import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { apiTableOf, declarationOf } from './api-table.js';

type TagName = 'mol-viewer' | 'gpu-chart' | 'spectrum-plot' | 'ternary-plot' | 'md-runner';
type Attributes = Partial<Record<string, string | number | boolean>>;
export type Story = StoryObj<Attributes>;

const LONGEST_LINE = 100;

/** What a story has besides its tag's attributes. */
export interface Setting<Name extends TagName = TagName> {
  /** A file, written inside the tag. */
  inline?: string;
  /** Markup for other tags, and the class that lays them all out. */
  before?: string;
  after?: string;
  layout?: 'side-by-side' | 'one-over-another';
  /** Gives the tag data from a script. */
  fill?(tag: HTMLElementTagNameMap[Name]): unknown;
}

const textOf = (value: Attributes[string]): string | null => {
  if (value === undefined || value === false || value === '') return null;
  return value === true ? '' : String(value);
};

function writeAttribute(name: string, text: string): string {
  const safe = text.replaceAll('&', '&amp;');
  if (text === '') return name;
  return text.includes('"') ? `${name}='${safe.replaceAll("'", '&#39;')}'` : `${name}="${safe}"`;
}

function writeMarkup(tagName: TagName, args: Attributes, setting: Setting): string {
  const attributes = Object.entries(args).flatMap(([name, value]) => {
    const text = textOf(value);
    return text === null ? [] : writeAttribute(name, text);
  });
  const oneLine = `<${[tagName, ...attributes].join(' ')}>`;
  const opening =
    oneLine.length > LONGEST_LINE ? `<${[tagName, ...attributes].join('\n  ')}\n>` : oneLine;
  const file = setting.inline ? `\n  <script type="text/plain">${setting.inline}</script>\n` : '';
  const note = setting.fill && '<!-- A script sets its data. -->';
  return [setting.before, note, `${opening}${file}</${tagName}>`, setting.after]
    .filter(Boolean)
    .join('\n');
}

const shown = new WeakMap<Element, { id: string; args: Attributes }>();

/** A change of a control sets only that attribute, so the tag keeps its view and any dropped file. */
function show(
  container: Element,
  tagName: TagName,
  id: string,
  args: Attributes,
  setting: Setting,
): void {
  const last = shown.get(container);
  shown.set(container, { id, args });
  if (last?.id !== id) container.innerHTML = writeMarkup(tagName, args, setting);
  const tag = container.querySelector(tagName);
  if (!tag) return;
  if (last?.id !== id) {
    setting.fill?.(tag);
    return;
  }
  for (const name of Object.keys({ ...last.args, ...args })) {
    const text = textOf(args[name]);
    if (text === textOf(last.args[name])) continue;
    if (text === null) tag.removeAttribute(name);
    else tag.setAttribute(name, text);
  }
}

const settingOf = (parameters: object): Setting =>
  (parameters as { setting?: Setting }).setting ?? {};

/** All of a tag's `Meta` but its title, which Storybook has to find in the file itself. */
export function playground(tagName: TagName): Meta<Attributes> {
  const transform = (_: string, story: { args: Attributes; parameters: object }): string =>
    writeMarkup(tagName, story.args, settingOf(story.parameters));
  return {
    args: { controls: true },
    argTypes: apiTableOf(tagName),
    parameters: {
      docs: {
        description: { component: declarationOf(tagName).description },
        source: { language: 'html', transform },
      },
    },
    render(args, { id, parameters }) {
      const setting = settingOf(parameters);
      // Storybook also renders a copy outside the page, for its code.
      const fill = (container?: Element): void =>
        queueMicrotask(() => container?.isConnected && show(container, tagName, id, args, setting));
      return html`<div class=${setting.layout ?? ''} ${ref(fill)}></div>`;
    },
  };
}

export const story = <Name extends TagName>(
  args: Attributes,
  setting: Setting<Name> = {},
): Story => ({
  args,
  parameters: { setting },
});
