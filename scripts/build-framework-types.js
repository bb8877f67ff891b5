// Writes the types of the tags for React's, Vue's and Svelte's templates, from the manifest.
import { writeFileSync } from 'node:fs';
import { TAGS } from './manifest.js';
import { inProject } from './paths.js';

/** The names that the tags' setters use, and where the package has them. */
const IMPORTS = `
import type { ChartData, GivenRange, IntegralRange, Series, TernarySeries } from './components/index.js';
import type * as Tags from './components/index.js';
import type { SpectrumInput, Structure, Table } from './core/index.js';
`;

/** What a template may write as text, where the property holds something else. */
const TEXT_FORMS = { flag: " | ''", number: ' | `${number}`', json: ' | string' };

const comment = ({ description = '' }) => `/** ${description.replaceAll('\n', ' ')} */`;

function propertiesOf({ name: className, members, attributes }) {
  return members
    .filter(({ kind, readonly }) => kind === 'field' && !readonly)
    .flatMap((field) => {
      const attribute = attributes.find(({ fieldName }) => fieldName === field.name);
      const own = field.setterType?.text ?? `Tags.${className}['${field.name}']`;
      const type = `${own}${TEXT_FORMS[attribute?.textForm] ?? ''} | undefined`;
      const names = new Set([field.name, attribute?.name ?? field.name]);
      return [...names].map((name) => `${comment(field)}\n'${name}'?: ${type};`);
    });
}

const handlersOf = ({ name: className, events }, nameOf) =>
  events.map(
    (event) =>
      `${comment(event)}\n${nameOf(event.name)}?: (event: Tags.${className}EventMap['${event.name}']) => void;`,
  );

const lowerCase = (event) => `on${event}`;
const capitalised = (event) => `on${event[0].toUpperCase()}${event.slice(1)}`;

/** `base` is what any element takes there, and `entry` is how the framework lists a tag. */
const FRAMEWORKS = {
  react: {
    imports: "import type { DetailedHTMLProps, HTMLAttributes } from 'react';",
    handlerName: lowerCase,
    base: (element) => `DetailedHTMLProps<HTMLAttributes<${element}>, ${element}>`,
    entry: (props) => props,
    declare: (entries) =>
      `declare module 'react' { namespace JSX { interface IntrinsicElements {\n${entries}\n} } }`,
  },
  vue: {
    imports: "import type { HTMLAttributes, PublicProps } from 'vue';",
    handlerName: capitalised,
    base: () => 'HTMLAttributes & PublicProps',
    entry: (props, element) => `new () => ${element} & { $props: ${props} }`,
    declare: (entries) => `declare module 'vue' { interface GlobalComponents {\n${entries}\n} }`,
  },
  svelte: {
    imports: "import type { HTMLAttributes } from 'svelte/elements';",
    handlerName: lowerCase,
    base: (element) => `HTMLAttributes<${element}>`,
    entry: (props) => props,
    declare: (entries) =>
      `declare module 'svelte/elements' { interface SvelteHTMLElements {\n${entries}\n} }`,
  },
};

function declarationsFor({ imports, handlerName, base, entry, declare }) {
  const interfaces = TAGS.map((tag) => {
    const members = [...propertiesOf(tag), ...handlersOf(tag, handlerName)];
    return `interface ${tag.name}Props {\n${members.join('\n')}\n}`;
  });
  const entries = TAGS.map((tag) => {
    const [element, own] = [`Tags.${tag.name}`, `${tag.name}Props`];
    const props = `${own} & Omit<${base(element)}, keyof ${own}>`;
    return `${comment(tag)}\n'${tag.tagName}': ${entry(props, element)};`;
  });
  const exports = "export * from './components/index.js';\nexport {};";
  return [imports, IMPORTS, exports, ...interfaces, declare(entries.join('\n'))].join('\n');
}

export function buildFrameworkTypes() {
  for (const [name, framework] of Object.entries(FRAMEWORKS))
    writeFileSync(inProject(`dist/types/${name}.d.ts`), declarationsFor(framework));
}
