// Puts predicted spectra on the scale of the measured one that they lie over.
import { headerText, type Spectrum } from '../../../core/model/spectrum.js';
import { invalid } from '../../../core/plot/data/given.js';
import { translate } from '../../../core/runtime/strings.js';
import { chooseYAxis, convertY } from '../../../core/spectroscopy/axes.js';
import { isFid, transformFid } from '../../../core/spectroscopy/fid.js';
import { MOLAR_ABSORPTIVITY } from './line-shapes.js';
import type { Prediction } from './prediction.js';

const largestOf = (values: Float64Array): number =>
  values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, value) : most), 0);
const nucleusOf = ({ metadata }: Spectrum): string | undefined =>
  /\d+[A-Z]+/.exec(headerText(metadata, '.OBSERVE NUCLEUS')?.toUpperCase() ?? '')?.[0];

function checkAlike(predicted: Spectrum, measured: Spectrum): void {
  const [own, other] = [predicted, measured].map(nucleusOf);
  if (own && other && own !== other)
    throw invalid(`The file's spectrum is of ${other}, and the prediction of ${own}.`);
  const kinds = [predicted.kind, measured.kind];
  if (kinds[0] !== kinds[1] && !kinds.includes('other'))
    throw invalid(
      `The file's spectrum is of the kind ${measured.kind}, and the prediction of ${predicted.kind}.`,
    );
}

/** `asksAbsorbance` says that the plot is to show absorbance or transmittance, for which the strongest band is taken as 1. */
export function overlaySpectra(
  { spectra }: Prediction,
  measured: Spectrum | undefined,
  asksAbsorbance: boolean,
): Spectrum[] {
  const strongest = largestOf(spectra[0].y) || 1;
  const scaled = (top: number, changes: Partial<Spectrum>): Spectrum[] =>
    spectra.map((spectrum) => ({
      ...spectrum,
      y: spectrum.y.map((value) => (value * top) / strongest),
      ...changes,
    }));
  const isAbsorption = spectra[0].yUnit === MOLAR_ABSORPTIVITY;
  if (!measured)
    return asksAbsorbance && isAbsorption ? scaled(1, { yUnit: 'absorbance' }) : spectra;

  checkAlike(spectra[0], measured);
  const named = spectra.length === 1 ? { title: translate('Predicted, scaled') } : {};
  const { title, isAbsorbance, full } = chooseYAxis(measured, '');
  if (isAbsorption && /^log/i.test(title))
    return [
      {
        ...spectra[0],
        title: translate('Predicted'),
        yUnit: title,
        y: spectra[0].y.map((value) => Math.log10(Math.max(value, 1))),
      },
    ];
  if (isAbsorbance || full) {
    const absorbances = convertY(measured, chooseYAxis(measured, 'absorbance')) ?? measured.y;
    return scaled(Math.min(largestOf(absorbances), full ? 2 : Infinity), {
      ...named,
      yUnit: 'absorbance',
    });
  }
  const shown = isFid(measured) ? transformFid(measured) : measured;
  return scaled(largestOf(shown.y) || 1, {
    ...named,
    yUnit: measured.yUnit,
    metadata: { ...spectra[0].metadata, ...(title && { YLABEL: title }) },
  });
}
