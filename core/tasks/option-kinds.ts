// Options as a caller gave them: their names, and the types that nothing later would check.
import { refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import { LabtagsError, quote } from '../runtime/errors.js';

const KINDS = {
  flag: ['true or false', (value) => typeof value === 'boolean'],
  text: ['text', (value) => typeof value === 'string'],
  name: ['a name', (value) => typeof value === 'string' && value !== ''],
  function: ['a function', (value) => typeof value === 'function'],
  // One from another frame is no instance of this frame's class.
  signal: ['an AbortSignal', (value) => 'throwIfAborted' in Object(value)],
  structure: ['one from readStructure or Structure.from', (value) => value instanceof Structure],
  /** It is checked where it is read. */
  other: ['', () => true],
} satisfies Record<string, [wanted: string, fits: (value: unknown) => boolean]>;

export type OptionKinds<Options> = Record<keyof Options, keyof typeof KINDS>;

export const PROGRESS_KINDS = { signal: 'signal', onProgress: 'function' } as const;

/** A copy without those that are null or undefined. `owner` is what takes them. */
export function checkOptions<Options extends object>(
  options: Options,
  kinds: OptionKinds<Options>,
  owner: string,
): Options {
  const given: unknown = options;
  if (typeof given !== 'object' || !given || Array.isArray(given) || given instanceof Structure)
    refuseValue(`The options of ${owner}`, given, 'an object of named options');
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given as Record<string, unknown>)) {
    if (value === null || value === undefined) continue;
    if (!Object.hasOwn(kinds, name))
      throw new LabtagsError(
        'invalid-argument',
        `${owner} has no option ${quote(name)}. It takes ${Object.keys(kinds).join(', ')}.`,
      );
    const [wanted, fits] = KINDS[kinds[name as keyof Options]];
    if (!fits(value)) refuseValue(name, value, wanted);
    checked[name] = value;
  }
  return checked as Options;
}
