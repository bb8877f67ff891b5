export interface Span {
  text: string;
  isMath: boolean;
}

/**
 * Pandoc's rule keeps "$5 to $10" as text: no space just inside either sign, and no digit just after.
 * The brackets and slash do the same for "cost ($) and price ($)" and "US$/kg or AU$/kg".
 */
const MATH = /(?<!\\)\$(?![\s$)\]/,])((?:\\.|[^$\\])+)(?<![\s([])\$(?!\d)/;

export function splitMath(text: string): Span[] {
  return text
    .split(MATH)
    .map((part, index) =>
      index % 2
        ? { text: part, isMath: true }
        : { text: part.replaceAll('\\$', '$'), isMath: false },
    )
    .filter((span) => span.text !== '');
}
