import type { Rgba, Theme } from '../../core/runtime/painter.js';

const WHITE: Rgba = [1, 1, 1, 1];

/** Reads the two forms that the styles make a computed colour take: `rgb(…)` and `color(srgb …)`. */
function parseColor(computed: string): Rgba {
  const numbers = computed.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number);
  if (!numbers || numbers.length < 3) return WHITE;
  const [red, green, blue, alpha = 1] = numbers;
  const full = computed.startsWith('rgb') ? 255 : 1;
  const channel = (value: number): number => Math.min(Math.max(value / full, 0), 1);
  return [channel(red), channel(green), channel(blue), alpha];
}

/** `probe` is the element whose styles resolve the page's colour scheme and our custom properties. */
export function readTheme(probe: Element | null): Theme {
  if (!probe) return { isDark: false, background: WHITE };
  const { color, backgroundColor } = getComputedStyle(probe);
  return {
    isDark: color !== '' && parseColor(color)[1] > 0.5,
    background: parseColor(backgroundColor),
  };
}
