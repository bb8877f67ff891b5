import type { XUnit } from '../model/spectrum-units.js';

/** Exact in the SI since 2019. */
const LIGHT_CM_PER_S = 29_979_245_800;
const EV_PER_WAVENUMBER = (6.62607015e-34 * LIGHT_CM_PER_S) / 1.602176634e-19;

/** A value times its factor is a wavenumber in cm⁻¹. */
const ENERGY_FACTORS: Partial<Record<XUnit, number>> = {
  'cm-1': 1,
  eV: 1 / EV_PER_WAVENUMBER,
  Hz: 1 / LIGHT_CM_PER_S,
  THz: 1e12 / LIGHT_CM_PER_S,
};
/** Its factor over a value is. */
const WAVELENGTH_FACTORS: Partial<Record<XUnit, number>> = { nm: 1e7, um: 1e4 };

export const isWavelength = (unit: XUnit): boolean => unit in WAVELENGTH_FACTORS;

/** Between the measures of light. Undefined if either unit is not one. */
export function lightConverter(from: XUnit, to: XUnit): ((value: number) => number) | undefined {
  const [inward, outward] = [from, to].map(
    (unit) => ENERGY_FACTORS[unit] ?? WAVELENGTH_FACTORS[unit],
  );
  if (inward === undefined || outward === undefined) return undefined;
  if (isWavelength(from) && isWavelength(to)) return (value) => (value * outward) / inward;
  if (!isWavelength(from) && !isWavelength(to)) return (value) => (value * inward) / outward;
  const product = isWavelength(from) ? inward / outward : outward / inward;
  return (value) => (value > 0 ? product / value : NaN);
}

/** `full` is the transmittance of a clear sample: 1 or 100. None at all has no absorbance. */
export const toAbsorbance = (transmittance: number, full: number): number =>
  transmittance > 0 ? -Math.log10(transmittance / full) : NaN;

export const toTransmittance = (absorbance: number, full: number): number =>
  full * 10 ** -absorbance;
