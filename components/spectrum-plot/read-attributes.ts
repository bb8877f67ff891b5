import type { ChartOptions } from '../../core/plot/chart/options.js';
import { invalid, isList, toText } from '../../core/plot/data/given.js';
import type { PeakPlace } from '../../core/plot/spectrum/spectrum-variant.js';
import { oneOf } from '../../core/runtime/errors.js';
import { translateText } from '../../core/runtime/strings.js';
import type { PreparedSpectra, Processing } from '../../core/spectroscopy/prepare-spectra.js';
import type { SpectrumPlot } from './spectrum-plot.js';

const USUAL_THRESHOLD = 0.05;

function readNumber(value: unknown, attribute: string, usual: number): number {
  const number = Number(toText(value) || usual);
  if (number >= 0 && number < Infinity) return number;
  throw invalid(`${attribute} must be a number that is not negative.`);
}

function readNumbers(value: unknown, lengths: number[], example: string): number[] {
  const numbers = [value ?? []].flat();
  if (numbers.length === 0 || (lengths.includes(numbers.length) && numbers.every(Number.isFinite)))
    return [...numbers] as number[];
  throw invalid(`Give numbers as in ${example}.`);
}

const unlessAuto = (value: unknown): string => toText(value).replace(/^auto$/i, '');

export function readProcessing(tag: SpectrumPlot): Processing {
  return {
    xUnit: unlessAuto(tag.xUnit),
    yUnit: unlessAuto(tag.yUnit),
    baseline: toText(tag.baseline),
    smooth: readNumber(tag.smooth, 'smooth', 0),
    normalize: Boolean(tag.normalized),
    broaden: toText(tag.broaden),
    lineWidth: readNumber(tag.lineWidth, 'line-width', 0),
    phase: readNumbers(tag.phase, [1, 2], 'phase="[12, -30]"'),
    reference: readNumbers(tag.reference, [2], 'reference="[7.31, 7.26]"'),
  };
}

export const readThreshold = (tag: SpectrumPlot): number =>
  readNumber(tag.peakThreshold, 'peak-threshold', USUAL_THRESHOLD);

export function readPeaks(given: unknown): PeakPlace[] | null {
  if (given === null || given === undefined) return null;
  const peaks = isList(given)
    ? Array.from(given, (peak) => ({ x: NaN, y: NaN, ...(peak as object) }))
    : null;
  if (peaks?.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y))) return peaks;
  throw invalid('peaks must be a list such as [{"x": 1715, "y": 0.8}].');
}

/** `prepared` is null for a sequencing trace. */
export function readOptions(
  tag: SpectrumPlot,
  prepared: PreparedSpectra | null,
  title: string,
): ChartOptions {
  const { xAxis, yAxis, kind, curves = [] } = prepared ?? {};
  const direction = oneOf(
    toText(tag.xDirection) || 'auto',
    ['auto', 'rising', 'falling'],
    'x-direction',
  );
  // An NMR spectrum's heights mean nothing by themselves, and lanes have no one scale.
  const isBare = !prepared || kind === 'nmr' || (Boolean(tag.stacked) && curves.length > 1);
  const y = {
    label: toText(tag.yLabel) || (kind === 'nmr' ? '' : translateText(yAxis?.title ?? '')),
    scale: '',
    format: isBare ? 'none' : '',
    isReversed: false,
  };
  const isReversed = direction === 'auto' ? Boolean(xAxis?.isFalling) : direction === 'falling';
  return {
    heading: toText(tag.heading) || title,
    axes: {
      x: {
        label: toText(tag.xLabel) || translateText(xAxis?.name ?? 'Scan'),
        scale: '',
        format: '',
        isReversed,
      },
      y,
      y2: y,
    },
    legend: unlessAuto(tag.legend) || (curves.length === 1 ? 'none' : 'auto'),
    hasSlider: Boolean(tag.slider) || !prepared,
    follow: null,
    annotations: tag.annotations,
    timeZone: '',
  };
}
