import { quote } from '../../runtime/errors.js';
import { splitMath } from './math-spans.js';

export type Latex = typeof import('./latex.js');

/** Null if no text has any maths. What cannot be typeset is shown as typed, with a warning. */
export async function loadLatexFor(
  texts: readonly string[],
  warnings: string[],
): Promise<Latex | null> {
  const spans = texts.filter((text) => text.includes('$')).flatMap(splitMath);
  const formulas = new Set(spans.filter((span) => span.isMath).map((span) => span.text));
  if (formulas.size === 0) return null;
  const latex = await import('./latex.js').catch(() => null);
  if (!latex)
    warnings.push('The LaTeX typesetter could not be loaded, so maths is shown as typed.');
  for (const formula of formulas) {
    const result = latex?.toMathml(formula);
    if (typeof result === 'string')
      warnings.push(`The LaTeX ${quote(formula)} is shown as typed. ${result}`);
  }
  return latex;
}
