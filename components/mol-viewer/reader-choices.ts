import type { PropertyValues } from 'lit';
import type { MolViewer } from './mol-viewer.js';

export type Choices = Partial<
  Pick<
    MolViewer,
    | 'frame'
    | 'record'
    | 'assembly'
    | 'measurements'
    | 'pocket'
    | 'isoLevel'
    | 'differenceLevel'
    | 'opacityCurve'
    | 'slice'
  >
>;

/** The properties that the reader has set, as against the page. They do not carry over to other atoms. */
export class ReaderChoices {
  readonly #tag: MolViewer;
  readonly #values = new Map<string, unknown>();

  constructor(tag: MolViewer) {
    this.#tag = tag;
  }

  readonly choose = (choices: Choices): void => {
    for (const [name, value] of Object.entries(choices)) this.#values.set(name, value);
    Object.assign(this.#tag, choices);
  };

  /** Unsets these, or all, but for those that the page has set since or that are changing now. */
  forget(names = [...this.#values.keys()], changes?: PropertyValues): void {
    for (const name of names) {
      if (changes?.has(name)) continue;
      if (this.#values.has(name) && this.#values.get(name) === this.#tag[name as keyof Choices])
        Object.assign(this.#tag, { [name]: null });
      this.#values.delete(name);
    }
  }
}
