import { xUnitOf } from '../../model/spectrum-units.js';
import { headerNumber, headerText, type Spectrum } from '../../model/spectrum.js';

type Metadata = Spectrum['metadata'];

/** In MHz. */
export function observeFrequency(metadata: Metadata): number | undefined {
  return ['.OBSERVE FREQUENCY', '$SFO1', '$BF1']
    .map((label) => headerNumber(metadata, label))
    .find((value) => value !== undefined && value > 0);
}

/** The point, counted from 0, whose shift the file states. */
export function findReference(metadata: Metadata): { index: number; ppm: number } | undefined {
  const fields = headerText(metadata, '.SHIFT REFERENCE')?.replace(/[()]/g, '').split(',') ?? [];
  const [point, ppm] = fields.slice(-2).map(parseFloat);
  if (fields.length >= 4 && point >= 1 && Number.isFinite(ppm)) return { index: point - 1, ppm };
  const offset = headerNumber(metadata, '$OFFSET');
  return offset === undefined ? undefined : { index: 0, ppm: offset };
}

/** Undefined for an FID, and where the file gives no frequency. */
export function chemicalShifts(
  x: Float64Array,
  xUnit: string | null,
  metadata: Metadata,
  isEven: boolean,
): Float64Array | undefined {
  const unit = xUnitOf(xUnit);
  if (unit === 'ppm') return x.slice();
  const frequency = observeFrequency(metadata);
  if (unit !== 'Hz' || !frequency) return undefined;
  // The point that a reference names is one of a spectrum, and not of a list of peaks.
  const reference = isEven ? findReference(metadata) : undefined;
  const step = (x[x.length - 1] - x[0]) / Math.max(x.length - 1, 1);
  const shift = reference ? reference.ppm - (x[0] + reference.index * step) / frequency : 0;
  return x.map((hertz) => hertz / frequency + shift);
}
