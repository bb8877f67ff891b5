// Places MathML as runs of text and strokes, which any painter can draw and any SVG editor can open.
// The browser's own MathML can reach a canvas only as an image, which a strict CSP forbids.
import { blank, combine, heightOfLabel, inRow, type Font, type Label } from './label.js';
import { measure } from './measure.js';

interface Setting {
  font: Font;
  /** In a script or a fraction, where operators get no space. */
  isTight: boolean;
}

// Lengths are in ems, after the TeXbook's appendix G.
const AXIS_HEIGHT = 0.3;
const GAP = 0.12;
const SCRIPT_SCALE = 0.75;
const SMALLEST_FONT_PX = 7;
const RELATION = /^[=<>≤≥≠≈≡∼≃≅∝∈∉⊂⊃⊆⊇≪≫←-⇿⟵-⟿]$/;
const BINARY = /^[+−×⋅·±∓÷∗∘∩∪⊕⊗∧∨]$/;
const INVISIBLE = /[\u2061-\u2064\u200b]/g;
/** Glyphs that a text font has, for those that only a maths font does. */
const PLAIN_GLYPHS: Partial<Record<string, string>> = { '∗': '*', '⋅': '·' };

const smaller = ({ font }: Setting): Setting => ({
  font: { ...font, size: Math.max(SCRIPT_SCALE * font.size, SMALLEST_FONT_PX) },
  isTight: true,
});

function lengthOf(element: Element, attribute: string, { font }: Setting): number | undefined {
  const value = element.getAttribute(attribute);
  if (value === null) return undefined;
  return (parseFloat(value) || 0) * (value.endsWith('em') ? font.size : 1);
}

const stroke = (path: number[], ascent: number, descent: number): Label => ({
  ...blank(0),
  ascent,
  descent,
  strokes: [path],
});

function stretched(label: Label, x: number, y: number): Label {
  return {
    ...label,
    width: label.width * x,
    ascent: label.ascent * y,
    descent: label.descent * y,
    runs: label.runs.map((run) => ({ ...run, stretch: [x, y] })),
  };
}

function setToken(element: Element, { font }: Setting): Label {
  const text = element.textContent.replace(INVISIBLE, '');
  if (text === '') return blank(0);
  const isItalic =
    element.localName === 'mi' &&
    /^\p{L}$/u.test(text) &&
    text.length === 1 &&
    !element.hasAttribute('mathvariant');
  const label = measure(PLAIN_GLYPHS[text] ?? text, { ...font, isItalic });
  return isItalic ? { ...label, width: label.width + 0.05 * font.size } : label;
}

function spaceAround(operator: Element, glyph: Label, setting: Setting): Label {
  const symbol = operator.textContent;
  const isInfix = !setting.isTight && !operator.hasAttribute('form');
  let usual = 0;
  if (isInfix && RELATION.test(symbol)) usual = 0.25 * setting.font.size;
  if (isInfix && BINARY.test(symbol)) usual = 0.2 * setting.font.size;
  const afterComma = isInfix && operator.hasAttribute('separator') ? 0.17 * setting.font.size : 0;
  return inRow([
    blank(lengthOf(operator, 'lspace', setting) ?? usual),
    glyph,
    blank(lengthOf(operator, 'rspace', setting) ?? usual + afterComma),
  ]);
}

function setRow(elements: Element[], setting: Setting): Label {
  const labels = elements.map((element) => setElement(element, setting));
  const isFence = (element: Element): boolean =>
    element.getAttribute('stretchy') === 'true' && element.hasAttribute('fence');
  const inside = inRow(labels.filter((_, index) => !isFence(elements[index])));
  return inRow(
    labels.map((label, index) => {
      const factor = (heightOfLabel(inside) + GAP * setting.font.size) / heightOfLabel(label);
      if (!isFence(elements[index]) || !(factor > 1 && factor < Infinity)) return label;
      const tall = stretched(label, 1, factor);
      return combine([
        [tall, 0, (tall.ascent - tall.descent - inside.ascent + inside.descent) / 2],
      ]);
    }),
  );
}

function setScripts(
  base: Element,
  below: Element | null,
  above: Element | null,
  setting: Setting,
): Label {
  const { size } = setting.font;
  const body = setElement(base, setting);
  // Primes and degree signs are raised already.
  if (above && !below && /^[′″‴∘]+$/.test(above.textContent))
    return inRow([body, measure(above.textContent.replace('∘', '°'), setting.font)]);
  const parts: [Label, number, number][] = [[body, 0, 0]];
  if (above) {
    const script = setElement(above, smaller(setting));
    const rise = Math.max(0.4 * size, body.ascent - 0.45 * size, script.descent + 0.25 * size);
    parts.push([script, body.width, -rise]);
  }
  if (below) {
    const script = setElement(below, smaller(setting));
    parts.push([
      script,
      body.width,
      Math.max((above ? 0.3 : 0.2) * size, body.descent - 0.1 * size),
    ]);
  }
  return inRow([combine(parts), blank(0.04 * size)]);
}

function setStack(
  base: Element,
  below: Element | null,
  above: Element | null,
  setting: Setting,
): Label {
  const gap = GAP * setting.font.size;
  const isAccent = above?.localName === 'mo' && !above.textContent.includes('→');
  const over = above && (isAccent ? setToken(above, setting) : setElement(above, smaller(setting)));
  const under = below && setElement(below, smaller(setting));
  let body = setElement(base, setting);
  const width = Math.max(body.width, over?.width ?? 0, under?.width ?? 0);
  if (base.getAttribute('stretchy') === 'true' && body.width > 0)
    body = stretched(body, Math.min(width / body.width, 2), 1);
  const parts: [Label, number, number][] = [[body, (width - body.width) / 2, 0]];
  if (over) parts.push([over, (width - over.width) / 2, -body.ascent - gap - over.descent]);
  if (under) parts.push([under, (width - under.width) / 2, body.descent + gap + under.ascent]);
  return combine(parts);
}

function setFraction(element: Element, setting: Setting): Label {
  const { size } = setting.font;
  const [top, bottom] = [...element.children].map((child) => setElement(child, smaller(setting)));
  const width = Math.max(top.width, bottom.width) + 3 * GAP * size;
  const bar = -AXIS_HEIGHT * size;
  const rule =
    lengthOf(element, 'linethickness', setting) === 0
      ? blank(0)
      : stroke([1, bar, width - 1, bar], 0, 0);
  return combine([
    [{ ...rule, width }, 0, 0],
    [top, (width - top.width) / 2, bar - 1.3 * GAP * size - top.descent],
    [bottom, (width - bottom.width) / 2, bar + 1.3 * GAP * size + bottom.ascent],
  ]);
}

function setRoot(body: Label, index: Label, { font: { size } }: Setting): Label {
  const top = -Math.max(body.ascent, 0.55 * size) - 1.5 * GAP * size;
  const bottom = Math.max(body.descent, 0) + 0.5;
  const hook = bottom - 0.4 * size;
  const start = Math.max(index.width - 0.3 * size, 0);
  const end = 0.75 * size + body.width;
  const sign = [
    0.05 * size,
    hook + 1,
    0.18 * size,
    hook,
    0.38 * size,
    bottom,
    0.62 * size,
    top,
    end,
    top,
  ];
  return combine([
    [index, 0, hook - GAP * size],
    [{ ...stroke(sign, 0.5 - top, bottom), width: end + 1 }, start, 0],
    [body, start + 0.68 * size, 0],
  ]);
}

function setTable(element: Element, setting: Setting): Label {
  const { size } = setting.font;
  const rows = [...element.children].map((row) =>
    [...row.children].map((cell) => setElement(cell, setting)),
  );
  const parts: [Label, number, number][] = [];
  let baseline = 0;
  for (const cells of rows) {
    const line = inRow(cells);
    baseline += Math.max(line.ascent, 0.7 * size);
    let x = 0;
    for (const [column, cell] of cells.entries()) {
      const width = Math.max(...rows.map((row) => row.at(column)?.width ?? 0)) + 0.5 * size;
      parts.push([
        inRow([cell, blank((width - cell.width) / 2)]),
        x + (width - cell.width) / 2,
        baseline,
      ]);
      x += width;
    }
    baseline += line.descent + 0.3 * size;
  }
  const table = combine(parts);
  return combine([[table, 0, (table.ascent - table.descent) / 2 - AXIS_HEIGHT * size]]);
}

function setEnclosed(body: Label, notation: string, { font }: Setting): Label {
  const [top, bottom] = [-body.ascent - GAP * font.size, body.descent + GAP * font.size];
  const paths: Record<string, number[]> = {
    top: [0, top, body.width, top],
    bottom: [0, bottom, body.width, bottom],
    box: [0, top, body.width, top, body.width, bottom, 0, bottom, 0, top],
    updiagonalstrike: [0, bottom, body.width, top],
    downdiagonalstrike: [0, top, body.width, bottom],
  };
  const drawn = notation.split(' ').filter((name) => name in paths);
  return {
    ...body,
    ascent: -top,
    descent: bottom,
    strokes: [...body.strokes, ...drawn.map((name) => paths[name])],
  };
}

function setElement(element: Element, setting: Setting): Label {
  const children = [...element.children];
  const [first, second, third] = children;
  if (children.length === 0 && /^m(i|n|text|s)$/.test(element.localName))
    return setToken(element, setting);
  switch (element.localName) {
    case 'mo':
      return spaceAround(
        element,
        children.length ? setRow(children, setting) : setToken(element, setting),
        setting,
      );
    case 'mspace':
      return blank(lengthOf(element, 'width', setting) ?? 0);
    case 'mphantom':
      return { ...setRow(children, setting), runs: [], strokes: [] };
    case 'mpadded': {
      const row = setRow(children, setting);
      // mhchem hangs an isotope's mass to the left of a box of no width.
      const shift = element.getAttribute('lspace') === '-1width' ? -row.width : 0;
      const isFlat = element.getAttribute('width') === '0.1px';
      return { ...combine([[row, shift, 0]]), width: isFlat ? 0 : row.width };
    }
    case 'msub':
      return setScripts(first, second, null, setting);
    case 'msup':
      return setScripts(first, null, second, setting);
    case 'msubsup':
      return setScripts(first, second, third, setting);
    case 'munder':
      return setStack(first, second, null, setting);
    case 'mover':
      return setStack(first, null, second, setting);
    case 'munderover':
      return setStack(first, second, third, setting);
    case 'mfrac':
      return setFraction(element, setting);
    case 'msqrt':
      return setRoot(setRow(children, setting), blank(0), setting);
    case 'mroot':
      return setRoot(
        setElement(first, setting),
        setElement(second, smaller(smaller(setting))),
        setting,
      );
    case 'mtable':
      return setTable(element, setting);
    case 'menclose':
      return setEnclosed(
        setRow(children, setting),
        element.getAttribute('notation') ?? '',
        setting,
      );
    default:
      return setRow(children, setting);
  }
}

export const layOutMath = (math: Element, font: Font): Label =>
  setElement(math, { font, isTight: false });
