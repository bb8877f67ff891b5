import { xUnitOf, yUnitOf } from '../../core/model/spectrum-units.js';
import type { Spectrum } from '../../core/model/spectrum.js';
import { invalid } from '../../core/plot/data/given.js';
import { quote } from '../../core/runtime/errors.js';

const MOST_OVERLAID = 8;
const MOST_SHOWN = 200;

/** The first finished spectrum, with those that can be laid over it if they are few. */
function usualBlocks(spectra: Spectrum[]): number[] {
  const isFinished = ({ kind, xUnit }: Spectrum): boolean =>
    kind !== 'nmr' || xUnitOf(xUnit) !== 's';
  const lead = spectra.find((spectrum) => isFinished(spectrum) && !spectrum.isSticks) ?? spectra[0];
  const isAlike = ({ kind, xUnit, yUnit, isSticks }: Spectrum): boolean =>
    kind === lead.kind &&
    (xUnitOf(xUnit) ?? xUnit) === (xUnitOf(lead.xUnit) ?? lead.xUnit) &&
    (yUnitOf(yUnit) ?? yUnit) === (yUnitOf(lead.yUnit) ?? lead.yUnit) &&
    !isSticks;
  const alike = [...spectra.keys()].filter((index) => isAlike(spectra[index]));
  return alike.length > 0 && alike.length <= MOST_OVERLAID ? alike : [spectra.indexOf(lead)];
}

export function chooseBlocks(spectra: Spectrum[], block: string, isFile: boolean): number[] {
  const wanted = block.trim().toLowerCase();
  if (spectra.length === 0) return [];
  if (isFile && (wanted === '' || wanted === 'auto')) return usualBlocks(spectra);
  const indices = ['', 'auto', 'all'].includes(wanted)
    ? [...spectra.keys()]
    : wanted.split(/[\s,]+/).map(Number);
  if (indices.some((index) => !(index in spectra)))
    throw invalid(
      `There is no block ${quote(block)}. Use "all", or numbers from 0 to ${spectra.length - 1}.`,
    );
  if (indices.length > MOST_SHOWN)
    throw invalid(
      `${indices.length} spectra are more than the ${MOST_SHOWN} that can be shown at once. Set block.`,
    );
  return indices;
}
