import { observeFrequency } from '../../core/io/spectra/chemical-shift.js';
import type { Spectrum } from '../../core/model/spectrum.js';
import type { Range } from '../../core/plot/series.js';
import { readIntegralRanges } from '../../core/plot/spectrum/integrals.js';
import type { PlotView } from '../../core/plot/view.js';
import type { PreparedSpectra } from '../../core/spectroscopy/prepare-spectra.js';
import { lightConverter } from '../../core/spectroscopy/units.js';

type Convert = (value: number) => number;

function converterBetween(
  { xAxis: { unit: from } }: PreparedSpectra,
  { xAxis: { unit: to }, kind }: PreparedSpectra,
  { metadata }: Spectrum,
): Convert | undefined {
  if (!from || !to) return undefined;
  if (kind !== 'nmr') return lightConverter(from, to);
  const frequency = observeFrequency(metadata);
  return frequency ? (value) => (to === 'Hz' ? value * frequency : value / frequency) : undefined;
}

/** What the page and the reader had chosen when the last picture was made. */
export interface Choices {
  fixedX: unknown;
  integrals: unknown;
}

/**
 * After a change of units, keeps the view and the integrals on the same part of the spectrum.
 * What was set along with the new units is in those units already.
 */
export function convertView(
  before: PreparedSpectra,
  after: PreparedSpectra,
  spectrum: Spectrum,
  view: PlotView,
  given: { integrals?: unknown },
  earlier: Choices,
): void {
  if (before.yAxis.title !== after.yAxis.title) view.zoomed.y = undefined;
  if (before.xAxis.unit === after.xAxis.unit) return;
  const convert = converterBetween(before, after, spectrum) ?? (() => NaN);
  const converted = (range: readonly (number | null)[] | undefined): Range | undefined => {
    const ends = range?.map((end) => convert(end ?? NaN)) ?? [NaN];
    return ends.every(Number.isFinite) ? [Math.min(...ends), Math.max(...ends)] : undefined;
  };
  view.zoomed.x = converted(view.zoomed.x);
  if (view.fixed.x === earlier.fixedX) view.fixed.x = converted(view.fixed.x);
  if (given.integrals !== earlier.integrals) return;
  given.integrals = readIntegralRanges(given.integrals).flatMap((range) => {
    const ends = converted([range.from, range.to]);
    return ends ? { ...range, from: ends[0], to: ends[1] } : [];
  });
}
