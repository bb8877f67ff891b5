// From spectra as files have them to curves as a plot shows them. It runs in a worker.
import { subtractBaseline } from '../analysis/baseline.js';
import { broaden } from '../analysis/broaden.js';
import { findPeaks, type Peak } from '../analysis/peaks.js';
import { finiteRangeOf, type Curve } from '../analysis/series-values.js';
import { savitzkyGolay } from '../analysis/smoothing.js';
import { sortOrder } from '../math/sort-order.js';
import type { Spectrum, SpectrumKind } from '../model/spectrum.js';
import { oneOf } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { chooseXAxis, chooseYAxis, convertX, convertY, type XAxis, type YAxis } from './axes.js';
import { isFid, transformFid } from './fid.js';
import { applyPhase } from './phase.js';
import { toAbsorbance, toTransmittance } from './units.js';

/** Peaks down to this share of the range are kept, to be labelled once the view is close enough. */
const FAINTEST_PEAK = 0.001;
const MOST_PEAKS = 2000;
/** Of the range of x, where no width is given. */
const USUAL_LINE_WIDTH = 0.005;

/** The tag's attributes. */
export interface Processing {
  xUnit: string;
  yUnit: string;
  baseline: string;
  smooth: number;
  normalize: boolean;
  broaden: string;
  lineWidth: number;
  /** Degrees of zero and first order. */
  phase: number[];
  /** A shift as it is shown, and what it should be. */
  reference: number[];
}

export interface PreparedCurve extends Curve {
  isSticks: boolean;
  /** What a broadened curve was made from. */
  sticks?: Curve;
  /** By rising x. */
  peaks: Peak[];
  /** The range of y. */
  span: number;
}

export interface PreparedSpectra {
  kind: SpectrumKind;
  xAxis: XAxis;
  yAxis: YAxis;
  /** One for each spectrum, by rising x. */
  curves: PreparedCurve[];
  warnings: string[];
}

function prepareNmr(
  given: Spectrum,
  { phase, reference }: Processing,
): Spectrum & { isReferenced?: boolean } {
  let spectrum: Spectrum = isFid(given) ? transformFid(given) : given;
  const { y, imaginary, ppm } = spectrum;
  if (imaginary && phase.length > 0) {
    const [zeroOrder, firstOrder = 0] = phase.map((degrees) => (degrees * Math.PI) / 180);
    spectrum = { ...spectrum, y: applyPhase({ real: y, imaginary }, [zeroOrder, firstOrder]).real };
  }
  if (!ppm || reference.length < 2) return spectrum;
  return {
    ...spectrum,
    ppm: ppm.map((shift) => shift + reference[1] - reference[0]),
    isReferenced: true,
  };
}

function countGaps(values: Float64Array): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) if (Number.isNaN(values[index])) count++;
  return count;
}

/** Without the points that have no place. A curve that is in order already is not copied. */
function byRisingX({ x, y }: Curve): Curve {
  let isRising = Number.isFinite(x[0]) && Number.isFinite(x[x.length - 1]);
  for (let index = 1; isRising && index < x.length; index++) isRising = x[index] >= x[index - 1];
  if (isRising) return { x, y };
  const order = sortOrder(x);
  const sorted = { x: new Float64Array(order.length), y: new Float64Array(order.length) };
  for (let index = 0; index < order.length; index++) {
    sorted.x[index] = x[order[index]];
    sorted.y[index] = y[order[index]];
  }
  return sorted;
}

/** A baseline and a scale apply to absorbance, in which bands add up. */
function correct(
  { x, y }: Curve,
  isSticks: boolean,
  { full }: YAxis,
  processing: Processing,
): Float64Array {
  const baseline = oneOf(processing.baseline || 'none', ['none', 'linear', 'auto'], 'baseline');
  let values = processing.smooth && !isSticks ? savitzkyGolay(y, processing.smooth) : y;
  const hasBaseline = baseline !== 'none' && !isSticks;
  if (!hasBaseline && !processing.normalize) return values;
  if (full) values = values.map((value) => toAbsorbance(value, full));
  if (hasBaseline) values = subtractBaseline(x, values, { method: baseline });
  if (processing.normalize) {
    const largest = Math.max(...finiteRangeOf(values).map(Math.abs));
    values = values.map((value) => value / (largest || 1));
  }
  return full ? values.map((value) => toTransmittance(value, full)) : values;
}

function withPeaks(curve: Curve, isSticks: boolean, minima: boolean): PreparedCurve {
  const { x, y } = curve;
  const [min, max] = finiteRangeOf(y);
  const all = isSticks
    ? Array.from(y, (height, index) => ({
        index,
        x: x[index],
        y: height,
        prominence: Math.abs(height),
      })).filter(({ prominence }) => prominence > 0)
    : findPeaks(x, y, { threshold: FAINTEST_PEAK, minima });
  const peaks = all
    .sort((a, b) => b.prominence - a.prominence)
    .slice(0, MOST_PEAKS)
    .sort((a, b) => a.x - b.x);
  return {
    x,
    y,
    isSticks,
    peaks,
    span: isSticks ? Math.max(max, 0) - Math.min(min, 0) : max - min,
  };
}

function prepareCurve(
  spectrum: Spectrum,
  result: PreparedSpectra,
  processing: Processing,
): PreparedCurve {
  const { xAxis, yAxis, warnings } = result;
  const { isSticks } = spectrum;
  const places = convertX(spectrum, xAxis);
  const converted = convertY(spectrum, yAxis);
  if (!converted && !processing.normalize)
    warnings.push(
      `A spectrum in ${spectrum.yUnit ?? 'unknown units'} shares the y axis with one in other units.`,
    );
  const { x, y } = byRisingX({ x: places, y: converted ?? spectrum.y });
  if (x.length < places.length)
    warnings.push(`Points with no place on this x axis are left out: ${places.length - x.length}.`);

  let curve: Curve = { x, y: correct({ x, y }, isSticks, yAxis, processing) };
  const lostCount = countGaps(curve.y) - countGaps(spectrum.y);
  if (lostCount > 0)
    warnings.push(
      `Points with no transmittance have no absorbance, and are left as gaps: ${lostCount}.`,
    );
  const shape = oneOf(
    processing.broaden || 'none',
    ['none', 'gaussian', 'lorentzian'],
    'line shape',
  );
  if (!isSticks || shape === 'none' || x.length === 0)
    return withPeaks(curve, isSticks, yAxis.full !== undefined);

  const width =
    processing.lineWidth || USUAL_LINE_WIDTH * (x[x.length - 1] - x[0] || Math.abs(x[0]) || 1);
  const broadened = broaden(x, curve.y, { shape, width });
  const scale = processing.normalize
    ? Math.max(...finiteRangeOf(broadened.y).map(Math.abs)) || 1
    : 1;
  const sticks = { x, y: curve.y.map((height) => height / scale) };
  curve = { x: broadened.x, y: broadened.y.map((value) => value / scale) };
  return { ...withPeaks(curve, false, false), sticks };
}

export async function prepareSpectra(
  { spectra: given, processing }: { spectra: Spectrum[]; processing: Processing },
  checkpoint: Checkpoint,
): Promise<PreparedSpectra> {
  const spectra = given.map((spectrum) =>
    spectrum.kind === 'nmr' ? prepareNmr(spectrum, processing) : spectrum,
  );
  const [first] = spectra;
  const result: PreparedSpectra = {
    kind: first.kind,
    xAxis: chooseXAxis(first, processing.xUnit),
    yAxis: chooseYAxis(first, processing.yUnit),
    curves: [],
    warnings: [],
  };
  if (spectra.some((spectrum) => 'isReferenced' in spectrum && spectrum.isReferenced === false)) {
    result.xAxis.name += ' from the rightmost signal';
    result.warnings.push(
      'The FID has no shift reference, so its rightmost signal is put at 0, as TMS would be. Set reference to correct it.',
    );
  }
  for (const [index, spectrum] of spectra.entries()) {
    await checkpoint(index / spectra.length);
    result.curves.push(prepareCurve(spectrum, result, processing));
  }
  if (processing.normalize)
    result.yAxis.title = result.yAxis.full
      ? `${result.yAxis.title}, normalised`
      : `Normalised ${result.yAxis.title.toLowerCase() || 'intensity'}`;
  return result;
}
