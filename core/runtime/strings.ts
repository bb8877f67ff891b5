import type { Phrase } from './phrases.js';

type Values = Record<string, string | number>;

/** A function can choose among plural forms. It is given the values of the phrase's `{placeholders}`. */
export type Strings = Partial<Record<Phrase, string | ((values: Values) => string)>>;

let replacements: Strings = {};

/** Each is called when the strings change. */
export const stringListeners = new Set<() => void>();

export const stringsInUse = (): Strings => replacements;

/** Replaces the words that the tags show and speak. `labtags/strings.json` lists them all; null restores English. */
export function setStrings(strings: Strings | null): void {
  replacements = { ...strings };
  for (const listener of stringListeners) listener();
}

/** For text that may or may not be a phrase, such as the title of an axis. */
export function translateText(text: string, values: Values = {}, english = text): string {
  const own = Object.hasOwn(replacements, text) ? replacements[text as Phrase] : undefined;
  if (typeof own === 'function') return own(values);
  return (own || english).replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}

export const translate: (phrase: Phrase, values?: Values, english?: string) => string =
  translateText;
