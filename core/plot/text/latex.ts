// Loaded on first use: Temml is as large as all the rest of a chart.
import temml from 'temml';
import { messageOf } from '../../runtime/errors.js';
import { layOutMath } from './math-layout.js';
import type { MathSetter } from './typesetter.js';

const MOST_CACHED = 500;
const cache = new Map<string, Element | string>();

function convert(latex: string): Element | string {
  try {
    const markup = temml.renderToString(latex, {
      xml: true,
      throwOnError: true,
      maxSize: [10, 100],
      // Temml's own is an italic A with a ring, and the unit is upright.
      macros: { '\\AA': '\\text{Å}' },
    });
    // Even in a document that is never shown, a style attribute breaks a strict CSP.
    const bare = markup.replace(/ style="[^"]*"/g, '');
    const math = new DOMParser().parseFromString(bare, 'application/xml').documentElement;
    return math.querySelector('parsererror, mmultiscripts') ? 'It cannot be typeset.' : math;
  } catch (thrown) {
    return messageOf(thrown)
      .trim()
      .replace(/ at (position|end)[^]*/, '.');
  }
}

/** MathML, or why the LaTeX cannot be read. */
export function toMathml(latex: string): Element | string {
  if (cache.size > MOST_CACHED) cache.clear();
  const result = cache.get(latex) ?? convert(latex);
  cache.set(latex, result);
  return result;
}

export const setMath: MathSetter = (latex, font) => {
  const math = toMathml(latex);
  return typeof math === 'string' ? null : layOutMath(math, font);
};
