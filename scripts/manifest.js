import { readFileSync } from 'node:fs';
import { inProject } from './paths.js';

const read = (name) => JSON.parse(readFileSync(inProject(name), 'utf8'));

export const PACKAGE = read('package.json');

/** Each tag's declaration in custom-elements.json. */
export const TAGS = read('custom-elements.json').modules.flatMap(
  ({ declarations }) => declarations,
);
