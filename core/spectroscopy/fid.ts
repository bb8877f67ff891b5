import { findPeaks } from '../analysis/peaks.js';
import { findReference, observeFrequency } from '../io/spectra/chemical-shift.js';
import { fft } from '../math/fft.js';
import { xUnitOf } from '../model/spectrum-units.js';
import { headerNumber, headerText, leadingNumber, type Spectrum } from '../model/spectrum.js';
import { groupDelay } from './digital-filter.js';
import { applyPhase, findPhase, type Complex } from './phase.js';

const USUAL_BROADENING_HZ = { proton: 0.3, other: 1 };
const LEAST_POINTS = 16_384;
/** A signal that has not died away by its end rings, unless the window takes it down by about e². */
const DECAY_BY_END = 2;

export const isFid = ({ kind, xUnit, imaginary, x }: Spectrum): boolean =>
  kind === 'nmr' && xUnitOf(xUnit) === 's' && imaginary !== undefined && x.length > 1;

/** The highest frequency comes first, as spectra are drawn. */
function transform(parts: Complex, length: number): Complex {
  const [real, imaginary] = [parts.real, parts.imaginary].map((values) => {
    const filled = new Float64Array(length);
    filled.set(values);
    return filled;
  });
  fft(real, imaginary);
  const reorder = (values: Float64Array) =>
    values.map((_, at) => values[(length + length / 2 - at) % length]);
  return { real: reorder(real), imaginary: reorder(imaginary) };
}

/** Old Bruker instruments sample the two parts in turn, which makes one real signal (Redfield 1975). */
function transformSequential({ real, imaginary }: Complex, length: number): Complex {
  const [merged, none] = [new Float64Array(2 * length), new Float64Array(2 * length)];
  for (let at = 0; at < real.length; at++) {
    const sign = at % 2 === 0 ? 1 : -1;
    merged[2 * at] = sign * real[at];
    merged[2 * at + 1] = -sign * imaginary[at];
  }
  fft(merged, none);
  const reorder = (values: Float64Array) => values.slice(1, length + 1).reverse();
  return { real: reorder(merged), imaginary: reorder(none) };
}

/** In seconds, from the pulse to the first point. A digital filter's delay allows for it already. */
function deadTimeOf({ metadata }: Spectrum): number {
  return 1e-6 * (leadingNumber(headerText(metadata, '.DELAY')?.replace(/^\(|,.*/g, '')) ?? 0);
}

/** The shift at the middle of the spectrum, if the file states it. */
function carrierShift({ metadata, x }: Spectrum, widthPpm: number): number | undefined {
  const reference = findReference(metadata);
  if (reference) return reference.ppm + widthPpm * (reference.index / x.length - 0.5);
  const [offset, base] = ['$O1', '$BF1'].map((label) => headerNumber(metadata, label));
  return offset !== undefined && base ? offset / base : undefined;
}

export interface TransformedFid extends Spectrum {
  /** False if the file has no reference, so that the shifts count from the rightmost signal. */
  isReferenced: boolean;
}

/** Applies an exponential window, fills with zeros, transforms, and phases. */
export function transformFid(fid: Spectrum): TransformedFid {
  const { x, y, imaginary = y.map(() => 0), metadata } = fid;
  const duration = Math.abs(x[x.length - 1] - x[0]);
  const widthHz = (x.length - 1) / duration;
  const delay = groupDelay(metadata);
  const isProton = /^\^?(1H|H1)$/i.test(headerText(metadata, '.OBSERVE NUCLEUS') ?? '1H');
  const broadeningHz = Math.max(
    USUAL_BROADENING_HZ[isProton ? 'proton' : 'other'],
    DECAY_BY_END / (Math.PI * duration),
  );
  // Halving the first point keeps the baseline at zero.
  const windowed = (values: Float64Array) =>
    values.map(
      (value, at) =>
        (value || 0) *
        Math.exp((-Math.PI * broadeningHz * Math.max(at - delay, 0)) / widthHz) *
        (at === 0 && delay === 0 ? 0.5 : 1),
    );

  const length = 2 ** Math.ceil(Math.log2(Math.max(2 * x.length, LEAST_POINTS)));
  const isSequential = /^sequential/i.test(headerText(metadata, '.ACQUISITION MODE') ?? '');
  const parts = { real: windowed(y), imaginary: windowed(imaginary) };
  const raw = applyPhase((isSequential ? transformSequential : transform)(parts, length), [
    0,
    -2 * Math.PI * (delay || -deadTimeOf(fid) * widthHz),
  ]);
  const phased = applyPhase(raw, findPhase(raw));

  const hertz = phased.real.map((_, at) => widthHz * (0.5 - at / length));
  const spectrum = {
    ...fid,
    x: hertz,
    y: phased.real,
    imaginary: phased.imaginary,
    xUnit: 'HZ',
    isReferenced: true,
  };
  const frequency = observeFrequency(metadata);
  if (!frequency) return spectrum;
  const stated = carrierShift(fid, widthHz / frequency);
  const carrier = stated ?? -(findPeaks(hertz, phased.real).at(-1)?.x ?? 0) / frequency;
  return {
    ...spectrum,
    ppm: hertz.map((offset) => offset / frequency + carrier),
    isReferenced: stated !== undefined,
  };
}
