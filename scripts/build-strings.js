// Writes every phrase that can be translated, with its English, as a file for translators to copy.
import { readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './paths.js';

/** The members of a union of strings, written one to a line. */
const unionIn = (file) =>
  Array.from(
    readFileSync(inProject(file), 'utf8').matchAll(/^ {2}\| '(.*)';?$/gm),
    ([, text]) => text,
  );

export function buildStrings() {
  const strings = Object.fromEntries([
    ...unionIn('core/runtime/phrases.ts').map((phrase) => [phrase, phrase]),
    ...unionIn('core/runtime/errors.ts').map((code) => [`error: ${code}`, '{message}']),
  ]);
  writeFileSync(inProject('dist/strings.json'), `${JSON.stringify(strings, null, 2)}\n`);
}
