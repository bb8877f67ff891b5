// Writes what VS Code and JetBrains' editors read to complete the tags in HTML, from the manifest.
import { writeFileSync } from 'node:fs';
import { PACKAGE, TAGS } from './manifest.js';
import { inProject } from './paths.js';

const isFlag = ({ textForm }) => textForm === 'flag';

const vsCodeTag = ({ tagName, description, attributes }) => ({
  name: tagName,
  description,
  attributes: attributes.map((attribute) => ({
    name: attribute.name,
    description: attribute.description,
    // This is the name of the set of no values.
    valueSet: isFlag(attribute) ? 'v' : undefined,
    values: attribute.values?.map((name) => ({ name })),
  })),
});

function webTypesValue(attribute) {
  if (isFlag(attribute)) return { type: 'boolean' };
  return { type: attribute.values?.map((value) => JSON.stringify(value)) ?? 'string' };
}

const webTypesTag = ({ tagName, description, attributes, members, events }) => ({
  name: tagName,
  description,
  attributes: attributes.map((attribute) => ({
    name: attribute.name,
    description: attribute.description,
    value: webTypesValue(attribute),
  })),
  js: {
    properties: members
      .filter(({ kind }) => kind === 'field')
      .map(({ name, description: text }) => ({ name, description: text })),
    events: events.map(({ name, description: text }) => ({ name, description: text })),
  },
});

const write = (name, data) => writeFileSync(inProject(`dist/${name}`), JSON.stringify(data));

export function buildEditorHints() {
  write('html-data.json', { version: 1.1, tags: TAGS.map(vsCodeTag) });
  write('web-types.json', {
    name: PACKAGE.name,
    version: PACKAGE.version,
    'description-markup': 'markdown',
    contributions: { html: { elements: TAGS.map(webTypesTag) } },
  });
}
