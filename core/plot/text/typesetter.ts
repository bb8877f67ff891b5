import { combine, inRow, type Font, type Label } from './label.js';
import { splitMath } from './math-spans.js';
import { measure } from './measure.js';

/** Null for LaTeX that cannot be read. */
export type MathSetter = (latex: string, font: Font) => Label | null;

const ROLES = {
  tick: { scale: 0.92, isBold: false },
  body: { scale: 1, isBold: false },
  title: { scale: 1.05, isBold: true },
  heading: { scale: 1.18, isBold: true },
};
/** In ems. Every line is at least this tall, so that neighbours share a baseline. */
const LINE = { ascent: 0.92, descent: 0.24 };
const MOST_CACHED = 2000;
/** More than any plot has room for. */
const LONGEST_TEXT = 400;

export type TextRole = keyof typeof ROLES;

function asLine(label: Label, { size }: Font): Label {
  return {
    ...label,
    ascent: Math.max(label.ascent, LINE.ascent * size),
    descent: Math.max(label.descent, LINE.descent * size),
  };
}

/** Sets text in one font family, and remembers what it has set. */
export class Typesetter {
  readonly size: number;
  readonly #family: string;
  readonly #setMath: MathSetter | null;
  readonly #cache = new Map<string, Label>();

  constructor(family: string, size: number, setMath: MathSetter | null) {
    this.#family = family;
    this.size = size;
    this.#setMath = setMath;
  }

  get lineHeight(): number {
    return (LINE.ascent + LINE.descent) * this.size;
  }

  /** Text wider than `room` is cut short with an ellipsis. */
  set(text: string, role: TextRole = 'body', room = Infinity): Label {
    const whole = this.#cached(`${role} ${text}`, () => this.#setPieces(this.#split(text), role));
    if (whole.width <= room) return whole;
    return this.#cached(`${Math.floor(room)} ${role} ${text}`, () =>
      this.#shorten(text, role, room),
    );
  }

  /** Such as 10 with a raised −6, for which no library need be loaded. */
  power(base: string, exponent: string): Label {
    return this.#cached(`power ${base} ${exponent}`, () => {
      const font = this.#font('tick');
      const start = measure(base, font);
      const raised = measure(exponent, { ...font, size: 0.75 * font.size });
      const parts = combine([
        [start, 0, 0],
        [raised, start.width + 0.5, -0.38 * font.size],
      ]);
      return asLine(parts, font);
    });
  }

  #font(role: TextRole): Font {
    const { scale, isBold } = ROLES[role];
    return { family: this.#family, size: Math.round(scale * this.size), isBold };
  }

  #cached(key: string, create: () => Label): Label {
    if (this.#cache.size > MOST_CACHED) this.#cache.clear();
    const label = this.#cache.get(key) ?? create();
    this.#cache.set(key, label);
    return label;
  }

  #split(text: string) {
    // XML has no way to write most control characters.
    return splitMath(text.slice(0, LONGEST_TEXT).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' '));
  }

  #setPieces(spans: ReturnType<typeof splitMath>, role: TextRole): Label {
    const font = this.#font(role);
    const pieces = spans.map(({ text, isMath }) =>
      isMath ? (this.#setMath?.(text, font) ?? measure(`$${text}$`, font)) : measure(text, font),
    );
    return asLine(inRow(pieces), font);
  }

  #shorten(text: string, role: TextRole, room: number): Label {
    const spans = this.#split(text);
    for (let last = spans.pop(); last; last = spans.pop()) {
      const letters = last.isMath ? [] : Array.from(last.text);
      const withLetters = (count: number): Label =>
        this.#setPieces(
          [...spans, { text: `${letters.slice(0, count).join('').trimEnd()}…`, isMath: false }],
          role,
        );
      if (withLetters(0).width > room) continue;
      let [fits, tooMany] = [0, letters.length + 1];
      while (tooMany - fits > 1) {
        const count = (fits + tooMany) >> 1;
        if (withLetters(count).width <= room) fits = count;
        else tooMany = count;
      }
      return withLetters(fits);
    }
    return this.#setPieces([], role);
  }
}
