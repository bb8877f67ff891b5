// A tag's controls and reference table, from the manifest.
import type { ArgTypes } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';

interface Entry {
  name: string;
  description?: string;
  default?: string;
  type?: { text: string };
}

interface Attribute extends Entry {
  fieldName: string;
  values?: string[];
  textForm?: string;
}

interface Member extends Entry {
  kind: string;
  readonly?: boolean;
  parameters?: Entry[];
  return?: { type: { text: string } };
}

interface Declaration {
  tagName: string;
  description: string;
  attributes: Attribute[];
  members: Member[];
  events: Entry[];
  cssProperties: Entry[];
  cssParts: Entry[];
}

export function declarationOf(tagName: string): Declaration {
  const modules = manifest.modules as { declarations: Declaration[] }[];
  const found = modules
    .flatMap(({ declarations }) => declarations)
    .find((tag) => tag.tagName === tagName);
  if (!found) throw new Error(`The manifest has no <${tagName}>.`);
  return found;
}

const rowOf = (category: string, entry: Entry, summary = entry.type?.text): ArgTypes[string] => ({
  name: entry.name,
  description: entry.description,
  control: false,
  table: {
    category,
    type: { summary },
    defaultValue: entry.default ? { summary: entry.default } : undefined,
  },
});

function controlOf({ values, textForm }: Attribute): ArgTypes[string] {
  if (values) return { control: 'select', options: values };
  if (textForm === 'flag') return { control: 'boolean' };
  // Anything else is typed as it would be in the attribute.
  return { control: textForm === 'number' ? 'number' : 'text' };
}

const signatureOf = ({ parameters = [], return: result }: Member): string =>
  `(${parameters.map(({ name }) => name).join(', ')}) => ${result?.type.text ?? 'void'}`;

/** The args are the attributes, by their names in HTML. The other rows have no control. */
export function apiTableOf(tagName: string): ArgTypes {
  const { attributes, members, events, cssProperties, cssParts } = declarationOf(tagName);
  const properties = members.filter(
    ({ kind, name }) => kind === 'field' && !attributes.some(({ fieldName }) => fieldName === name),
  );
  const methods = members.filter(({ kind }) => kind === 'method');
  const others = [
    ...properties.map((property) => rowOf('Properties', property)),
    ...methods.map((method) => rowOf('Methods', method, signatureOf(method))),
    ...events.map((event) => rowOf('Events', event)),
    ...cssProperties.map((property) => rowOf('CSS properties', property)),
    ...cssParts.map((part) => rowOf('CSS parts', part)),
  ];
  return Object.fromEntries([
    ...attributes.map((attribute) => [
      attribute.name,
      { ...rowOf('Attributes', attribute), ...controlOf(attribute) },
    ]),
    ...others.map((row) => [`${row.table?.category ?? ''} ${row.name ?? ''}`, row]),
  ]) as ArgTypes;
}
