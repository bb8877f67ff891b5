import type { Rgba, Theme } from '../runtime/painter.js';
import { fromHex, mix, withAlpha } from './colors.js';
import type { Latex } from './text/load-latex.js';
import { Typesetter, type MathSetter } from './text/typesetter.js';

/** Okabe and Ito 2008, whose yellow is too pale for white and gives way to Tol's wine. */
const LIGHT_PALETTE = [
  0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555, 0x882255,
];
const DARK_PALETTE = [
  0x56b4e9, 0xe69f00, 0x1fbf92, 0xcc79a7, 0xf0e442, 0xe8702a, 0xbbbbbb, 0x3a86d6,
];

/** A theme, worked out into all the colours and fonts of a plot. */
export class PlotStyle {
  readonly isDark: boolean;
  readonly background: Rgba;
  /** The background, or what is likely behind it if it is transparent. */
  readonly paper: Rgba;
  readonly text: Rgba;
  readonly mutedText: Rgba;
  readonly axis: Rgba;
  /** Opaque, for lines that cross and join. */
  readonly outline: Rgba;
  readonly grid: Rgba;
  readonly rising: Rgba;
  readonly falling: Rgba;
  readonly type: Typesetter;
  readonly #palette: Rgba[];

  constructor(theme: Theme, setMath: MathSetter | null) {
    this.isDark = theme.isDark;
    this.background = theme.background;
    const page = fromHex(theme.isDark ? 0x121212 : 0xffffff);
    const [red, green, blue, alpha] = theme.background;
    this.paper = mix(page, [red, green, blue, 1], alpha);
    const strength = (usual: number): number => (theme.isHighContrast ? 1 : usual);
    this.text = withAlpha(theme.text, strength(0.9));
    this.mutedText = withAlpha(theme.text, strength(0.7));
    this.axis = withAlpha(theme.text, strength(0.45));
    this.outline = mix(this.paper, theme.text, strength(0.55));
    this.grid = theme.grid ?? withAlpha(theme.text, theme.isDark ? 0.13 : 0.09);
    const defaults = theme.isDark ? DARK_PALETTE : LIGHT_PALETTE;
    this.#palette = defaults.map((hex, index) => theme.palette[index] ?? fromHex(hex));
    this.rising = theme.rising ?? fromHex(defaults[2]);
    this.falling = theme.falling ?? fromHex(theme.isDark ? 0xe8702a : 0xd55e00);
    this.type = new Typesetter(theme.fontFamily, theme.fontSize, setMath);
  }

  /** Past the palette's end its colours come round again, paler and then deeper. */
  color(index: number): Rgba {
    const base = this.#palette[index % this.#palette.length];
    const round = Math.floor(index / this.#palette.length) % 3;
    return [base, mix(base, this.paper, 0.45), mix(base, this.text, 0.45)][round];
  }
}

/** Keeps the style of the last theme, and with it the text that has been set. */
export class StyleCache {
  readonly #setMath: MathSetter | null;
  #last: { key: string; style: PlotStyle } | undefined;

  constructor(latex: Latex | null) {
    this.#setMath = latex?.setMath ?? null;
  }

  for(theme: Theme): PlotStyle {
    const key = JSON.stringify(theme);
    if (this.#last?.key !== key) this.#last = { key, style: new PlotStyle(theme, this.#setMath) };
    return this.#last.style;
  }
}
