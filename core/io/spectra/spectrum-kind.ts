import { xUnitOf, yUnitOf } from '../../model/spectrum-units.js';
import type { SpectrumKind } from '../../model/spectrum.js';

/** Raman comes before infrared, whose instruments often measure it. */
const WORDS: [SpectrumKind, RegExp][] = [
  ['nmr', /nmr|chemical shift/i],
  ['raman', /raman/i],
  ['ms', /mass[ _-]?spec|(^|[^a-z])(esi|maldi|[gl]c-?ms|ftms)([^a-z]|$)/i],
  ['ir', /infra-?red|(^|[^a-z])(ft-?)?ir([^a-z]|$)/i],
  ['uvvis', /ultraviolet|visible|(^|[^a-z])uv([^a-z]|vis|$)|spectrasuite|oceanview/i],
];

export const kindNamedIn = (text: string): SpectrumKind | undefined =>
  WORDS.find(([, words]) => words.test(text))?.[0];

/** `named` is the method that the rest of the file names. */
export function inferKind(
  xUnit: string | null,
  yUnit: string | null,
  named?: SpectrumKind,
): SpectrumKind {
  const unit = xUnitOf(xUnit);
  if (unit === 'ppm') return 'nmr';
  if (unit === 'm/z') return 'ms';
  if (unit === 'nm') return named === 'ir' ? 'ir' : 'uvvis';
  if (unit === 'cm-1' || unit === 'um') {
    if (named === 'raman' || named === 'uvvis' || /raman/i.test(xUnit ?? ''))
      return named ?? 'raman';
    return named === 'ir' || yUnitOf(yUnit) ? 'ir' : 'other';
  }
  return named ?? 'other';
}
