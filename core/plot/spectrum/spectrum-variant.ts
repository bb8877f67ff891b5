import type { Peak } from '../../analysis/peaks.js';
import type { SpectrumKind } from '../../model/spectrum.js';
import type { Phrase } from '../../runtime/phrases.js';
import { translate } from '../../runtime/strings.js';
import type { PreparedSpectra } from '../../spectroscopy/prepare-spectra.js';
import { Scale } from '../axes/scale.js';
import type { ChartVariant } from '../chart/axis-chart.js';
import type { PlacedMark } from '../chart/reading.js';
import { withAlpha } from '../colors.js';
import type { Box, Shape } from '../drawing.js';
import { formatValue } from '../number-format.js';
import type { Range, Series } from '../series.js';
import { BRACKET_SHARE, drawIntegrals, type Integral } from './integrals.js';
import { drawPeakLabels } from './peak-labels.js';

/** A `prefix` is written before its label. */
export type PeakPlace = Pick<Peak, 'x' | 'y'> & { prefix?: string };

export interface SpectrumLooks {
  /** For screen readers. */
  title: string;
  isStacked: boolean;
  hasPeakLabels: boolean;
  /** The least prominence of a peak, as a share of the range of y. */
  threshold: number;
  /** The page's own, in place of those that are found. */
  peaks: PeakPlace[] | null;
  /** Read for each frame, since a drag changes them. */
  integrals(): Integral[];
}

const LONGEST_LEAD_PX = 40;
/** Of the range of y, beyond the tallest peak. */
const LABEL_SHARE = 0.1;
const STICK_OPACITY = 0.45;
const MOST_PEAKS_SPOKEN = 5;
const KIND_NAMES: Partial<Record<SpectrumKind, Phrase>> = {
  ir: 'IR spectrum',
  raman: 'Raman spectrum',
  uvvis: 'UV-Vis spectrum',
  nmr: 'NMR spectrum',
  ms: 'Mass spectrum',
};
const USUAL_DECIMALS: Partial<Record<string, number>> = {
  'cm-1': 0,
  nm: 0,
  um: 2,
  eV: 2,
  ppm: 2,
  Hz: 0,
  'm/z': 0,
};

/** The curves come first, so that each has its spectrum's index; then the sticks under broadened ones. */
export function seriesOf({ curves, xAxis }: PreparedSpectra, labels: string[]): Series[] {
  const xUnit = xAxis.symbol;
  return [
    ...curves.map(({ x, y, isSticks }, index): Series => ({
      type: isSticks ? 'stem' : 'line',
      x,
      y,
      xUnit,
      label: labels[index],
      lineWidth: isSticks ? undefined : 1.2,
    })),
    ...curves.flatMap(({ sticks }, index): Series[] =>
      sticks
        ? [
            {
              type: 'stem',
              ...sticks,
              xUnit,
              lineWidth: 1,
              label: labels[index] && `${labels[index]}, ${translate('sticks')}`,
            },
          ]
        : [],
    ),
  ];
}

export function peaksAbove(
  { peaks, span }: PreparedSpectra['curves'][number],
  threshold: number,
): Peak[] {
  return peaks.filter(({ prominence }) => prominence >= threshold * span);
}

/** The field's usual digits, and more once the view is close enough to need them. */
function peakWriter(
  { xAxis, curves }: PreparedSpectra,
  index: number,
  { x }: PlacedMark['context'],
): (peak: PeakPlace) => string {
  const { isSticks, x: places, sticks } = curves[index];
  const isExactMass =
    xAxis.unit === 'm/z' && !(sticks?.x ?? places).every((place) => Number.isInteger(10 * place));
  const isWideShift = xAxis.unit === 'ppm' && x.span > 100;
  const usual = isExactMass
    ? isSticks
      ? 4
      : 2
    : (USUAL_DECIMALS[xAxis.unit ?? ''] ?? 0) - (isWideShift ? 1 : 0);
  const needed = Math.ceil(-Math.log10(x.span / 200));
  // A label must not claim more than the spacing of the samples gives.
  const known = isSticks
    ? 6
    : Math.ceil(-Math.log10((places[places.length - 1] - places[0]) / places.length));
  const decimals = Math.min(Math.max(usual, Math.min(needed, known), 0), 8);
  return (peak) => {
    const written = Math.abs(peak.x) < 1e7 ? peak.x.toFixed(decimals) : peak.x.toPrecision(4);
    return (
      (peak.prefix ?? '') +
      (isSticks && Number(written) === peak.x && xAxis.unit === 'm/z' ? String(peak.x) : written)
        .replace(/^-(?=[0.]*$)/, '')
        .replace('-', '−')
    );
  };
}

function describeSpectrum(
  { kind, xAxis, yAxis }: PreparedSpectra,
  title: string,
  peaks: PeakPlace[],
): string {
  const outward = yAxis.full === undefined ? 1 : -1;
  const strongest = peaks.toSorted((a, b) => outward * (b.y - a.y)).slice(0, MOST_PEAKS_SPOKEN);
  const places = strongest.map(({ x }) => formatValue(x, xAxis.symbol, 4)).join(', ');
  return [
    title,
    translate(KIND_NAMES[kind] ?? 'Spectrum'),
    places && translate('Strongest peaks near {places}', { places }),
  ]
    .filter(Boolean)
    .join('. ');
}

/** What makes a chart of these curves a spectrum: lanes, labels and integrals. */
export function spectrumVariant(prepared: PreparedSpectra, looks: SpectrumLooks): ChartVariant {
  const { curves, yAxis } = prepared;
  const hangsDown = yAxis.full !== undefined;
  const broadened = [...curves.keys()].filter((index) => curves[index].sticks);
  const curveOf = (seriesIndex: number): number =>
    seriesIndex < curves.length ? seriesIndex : broadened[seriesIndex - curves.length];

  const labelPeaks = (placed: PlacedMark, taken: Box[]): Shape[] => {
    const { index } = placed.mark.series;
    const { x, y } = placed.context;
    const least = looks.threshold * Math.min(curves[index].span, y.span);
    const found = curves[index].peaks.filter(({ prominence }) => prominence >= least);
    const peaks = (looks.peaks ? (index === 0 ? looks.peaks : []) : found)
      .filter((peak) => peak.x >= x.range[0] && peak.x <= x.range[1])
      .sort((a, b) => (hangsDown ? a.y - b.y : b.y - a.y));
    return drawPeakLabels(
      {
        placed,
        peaks,
        write: peakWriter(prepared, index, placed.context),
        hangsDown,
        longestLeadPx: looks.peaks ? y.length : LONGEST_LEAD_PX,
      },
      taken,
      curves.length > 1,
    );
  };

  const mainPeaks = looks.peaks ?? peaksAbove(curves[0], looks.threshold);

  return {
    description: describeSpectrum(prepared, looks.title, mainPeaks),
    landmarks: (marks) =>
      marks
        .filter(({ mark }) => mark.series.index === 0)
        .flatMap(({ context: { x, y } }) =>
          mainPeaks.map((peak) => ({ x: x.toPixel(peak.x), y: y.toPixel(peak.y) })),
        ),
    colorOf: ({ index }, style) =>
      withAlpha(style.color(curveOf(index)), index < curves.length ? 1 : STICK_OPACITY),
    widenY([min, max]): Range {
      const forLabels = looks.hasPeakLabels
        ? LABEL_SHARE * (max - min) * (looks.isStacked ? Math.min(curves.length, 4) : 1)
        : 0;
      const forBrackets =
        looks.integrals().length > 0 && !looks.isStacked ? BRACKET_SHARE * (max - min) : 0;
      return [min - forBrackets - (hangsDown ? forLabels : 0), max + (hangsDown ? 0 : forLabels)];
    },
    // Lanes, unlike offsets added to the data, leave every value that is read off true.
    scaleOf({ index }, scale, shown) {
      const lanes = [...new Set(shown.map((series) => curveOf(series.index)))];
      if (!looks.isStacked) return scale;
      const edge = (lane: number): number =>
        scale.start + ((scale.end - scale.start) * lane) / lanes.length;
      const lane = lanes.length - 1 - lanes.indexOf(curveOf(index));
      return new Scale(scale.kind, scale.range, edge(lane), edge(lane + 1));
    },
    decorate(marks) {
      const taken: Box[] = [];
      const first = marks.find(({ mark }) => mark.series.index === 0);
      const { under = [], over = [] } = first
        ? drawIntegrals(looks.integrals(), prepared, first, taken)
        : {};
      const labelled = marks.filter(
        ({ mark }) => looks.hasPeakLabels && mark.series.index < curves.length,
      );
      return { under, over: [...over, ...labelled.flatMap((placed) => labelPeaks(placed, taken))] };
    },
  };
}
