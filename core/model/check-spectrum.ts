import { LabtagsError, oneOf } from '../runtime/errors.js';
import { SPECTRUM_KINDS, type Spectrum, type SpectrumInput } from './spectrum.js';

function toColumn(values: unknown, what: string, length?: number): Float64Array {
  if (!Array.isArray(values) && !ArrayBuffer.isView(values))
    throw new LabtagsError('invalid-argument', `The ${what} must be an array of numbers.`);
  const given = values as ArrayLike<number | null>;
  if (length !== undefined && given.length !== length)
    throw new LabtagsError(
      'invalid-argument',
      `The ${what} has ${given.length} values, but its x has ${length}.`,
    );
  return given instanceof Float64Array ? given : Float64Array.from(given, (value) => value ?? NaN);
}

function checkSpectrum(given: Partial<SpectrumInput> | null, index: number): Spectrum {
  const {
    kind = 'other',
    title = '',
    xUnit = null,
    yUnit = null,
    isSticks = false,
    channelOrder,
    sequence,
    qualities,
    peakPositions,
    ...lists
  } = given ?? {};
  const x = toColumn(lists.x, `x of spectrum ${index}`);
  const column = (values: unknown, name: string): Float64Array =>
    toColumn(values, `${name} of spectrum ${index}`, x.length);
  // Everything is copied or plain, since a framework's proxies cannot be sent to a worker.
  return {
    kind: oneOf(kind, SPECTRUM_KINDS, 'kind of spectrum'),
    title,
    x,
    y: column(lists.y, 'y'),
    xUnit,
    yUnit,
    isSticks,
    metadata: { ...lists.metadata },
    warnings: [...(lists.warnings ?? [])],
    ppm: lists.ppm && column(lists.ppm, 'ppm'),
    imaginary: lists.imaginary && column(lists.imaginary, 'imaginary part'),
    assignments: lists.assignments && [...lists.assignments],
    channels: lists.channels?.map((channel) => column(channel, 'channel')),
    channelOrder,
    sequence,
    qualities,
    peakPositions,
  };
}

/** A page may give one spectrum or several, with only x and y. */
export function checkSpectra(given: unknown): Spectrum[] {
  return [given as SpectrumInput | SpectrumInput[]].flat().map(checkSpectrum);
}
