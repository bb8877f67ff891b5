import type { Rgba } from '../../runtime/painter.js';
import { toCss } from '../colors.js';
import {
  DASH,
  grow,
  heightOf,
  isReal,
  outlineOfStrip,
  overlap,
  toDevicePixels,
  toPlain,
  widthOf,
  type Box,
  type Drawing,
  type PlainShape,
  type Text,
} from '../drawing.js';
import { STROKE_WIDTH, type Run } from '../text/label.js';
import { toCanvas } from './raster-canvas.js';

type Attributes = Record<string, string | number | false | undefined>;

const round = (value: number): number => Math.round(100 * value) / 100;

function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[sign] ?? '&quot;');
}

/** `content` is markup: any text in it must have been escaped. */
function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(
      ([key, value]) =>
        ` ${key}="${typeof value === 'number' ? round(value) : escape(String(value))}"`,
    )
    .join('');
  return content ? `<${name}${written}>${content}</${name}>` : `<${name}${written}/>`;
}

/** Older editors know no colour with an alpha. */
function paint(use: 'fill' | 'stroke', [red, green, blue, alpha]: Rgba): Attributes {
  return { [use]: toCss([red, green, blue, 1]), [`${use}-opacity`]: alpha < 1 && alpha };
}

const pathData = (paths: number[][]): string =>
  paths.map((path) => `M${path.map(round).join(' ')}`).join('');

const boxAttributes = (box: Box): Attributes => ({
  x: box.left,
  y: box.top,
  width: widthOf(box),
  height: heightOf(box),
});

function fontAttributes({ font }: Run): Attributes {
  return {
    'font-family': font.family,
    'font-size': font.size,
    'font-style': font.isItalic && 'italic',
    'font-weight': font.isBold && 600,
    'xml:space': 'preserve',
  };
}

function writeText({ label, x, y, color, align, drop, degrees }: Text): string {
  const turn = degrees === 0 ? '' : `rotate(${degrees} ${round(x)} ${round(y)})`;
  const [first] = label.runs;
  // Plain text keeps its alignment where it is opened with other fonts.
  if (label.runs.length === 1 && label.strokes.length === 0 && first.y === 0) {
    const anchor = align > 0 && (align < 1 ? 'middle' : 'end');
    const placement = { x, y: y + drop, 'text-anchor': anchor, transform: turn || undefined };
    return element(
      'text',
      { ...placement, ...fontAttributes(first), ...paint('fill', color) },
      escape(first.text),
    );
  }
  const runs = label.runs.map((run) => {
    const placement = run.stretch
      ? {
          transform: `matrix(${[run.stretch[0], 0, 0, run.stretch[1], run.x, run.y].map(round).join(' ')})`,
        }
      : { x: run.x, y: run.y };
    return element('text', { ...placement, ...fontAttributes(run) }, escape(run.text));
  });
  if (label.strokes.length > 0)
    runs.push(
      element('path', {
        d: pathData(label.strokes),
        fill: 'none',
        ...paint('stroke', color),
        'stroke-width': STROKE_WIDTH,
      }),
    );
  const transform =
    `${turn} translate(${round(x - align * label.width)} ${round(y + drop)})`.trim();
  return element('g', { transform, ...paint('fill', color) }, runs.join(''));
}

function writeShape(shape: PlainShape, bounds: Box, pixelRatio: number): string {
  switch (shape.kind) {
    case 'lines': {
      if (shape.paths.length === 0) return '';
      const { width } = shape;
      return element('path', {
        d: pathData(shape.paths),
        fill: 'none',
        ...paint('stroke', shape.color),
        'stroke-width': width,
        'stroke-linejoin': 'round',
        'stroke-linecap': 'round',
        'stroke-dasharray': shape.isDashed && `${DASH.on * width} ${DASH.off * width}`,
      });
    }
    case 'boxes': {
      const paths = shape.boxes
        .map((box) => overlap(box, bounds))
        .filter(isReal)
        .map((box) => toDevicePixels(box, pixelRatio))
        .map(({ left, top, right, bottom }) =>
          [left, top, right, top, right, bottom, left, bottom].map((at) => at / pixelRatio),
        );
      return paths.length > 0
        ? element('path', {
            d: pathData(paths),
            ...paint('fill', shape.color),
            'shape-rendering': 'crispEdges',
          })
        : '';
    }
    case 'strips':
      return shape.strips.length > 0
        ? element('path', {
            d: pathData(shape.strips.map(outlineOfStrip)),
            ...paint('fill', shape.color),
          })
        : '';
    case 'dots':
      return shape.dots
        .map(({ x, y, radius, color }) =>
          element('circle', { cx: x, cy: y, r: radius, ...paint('fill', color) }),
        )
        .join('');
    case 'text':
      return writeText(shape);
    case 'raster':
      return element('image', {
        ...boxAttributes(shape.box),
        preserveAspectRatio: 'none',
        'image-rendering': 'optimizeSpeed',
        'xlink:href': toCanvas(shape).toDataURL(),
      });
  }
}

/** `scale` sets the picture's stated size, and how finely its lines were decimated. */
export function writeSvg(
  { width, height, background, layers }: Drawing,
  title: string,
  scale: number,
): string {
  const page = { left: 0, top: 0, right: width, bottom: height };
  const parts = [element('title', {}, escape(title))];
  if (background[3] > 0)
    parts.push(element('rect', { width, height, ...paint('fill', background) }));
  for (const { clip, shapes } of layers) {
    const content = shapes
      .map((shape) => writeShape(toPlain(shape), grow(clip ?? page, 4), scale))
      .filter(Boolean)
      .join('\n');
    if (!clip) {
      parts.push(content);
      continue;
    }
    // Named for its box, so that two exports can stand inline in one page.
    const id = `clip-${Object.values(clip).map(Math.round).join('-')}`;
    parts.push(
      element('clipPath', { id }, element('rect', boxAttributes(clip))),
      element('g', { 'clip-path': `url(#${id})` }, content),
    );
  }
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: scale * width,
    height: scale * height,
    viewBox: `0 0 ${round(width)} ${round(height)}`,
    role: 'img',
  };
  return element('svg', root, `\n${parts.join('\n')}\n`);
}
