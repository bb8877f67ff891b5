import type { ReactiveElement } from 'lit';

type Tag = CustomElementConstructor &
  Pick<typeof ReactiveElement, 'elementProperties' | 'observedAttributes'> &
  Partial<Pick<typeof ReactiveElement, 'properties'>>;
type Convert = (text: string | null) => unknown;

/** React 18 and server renderers write `controls="false"`. A blank number is unset, and not zero. */
const CONVERTERS = new Map<unknown, Convert>([
  [Boolean, (text) => text !== null && text !== 'false'],
  [Number, (text) => (text?.trim() ? Number(text) : null)],
]);

function accessorOf(object: object, name: PropertyKey): PropertyDescriptor {
  return (
    Object.getOwnPropertyDescriptor(object, name) ??
    accessorOf(Object.getPrototypeOf(object) as object, name)
  );
}

/** Gives the properties that a class and its bases declare their attributes, `colorBy` as `color-by`. */
function declareAttributes(tag: Tag): void {
  if (!tag.properties) return;
  for (const [name, options] of Object.entries(tag.properties))
    Object.assign(options, {
      attribute: options.attribute ?? name.replace(/[A-Z]/g, '-$&').toLowerCase(),
      converter: options.converter ?? CONVERTERS.get(options.type),
    });
  declareAttributes(Object.getPrototypeOf(tag) as Tag);
}

/** Frameworks hand `autoplay=""` and `seed="1"` to the property as text, which must mean what the attribute does. */
function readTextAsAttributes(tag: Tag): void {
  const prototype = tag.prototype as object;
  for (const [name, { converter }] of tag.elementProperties) {
    if (!converter) continue;
    const accessor = accessorOf(prototype, name);
    Object.defineProperty(prototype, name, {
      ...accessor,
      set(this: HTMLElement, value: unknown) {
        accessor.set?.call(this, typeof value === 'string' ? (converter as Convert)(value) : value);
      },
    });
  }
}

/** Registers a tag, unless this is a server or another copy of the library already has. */
export function define(name: string, tag: Tag): void {
  if (typeof customElements === 'undefined' || customElements.get(name)) return;
  declareAttributes(tag);
  // Asking for the attributes is what has Lit make the accessors.
  if (tag.observedAttributes.length > 0) readTextAsAttributes(tag);
  customElements.define(name, tag);
}
