// How each field labels and orients its axes, and the conversion of a spectrum onto them.
import { observeFrequency } from '../io/spectra/chemical-shift.js';
import { xUnitOf, yUnitOf, type XUnit } from '../model/spectrum-units.js';
import { headerText, type Spectrum, type SpectrumKind } from '../model/spectrum.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import { isWavelength, lightConverter, toAbsorbance, toTransmittance } from './units.js';

export interface XAxis {
  /** Undefined for one that is not known, and so cannot be converted. */
  unit?: XUnit;
  name: string;
  symbol: string;
  isFalling: boolean;
}

export interface YAxis {
  title: string;
  isAbsorbance: boolean;
  /** For a transmittance, that of a clear sample: 1 or 100. */
  full?: number;
}

const X_LABELS: Record<XUnit, [name: string, symbol: string]> = {
  'cm-1': ['Wavenumber', 'cm⁻¹'],
  nm: ['Wavelength', 'nm'],
  um: ['Wavelength', 'µm'],
  eV: ['Energy', 'eV'],
  ppm: ['δ', 'ppm'],
  THz: ['Frequency', 'THz'],
  Hz: ['Frequency', 'Hz'],
  'm/z': ['m/z', ''],
  s: ['Time', 's'],
};
const USUAL_UNITS: Partial<Record<SpectrumKind, XUnit>> = {
  ir: 'cm-1',
  raman: 'cm-1',
  uvvis: 'nm',
  nmr: 'ppm',
  ms: 'm/z',
};
const NO_UNIT = /^(arbitrary( units)?|a\.?u\.?|none|unknown)?$/i;
/** Fractions overshoot 1 with a poor background, but not by this much. */
const LARGEST_FRACTION = 3;

const refuse = (message: string): LabtagsError => new LabtagsError('invalid-argument', message);

/** Files shout: NANOMETERS, RELATIVE ABUNDANCE. */
function tidy(text: string | null | undefined): string {
  if (NO_UNIT.test(text ?? '') || !text) return '';
  return text.length > 4 && text === text.toUpperCase()
    ? text[0] + text.slice(1).toLowerCase()
    : text;
}

/** A file that names its kind but no unit is taken to use the usual one. */
const ownUnitOf = ({ xUnit, kind }: Spectrum): XUnit | undefined =>
  xUnit ? xUnitOf(xUnit) : USUAL_UNITS[kind];

export function chooseXAxis(spectrum: Spectrum, requested: string): XAxis {
  const { kind, ppm, xUnit, metadata } = spectrum;
  const unit = requested ? xUnitOf(requested) : ppm ? 'ppm' : ownUnitOf(spectrum);
  if (requested && !unit)
    throw refuse(`Unknown x-unit ${quote(requested)}. Use one of: cm-1, nm, um, eV, Hz, THz, ppm.`);
  if (!unit)
    return {
      name: kind === 'trace' ? 'Scan' : tidy(headerText(metadata, 'XLABEL') ?? xUnit),
      symbol: '',
      isFalling: false,
    };
  const [name, symbol] = X_LABELS[unit];
  const nucleus = headerText(metadata, '.OBSERVE NUCLEUS')
    ?.replace('^', '')
    .replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  const ownName = {
    raman: unit === 'cm-1' && 'Raman shift',
    nmr: unit === 'ppm' && nucleus && `${nucleus} δ`,
  }[kind as string];
  return {
    unit,
    name: typeof ownName === 'string' && ownName ? ownName : name,
    symbol,
    isFalling: (kind === 'nmr' && unit !== 's') || (kind === 'ir' && unit === 'cm-1'),
  };
}

export function convertX(spectrum: Spectrum, { unit }: XAxis): Float64Array {
  const { kind, x, ppm, metadata, xUnit } = spectrum;
  const own = ownUnitOf(spectrum);
  const frequency = observeFrequency(metadata);
  if (ppm && unit === 'ppm') return ppm;
  // In hertz from the reference, as NMR programs give it.
  if (ppm && unit === 'Hz' && frequency) return ppm.map((shift) => shift * frequency);
  if (own === unit) return x;
  const isLight =
    own &&
    unit &&
    kind !== 'nmr' &&
    !(kind === 'raman' && isWavelength(own) !== isWavelength(unit));
  const convert = isLight ? lightConverter(own, unit) : undefined;
  if (convert) return x.map(convert);
  const why = kind === 'raman' ? ' A Raman shift has no wavelength without that of the laser.' : '';
  throw refuse(
    `A spectrum in ${xUnit ?? own ?? 'unknown units'} cannot be shown in ${unit ?? 'the unknown units of the first'}.${why}`,
  );
}

function ownYAxis({ y, yUnit, kind, metadata }: Spectrum): YAxis {
  const unit = yUnitOf(yUnit);
  if (unit === 'A') return { title: 'Absorbance', isAbsorbance: true };
  if (unit)
    return transmittanceAxis(
      unit === '%T' || y.some((value) => value > LARGEST_FRACTION) ? 100 : 1,
    );
  return {
    title: tidy(headerText(metadata, 'YLABEL') ?? yUnit) || (kind === 'other' ? '' : 'Intensity'),
    isAbsorbance: false,
  };
}

const transmittanceAxis = (full: number): YAxis => ({
  title: full === 1 ? 'Transmittance' : 'Transmittance (%)',
  isAbsorbance: false,
  full,
});

export function chooseYAxis(spectrum: Spectrum, requested: string): YAxis {
  const own = ownYAxis(spectrum);
  if (!requested) return own;
  const unit = yUnitOf(requested);
  if (!unit)
    throw refuse(`Unknown y-unit ${quote(requested)}. Use one of: absorbance, transmittance, %T.`);
  if (!own.isAbsorbance && !own.full)
    throw refuse(
      `A spectrum in ${spectrum.yUnit ?? 'unknown units'} cannot be shown as ${requested}.`,
    );
  return unit === 'A'
    ? { title: 'Absorbance', isAbsorbance: true }
    : transmittanceAxis(unit === '%T' ? 100 : (own.full ?? 100));
}

/** Null if the spectrum measures something else than the axis does. */
export function convertY(spectrum: Spectrum, axis: YAxis): Float64Array | null {
  const { y } = spectrum;
  const { full, isAbsorbance, title } = ownYAxis(spectrum);
  const wanted = axis.full;
  if (title === axis.title) return y;
  if (full && wanted) return y.map((value) => (value * wanted) / full);
  if (full && axis.isAbsorbance) return y.map((value) => toAbsorbance(value, full));
  return isAbsorbance && wanted ? y.map((value) => toTransmittance(value, wanted)) : null;
}
