import { PLAIN_THEME, type Rgba, type Theme } from '../../core/runtime/painter.js';

/** Reads the two forms that the styles make a computed colour take: `rgb(…)` and `color(srgb …)`. */
function parseColor(computed: string): Rgba {
  const numbers = computed.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number);
  if (!numbers || numbers.length < 3) return PLAIN_THEME.background;
  const [red, green, blue, alpha = 1] = numbers;
  const full = computed.startsWith('rgb') ? 255 : 1;
  const channel = (value: number): number => Math.min(Math.max(value / full, 0), 1);
  return [channel(red), channel(green), channel(blue), alpha];
}

/** The colours of a computed `box-shadow`, in order; undefined for each that is transparent. */
function parseShadowColors(computed: string): (Rgba | undefined)[] {
  const colors = computed.match(/\w+\([^)]*\)/g)?.map(parseColor) ?? [];
  return colors.map((color) => (color[3] > 0 ? color : undefined));
}

/** `probe` is the element whose styles resolve the page's colour scheme and our custom properties. */
export function readTheme(probe: Element | null): Theme {
  const style = probe && getComputedStyle(probe);
  if (!style?.color) return PLAIN_THEME;
  const canvasText = parseColor(style.color);
  const [text = canvasText, grid, rising, falling, ...palette] = parseShadowColors(style.boxShadow);
  return {
    isDark: canvasText[1] > 0.5,
    isHighContrast: matchMedia('(forced-colors: active), (prefers-contrast: more)').matches,
    background: parseColor(style.backgroundColor),
    text,
    fontFamily: style.fontFamily,
    fontSize: parseFloat(style.fontSize),
    grid,
    rising,
    falling,
    palette,
  };
}
