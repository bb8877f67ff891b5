import type { ReactiveController, ReactiveElement } from 'lit';

/** Removes the blank first line and the shared indent that come with being written inside HTML. */
function dedent(text: string): string {
  const body = text.replace(/^[ \t]*\n/, '');
  let indent = Infinity;
  for (const [spaces] of body.matchAll(/^[ \t]*(?=\S)/gm)) indent = Math.min(indent, spaces.length);
  return indent > 0 && indent < Infinity
    ? body.replace(new RegExp(`^[ \\t]{${indent}}`, 'gm'), '')
    : body;
}

/** Follows the text of a tag's child `<script type="text/plain">`. */
export class InlineSource implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  #observer: MutationObserver | undefined;
  #written: string | null = null;

  constructor(host: ReactiveElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  get exists(): boolean {
    return this.#written !== null;
  }

  get text(): string | null {
    return this.#written === null ? null : dedent(this.#written);
  }

  hostConnected(): void {
    this.#observer = new MutationObserver(this.refresh);
    this.#observer.observe(this.#host, { childList: true, characterData: true, subtree: true });
    if (document.readyState === 'loading')
      document.addEventListener('DOMContentLoaded', this.refresh);
    this.refresh();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    document.removeEventListener('DOMContentLoaded', this.refresh);
  }

  readonly refresh = (): void => {
    const script = this.#host.querySelector(':scope > script[type="text/plain"]');
    // While the page is being parsed, the script may hold only the start of its file.
    if (
      script &&
      document.readyState === 'loading' &&
      !script.nextSibling &&
      !this.#host.nextSibling
    )
      return;
    const written = script?.textContent ?? null;
    if (written === this.#written) return;
    this.#written = written;
    this.#onChange();
  };
}
