export const SPECTRUM_KINDS = ['ir', 'raman', 'uvvis', 'nmr', 'ms', 'trace', 'other'] as const;
export type SpectrumKind = (typeof SPECTRUM_KINDS)[number];

/** One curve or list of sticks. x and y are in the file's own order and units. */
export interface Spectrum {
  readonly kind: SpectrumKind;
  readonly title: string;
  readonly x: Float64Array;
  /** The real part. For a sequencing trace, its first channel. */
  readonly y: Float64Array;
  /** As the file spells them. */
  readonly xUnit: string | null;
  readonly yUnit: string | null;
  /** Separate lines, and not samples of a curve. */
  readonly isSticks: boolean;
  /** The file's header, by the names that it uses. */
  readonly metadata: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];

  /** NMR: the chemical shift of each point, where the file gives the means to know it. */
  readonly ppm?: Float64Array;
  readonly imaginary?: Float64Array;
  /** What each stick is assigned to. */
  readonly assignments?: readonly string[];

  /** Sequencing: the base of each channel, such as `GATC`. */
  readonly channelOrder?: string;
  readonly channels?: readonly Float64Array[];
  readonly sequence?: string;
  /** For each base: its Phred score, and its x. */
  readonly qualities?: Uint8Array;
  readonly peakPositions?: Uint32Array;
}

/** What a page must give for a spectrum of its own. */
export type SpectrumInput = Partial<Omit<Spectrum, 'x' | 'y'>> & {
  readonly x: ArrayLike<number | null>;
  readonly y: ArrayLike<number | null>;
};

/** JCAMP-DX ignores case, spaces, hyphens, slashes and underscores in a label. */
export const simplifyLabel = (label: string): string => label.toUpperCase().replace(/[\s/_-]/g, '');

export function headerText(metadata: Spectrum['metadata'], label: string): string | undefined {
  const wanted = simplifyLabel(label);
  return Object.entries(metadata).find(([name]) => simplifyLabel(name) === wanted)?.[1];
}

/** Undefined unless the value starts with a number. Some locales write a decimal comma even here. */
export function leadingNumber(text: string | undefined): number | undefined {
  const number = parseFloat(text?.replace(/^([+-]?\d+),(\d+(?:e[+-]?\d+)?)$/i, '$1.$2') ?? '');
  return Number.isFinite(number) ? number : undefined;
}

export const headerNumber = (metadata: Spectrum['metadata'], label: string): number | undefined =>
  leadingNumber(headerText(metadata, label));
